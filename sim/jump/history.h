/* The last steps, and the guesses that they suggest: a stretch that has just happened twice, or a
 * loop that has followed a step like the last before. */
#ifndef LCDSIM_HISTORY_H
#define LCDSIM_HISTORY_H

#include "sim/jump/proof.h"

enum { LONGEST_BODY = 127, REMEMBERED_STEPS = 2 * (LONGEST_BODY + 1), KNOWN_CUES = 1024 };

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
    uint64_t *states;                      /* likewise */
    uint64_t signatures[REMEMBERED_STEPS]; /* of how long each took, and what it added */
    int matches[REMEMBERED_STEPS];         /* by n: the steps in a row like the one n before */
    uint64_t *surprises, *last_added;      /* by word: how much it has moved, and how unevenly */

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

/* The next length above `length` of a stretch that has just happened twice, or 0. It is not offered
 * again at once. */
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
