#include "sim/jump/lowering.h"

/* ---- Buses ---- */

static net_id net_at(struct bus_of_nets bus, bool is_signed, int i)
{
    return i < bus.width ? bus.bits[i] : is_signed && bus.width ? bus.bits[bus.width - 1] : NET_0;
}

/* The node that holds a net, and the bit in it. A constant is bit 0 of one. */
static int32_t holder_of(struct lowering *l, net_id id, int *bit)
{
    const struct net *net = &l->cone->netlist->nets.items[id];
    bool is_used = id >= FIRST_NET && l->cone->has[id];
    const int32_t *parts = is_used && net->driver ? l->parts[l->order->numbers[id]] : NULL;
    *bit = 0;
    if (is_used && l->sourced[id])
        return l->sourced[id] - 1;
    if (!parts)
        return node_constant(&l->nodes, id == NET_1, 1);
    *bit = net->offset % WORD_BITS;
    return parts[net->offset / WORD_BITS];
}

static bool is_constant(const struct lowering *l, int32_t node)
{
    return l->nodes.all.items[node].operation == NODE_CONSTANT;
}

/* The longest run at the bottom of these: constants, one net again and again, or a slice. */
static int32_t lowest_run(struct lowering *l, const int32_t *holders, const int *bits, int most)
{
    struct nodes *n = &l->nodes;
    uint64_t value = 0;
    int length = 0;
    for (; length < most && is_constant(l, holders[length]); length++)
        value |= (n->all.items[holders[length]].number >> bits[length] & 1) << length;
    if (length)
        return node_constant(n, value, length);
    while (length < most && holders[length] == *holders && bits[length] == *bits)
        length++;
    if (length > 1)
        return node_select(n, node_slice(n, *holders, *bits, 1),
                           node_constant(n, UINT64_MAX, length), node_constant(n, 0, length));
    while (length < most && holders[length] == *holders && bits[length] == *bits + length)
        length++;
    return node_slice(n, *holders, *bits, length);
}

int32_t lower_bus(struct lowering *l, struct bus_of_nets bus, bool is_signed, int from, int width)
{
    int32_t holders[WORD_BITS] = {0};
    int bits[WORD_BITS] = {0};
    for (int i = 0; i < width; i++)
        holders[i] = holder_of(l, net_at(bus, is_signed, from + i), &bits[i]);
    int32_t result = lowest_run(l, holders, bits, width);
    for (int done = 0; (done = node_width(&l->nodes, result)) < width;)
        result = node_of(&l->nodes, NODE_JOIN, result,
                         lowest_run(l, holders + done, bits + done, width - done));
    return result;
}

static int32_t input_of(struct lowering *l, const struct cell *cell, int input, int from, int width)
{
    return lower_bus(l, cell->in[input], false, from, width);
}

/* Bits above those that the cone uses are left out, so that a sum is as narrow as its counter. */
static int used_width(const struct lowering *l, const struct cell *cell)
{
    int width = cell->out.width;
    while (width && !l->cone->has[cell->out.bits[width - 1]])
        width--;
    return width;
}

/* ---- State ---- */

static int32_t add_word(struct lowering *l, struct node node, struct site site)
{
    node.number = l->nodes.all.count; /* no two are equal */
    struct word word = {node_add(&l->nodes, node), CIRCUIT_NONE, CIRCUIT_NONE, 0, site};
    PUSH(l->words, word);
    return word.node;
}

static int32_t add_state(struct lowering *l, int width, struct site site)
{
    return add_word(l, (struct node){0, NODE_STATE, .width = width}, site);
}

static int32_t add_edge(struct lowering *l, struct edge edge)
{
    EACH (known, l->edges)
        if (known->node == edge.node && known->on_rise == edge.on_rise &&
            known->on_fall == edge.on_fall && known->while_high == edge.while_high)
            return (int32_t)(known - l->edges.items);
    PUSH(l->edges, edge);
    return (int32_t)l->edges.count - 1;
}

static int32_t clock_of(struct lowering *l, const struct cell *cell)
{
    return add_edge(
        l, (struct edge){input_of(l, cell, IN_CLOCK, 0, 1), .on_rise = !cell->falling,
                         .on_fall = cell->falling || l->is_doubled[cell->in[IN_CLOCK].bits[0]]});
}

