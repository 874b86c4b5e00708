/* One simulation of a testbed, from power-on to its stop. */
#ifndef LCDSIM_SIMULATE_H
#define LCDSIM_SIMULATE_H

#include "sim/jump/jump.h"
#include "sim/report/choices.h"
#include "sim/report/session.h"
#include "sim/simulate/recording.h"
#include "sim/simulate/testbed.h"
#include "waves/pins/survey.h"

/* What --time and --lockstep say. */
struct pace {
    int64_t limit_ps; /* 0: it stops by the rules of stopping.h */
    bool is_lockstep;
};

enum survey_progress { SURVEY_GOES_ON, SURVEY_HAS_ANSWER, SURVEY_IS_FULL };

/* What the design has sent: RS and DB at the end of a write pulse, or a byte on a serial bus. */
struct sent_byte {
    int64_t time_ps;
    unsigned value;
    int64_t writes; /* that the display had got by then */
};

typedef VECTOR(struct sent_byte) sent_bytes;

struct live;

/* What works the inputs as the simulation goes; see live.h. */
struct steering {
    void (*steer)(struct live *live, const void *context); /* NULL: nothing does */
    const void *context;
};

/* It is told every record, and those of coverage.h are sent for it. */
struct observer {
    void (*hear)(void *context, const struct rig_record *record); /* NULL: there is none */
    void *context;
    uint64_t surveyed; /* sensed bits that it wants to be sent raw */
};

struct simulation {
    const struct testbed *testbed;
    inputs inputs; /* the testbed's, or a variant of them */
    struct answerer answerer;
    struct pace pace;
    bool is_trial;     /* it ends as soon as it has succeeded, and gives up sooner */
    const char *tried; /* the input that a trial is about, for the progress line; may be NULL */
    int64_t least_ps;  /* up to here, a stretch with nothing new does not end it */
    int64_t replay_ps; /* if not 0, it simulates every clock, and ends just before this time */
    /* If it is steered, it ends where that ends, with STOP_SCRIPT, or else at --time. */
    struct steering steering;
    struct observer observer;
    bool is_muted; /* what the design prints has been shown before */

    /* Either these sessions judge the pins, */
    struct session **sessions;
    size_t session_count;
    struct recording *recording; /* of their pins; NULL if none is wanted */
    sent_bytes *sent;            /* likewise */
    /* Unless NULL, a trial goes on after its first text, until this holds of the first session. */
    bool (*is_decided)(const struct lcdsim *lcd, void *context);
    /* or the sensed bits go to a survey, which is looked at now and then. */
    struct survey *survey;
    enum survey_progress (*look)(void *context);
    void *context;
};

struct simulation_result {
    bool succeeded; /* the design wrote text, or the survey has its answer */
    bool has_read;
    bool was_slow; /* this Verilator lacks the inner functions that save time in each tick */
    int64_t last_write_ps, end_ps;
    enum stop_reason stop;
    struct jump_totals totals; /* as last heard. An engine that cannot jump has only the work */
    int64_t pin_changes;
    const struct cell *obstacle; /* the register that most hindered the jumps, or NULL */
    rig_changes changes;         /* of the inputs: a plan that repeats the simulation */
};

bool simulate(const struct simulation *simulation, struct simulation_result *result,
              struct diagnostic *error);

#endif
