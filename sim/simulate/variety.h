/* What a display has met so far, so that a run can tell when something new comes. */
#ifndef LCDSIM_VARIETY_H
#define LCDSIM_VARIETY_H

#include "c-model/library/inspect.h"

/* It starts as zeros. */
struct variety {
    uint64_t characters[RAM_SIZE][4], instructions[4], reads; /* a bit for each byte */
};

/* Whether the transfer is the first of its kind: an instruction, a read of data or of the status,
 * or a character in a cell. All digits are one kind, since a count never runs out of new values. */
bool variety_take(struct variety *variety, const struct lcdsim *lcd,
                  const struct lcdsim_event *transfer);

/* How one or more displays have fared. It starts as zeros. */
struct results {
    size_t displays, broken_rules;
    uint64_t margins; /* a hash of the least slack of each rule, and of each instruction's wait */
    int64_t failures; /* the violations that fail the display which has the fewest */
};

void results_add(struct results *results, const struct lcdsim *lcd);

#endif
