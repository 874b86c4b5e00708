#include "sim/netlist/assignments.h"

#include <stdlib.h>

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

void place_reading(const struct placing *p, struct bus_of_nets bus, struct position reader)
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

struct bus_of_nets bus_seen_from(const struct placing *p, struct bus_of_nets bus,
                                 const struct block *block)
{
    bus = bus_part(bus, 0, bus.width);
    for (int i = 0; i < bus.width;) {
        struct choice c = lowest_choice(p, bus.bits + i, bus.width - i);
        if (!c.cell || !skip_refuted(p, &c, block)) {
            i += c.width;
            continue;
        }
        for (net_id *net = bus.bits + i, *chosen = word_of(c).bits; net < bus.bits + i + c.width;
             net++) {
            p->readers[*chosen] = MAX(p->readers[*chosen], p->readers[*net]); /* it inherits them */
            *net = *chosen++;
        }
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
        place_reading(p, *subject, at);
    return statement_at(at);
}

void fork_block(const struct placing *p, struct target t, struct block *block,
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
        .value = bus_seen_from(p, bus_part(t.cell->in[IN_D], t.from, t.width), arms[true]),
        .address = bus_seen_from(p, t.cell->in[IN_ADDRESS], arms[true])};
    struct position at = block_add(arms[true], write);
    place_reading(p, write.value, at);
    place_reading(p, write.address, at);
}

void place_plainly(const struct placing *p, struct target t, struct bus_of_nets value,
                   struct block *block)
{
    if (!value.width || changes_nothing(t, value))
        return;
    if (t.cell->kind == CELL_WRITE)
        add_write(p, t, value.bits[0], block);
    else
        place_reading(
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
 * They come in the order of the values. `*c` is left with the rest. */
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
        *c = next;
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

void place_assignment(const struct placing *p, struct target t, struct bus_of_nets value,
                      struct block *block)
{
    int done = 0;
    value = bus_seen_from(p, value, block);
    for (int i = 0; i < value.width && block->depth < DEEPEST_BLOCK;) {
        struct choice c = lowest_choice(p, value.bits + i, value.width - i);
        if (dissolves(p, t, c)) {
            place_plainly(p, part_of(t, done, i), bus_part(value, done, i - done), block);
            done = i + c.width;
            choose(p, part_of(t, i, done), c, block);
        }
        i += c.width;
    }
    place_plainly(p, part_of(t, done, value.width), bus_part(value, done, value.width - done),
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
        place_assignment(p, t, item->word, branch_arm(branch, item->value));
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
        place_assignment(p, t, word_of(c), arms[true]);
        block = arms[false];
    }
    place_assignment(p, t, word_of(c), block);
}

// NOLINTEND(misc-no-recursion)

void place_select(const struct placing *p, struct target t, struct block *block)
{
    choose(p, t, (struct choice){t.cell, t.from, t.width, 0}, block);
}
