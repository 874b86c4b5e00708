#include "sim/report/session.h"

#include "c-model/library/steer.h"
#include "sim/report/findings.h"
#include "sim/report/remarks.h"

#include <stdlib.h>
#include <string.h>

static void drop_findings(struct session *s)
{
    s->since_ps = model_totals(s->lcd)->since_ps;
    s->finding_count = 0;
}

/* The model starts afresh when it finds that it has been listening to another device. */
static void drop_stale_findings(struct session *s)
{
    if (s->since_ps == model_totals(s->lcd)->since_ps)
        return;
    if (s->waves && s->finding_count)
        annotated_refocus(s->waves);
    drop_findings(s);
}

void session_forget(struct session *s)
{
    model_forget(s->lcd);
    drop_findings(s);
}

static void keep_finding(struct session *s, const struct lcdsim_event *event)
{
    drop_stale_findings(s);
    struct finding finding = finding_of(s->lcd, event);
    findings_keep(s->findings, &s->finding_count, COUNT(s->findings), KEPT_PER_RULE, &finding);
    if (s->waves && !model_settings(s->lcd)->waived[finding.rule])
        annotated_finding(s->waves, event, finding_importance(&finding));
}

static void on_event(void *context, const struct lcdsim_event *event)
{
    struct session *s = context;
    if (event->kind == LCDSIM_FINDING)
        keep_finding(s, event);
    if (event->kind == LCDSIM_TRANSFER && s->transfer_log)
        fprintf(s->transfer_log, "%14.6f ms  %s %s %02X  %s\n", (double)event->time_ps / 1e9,
                event->read ? "read " : "write", event->rs ? "RS=1" : "RS=0", event->byte,
                event->text);
    if (event->kind == LCDSIM_TRANSFER && s->screens)
        screens_look(s->screens, screen_again(&s->drawn, s->lcd, event->time_ps));
    if (event->kind != LCDSIM_FINDING && s->waves)
        annotated_traffic(s->waves, event);
    if (s->tap)
        s->tap(s->tap_context, event);
}

static void on_settled(void *context, int64_t time_ps)
{
    const struct session *s = context;
    if (s->waves)
        annotated_settled(s->waves, time_ps);
}

struct session *session_new(const struct settings *settings, char *error)
{
    struct settings complete = *settings;
    if (!settings_complete(&complete, error))
        return NULL;
    struct session *s = calloc(1, sizeof *s);
    struct lcdsim *lcd = s ? model_new(&complete) : NULL;
    if (!lcd) {
        free(s);
        fail(error, "out of memory");
        return NULL;
    }
    s->lcd = lcd;
    s->pins = "";
    lcdsim_listen(lcd, on_event, s);
    if (settings_assumption(&complete))
        add_note(&s->notes, "%s", settings_assumption(&complete));
    if (!complete.chip->bus[complete.supply])
        add_note(&s->notes, "The %s is not specified at 3.3 V, so its 5 V bus timing was used.",
                 complete.chip->name);
    return s;
}

/* The room for findings is large and mostly unused, so it is not copied whole. */
struct session *session_copy(const struct session *s)
{
    struct session *copy = malloc(sizeof *copy);
    struct lcdsim *lcd = copy ? model_copy(s->lcd) : NULL;
    if (!lcd) {
        free(copy);
        return NULL;
    }
    memset(copy, 0, offsetof(struct session, findings));
    memcpy(copy->findings, s->findings, s->finding_count * sizeof *s->findings);
    size_t rest = offsetof(struct session, finding_count);
    memcpy((char *)copy + rest, (const char *)s + rest, sizeof *s - rest);
    copy->lcd = lcd;
    copy->terms = s->terms;
    /* A PUSH has to leave the original's lists alone. */
    copy->notes.capacity = copy->closing.capacity = copy->expectations.capacity = 0;
    lcdsim_listen(lcd, on_event, copy);
    return copy;
}

void session_free(struct session *s)
{
    char unused[LCDSIM_TEXT_SIZE];
    if (!s)
        return;
    if (s->waves)
        annotated_close(s->waves, unused);
    lcdsim_free(s->lcd);
    free(s->screens);
    free(s);
}

