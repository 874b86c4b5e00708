/* The nets that throw the LCD's logic back to its start at an input's will. Such a net may come of
 * a debouncer or a decoder, so that no input looks like a reset. */
#ifndef LCDSIM_EXPLORE_RESETS_H
#define LCDSIM_EXPLORE_RESETS_H

#include "sim/explore/flow.h"

struct reset_net {
    net_id net;
    bool is_active_high;
    cell_list registers;
};

typedef VECTOR(struct reset_net) reset_nets;

/* `strobes` drive E, or a serial clock. */
reset_nets reset_nets_of(const struct flow *flow, net_list strobes);

#endif
