#include "sim/netlist/simplify.h"

#include "sim/base/hash.h"
#include "sim/netlist/shortcuts.h"

#include <string.h>

enum { MOST_ROUNDS = 8 }; /* in each, a constant passes one more register */

struct simplifying {
    const struct cone *original;
    const struct order *order;
    struct netlist *netlist;
    net_id *stand_ins;
    net_id *alike; /* by net: the lowest of a run of bits that are always equal */
    unsigned char *levels;
    const struct cell **known; /* a hash table */
    size_t slots;
};

static struct netlist *copy_of(const struct cone *cone)
{
    struct netlist *copy = NEW(struct netlist, 1);
    size_t count = cone->netlist->nets.count;
    copy->memories = cone->netlist->memories;
    copy->nets.items = NEW(struct net, count);
    copy->nets.count = count;
    EACH (original, cone->cells) {
        struct cell *cell = NEW(struct cell, 1);
        *cell = **original;
        for (int input = 0; input < CELL_INPUTS; input++)
            cell->in[input] = bus_part(cell->in[input], 0, cell->in[input].width);
        for (int i = 0; i < cell->out.width; i++) {
            copy->nets.items[cell->out.bits[i]] = cone->netlist->nets.items[cell->out.bits[i]];
            copy->nets.items[cell->out.bits[i]].driver = cell->kind < CELL_CLOCK ? cell : NULL;
        }
        PUSH(copy->cells, cell);
    }
    return copy;
}

static void take_inputs(const struct simplifying *s, const struct surroundings *around)
{
    size_t count = s->netlist->nets.count;
    for (net_id net = 0; (size_t)net < count; net++) {
        s->stand_ins[net] = s->original->has[net] && driver_of(s->netlist, net) ? net : NET_0;
        s->alike[net] = net;
    }
    s->stand_ins[NET_1] = s->stand_ins[NET_Z] = NET_1;
    EACH (net, around->high)
        s->stand_ins[*net] = NET_1;
    EACH (net, around->moving)
        s->stand_ins[*net] = *net;
    memset(s->levels, LEVEL_UNKNOWN, count);
    s->levels[NET_0] = 0;
    s->levels[NET_1] = 1;
}

static net_id stand_in(const struct simplifying *s, net_id net)
{
    while (s->stand_ins[net] != net)
        net = s->stand_ins[net];
    return net;
}

/* A word of which only some bits are constant stays whole, since it would have to be pieced
 * together again. */
static void redirect(const struct simplifying *s, struct cell *cell)
{
    for (int input = 0; input < CELL_INPUTS; input++) {
        struct bus_of_nets bus = cell->in[input];
        bool is_of_bits = bus.width == 1 || (cell->kind == CELL_SELECT && input == IN_S);
        for (net_id *net = bus.bits; net < bus.bits + bus.width; net++) {
            *net = stand_in(s, *net);
            if (is_of_bits && s->levels[*net] != LEVEL_UNKNOWN)
                *net = s->levels[*net] ? NET_1 : NET_0;
        }
    }
}

/* Replaces the cell if each of its bits is a constant or a copy of another net. A mask stays, since
 * it is cheaper than its pieces. Returns whether it has replaced any bit. */
static bool fold(const struct simplifying *s, const struct cell *cell)
{
    struct bus_of_nets copied = bus_part(cell->out, 0, cell->out.width);
    bool is_whole = true;
    bool has_nets = false;
    bool has_constants = false;
    for (int i = 0; i < copied.width; i++) {
        net_id own = cell->out.bits[i];
        if (!s->original->has[own] || s->stand_ins[own] != own)
            continue;
        copied.bits[i] = shortcut_of(s->netlist, s->levels, cell, i);
        s->levels[own] = s->levels[copied.bits[i]];
        is_whole &= copied.bits[i] != own;
        has_constants |= copied.bits[i] < FIRST_NET;
        has_nets |= copied.bits[i] >= FIRST_NET;
        if (!is_whole && cell->kind == CELL_OPERATOR)
            break;
    }
    is_whole &= !(has_nets && has_constants && cell->kind == CELL_BITWISE);
    bool is_new = false;
    for (int i = 0; is_whole && i < copied.width; i++)
        if (copied.bits[i] != cell->out.bits[i]) {
            s->stand_ins[cell->out.bits[i]] = copied.bits[i];
            is_new = true;
        }
    return is_new;
}

static bool computes_the_same(const struct cell *a, const struct cell *b)
{
    bool is_same = a->kind == b->kind && a->operation == b->operation && a->memory == b->memory &&
                   a->out.width == b->out.width && a->is_signed[IN_A] == b->is_signed[IN_A] &&
                   a->is_signed[IN_B] == b->is_signed[IN_B];
    for (int input = 0; input < CELL_INPUTS; input++)
        is_same = is_same && same_bus(a->in[input], b->in[input]);
    return is_same;
}

