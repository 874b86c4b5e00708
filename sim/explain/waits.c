#include "sim/explain/waits.h"

#include <stdlib.h>

enum {
    MOST_EVENTS = 20000,   /* changes of registers that are followed */
    MOST_LOOKS_BACK = 64,  /* for the last change of a condition */
    MOST_STEPS = 200000,   /* of a counter, that are gone back over */
    LOWEST_TIMING_BIT = 3, /* a lower bit of a counter tells states apart */
    MOST_STATES = 16,      /* a counter that goes further measures time */
};

/* A register has changed. */
struct event {
    net_id net;
    frame_id frame;
    bool paces; /* a clock or a counter was waiting for it */
};

struct search {
    struct history *h;
    const struct netlist *netlist;
    net_id pin;
    frame_id from;
    VECTOR(struct event) events;
    struct event now;
    size_t *seen; /* by net: the last event, from 1, for which it was looked at */
    size_t turn;
    counted_waits waits;
};

bool is_comparison(const struct cell *cell)
{
    return cell && cell->in[IN_A].width > 1 &&
           cell_is_one_of(cell,
                          " $eq $eqx $ne $nex $lt $le $gt $ge $reduce_and $reduce_or $reduce_bool "
                          "$logic_not ");
}

static bool holds_state(const struct cell *cell)
{
    return cell && (cell->kind == CELL_REGISTER || cell->kind == CELL_LATCH);
}

net_id source_of(struct history *h, net_id net, frame_id frame)
{
    while (passed_net(h, net, frame, &net))
        continue;
    return net;
}

/* ---- Counters ---- */

/* 1 or -1 if, in this frame, the register is about to count; else 0. */
static int direction_of(struct search *s, const struct cell *reg, frame_id frame)
{
    net_id sum = source_of(s->h, reg->in[IN_D].bits[0], frame);
    const struct cell *adder = driver_of(s->netlist, sum);
    for (int input = IN_A;
         reg->out.width > 1 && cell_is_one_of(adder, " $add $sub ") && input <= IN_B; input++) {
        net_id own = cell_operand(adder, input, s->netlist->nets.items[sum].offset);
        bool adds_minus_one =
            level_at(s->h, cell_operand(adder, !input, reg->out.width - 1), frame) &&
            reg->out.width > 2;
        if (source_of(s->h, own, frame) == reg->out.bits[0])
            return cell_is_one_of(adder, " $sub ") || adds_minus_one ? -1 : 1;
    }
    return 0;
}

/* A register that steps on because it has one certain value holds a state, and no time. */
static bool steps_by_own_value(struct search *s, const struct cell *reg, frame_id frame)
{
    for (net_id net = reg->in[IN_D].bits[0], next = 0; passed_net(s->h, net, frame, &next);
         net = next) {
        const struct cell *select = driver_of(s->netlist, net);
        int word = select->kind == CELL_SELECT ? selected_word(s->h, select, frame) : -1;
        const struct cell *test =
            word < 0 ? NULL : driver_of(s->netlist, select->in[IN_S].bits[word]);
        while (cell_is_one_of(test, " $eq ") && test->in[IN_A].width == 1 &&
               test->in[IN_A].bits[0] == NET_1)
            test = driver_of(s->netlist, test->in[IN_B].bits[0]); /* as in `case (1'b1)` */
        if (cell_is_one_of(test, " $eq ") &&
            source_of(s->h, test->in[IN_A].bits[0], frame) == reg->out.bits[0])
            return true;
    }
    return false;
}

/* A jump counts as a step if the counter has moved its usual way. */
static bool has_stepped(struct search *s, const struct cell *reg, frame_id frame, int direction)
{
    uint64_t before = value_at(s->h, reg->out, frame - 1);
    uint64_t after = value_at(s->h, reg->out, frame);
    return frame > 0 && (direction > 0 ? after > before : after < before) &&
           (direction_of(s, reg, frame - 1) == direction ||
            value_at(s->h, reg->in[IN_D], frame - 1) != after);
}

