/* A simplified cone as processes, which work out only what the present state needs.
 *
 * The tools give each signal selects of its own, and a netlist computes every input of each. Here
 * the selects that go by one condition become one branch again, a register that keeps its value is
 * not assigned, and each cell lies in the innermost block that holds all of its readers. */
#ifndef LCDSIM_PROCESSES_H
#define LCDSIM_PROCESSES_H

#include "sim/netlist/blocks.h"

enum trigger {
    TRIGGER_CLOCK,  /* the edge of the cell's clock */
    TRIGGER_LOAD,   /* the rise of the cell's asynchronous load */
    TRIGGER_INPUTS, /* any change; it computes the cell, for readers in several processes */
};

struct process {
    enum trigger trigger;
    const struct cell *cell; /* the first of those that it serves */
    struct block *body;
};

/* The bits of a cell's output that are read, and where. */
struct demand {
    int from, end;
    struct position first; /* no block if it is read outside of one process */
};

struct processes {
    VECTOR(struct process) all;
    struct demand *demands; /* by cell; `end` is 0 for one that no statement computes */
};

/* `outside` are the nets that are read by anything but the cone's cells. Latches and looped cells
 * are in no process. */
struct processes processes_of(const struct cone *cone, const struct order *order, net_list outside);

#endif
