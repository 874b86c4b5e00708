#include "sim/explore/flow.h"

#include <string.h>

enum { NO_NET = -1, MOST_VISITS = 200, MOST_TABLE_WORDS = 64 };

/* The `k`th net whose level can come to bit `i` of the output, or NO_NET after the last. */
static net_id carried(const struct cell *cell, int i, int k)
{
    switch (cell->kind) {
    case CELL_BITWISE:
        return k < 1 + (cell->in[IN_B].width > 0) ? cell_operand(cell, k, i) : NO_NET;
    case CELL_OPERATOR:
        return !i && k <= IN_B && cell->in[k].width == 1 &&
                       cell_is_one_of(cell,
                                      " $logic_not $logic_and $logic_or $reduce_bool $reduce_or ")
                   ? cell->in[k].bits[0]
                   : NO_NET;
    case CELL_SELECT:
        if (k > cell->in[IN_S].width)
            return NO_NET;
        return k ? cell->in[IN_B].bits[(k - 1) * cell->out.width + i] : cell->in[IN_A].bits[i];
    case CELL_REGISTER:
    case CELL_LATCH:
        if (k == 1 && i < cell->in[IN_LOADED].width)
            return cell->in[IN_LOADED].bits[i];
        return k ? NO_NET : cell->in[IN_D].bits[i];
    default: return NO_NET;
    }
}

static uint64_t joined(const uint64_t *by_net, struct bus_of_nets bus)
{
    uint64_t all = 0;
    for (int i = 0; i < bus.width; i++)
        all |= by_net[bus.bits[i]];
    return all;
}

struct sets {
    uint64_t carries, depends_on;
};

/* What goes to all bits of the cell's output. */
static struct sets shared_by_bits(const struct flow *f, const struct cell *cell,
                                  const struct sets *memories)
{
    struct sets all = cell->memory ? memories[cell->memory->number] : (struct sets){0};
    bool is_stored = cell->kind == CELL_REGISTER || cell->kind == CELL_LATCH;
    for (int input = 0; input < CELL_INPUTS && cell->kind != CELL_BITWISE; input++)
        if (cell->kind == CELL_SELECT ? input == IN_S : !is_stored || input != IN_D)
            all.depends_on |= joined(f->depends_on, cell->in[input]);
    if (cell->kind == CELL_WRITE ||
        (cell->kind == CELL_OPERATOR &&
         cell_is_one_of(cell, " $shl $sshl $shr $sshr $shift $shiftx ")))
        all.carries |= joined(f->carries, cell->in[IN_A]);
    return all;
}

static bool pass_through(struct flow *f, const struct cell *cell, struct sets *memories)
{
    struct sets all = shared_by_bits(f, cell, memories);
    bool inverts = cell_is_one_of(cell, " $not $logic_not ");
    bool has_changed = false;
    if (cell->kind == CELL_WRITE) {
        has_changed = memcmp(&all, &memories[cell->memory->number], sizeof all) != 0;
        memories[cell->memory->number] = all;
    }
    for (int i = 0; i < cell->out.width; i++) {
        net_id net = cell->out.bits[i];
        struct sets own = all;
        for (net_id k = 0, from = 0; (from = carried(cell, i, k)) != NO_NET; k++) {
            own.carries |= f->carries[from];
            own.depends_on |= f->depends_on[from];
            if (!f->origin[net] && f->origin[from])
                f->origin[net] = inverts ? -f->origin[from] : f->origin[from];
        }
        has_changed |= own.carries != f->carries[net] || own.depends_on != f->depends_on[net];
        f->carries[net] = own.carries;
        f->depends_on[net] = own.depends_on;
    }
    return has_changed;
}

struct flow flow_of(const struct cone *cone, net_list inputs)
{
    if (!cone->netlist)
        return (struct flow){.cone = cone};
    size_t count = cone->netlist->nets.count;
    struct flow f = {cone, order_of(cone), NEW(uint64_t, count), NEW(uint64_t, count),
                     NEW(int32_t, count)};
    struct sets *memories = NEW(struct sets, cone->netlist->memories.count);
    for (size_t i = 0; i < inputs.count; i++) {
        f.carries[inputs.items[i]] = f.depends_on[inputs.items[i]] = flow_bit(i);
        f.origin[inputs.items[i]] = (int32_t)i + 1;
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < f.order.logic_count; i++)
            has_changed |= pass_through(&f, cone->cells.items[f.order.logic[i]], memories);
        EACH (number, f.order.state)
            has_changed |= pass_through(&f, cone->cells.items[*number], memories);
        EACH (cell, cone->cells)
            has_changed |= (*cell)->kind == CELL_WRITE && pass_through(&f, *cell, memories);
    }
    return f;
}

