#include "sim/explain/explain.h"

#include "c-model/base/units.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

struct writer {
    const struct story *story;
    struct history *h;
    struct explanation *out;
};

static void add_mark(struct writer *w, struct passage passage, const char *label)
{
    if (passage.source)
        PUSH(w->out->marks, (struct mark){passage_place(passage), label});
}

static bool overlaps(struct passage a, struct passage b)
{
    return a.source && a.source == b.source && a.tokens.from < b.tokens.to &&
           b.tokens.from < a.tokens.to;
}

/* ---- The edges ---- */

static const char *edge_text(struct history *h, struct pin_edge edge)
{
    static const struct {
        unsigned pins;
        const char *name;
    } names[] = {{LCDSIM_E | LCDSIM_E2, "E"}, {LCDSIM_SCL, "SCL"}, {LCDSIM_RS, "RS"},
                 {LCDSIM_RW, "R/W"},          {LCDSIM_SDA, "SDA"}, {LCDSIM_CSB, "CSB"}};
    size_t i = 0;
    while (i < COUNT(names) && !(names[i].pins & edge.pin))
        i++;
    return textf("%s %s", i < COUNT(names) ? names[i].name : "DB",
                 i > 1                               ? "changes"
                 : level_at(h, edge.net, edge.frame) ? "rises"
                                                     : "falls");
}

/* The one input of a gate or a selecting cell whose change has passed through it; or 0. */
static net_id changed_input(struct history *h, net_id net, frame_id frame)
{
    const struct net *n = &h->testbed->cone->netlist->nets.items[net];
    net_id candidates[2] = {0};
    if (n->driver->kind == CELL_LATCH)
        candidates[0] = n->driver->in[IN_D].bits[n->offset];
    else if (!passed_net(h, net, frame, candidates) && n->driver->operation &&
             (n->driver->kind == CELL_BITWISE || n->driver->in[IN_A].width == 1))
        for (int input = IN_A; input <= IN_B; input++)
            candidates[input] = cell_operand(n->driver, input, n->offset);
    for (size_t i = 0; i < COUNT(candidates); i++)
        if (level_at(h, candidates[i], frame) != level_at(h, candidates[i], frame - 1))
            return candidates[i];
    return 0;
}

/* The innermost statement counts, since outer modules often only pass a pin on. But a pin that is
 * a bit of a counter is made where that bit is picked. */
static struct passage statement_of(struct history *h, struct pin_edge edge)
{
    const struct netlist *netlist = h->testbed->cone->netlist;
    struct passage found = {0};
    for (net_id net = edge.net; edge.pin && driver_of(netlist, net);
         net = changed_input(h, net, edge.frame)) {
        const struct cell *cell = driver_of(netlist, net);
        bool is_wide =
            cell->kind == CELL_REGISTER && cell->out.width > 1 && !(edge.pin & LCDSIM_DB);
        struct passage own =
            (is_wide && found.source) || (!cell->name && !names_of_net(netlist, net).count)
                ? found
                : executed_assignment(h, net, edge.frame).whole;
        found = own.source ? own : found;
    }
    return found;
}

static void mark_edges(struct writer *w)
{
    const struct pin_edge *edges = w->story->edges;
    struct passage statements[] = {statement_of(w->h, edges[0]), statement_of(w->h, edges[1])};
    const char *texts[] = {edge_text(w->h, edges[0]), edge_text(w->h, edges[1])};
    bool is_at_once = edges[0].pin && edges[1].pin && edges[0].frame == edges[1].frame;
    if (overlaps(statements[0], statements[1])) {
        add_mark(w, statements[0],
                 strcmp(texts[0], texts[1]) == 0
                     ? textf("%s here, both times", texts[0])
                     : textf("%s and %s here", texts[0],
                             texts[1] +
                                 (edges[0].pin == edges[1].pin ? strcspn(texts[1], " ") + 1 : 0)));
    } else {
        add_mark(w, statements[0], textf("%s here", texts[0]));
        add_mark(w, statements[1],
                 textf("%s here%s", texts[1],
                       is_at_once && statements[0].source ? ", in the same clock" : ""));
    }
    if (is_at_once)
        PUSH(w->out->notes,
             "The manual shows how to keep them apart, under \"Setup and hold\" in rules.md.");
}

/* ---- The wait ---- */

static const char *counter_name(const struct writer *w)
{
    strings names =
        names_of_net(w->h->testbed->cone->netlist, w->story->wait->counter->out.bits[0]);
    return names.count ? names.items[0] : "the counter";
}

