#include "sim/base/escape.h"
#include "sim/report/bench_tables.h"
#include "sim/report/paint.h"
#include "sim/report/report.h"

#include <inttypes.h>
#include <string.h>

enum { SHOWN_PER_RULE = 2 };

struct phrase report_title(const struct lcdsim *lcd)
{
    return phrase("%s at %s V", model_settings(lcd)->chip->name,
                  supply_names[model_settings(lcd)->supply]);
}

/* The width on a terminal, from UTF-8's lead bytes. Among the ROMs' characters, the kanji (E4, E5),
 * the emoji (F0) and the media symbols (E2 8F) take two columns; the combining bar (CC) takes none.
 */
static int text_width(const char *text)
{
    int width = 0;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        bool wide = c[0] == 0xE4 || c[0] == 0xE5 || c[0] == 0xF0 ||
                    (c[0] == 0xE2 && c[1] == 0x8F && c[2] != 0xB8);
        width += (c[0] & 0xC0) == 0x80 || c[0] == 0xCC ? 0 : 1 + wide;
    }
    return width;
}

static void print_border(FILE *out, const char *left, int width, const char *right)
{
    fprintf(out, "  %s", left);
    while (width--)
        fputs("─", out);
    fprintf(out, "%s\n", right);
}

static void print_rows(FILE *out, const struct screen *screen)
{
    int width = 0;
    for (int row = 0; row < screen->row_count; row++)
        width = MAX(width, text_width(screen->rows[row]));
    print_border(out, "┌", width, "┐");
    for (int row = 0; row < screen->row_count; row++) {
        char text[2 * LCDSIM_TEXT_SIZE];
        snprintf(text, sizeof text, "%s%*s", screen->rows[row],
                 width - text_width(screen->rows[row]), "");
        fputs("  │", out);
        paint(out, BACKLIT, text);
        fputs("│\n", out);
    }
    print_border(out, "└", width, "┘");
}

static void print_screen(FILE *out, const struct session *s)
{
    for (size_t i = 0; s->screens && i < s->screens->count; i++) {
        fprintf(out, "  At %s:\n", moment_text(s->screens->all[i].time_ps).s);
        print_rows(out, &s->screens->all[i]);
    }
    if (s->screens)
        fputs("  At the end:\n", out);
    struct screen last = screen_of(s->lcd, model_now_ps(s->lcd));
    print_rows(out, &last);
}

static void print_finding(FILE *out, const struct session *s, const struct finding *f,
                          const char *tail)
{
    const struct rule *rule = &rules[f->rule];
    const char *text =
        textf("%s%s%s %s: %s%s", f->bench ? f->bench : "", f->bench ? " at " : "",
              moment_text(f->time_ps).s, rule->name, finding_message(f, s->terms), tail);
    if (model_settings(s->lcd)->waived[f->rule])
        paragraph(out, DIM, "waived", text);
    else
        paragraph(out, rule->severity == LCDSIM_ERROR ? RED : YELLOW, severity_name(rule->severity),
                  text);
}

void report_finding(FILE *out, const struct session *session, const struct finding *finding)
{
    print_finding(out, session, finding, "");
}

static void print_notes(FILE *out, const diagnostics *notes)
{
    EACH (note, *notes) {
        struct diagnostic shown = *note;
        shown.cause = note->brief ? note->brief : note->cause;
        paragraph(out, DIM, "note", diagnostic_text(&shown));
    }
}

void report_error(FILE *out, const struct diagnostic *error, const diagnostics *notes)
{
    fprintf(out, "lcdsim: %s\n", printable(diagnostic_headline(error)));
    if (error->tool_output)
        write_printable_lines(out, error->tool_output, strlen(error->tool_output));
    EACH (note, error->notes)
        paragraph(out, DIM, "note", *note);
    if (error->help)
        paragraph(out, GREEN, "help", error->help);
    print_notes(out, notes);
}

/* Each rule once, at its first finding. Waits differ in kind, so they get a second example. */
static void print_findings(FILE *out, const struct session *s)
{
    unsigned shown[RULE_COUNT] = {0};
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++) {
        int64_t total = model_tally(s->lcd, f->rule)->violations;
        unsigned most = f->rule == RULE_EXEC_TIME ? MIN(SHOWN_PER_RULE, s->kept_count[f->rule]) : 1;
        if (++shown[f->rule] > most)
            continue;
        bool more = shown[f->rule] == most && total > most;
        print_finding(out, s, f, more ? phrase(" (%" PRId64 " times in all)", total).s : "");
    }
}

static int print_expectations(FILE *out, const struct session *s)
{
    int failed = 0;
    for (int row = 1; row <= MAX_ROWS; row++) {
        char shown[LCDSIM_TEXT_SIZE];
        if (!session_row_differs(s, row, shown))
            continue;
        paragraph(out, RED, "expect",
                  textf("row %d shows \"%s\", not \"%s\"", row, shown, s->expected[row - 1]));
        failed++;
    }
    return failed;
}

