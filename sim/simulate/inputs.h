/* What drives each input of a design. An input that is in no list is 0. */
#ifndef LCDSIM_INPUTS_H
#define LCDSIM_INPUTS_H

#include "sim/engine/engine.h"
#include "sim/rig/client.h"

/* Each kind has a row in the table of inputs.c. */
enum input_kind {
    INPUT_TIED,    /* it stays at rest */
    INPUT_CLOCK,   /* from a port, or from a PLL or an oscillator in the netlist */
    INPUT_RESET,   /* it is away from rest from time 0 until `until_ps`, which may be 0 */
    INPUT_BUTTON,  /* it stays at rest, unless a trial presses it */
    INPUT_HOST,    /* a bench drives it */
    INPUT_DISPLAY, /* the display answers through it. Otherwise it floats, if it rests high */
    INPUT_LOCK,    /* a PLL's lock signal, which rises at `until_ps` */
    INPUT_KINDS
};

struct timed_level {
    int64_t time_ps; /* 0: from before power-on */
    bool level;
};

struct input {
    struct port_bit at;
    const char *name;
    enum input_kind kind;
    bool rests_high;
    int64_t period_ps;               /* of a clock */
    int64_t until_ps;                /* of a reset or a lock */
    VECTOR(struct timed_level) sets; /* from --set or from a trial, on top of what its kind does */

    bool is_level_guessed; /* only a trial can tell at which level this reset is active */
    bool may_be_pressed;
    bool is_worked; /* a live simulation may change it, whatever its kind */
};

typedef VECTOR(struct input) inputs;

/* NULL if there is none. */
struct input *input_at(const inputs *list, struct port_bit bit);

/* A copy whose items can be changed without changing those of `list`. */
inputs inputs_copy(const inputs *list);

/* Enters an input other than a clock in the hookup: as one that the rig controls, or as a constant.
 */
void input_hook_up(const struct input *input, struct hookup *hookup);

/* Keeps them in order of time. Of two changes at one time, the one that is added later wins. */
void changes_add(rig_changes *changes, struct rig_change change);

/* The changes of the inputs that the rig controls, in order of time. */
rig_changes inputs_plan(const inputs *list, const struct hookup *hookup);

#endif
