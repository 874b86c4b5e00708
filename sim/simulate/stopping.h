/* When a run without --time ends, unless its design has been shown to write no more.
 *
 * Work is counted and not timed, so that a run ends at the same clock on every machine. */
#ifndef LCDSIM_STOPPING_H
#define LCDSIM_STOPPING_H

#include "sim/report/choices.h"
#include "sim/report/screens.h"
#include "sim/simulate/variety.h"

/* The unit is what the simulator spends on one cell in one clock. The budget takes some seconds. */
#define WORK_BUDGET 3e10
enum {
    WORK_OF_A_CLOCK = 250,      /* the simulator's own loop, on top of the cells */
    WORK_OF_A_PIN_CHANGE = 5000 /* sending and judging it */
};

enum { REMEMBERED_SCREENS = 1024 };

/* How far a run has come since its last input. */
struct milestone {
    double work;
    int64_t pin_changes, time_ps;
};

/* It starts as zeros. */
struct stopping {
    /* The caller sets these. */
    bool can_jump, is_trial, has_text;
    bool has_letters;      /* some of that text is not blank */
    bool repeats;          /* the design has come back to an earlier state */
    int64_t last_input_ps; /* when an input changes for the last time */
    double work;           /* of the simulator since then */
    int64_t pin_changes;   /* since then */
    int64_t least_ps;      /* up to here it goes on, even if nothing new comes */

    int64_t writes, last_write_ps, longest_gap_ps;
    bool has_drawn; /* it has written text and then paused, or has written much */
    double spent;   /* the share of the budget, or of the patience */

    struct results results;
    struct milestone last_novelty;
    struct milestone last_new_rule; /* or the first text, if that came later */

    /* Screens go by their hashes. */
    uint64_t screen;
    int characters; /* on that screen, other than blanks */
    int64_t changed_ps;
    uint64_t known_screens[REMEMBERED_SCREENS];
    size_t screen_count;
    int64_t newest_ps, newest_writes; /* when a screen last came that was not known */
    uint64_t fullest; /* since then, the screen with the most characters times its time on show */
    double fullest_weight;
    /* Of any screen in the second half of the budget. */
    int64_t longest_shown_ps;
    int most_characters;
};

/* After each write, with the screen and its time. */
void stopping_write(struct stopping *stopping, const struct screen *screen);

/* That of the simulator and of judging its pins. */
double stopping_work(const struct stopping *stopping);

/* A transfer of a new kind has come. */
void stopping_novelty(struct stopping *stopping, int64_t now_ps);

/* Now and then, with the results of all displays. */
void stopping_results(struct stopping *stopping, struct results results, int64_t now_ps);

/* Whether a design that redraws shows its finished picture, and not one half-way. */
bool stopping_is_at_fullest(const struct stopping *stopping, int64_t now_ps);

/* The next time after `now_ps` at which to ask, even if nothing happens. */
int64_t stopping_due_ps(const struct stopping *stopping, int64_t now_ps);

/* Why to stop now, or STOP_NONE. */
enum stop_reason stopping_reason(struct stopping *stopping, int64_t now_ps);

#endif
