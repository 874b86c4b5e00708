#include "sim/report/junit.h"

#include "sim/base/escape.h"
#include "sim/report/excerpt.h"
#include "sim/report/expectations.h"
#include "sim/report/faults.h"
#include "sim/report/outcome.h"
#include "sim/report/report.h"

#include <inttypes.h>
#include <string.h>

void junit_begin(FILE *out)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", out);
}

void junit_end(FILE *out)
{
    fputs("</testsuites>\n", out);
}

static void element(FILE *out, const char *before, const char *text, const char *after)
{
    fputs(before, out);
    write_xml_text(out, text);
    fputs(after, out);
}

static void begin_suite(FILE *out, const char *name, const size_t totals[OUTCOME_COUNT])
{
    size_t count = 0;
    for (enum outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        count += totals[outcome];
    element(out, " <testsuite name=\"", name, "\"");
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"", count, totals[OUTCOME_FAILED],
            totals[OUTCOME_ERROR]);
    if (totals[OUTCOME_SKIPPED])
        fprintf(out, " skipped=\"%zu\"", totals[OUTCOME_SKIPPED]);
    fputs(">\n", out);
}

/* A line for each place: "top.v:12:5: e <= 0;" */
static const char *source_text(const marks *source)
{
    strings lines = {0};
    EACH (mark, *source)
        strings_add_once(
            &lines, textf("%s: %s", place_with_column(mark->place), excerpt_text(mark->place)));
    return strings_joined(&lines, "\n");
}

static void write_case(FILE *out, const struct junit_case *c)
{
    static const char *const tags[OUTCOME_COUNT] = {NULL, "failure", "error", "skipped"};
    const char *source = c->details ? c->details : source_text(&c->source);
    element(out, "  <testcase classname=\"", c->group, "\"");
    element(out, " name=\"", c->name, "\"");
    if (c->source.count && c->source.items[0].place.file) {
        element(out, " file=\"", c->source.items[0].place.file, "\"");
        fprintf(out, " line=\"%u\"", c->source.items[0].place.line);
    }
    fputc('>', out);
    if (c->outcome != OUTCOME_PASSED) {
        fprintf(out, "<%s", tags[c->outcome]);
        element(out, " message=\"", c->message, *source ? "\">" : "\"/>");
        if (*source)
            element(out, "", source, phrase("</%s>", tags[c->outcome]).s);
    } else if (*c->message) {
        element(out, "<system-out>", textf("%s%s%s", c->message, *source ? "\n" : "", source),
                "</system-out>");
    }
    fputs("</testcase>\n", out);
}

void junit_suite(FILE *out, const char *name, const struct junit_case *cases, size_t count)
{
    size_t totals[OUTCOME_COUNT] = {0};
    for (size_t i = 0; i < count; i++)
        totals[cases[i].outcome]++;
    begin_suite(out, name, totals);
    for (size_t i = 0; i < count; i++)
        write_case(out, &cases[i]);
    fputs(" </testsuite>\n", out);
}

static enum outcome outcome_of(const struct outcome_of_bench *o)
{
    return *o->skipped ? OUTCOME_SKIPPED : o->has_failed ? OUTCOME_FAILED : OUTCOME_PASSED;
}

static void write_benches(FILE *out, const struct session *s)
{
    VECTOR(struct junit_case) cases = {0};
    EACH_BENCH (o, s->benches)
        PUSH(cases,
             (struct junit_case){
                 "lcdsim.bench", textf("%s%s", o->name.s, o->is_slow ? ".slowest" : ""),
                 outcome_of(o), outcome_message(o, s->terms),
                 .source = o->reason < 0 ? (marks){0} : finding_marks(&o->findings[o->reason])});
    junit_suite(out, "benches", cases.items, cases.count);
}

/* Its name has no line number, so that it outlasts an edit of the script. */
static struct junit_case case_of_expect(const struct session *s, const struct expectation *e,
                                        const char *group)
{
    static const enum outcome outcomes[] = {[EXPECT_MET] = OUTCOME_PASSED,
                                            [EXPECT_FAILED] = OUTCOME_FAILED,
                                            [EXPECT_NOT_REACHED] = OUTCOME_SKIPPED};
    int number = 1;
    for (const struct expectation *other = s->expectations.items; other < e; other++)
        number += other->row == e->row && strcmp(other->text, e->text) == 0;
    struct junit_case c = {
        group,
        textf("expect %d \"%s\"%s", e->row, e->text, number > 1 ? textf(" (%d)", number) : ""),
        outcomes[e->outcome], expectation_message(e),
        .details = e->outcome == EXPECT_FAILED ? screen_text(&e->screen) : ""};
    PUSH(c.source, (struct mark){e->place, NULL});
    return c;
}

static void write_session(FILE *out, const struct session *s)
{
    struct junit_case *cases =
        NEW(struct junit_case, RULE_COUNT + MAX_ROWS + s->expectations.count + 2);
    const char *group = textf("lcdsim.%s", model_settings(s->lcd)->chip->name);
    size_t count = 0;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        cases[count++] = (struct junit_case){
            group, rules[rule].name, model_fails_on(s->lcd, rule) ? OUTCOME_FAILED : OUTCOME_PASSED,
            .message = ""};
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++)
        if (!*cases[f->rule].message)
            cases[f->rule].message =
                textf("%" PRId64 " found%s; the first at %s: %s",
                      model_tally(s->lcd, f->rule)->violations,
                      model_settings(s->lcd)->waived[f->rule] ? " and waived" : "",
                      moment_text(f->time_ps).s, finding_message(f, s->terms));
    faults all = faults_of(s);
    EACH (fault, all) {
        marks source = finding_marks(fault->finding);
        EACH (mark, source)
            PUSH(cases[fault->finding->rule].source, *mark);
    }

    for (int row = 1; row <= MAX_ROWS; row++) {
        char shown[LCDSIM_TEXT_SIZE];
        if (!s->expected[row - 1])
            continue;
        bool differs = session_row_differs(s, row, shown);
        cases[count++] = (struct junit_case){
            group, textf("expect row %d", row), differs ? OUTCOME_FAILED : OUTCOME_PASSED,
            .message = textf("shows \"%s\", expected \"%s\"", shown, s->expected[row - 1])};
    }
    EACH (e, s->expectations)
        cases[count++] = case_of_expect(s, e, group);
    if (s->untried)
        cases[count++] =
            (struct junit_case){group, "untried inputs", OUTCOME_SKIPPED, .message = s->untried};
    if (s->why_unchecked)
        cases[count++] =
            (struct junit_case){group, "input", OUTCOME_ERROR, .message = s->why_unchecked};
    junit_suite(out, report_title(s->lcd).s, cases, count);
}

void report_junit(FILE *out, struct session *const *sessions, size_t count)
{
    junit_begin(out);
    if (sessions[0]->benches)
        write_benches(out, sessions[0]);
    for (size_t i = 0; i < count; i++)
        if (!sessions[i]->is_for_information)
            write_session(out, sessions[i]);
    junit_end(out);
}

void report_junit_error(FILE *out, const struct diagnostic *error)
{
    struct junit_case only = {"lcdsim", "input", OUTCOME_ERROR, .message = diagnostic_text(error)};
    junit_begin(out);
    junit_suite(out, "lcdsim", &only, 1);
    junit_end(out);
}
