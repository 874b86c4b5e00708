/* One simulation that makes moves, goes back to any point of its path, and says what it has seen.
 */
#ifndef LCDSIM_WALKER_H
#define LCDSIM_WALKER_H

#include "sim/explore/resets.h"
#include "sim/netlist/probes.h"
#include "sim/script/play.h"

enum { SIGHTED_SCREENS = 4, SIGHTED_FINDINGS = 6, MOST_WATCHED = 512 };

struct ground {
    struct simulation simulation; /* with one session, or a survey */
    struct steering begin;        /* up to where the moves begin */
    numbers watched;              /* registers, by their places in the order's state */
    reset_nets resets;            /* those that are sensed */
    const struct finding *known;  /* these, and their like, are not told */
    size_t known_count;
    int64_t patience_ps;                                  /* for an answer to a step */
    double most_start_up_work, most_work, work_of_a_copy; /* the last two are for one move */
};

struct sighted_finding {
    struct finding finding;
    bool is_upset; /* a reset has cut a transfer short before it */
};

/* What one move has brought. */
struct sight {
    uint64_t work;
    bool has_ended; /* the move was not completed, so nothing can follow it */
    bool has_text;  /* so far; or the survey has its answer */
    bool has_echo;  /* TRIAL_BYTE was written */
    bool is_upset;  /* so far */
    uint64_t modes; /* the display's modes */
    size_t screen_count, finding_count;
    struct screen screens[SIGHTED_SCREENS]; /* that stood for a while, and the last one */
    struct sighted_finding findings[SIGHTED_FINDINGS];
    uint32_t reached[MOST_PROBES / 32]; /* so far */
    uint32_t values[MOST_WATCHED];
};

struct walker;

/* Simulates up to where the moves begin. NULL on failure. A fork of the command can use it too. */
struct walker *walker_open(const struct ground *ground, struct sight *sight,
                           struct diagnostic *error);

/* Goes back to the end of the first `depth` moves of its path, and makes this one. */
void walker_move(struct walker *walker, size_t depth, const char *move, struct sight *sight);

/* At the end of its path. */
struct live *walker_live(const struct walker *walker);

/* None if a line is no step. */
script_steps steps_of_text(const char *text);

/* `walker` may be NULL. */
void walker_close(struct walker *walker);

#endif
