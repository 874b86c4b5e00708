#include "sim/base/escape.h"
#include "sim/report/bench_tables.h"
#include "sim/report/excerpt.h"
#include "sim/report/expectations.h"
#include "sim/report/faults.h"
#include "sim/report/paint.h"
#include "sim/report/report.h"

#include <inttypes.h>
#include <string.h>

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

void report_screen(FILE *out, const struct screen *screen)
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
        if (i && i == s->screens->most_printed) {
            fprintf(out, "  --screens shows %zu more.\n", s->screens->count - i);
            break;
        }
        if (s->screens->steps[i])
            fprintf(out, "  After %s:\n", printable(s->screens->steps[i]));
        else
            fprintf(out, "  At %s:\n", moment_text(s->screens->all[i].time_ps).s);
        report_screen(out, &s->screens->all[i]);
    }
    if (s->screens)
        fputs(s->screens->count && s->screens->steps[s->screens->count - 1]
                  ? "  At the end of the run without the search:\n"
                  : "  At the end:\n",
              out);
    struct screen last = screen_of(s->lcd, model_now_ps(s->lcd));
    report_screen(out, &last);
}

/* The order in which they are listed. */
enum level { LEVEL_ERROR, LEVEL_WARNING, LEVEL_WAIVED };
static const char *const level_styles[] = {RED, YELLOW, DIM};

static enum level level_of(const struct session *s, enum rule_id rule)
{
    return model_settings(s->lcd)->waived[rule]   ? LEVEL_WAIVED
           : rules[rule].severity == LCDSIM_ERROR ? LEVEL_ERROR
                                                  : LEVEL_WARNING;
}

/* It is never folded, so that editors and grep find it whole. */
static void print_headline(FILE *out, enum level level, const char *cause, const char *tag)
{
    static const char *const words[] = {"error:", "warning:", "waived:"};
    int length = (int)strlen(cause) - ends_with(cause, ".");
    paint(out, level_styles[level], words[level]);
    fputc(' ', out);
    paint(out, BOLD, printable(textf("%.*s", length, cause)));
    fprintf(out, " [%s]\n", tag);
}

void report_headline(FILE *out, enum lcdsim_severity severity, const char *cause, const char *tag)
{
    print_headline(out, severity == LCDSIM_ERROR ? LEVEL_ERROR : LEVEL_WARNING, cause, tag);
}

static void print_fault(FILE *out, const struct session *s, const struct fault *fault)
{
    const struct finding *f = fault->finding;
    enum level level = level_of(s, f->rule);
    marks source = finding_marks(f);
    if (source.count && source.items[0].place.file) {
        paint(out, BOLD, printable(place_with_column(source.items[0].place)));
        fputs(": ", out);
    }
    print_headline(out, level, f->cause, rules[f->rule].name);
    print_excerpts(out, &source, level_styles[level]);
    paragraph(out, GREEN, "   help:", finding_help(f));

    strings notes = finding_notes(f, s->terms);
    const char *in_clocks = finding_in_clocks(f, s->terms);
    if (in_clocks && !(f->explanation && f->explanation->help)) /* whose help has the numbers */
        paragraph(out, DIM, "   note:", in_clocks);
    EACH (note, notes)
        paragraph(out, DIM, "   note:", *note);
    paragraph(out, DIM, "   note:", fault_when(fault));
    strings steps = lines_of(f->script ? f->script : "");
    EACH (step, steps) {
        paint(out, CYAN, step == steps.items ? " script:" : "        ");
        fprintf(out, " %s\n", printable(*step));
    }
}

