/* A copy of a cone that costs less to simulate: constants are folded, equal cells are merged, and
 * what can then no longer reach the outputs is left out. The original stays as the tools made it,
 * with the names and places that findings need. */
#ifndef LCDSIM_SIMPLIFY_H
#define LCDSIM_SIMPLIFY_H

#include "sim/netlist/order.h"

struct surroundings {
    net_list outputs;
    net_list moving, high; /* inputs; any other is 0 */
    bool keeps_cells;      /* none is to be folded or merged */
};

/* The nets and the cells have the original's numbers, so the original's order still holds. A cell
 * that is left out has no net in `has`; if it wrote a memory, it has no enable. Neighbouring bits
 * of an enable that are always equal are one net. */
struct simplified {
    struct cone cone;
    net_id *stand_ins; /* by net: the one that has its value now */
};

struct simplified cone_simplified(const struct cone *cone, const struct order *order,
                                  const struct surroundings *surroundings);

/* Whether the copy keeps the value of each bit that the original has of this cell. */
bool keeps_value_of(const struct simplified *simplified, const struct cone *original,
                    const struct cell *cell);

#endif
