#include "sim/netlist/probes.h"

#include "sim/base/hash.h"

enum { PROBES_OF_A_WORD = 32, DEEPEST_TEST = 3 };

struct writing {
    struct verilog_writer *w;
    const struct cone *cone;
    struct probes *probes;
    strings *passed_on;     /* by cell: the conditions under which a select takes its value */
    bool *is_always_used;   /* by cell: something other than a select's word reads it */
    bool *decides_a_select; /* by cell */
};

bool compares_two(const struct cell *cell)
{
    return cell_is_one_of(cell, " $eq $eqx $ne $nex $lt $le $gt $ge ");
}

/* Yosys repeats the test of a case's item for each select, so tests go by what they compute. */
// NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it
static uint64_t key_of_test(const struct netlist *netlist, net_id net, int depth)
{
    const struct cell *cell = driver_of(netlist, net);
    if (!depth || !cell || cell->kind != CELL_OPERATOR || cell->out.width != 1)
        return hash_add(1, (uint64_t)net);
    uint64_t key = (uintptr_t)cell->operation;
    for (int input = IN_A; input <= IN_B; input++)
        for (int i = 0; i < cell->in[input].width; i++)
            key = hash_add(key, key_of_test(netlist, cell->in[input].bits[i], depth - 1));
    return key;
}

/* The net that a test is about, which all items of a case have in common. */
static net_id subject_of(const struct netlist *netlist, net_id net)
{
    for (int depth = 0; depth < DEEPEST_TEST; depth++) {
        const struct cell *cell = driver_of(netlist, net);
        if (!cell || cell->kind != CELL_OPERATOR || !cell->in[IN_A].width)
            break;
        bool is_b = cell->in[IN_A].bits[0] < FIRST_NET && cell->in[IN_B].width;
        net = cell->in[is_b ? IN_B : IN_A].bits[0];
    }
    return net;
}

static void add_probe(struct probes *probes, struct probe probe, const char *condition)
{
    probe.key = hash_add(hash_add(probe.key, probe.cell->place.line), probe.cell->place.column);
    EACH (known, probes->all)
        if (known->key == probe.key) {
            PUSH(known->conditions, condition);
            return;
        }
    probes->is_cut |= probes->all.count == MOST_PROBES;
    PUSH(probe.conditions, condition);
    if (!probes->is_cut)
        PUSH(probes->all, probe);
}

static bool is_the_users(const struct cell *cell)
{
    return !cell->is_twin && !cell->is_vendors && cell->place.file;
}

static const char *word_is_taken(const struct writing *p, size_t number, int word)
{
    struct bus_of_nets select = p->cone->cells.items[number]->in[IN_S];
    return word == OTHERWISE
               ? textf("used%zu & ~|%s", number, verilog_reading(p->w, select))
               : textf("used%zu & %s", number,
                       verilog_reading(p->w, (struct bus_of_nets){select.bits + word, 1}));
}

/* `condition` is NULL if the bus is always read. */
static void note_reading(struct writing *p, struct bus_of_nets bus, const char *condition)
{
    for (int i = 0; i < bus.width; i++) {
        if (!p->cone->has[bus.bits[i]] || !driver_of(p->cone->netlist, bus.bits[i]))
            continue;
        size_t source = p->w->order->numbers[bus.bits[i]];
        strings *known = &p->passed_on[source];
        p->is_always_used[source] |= !condition;
        if (condition && (!known->count || known->items[known->count - 1] != condition))
            PUSH(*known, condition);
    }
}

static void probe_select(struct writing *p, size_t number)
{
    const struct netlist *netlist = p->cone->netlist;
    const struct cell *cell = p->cone->cells.items[number];
    const net_id *tests = cell->in[IN_S].bits;
    int width = cell->out.width;
    note_reading(p, cell->in[IN_S], NULL);
    for (int word = OTHERWISE; word < cell->in[IN_S].width; word++) {
        const char *taken = word_is_taken(p, number, word);
        bool is_otherwise = word == OTHERWISE;
        note_reading(p,
                     is_otherwise ? cell->in[IN_A] : bus_part(cell->in[IN_B], word * width, width),
                     taken);
        uint64_t key = is_otherwise ? hash_add(2, (uint64_t)subject_of(netlist, tests[0]))
                                    : key_of_test(netlist, tests[word], DEEPEST_TEST);
        if (is_the_users(cell))
            add_probe(p->probes, (struct probe){cell, word, .key = key}, taken);
        if (!is_otherwise && driver_of(netlist, tests[word]))
            p->decides_a_select[p->w->order->numbers[tests[word]]] = true;
    }
}

static bool is_select(const struct cell *cell)
{
    return cell->kind == CELL_SELECT && cell->in[IN_S].width;
}

static void probe_cells(struct writing *p)
{
    const cell_list *cells = &p->cone->cells;
    for (size_t number = 0; number < cells->count; number++) {
        const struct cell *cell = cells->items[number];
        if (is_select(cell))
            probe_select(p, number);
        for (int input = 0; input < CELL_INPUTS && !is_select(cell); input++)
            note_reading(p, cell->in[input], NULL);
    }
    for (size_t number = 0; number < cells->count; number++) {
        const struct cell *cell = cells->items[number];
        bool is_wanted = compares_two(cell) && is_the_users(cell) && !p->decides_a_select[number];
        for (int level = 0; is_wanted && level < 2; level++)
            add_probe(
                p->probes,
                (struct probe){cell, level, .key = hash_add(hash_add(3, number), !level)},
                textf("%s%s", level ? "" : "~", verilog_reading(p->w, bus_part(cell->out, 0, 1))));
    }
}

const char *verilog_probes(struct verilog_writer *w, const struct cone *cone, const char *events,
                           struct probes *probes)
{
    size_t count = cone->cells.count;
    struct writing p = {w, cone, probes, NEW(strings, count), NEW(bool, count), NEW(bool, count)};
    struct buffer out = {0};
    *probes = (struct probes){0};
    probe_cells(&p);
    for (size_t number = 0; number < count; number++)
        if (is_select(cone->cells.items[number]))
            buffer_add(&out, "    wire used%zu;\n", number);
    for (size_t number = 0; number < count; number++) {
        bool is_used =
            p.is_always_used[number] || w->order->is_looped[number] || !p.passed_on[number].count;
        if (is_select(cone->cells.items[number]))
            buffer_add(&out, "    assign used%zu = %s;\n", number,
                       is_used ? "1'b1" : strings_joined(&p.passed_on[number], "\n        | "));
    }
    buffer_add(&out, "    reg [31:0] reached [0:%zu] /*verilator public_flat_rd*/;\n",
               probes->all.count / PROBES_OF_A_WORD);
    for (size_t from = 0; from < probes->all.count; from += PROBES_OF_A_WORD) {
        buffer_add(&out, "    always @(%1$s) reached[%2$zu] = reached[%2$zu] | {", events,
                   from / PROBES_OF_A_WORD);
        for (size_t i = MIN(from + PROBES_OF_A_WORD, probes->all.count); i-- > from;)
            buffer_add(&out, "\n        %s%s",
                       strings_joined(&probes->all.items[i].conditions, "\n        | "),
                       i > from ? "," : "};\n");
    }
    return out.text;
}
