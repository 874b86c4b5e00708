#include "sim/base/escape.h"
#include "sim/report/excerpt.h"
#include "sim/report/expectations.h"
#include "sim/report/faults.h"
#include "sim/report/outcome.h"
#include "sim/report/report.h"

#include <jansson.h>
#include <math.h>

enum { FORMAT_VERSION = 1 };

static json_t *text(const char *raw)
{
    char *copy = textf("%s", raw);
    repair_utf8(copy);
    return json_string(copy);
}

static json_t *nanoseconds(bool known, int64_t time_ps)
{
    if (!known)
        return json_null();
    return time_ps % 1000 ? json_real((double)time_ps / 1000) : json_integer(time_ps / 1000);
}

static json_t *bytes(const uint8_t *values, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_integer(values[i]));
    return array;
}

static json_t *rows_of(struct screen screen)
{
    json_t *rows = json_array();
    for (int row = 0; row < screen.row_count; row++)
        json_array_append_new(rows, text(screen.rows[row]));
    return rows;
}

static json_t *screens(const struct screens *list)
{
    json_t *all = json_array();
    for (const struct screen *s = list->all; s < list->all + list->count; s++)
        json_array_append_new(all, json_pack("{so so}", "time_ns", nanoseconds(true, s->time_ps),
                                             "screen", rows_of(*s)));
    return all;
}

static json_t *tallies(const struct lcdsim *lcd)
{
    json_t *all = json_object();
    struct lcdsim_rule r;
    for (int i = 0; lcdsim_rule_at(lcd, i, &r); i++)
        json_object_set_new(
            all, r.name,
            json_pack("{ss sb sI sI sI so so}", "severity", severity_name(r.severity), "waived",
                      r.waived, "checked", (json_int_t)r.checked, "violations",
                      (json_int_t)r.violations, "unresolved", (json_int_t)r.unresolved, "limit_ns",
                      nanoseconds(r.limit_ps != LCDSIM_NEVER, r.limit_ps), "worst_ns",
                      nanoseconds(r.worst_ps != LCDSIM_NEVER, r.worst_ps)));
    return all;
}

static json_t *source_of(const struct finding *f)
{
    json_t *all = json_array();
    marks source = finding_marks(f);
    EACH (mark, source)
        if (mark->place.file)
            json_array_append_new(all, json_pack("{so sI sI so}", "file", text(mark->place.file),
                                                 "line", (json_int_t)mark->place.line, "column",
                                                 (json_int_t)mark->place.column, "text",
                                                 text(excerpt_text(mark->place))));
    return all;
}

static json_t *findings(const struct finding *list, size_t count, const struct design_terms *terms)
{
    json_t *all = json_array();
    for (const struct finding *f = list; f < list + count; f++)
        json_array_append_new(all,
                              json_pack("{ss so so sI ss so so* so*}", "rule", rules[f->rule].name,
                                        "time_ns", nanoseconds(true, f->time_ps), "message",
                                        text(finding_message(f, terms)), "count",
                                        (json_int_t)f->count, "effect", finding_effect(f), "source",
                                        source_of(f), "bench", f->bench ? text(f->bench) : NULL,
                                        "script", f->script ? text(f->script) : NULL));
    return all;
}

static json_t *benches(const struct bench_list *list, const struct design_terms *terms)
{
    json_t *all = json_array();
    EACH_BENCH (o, list) {

        json_t *oscillators = json_array();

        if (!*o->skipped)
            json_array_append_new(oscillators, json_integer(o->fosc_hz));
        if (!*o->skipped && o->covers_hz)
            json_array_append_new(oscillators, json_integer(o->covers_hz));
        json_array_append_new(
            all, json_pack("{so ss so so sI so so*}", "name", text(o->name.s), "verdict",
                           outcome_word(o), "message", text(outcome_message(o, terms)), "fosc_hz",
                           oscillators, "transfers", (json_int_t)o->counts.totals.transfers,
                           "findings", findings(o->findings, o->finding_count, terms), "waves",
                           *o->waves ? text(o->waves) : NULL));
    }
    return all;
}

static json_t *waits(const struct lcdsim *lcd)
{
    json_t *all = json_array();
    for (int index = 0; index < OP_COUNT; index++) {
        struct wait_row row = wait_row_at(lcd, index);
        const struct wait *w = &row.wait;
        if (w->count)
            json_array_append_new(all,
                                  json_pack("{ss sb sI so so so}", "after", row.after, "polled",
                                            row.is_polled, "checked", (json_int_t)w->count,
                                            "worst_ns", nanoseconds(true, w->gap_ps), "limit_ns",
                                            nanoseconds(true, w->needed_ps), "margin_ns",
                                            nanoseconds(w->safe_ps, w->safe_ps)));
    }
    return all;
}

static json_t *expectations(const struct session *s)
{
    json_t *all = json_array();
    char shown[LCDSIM_TEXT_SIZE];
    for (int row = 1; row <= MAX_ROWS; row++)
        if (s->expected[row - 1])
            json_array_append_new(all, json_pack("{si so sb}", "row", row, "text",
                                                 text(s->expected[row - 1]), "met",
                                                 !session_row_differs(s, row, shown)));
    EACH (e, s->expectations)
        json_array_append_new(all, json_pack("{si so sb}", "row", e->row, "text", text(e->text),
                                             "met", e->outcome == EXPECT_MET));
    return all;
}

static json_t *supply(const struct lcdsim *lcd)
{
    return model_settings(lcd)->supply == SUPPLY_5V ? json_integer(5) : json_real(3.3);
}

