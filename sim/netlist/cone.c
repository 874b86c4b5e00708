#include "sim/netlist/cone.h"

#include <stdlib.h>

struct walk {
    struct cone *cone;
    enum reach reach;
    net_list pending;
    bool *has_memory;
};

static void need(struct walk *w, net_id net)
{
    if (!w->cone->has[net])
        PUSH(w->pending, net);
    w->cone->has[net] = true;
}

static void need_all(struct walk *w, struct bus_of_nets bus)
{
    for (int i = 0; i < bus.width; i++)
        need(w, bus.bits[i]);
}

/* Bit `offset` of each of the bus's words. */
static void need_column(struct walk *w, struct bus_of_nets bus, int offset, int width)
{
    for (int i = offset; i < bus.width; i += width)
        need(w, bus.bits[i]);
}

static void need_writes(struct walk *w, const struct memory *memory)
{
    if (w->has_memory[memory->number] || w->reach != THROUGH_ALL)
        return;
    w->has_memory[memory->number] = true;
    EACH (cell, w->cone->netlist->cells)
        if ((*cell)->kind == CELL_WRITE && (*cell)->memory == memory) {
            PUSH(w->cone->cells, *cell);
            for (int input = 0; input < CELL_INPUTS; input++)
                need_all(w, (*cell)->in[input]);
        }
}

static void need_inputs(struct walk *w, const struct cell *cell, int offset)
{
    switch (cell->kind) {
    case CELL_BITWISE:
        need(w, cell_operand(cell, IN_A, offset));
        if (!cell->gates_clock || w->reach != THROUGH_CLOCKS)
            need(w, cell_operand(cell, IN_B, offset));
        break;
    case CELL_SELECT:
        need_column(w, cell->in[IN_A], offset, cell->out.width);
        need_column(w, cell->in[IN_B], offset, cell->out.width);
        need_all(w, cell->in[IN_S]);
        break;
    case CELL_REGISTER:
    case CELL_LATCH:
        if (w->reach != THROUGH_LOGIC)
            need_all(w, cell->in[IN_CLOCK]);
        if (w->reach != THROUGH_ALL && cell->kind == CELL_REGISTER)
            break;
        need_column(w, cell->in[IN_D], offset, cell->out.width);
        need_column(w, cell->in[IN_LOADED], offset, cell->out.width);
        need_all(w, cell->in[IN_LOAD]);
        break;
    case CELL_READ:
        need_all(w, cell->in[IN_ADDRESS]);
        need_writes(w, cell->memory);
        break;
    case CELL_OPERATOR:
        need_all(w, cell->in[IN_A]);
        need_all(w, cell->in[IN_B]);
        break;
    default: break;
    }
}

bool cone_has_cell(const struct cone *cone, const struct cell *cell)
{
    for (int i = 0; i < cell->out.width; i++)
        if (cone->has[cell->out.bits[i]])
            return true;
    return false;
}

struct cone cone_of(const struct netlist *netlist, net_list nets, enum reach reach)
{
    struct cone cone = {netlist, NEW(bool, netlist->nets.count), {0}, NULL};
    struct walk w = {&cone, reach, {0}, NEW(bool, netlist->memories.count)};
    EACH (net, nets)
        need(&w, *net);
    while (w.pending.count) {
        const struct net *net = &netlist->nets.items[w.pending.items[--w.pending.count]];
        if (net->driver)
            need_inputs(&w, net->driver, net->offset);
    }
    EACH (cell, netlist->cells)
        if (cone_has_cell(&cone, *cell))
            PUSH(cone.cells, *cell);
    return cone;
}

struct cone cone_of_net(const struct netlist *netlist, net_id net, enum reach reach)
{
    return cone_of(netlist, (net_list){&net, 1, 1}, reach);
}

const struct cell *cone_find(const struct cone *cone, enum cell_kind kind)
{
    EACH (cell, cone->cells)
        if ((*cell)->kind == kind)
            return *cell;
    return NULL;
}

const bool *cone_memories(const struct cone *cone)
{
    bool *has = NEW(bool, cone->netlist->memories.count);
    EACH (cell, cone->cells)
        if ((*cell)->memory)
            has[(*cell)->memory->number] = true;
    return has;
}

static int by_memory_and_order(const void *a, const void *b)
{
    const struct cell *x = *(const struct cell *const *)a;
    const struct cell *y = *(const struct cell *const *)b;
    if (x->memory != y->memory)
        return x->memory->number > y->memory->number ? 1 : -1;
    return (x->order > y->order) - (x->order < y->order);
}

cell_list cone_writes(const struct cone *cone)
{
    cell_list writes = {0};
    EACH (cell, cone->cells)
        if ((*cell)->kind == CELL_WRITE && (*cell)->in[IN_ENABLE].width &&
            (*cell)->in[IN_CLOCK].bits[0] >= FIRST_NET)
            PUSH(writes, *cell);
    if (writes.count)
        qsort((void *)writes.items, writes.count, sizeof(struct cell *), by_memory_and_order);
    return writes;
}

bool only_rises_matter(const struct cone *cone, net_id clock)
{
    EACH (entry, cone->cells) {
        const struct cell *cell = *entry;
        bool takes_rise =
            (cell->kind == CELL_REGISTER || cell->kind == CELL_WRITE) && !cell->falling;
        for (int input = 0; input < CELL_INPUTS && cell->kind != CELL_CLOCK; input++)
            for (int i = 0; i < cell->in[input].width; i++)
                if (cell->in[input].bits[i] == clock && !(takes_rise && input == IN_CLOCK))
                    return false;
    }
    return true;
}