static void print_margins(FILE *out, const struct lcdsim *lcd)
{
    fprintf(out, "\n  %-17s %9s %12s %12s %13s\n", "rule", "checked", "worst", "limit", "slack");
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        const struct tally *t = model_tally(lcd, rule);
        if (!t->measured && !t->unresolved)
            continue;
        int64_t slack_ps = rule_slack_ps(rule, t->worst_ps, t->limit_ps);
        fprintf(out, "  %-17s %9" PRId64 " ", rules[rule].name, t->checked);
        if (t->measured) {
            fprintf(out, "%12s %12s ", time_text(t->worst_ps).s, time_text(t->limit_ps).s);
            const char *style = slack_ps >= 0 ? GREEN : model_fails_on(lcd, rule) ? RED : YELLOW;
            paint(
                out, style,
                phrase("%13s", phrase("%s%s", slack_ps > 0 ? "+" : "", time_text(slack_ps).s).s).s);
        }
        if (t->unresolved)
            fprintf(out, "  %" PRId64 " unresolved", t->unresolved);
        fputc('\n', out);
    }
    if (!model_totals(lcd)->slowest_fosc_hz)
        return;
    fprintf(out, "  The fixed waits need an oscillator of %s or more",
            frequency_text(model_totals(lcd)->slowest_fosc_hz).s);
    if (model_settings(lcd)->chip->slowest_khz)
        fprintf(out, "; the slowest legal one is %d kHz", model_settings(lcd)->chip->slowest_khz);
    fputs(".\n", out);
}

static void print_closing(FILE *out, const struct session *s)
{
    EACH (sentence, s->closing)
        fprintf(out, "%s\n", printable(*sentence));
}

static void print_verdict(FILE *out, const struct session *s, int failed_rows)
{
    const struct lcdsim *lcd = s->lcd;
    int64_t waived = 0;
    int64_t unresolved = 0;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        waived += model_settings(lcd)->waived[rule] ? model_tally(lcd, rule)->violations : 0;
        unresolved += model_tally(lcd, rule)->unresolved;
    }
    fputc('\n', out);
    print_closing(out, s);
    static const char *const words[] = {"PASS", "FAIL", "NO VERDICT"};
    paint(out, s->verdict == LCDSIM_PASS ? GREEN : RED, words[s->verdict]);
    fprintf(out, ": %s%s, %s", s->benches ? benches_counted(s->benches).s : "",
            counted(model_count(lcd, LCDSIM_ERROR), "error").s,
            counted(model_count(lcd, LCDSIM_WARNING), "warning").s);
    if (failed_rows)
        fprintf(out, ", %s not as expected", counted(failed_rows, "row").s);
    if (waived)
        fprintf(out, ", %" PRId64 " waived", waived);
    if (unresolved)
        fprintf(out, ", %" PRId64 " unresolved%s", unresolved,
                model_settings(lcd)->doubt_ps ? " at this sample rate" : "");
    fputc('\n', out);
}

static void print_preamble(FILE *out, const struct session *s)
{
    if (*s->pins)
        paragraph(out, DIM, "pins", s->pins);
    print_notes(out, &s->notes);
}

void report_terminal(FILE *out, const struct session *s)
{
    const struct lcdsim *lcd = s->lcd;
    fprintf(out, "%s, %s, %s: %s in %s\n", report_title(lcd).s,
            frequency_text(model_settings(lcd)->fosc_hz).s, model_settings(lcd)->glass->name,
            counted(model_totals(lcd)->transfers, "transfer").s,
            time_text(s->benches ? benches_time_ps(s->benches) : model_now_ps(lcd)).s);
    print_preamble(out, s);
    fputc('\n', out);
    if (s->benches)
        print_benches(out, s->benches);
    else
        print_screen(out, s);
    if (s->finding_count)
        fputc('\n', out);
    print_findings(out, s);
    int failed_rows = print_expectations(out, s);
    if (s->benches)
        print_waits(out, lcd);
    print_margins(out, lcd);
    print_verdict(out, s, failed_rows);
}

/* Returns whether it works there. */
static bool print_chip(FILE *out, const struct session *s)
{
    const struct finding *reason = session_first_reason(s);
    bool works = s->verdict == LCDSIM_PASS;
    bool blank = works && !model_settings(s->lcd)->waived[RULE_BLANK_SCREEN] &&
                 model_tally(s->lcd, RULE_BLANK_SCREEN)->violations;
    fprintf(out, "%-22s ", report_title(s->lcd).s);
    paint(out, blank ? YELLOW : works ? GREEN : RED, blank ? "blank" : works ? "works" : "fails");
    if (settings_assumption(model_settings(s->lcd)))
        fputs(" (by an assumption)", out);
    if (reason && model_fails_on(s->lcd, reason->rule)) {
        fprintf(out, "  %s: %s", rules[reason->rule].name, reason->cause);
    } else if (!works) {
        fprintf(out, "  %s", s->why_unchecked ? s->why_unchecked : "the screen is not as expected");
    } else if (reason) {
        fprintf(out, "  with a warning: %s", rules[blank ? RULE_BLANK_SCREEN : reason->rule].name);
    }
    fputc('\n', out);
    return works && !blank;
}

void report_survey(FILE *out, struct session *const *sessions, size_t count)
{
    size_t passed = 0;
    size_t counted = 0;
    print_preamble(out, sessions[0]);
    fprintf(out, "\nOn the %s:\n", report_title(sessions[0]->lcd).s);
    print_screen(out, sessions[0]);
    fputc('\n', out);
    for (; counted < count && !sessions[counted]->is_for_information; counted++)
        passed += print_chip(out, sessions[counted]);
    if (counted < count)
        fputs("\nFor information; name one beside 'all' to make it count:\n", out);
    for (size_t i = counted; i < count; i++)
        print_chip(out, sessions[i]);
    fputc('\n', out);
    print_closing(out, sessions[0]);
    fprintf(out, "It works on %zu of %zu.\n", passed, counted);
}