void report_finding(FILE *out, const struct session *session, const struct finding *finding)
{
    print_fault(out, session, &(struct fault){finding, finding, 1});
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

static void print_later_places(FILE *out, const faults *all, const struct fault *last)
{
    strings later = {0};
    for (const struct fault *f = last + 1; f < all->items + all->count; f++)
        if (f->finding->rule == last->finding->rule && finding_marks(f->finding).count)
            PUSH(later, place_text(finding_marks(f->finding).items[0].place));
    if (later.count)
        paragraph(out, DIM,
                  "   note:", textf("The same rule is also broken at %s.", strings_listed(&later)));
}

/* A design may repeat one mistake in each of its states, so only a few get an excerpt. */
static void print_faults(FILE *out, const struct session *s, const faults *all, enum level level)
{
    enum { MOST_EXCERPTS = 3 };
    int placed[RULE_COUNT] = {0};
    EACH (fault, *all) {
        if (level_of(s, fault->finding->rule) != level)
            continue;
        int number = finding_marks(fault->finding).count ? ++placed[fault->finding->rule] : 0;
        if (number > MOST_EXCERPTS)
            continue;
        fputc('\n', out);
        print_fault(out, s, fault);
        if (number == MOST_EXCERPTS)
            print_later_places(out, all, fault);
    }
}

static int print_expectations(FILE *out, const struct session *s)
{
    int failed = 0;
    for (int row = 1; row <= MAX_ROWS; row++) {
        char shown[LCDSIM_TEXT_SIZE];
        if (!session_row_differs(s, row, shown))
            continue;
        if (!failed)
            fputc('\n', out);
        print_headline(out, LEVEL_ERROR,
                       textf("Row %d shows \"%s\", not \"%s\"", row, shown, s->expected[row - 1]),
                       "--expect");
        failed++;
    }
    EACH (e, s->expectations) {
        if (e->outcome != EXPECT_FAILED)
            continue;
        fputc('\n', out);
        paint(out, BOLD, printable(place_text(e->place)));
        fputs(": ", out);
        print_headline(out, LEVEL_ERROR, expectation_message(e), "expect");
        report_screen(out, &e->screen);
        failed++;
    }
    return failed;
}

/* No chip runs at twice its nominal speed, so a higher figure would tell nothing. */
static void print_oscillator(FILE *out, const struct lcdsim *lcd)
{
    int64_t needed_hz = model_totals(lcd)->slowest_fosc_hz;
    const struct settings *settings = model_settings(lcd);
    if (!needed_hz || needed_hz > 2 * settings->fosc_hz)
        return;
    fprintf(out, "  The fixed waits need an oscillator of %s or more", frequency_text(needed_hz).s);
    if (settings->chip->slowest_khz)
        fprintf(out, "; the slowest legal one is %d kHz", settings->chip->slowest_khz);
    fputs(".\n", out);
}

static void print_margins(FILE *out, const struct lcdsim *lcd)
{
    bool has_head = false;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        const struct tally *t = model_tally(lcd, rule);
        if (!t->measured && !t->unresolved)
            continue;
        if (!has_head)
            fprintf(out, "\n  %-17s %9s %12s %12s %13s\n", "rule", "checked", "worst", "limit",
                    "slack");
        has_head = true;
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
    print_oscillator(out, lcd);
}

static void print_closing(FILE *out, const struct session *s)
{
    EACH (sentence, s->closing)
        fprintf(out, "%s\n", printable(*sentence));
}

/* "2 errors (841 occurrences)" */
static struct phrase faults_counted(const struct session *s, const faults *all, enum level level)
{
    int64_t count = 0;
    int64_t occurrences = 0;
    EACH (fault, *all)
        count += level_of(s, fault->finding->rule) == level;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        occurrences += level_of(s, rule) == level ? model_tally(s->lcd, rule)->violations : 0;
    struct phrase text = level == LEVEL_WAIVED
                             ? phrase("%" PRId64 " waived", count)
                             : counted(count, level == LEVEL_ERROR ? "error" : "warning");
    if (occurrences > count)
        append(text.s, sizeof text.s, " (%s)", counted(occurrences, "occurrence").s);
    return text;
}

static void print_verdict(FILE *out, const struct session *s, const faults *all, int failed_rows)
{
    const struct lcdsim *lcd = s->lcd;
    const char *summary = margins_summary(s);
    bool has_waived = false;
    int64_t unresolved = 0;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        has_waived |= model_settings(lcd)->waived[rule] && model_tally(lcd, rule)->violations;
        unresolved += model_tally(lcd, rule)->unresolved;
    }
    fputc('\n', out);
    if (summary)
        fprintf(out, "%s\n", summary);
    print_closing(out, s);
    static const char *const words[] = {"PASS", "FAIL", "NO VERDICT"};
    paint(out, s->verdict == LCDSIM_PASS ? GREEN : RED, words[s->verdict]);
    fprintf(out, ": %s%s, %s", s->benches ? benches_counted(s->benches).s : "",
            faults_counted(s, all, LEVEL_ERROR).s, faults_counted(s, all, LEVEL_WARNING).s);
    if (failed_rows)
        fprintf(out, ", %s not as expected", counted(failed_rows, "row").s);
    else if (s->expectations.count && !s->unplayed.file)
        fprintf(out, ", %s as expected", counted((int64_t)s->expectations.count, "row").s);
    if (has_waived)
        fprintf(out, ", %s", faults_counted(s, all, LEVEL_WAIVED).s);
    if (unresolved)
        fprintf(out, ", %" PRId64 " unresolved%s", unresolved,
                model_settings(lcd)->doubt_ps ? " at this sample rate" : "");
    fputc('\n', out);
}

static void print_pins_and_notes(FILE *out, const struct session *s)
{
    if (*s->pins || s->notes.count)
        fputc('\n', out);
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
    fputc('\n', out);
    if (s->benches)
        print_benches(out, s->benches);
    else
        print_screen(out, s);
    faults all = faults_of(s);
    print_faults(out, s, &all, LEVEL_ERROR);
    int failed_rows = print_expectations(out, s);
    print_faults(out, s, &all, LEVEL_WARNING);
    print_faults(out, s, &all, LEVEL_WAIVED);
    if (s->benches)
        print_waits(out, lcd);
    print_margins(out, lcd);
    print_pins_and_notes(out, s);
    print_verdict(out, s, &all, failed_rows);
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
    fprintf(out, "On the %s:\n", report_title(sessions[0]->lcd).s);
    print_screen(out, sessions[0]);
    fputc('\n', out);
    for (; counted < count && !sessions[counted]->is_for_information; counted++)
        passed += print_chip(out, sessions[counted]);
    if (counted < count)
        fputs("\nFor information; name one beside 'all' to make it count:\n", out);
    for (size_t i = counted; i < count; i++)
        print_chip(out, sessions[i]);
    print_pins_and_notes(out, sessions[0]);
    fputc('\n', out);
    print_closing(out, sessions[0]);
    fprintf(out, "It works on %zu of %zu.\n", passed, counted);
}
