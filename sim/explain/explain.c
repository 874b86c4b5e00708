#include "sim/explain/explain.h"

enum {
    CLOCKS_AROUND_AN_EDGE = 64,
    CLOCKS_OF_A_TAIL = 4096,
    MOST_LOOKS_BACK = 100000,
    MOST_WAITS = 4
};

#define STROBES (LCDSIM_E | LCDSIM_E2 | LCDSIM_SCL)

static unsigned wired_pins(const struct past_run *run)
{
    unsigned pins = 0;
    EACH (c, run->answerer->pins)
        pins |= c->pin;
    return pins;
}

/* The pins whose edges the finding is about. Behind a serial bus, bytes are timed by its clock. */
static unsigned pins_of(const struct past_run *run, const struct finding *f)
{
    const struct rule *rule = &rules[f->rule];
    unsigned pins = (rule->pins | (rule->pins & LCDSIM_E ? LCDSIM_E2 : 0)) & wired_pins(run);
    if (f->explanation || f->rule == RULE_E_GLITCH)
        return 0;
    return rule->pins && !(wired_pins(run) & LCDSIM_E) && rule->group == GROUP_BYTES ? LCDSIM_SCL
                                                                                     : pins;
}

static int64_t start_of(const struct finding *f)
{
    return f->rule == RULE_POWER_ON ? 0
                                    : MAX(f->time_ps - (f->is_measured ? f->measured_ps : 0), 0);
}

/* The whole run is asked for first. If that is too much, only the ends of each interval are. */
static struct history *history_for(const struct past_run *run, const struct finding *findings,
                                   size_t count)
{
    int64_t clock_ps = run->testbed->main_clock.period_ps;
    int64_t around_ps = CLOCKS_AROUND_AN_EDGE * clock_ps;
    struct rig_window whole = {0};
    windows ends = {0};
    for (const struct finding *f = findings; f < findings + count; f++) {
        if (!pins_of(run, f))
            continue;
        whole.to_ps = MAX(whole.to_ps, f->time_ps + around_ps);
        PUSH(ends, (struct rig_window){MAX(start_of(f) - around_ps, 0), start_of(f) + around_ps});
        PUSH(ends, (struct rig_window){MAX(f->time_ps - CLOCKS_OF_A_TAIL * clock_ps, 0),
                                       f->time_ps + around_ps});
    }
    struct history *h = ends.count ? history_record(run->testbed, run->answerer, run->inputs,
                                                    (windows){&whole, 1, 1})
                                   : NULL;
    return h && h->is_full ? history_record(run->testbed, run->answerer, run->inputs, ends) : h;
}

/* The last change of one of these pins, up to that time. */
static struct pin_edge edge_of(const struct past_run *run, struct history *h, unsigned pins,
                               int64_t time_ps)
{
    const struct net *nets = run->testbed->cone->netlist->nets.items;
    frame_id frame = history_frame_at(h, time_ps);
    for (int i = 0; pins && i < MOST_LOOKS_BACK && frame > 0; i++, frame--)
        EACH (c, run->answerer->pins) {
            net_id candidates[] = {c->at.net, nets[c->at.net].floats};
            for (size_t n = 0; (c->pin & pins) && n < COUNT(candidates); n++)
                if (level_at(h, candidates[n], frame) != level_at(h, candidates[n], frame - 1))
                    return (struct pin_edge){c->pin, candidates[n], frame};
        }
    return (struct pin_edge){0};
}

static bool is_at(const struct history *h, struct pin_edge edge, int64_t time_ps)
{
    return edge.pin && h->times_ps.items[edge.frame] == time_ps;
}

/* One end of an interval is always an edge of the strobe. The other may be another pin's. */
static void find_edges(const struct past_run *run, struct story *s)
{
    const struct finding *f = s->finding;
    unsigned pins = pins_of(run, f);
    int64_t times_ps[] = {start_of(f), f->time_ps};
    bool has_other = false;
    for (int end = 0; end < 2; end++) {
        struct pin_edge other = has_other
                                    ? (struct pin_edge){0}
                                    : edge_of(run, s->history, pins & ~STROBES, times_ps[end]);
        bool is_other = is_at(s->history, other, times_ps[end]);
        s->edges[end] = is_other ? other : edge_of(run, s->history, pins & STROBES, times_ps[end]);
        has_other |= is_other;
    }
    if (f->rule == RULE_POWER_ON)
        s->edges[0] = (struct pin_edge){0};
}