int flow_count(const uint64_t *by_net, struct bus_of_nets bus, uint64_t wanted)
{
    int count = 0;
    for (int i = 0; i < bus.width; i++)
        count += (by_net[bus.bits[i]] & wanted) != 0;
    return count;
}

int variable_width(struct bus_of_nets bus)
{
    int count = 0;
    for (int i = 0; i < bus.width; i++)
        count += bus.bits[i] >= FIRST_NET;
    return count;
}

/* ---- Constants ---- */

void numbers_add_once(numbers *list, uint64_t number)
{
    EACH (known, *list)
        if (*known == number)
            return;
    PUSH(*list, number);
}

struct constant_search {
    const struct cone *cone;
    const struct cell *visited[MOST_VISITS];
    size_t visits;
    numbers found;
};

static int level_of(const struct cone *cone, net_id net)
{
    return net < FIRST_NET ? net != NET_0 : cone->constants ? cone->constants[net] : LEVEL_UNKNOWN;
}

static bool is_first_visit(struct constant_search *s, const struct cell *cell)
{
    for (size_t i = 0; i < s->visits; i++)
        if (s->visited[i] == cell)
            return false;
    if (s->visits < MOST_VISITS)
        s->visited[s->visits++] = cell;
    return s->visits < MOST_VISITS;
}

static void add_table(struct constant_search *s, const struct memory *memory)
{
    EACH (word, memory->contents)
        for (int from = 0; from < word->data.width && s->found.count < MOST_TABLE_WORDS;
             from += memory->width) {
            uint64_t value = 0;
            for (int i = 0; i < MIN(MIN(memory->width, 64), word->data.width - from); i++)
                value |= (uint64_t)(word->data.bits[from + i] == NET_1) << i;
            numbers_add_once(&s->found, value);
        }
}

/* Whether a select's constant conditions rule out its `k`th way. */
static bool is_ruled_out(const struct cone *cone, const struct cell *cell, int k)
{
    for (int word = 0; cell->kind == CELL_SELECT && word < cell->in[IN_S].width; word++)
        if (level_of(cone, cell->in[IN_S].bits[word]) == (word != k - 1))
            return true;
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): MOST_VISITS bounds it
static void look_behind(struct constant_search *s, struct bus_of_nets bus)
{
    const struct net *nets = s->cone->netlist->nets.items;
    const struct net *open = NULL;
    net_id before[64];
    uint64_t value = 0;
    bus.width = MIN(bus.width, 64);
    for (int i = bus.width; i--;) {
        int level = level_of(s->cone, bus.bits[i]);
        open = level == LEVEL_UNKNOWN ? &nets[bus.bits[i]] : open;
        value |= (uint64_t)(level == LEVEL_UNKNOWN ? nets[bus.bits[i]].starts_high : level) << i;
    }
    const struct cell *cell = open ? open->driver : NULL;
    if (!open || (open->has_initial_value && value))
        numbers_add_once(&s->found, value);
    if (!cell || (cell->operation && !cell_is_one_of(cell, " $pos ")) || !is_first_visit(s, cell))
        return;
    if (cell->kind == CELL_READ)
        add_table(s, cell->memory);
    for (int k = 0; carried(cell, open->offset, k) != NO_NET; k++) {
        for (int i = 0; i < bus.width; i++)
            before[i] = nets[bus.bits[i]].driver == cell
                            ? carried(cell, nets[bus.bits[i]].offset, k)
                            : bus.bits[i];
        if (!is_ruled_out(s->cone, cell, k))
            look_behind(s, (struct bus_of_nets){before, bus.width});
    }
}

numbers constants_behind(const struct cone *cone, struct bus_of_nets bus)
{
    struct constant_search s = {.cone = cone};
    look_behind(&s, bus);
    return s.found;
}
