#include "sim/explain/remedies.h"

#include <math.h>
#include <string.h>

enum { ROUNDED_FROM = 1000, LOOK_AHEAD_STEPS = 4 };

struct task {
    struct history *h;
    const struct project *project;
    const struct counted_wait *wait;
    double more_steps;
    bool shares; /* a literal that other counts share is to be changed */
    remedies found;
};

static const struct netlist *netlist_of(const struct task *t)
{
    return t->h->testbed->cone->netlist;
}

/* A long wait that counts from its start is rounded up to two digits, which also covers the doubt
 * in its measurement. */
static double rounded_up(double value)
{
    double unit = value < ROUNDED_FROM ? 1 : pow(10, floor(log10(value)) - 1);
    return ceil(value * (unit > 1 ? 1.002 : 1) / unit) * unit;
}

static struct passage passage_of_term(const struct term *term)
{
    return (struct passage){term->source, term->tokens};
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the term
static void widen_names(struct widening *w, const struct term *t)
{
    if (!t)
        return;
    if (t->kind == TERM_NAME) {
        w->largest = (uint64_t)MAX(term_value(t, w->lever.literal, w->lever.digits), 0);
        widen(w, passage_of_term(t->a), t->name);
        widen(w, passage_of_term(t), t->name);
    }
    widen_names(w, t->a);
    widen_names(w, t->b);
}

static void widen_net(const struct task *t, struct widening *w, net_id net, uint64_t largest)
{
    strings names = names_of_net(netlist_of(t), net);
    w->largest = largest;
    EACH (name, names)
        widen(w, passage_of(t->project, driver_of(netlist_of(t), net)->place), *name);
}

/* Makes the term `more` greater, and returns by how much it really is. Its edit comes before those
 * that make room. */
static double move_term(const struct task *t, struct remedy *r, const struct time_constant *s,
                        double more, uint64_t top_count)
{
    double whole = round(term_value(s->term, NULL, 0));
    double target = (double)s->value + (more < 0 ? floor(more) : ceil(more));
    struct widening w = {t->project, .remedy = r};
    size_t slot = r->edits.count;
    bool is_enough = more > 0 && whole >= target;
    double present = is_enough ? whole : (double)s->value;
    w.lever = (t->shares ? shared_lever_for : lever_for)(
        s->term,
        is_enough                                                              ? whole + 1
        : more > 0 && !slot && (!t->wait->began_before || t->wait->is_divider) ? rounded_up(target)
                                                                               : target,
        t->h->testbed->main_clock.period_ps);
    if (!w.lever.literal || target < 0)
        return 0;
    const struct literal *literal = &w.lever.literal->literal;
    w.lever.digits = is_enough ? literal->digits : w.lever.digits;
    double reached = round(term_value(s->term, w.lever.literal, w.lever.digits));
    PUSH(r->edits, (struct edit){0});
    widen_names(&w, s->term);
    EACH (net, s->carriers)
        widen_net(t, &w, *net, (uint64_t)MAX(reached, present));
    widen_net(t, &w, t->wait->counter->out.bits[0],
              (top_count + (uint64_t)(MAX(reached - (double)s->value, 0) * s->scale)) *
                  (t->shares ? 2 : 1));
    r->edits.items[slot] = literal_rewritten(literal, w.lever.digits, w.size);
    if (!slot) {
        r->number = passage_of_term(w.lever.literal);
        r->name = w.lever.name;
        r->only_widens = is_enough;
    }
    return reached - (double)s->value;
}

/* ---- A counter that times several things in a row ---- */

static bool goes_on(const struct task *t)
{
    const struct counted_wait *w = t->wait;
    int64_t until_ps = t->h->times_ps.items[w->ended] + (int64_t)(LOOK_AHEAD_STEPS * w->step_ps);
    for (frame_id f = w->ended; f < history_frame_at(t->h, until_ps); f++)
        if (value_at(t->h, w->counter->out, f + 1) < value_at(t->h, w->counter->out, f))
            return false;
    return true;
}

/* The innermost item of a case that has the term in its body, or else the whole unit. */
static struct span state_around(const struct project *project, const struct term *term)
{
    struct hdl_statements statements = statements_around(project, passage_of_term(term));
    struct span span = {0, SIZE_MAX};
    EACH (b, statements.branches)
        if ((*b)->choices.to && (*b)->body.from <= term->tokens.from &&
            term->tokens.to <= (*b)->body.to)
            span = (*b)->body;
    return span;
}

static bool reads_counter(const struct task *t, net_id net)
{
    struct cone cone =
        cone_of_net(netlist_of(t), source_of(t->h, net, t->wait->ended), THROUGH_LOGIC);
    return cone.has[t->wait->counter->out.bits[0]];
}

/* Time is inserted: each later count of the same state moves by as much. */
static void shift_later_counts(const struct task *t, struct remedy *r, double by)
{
    const struct term *own = r->constant.term;
    struct span state = state_around(t->project, own);
    EACH (entry, t->h->testbed->cone->cells) {
        const struct cell *test = *entry;
        struct bus_of_nets limit = test->in[t->wait->limit_input];
        if (test == t->wait->test || !is_comparison(test) || !limit.width ||
            limit.bits[0] >= FIRST_NET)
            continue;
        struct time_constant s = {NULL, value_at(t->h, limit, 0), limit.width, .scale = 1};
        if (s.value >= r->constant.value &&
            reads_counter(t, test->in[!t->wait->limit_input].bits[0]))
            s.term = compared_term(t->project, test, s.value, s.width);
        if (s.term && s.term->source == own->source && s.term->tokens.from >= state.from &&
            s.term->tokens.to <= state.to && s.term->tokens.from != own->tokens.from)
            r->shifted += move_term(t, r, &s, by, s.value + 1) > 0;
    }
}

/* ---- The kinds of wait ---- */

static void add_constants(struct task *t, bool is_start)
{
    const struct counted_wait *w = t->wait;
    time_constants all = time_constants_of(t->h, w, is_start);
    uint64_t top_count = value_at(t->h, w->counter->out, w->counts_down ? w->loaded : w->ended);
    double sign = is_start == w->counts_down ? 1 : -1;
    EACH (s, all) {
        struct remedy r = {.constant = *s, .counter = w->counter, .is_divider = w->is_divider};
        double moved = s->scale > 0 ? move_term(t, &r, s, sign * t->more_steps / s->scale,
                                                top_count + !w->counts_down)
                                    : 0;
        if (moved == 0 || !r.edits.items)
            continue;
        struct remedy with_later = r;
        with_later.edits.capacity = with_later.widened.capacity = 0;
        if (!w->counts_down && !w->is_divider && !s->carriers.count && goes_on(t))
            shift_later_counts(t, &with_later, moved * s->scale);
        struct remedy shared = {.constant = *s, .counter = w->counter, .is_divider = true};
        t->shares = true;
        move_term(t, &shared, s, sign * t->more_steps / s->scale, top_count);
        t->shares = false;
        bool has_shared = shared.edits.count && shared.edits.items[0].from != r.edits.items[0].from;
        /* Other counts are probably parts of the same time, and have to keep their order. */
        bool prefers_shared = with_later.shifted || w->is_divider;
        if (has_shared && prefers_shared)
            PUSH(t->found, shared);
        if (with_later.shifted)
            PUSH(t->found, with_later);
        PUSH(t->found, r);
        if (has_shared && !prefers_shared)
            PUSH(t->found, shared);
    }
}

/* Each mention of the bit gets a higher number. */
static void add_higher_bit(struct task *t, double ratio)
{
    const struct counted_wait *w = t->wait;
    struct passage first = end_of_wait(t->h, w);
    const struct unit *unit =
        first.source ? unit_around(t->project, first.source, first.tokens.from) : NULL;
    struct remedy r = {.counter = w->counter, .is_divider = true};
    int bit = w->bit + (int)ceil(log2(ratio));
    for (size_t at = first.tokens.from; unit && at < unit->to && bit < 64; at++) {
        const struct tokens *tokens = &first.source->tokens;
        struct span index = {at + 2, token_closing(tokens, at + 1)};
        bool is_mention = token_is(tokens, at, token_word(tokens, first.tokens.from)) &&
                          token_in(tokens, at + 1, " [ ( ");
        terms readings = is_mention ? constants_of(t->project, first.source, index) : (terms){0};
        struct lever lever = readings.count && term_value(readings.items[0], NULL, 0) == w->bit
                                 ? lever_for(readings.items[0], bit, INT64_MAX)
                                 : (struct lever){0};
        if (!lever.literal)
            continue;
        PUSH(r.edits, literal_rewritten(&lever.literal->literal, lever.digits, 0));
        if (r.number.source)
            continue;
        r.number = passage_of_term(lever.literal);
        r.name = lever.name;
        widen_net(t, &(struct widening){t->project, lever, .remedy = &r}, w->counter->out.bits[0],
                  UINT64_C(1) << bit);
    }
    if (r.edits.count)
        PUSH(t->found, r);
}

remedies remedies_for(struct history *h, const struct counted_wait *w, int64_t measured_ps,
                      int64_t needed_ps)
{
    struct task t = {h, h->testbed->design->project, .wait = w};
    double ratio = (double)needed_ps / (double)measured_ps;
    double period = (double)value_at(h, w->counter->out, w->counts_down ? w->loaded : w->ended) + 1;
    if (needed_ps <= measured_ps || measured_ps <= 0 || w->step_ps <= 0)
        return t.found;
    t.more_steps = w->is_divider ? period * (ratio - 1)
                                 : (double)(needed_ps - measured_ps) / w->step_ps / w->times;
    if (!w->test) {
        add_higher_bit(&t, ratio);
    } else if (!w->is_partial) {
        bool is_loaded = w->counts_down && (!w->began_before || w->is_divider);
        add_constants(&t, is_loaded);
        if (w->counts_down && !is_loaded)
            add_constants(&t, true);
    }
    return t.found;
}
