/* The part of the rig that sees inside a netlist: it jumps, and it traces registers. */
#ifndef LCDSIM_INSIGHT_H
#define LCDSIM_INSIGHT_H

#include "c-model/lcdsim.h"
#include "sim/jump/jump.h"
#include "sim/rig/recorder.h"

#include <stdio.h>

struct insight {
    /* The rig sets these. */
    const struct rig_plan *plan;
    FILE *channel;
    struct recorder *recorder;
    struct simulated *design;
    struct jump *jump;
    int64_t wake_ps;       /* of its next step, at which an input may change */
    int64_t last_input_ps; /* of the plan's last change */
    int64_t strobe_ps;     /* when E or SCL last changed */
    uint64_t idle_strobes; /* sensed bits that keep the display deaf and mute as they are now */
    const struct lcdsim *answerer; /* the display, once it has driven a pin */
    bool has_stepped;

    uint64_t step_ticks; /* all ticks up to the last step */
    int short_steps;     /* in a row */
    int64_t patience_ps;
    uint64_t beat_work;
    bool repeats;
    uint64_t traced[RIG_MOST_TRACED];
    int credit[RIG_MOST_TRACED]; /* the changes that are still to be traced; -1: it is let go */
    bool is_traced[RIG_MOST_TRACED];
};

/* The pins have changed, so the registers are worth tracing again. */
void insight_renew_traces(struct insight *insight);
void insight_trace(struct insight *insight);

/* Sends the work so far. */
void insight_beat(struct insight *insight);

/* As lcdsim_rig_look(). */
int64_t insight_look(struct insight *insight, int64_t ticks);

#endif