/* ---- Memories ---- */

static int32_t index_of(struct lowering *l, const struct cell *cell)
{
    int width = MAX(cell->in[IN_ADDRESS].width, 32);
    if (width > WORD_BITS)
        return node_unknown(&l->nodes, 1);
    return node_of(&l->nodes, NODE_SUBTRACT, input_of(l, cell, IN_ADDRESS, 0, width),
                   node_constant(&l->nodes, (uint32_t)cell->memory->first, width));
}

/* Verilator keeps an entry in 1, 2, 4 or 8 bytes, or else in as many times 4 as it needs. */
static int32_t stored(struct lowering *l, const struct cell *cell, int from, int width)
{
    int bits = cell->memory->width;
    uint64_t bytes = bits <= 8 ? 1 : bits <= 16 ? 2 : (uint64_t)(bits + 31) / 32 * 4;
    struct site site = {(int32_t)(l->order->state.count + 1 + cell->memory->number), from / 8};
    return node_add(&l->nodes,
                    (struct node){bytes, NODE_READ, width, {index_of(l, cell)}, .site = site});
}

static void add_ports(struct lowering *l)
{
    cell_list writes = cone_writes(l->cone);
    EACH (entry, writes) {
        const struct cell *cell = *entry;
        for (int from = 0; from < cell->memory->width; from += WORD_BITS) {
            int width = MIN(WORD_BITS, cell->memory->width - from);
            struct port port = {.clock = clock_of(l, cell)};
            port.read = stored(l, cell, from, width);
            port.data = input_of(l, cell, IN_D, from, width);
            port.enable = input_of(l, cell, IN_ENABLE, from, width);
            PUSH(l->ports, port);
        }
    }
}

/* ---- Cells ---- */

/* What a cell with no clock gives. A latch that is closed gives `kept`. */
static int32_t value_of(struct lowering *l, const struct cell *cell, int from, int width,
                        int32_t kept)
{
    struct nodes *n = &l->nodes;
    if (cell->operation)
        return lower_operator(l, cell, from, width);
    if (cell->kind == CELL_LATCH)
        return node_select(n, input_of(l, cell, IN_LOAD, 0, 1),
                           input_of(l, cell, IN_D, from, width), kept);
    if (cell->kind == CELL_READ)
        return stored(l, cell, from, width);
    int32_t result = input_of(l, cell, IN_A, from, width);
    for (int word = cell->in[IN_S].width; word--;)
        result = node_select(n, input_of(l, cell, IN_S, word, 1),
                             input_of(l, cell, IN_B, word * cell->out.width + from, width), result);
    return result;
}

static int32_t add_latch(struct lowering *l, const struct cell *cell, int width, struct site site)
{
    struct node latch = {0, NODE_SELECT, .width = width};
    latch.in[0] = input_of(l, cell, IN_LOAD, 0, 1);
    latch.in[1] = input_of(l, cell, IN_D, site.byte * 8, width);
    latch.in[2] = (int32_t)l->nodes.all.count;
    return add_word(l, latch, site);
}

/* `variable` is the simulator's variable for the cell, if that holds state. */
static void add_cell(struct lowering *l, size_t number, int32_t variable)
{
    const struct cell *cell = l->cone->cells.items[number];
    int used = used_width(l, cell);
    int32_t *parts = NEW(int32_t, (size_t)(used / WORD_BITS + 1));
    for (int from = 0; from < used; from += WORD_BITS) {
        int width = MIN(WORD_BITS, used - from);
        struct site site = {variable, from / 8};
        parts[from / WORD_BITS] = cell->kind == CELL_REGISTER || l->order->is_looped[number]
                                      ? add_state(l, width, site)
                                  : cell->kind == CELL_LATCH ? add_latch(l, cell, width, site)
                                                             : value_of(l, cell, from, width, 0);
    }
    l->parts[number] = parts;
}

