/* A whole script: what it needs of a testbed, and how it steers a simulation. */
#ifndef LCDSIM_PLAY_H
#define LCDSIM_PLAY_H

#include "sim/script/perform.h"

struct keypad {
    port_bits inputs, outputs;
};

typedef VECTOR(struct keypad) keypads;

/* What a script does with the ports of one design. */
struct script_uses {
    const script_steps *steps; /* NULL if there is no script */
    const struct design *design;
    port_bits worked;     /* all the inputs that it names */
    port_bits serial;     /* those of them that idle high: a UART's and a keyboard's */
    port_bits signalling; /* those that are no resets: these, an encoder's and a keypad's */
    keypads keypads;
};

/* Refuses the first step that does not fit the design. `steps` may be NULL. */
bool script_find_uses(const struct design *design, const script_steps *steps,
                      struct script_uses *uses, struct diagnostic *error);

/* Refuses a step that would work one of the display's pins. */
bool script_check_pins(const struct script_uses *uses, const connections *pins,
                       struct diagnostic *error);

/* For the testbed's next build. Refuses a step that would work a clock. */
bool script_wire(const struct script_uses *uses, struct testbed *testbed, struct diagnostic *error);

/* With this, simulate() plays the steps. `steps` may be NULL, and then nothing steers. */
struct steering script_steering(const script_steps *steps);

/* The parts of that. Each returns whether the simulation can go on. */

/* From time 0 until the first screen stands. */
bool script_begin(struct live *live);
/* One step, and until the screen stands again. See upset.h for a step that works a reset. */
bool script_play_step(struct live *live, const struct script_step *step);

#endif
