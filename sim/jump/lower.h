/* From a cone to the circuit that does what its Verilog does: see netlist/verilog.c. */
#ifndef LCDSIM_LOWER_H
#define LCDSIM_LOWER_H

#include "sim/netlist/order.h"

enum source_kind { SOURCE_CONTROLLED, SOURCE_CLOCK, SOURCE_DOUBLED_CLOCK };

/* What the bench puts on a net. Clocks are listed in the bench's order. A later entry wins. */
struct net_source {
    net_id net;
    enum source_kind kind;
    int bit; /* of the inputs' variable, if it is controlled */
};

typedef VECTOR(struct net_source) net_sources;

/* The cone is a simplified one. `sensed` has two nets for each bit, as `pins` in circuit.h.
 * Returns the bytes of the file. The simulator's variables are to be listed in this order: those of
 * `order->state`, the inputs', and then one for each memory of the netlist. */
struct buffer lower_cone(const struct cone *cone, const struct order *order, net_sources sources,
                         net_list sensed, size_t statements);

#endif