static const char *length_text(const struct writer *w, double time_ps)
{
    const struct input *clock = &w->h->testbed->main_clock;
    long long clocks = llround(time_ps / (double)clock->period_ps);
    return textf("%lld clock%s of %s", clocks, clocks == 1 ? "" : "s", clock->name);
}

static const char *wait_label(const struct writer *w)
{
    const struct counted_wait *wait = w->story->wait;
    const struct finding *f = w->story->finding;
    double count =
        (double)value_at(w->h, wait->counter->out, wait->counts_down ? wait->loaded : wait->ended);
    if (!wait->test)
        return textf("changes every %s, and sets the pace",
                     length_text(w, ldexp(wait->step_ps, wait->bit)));
    if (wait->is_divider)
        return textf("comes every %s, and sets the pace",
                     length_text(w, (count + 1) * wait->step_ps));
    return textf("ends the %s after %s",
                 f->rule == RULE_E_WIDTH || f->rule == RULE_READ_WIDTH ? "pulse" : "wait",
                 length_text(w, (double)w->story->measured_ps));
}

static const char *number_text(const struct remedy *r)
{
    const struct edit *edit = r->edits.items;
    struct token last = token_at(&r->number.source->tokens, r->number.tokens.to - 1);
    return textf("%s%.*s", edit->text, (int)(last.text + last.length - edit->to), edit->to);
}

static const char *help_text(const struct writer *w)
{
    const struct story *s = w->story;
    const struct remedy *r = s->remedy;
    const struct remedy *other = s->for_other_supply;
    const char *room = r->widened.count ? strings_listed(&r->widened) : NULL;
    if (r->only_widens)
        return textf("Give %s at least %d bits.", room ? room : counter_name(w),
                     bits_needed((uint64_t)term_value(r->constant.term, NULL, 0)));
    return textf("Change %s to %s%s%s%s.",
                 tokens_text(&r->number.source->tokens, r->number.tokens.from, r->number.tokens.to),
                 number_text(r),
                 r->shifted
                     ? textf(", %sraise the %d later count%s of %s by as much", room ? "" : "and ",
                             r->shifted, r->shifted == 1 ? "" : "s", counter_name(w))
                     : "",
                 room ? textf(", and make %s large enough for it", room) : "",
                 other && overlaps(other->number, r->number)
                     ? textf("; %s also suits 3.3 V", number_text(other))
                     : "");
}

static void mark_wait(struct writer *w)
{
    const struct remedy *r = w->story->remedy;
    if (w->story->finding->waits_with_e_high || (r && r->stretches_pulses))
        r = NULL; /* the rule's own advice is better */

    const struct term *term = r ? r->constant.term : NULL;
    struct passage end = end_of_wait(w->h, w->story->wait);
    struct passage use = term ? (struct passage){term->source, term->tokens} : end;
    bool is_apart = r && !overlaps(r->number, end) && !overlaps(r->number, use);
    const char *cut = term && is_cut(&r->constant)
                          ? textf("is cut to %d bits, which leaves %" PRIu64, r->constant.width,
                                  r->constant.value)
                          : NULL;
    if (cut)
        add_mark(w, use, textf("%.0f %s", term_value(term, NULL, 0), cut));
    if (is_apart)
        add_mark(w, r->number, r->name ? textf("%s sets the time", r->name) : "sets the time");
    if (!cut && !overlaps(use, end))
        add_mark(w, use, is_apart ? "it is taken from here" : "sets the time");
    add_mark(w, end, wait_label(w));
    if (r)
        w->out->help = help_text(w);
}

static void mark_late_test(struct writer *w)
{
    struct counted_wait test = *w->story->wait;
    test.test = w->story->late_test;
    test.limit_input = IN_B;
    add_mark(w, end_of_wait(w->h, &test),
             "chooses the wait by the host's port, which has changed since the handshake");
    add_mark(w, end_of_wait(w->h, w->story->wait), wait_label(w));
    w->out->help = "Store the byte at the handshake, and choose the wait by the stored byte.";
}

const struct explanation *explanation_of(const struct story *story)
{
    struct writer w = {story, story->history, NEW(struct explanation, 1)};
    if (story->late_test)
        mark_late_test(&w);
    else if (story->wait)
        mark_wait(&w);
    mark_edges(&w);
    return w.out->marks.count ? w.out : NULL;
}
