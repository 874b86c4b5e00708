/* When a source is to measure a lap of a jump that its netlist took, and when it is to skip the
 * laps that follow. docs/dev/jump.md has the whole story. */
#ifndef LCDSIM_REPLAY_H
#define LCDSIM_REPLAY_H

#include "sim/rig/rig.h"

#include <stddef.h>

enum {
    REPLAY_DEPTHS = 6,
    CLOCKS_OF_A_JUMP = 4, /* that take as long to simulate */
};

struct replay_step {
    int64_t at_ps;      /* in the netlist's time; INT64_MAX after the last step */
    int depth;          /* how many other jumps it lies in */
    int laps;           /* to skip; with 0, the registers are only noted */
    int64_t skipped_ps; /* the time of those laps */
};

struct replay {
    const struct rig_jump *jumps;
    size_t count;
    int64_t clocks_ps; /* the shortest time that is a whole number of periods of every clock */

    int depth;
    size_t next; /* the jump to enter next */
    struct replay_level {
        const struct rig_jump *jump;
        int64_t start_ps; /* this time, for an inner jump comes again in each lap around it */
        int64_t lap;
    } levels[REPLAY_DEPTHS];
};

static inline int64_t greatest_divisor(int64_t a, int64_t b)
{
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Only the first three fields are set before the first call. */
struct replay_step replay_next(struct replay *replay);

#endif
