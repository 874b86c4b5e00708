/* What the choice of the clocks and of the other inputs starts from. */
#ifndef LCDSIM_GIVEN_H
#define LCDSIM_GIVEN_H

#include "sim/choose/ports.h"
#include "sim/script/play.h"

/* What the user has said. */
struct input_options {
    strings clocks;    /* each --clock */
    const char *reset; /* NULL if there is no --reset */
    inputs sets;
    struct pace pace;
    struct script_uses script; /* all zeros if there is none */
};

/* What the display, and a bench if there is one, are attached to. */
struct attached {
    port_bits sensed;    /* the outputs that are watched */
    port_bits data_pins; /* those of them that are known to be DB */
    port_bits answered;  /* the inputs through which the display can answer */
    net_id strobe;       /* E or SCL, if it is known */

    bool has_bench;    /* it drives every input that has one bit, */
    port_bits hosted;  /* and these, which are no resets whatever they do */
    port_bits driven;  /* it sets these by name, and they are no resets either */
    port_bits changed; /* it may set these by name, whatever else they are */
};

#endif
