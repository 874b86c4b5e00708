/* The part of the rig that sends each change of a netlist's state, within the plan's windows. */
#ifndef LCDSIM_SNAPSHOTS_H
#define LCDSIM_SNAPSHOTS_H

#include "sim/jump/simulated.h"
#include "sim/rig/rig.h"

#include <stdio.h>

struct snapshots {
    /* The rig sets these. */
    const struct rig_plan *plan;
    FILE *channel;
    const struct simulated *design; /* NULL for a source */
    const bool *levels;             /* of the controlled bits */

    unsigned char *sent; /* the bytes of all variables, as the command knows them */
    uint32_t window;
    size_t records;
};

/* Call it whenever something may have changed. */
void snapshots_take(struct snapshots *snapshots, int64_t now_ps);

#endif
