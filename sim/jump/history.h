/* The last steps, and the guesses that they suggest: a stretch that has just happened twice, or a
 * loop that has followed a step like the last before.
 *
 * Two stretches are alike if each step added the same as its counterpart. They are also alike if
 * the states at three even intervals are in line. That finds a processor's loop, whose registers
 * hold the counter in one clock and a constant in the next. */
#ifndef LCDSIM_HISTORY_H
#define LCDSIM_HISTORY_H

#include "sim/jump/proof.h"

/* Short stretches are compared after each step, and long ones now and then. */
enum { LONGEST_SHORT = 127, REMEMBERED_STATES = LONGEST_SHORT + 1 };
enum { LONGEST_BODY = 4096, REMEMBERED_STEPS = 4 * LONGEST_BODY, KNOWN_CUES = 1024 };

/* A loop, and the signature of the step that came before its first lap. */
struct cue {
    uint64_t signature;
    struct step loop;
    int64_t duration_ps;
    int trust; /* it is dropped at 0 */
};

struct history {
    const struct machine *machine;
    size_t words;
    uint64_t count; /* of the steps that were added; the arrays are rings */
    uint64_t quiet; /* those of them since the last change of a pin */
    struct step steps[REMEMBERED_STEPS];
    int64_t times_ps[REMEMBERED_STEPS];    /* at their ends */
    uint64_t sums[REMEMBERED_STEPS];       /* of the time and the words, each with its own weight */
    uint64_t *states;                      /* a shorter ring */
    uint64_t signatures[REMEMBERED_STEPS]; /* of how long each took, and what it added */
    int matches[LONGEST_SHORT + 1];        /* by n: the steps in a row like the one n before */
    unsigned char offers[LONGEST_SHORT + 1]; /* by n: lately, and in vain */
    uint64_t *surprises, *last_added;        /* by word: how much it has moved, and how unevenly */

    /* A long stretch is watched once more, from this state, to see what it adds. */
    uint64_t *long_start, long_end;
    int long_length; /* 0 if there is none */

    struct cue cues[KNOWN_CUES][DEEPEST_LOOP]; /* by signature and height */
    char *store;                               /* for the loops' bodies and strides */
    size_t stored, store_size;
};

void history_open(struct history *history, const struct machine *machine);

/* Ticks have passed unseen. */
void history_forget(struct history *history);

/* No loop can reach back beyond the next step. */
void history_break(struct history *history);

/* What the simulator has just done: a loop that was guessed, or with NULL, a tick. */
void history_add(struct history *history, const struct step *loop);

/* The next length above `length` of a stretch that has just happened twice, or 0. After each offer
 * in vain, that length has to go on for twice as long. */
int history_next_repeat(struct history *history, int length);

int64_t history_duration(const struct history *history, int length);
const uint64_t *history_state(const struct history *history);

/* The last steps as a loop. It lasts until the next guess, unless it is kept. */
struct step history_guess(struct history *history, int length);

/* The guess has proved right. Call it before the loop is added. */
void history_keep(struct history *history, const struct step *loop);

/* The loop of this height that has followed such a step as the last, or NULL. */
struct cue *history_cue(struct history *history, int height);

#endif
