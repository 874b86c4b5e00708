/* Yosys makes a register of each word of an array that has an asynchronous reset. Verilator would
 * copy them all in every clock. So registers among which an address chooses become an array again,
 * and a branch on that address becomes an index. */
#ifndef LCDSIM_BANKS_H
#define LCDSIM_BANKS_H

#include "sim/netlist/processes.h"

struct bank {
    size_t number;
    int width;
    size_t size;
};

struct membership {
    const struct bank *bank; /* NULL for a register of its own */
    size_t address;
};

struct banks {
    const struct cone *cone;
    const struct order *order;
    VECTOR(const struct bank *) all;
    struct membership *members; /* by cell */
};

struct banks banks_in(const struct cone *cone, const struct order *order,
                      const struct processes *processes);

/* If the statement with this index is the same in each arm of the branch, except that it writes or
 * else reads the register of the arm's address, this returns their bank. Otherwise NULL. */
const struct bank *bank_indexed(const struct banks *banks, const struct statement *branch,
                                size_t index, bool writes);

#endif
