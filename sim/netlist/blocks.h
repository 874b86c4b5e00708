/* Nested blocks of statements, which are built from their last statement to their first. */
#ifndef LCDSIM_BLOCKS_H
#define LCDSIM_BLOCKS_H

#include "sim/netlist/conditions.h"

enum statement_kind {
    STATEMENT_COMPUTE, /* the cell's output, from the inputs that this copy of it has */
    STATEMENT_ASSIGN,  /* `value` to the cell's output, from bit `from` up */
    STATEMENT_WRITE,   /* `value` to the port's memory at `address`, from bit `from` up */
    STATEMENT_BRANCH,
};

struct statement {
    enum statement_kind kind;
    const struct cell *cell;
    int from;
    struct bus_of_nets value, address;

    const struct bus_of_nets *subject;
    VECTOR(struct block *) arms; /* in the order of their values */
    struct block *otherwise;     /* NULL while further arms may be added */
};

/* Before the statement with this index. A greater index is earlier. */
struct position {
    struct block *block;
    size_t index;
};

struct block {
    VECTOR(struct statement *) statements; /* the last one first */
    struct position branch;                /* of which it is an arm; no block if it is outermost */
    uint64_t value;                        /* of that branch's subject */
    int depth;
    const struct memory *memory; /* that was written last, as the blocks are built */
    size_t first_write;          /* the index of the earliest statement that writes it */
};

typedef VECTOR(uint64_t) subject_values;

/* Adds a statement in front of the others. */
struct position block_add(struct block *block, struct statement statement);

/* A branch with an arm for each of these values, which are in order. It has no other arms if it
 * `needs_otherwise`. One whose index is at least `lowest` is used again. Sets `*is_new`. */
struct position block_branch(struct block *block, const struct bus_of_nets *subject,
                             const subject_values *values, bool needs_otherwise, size_t lowest,
                             bool *is_new);

/* NULL if it has none for that value. */
struct block *branch_arm(const struct statement *branch, uint64_t value);

/* 0 or 1 if the branches around the block decide the condition, and else LEVEL_UNKNOWN. */
int block_decides(const struct block *block, struct condition condition);

/* The latest position that comes before both. It has no block if they have none in common. */
struct position position_before(struct position a, struct position b);

/* How many statements a pass through it runs, if all arms of a branch are equally likely. */
double block_cost(const struct block *block);

static inline struct statement *statement_at(struct position position)
{
    return position.block->statements.items[position.index];
}

#endif
