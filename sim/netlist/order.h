/* The order in which a cone's logic can be worked out, and what in it holds state. */
#ifndef LCDSIM_ORDER_H
#define LCDSIM_ORDER_H

#include "sim/netlist/cone.h"

/* Cells go by their numbers in the cone. */
struct order {
    size_t *numbers;      /* by net: that of its cell */
    size_t *logic;        /* the cells with no clock, each after those that it reads */
    size_t logic_count;   /* which leaves out the looped ones */
    bool *is_looped;      /* it lies on a loop with no register, or between two such */
    VECTOR(size_t) state; /* the registers, the latches and the looped cells */
};

struct order order_of(const struct cone *cone);

#endif