static void finish_word(struct lowering *l, struct word *word)
{
    struct nodes *n = &l->nodes;
    size_t number = l->order->state.items[word->site.variable];
    const struct cell *cell = l->cone->cells.items[number];
    int from = word->site.byte * 8;
    int width = node_width(&l->nodes, word->node);
    if (l->order->is_looped[number])
        word->next = value_of(l, cell, from, width, word->node);
    if (cell->kind != CELL_REGISTER)
        return;
    int32_t load = input_of(l, cell, IN_LOAD, 0, 1);
    int32_t loaded = input_of(l, cell, IN_LOADED, from, width);
    word->next = node_select(n, load, loaded, input_of(l, cell, IN_D, from, width));
    word->clock = clock_of(l, cell);
    if (cell->follows_load)
        load = node_and(n, load, node_not(n, node_of(n, NODE_EQUAL, loaded, word->node)));
    word->load =
        add_edge(l, (struct edge){load, .on_rise = true, .while_high = cell->follows_load});
}

static void add_cells(struct lowering *l)
{
    const struct order *order = l->order;
    const cell_list *cells = &l->cone->cells;
    int32_t *variables = NEW(int32_t, cells->count);
    size_t first_word = l->words.count;
    EACH (number, order->state) {
        variables[*number] = (int32_t)(number - order->state.items);
        if (cells->items[*number]->kind == CELL_REGISTER || order->is_looped[*number])
            add_cell(l, *number, variables[*number]);
    }
    for (size_t i = 0; i < order->logic_count; i++)
        add_cell(l, order->logic[i], variables[order->logic[i]]);
    for (size_t i = first_word; i < l->words.count; i++)
        finish_word(l, &l->words.items[i]);
}

static int32_t add_source(struct lowering *l, const struct net_source *source)
{

    if (source->kind != SOURCE_CONTROLLED)
        return node_add(&l->nodes, (struct node){l->nodes.all.count, NODE_STATE, .width = 1});
    struct site site = {(int32_t)l->order->state.count, source->bit / 8};
    EACH (word, l->words)
        if (word->site.byte == site.byte)
            return node_slice(&l->nodes, word->node, source->bit % 8, 1);
    return node_slice(&l->nodes, add_state(l, 8, site), source->bit % 8, 1);
}

#define ADD_ALL(file, vector)                                                                      \
    buffer_add_bytes(file, (const char *)(vector).items, (vector).count * sizeof *(vector).items)

struct buffer lower_cone(const struct cone *cone, const struct order *order, net_sources sources,
                         net_list sensed, size_t statements)
{
    const struct netlist *netlist = cone->netlist;
    struct lowering l = {cone, order, .sourced = NEW(int32_t, netlist->nets.count),
                         .parts = NEW(int32_t *, cone->cells.count),

                         .is_doubled = NEW(bool, netlist->nets.count)};
    VECTOR(struct circuit_clock) clocks = {0};
    VECTOR(int32_t) pins = {0};
    add_edge(&l,
             (struct edge){node_constant(&l.nodes, 0, 1), .on_rise = true}); /* it never comes */
    EACH (source, sources) {
        int32_t node = add_source(&l, source);
        l.sourced[source->net] = node + 1;
        l.is_doubled[source->net] = source->kind == SOURCE_DOUBLED_CLOCK;
        if (source->kind >= SOURCE_CLOCK)
            PUSH(clocks, (struct circuit_clock){node, l.is_doubled[source->net]});
    }
    add_cells(&l);
    add_ports(&l);
    EACH (net, sensed)
        PUSH(pins, lower_bus(&l, bus_filled(1, *net), false, 0, 1));

    for (int i = 0; l.ports.count && i < FOLLOWED_ENTRIES; i++)
        add_state(&l, 1, (struct site){CIRCUIT_NONE, 0});

    struct buffer file = {0};
    struct circuit_counts counts = {(int32_t)l.nodes.all.count, (int32_t)l.words.count,
                                    (int32_t)l.edges.count,     (int32_t)l.ports.count,
                                    (int32_t)clocks.count,      (int32_t)pins.count,
                                    (int32_t)statements};
    buffer_add_bytes(&file, (const char *)&counts, sizeof counts);
    ADD_ALL(&file, l.nodes.all);
    ADD_ALL(&file, l.words);
    ADD_ALL(&file, l.edges);
    ADD_ALL(&file, l.ports);
    ADD_ALL(&file, clocks);
    ADD_ALL(&file, pins);
    return file;
}
