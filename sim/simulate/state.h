/* A simulation while it runs. Only simulate.c, which takes its records, and live.c see this. */
#ifndef LCDSIM_SIMULATE_STATE_H
#define LCDSIM_SIMULATE_STATE_H

#include "sim/simulate/live.h"
#include "sim/simulate/traces.h"

/* The changes of the inputs so far. A copy shares those that it began with. */
struct change_log {
    const struct change_log *earlier;
    rig_changes changes;
};

struct live {
    struct simulation simulation;
    struct simulation_result result;
    struct rig_client *client;
    struct diagnostic *error;
    bool has_failed;
    struct stopping stopping;
    struct variety variety;
    double next_review; /* the work at which the displays' results are next looked at */
    struct lcdsim_pins pins;
    struct register_tracks registers;
    struct input_tracks tracks;
    int64_t now_ps;
    int64_t next_look_ps; /* at the survey */
    int64_t limit_ps;     /* the last time that is let in, or 0 */
    double work_per_ps;   /* an estimate, for an engine that does not count its work */
    uint64_t work_at_last_input;
    struct change_log log;
    bool levels[RIG_MOST_CONTROLLED];

    bool is_steered, is_paused;
    uint64_t most_work;
    struct standing standing;
    struct session *own_session; /* of a copy; else NULL */
};

/* NULL on failure. */
struct live *live_start(const struct simulation *simulation, bool is_steered,
                        struct diagnostic *error);

/* Lets the first session tell it of the traffic. */
void live_listen(struct live *live);

/* Takes records until it pauses or stops. */
void live_follow(struct live *live);

#endif
