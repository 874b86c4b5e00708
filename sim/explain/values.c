/* The logic between the registers, worked out on demand. It only serves to explain a finding, so
 * arithmetic on more than 64 bits may be wrong. */
#include "sim/explain/history.h"

#include <string.h>

enum { WORD = 64, KNOWN_WORDS = 1024 };

struct known_word {
    int64_t address; /* from 1 */
    uint64_t value;
};

/* An operator's output in the two frames that were last asked for. */
struct known_cell {
    int variable;       /* from 1, if it holds state */
    frame_id frames[2]; /* from 1 */
    uint64_t values[2];
    struct known_word *words; /* that a port has read, by the low bits of their addresses */
};

static struct known_cell *known_of(struct history *h, net_id net)
{
    const struct order *order = &h->testbed->hookup.order;
    if (!h->cells) {
        h->cells = NEW(struct known_cell, h->testbed->cone->cells.count + 1);
        for (size_t i = 0; i < order->state.count; i++)
            h->cells[order->state.items[i]].variable = (int)i + 1;
    }
    return &h->cells[order->numbers[net]];
}

static bool input_level(const struct history *h, net_id net, frame_id frame)
{
    const struct hookup *hookup = &h->testbed->hookup;
    size_t inputs = hookup->order.state.count;
    for (size_t i = 0; i < hookup->clocks.count; i++)
        if (hookup->clocks.items[i].at.net == net)
            return history_word(h, inputs + 1 + i, 0, frame);
    for (size_t i = 0; i < hookup->controlled.count; i++)
        if (hookup->controlled.items[i].net == net)
            return history_word(h, inputs, i / 8, frame) >> i % 8 * 8 & 1;
    EACH (bit, hookup->tied_high)
        if (bit->net == net)
            return true;
    return false;
}

// NOLINTBEGIN(misc-no-recursion): a loop of logic is state, so it ends at the registers

static uint64_t operand(struct history *h, const struct cell *cell, int input, frame_id frame)
{
    int width = cell->in[input].width;
    uint64_t value = value_at(h, cell->in[input], frame);
    bool is_negative = cell->is_signed[input] && width && width < WORD && value >> (width - 1);
    return is_negative ? value | UINT64_MAX << width : value;
}

static uint64_t operate(const struct cell *cell, uint64_t a, uint64_t b)
{
    bool is_signed = cell->is_signed[IN_A] && cell->is_signed[IN_B];
    bool is_less = is_signed ? (int64_t)a < (int64_t)b : a < b;
    uint64_t all =
        cell->in[IN_A].width < WORD ? (UINT64_C(1) << cell->in[IN_A].width) - 1 : UINT64_MAX;
    const struct {
        const char *verilog;
        uint64_t value;
    } results[] = {{"A == B", a == b},
                   {"A != B", a != b},
                   {"A + B", a + b},
                   {"A - B", a - b},
                   {"A < B", is_less},
                   {"A <= B", is_less || a == b},
                   {"A > B", !is_less && a != b},
                   {"A >= B", !is_less},
                   {"~|A", !a},
                   {"|A", a != 0},
                   {"&A", (a & all) == all},
                   {"(|A) && (|B)", a && b},
                   {"(|A) || (|B)", a || b},
                   {"^A", __builtin_parityll(a & all) == 1},
                   {"~^A", !__builtin_parityll(a & all)},
                   {"-A", -a},
                   {"A * B", a * b},
                   {"A / B", b ? a / b : 0},
                   {"A % B", b ? a % b : 0},
                   {"A ** B", a == 2 && b < WORD ? UINT64_C(1) << b : 0}};
    for (size_t i = 0; i < COUNT(results); i++)
        if (strcmp(results[i].verilog, cell->operation->verilog) == 0)
            return results[i].value;
    return 0;
}

static uint64_t read_memory(const struct memory *memory, int64_t address)
{
    uint64_t value = 0;
    int64_t order = INT64_MIN;
    EACH (word, memory->contents) {
        int64_t from = 0;
        for (int i = 0; i < MIN(word->address.width, 31); i++)
            from |= (int64_t)(word->address.bits[i] == NET_1) << i;
        int64_t at = (address - from) * memory->width;
        if (at < 0 || at >= word->data.width || word->order < order)
            continue;
        order = word->order;
        value = 0;
        for (int i = 0; i < MIN(memory->width, WORD) && at + i < word->data.width; i++)
            value |= (uint64_t)(word->data.bits[at + i] == NET_1) << i;
    }
    return value;
}

static uint64_t read_port(struct history *h, const struct cell *cell, frame_id frame)
{
    int64_t address = (int64_t)(value_at(h, cell->in[IN_ADDRESS], frame) & INT32_MAX);
    struct known_cell *known = known_of(h, cell->out.bits[0]);
    if (!known->words)
        known->words = NEW(struct known_word, KNOWN_WORDS);
    struct known_word *word = &known->words[address % KNOWN_WORDS];
    if (word->address != address + 1)
        *word = (struct known_word){address + 1, read_memory(cell->memory, address)};
    return word->value;
}

