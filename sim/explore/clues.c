#include "sim/explore/clues.h"

#include "sim/netlist/probes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SHORTEST_BYTE = 7, LONGEST_FRAME = 11, MOST_MESSAGES = 128, MOST_SETTINGS = 256 };

static void add_operand(struct clues *clues, const struct cell *cell, int input)
{
    struct bus_of_nets bus = cell->in[input];
    if (!flow_count(clues->flow->depends_on, bus, UINT64_MAX))
        return;
    numbers values = constants_behind(clues->flow->cone, cell->in[!input]);
    bool is_ordered = strchr("lg", cell->operation->name[1]);
    EACH (value, values) {
        PUSH(clues->all, (struct compared){bus, *value});
        if (is_ordered)
            PUSH(clues->all, (struct compared){bus, *value + 1});
        if (is_ordered && *value)
            PUSH(clues->all, (struct compared){bus, *value - 1});
    }
}

struct clues clues_of(const struct flow *flow)
{
    struct clues clues = {.flow = flow};
    EACH (cell, flow->cone->cells)
        for (int input = IN_A; input <= IN_B && compares_two(*cell); input++)
            add_operand(&clues, *cell, input);
    return clues;
}

/* ---- Switches ---- */

static bool has_input(const input_levels *levels, size_t input)
{
    EACH (known, *levels)
        if (known->input == input)
            return true;
    return false;
}

/* A bus may hold the same switches several times, as the digits of a code do. */
settings_of_inputs wanted_levels(const struct clues *clues)
{
    settings_of_inputs all = {0};
    EACH (c, clues->all) {
        input_levels levels = {0};
        for (int i = 0; i < MIN(c->bus.width, 64) && all.count < MOST_SETTINGS; i++) {
            int32_t origin = clues->flow->origin[c->bus.bits[i]];
            size_t input = (size_t)abs(origin) - 1;
            if (origin && has_input(&levels, input)) {
                PUSH(all, levels);
                levels = (input_levels){0};
            }
            if (origin)
                PUSH(levels, (struct input_level){input, (c->value >> i & 1) != (origin < 0)});
        }
        if (levels.count)
            PUSH(all, levels);
    }
    return all;
}

numbers wanted_numbers(const struct clues *clues, uint64_t inputs, int width)
{
    numbers all = {0};
    EACH (c, clues->all)
        if (variable_width(c->bus) == width && flow_count(clues->flow->depends_on, c->bus, inputs))
            numbers_add_once(&all, c->value);
    return all;
}

/* ---- Serial lines ---- */

/* A debouncer shifts its button too, but it only asks whether all bits are alike. */
const struct cell *receiver_of(const struct clues *clues, uint64_t line)
{
    const struct cell *first = NULL;
    int count = 0;
    EACH (cell, clues->flow->cone->cells)
        if ((*cell)->kind == CELL_REGISTER &&
            flow_count(clues->flow->carries, (*cell)->out, line) >= SHORTEST_BYTE) {
            first = first ? first : *cell;
            count++;
        }
    EACH (c, clues->all)
        count += c->value && (c->value & (c->value + 1)) &&
                 flow_count(clues->flow->carries, c->bus, line) >= SHORTEST_BYTE;
    return count > 1 ? first : NULL;
}

static void add_message(messages *all, uint64_t value, int length, bool is_reversed)
{
    struct message message = {.length = length};
    for (int i = 0; i < length; i++)
        message.bytes[is_reversed ? i : length - 1 - i] = (uint8_t)(value >> 8 * i);
    EACH (known, *all)
        if (memcmp(known, &message, sizeof message) == 0)
            return;
    if (all->count < MOST_MESSAGES)
        PUSH(*all, message);
}

messages wanted_messages(const struct clues *clues, uint64_t line)
{
    messages all = {0};
    EACH (c, clues->all) {
        int width = flow_count(clues->flow->carries, c->bus, line);
        if (width >= SHORTEST_BYTE && width <= LONGEST_FRAME)
            add_message(&all, c->value >> (width > 8), 1, false); /* after a start bit */
        for (int order = 0; order < 2 && width > LONGEST_FRAME && width <= 64; order++)
            add_message(&all, c->value, (width + 7) / 8, order);
    }
    if (all.count)
        return all;
    /* A filter in front of the receiver hides where the bits come from. */
    numbers bytes = wanted_numbers(clues, line, 8);
    EACH (byte, bytes)
        add_message(&all, *byte, 1, false);
    return all;
}

/* ---- Baud rates ---- */

static net_list registers_behind(const struct flow *flow, uint64_t line, int least_width)
{
    net_list nets = {0};
    EACH (cell, flow->cone->cells)
        if ((*cell)->kind == CELL_REGISTER &&
            flow_count(flow->carries, (*cell)->out, line) >= least_width)
            for (int i = 0; i < (*cell)->out.width; i++)
                PUSH(nets, (*cell)->out.bits[i]);
    return nets;
}

/* What the counters that pace a receiver are compared with, or loaded with. */
static numbers pacing_constants(const struct flow *flow, uint64_t line)
{
    net_list nets = registers_behind(flow, line, SHORTEST_BYTE);
    struct cone pacing = nets.count ? cone_of(flow->cone->netlist, nets, THROUGH_ALL) : *flow->cone;
    numbers all = {0};
    EACH (cell, pacing.cells)
        for (int input = 0; input < (compares_two(*cell) ? 2 : (*cell)->kind == CELL_REGISTER);
             input++) {
            numbers own = constants_behind(flow->cone, (*cell)->in[input]);
            EACH (value, own)
                numbers_add_once(&all, *value);
        }
    return all;
}

/* A counter may time a bit, half a bit, or one of several samples of a bit. */
static int evidence_for(double clocks_of_a_bit, const numbers *constants)
{
    static const struct {
        int parts, weight;
    } counters[] = {{1, 8}, {16, 6}, {2, 4}, {32, 3}, {8, 2}, {4, 2}};
    enum { FEWEST_CLOCKS = 10 }; /* a smaller number may mean anything */
    int evidence = 0;
    for (size_t i = 0; i < COUNT(counters); i++) {
        double clocks = clocks_of_a_bit / counters[i].parts;
        bool fits = false;
        EACH (constant, *constants)
            fits |= clocks >= FEWEST_CLOCKS &&
                    fabs((double)*constant + 0.5 - clocks) <= 1.5 + clocks / 200;
        evidence += fits ? counters[i].weight : 0;
    }
    return evidence;
}

numbers likely_bauds(const struct clues *clues, uint64_t line, const numbers *clocks_ps)
{
    static const uint64_t usual[] = {9600,   115200, 19200, 57600,  38400,   4800,
                                     2400,   1200,   14400, 28800,  230400,  460800,
                                     921600, 250000, 31250, 500000, 1000000, 300};
    int evidence[COUNT(usual)] = {0};
    numbers bauds = {0};
    if (!clues->flow->cone->netlist)
        return bauds;
    numbers constants = pacing_constants(clues->flow, line);
    for (size_t i = 0; i < COUNT(usual); i++)
        EACH (period_ps, *clocks_ps)
            evidence[i] =
                MAX(evidence[i], evidence_for(1e12 / (double)(usual[i] * *period_ps), &constants));
    for (;;) {
        size_t best = 0;
        for (size_t i = 0; i < COUNT(usual); i++)
            best = evidence[i] > evidence[best] ? i : best;
        if (!evidence[best])
            return bauds;
        PUSH(bauds, usual[best]);
        evidence[best] = 0;
    }
}
