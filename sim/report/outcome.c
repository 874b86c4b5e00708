#include "sim/report/outcome.h"

#include "c-model/library/steer.h"
#include "sim/report/findings.h"

static void add_tally(struct tally *sum, const struct tally *t, enum rule_id rule)
{
    if (!sum->measured || (t->measured && rule_slack_ps(rule, t->worst_ps, t->limit_ps) <
                                              rule_slack_ps(rule, sum->worst_ps, sum->limit_ps))) {
        sum->measured = t->measured;
        sum->worst_ps = t->worst_ps;
        sum->limit_ps = t->limit_ps;
    }
    sum->checked += t->checked;
    sum->violations += t->violations;
    sum->unresolved += t->unresolved;
}

static void add_totals(struct totals *sum, const struct totals *t, bool with_waits)
{
    sum->transfers += t->transfers;
    sum->writes += t->writes;
    sum->judged_transfers += t->judged_transfers;
    sum->characters += t->characters;
    sum->slowest_fosc_hz = MAX(sum->slowest_fosc_hz, t->slowest_fosc_hz);
    for (enum op op = 0; with_waits && op < OP_COUNT; op++)
        for (enum wait_kind kind = 0; kind < WAIT_KINDS; kind++)
            wait_add(&sum->waits[op][kind], t->waits[op][kind]);
}

void outcome_add(struct outcome_of_bench *o, struct session *s, const bool muted[RULE_COUNT])
{
    add_totals(&o->counts.totals, model_totals(s->lcd), true);
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        add_tally(&o->counts.tallies[rule],
                  muted[rule] ? &(struct tally){.limit_ps = model_tally(s->lcd, rule)->limit_ps}
                              : model_tally(s->lcd, rule),
                  rule);
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++)
        if (!muted[f->rule])
            findings_keep(o->findings, &o->finding_count, KEPT_PER_BENCH, KEPT_PER_BENCH_AND_RULE,
                          f);
}

void outcome_conclude(struct outcome_of_bench *o, const struct settings *settings)
{
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (!settings->waived[rule])
            *(rules[rule].severity == LCDSIM_ERROR ? &o->errors : &o->warnings) +=
                o->counts.tallies[rule].violations;
    bool has_begun = o->began_ps || !*o->skipped;
    o->has_failed = has_begun && (o->errors || (settings->strict && o->warnings));
    if (o->has_failed)
        *o->skipped = '\0';
    if (*o->skipped) {
        o->counts = (struct counts){0};
        o->errors = o->warnings = 0;
        o->finding_count = 0;
    }
    findings_sort(o->findings, o->finding_count, settings);
    o->reason = -1;
    for (int i = (int)o->finding_count; i--;) {
        enum rule_id rule = o->findings[i].rule;
        if (!settings->waived[rule] && (rules[rule].severity == LCDSIM_ERROR || !o->errors))
            o->reason = i;
    }
}

const char *outcome_word(const struct outcome_of_bench *o)
{
    return *o->skipped ? "skipped" : verdict_name(o->has_failed ? LCDSIM_FAIL : LCDSIM_PASS);
}

struct phrase outcome_oscillators(const struct outcome_of_bench *o)
{
    if (!o->covers_hz)
        return frequency_text(o->fosc_hz);
    return phrase("%g, %s", (double)o->fosc_hz / 1000, frequency_text(o->covers_hz).s);
}

const char *outcome_message(const struct outcome_of_bench *o, const struct design_terms *terms)
{
    if (o->reason < 0)
        return o->skipped;
    const struct finding *f = &o->findings[o->reason];
    return textf("%s %s: %s", moment_text(f->time_ps).s, rules[f->rule].name,
                 finding_message(f, terms));
}

struct wait_row wait_row_at(const struct lcdsim *lcd, int index)
{
    enum op op = (enum op)(index <= OP_CLEAR ? OP_CLEAR - index : index);
    const struct wait *waits = model_totals(lcd)->waits[op];
    bool is_polled = !waits[WAIT_BLIND].count;
    return (struct wait_row){instructions[op].name, is_polled,
                             waits[is_polled ? WAIT_POLLED : WAIT_BLIND]};
}

static void add_finding(struct session *s, const struct finding *f, const char *bench)
{
    struct finding named = *f;
    named.bench = bench;
    findings_keep(s->findings, &s->finding_count, COUNT(s->findings), KEPT_PER_RULE, &named);
}

void outcome_sum(struct session *s, const struct bench_list *benches)
{
    struct counts sum = {0};
    session_forget(s);
    EACH_BENCH (o, benches) {
        if (*o->skipped)
            continue;
        add_totals(&sum.totals, &o->counts.totals, !o->has_other_waits && !o->is_slow);
        for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
            add_tally(&sum.tallies[rule], &o->counts.tallies[rule], rule);
        for (size_t i = 0; i < o->finding_count; i++)
            add_finding(s, &o->findings[i], o->name.s);
    }
    model_set_counts(s->lcd, sum.tallies, &sum.totals);
    s->benches = benches;
}