static uint64_t work_out(struct history *h, const struct cell *cell, frame_id frame)
{
    if (cell->kind == CELL_READ)
        return read_port(h, cell, frame);
    if (cell->kind == CELL_SELECT) {
        for (int word = 0; word < cell->in[IN_S].width; word++)
            if (level_at(h, cell->in[IN_S].bits[word], frame))
                return (uint64_t)word + 1;
        return 0;
    }
    if (strstr(cell->operation->name, "sh")) /* this is the distance, to the right */
        return strstr(cell->operation->name, "shl") ? -operand(h, cell, IN_B, frame)
                                                    : operand(h, cell, IN_B, frame);
    return operate(cell, operand(h, cell, IN_A, frame), operand(h, cell, IN_B, frame));
}

static uint64_t worked_out(struct history *h, const struct cell *cell, frame_id frame)
{
    struct known_cell *known = known_of(h, cell->out.bits[0]);
    if (known->frames[frame & 1] != frame + 1) {
        known->values[frame & 1] = work_out(h, cell, frame);
        known->frames[frame & 1] = frame + 1;
    }
    return known->values[frame & 1];
}

int selected_word(struct history *h, const struct cell *cell, frame_id frame)
{
    return (int)worked_out(h, cell, frame) - 1;
}

bool passed_net(struct history *h, net_id net, frame_id frame, net_id *source)
{
    const struct net *n = &h->testbed->cone->netlist->nets.items[net];
    const struct cell *cell = n->driver;
    if (!cell || !h->testbed->cone->has[net] || known_of(h, net)->variable)
        return false;
    const char *name = cell->operation ? cell->operation->name : "";
    if (cell->kind == CELL_SELECT) {
        int word = selected_word(h, cell, frame);
        *source = word < 0 ? cell_operand(cell, IN_A, n->offset)
                           : cell_operand(cell, IN_B, word * cell->out.width + n->offset);
    } else if (strstr(name, "sh")) {
        int64_t at = n->offset + (int32_t)worked_out(h, cell, frame);
        *source = at < 0 || at > INT32_MAX ? NET_0 : cell_operand(cell, IN_A, (int)at);
    } else if (strcmp(name, "$pos") == 0) {
        *source = cell_operand(cell, IN_A, n->offset);
    } else {
        return false;
    }
    return true;
}

static bool bitwise_level(struct history *h, const struct net *n, frame_id frame)
{
    const char *name = n->driver->operation->name;
    bool a = level_at(h, cell_operand(n->driver, IN_A, n->offset), frame);
    if (strcmp(name, "$not") == 0)
        return !a;
    if (strcmp(name, a ? "$or" : "$and") == 0)
        return a;
    bool b = level_at(h, cell_operand(n->driver, IN_B, n->offset), frame);
    return strcmp(name, "$xor") == 0 ? a != b : strcmp(name, "$xnor") == 0 ? a == b : b;
}

static bool level_worked_out(struct history *h, net_id net, frame_id frame)
{
    while (passed_net(h, net, frame, &net))
        continue;
    const struct net *n = &h->testbed->cone->netlist->nets.items[net];
    if (net < FIRST_NET || !h->testbed->cone->has[net])
        return net == NET_1 || net == NET_Z;
    if (!n->driver || n->driver->kind >= CELL_CLOCK)
        return input_level(h, net, frame);
    int variable = known_of(h, net)->variable;
    if (variable)
        return history_word(h, (size_t)variable - 1, (size_t)n->offset / WORD, frame) >>
                   n->offset % WORD &
               1;
    if (n->driver->kind == CELL_BITWISE)
        return bitwise_level(h, n, frame);
    return n->offset < WORD && worked_out(h, n->driver, frame) >> n->offset & 1;
}

bool level_at(struct history *h, net_id net, frame_id frame)
{
    frame = MAX(frame, 0);
    if (!h->levels)
        h->levels = pool_alloc(h->testbed->cone->netlist->nets.count, sizeof *h->levels);
    struct known_level *known = &h->levels[net][frame & 1];
    if (known->frame != frame + 1)
        *known = (struct known_level){frame + 1, level_worked_out(h, net, frame)};
    return known->level;
}

uint64_t value_at(struct history *h, struct bus_of_nets bus, frame_id frame)
{
    uint64_t value = 0;
    for (int i = 0; i < MIN(bus.width, WORD); i++)
        value |= (uint64_t)level_at(h, bus.bits[i], frame) << i;
    return value;
}

// NOLINTEND(misc-no-recursion)

frame_id register_last_change(struct history *h, net_id net, frame_id frame)
{
    int variable = known_of(h, net)->variable;
    int offset = h->testbed->cone->netlist->nets.items[net].offset;
    return variable ? history_last_change(h, (size_t)variable - 1, (size_t)offset / WORD, frame)
                    : 0;
}
