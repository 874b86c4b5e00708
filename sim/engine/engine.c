#include "sim/engine/engine.h"

#include "sim/rig/rig.h"

int clock_index(const struct hookup *hookup, struct port_bit bit)
{
    EACH (clock, hookup->clocks)
        if (same_bit(clock->at, bit))
            return (int)(clock - hookup->clocks.items);
    return -1;
}

int rig_words(size_t bits)
{
    return (int)MAX((bits + RIG_WORD_BITS - 1) / RIG_WORD_BITS, 1);
}

net_list levels_and_floats(const struct netlist *netlist, const port_bits *bits)
{
    net_list nets = {0};
    EACH (bit, *bits) {
        PUSH(nets, bit->net);
        PUSH(nets, netlist->nets.items[bit->net].floats);
    }
    return nets;
}

/* A probe belongs to one place in the source, so no cell that has one may be merged. */
void hookup_simplify(struct hookup *hookup)
{
    struct surroundings around = {levels_and_floats(hookup->cone->netlist, &hookup->sensed),
                                  .keeps_cells = hookup->probes};
    EACH (bit, hookup->tied_high)
        PUSH(around.high, bit->net);
    EACH (bit, hookup->controlled)
        PUSH(around.moving, bit->net);
    EACH (clock, hookup->clocks)
        PUSH(around.moving, clock->at.net);
    hookup->order = order_of(hookup->cone);
    hookup->simplified = cone_simplified(hookup->cone, &hookup->order, &around);
}