static json_t *survey(struct session *const *sessions, size_t count)
{
    json_t *all = json_array();
    for (size_t i = 0; i < count; i++) {
        const struct session *s = sessions[i];
        json_array_append_new(
            all, json_pack("{ss so ss sb sb so}", "chip", model_settings(s->lcd)->chip->name, "vcc",
                           supply(s->lcd), "verdict", verdict_name(s->verdict), "counts",
                           !s->is_for_information, "assumed",
                           settings_assumption(model_settings(s->lcd)) != NULL, "findings",
                           findings(s->findings, s->finding_count, s->terms)));
    }
    return all;
}

static json_t *hertz(double period_ps)
{
    double hz = 1e12 / period_ps;
    return fabs(hz - round(hz)) < 1e-3 ? json_integer(llround(hz)) : json_real(hz);
}

static json_t *texts(const strings *list)
{
    json_t *all = json_array();
    EACH (item, *list)
        json_array_append_new(all, text(*item));
    return all;
}

/* A key is left out if the command ended before that choice was made. */
static json_t *choices_of(const struct choices *c)
{
    json_t *all = json_pack("{so}", "top", text(c->top));
    json_t *clocks = json_array();
    json_t *resets = json_array();
    EACH (clock, c->clocks)
        json_array_append_new(clocks, json_pack("{so so ss}", "name", text(clock->name), "hz",
                                                hertz(clock->period_ps), "from",
                                                evidence_name(clock->evidence)));
    EACH (reset, c->resets.all)
        json_array_append_new(resets, json_pack("{so ss ss}", "name", text(reset->name), "active",
                                                reset->is_active_low ? "low" : "high", "from",
                                                evidence_name(reset->evidence)));
    if (c->route.simulator)
        json_object_set_new(all, "route", json_string(c->route.is_netlist ? "netlist" : "source"));
    if (c->clocks.count)
        json_object_set(all, "clocks", clocks);
    if (c->resets.is_chosen)
        json_object_set(all, "resets", resets);
    if (c->stop != STOP_NONE)
        json_object_set_new(all, "stop",
                            json_pack("{ss so}", "reason", stop_name(c->stop), "time_ns",
                                      nanoseconds(true, c->stop_ps)));
    if (c->route.is_netlist || c->route.is_overruled)
        json_object_set_new(all, "confirmed_ns", nanoseconds(true, c->confirmed_ps));
    if (c->knows_untried)
        json_object_set_new(all, "untried", texts(&c->untried));
    json_decref(clocks);
    json_decref(resets);
    return all;
}

static bool dump(FILE *out, json_t *root, const struct choices *choices)
{
    bool built = root;
    if (built && choices->top)
        json_object_set_new(root, "choices", choices_of(choices));
    if (built)
        json_dumpf(root, out, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
    json_decref(root);
    fputc('\n', out);
    return built;
}

bool report_json(FILE *out, struct session *const *sessions, size_t count,
                 enum lcdsim_verdict verdict, const struct choices *choices)
{
    const struct session *s = sessions[0];
    const struct lcdsim *lcd = s->lcd;
    json_t *notes = json_array();
    EACH (note, s->notes)
        json_array_append_new(notes, text(diagnostic_text(note)));
    EACH (e, s->expectations)
        if (e->outcome == EXPECT_FAILED)
            json_array_append_new(
                notes, text(textf("%s: %s", place_text(e->place), expectation_message(e))));
    if (margins_summary(s))
        json_array_append_new(notes, text(margins_summary(s)));
    EACH (sentence, s->closing)
        json_array_append_new(notes, text(*sentence));

    json_t *root = json_pack(
        "{si ss ss so sI so so so so so so so so so}", "format", FORMAT_VERSION, "verdict",
        verdict_name(verdict), "chip", model_settings(lcd)->chip->name, "vcc", supply(lcd),
        "transfers", (json_int_t)model_totals(lcd)->transfers, "pins", text(s->pins), "notes",
        notes, "screen", rows_of(screen_of(lcd, model_now_ps(lcd))), "ddram",
        bytes(model_controller(lcd, 0)->ram[RAM_DD], RAM_SIZE), "cgram",
        bytes(model_controller(lcd, 0)->ram[RAM_CG], CGRAM_SIZE), "slowest_fosc_hz",
        model_totals(lcd)->slowest_fosc_hz ? json_integer(model_totals(lcd)->slowest_fosc_hz)
                                           : json_null(),
        "rules", tallies(lcd), "findings", findings(s->findings, s->finding_count, s->terms),
        "expect", expectations(s));
    if (model_settings(lcd)->glass->controllers > 1)
        json_object_set_new(root, "ddram2", bytes(model_controller(lcd, 1)->ram[RAM_DD], RAM_SIZE));
    if (s->screens)
        json_object_set_new(root, "screens", screens(s->screens));
    if (s->benches) {
        json_object_set_new(root, "benches", benches(s->benches, s->terms));
        json_object_set_new(root, "waits", waits(lcd));
    }
    if (count > 1)
        json_object_set_new(root, "chips", survey(sessions, count));
    return dump(out, root, choices);
}

bool report_json_error(FILE *out, const struct diagnostic *error, const struct choices *choices)
{
    return dump(out,
                json_pack("{si ss so}", "format", FORMAT_VERSION, "verdict",
                          verdict_name(LCDSIM_UNCHECKED), "error", text(diagnostic_text(error))),
                choices);
}
