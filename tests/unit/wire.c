#include "tests/unit/unit.h"

#include <stdlib.h>

static struct wire the_wire;

static void listen(void *context, const struct lcdsim_event *event)
{
    struct wire *w = context;
    if (event->kind == LCDSIM_FINDING) {
        snprintf(w->message, sizeof w->message, "%s", event->text);
        if (rules[rule_of(event)].is_root_cause)
            text_set(w->cause, "%s", event->text);
        w->finding_ps = event->time_ps;
        assert_string_equal(rules[rule_of(event)].name, event->rule);
    } else if (event->kind == LCDSIM_TRANSFER) {
        snprintf(w->transfer, sizeof w->transfer, "%s", event->text);
    }
}

void wire_close(void)
{
    lcdsim_free(the_wire.lcd);
    the_wire.lcd = NULL;
}

static struct wire *open_with(int width, const char *format, va_list args)
{
    char error[LCDSIM_TEXT_SIZE];
    struct wire *w = &the_wire;
    wire_close();
    *w = (struct wire){.e = LCDSIM_E, .db = width == 4 ? DB_HIGH : LCDSIM_DB};
    vsnprintf(w->settings.s, sizeof w->settings.s, format, args);
    w->lcd = lcdsim_new(w->settings.s, error);
    if (!w->lcd)
        fail_msg("%s", error);
    lcdsim_listen(w->lcd, listen, w);
    release(w, LCDSIM_DB & ~w->db);
    return w;
}

struct wire *wire_open(int width, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    struct wire *w = open_with(width, format, args);
    va_end(args);
    return w;
}

static int64_t power_on_ps(const struct wire *w)
{
    return model_settings(w->lcd)->chip->set == SET_WS0010 ? MS(500) : MS(50);
}

struct wire *wire_started(int width, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    struct wire *w = open_with(width, format, args);
    va_end(args);

    unsigned function_set = width == 4 ? 0x28 : 0x38;
    for (int i = 0; i < 3; i++)
        pulse_after(w, i ? LONG_PS : power_on_ps(w), false, 0x30);
    pulse_after(w, LONG_PS, false, function_set);
    w->pairs = width == 4;
    if (is_sitronix(model_settings(w->lcd)->chip->set)) {
        command(w, function_set | 1);
        commands(w, "\x56\x6A");
        put_after(w, MS(200), false, function_set);
    }
    command(w, function_set);
    commands(w, "\x0C\x01\x06");
    return w;
}

static void update(struct wire *w)
{
    w->drive = lcdsim_update(w->lcd, w->now_ps, w->pins);
}

void pass(struct wire *w, int64_t time_ps)
{
    int64_t end_ps = w->now_ps + time_ps;
    assert_true(time_ps >= 0);
    while (w->drive.until_ps < end_ps) {
        assert_true(w->drive.until_ps > w->now_ps);
        w->now_ps = w->drive.until_ps;
        update(w);
    }
    w->now_ps = end_ps;
    update(w);
}

void set(struct wire *w, unsigned pins, unsigned levels)
{
    pins &= w->db | ~LCDSIM_DB;
    if (w->pins.high & pins & ~levels & w->e)
        w->fall_ps = w->now_ps;
    w->pins = (struct lcdsim_pins){(w->pins.high & ~pins) | (levels & pins),
                                   w->pins.unknown & ~pins, w->pins.floating & ~pins};
    update(w);
}

void set_unknown(struct wire *w, unsigned pins)
{
    w->pins.unknown |= pins;
    update(w);
}

void release(struct wire *w, unsigned pins)
{
    w->pins.floating |= pins;
    w->pins.unknown &= ~pins;
    update(w);
}

void pulse_after(struct wire *w, int64_t gap_ps, bool rs, unsigned db)
{
    pass(w, w->fall_ps + gap_ps - 2 * RELAXED_PS - w->now_ps);
    set(w, LCDSIM_RS | LCDSIM_RW | LCDSIM_DB, (rs ? LCDSIM_RS : 0) | db);
    pass(w, RELAXED_PS);
    set(w, w->e, w->e);
    pass(w, RELAXED_PS);
    set(w, w->e, 0);
    pass(w, RELAXED_PS / 2);
}