static void merge(const struct simplifying *s, const struct cell *cell)
{
    uint64_t hash = cell->kind;
    for (int input = 0; input < CELL_INPUTS; input++)
        for (int i = 0; i < cell->in[input].width; i++)
            hash = hash_add(hash, (uint64_t)cell->in[input].bits[i]);
    size_t slot = (hash >> 32) % s->slots;
    while (s->known[slot] && !computes_the_same(s->known[slot], cell))
        slot = (slot + 1) % s->slots;
    const struct cell *first = s->known[slot] = s->known[slot] ? s->known[slot] : cell;
    for (int i = 0; first != cell && i < cell->out.width; i++)
        if (s->original->has[cell->out.bits[i]])
            s->stand_ins[first->out.bits[i]] = s->stand_ins[cell->out.bits[i]] = first->out.bits[i];
}

static bool is_replaced(const struct simplifying *s, const struct cell *cell)
{
    for (int i = 0; i < cell->out.width; i++)
        if (s->stand_ins[cell->out.bits[i]] == cell->out.bits[i])
            return false;
    return true;
}

/* Returns whether a register or a latch has turned out to be constant. */
static bool sweep(struct simplifying *s)
{
    struct cell **cells = s->netlist->cells.items;
    bool has_found = false;
    s->known = NEW(const struct cell *, s->slots);
    for (size_t i = 0; i < s->order->logic_count; i++) {
        struct cell *cell = cells[s->order->logic[i]];
        if (cell->kind == CELL_LATCH || is_replaced(s, cell))
            continue;
        redirect(s, cell);
        if (!fold(s, cell))
            merge(s, cell);
    }
    EACH (number, s->order->state) {
        redirect(s, cells[*number]);
        has_found |= !s->order->is_looped[*number] && fold(s, cells[*number]);
    }
    return has_found;
}

/* The tools give each bit of a memory's word its own enable, and choose them all in one select. */
static void find_alike(const struct simplifying *s, const struct cell *cell)
{
    int width = cell->out.width;
    int words = cell->kind == CELL_SELECT ? cell->in[IN_S].width : 1;
    for (int i = 1; i < width && (cell->kind == CELL_SELECT || cell->kind == CELL_BITWISE); i++) {
        bool is_alike =
            s->alike[cell_operand(cell, IN_A, i)] == s->alike[cell_operand(cell, IN_A, i - 1)];
        for (int word = 0, at = i; is_alike && word < words; word++, at += width)
            is_alike = s->alike[cell_operand(cell, IN_B, at)] ==
                       s->alike[cell_operand(cell, IN_B, at - 1)];
        if (is_alike)
            s->alike[cell->out.bits[i]] = s->alike[cell->out.bits[i - 1]];
    }
}

static void join_enables(const struct simplifying *s)
{
    for (size_t i = 0; i < s->order->logic_count; i++)
        find_alike(s, s->netlist->cells.items[s->order->logic[i]]);
    EACH (cell, s->netlist->cells) {
        struct bus_of_nets enable = (*cell)->in[IN_ENABLE];
        for (int i = 1; (*cell)->kind == CELL_WRITE && i < enable.width; i++)
            if (s->alike[enable.bits[i]] == s->alike[enable.bits[i - 1]])
                enable.bits[i] = enable.bits[i - 1];
    }
}

static struct cone live_part(const struct simplifying *s, const net_list *outputs)
{
    net_list nets = {0};
    EACH (net, *outputs)
        PUSH(nets, s->stand_ins[*net]);
    struct cone cone = cone_of(s->netlist, nets, THROUGH_ALL);
    const bool *is_read = cone_memories(&cone);
    cone.cells = (cell_list){s->netlist->cells.items, s->netlist->cells.count, 0};
    EACH (cell, cone.cells)
        if ((*cell)->kind == CELL_WRITE && !is_read[(*cell)->memory->number])
            (*cell)->in[IN_ENABLE].width = 0;
    return cone;
}

struct simplified cone_simplified(const struct cone *cone, const struct order *order,
                                  const struct surroundings *around)
{
    size_t count = cone->netlist->nets.count;
    struct simplifying s = {cone,
                            order,
                            copy_of(cone),
                            .stand_ins = NEW(net_id, count),
                            .alike = NEW(net_id, count),
                            .levels = NEW(unsigned char, count),
                            .slots = 2 * cone->cells.count + 1};
    take_inputs(&s, around);
    for (int round = 0; !around->keeps_cells && round < MOST_ROUNDS && sweep(&s); round++)
        continue;
    for (net_id net = 0; (size_t)net < count; net++)
        s.stand_ins[net] = stand_in(&s, net);
    EACH (cell, s.netlist->cells)
        redirect(&s, *cell);
    join_enables(&s);
    return (struct simplified){live_part(&s, &around->outputs), s.stand_ins};
}

bool keeps_value_of(const struct simplified *simplified, const struct cone *original,
                    const struct cell *cell)
{
    for (int i = 0; i < cell->out.width; i++) {
        net_id net = cell->out.bits[i];
        if (original->has[net] && !simplified->cone.has[net] && simplified->stand_ins[net] == net)
            return false;
    }
    return true;
}
