/* What is certain about a design's future, as long as its inputs stay as they are. */
#ifndef LCDSIM_PROOF_H
#define LCDSIM_PROOF_H

#include "sim/jump/machine.h"

/* One tick; or, with a body, a loop in which each lap adds its stride to each word. */
struct step {
    const struct step *body;
    const uint64_t *strides;
    uint64_t laps;
    int64_t duration_ps; /* of all laps, when it was last made */
    int length;          /* of the body */
    int height;          /* 0 for a tick, 1 for a loop of ticks, and so on up to DEEPEST_LOOP */
};

struct clock_state {
    int64_t next_ps;
    bool level;
};

struct proof {
    struct machine *machine;

    /* After proof_of_loop(): of one lap. */
    int64_t duration_ps;
    uint64_t ticks;
    struct clock_state *clocks;
    bool *has_moved; /* by word */
    int64_t passes;  /* over all words, which is a part of what it has cost */

    /* The last entry of a memory that has ended a proof by changing, while no word followed it. */
    struct site unfollowed;
    int unfollowed_width; /* 0 if there is none */

    uint64_t horizon;
    int64_t now_ps;
    bool *edge_levels, *has_fired, *pin_levels;
    struct line *starts, *loaded;    /* by word; the first for each depth */
    int32_t *loading, loading_count; /* the words that a tick changes */
    struct clock_state *clock_starts;
};

void proof_open(struct proof *proof, struct machine *machine);

/* For how many laps, from the simulator's present `state`, the loop is what the design does, and no
 * pin changes. The loop may be any guess; its own `laps` is not looked at. */
uint64_t proof_of_loop(struct proof *proof, const uint64_t *state, const struct step *loop);

/* The sensed bits that will never change again. */
uint64_t proof_of_rest(struct proof *proof, const uint64_t *state);

#endif
