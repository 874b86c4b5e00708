/* The part of the rig that records a run, so that a netlist can be compared with its source. */
#ifndef LCDSIM_RECORDER_H
#define LCDSIM_RECORDER_H

#include "sim/rig/records.h"

struct recorder {
    const struct rig_plan *plan;
    FILE *channel;
    struct rig_record last;
    uint32_t count;
};

static inline void recorder_send(struct recorder *r, struct rig_record record)
{
    if (!r->plan->recorded || r->count > RIG_MOST_RECORDED)
        return;
    if (r->count++ == RIG_MOST_RECORDED)
        record.kind = RIG_FULL_RECORD;
    record_send(r->channel, record);
}

/* `driven_pins` are those that the display drives. On a source's net that would hide the design's
 * own level, so those bits are sent as floating and not high. */
static inline void recorder_sense(struct recorder *r, struct rig_record sensed,
                                  unsigned driven_pins)
{
    uint64_t hidden = 0;
    for (; driven_pins; driven_pins &= driven_pins - 1) {
        int bit = r->plan->sensed_of_pin[__builtin_ctz(driven_pins)];
        hidden |= bit == RIG_NONE ? 0 : UINT64_C(1) << bit;
    }
    sensed.floating = (sensed.floating | hidden) & r->plan->recorded;
    sensed.unknown &= r->plan->recorded & ~hidden;
    sensed.high = ((sensed.high & r->plan->recorded) | sensed.floating) & ~hidden;
    if (!r->count || sensed.high != r->last.high || sensed.unknown != r->last.unknown ||
        sensed.floating != r->last.floating)
        recorder_send(r, sensed);
    r->last = sensed;
}

#endif
