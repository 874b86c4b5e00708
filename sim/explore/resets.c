#include "sim/explore/resets.h"

#include <string.h>

enum { FEWEST_BITS = 4, DEEPEST_CHAIN = 3 };

static bool is_constant(struct bus_of_nets bus)
{
    return !variable_width(bus);
}

/* Goes back through inverters, and through comparisons of one bit with a constant. */
static struct reset_net at_its_source(const struct netlist *netlist, struct reset_net reset)
{
    for (const struct cell *cell = NULL; (cell = driver_of(netlist, reset.net));) {
        const char *name = cell->operation ? cell->operation->name : "";
        bool compares = strcmp(name, "$eq") == 0 && is_constant(cell->in[IN_B]);
        if (cell->in[IN_A].width != 1 || cell->out.width != 1 ||
            !(compares || strcmp(name, "$not") == 0 || strcmp(name, "$logic_not") == 0))
            break;
        reset.is_active_high ^= !compares || cell->in[IN_B].bits[0] == NET_0;
        reset.net = cell->in[IN_A].bits[0];
    }
    return reset;
}

static void add_reset(const struct flow *flow, reset_nets *all, struct reset_net reset,
                      struct cell *cell)
{
    reset = at_its_source(flow->cone->netlist, reset);
    if (!flow->depends_on[reset.net])
        return;
    EACH (known, *all)
        if (known->net == reset.net && known->is_active_high == reset.is_active_high) {
            PUSH(known->registers, cell);
            return;
        }
    PUSH(reset.registers, cell);
    PUSH(*all, reset);
}

/* Its asynchronous load, and the outermost conditions under which it is given a constant. */
static void add_resets_of(const struct flow *flow, reset_nets *all, struct cell *cell)
{
    if (cell->in[IN_LOAD].width)
        add_reset(flow, all, (struct reset_net){cell->in[IN_LOAD].bits[0], true, {0}}, cell);
    const struct net *net = &flow->cone->netlist->nets.items[cell->in[IN_D].bits[0]];
    for (int depth = 0; depth < DEEPEST_CHAIN; depth++) {
        const struct cell *select = net->driver;
        if (!select || select->kind != CELL_SELECT || select->in[IN_S].width != 1 ||
            is_constant(select->in[IN_A]) == is_constant(select->in[IN_B]))
            return;
        bool is_high = is_constant(select->in[IN_B]);
        add_reset(flow, all, (struct reset_net){select->in[IN_S].bits[0], is_high, {0}}, cell);
        net = &flow->cone->netlist->nets.items[select->in[is_high ? IN_A : IN_B].bits[net->offset]];
    }
}

static struct cone logic_in_front_of(const struct cone *cone)
{
    net_list nets = {0};
    EACH (cell, cone->cells)
        for (int input = IN_D; input <= IN_CLOCK && (*cell)->kind == CELL_REGISTER; input++)
            for (int i = 0; i < (*cell)->in[input].width; i++)
                PUSH(nets, (*cell)->in[input].bits[i]);
    return cone_of(cone->netlist, nets, THROUGH_LOGIC);
}

static int count_within(const cell_list *registers, const struct cone *cone)
{
    int count = 0;
    EACH (cell, *registers)
        count += cone_has_cell(cone, *cell);
    return count;
}

/* A state machine that clears its own registers is doing its work, so a reset has to come from
 * outside them. */
reset_nets reset_nets_of(const struct flow *flow, net_list strobes)
{
    const struct netlist *netlist = flow->cone->netlist;
    reset_nets candidates = {0};
    reset_nets found = {0};
    if (!netlist)
        return found;
    EACH (cell, flow->cone->cells)
        if ((*cell)->kind == CELL_REGISTER && !(*cell)->is_twin)
            add_resets_of(flow, &candidates, *cell);
    struct cone strobe = cone_of(netlist, strobes, THROUGH_LOGIC);
    struct cone sequencer = logic_in_front_of(&strobe);
    EACH (reset, candidates) {
        int bits = 0;
        EACH (cell, reset->registers)
            bits += (*cell)->out.width;
        if (bits < FEWEST_BITS || (!count_within(&reset->registers, &strobe) &&
                                   count_within(&reset->registers, &sequencer) < 2))
            continue;
        struct cone behind = cone_of_net(netlist, reset->net, THROUGH_ALL);
        if (!count_within(&reset->registers, &behind))
            PUSH(found, *reset);
    }
    return found;
}
