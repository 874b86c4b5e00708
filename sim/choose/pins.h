/* Which ports are the display's pins: by their names, by names further in, or else by their
 * traffic. */
#ifndef LCDSIM_CHOOSE_PINS_H
#define LCDSIM_CHOOSE_PINS_H

#include "sim/choose/setup.h"
#include "waves/pins/finder.h"

/* What may be a further display: a parallel one by its E, or one on I2C. */
struct other_display {
    const char *e, *scl, *sda; /* as options; NULL where they do not apply */
    unsigned address;          /* 0 if it is not known */
};

typedef VECTOR(struct other_display) other_displays;

struct pin_choice {
    other_displays others;
    connections connections;
    struct attached attached;
    diagnostics notes;
    struct setup survey; /* the last that was made in order to watch the traffic, if any was */
};

/* `finder` has the user's options. It is left with the wiring, and the bus in its settings. */
bool choose_pins(const struct ports *ports, const struct input_options *options,
                 struct finder *finder, struct pin_choice *choice, struct diagnostic *error);

#endif
