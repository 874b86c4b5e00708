/* The registers and the memories' ports are placed first, and then each cell after all that read
 * it. A statement always goes in front of the others, or into a branch that precedes its readers.
 */
#include "sim/netlist/processes.h"

#include <stdlib.h>

enum { DEEPEST_BLOCK = 100 }; /* compilers limit the nesting */

struct placing {
    const struct cone *cone;
    const struct order *order;
    struct conditions conditions;
    struct processes processes;
    unsigned char *readers; /* by net, up to 2 */
};

/* Some bits of a cell's output. For a memory's port, the value is their one enable. */
struct target {
    const struct cell *cell;
    int from, width;
    struct position readers; /* the first of them, unless it is a register or a port */
};

/* Some bits of a select, with its words from `word` on. */
struct choice {
    const struct cell *cell;
    int from, width, word;
};

/* NULL unless the net comes from a cell that a process may compute. */
static const struct cell *logic_behind(const struct placing *p, net_id net)
{
    const struct cell *cell = driver_of(p->cone->netlist, net);
    bool is_logic = cell && cell->kind != CELL_REGISTER && cell->kind != CELL_LATCH;
    return is_logic && !p->order->is_looped[p->order->numbers[net]] ? cell : NULL;
}

static int offset_of(const struct placing *p, net_id net)
{
    return p->cone->netlist->nets.items[net].offset;
}

static void demand(const struct placing *p, struct bus_of_nets bus, struct position reader)
{
    const struct demand *last = NULL;
    for (int i = 0; i < bus.width; i++) {
        if (!p->cone->has[bus.bits[i]] || !logic_behind(p, bus.bits[i]))
            continue;
        struct demand *d = &p->processes.demands[p->order->numbers[bus.bits[i]]];
        int offset = offset_of(p, bus.bits[i]);
        if (d != last)
            d->first = d->end ? position_before(d->first, reader) : reader;
        d->from = d->end ? MIN(d->from, offset) : offset;
        d->end = MAX(d->end, offset + 1);
        last = d;
    }
}

/* ---- Selects ---- */

/* Past the last word of B comes A. */
static struct bus_of_nets word_of(struct choice c)
{
    bool is_last = c.word == c.cell->in[IN_S].width;
    net_id *bits =
        is_last ? c.cell->in[IN_A].bits : c.cell->in[IN_B].bits + c.word * c.cell->out.width;
    return (struct bus_of_nets){bits + c.from, c.width};
}

static struct condition test_of(const struct placing *p, struct choice c)
{
    bool is_last = c.word == c.cell->in[IN_S].width;
    return condition_of(&p->conditions, is_last ? NET_1 : c.cell->in[IN_S].bits[c.word]);
}

/* Passes the words that cannot be chosen in this block. Returns whether the next one has to be. */
static bool skip_refuted(const struct placing *p, struct choice *c, const struct block *block)
{
    for (;; c->word++) {
        int level = block_decides(block, test_of(p, *c));
        if (level)
            return level == 1;
    }
}

/* The longest run at the bottom of the bus that one select drives. It has no cell if none does. */
static struct choice lowest_choice(const struct placing *p, const net_id *bits, int most)
{
    const struct cell *cell = p->cone->has[*bits] ? logic_behind(p, *bits) : NULL;
    if (!cell || cell->kind != CELL_SELECT)
        return (struct choice){.width = 1};
    struct choice c = {cell, offset_of(p, *bits), .width = 1};
    while (c.width < MIN(most, cell->out.width - c.from) && p->cone->has[bits[c.width]] &&
           bits[c.width] == cell->out.bits[c.from + c.width])
        c.width++;
    return c;
}

/* The bus, with what the selects choose in this block in their place. */
static struct bus_of_nets seen_from(const struct placing *p, struct bus_of_nets bus,
                                    const struct block *block)
{
    bus = bus_part(bus, 0, bus.width);
    for (int i = 0; i < bus.width;) {
        struct choice c = lowest_choice(p, bus.bits + i, bus.width - i);
        if (!c.cell || !skip_refuted(p, &c, block)) {
            i += c.width;
            continue;
        }
        for (int bit = 0; bit < c.width; bit++)
            bus.bits[i + bit] = word_of(c).bits[bit];
    }
    return bus;
}

