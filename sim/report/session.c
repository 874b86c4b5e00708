#include "sim/report/session.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static void keep_finding(struct session *s, const struct lcdsim_event *event)
{
    enum rule_id rule = rule_of(event);
    size_t length = strlen(event->text);
    for (unsigned i = 0; i < s->kept_count[rule]; i++) {
        struct finding *known = &s->findings[s->kept[rule][i]];
        if (strncmp(known->message, event->text, length) == 0) {
            known->count++;
            return;
        }
    }
    if (s->kept_count[rule] == KEPT_PER_RULE)
        return;
    s->kept[rule][s->kept_count[rule]++] = (uint16_t)s->finding_count;
    struct finding *finding = &s->findings[s->finding_count++];
    *finding = (struct finding){.rule = rule, .time_ps = event->time_ps, .count = 1};
    snprintf(finding->message, sizeof finding->message, "%s", event->text);
    if (s->explain)
        s->explain(s->design, s->lcd, rule, finding->message);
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
        screens_look(s->screens, s->lcd, event->time_ps);
    if (s->waves)
        annotated_event(s->waves, event);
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
    lcdsim_listen(lcd, on_event, s);
    if (!complete.chip->bus[complete.supply])
        session_note(s, "The %s is not specified at 3.3 V, so its 5 V bus timing was used.",
                     complete.chip->name);
    return s;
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
    s->waves = annotated_open(vcd_path, s->lcd, db_width, error);
    model_watch_timestamps(s->lcd, on_settled);
    return s->waves;
}

void session_note(struct session *s, const char *format, ...)
{
    if (s->note_count == MAX_NOTES)
        return;
    va_list args;
    va_start(args, format);
    vsnprintf(s->notes[s->note_count++], LCDSIM_TEXT_SIZE, format, args);
    va_end(args);
}

static size_t length_without_blanks(const char *text)
{
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    return length;
}

bool session_row_differs(const struct session *s, int row, char shown[LCDSIM_TEXT_SIZE])
{
    const char *wanted = s->expected[row - 1];
    if (!lcdsim_row(s->lcd, row, shown) || !wanted)
        return false;
    size_t length = length_without_blanks(shown);
    return length != length_without_blanks(wanted) || memcmp(shown, wanted, length) != 0;
}

/* Appends the I2C addresses that were seen. Returns whether there were any. */
static bool list_addresses(const struct lcdsim *lcd, bool with_own, char *text)
{
    int count = 0;
    for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++)
        if (model_saw_i2c_address(lcd, address) && (with_own || address != model_i2c_address(lcd)))
            append(text, LCDSIM_TEXT_SIZE, "%s0x%02X", count++ ? ", " : "", address);
    return count;
}

static void explain_no_transfer(const struct lcdsim *lcd, char *why)
{
    char addresses[LCDSIM_TEXT_SIZE] = "";
    enum bus bus = model_settings(lcd)->bus;
    if (model_time_is_broken(lcd))
        text_set(why, "time ran backwards, or past 26 days");
    else if (model_totals(lcd)->transfers && !model_totals(lcd)->writes)
        text_set(why, "nothing was written to the display: every transfer was a read");
    else if (buses[bus].silence)
        text_set(why, "no transfer was seen: %s", buses[bus].silence);
    else if (!list_addresses(lcd, true, addresses))
        text_set(why, "no transfer was seen: there is no I2C START with an address");
    else
        text_set(why,
                 "no transfer was seen for the display at %s; the I2C addresses seen are %.300s",
                 model_i2c_address(lcd) ? phrase("0x%02X", model_i2c_address(lcd)).s
                                        : "0x20-0x27 or 0x38-0x3F",
                 addresses);
}

static void add_closing_notes(struct session *s)
{
    const struct lcdsim *lcd = s->lcd;
    char addresses[LCDSIM_TEXT_SIZE] = "";
    if (!model_totals(lcd)->writes)
        session_note(s, "Nothing was written to the display: every transfer was a read.");
    if (model_is_between_nibbles(lcd, 0) || model_is_between_nibbles(lcd, 1))
        session_note(s, "The run ends between the two nibbles of a byte.");
    if (model_fails_on(lcd, RULE_EXEC_TIME))
        session_note(
            s, "Ignored bytes are missing from the screen. Waive exec-time to see what was meant.");
    if (model_settings(lcd)->bus == BUS_PCF8574)
        session_note(s, "The backpack is at 0x%02X, and its backlight is %s.",
                     model_i2c_address(lcd), model_backlight_is_on(lcd) ? "on" : "off");
    if (s->screens && s->screens->overflowed)
        session_note(s, "Only the first %d different screens are listed.", MOST_SCREENS);
    if (list_addresses(lcd, false, addresses))
        session_note(s, "Traffic for other I2C addresses was ignored: %.400s.", addresses);
}

static int by_time(const void *a, const void *b)
{
    const struct finding *x = a;
    const struct finding *y = b;
    if (x->time_ps != y->time_ps)
        return x->time_ps < y->time_ps ? -1 : 1;
    return (int)x->rule - (int)y->rule;
}

bool session_finish(struct session *s, char *error)
{
    s->verdict = lcdsim_finish(s->lcd);
    if (s->screens)
        screens_finish(s->screens);
    /* Reads alone prove nothing. An error in them stands, unless a design was run to see its text.
     */
    bool stands = model_tally(s->lcd, RULE_SERIAL_READ)->violations ||
                  (lcdsim_errors(s->lcd) && !model_settings(s->lcd)->expects_text);
    if (!model_totals(s->lcd)->writes && !stands)
        s->verdict = LCDSIM_UNCHECKED;
    qsort(s->findings, s->finding_count, sizeof s->findings[0], by_time);
    if (s->verdict == LCDSIM_UNCHECKED)
        explain_no_transfer(s->lcd, s->why_unchecked);
    else
        add_closing_notes(s);

    char shown[LCDSIM_TEXT_SIZE];
    for (int row = 1; row <= MAX_ROWS; row++)
        if (s->verdict == LCDSIM_PASS && session_row_differs(s, row, shown))
            s->verdict = LCDSIM_FAIL;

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
