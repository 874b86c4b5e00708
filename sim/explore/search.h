/* The search of a design's inputs. It keeps each state in which something was new, and tries the
 * most promising move from the most promising of those states, again and again. */
#ifndef LCDSIM_SEARCH_H
#define LCDSIM_SEARCH_H

#include "sim/explore/crew.h"
#include "sim/explore/moves.h"
#include "sim/explore/novelty.h"

enum search_end {
    SEARCH_EXHAUSTED, /* no move is left */
    SEARCH_STALE,     /* many moves have brought nothing */
    SEARCH_SPENT,     /* the budget is used up */
    SEARCH_WOKE,
    SEARCH_STUCK, /* the design did not get to a first screen */
    SEARCH_INTERRUPTED,
};

struct discovery {
    struct sighted_finding sighted;
    strings steps;
};

struct search_state {
    strings path;
    size_t last_move;
    int rank, failures;
    bool *levels;   /* by wire */
    bool *is_tried; /* by move */
};

struct input_search {
    /* The caller sets these. */
    struct ground ground;
    struct controls *controls;
    bool wakes; /* it ends at the first text, and takes no findings */

    /* The results. */
    enum search_end end;
    size_t move_count, ended_count; /* made, and given up half-way */
    double budget, work;
    struct novelty seen;
    VECTOR(struct discovery) discoveries;
    strings waking;             /* the steps that brought text */
    input_levels waking_levels; /* if those steps only set these wires */
    strings moved;              /* the ports that it has worked */

    /* Its own. */
    struct walker *walker; /* the caller closes it */
    struct sight first;
    struct crew crew;
    moves moves;
    int *failures; /* by move */
    bool *is_made; /* likewise */
    VECTOR(struct search_state) states;
    size_t patience; /* the wait that follows each move, or SIZE_MAX */
    double idle_work_per_ps;
};

/* Simulates the start-up, once for all moves. */
bool search_open(struct input_search *search, struct diagnostic *error);
bool search_inputs(struct input_search *search, struct diagnostic *error);

/* ---- prepare.c, shorten.c: the parts before and after the search itself ---- */

/* Watches the design at rest, tries the links, and lists the moves. */
bool search_prepare(struct input_search *search, const struct sight *first,
                    struct diagnostic *error);

/* Leaves out the steps that are not needed for the finding; or with NULL, for text. */
bool search_shorten(struct input_search *search, strings *steps,
                    const struct sighted_finding *wanted, struct diagnostic *error);

#endif