/* Whether the select is to become a branch of the target's own. That must not double any work: it
 * has no other reader, or it enables a write in one word only. */
static bool dissolves(const struct placing *p, struct target target, struct choice c)
{
    int count = 0;
    if (c.cell && target.cell->kind == CELL_WRITE) {
        for (; c.word <= c.cell->in[IN_S].width; c.word++)
            count += word_of(c).bits[0] != NET_0;
        return count == 1;
    }
    while (c.cell && count < c.width && p->readers[c.cell->out.bits[c.from + count]] == 1)
        count++;
    return count == c.width;
}

/* Another reader can still get at it through a select that its block decides. */
static struct choice dissolved(const struct placing *p, struct choice c)
{
    for (int i = 0; i < c.width; i++)
        p->readers[c.cell->out.bits[c.from + i]] = 2;
    return c;
}

/* ---- Assignments ---- */

static bool changes_nothing(struct target t, struct bus_of_nets value)
{
    return t.cell->kind == CELL_WRITE
               ? value.bits[0] == NET_0
               : same_bus(value, (struct bus_of_nets){t.cell->out.bits + t.from, t.width});
}

/* The ports of a memory keep their order, since a later write wins. */
static const struct statement *branch_for(const struct placing *p, struct target t,
                                          struct block *block, const struct bus_of_nets *subject,
                                          const subject_values *values, bool needs_otherwise)
{
    bool follows_write = t.cell->kind == CELL_WRITE && block->memory == t.cell->memory;
    size_t lowest = follows_write              ? block->first_write
                    : block == t.readers.block ? t.readers.index + 1
                                               : 0;
    bool is_new = false;
    struct position at = block_branch(block, subject, values, needs_otherwise, lowest, &is_new);
    if (is_new)
        demand(p, *subject, at);
    return statement_at(at);
}

/* The blocks in which the condition is false, and true. */
static void fork_block(const struct placing *p, struct target t, struct block *block,
                       struct condition condition, struct block *arms[2])
{
    int level = block_decides(block, condition);
    if (level != LEVEL_UNKNOWN) {
        arms[level] = block;
        arms[!level] = NULL;
        return;
    }
    const struct statement *branch =
        branch_for(p, t, block, condition.subject, &(subject_values){&condition.value, 1, 1}, true);
    arms[!condition.is_negated] = branch->arms.items[0];
    arms[condition.is_negated] = branch->otherwise;
}

static void add_write(const struct placing *p, struct target t, net_id enable, struct block *block)
{
    struct block *arms[2];
    fork_block(p, t, block, condition_of(&p->conditions, enable), arms);
    if (!arms[true])
        return;
    struct statement write = {
        STATEMENT_WRITE, t.cell, t.from,
        .value = seen_from(p, bus_part(t.cell->in[IN_D], t.from, t.width), arms[true]),
        .address = seen_from(p, t.cell->in[IN_ADDRESS], arms[true])};
    struct position at = block_add(arms[true], write);
    demand(p, write.value, at);
    demand(p, write.address, at);
}

static void add_assignment(const struct placing *p, struct target t, struct bus_of_nets value,
                           struct block *block)
{
    if (!value.width || changes_nothing(t, value))
        return;
    if (t.cell->kind == CELL_WRITE)
        add_write(p, t, value.bits[0], block);
    else
        demand(
            p, value,
            block_add(block, (struct statement){STATEMENT_ASSIGN, t.cell, t.from, .value = value}));
}

static struct target part_of(struct target t, int from, int end)
{
    if (t.cell->kind != CELL_WRITE) {
        t.from += from;
        t.width = end - from;
    }
    return t;
}

struct item {
    uint64_t value;
    size_t rank;
    struct bus_of_nets word;
};

typedef VECTOR(struct item) items;

static int by_value_and_rank(const void *a, const void *b)
{
    const struct item *x = a;
    const struct item *y = b;
    if (x->value != y->value)
        return x->value > y->value ? 1 : -1;
    return (x->rank > y->rank) - (x->rank < y->rank);
}

/* Takes the words that go by the value of one subject, also from the selects behind this one.
 * They
 * come in the order of the values. `*c` is left with the rest. */
