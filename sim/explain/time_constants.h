/* The constant in the source that sets the length of a wait. */
#ifndef LCDSIM_TIME_CONSTANTS_H
#define LCDSIM_TIME_CONSTANTS_H

#include "sim/explain/executed.h"
#include "sim/explain/waits.h"

struct time_constant {
    const struct term *term; /* NULL if none was found */
    uint64_t value;          /* in the netlist */
    int width;               /* there; the term's own value may not fit in it */
    double scale;            /* the counter's steps for each 1 of it */
    net_list carriers;       /* a net of each register or wire that it passes through */
};

typedef VECTOR(struct time_constant) time_constants;

/* Those that the counter is compared with or, for `is_start`, loaded with. The likeliest comes
 * first. */
time_constants time_constants_of(struct history *history, const struct counted_wait *wait,
                                 bool is_start);

/* The constant expression that gives this input of a comparison, or NULL. */
const struct term *compared_term(const struct project *project, const struct cell *test,
                                 uint64_t value, int width);

/* The tokens of the comparison, or of the counter's bit, that ends the wait. */
struct passage end_of_wait(struct history *history, const struct counted_wait *wait);

static inline bool is_cut(const struct time_constant *constant)
{
    return term_value(constant->term, NULL, 0) > (double)constant->value + 1;
}

#endif