static void measure_wait(struct search *s, struct counted_wait *w)
{
    const struct cell *reg = w->counter;
    const int64_t *times_ps = s->h->times_ps.items;
    frame_id first = w->ended;
    w->loaded = w->ended;
    for (int i = 0; i < MOST_STEPS && has_stepped(s, reg, w->loaded, w->counts_down ? -1 : 1);
         i++) {
        first = w->loaded;
        w->loaded = register_last_change(s->h, reg->out.bits[0], w->loaded - 1);
    }
    int64_t last = (int64_t)value_at(s->h, reg->out, w->ended);
    w->began_before = w->loaded < s->from;
    w->steps = llabs(last - (int64_t)value_at(s->h, reg->out, MAX(w->loaded, s->from)));
    /* The first step may have come late, so the steps are timed from there on if there are more. */
    if (first == w->ended)
        first =
            llabs(last - (int64_t)value_at(s->h, reg->out, first - 1)) > 1 ? first - 1 : w->loaded;
    int64_t since_first = llabs(last - (int64_t)value_at(s->h, reg->out, first));
    w->step_ps = (double)(times_ps[w->ended] - times_ps[first]) / (double)MAX(since_first, 1);
    if ((size_t)w->ended + 1 < s->h->times_ps.count &&
        llabs((int64_t)value_at(s->h, reg->out, w->ended + 1) - last) == 1)
        w->step_ps = MIN(w->step_ps, (double)(times_ps[w->ended + 1] - times_ps[w->ended]));
}

/* A sample of the frames is enough, since a busy bus changes in most of them. */
static bool pin_rests(struct search *s, frame_id from, frame_id to)
{
    for (frame_id frame = to - 1; frame > from; frame -= 1 + (to - from) / 997)
        if (level_at(s->h, s->pin, frame) != level_at(s->h, s->pin, to - 1))
            return false;
    return true;
}

/* It starts again at once, and nothing but a reset has a say in that. */
static bool runs_freely(struct search *s, const struct counted_wait *w)
{
    struct bus_of_nets next = w->counter->in[IN_D];
    struct cone cone =
        cone_of(s->netlist, (net_list){next.bits, (size_t)next.width, 0}, THROUGH_LOGIC);
    EACH (cell, cone.cells)
        if (holds_state(*cell) && *cell != w->counter &&
            ((*cell)->out.width > 1 ||
             register_last_change(s->h, (*cell)->out.bits[0], w->ended) >= MAX(w->loaded - 1, 1)))
            return false;
    return !w->counts_down && !direction_of(s, w->counter, w->ended) &&
           value_at(s->h, next, w->ended) < value_at(s->h, w->counter->out, w->ended);
}

static bool has_net(struct search *s, struct bus_of_nets bus, net_id net, frame_id frame)
{
    for (int i = 0; i < bus.width; i++)
        if (source_of(s->h, bus.bits[i], frame) == net)
            return true;
    return false;
}

static void add_event(struct search *s, net_id net, frame_id frame, bool paces)
{
    const struct cell *reg = driver_of(s->netlist, net);
    if (frame <= s->from || s->events.count >= MOST_EVENTS)
        return;
    for (size_t i = s->events.count; i-- && i + MOST_LOOKS_BACK > s->events.count;)
        if (s->events.items[i].frame == frame &&
            driver_of(s->netlist, s->events.items[i].net) == reg)
            return;
    PUSH(s->events, (struct event){net, frame, paces});
}

/* The register of `net` has changed in `frame`, and so has the comparison `test` if there is one.
 */
static void follow_register(struct search *s, net_id net, frame_id frame, struct counted_wait w)
{
    w.counter = driver_of(s->netlist, net);
    int direction = w.counter->kind == CELL_REGISTER ? direction_of(s, w.counter, frame - 1) : 0;
    bool is_single_step =
        value_at(s->h, w.counter->in[IN_D], frame - 1) == value_at(s->h, w.counter->out, frame);
    if (!direction || (!w.test && w.bit < LOWEST_TIMING_BIT) ||
        (is_single_step && steps_by_own_value(s, w.counter, frame - 1))) {
        add_event(s, net, frame, s->now.paces);
        return;
    }
    EACH (known, s->waits)
        if (known->counter == w.counter && known->test == w.test && known->bit == w.bit &&
            value_at(s->h, w.counter->out, known->ended) == value_at(s->h, w.counter->out, frame)) {
            known->times += frame != known->ended;
            known->is_divider |= s->now.paces || known->times > 2;
            return;
        }
    w.ended = frame;
    w.counts_down = direction < 0;
    w.times = 1;
    w.is_divider = s->now.paces || !w.test;
    measure_wait(s, &w);
    w.is_divider |= runs_freely(s, &w);
    w.rests = pin_rests(s, MAX(w.loaded, s->from), frame);
    struct bus_of_nets compared = w.test ? w.test->in[!w.limit_input] : (struct bus_of_nets){0};
    w.is_partial =
        w.test &&
        (w.bit || (has_net(s, compared, net, frame) &&
                   value_at(s->h, compared, frame) != value_at(s->h, w.counter->out, frame)));
    PUSH(s->waits, w);
    add_event(s, net, frame, s->now.paces || w.steps > 2);
    if (!w.is_divider)
        add_event(s, w.counter->out.bits[0], w.loaded, false);
}

