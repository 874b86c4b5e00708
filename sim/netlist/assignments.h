/* Puts one assignment into the blocks, and turns the selects behind its value into branches. */
#ifndef LCDSIM_ASSIGNMENTS_H
#define LCDSIM_ASSIGNMENTS_H

#include "sim/netlist/processes.h"

enum { DEEPEST_BLOCK = 100 }; /* compilers limit the nesting */

struct placing {
    const struct cone *cone;
    const struct order *order;
    struct conditions conditions;
    struct processes processes;
    unsigned char *readers; /* by net, up to 2 */
};

/* Some bits of a cell's output. For a memory's port, the value is their one enable. */
struct target {
    const struct cell *cell;
    int from, width;
    struct position readers; /* the first of them, unless it is a register or a port */
};

/* Notes that the bus is read at this position. */
void place_reading(const struct placing *placing, struct bus_of_nets bus, struct position reader);

/* The bus, with what the selects choose in this block in their place. */
struct bus_of_nets bus_seen_from(const struct placing *placing, struct bus_of_nets bus,
                                 const struct block *block);

/* Sets the blocks in which the condition is false, and true. One that cannot be is NULL. */
void fork_block(const struct placing *placing, struct target target, struct block *block,
                struct condition condition, struct block *arms[2]);

/* The first takes the value as it is, and the second makes branches of its selects. */
void place_plainly(const struct placing *placing, struct target target, struct bus_of_nets value,
                   struct block *block);
void place_assignment(const struct placing *placing, struct target target, struct bus_of_nets value,
                      struct block *block);

/* The target is a select, and gets its own value. */
void place_select(const struct placing *placing, struct target target, struct block *block);

#endif