bool session_dump(struct session *s, const char *vcd_path, int db_width, char *error)
{
    s->waves = annotated_open(vcd_path, s->lcd, db_width, s->waves_guard, error);
    model_watch_timestamps(s->lcd, on_settled);
    return s->waves;
}

bool session_row_differs(const struct session *s, int row, char shown[LCDSIM_TEXT_SIZE])
{
    const char *wanted = s->expected[row - 1];
    return lcdsim_row(s->lcd, row, shown) && wanted && !row_shows(shown, wanted);
}

int session_failed_expects(const struct session *s)
{
    int count = 0;
    EACH (expectation, s->expectations)
        count += expectation->outcome == EXPECT_FAILED;
    return count;
}

/* A strict pass must not owe anything to a sample period that nobody has stated. */
static bool rests_on_a_guess(struct session *s)
{
    const struct settings *settings = model_settings(s->lcd);
    for (enum rule_id rule = 0; s->sample_is_guessed && settings->strict && rule < RULE_COUNT;
         rule++) {
        const struct tally *t = model_tally(s->lcd, rule);
        if (!t->unresolved || !t->measured || settings->waived[rule] ||
            rule_slack_ps(rule, t->worst_ps, t->limit_ps) >= 0)
            continue;
        s->why_unchecked = textf(
            "%s measures %s against a limit of %s, which passes only if one sample is %s, and "
            "that is a guess; with --strict, state it with --sample-period",
            rules[rule].name, time_text(t->worst_ps).s, time_text(t->limit_ps).s,
            time_text(settings->doubt_ps).s);
        return true;
    }
    return false;
}

/* A script that was cut short can fail, but not pass. */
static void judge_cut_script(struct session *s)
{
    const char *cause =
        textf("%s: the simulation stopped before this step was done", place_text(s->unplayed));
    if (s->verdict == LCDSIM_PASS) {
        s->verdict = LCDSIM_UNCHECKED;
        s->why_unchecked = cause;
    } else {
        add_note(&s->notes, "%s.", cause)->level = DIAGNOSTIC_WARNING;
    }
}

bool session_finish(struct session *s, char *error)
{
    s->verdict = lcdsim_finish(s->lcd);
    if (s->screens)
        screens_finish(s->screens);
    /* Reads alone prove nothing. An error in them stands, unless a design was run to see its text.
     */
    bool stands = model_knows_why_silent(s->lcd) ||
                  (lcdsim_errors(s->lcd) && !model_settings(s->lcd)->expects_text);
    if (!model_totals(s->lcd)->writes && !stands)
        s->verdict = LCDSIM_UNCHECKED;
    drop_stale_findings(s);
    findings_sort(s->findings, s->finding_count, model_settings(s->lcd));
    if (s->verdict == LCDSIM_UNCHECKED)
        s->why_unchecked = remark_why_unchecked(s->lcd);
    else if (!s->benches)
        remark_on_run(s);

    char shown[LCDSIM_TEXT_SIZE];
    for (int row = 1; row <= MAX_ROWS; row++)
        if (s->verdict == LCDSIM_PASS && session_row_differs(s, row, shown))
            s->verdict = LCDSIM_FAIL;
    if (s->verdict == LCDSIM_PASS && session_failed_expects(s))
        s->verdict = LCDSIM_FAIL;
    if (s->unplayed.file)
        judge_cut_script(s);
    if (s->verdict == LCDSIM_PASS && rests_on_a_guess(s))
        s->verdict = LCDSIM_UNCHECKED;

    struct annotated *waves = s->waves;
    s->waves = NULL;
    return !waves || annotated_close(waves, error);
}

const struct finding *session_first_reason(const struct session *s)
{
    const struct finding *warning = NULL;
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++) {
        if (model_fails_on(s->lcd, f->rule))
            return f;
        if (!warning && !model_settings(s->lcd)->waived[f->rule])
            warning = f;
    }
    return warning;
}

const char *verdict_name(enum lcdsim_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "unchecked"};
    return names[verdict];
}
