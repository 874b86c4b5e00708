/* Which inputs reset the LCD's logic, and at which level the others rest. With a netlist this goes
 * by what an input does, and otherwise by its name. */
#ifndef LCDSIM_CHOOSE_INPUTS_H
#define LCDSIM_CHOOSE_INPUTS_H

#include "sim/choose/given.h"

struct input_roles {
    inputs all; /* the clocks too */
    struct reset_choices resets;
    VECTOR(struct forcing)
    reset_effects;     /* what each reset does to the netlist, if that is known */
    port_bits resting; /* the others that matter, unless a --set gives their first level */
};

/* `cone` is the logic behind the pins. The resets are not given their length yet. */
bool choose_inputs(const struct ports *ports, struct cone *cone, const struct attached *attached,
                   const inputs *clocks, const struct input_options *options,
                   struct input_roles *roles, struct diagnostic *error);

/* Says at which levels the `resting` inputs rest. */
void note_resting_levels(const inputs *all, const port_bits *resting, diagnostics *notes);

#endif
