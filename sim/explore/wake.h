/* The first steps of the search, for a design that has written no text. */
#ifndef LCDSIM_WAKE_H
#define LCDSIM_WAKE_H

#include "sim/simulate/simulate.h"

struct awakening {
    inputs inputs;             /* with which to simulate again; none if nothing has changed */
    const char *flipped_reset; /* the reset whose other level helped, or NULL */
    const char *script;        /* the steps that helped, or NULL */
    diagnostics notes;
};

/* Tries the other level of each guessed reset, then the steps of `hint` unless that is NULL, and
 * then searches. `base` is the simulation that got nowhere, and `last_write_ps` the time of its
 * last write. Its testbed is built again if it has a keypad. */
bool wake_up(struct testbed *testbed, const struct simulation *base, int64_t last_write_ps,
             const char *hint, struct awakening *awakening, struct diagnostic *error);

/* Its first trial alone: the other level of each guessed reset. Returns whether one helped. */
bool flip_a_reset(const struct simulation *base, struct awakening *awakening);

#endif