/* A wait may be measured across bytes that the chip has ignored. The fault is then in front of the
 * first of them. */
static int64_t end_of_first_gap(const struct past_run *run, struct story *s)
{
    const struct finding *f = s->finding;
    const int64_t *times_ps = s->history->times_ps.items;
    if (f->rule != RULE_EXEC_TIME && f->rule != RULE_EXEC_MARGIN)
        return f->time_ps;
    for (struct pin_edge edge = s->edges[1];
         (edge.pin & (LCDSIM_E | LCDSIM_E2)) && times_ps[edge.frame] > start_of(f);
         edge = edge_of(run, s->history, edge.pin, times_ps[edge.frame] - 1))
        if (!level_at(s->history, edge.net, edge.frame))
            s->edges[1] = edge;
    return s->edges[1].pin ? times_ps[s->edges[1].frame] : f->time_ps;
}

/* A count that ends in the last pulse of E lengthens that pulse, unless its constant also places
 * the rise. */
static void mark_stretching(const struct past_run *run, const struct story *s,
                            const struct counted_wait *wait, const remedies *all)
{
    const int64_t *times_ps = s->history->times_ps.items;
    frame_id rise =
        edge_of(run, s->history, s->edges[1].pin, times_ps[s->edges[1].frame] - 1).frame;
    double steps_in_pulse = (double)(times_ps[s->edges[1].frame] - times_ps[rise]) / wait->step_ps;
    EACH (r, *all)
        r->stretches_pulses = !r->is_divider && wait->ended >= rise &&
                              (wait->began_before ||
                               (double)r->constant.value * r->constant.scale <= steps_in_pulse + 2);
}

static remedies explain_finding(const struct past_run *run, struct history *h, struct finding *f)
{
    struct story s = {f, .history = h};
    remedies all = {0};
    find_edges(run, &s);
    int64_t measured_ps = s.measured_ps = end_of_first_gap(run, &s) - start_of(f);
    bool is_too_short = f->is_measured && measured_ps > 0 && !rules[f->rule].is_maximum &&
                        !f->is_stray_pulse && s.edges[1].pin;
    bool is_serial = s.edges[1].pin == LCDSIM_SCL && rules[f->rule].group == GROUP_BYTES;
    counted_waits waits = is_too_short
                              ? waits_before(h, s.edges[1].net, history_frame_at(h, start_of(f)),
                                             s.edges[1].frame, is_serial)
                              : (counted_waits){0};
    int64_t before_ps = f->measured_ps - (f->time_ps - start_of(f)); /* what --powered-for adds */
    remedies for_other_supply = {0};
    remedies last_resorts = {0};
    for (size_t i = 0; i < MIN(waits.count, MOST_WAITS); i++) {
        remedies own =
            remedies_for(h, &waits.items[i], measured_ps, MAX(f->safe_ps, f->limit_ps) - before_ps);
        if (rules[f->rule].group == GROUP_BYTES && !is_serial)
            mark_stretching(run, &s, &waits.items[i], &own);
        if (!s.wait || (own.count && (!s.remedy || (s.remedy->stretches_pulses &&
                                                    !own.items->stretches_pulses)))) {
            s.wait = &waits.items[i];
            s.remedy = own.count ? own.items : NULL;
            for_other_supply =
                f->other_supply_ps > f->safe_ps
                    ? remedies_for(h, s.wait, measured_ps, f->other_supply_ps - before_ps)
                    : (remedies){0};
        }
        EACH (remedy, own)
            PUSH(*(remedy->stretches_pulses ? &last_resorts : &all), *remedy);
    }
    EACH (remedy, last_resorts)
        PUSH(all, *remedy);
    s.for_other_supply = for_other_supply.count ? for_other_supply.items : NULL;
    s.late_test = late_port_test(&s, &run->answerer->pins);
    f->explanation = explanation_of(&s);
    return all;
}

const remedies *explain_findings(const struct past_run *run, struct finding *findings, size_t count)
{
    remedies *all = NEW(remedies, count + 1);
    struct history *h = run->testbed->engine->shows_registers && !interrupted
                            ? history_for(run, findings, count)
                            : NULL;
    for (size_t i = 0; h && i < count; i++)
        if (pins_of(run, &findings[i]) &&
            (!h->is_full || findings[i].time_ps < h->times_ps.items[h->times_ps.count - 1]))
            all[i] = explain_finding(run, h, &findings[i]);
    return all;
}