void put_after(struct wire *w, int64_t gap_ps, bool rs, unsigned byte)
{
    pulse_after(w, gap_ps, rs, byte);
    if (w->pairs)
        pulse_after(w, 3 * RELAXED_PS, rs, byte << 4 & DB_HIGH);
}

unsigned read_pulse_after(struct wire *w, int64_t gap_ps, bool rs)
{
    pass(w, w->fall_ps + gap_ps - RELAXED_PS - w->now_ps);
    set(w, LCDSIM_RS | LCDSIM_RW, (rs ? LCDSIM_RS : 0) | LCDSIM_RW);
    release(w, LCDSIM_DB);
    pass(w, RELAXED_PS);
    set(w, w->e, w->e);
    pass(w, RELAXED_PS);
    unsigned db = w->drive.high & w->drive.enabled;
    set(w, w->e, 0);
    pass(w, RELAXED_PS / 2);
    return db;
}

unsigned get_after(struct wire *w, int64_t gap_ps, bool rs)
{
    unsigned byte = read_pulse_after(w, gap_ps, rs);
    return w->pairs ? byte | read_pulse_after(w, 2 * RELAXED_PS, rs) >> 4 : byte;
}

static int64_t long_gap_ps(const struct wire *w)
{
    return w->now_ps - w->fall_ps + LONG_PS;
}

void command(struct wire *w, unsigned byte)
{
    put_after(w, long_gap_ps(w), false, byte);
}

void commands(struct wire *w, const char *bytes)
{
    while (*bytes)
        command(w, (uint8_t)*bytes++);
}

void print(struct wire *w, const char *text)
{
    while (*text)
        put_after(w, long_gap_ps(w), true, (uint8_t)*text++);
}

unsigned get(struct wire *w, bool rs)
{
    return get_after(w, long_gap_ps(w), rs);
}

struct wire *chart(int width, const char *settings, const char *steps)
{
    struct wire *w = wire_open(width, "%s", settings);
    int64_t gap_ps = power_on_ps(w);
    for (char *end = NULL; *steps; steps = end + strspn(end, " ")) {
        if (*steps == '+') {
            gap_ps = (int64_t)(strtod(steps, &end) * 1e6 + 0.5);
            continue;
        }
        unsigned value = (unsigned)strtoul(steps, &end, 16);
        end += *steps == '?';
        w->pairs = width == 4 && end - steps == 2;
        if (*steps == '?')
            read_pulse_after(w, gap_ps, false);
        else
            put_after(w, gap_ps, false, end - steps == 1 ? value << 4 : value);
        gap_ps = LONG_PS;
    }
    w->pairs = width == 4;
    return w;
}

void check_findings(struct wire *w, const char *names, const char *file, int line)
{
    char fired[LCDSIM_TEXT_SIZE] = "";
    lcdsim_finish(w->lcd);
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        if (lcdsim_violations(w->lcd, rules[rule].name))
            append(fired, sizeof fired, "%s%s", *fired ? " " : "", rules[rule].name);
    if (strcmp(fired, names) != 0)
        print_error("With \"%s\"; the last finding: %s\n", w->settings.s, w->message);
    _assert_string_equal(fired, names, file, line);
}

void check_row(struct wire *w, int row, const char *text, const char *file, int line)
{
    char shown[LCDSIM_TEXT_SIZE];
    assert_non_null(lcdsim_row(w->lcd, row, shown));
    for (size_t length = strlen(shown); length && shown[length - 1] == ' ';)
        shown[--length] = '\0';
    _assert_string_equal(shown, text, file, line);
}

void check_mentions(const char *text, const char *part, const char *file, int line)
{
    _assert_string_equal(strstr(text, part) ? part : text, part, file, line);
}
