#include "sim/explain/time_constants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_HOPS = 6, FEWEST_BITS_TO_CUT = 4 };

/* ---- From a value to its expression ---- */

static bool is_better(const struct term *a, const struct term *b, struct place near)
{
    if (!b || a->has_signal != b->has_signal)
        return !b || b->has_signal;
    if (a->tokens.from < b->tokens.to) /* it is a part of the other, or another reading */
        return false;
    return distance_to(a->source, a->tokens.from, near) <
           distance_to(b->source, b->tokens.from, near);
}

static bool is_cut_to(double whole, uint64_t value, int width)
{
    return width >= FEWEST_BITS_TO_CUT && whole > 0 && fmod(whole, pow(2, width)) == (double)value;
}

static const struct term *term_in(const struct project *project, struct passage p,
                                  struct place near, uint64_t value, int width)
{
    const struct term *best = NULL;
    for (size_t at = p.tokens.from; p.source && at < p.tokens.to; at++) {
        terms readings = constants_at(project, p.source, at, p.tokens.to);
        EACH (term, readings) {
            double whole = round(term_value(*term, NULL, 0));
            if ((whole == (double)value || is_cut_to(whole, value, width)) &&
                is_better(*term, best, near))
                best = *term;
        }
    }
    return best;
}

/* Yosys gives the comparisons of a case the place of the whole statement. */
const struct term *compared_term(const struct project *project, const struct cell *test,
                                 uint64_t value, int width)
{
    struct passage passage = passage_of(project, test->place);
    struct hdl_statements statements = passage.source && !passage.source->tokens.vhdl
                                           ? statements_around(project, passage)
                                           : (struct hdl_statements){0};
    EACH (item, statements.branches) {
        if (!(*item)->choices.to ||
            distance_to(passage.source, (*item)->condition.from, test->place) > 1)
            continue;
        const struct term *choice = term_in(
            project, (struct passage){passage.source, (*item)->choices}, test->place, value, width);
        if (choice)
            return choice;
    }
    return term_in(project, passage, test->place, value, width);
}

/* ---- From a bus to its constants ---- */

/* What is known on the way from a counter to a constant. */
struct way {
    struct time_constant constant;
    const struct cell *cell;    /* the last that was passed */
    struct executed assignment; /* the last that was */
    int hops;
};

struct search {
    struct history *h;
    const struct project *project;
    time_constants found;
};

static void add_constant(struct search *s, struct way way, uint64_t value, int width)
{
    struct place near = way.cell->place;
    const struct term *term =
        term_in(s->project, (struct passage){way.assignment.whole.source, way.assignment.value},
                near, value, width);
    way.constant.term = term ? term : compared_term(s->project, way.cell, value, width);
    way.constant.value = value;
    way.constant.width = width;
    if (way.constant.term)
        PUSH(s->found, way.constant);
}

/* A register that was never loaded has its value from its declaration. */
static void add_initial_value(struct search *s, struct way way, const struct cell *reg,
                              uint64_t value)
{
    struct passage block = passage_of(s->project, reg->place);
    strings names = names_of_net(s->h->testbed->cone->netlist, reg->out.bits[0]);
    const struct unit *unit =
        block.source ? unit_around(s->project, block.source, block.tokens.from) : NULL;
    for (size_t at = unit ? unit->from : 0; unit && at < unit->to; at++) {
        if (!strings_have_any_case(&names, token_word(&block.source->tokens, at)))
            continue;
        definitions values = definitions_of(s->project, block.source, at);
        EACH (d, values)
            if (!way.assignment.whole.source &&
                term_in(s->project, (struct passage){d->source, d->value}, reg->place, value,
                        reg->out.width))
                way.assignment = (struct executed){{d->source, d->value}, d->value};
        break;
    }
    add_constant(s, way, value, reg->out.width);
}

static void follow_bus(struct search *s, struct way way, struct bus_of_nets bus, frame_id frame);

// NOLINTBEGIN(misc-no-recursion): it stops at MOST_HOPS

/* `frame` is the one in which it was loaded. */
static void follow_load(struct search *s, struct way way, const struct cell *reg, frame_id frame)
{
    uint64_t value = value_at(s->h, reg->out, frame);
    frame_id before = frame - (reg->kind == CELL_REGISTER);
    size_t count = s->found.count;
    way.cell = reg;
    way.assignment = (struct executed){0};
    way.constant.carriers.capacity = 0;
    PUSH(way.constant.carriers, reg->out.bits[0]);
    if (frame > 0 && value_at(s->h, reg->in[IN_D], before) == value) {
        struct way loaded = way;
        loaded.assignment = executed_assignment(s->h, reg->out.bits[0], frame);
        follow_bus(s, loaded, reg->in[IN_D], before);
    }
    if (s->found.count == count)
        add_initial_value(s, way, reg, value);
}

static void follow_operator(struct search *s, struct way way, const struct cell *cell,
                            frame_id frame)
{
    double scale = way.constant.scale;
    bool multiplies = strcmp(cell->operation->name, "$mul") == 0;
    bool subtracts = strcmp(cell->operation->name, "$sub") == 0;
    if (!multiplies && !subtracts && strcmp(cell->operation->name, "$add") != 0)
        return;
    way.cell = cell;
    for (int input = IN_A; input <= (subtracts ? IN_A : IN_B); input++) {
        way.constant.scale =
            multiplies ? scale * (double)value_at(s->h, cell->in[!input], frame) : scale;
        follow_bus(s, way, cell->in[input], frame);
    }
}