/* ---- Conditions ---- */

// NOLINTBEGIN(misc-no-recursion): each net is looked at once for an event

/* The lowest bit of the registers behind `bus` that changed last, up to `frame`; or 0. */
static net_id newest_behind(struct search *s, struct bus_of_nets bus, frame_id frame, int depth)
{
    net_id newest = 0;
    const struct cell *last = NULL;
    for (int i = 0; i < bus.width && depth; i++) {
        net_id net = source_of(s->h, bus.bits[i], frame);
        const struct cell *cell = driver_of(s->netlist, net);
        if (!cell || cell == last || !s->h->testbed->cone->has[net])
            continue;
        last = cell;
        for (int input = IN_A; input <= IN_B; input++) {
            net_id found =
                holds_state(cell)
                    ? net
                    : newest_behind(s, cell->in[cell->kind == CELL_READ ? IN_ADDRESS : input],
                                    frame, depth - 1);
            if (found && (!newest || register_last_change(s->h, found, frame) >
                                         register_last_change(s->h, newest, frame)))
                newest = found;
        }
    }
    return newest;
}

/* Finds when the comparison last changed, and which register made it. */
static void follow_comparison(struct search *s, net_id net, frame_id frame)
{
    const struct cell *test = driver_of(s->netlist, net);
    bool level = level_at(s->h, net, frame);
    for (int i = 0; i < MOST_LOOKS_BACK && frame >= MAX(s->from, 1); i++) {
        net_id newest[2] = {newest_behind(s, test->in[IN_A], frame, 4),
                            newest_behind(s, test->in[IN_B], frame, 4)};
        frame_id changed[2];
        for (int input = IN_A; input <= IN_B; input++)
            changed[input] = newest[input] ? register_last_change(s->h, newest[input], frame) : 0;
        int moving = changed[IN_B] > changed[IN_A];
        frame = changed[moving] - 1;
        /* What ends a pulse of one clock becomes true at the pulse's start. */
        if (changed[moving] > (level ? MAX(s->from, 1) - 1 : s->from) &&
            level_at(s->h, net, frame) != level) {
            follow_register(s, newest[moving], changed[moving],
                            (struct counted_wait){.test = test,
                                                  s->netlist->nets.items[newest[moving]].offset,
                                                  !moving});
            return;
        }
    }
}

static void follow_bit(struct search *s, net_id net, frame_id frame)
{
    bool level = level_at(s->h, net, frame);
    for (int i = 0; i < MOST_LOOKS_BACK && frame > s->from; i++) {
        frame_id changed = register_last_change(s->h, net, frame);
        frame = changed - 1;
        if (changed > s->from && level_at(s->h, net, frame) != level) {
            follow_register(s, net, changed,
                            (struct counted_wait){.bit = s->netlist->nets.items[net].offset});
            return;
        }
    }
}

static void follow_level(struct search *s, net_id net, frame_id frame);

/* One input of a gate may be enough to give its output. */
static void follow_gate(struct search *s, net_id net, frame_id frame)
{
    const struct cell *gate = driver_of(s->netlist, net);
    int offset = s->netlist->nets.items[net].offset;
    bool level = level_at(s->h, net, frame);
    bool needs_one = cell_is_one_of(gate, level ? " $or $logic_or $reduce_or $reduce_bool "
                                                : " $and $logic_and ");
    for (int input = IN_A; input <= IN_B; input++) {
        struct bus_of_nets bus = gate->in[gate->kind == CELL_READ ? IN_ADDRESS : input];
        bool is_bitwise = gate->kind == CELL_BITWISE;
        for (int i = 0; i < (is_bitwise ? 1 : bus.width); i++) {
            net_id operand = is_bitwise ? cell_operand(gate, input, offset) : bus.bits[i];
            if (!needs_one || level_at(s->h, operand, frame) == level)
                follow_level(s, operand, frame);
        }
    }
}

