/* The part of the rig that lets the command steer the design: as a bench, or by a script. */
#ifndef LCDSIM_ORDERS_H
#define LCDSIM_ORDERS_H

#include "c-model/lcdsim.h"
#include "sim/rig/schedule.h"

#include <stdio.h>

struct orders {
    /* The rig sets these. */
    const struct rig_plan *plan;
    FILE *channel;
    struct lcdsim *display;
    struct schedule *schedule;

    struct rig_order order;
    int64_t stop_ps;
    uint64_t sensed, sampled, moved;
    int credit[RIG_MOST_SENSED]; /* the changes of a shown bit that may still be sent */
};

/* Notes the sensed bits, and if a stop is due, waits for the next order. Returns the next stop. */
int64_t orders_step(struct orders *orders, int64_t now_ps, uint64_t sensed);

#endif
