/* From the bits that are to be sensed to a built testbed, with its clocks and inputs chosen. */
#ifndef LCDSIM_CHOOSE_SETUP_H
#define LCDSIM_CHOOSE_SETUP_H

#include "sim/choose/given.h"

/* After a failure, it holds what had been chosen by then. */
struct setup {
    struct testbed testbed;
    clock_choices clocks;
    struct reset_choices resets;
    diagnostics notes;
    const char *waking; /* in a survey, the steps that brought traffic; else NULL */
    bool needs_source;  /* it failed on something that only the netlist cannot simulate */
};

bool choose_setup(const struct ports *ports, const struct attached *attached,
                  const struct input_options *options, struct setup *setup,
                  struct diagnostic *error);

#endif
