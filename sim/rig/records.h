/* Sending records to the command, from the simulator's process. */
#ifndef LCDSIM_RECORDS_H
#define LCDSIM_RECORDS_H

#include "c-model/lcdsim.h"
#include "sim/rig/rig.h"

#include <stdio.h>
#include <unistd.h>

static inline void record_send(FILE *channel, struct rig_record record)
{
    fwrite_unlocked(&record, sizeof record, 1, channel);
}

/* The simulation ends here if the command has gone. What the design has printed is flushed too,
 * since the command ends this process without warning. */
static inline void records_flush(FILE *channel)
{
    fflush(stdout);
    if (fflush(channel) != 0)
        _exit(LCDSIM_UNCHECKED);
}

#endif