static void follow_bus(struct search *s, struct way way, struct bus_of_nets bus, frame_id frame)
{
    const struct netlist *netlist = s->h->testbed->cone->netlist;
    net_id net = NET_0;
    for (int i = bus.width; i--;)
        net = bus.bits[i] >= FIRST_NET ? bus.bits[i] : net;
    if (++way.hops > MOST_HOPS)
        return;
    way.constant.carriers.capacity = 0;
    for (net_id next = net; net >= FIRST_NET && passed_net(s->h, net, frame, &next); net = next) {
        struct executed assignment = names_of_net(netlist, net).count
                                         ? executed_assignment(s->h, net, frame)
                                         : (struct executed){0};
        way.cell = driver_of(netlist, net)->place.file ? driver_of(netlist, net) : way.cell;
        if (assignment.whole.source) {
            way.assignment = assignment;
            PUSH(way.constant.carriers, net);
        }
    }
    const struct cell *cell = driver_of(netlist, net);
    if (cell && (cell->kind == CELL_REGISTER || cell->kind == CELL_LATCH)) {
        follow_load(s, way, cell, register_last_change(s->h, net, frame));
    } else if (cell && cell->operation) {
        follow_operator(s, way, cell, frame);
    } else if (cell || net < FIRST_NET) {
        way.cell = cell ? cell : way.cell;
        add_constant(s, way, value_at(s->h, bus, frame), bus.width);
    }
}

// NOLINTEND(misc-no-recursion)

/* In `pause + 30`, the wait may be all of it or only the 30. The largest part that fits is meant.
 */
static int by_fit(const void *a, const void *b, void *steps)
{
    double most = *(const double *)steps + 2;
    double x =
        (double)((const struct time_constant *)a)->value * ((const struct time_constant *)a)->scale;
    double y =
        (double)((const struct time_constant *)b)->value * ((const struct time_constant *)b)->scale;
    if ((x > most) != (y > most))
        return x > most ? 1 : -1;
    return (x < y) - (x > y);
}

time_constants time_constants_of(struct history *h, const struct counted_wait *w, bool is_start)
{
    struct search s = {h, h->testbed->design->project, {0}};
    struct way way = {.constant.scale = 1, .cell = w->test};
    if (is_start)
        follow_load(&s, way, w->counter, w->loaded);
    else if (w->test && w->test->in[w->limit_input].width)
        follow_bus(&s, way, w->test->in[w->limit_input], w->ended);
    if (s.found.count)
        qsort_r(s.found.items, s.found.count, sizeof *s.found.items, by_fit,
                &(double){(double)w->steps});
    return s.found;
}

/* ---- Where a wait ends ---- */

static bool ends_operand(const struct tokens *t, size_t at)
{
    struct token token = token_at(t, at);
    bool is_doubled =
        token_in(t, at, " & | ") && (token.text[1] == *token.text || token.text[-1] == *token.text);
    return is_doubled || !token.length ||
           token_in(t, at,
                    t->vhdl ? " if elsif when then else and or ; , => := "
                            : " ? : ; , = begin if else assign ");
}

/* From a token out to the ends of the comparison that it stands in. */
static struct span comparison_around(const struct tokens *t, size_t at)
{
    struct span span = {at, at};
    for (int depth = 0; span.from && (depth || !(ends_operand(t, span.from - 1) ||
                                                 token_in(t, span.from - 1, " ( [ { ")));
         span.from--)
        depth += token_in(t, span.from - 1, " ) ] } ") - token_in(t, span.from - 1, " ( [ { ");
    while (!ends_operand(t, span.to) && !token_in(t, span.to, " ) ] } "))
        span.to = token_closing(t, span.to) + 1;
    size_t sign = token_find(t, span.from, span.to, " <= ");
    if (token_find(t, sign + 1, span.to, " == != = /= < <= > >= ") < span.to)
        span.from = sign + 1; /* the first was an assignment */
    return span;
}

/* The first mention of the counter's bit, or else the counter's block. */
static struct passage mention_of_bit(const struct project *project, const strings *names,
                                     const struct counted_wait *w)
{
    struct passage block = passage_of(project, w->counter->place);
    const struct unit *unit =
        block.source ? unit_around(project, block.source, block.tokens.from) : NULL;
    for (size_t at = unit ? unit->from : 0; unit && at < unit->to; at++) {
        const struct tokens *t = &block.source->tokens;
        if (!token_in(t, at + 1, " [ ( ") || !strings_have_any_case(names, token_word(t, at)))
            continue;
        size_t close = token_closing(t, at + 1);
        terms index = constants_of(project, block.source, (struct span){at + 2, close});
        if (index.count && term_value(index.items[0], NULL, 0) == w->bit)
            return (struct passage){block.source, {at, close + 1}};
    }
    return (struct passage){0};
}

struct passage end_of_wait(struct history *h, const struct counted_wait *w)
{
    const struct project *project = h->testbed->design->project;
    strings names = names_of_net(h->testbed->cone->netlist, w->counter->out.bits[0]);
    if (!w->test)
        return mention_of_bit(project, &names, w);
    struct bus_of_nets limit = w->test->in[w->limit_input];
    const struct term *term =
        limit.width ? compared_term(project, w->test, value_at(h, limit, w->ended), limit.width)
                    : NULL;
    struct passage p = passage_of(project, w->test->place);
    size_t nearest = p.tokens.from;
    if (!p.source)
        return p;
    for (size_t at = p.tokens.from; at < p.tokens.to; at++)
        if (!ends_operand(&p.source->tokens, at) &&
            distance_to(p.source, at, w->test->place) <=
                distance_to(p.source, nearest, w->test->place))
            nearest = at;
    bool is_choice =
        term && token_in(&p.source->tokens, term->tokens.to, " : , ") && !p.source->tokens.vhdl;
    p.tokens = is_choice ? term->tokens
                         : comparison_around(&p.source->tokens, term ? term->tokens.from : nearest);
    return p.tokens.to > p.tokens.from ? p : (struct passage){0};
}
