/* What a net says when a select goes by it: that some nets, its subject, have a value. The items
 * of one `case` thus have one subject, whichever signals they assign. */
#ifndef LCDSIM_CONDITIONS_H
#define LCDSIM_CONDITIONS_H

#include "sim/netlist/order.h"

struct condition {
    const struct bus_of_nets *subject; /* equal ones have one address; NULL for a constant */
    uint64_t value;                    /* 1, if the subject is one net */
    bool is_negated;                   /* a constant is true unless it is negated */
};

struct conditions {
    const struct cone *cone;
    const struct order *order;
    struct condition *known;             /* by net */
    const struct bus_of_nets **subjects; /* a hash table, with room for one for each net */
};

struct conditions conditions_in(const struct cone *cone, const struct order *order);
struct condition condition_of(const struct conditions *conditions, net_id net);

#endif