/* Follows all that the net's level in this frame depends on. */
static void follow_level(struct search *s, net_id net, frame_id frame)
{
    const struct cell *cell = driver_of(s->netlist, net);
    net_id source = 0;
    if (!cell || s->seen[net] == s->turn || !s->h->testbed->cone->has[net] ||
        cell->kind >= CELL_CLOCK)
        return;
    s->seen[net] = s->turn;
    if (holds_state(cell)) {
        follow_bit(s, net, frame);
    } else if (passed_net(s->h, net, frame, &source)) {
        int word = cell->kind == CELL_SELECT ? selected_word(s->h, cell, frame) : -1;
        struct bus_of_nets choice = cell->in[cell->kind == CELL_SELECT ? IN_S : IN_B];
        for (int i = MAX(word, 0); i < (word < 0 ? choice.width : word + 1); i++)
            follow_level(s, choice.bits[i], frame);
        follow_level(s, source, frame);
    } else if (is_comparison(cell) &&
               !is_comparison(driver_of(s->netlist, cell->in[IN_A].bits[0]))) {
        follow_comparison(s, net, frame);
    } else if (!cell_is_one_of(cell, " $add $sub ")) {
        follow_gate(s, net, frame);
    }
}

// NOLINTEND(misc-no-recursion)

static void follow_event(struct search *s, struct event event)
{
    const struct cell *reg = driver_of(s->netlist, event.net);
    bool is_latch = reg->kind == CELL_LATCH;
    bool is_loaded =
        reg->in[IN_LOAD].width && level_at(s->h, reg->in[IN_LOAD].bits[0], event.frame);
    s->now = event;
    s->turn++;
    if (reg->in[IN_LOAD].width)
        follow_level(s, reg->in[IN_LOAD].bits[0], event.frame);
    s->turn++;
    if (is_latch || !is_loaded)
        follow_level(s, reg->in[IN_D].bits[s->netlist->nets.items[event.net].offset],
                     event.frame - !is_latch);
    s->now.paces = true;
    s->turn++;
    if (!is_latch && !is_loaded)
        follow_level(s, reg->in[IN_CLOCK].bits[0], event.frame);
}

/* ---- The order ---- */

struct interval {
    double length_ps, clock_ps;
    bool is_serial;
};

static int rank_of(const struct counted_wait *w, const struct interval *interval)
{
    bool is_every_clock = w->step_ps < 1.5 * interval->clock_ps;
    bool is_timer = !w->is_partial && (is_every_clock || w->steps > MOST_STATES);
    bool is_meant = interval->is_serial ? w->rests && w->steps > MOST_STATES
                                        : 10 * (double)w->steps * w->step_ps >= interval->length_ps;
    return !is_timer ? 2 : w->is_divider ? 1 : is_meant ? 0 : 2;
}

static int by_rank_then_length(const void *a, const void *b, void *interval)
{
    const struct counted_wait *x = a;
    const struct counted_wait *y = b;
    double longer_ps = (double)y->steps * y->step_ps - (double)x->steps * x->step_ps;
    if (rank_of(x, interval) != rank_of(y, interval))
        return rank_of(x, interval) - rank_of(y, interval);
    return longer_ps > 0 ? 1 : longer_ps < 0 ? -1 : y->ended - x->ended;
}

counted_waits waits_before(struct history *h, net_id net, frame_id from, frame_id to,
                           bool is_serial)
{
    const struct netlist *netlist = h->testbed->cone->netlist;
    struct search s = {
        h, netlist, net, MAX(from, 0), .seen = NEW(size_t, netlist->nets.count), .turn = 1};
    struct interval interval = {(double)(h->times_ps.items[to] - h->times_ps.items[s.from]),
                                (double)h->testbed->main_clock.period_ps, is_serial};
    follow_level(&s, net, to);
    for (size_t i = 0; i < s.events.count; i++)
        follow_event(&s, s.events.items[i]);
    if (s.waits.count)
        qsort_r(s.waits.items, s.waits.count, sizeof *s.waits.items, by_rank_then_length,
                &interval);
    return s.waits;
}
