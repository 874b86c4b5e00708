/* The last steps since a pin changed, and which stretches of them have just happened twice. */
#ifndef LCDSIM_HISTORY_H
#define LCDSIM_HISTORY_H

#include "sim/jump/proof.h"

enum { LONGEST_BODY = 127, REMEMBERED_STEPS = LONGEST_BODY + 1 };

struct history {
    const struct machine *machine;
    size_t words;
    uint64_t count; /* of the steps that were added; the arrays are rings */
    struct step steps[REMEMBERED_STEPS];
    int64_t times_ps[REMEMBERED_STEPS];    /* at their ends */
    uint64_t *states;                      /* likewise */
    uint64_t signatures[REMEMBERED_STEPS]; /* of how long each took, and what it added */
    int matches[REMEMBERED_STEPS];         /* by n: the steps in a row like the one n before */
    uint64_t *surprises;                   /* by word: how much it has moved, and how unevenly */

    char *store; /* for the loops' bodies and strides */
    size_t stored, store_size;
};

void history_open(struct history *history, const struct machine *machine);
void history_forget(struct history *history);

/* What the simulator has just done: a loop that history_guess() gave, or with NULL, a tick. */
void history_add(struct history *history, const struct step *loop);

/* The next length above `length` of such a stretch, or 0. It is not offered again at once. */
int history_next_repeat(struct history *history, int length);

int64_t history_duration(const struct history *history, int length);
const uint64_t *history_state(const struct history *history);

/* The last steps as a loop. It lasts until the next guess, unless it is added. */
struct step history_guess(struct history *history, int length);

#endif
