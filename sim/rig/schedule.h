/* The part of the rig that changes the design's inputs when their time has come. */
#ifndef LCDSIM_SCHEDULE_H
#define LCDSIM_SCHEDULE_H

#include "sim/rig/rig.h"

#include <stdio.h>

struct schedule {
    /* The rig sets these. */
    const struct rig_plan *plan;
    FILE *channel;
    bool *levels, *released; /* of the controlled bits */

    struct rig_change *changes; /* in order of time */
    size_t done, count, capacity;

    /* A key that joins an input to an output, as a RIG_JOIN has ordered. */
    struct rig_change key; /* when it goes down, its input, and that one's level at rest */
    uint64_t output;       /* the sensed bit; 0 if there is no key */
    int64_t release_ps;
    int32_t level; /* the last that the input was given */
};

/* Of two changes at one time, the one that is added later wins. */
void schedule_add(struct schedule *schedule, struct rig_change change);
void schedule_join(struct schedule *schedule, const struct rig_order *order);

/* Makes the changes that are due. */
void schedule_apply(struct schedule *schedule, int64_t now_ps);

/* Lets a joined input follow the sensed bits. `undriven` are those that float or are unknown. */
void schedule_follow(struct schedule *schedule, int64_t now_ps, uint64_t high, uint64_t undriven);

/* When it has to be called next. */
int64_t schedule_next_ps(const struct schedule *schedule, int64_t now_ps);

#endif
