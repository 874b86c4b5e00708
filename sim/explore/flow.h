/* Where the inputs' levels go in a netlist, and which constants they meet there. */
#ifndef LCDSIM_FLOW_H
#define LCDSIM_FLOW_H

#include "sim/netlist/order.h"

typedef VECTOR(uint64_t) numbers;

/* An input goes by its index in the list that was given. In a set, the last bit stands for all
 * those from there on. */
struct flow {
    const struct cone *cone; /* it has no cells if there is no netlist */
    struct order order;
    uint64_t *carries;    /* by net: the inputs whose levels can be copied or shifted to it */
    uint64_t *depends_on; /* by net: the inputs that have any say in it */
    int32_t *origin; /* by net: the nearest input that it copies, from 1; negative if inverted */
};

static inline uint64_t flow_bit(size_t input)
{
    return UINT64_C(1) << MIN(input, 63);
}

struct flow flow_of(const struct cone *cone, net_list inputs);

/* How many bits of the bus have one of the `wanted` inputs in `by_net`. */
int flow_count(const uint64_t *by_net, struct bus_of_nets bus, uint64_t wanted);

/* How many bits of the bus are no constants. */
int variable_width(struct bus_of_nets bus);

/* The constants that can come to a bus through selects, registers and tables; the lowest 64 bits of
 * each. A bus that is a constant has just that one. */
numbers constants_behind(const struct cone *cone, struct bus_of_nets bus);

void numbers_add_once(numbers *list, uint64_t number);

#endif