static items take_items(const struct placing *p, struct target t, struct choice *c,
                        const struct block *block)
{
    const struct bus_of_nets *subject = test_of(p, *c).subject;
    items all = {0};
    for (;; c->word++) {
        bool is_decided = skip_refuted(p, c, block);
        struct choice next = *c;
        if (is_decided) {
            next = lowest_choice(p, word_of(*c).bits, c->width);
            if (next.width != c->width || !dissolves(p, t, next))
                break;
        }
        struct condition test = test_of(p, next);
        if (test.subject != subject || test.is_negated)
            break;
        *c = is_decided ? dissolved(p, next) : next;
        PUSH(all, (struct item){test.value, all.count, word_of(*c)});
    }
    if (all.count)
        qsort(all.items, all.count, sizeof *all.items, by_value_and_rank);
    items firsts = {0};
    EACH (item, all)
        if (item == all.items || item->value != item[-1].value)
            PUSH(firsts, *item);
    return firsts;
}

// NOLINTBEGIN(misc-no-recursion): as deep as the blocks are nested

static void choose(const struct placing *p, struct target t, struct choice c, struct block *block);

static void assign(const struct placing *p, struct target t, struct bus_of_nets value,
                   struct block *block)
{
    int done = 0;
    value = seen_from(p, value, block);
    for (int i = 0; i < value.width && block->depth < DEEPEST_BLOCK;) {
        struct choice c = lowest_choice(p, value.bits + i, value.width - i);
        if (dissolves(p, t, c)) {
            add_assignment(p, part_of(t, done, i), bus_part(value, done, i - done), block);
            done = i + c.width;
            choose(p, part_of(t, i, done), dissolved(p, c), block);
        }
        i += c.width;
    }
    add_assignment(p, part_of(t, done, value.width), bus_part(value, done, value.width - done),
                   block);
}

static void choose_by_value(const struct placing *p, struct target t, struct choice c,
                            struct block *block)
{
    const struct bus_of_nets *subject = test_of(p, c).subject;
    items all = take_items(p, t, &c, block);
    bool has_all = subject->width < 32 && all.count == (size_t)1 << subject->width;
    bool needs_otherwise =
        !has_all && (!skip_refuted(p, &c, block) || !changes_nothing(t, word_of(c)));
    subject_values values = {0};
    items kept = {0};
    EACH (item, all)
        if (needs_otherwise || !changes_nothing(t, item->word)) {
            PUSH(values, item->value);
            PUSH(kept, *item);
        }
    const struct statement *branch = branch_for(p, t, block, subject, &values, needs_otherwise);
    EACH (item, kept)
        assign(p, t, item->word, branch_arm(branch, item->value));
    if (needs_otherwise)
        choose(p, t, c, branch->otherwise);
}

static void choose(const struct placing *p, struct target t, struct choice c, struct block *block)
{
    while (!skip_refuted(p, &c, block)) {
        struct condition test = test_of(p, c);
        if (test.subject->width > 1 && !test.is_negated) {
            choose_by_value(p, t, c, block);
            return;
        }
        struct block *arms[2];
        fork_block(p, t, block, test, arms);
        assign(p, t, word_of(c), arms[true]);
        block = arms[false];
    }
    assign(p, t, word_of(c), block);
}

// NOLINTEND(misc-no-recursion)

/* ---- Cells ---- */

static bool has_same_trigger(enum trigger trigger, const struct cell *a, const struct cell *b)
{
    if (trigger == TRIGGER_CLOCK)
        return same_bus(a->in[IN_CLOCK], b->in[IN_CLOCK]) && a->falling == b->falling;
    return same_bus(a->in[IN_LOAD], b->in[IN_LOAD]) && !a->follows_load && !b->follows_load;
}

static struct block *body_for(struct placing *p, enum trigger trigger, const struct cell *cell)
{
    for (size_t i = 0; trigger != TRIGGER_INPUTS && i < p->processes.all.count; i++) {
        const struct process *known = &p->processes.all.items[i];
        if (known->trigger == trigger && has_same_trigger(trigger, known->cell, cell))
            return known->body;
    }
    struct process process = {trigger, cell, NEW(struct block, 1)};
    PUSH(p->processes.all, process);
    if (trigger != TRIGGER_INPUTS)
        demand(p, cell->in[trigger == TRIGGER_CLOCK ? IN_CLOCK : IN_LOAD], (struct position){0});
    return process.body;
}

