#include "sim/netlist/shortcuts.h"

#include "sim/netlist/cone.h"

#include <string.h>

struct pass {
    struct netlist *netlist;
    net_id *same;          /* by net: the one that it copies, or itself */
    unsigned char *levels; /* only the constants' are known */
};

static bool is_constant(net_id net)
{
    return net == NET_0 || net == NET_1;
}

static void redirect_inputs(const struct pass *p, struct cell *cell)
{
    for (int input = 0; input < CELL_INPUTS; input++)
        for (int i = 0; i < cell->in[input].width; i++)
            for (net_id *net = &cell->in[input].bits[i]; p->same[*net] != *net;)
                *net = p->same[*net];
}

/* These return the net that bit `i` of the cell's output equals, which may be that bit itself. */

static net_id through_gate(const struct cell *cell, int i)
{
    bool is_of_bits = i == 0 && cell->in[IN_A].width == 1 && cell->in[IN_B].width <= 1;
    if (cell->kind == CELL_OPERATOR && !is_of_bits)
        return cell->out.bits[i];
    net_id a = cell_operand(cell, IN_A, i);
    net_id b = cell_operand(cell, IN_B, i);
    if (cell_is_one_of(cell, " $pos $reduce_and $reduce_or $reduce_bool "))
        return a;
    net_id idle = cell_is_one_of(cell, " $and $logic_and $eq ")      ? NET_1
                  : cell_is_one_of(cell, " $or $xor $logic_or $ne ") ? NET_0
                                                                     : -1;
    return b == idle ? a : a == idle ? b : cell->out.bits[i];
}

static net_id through_select(const struct cell *cell, int i)
{
    net_id net = cell->in[IN_A].bits[i];
    if (cell->in[IN_B].width == 1 && net == NET_0 && cell->in[IN_B].bits[0] == NET_1)
        return cell->in[IN_S].bits[0];
    for (int word = cell->in[IN_S].width; word--;) {
        net_id test = cell->in[IN_S].bits[word];
        net_id chosen = cell->in[IN_B].bits[word * cell->out.width + i];
        if (test != NET_0 && chosen != net)
            net = test == NET_1 ? chosen : cell->out.bits[i];
    }
    return net;
}

static net_id through_storage(const struct netlist *netlist, const struct cell *cell, int i)
{
    net_id own = cell->out.bits[i];
    net_id start = netlist->nets.items[own].starts_high ? NET_1 : NET_0;
    bool keeps = cell->in[IN_D].bits[i] == start || cell->in[IN_D].bits[i] == own;
    bool may_load = cell->in[IN_LOAD].width && cell->in[IN_LOAD].bits[0] != NET_0;
    if (cell->kind == CELL_LATCH)
        return keeps || !may_load ? start : own;
    bool loads_another = may_load && cell->in[IN_LOADED].bits[i] != start;
    return !loads_another && (keeps || is_constant(cell->in[IN_CLOCK].bits[0])) ? start : own;
}

net_id shortcut_of(const struct netlist *netlist, const unsigned char *levels,
                   const struct cell *cell, int i)
{
    if (cell->kind == CELL_REGISTER || cell->kind == CELL_LATCH)
        return through_storage(netlist, cell, i);
    if (!level_can_be_told(cell))
        return cell->out.bits[i];
    unsigned char level = net_level(levels, &netlist->nets.items[cell->out.bits[i]]);
    return level != LEVEL_UNKNOWN      ? (level ? NET_1 : NET_0)
           : cell->kind == CELL_SELECT ? through_select(cell, i)
                                       : through_gate(cell, i);
}

/* Returns whether it has found more. */
static bool sweep(const struct pass *p)
{
    bool has_found = false;
    EACH (entry, p->netlist->cells) {
        struct cell *cell = *entry;
        if (!cell->is_vendors)
            continue;
        redirect_inputs(p, cell);
        for (int i = 0; i < cell->out.width; i++) {
            net_id own = cell->out.bits[i];
            net_id same = p->same[own] == own ? shortcut_of(p->netlist, p->levels, cell, i) : own;
            while (p->same[same] != same && same != own)
                same = p->same[same];
            if (same == own || same == NET_Z)
                continue;
            p->same[own] = same;
            p->netlist->nets.items[own].is_bypassed = has_found = true;
        }
    }
    return has_found;
}

void netlist_take_shortcuts(struct netlist *netlist)
{
    size_t count = netlist->nets.count;
    struct pass p = {netlist, NEW(net_id, count),
                     memset(NEW(unsigned char, count), LEVEL_UNKNOWN, count)};
    p.levels[NET_0] = 0;
    p.levels[NET_1] = 1;
    for (size_t net = 0; net < count; net++)
        p.same[net] = (net_id)net;
    while (sweep(&p))
        continue;
    EACH (entry, netlist->cells) {
        struct cell *cell = *entry;
        if (!cell->conflict)
            redirect_inputs(&p, cell);
        const struct cell *before =
            cell->is_vendors && cell_is_one_of(cell, " $and ") && cell->out.width == 1
                ? driver_of(netlist, cell->in[IN_A].bits[0])
                : NULL;
        cell->gates_clock = before && (before->kind == CELL_CLOCK || before->gates_clock);
    }
}