static void place_register(struct placing *p, const struct cell *cell)
{
    net_id load = cell->in[IN_LOAD].width ? cell->in[IN_LOAD].bits[0] : NET_0;
    int from = 0;
    int end = cell->out.width;
    while (!p->cone->has[cell->out.bits[from]])
        from++;
    while (!p->cone->has[cell->out.bits[end - 1]])
        end--;
    struct target t = {cell, from, end - from, {0}};
    struct bus_of_nets loaded = bus_part(cell->in[IN_LOADED], from, t.width);
    if (load != NET_0) {
        demand(p, loaded, (struct position){0});
        add_assignment(p, t, loaded, body_for(p, TRIGGER_LOAD, cell));
    }
    if (cell->in[IN_CLOCK].bits[0] < FIRST_NET)
        return;
    struct block *arms[2];
    fork_block(p, t, body_for(p, TRIGGER_CLOCK, cell), condition_of(&p->conditions, load), arms);
    if (arms[true])
        add_assignment(p, t, loaded, arms[true]);
    if (arms[false])
        assign(p, t, bus_part(cell->in[IN_D], from, t.width), arms[false]);
}

static void place_port(struct placing *p, const struct cell *cell)
{
    struct bus_of_nets enable = cell->in[IN_ENABLE];
    for (int from = 0, end = 0; from < enable.width; from = end) {
        while (end < enable.width && enable.bits[end] == enable.bits[from])
            end++;
        assign(p, (struct target){cell, from, end - from, {0}}, bus_part(enable, from, 1),
               body_for(p, TRIGGER_CLOCK, cell));
    }
}

static void place_logic(struct placing *p, const struct cell *cell, struct demand *d)
{
    struct position readers = d->first;
    if (readers.block && readers.block->depth >= DEEPEST_BLOCK)
        while (readers.block->depth)
            readers = readers.block->branch;
    struct block *block = readers.block ? readers.block : body_for(p, TRIGGER_INPUTS, cell);
    if (cell->kind == CELL_SELECT) {
        choose(p, (struct target){cell, d->from, d->end - d->from, readers},
               (struct choice){cell, d->from, d->end - d->from, 0}, block);
        return;
    }
    struct cell *copy = NEW(struct cell, 1);
    struct position at = block_add(block, (struct statement){STATEMENT_COMPUTE, .cell = copy});
    *copy = *cell;
    for (int input = 0; input < CELL_INPUTS; input++) {
        copy->in[input] = seen_from(p, cell->in[input], block);
        demand(p, copy->in[input], at);
    }
}

static void count_readers(const struct placing *p, const struct bus_of_nets *buses, int count)
{
    for (const struct bus_of_nets *bus = buses; bus < buses + count; bus++)
        for (int i = 0; i < bus->width; i++)
            p->readers[bus->bits[i]] = p->readers[bus->bits[i]] ? 2 : 1;
}

struct processes processes_of(const struct cone *cone, const struct order *order, net_list outside)
{
    struct placing p = {cone, order, conditions_in(cone, order),
                        .processes.demands = NEW(struct demand, cone->cells.count),
                        .readers = NEW(unsigned char, cone->netlist->nets.count)};
    cell_list ports = cone_writes(cone);
    struct bus_of_nets read_outside = {outside.items, (int)outside.count};
    count_readers(&p, &read_outside, 1);
    EACH (port, ports)
        count_readers(&p, (*port)->in, CELL_INPUTS);
    EACH (cell, cone->cells)
        count_readers(&p, (*cell)->in, cone_has_cell(cone, *cell) ? CELL_INPUTS : 0);

    demand(&p, read_outside, (struct position){0});
    while (ports.count)
        place_port(&p, ports.items[--ports.count]);
    EACH (number, order->state) {
        const struct cell *cell = cone->cells.items[*number];
        if (cone_has_cell(cone, cell) && cell->kind == CELL_REGISTER)
            place_register(&p, cell);
        else if (cone_has_cell(cone, cell))
            for (int input = 0; input < CELL_INPUTS; input++)
                demand(&p, cell->in[input], (struct position){0});
    }
    for (size_t i = order->logic_count; i--;) {
        struct demand *d = &p.processes.demands[order->logic[i]];
        if (d->end)
            place_logic(&p, cone->cells.items[order->logic[i]], d);
    }
    return p.processes;
}
