/* The wait after each row of each chip's instruction table. */
#include "tb/benches/traffic.h"

enum time { SHORT, RAM, CLEARING, HOMING };

struct row {
    const char *name;
    bool rs, read;
    uint8_t byte;
    enum time time;
};

static const struct row common_rows[] = {
    {"Clear Display", false, false, 0x01, CLEARING},
    {"Return Home", false, false, 0x02, HOMING},
    {"Return Home, with its free bit set", false, false, 0x03, HOMING},
    {"Entry Mode Set, at its lowest code", false, false, 0x04, SHORT},
    {"Entry Mode Set", false, false, 0x06, SHORT},
    {"Display Control", false, false, 0x0E, SHORT},
    {"Cursor Shift", false, false, 0x14, SHORT},
    {"Display Shift", false, false, 0x18, SHORT},
    {"Set CGRAM Address", false, false, 0x41, SHORT},
    {"Write to CGRAM", true, false, 0x01, RAM},
    {"Set DDRAM Address", false, false, 0x81, SHORT},
    {"Read Data", true, true, 0x00, RAM},
    {"Write to DDRAM", true, false, 0x02, RAM},
};

static const struct row st7032_rows[] = {
    {"Oscillator Frequency", false, false, 0x14, SHORT},
    {"Set ICON Address", false, false, 0x42, SHORT},
    {"Write to ICON RAM", true, false, 0x15, RAM},
    {"Power Control", false, false, 0x5E, SHORT},
    {"Follower Control", false, false, 0x6B, SHORT},
    {"Contrast Set", false, false, 0x73, SHORT},
};

/* A timed core has to allow for the slowest chip; a polling one for the chip that it meets. */
static int64_t least_wait_ps(const struct bench *b, enum time time)
{
    const struct sheet *s = b->sheet;
    int64_t nominal[] = {NS(s->instruction_ns), NS(s->ram_ns), US(s->clear_us), US(s->home_us)};
    int64_t slowest[] = {NS(s->slowest_instruction_ns), NS(s->slowest_ram_ns),
                         US(s->slowest_clear_us), US(s->slowest_clear_us)};
    if (!b->core->polls)
        return slowest[time];
    return b->options.corner == CORNER_FAST ? 0 : nominal[time];
}

/* From the end of the row's last pulse to the fall of the first pulse of a following write. */
static int64_t gap_after(struct bench *b, const struct row *row)
{
    bench_await_ready(b);
    size_t last = b->pulse_count + 8 / (size_t)b->core->bus_width - 1;
    bench_offer(b, row->rs, row->read, row->byte);
    bench_command(b, 0x0C);
    bench_await_ready(b);
    size_t next = last + 1;
    while (next < b->pulse_count && b->pulses[next].read)
        next++;
    expect(b, next < b->pulse_count);
    return b->pulses[next].fall_ps - b->pulses[last].fall_ps;
}

static void expect_waits(struct bench *b, const struct row *rows, size_t count)
{
    for (const struct row *row = rows; row < rows + count; row++) {
        int64_t gap_ps = gap_after(b, row);
        expect_at_least(b, row->name, gap_ps, least_wait_ps(b, row->time));
        if (row->time <= RAM && b->core->clk_hz >= 1000000)
            expect_at_least(b, "half a Clear, against a short instruction",
                            US(b->sheet->clear_us) / 2, gap_ps);
    }
}

static struct row function_set(const struct bench *b, unsigned second_table)
{
    return (struct row){"Function Set", false, false,
                        (uint8_t)((b->core->bus_width == 8 ? 0x38 : 0x28) | second_table), SHORT};
}

BENCH(every_instruction_holds_off_the_next, SOUND)
{
    struct row first = function_set(b, 0);
    expect_waits(b, &first, 1);
    expect_waits(b, common_rows, COUNT(common_rows));
    expect_no_findings(b);
}

BENCH(so_does_the_second_table, SOUND &&CHIP("st7032"))
{
    struct row first = function_set(b, 1);
    expect_waits(b, &first, 1);
    expect_waits(b, st7032_rows, COUNT(st7032_rows));
    expect_no_findings(b);
}

BENCH(a_timed_character_wastes_under_5_percent,
      SOUND && !core->polls && core->clk_hz >= 50000000 && !CHIP("hd44780") && !CHIP("generic"))
{
    bench_print(b, "AB");
    bench_await_ready(b);
    size_t pulses = 8 / (size_t)b->core->bus_width;
    const struct pulse *last = &b->pulses[b->pulse_count - 1];
    const struct sheet_bus *bus = &b->sheet->bus[1];
    int64_t cycle_ns = MAX(bus->cycle, bus->addr_setup + bus->read_delay + bus->read_hold);
    int64_t ideal_ps = NS(b->sheet->slowest_ram_ns + (int64_t)pulses * cycle_ns);
    expect_at_least(b, "105 % of the ideal, against a character", ideal_ps * 105 / 100,
                    last->fall_ps - (last - pulses)->fall_ps);
}

BENCH(polling_goes_on_as_soon_as_the_chip_does, SOUND && core->polls && core->clk_hz >= 50000000)
{
    int64_t gap_ps = gap_after(b, &common_rows[0]);
    int64_t clear_ps =
        US(b->sheet->clear_us) * b->sheet->nominal_khz / (model_settings(b->lcd)->fosc_hz / 1000);
    expect_at_least(b, "a Clear and three polls, against the wait", clear_ps * 101 / 100 + US(12),
                    gap_ps);
    expect(b, !bench_get(b, "error"));
}

BENCH(polling_gives_up_on_a_missing_display, SOUND && core->polls)
{
    bench_await_ready(b);
    b->unplugged = true;
    int64_t start_ps = b->now_ps;
    bench_print(b, "A");
    bench_await_ready(b);
    expect(b, bench_get(b, "error"));
    expect_at_least(b, "the time-out", b->now_ps - start_ps, MS(10));
    expect_at_least(b, "12 ms, against the time-out", MS(12), b->now_ps - start_ps);

    b->unplugged = false;
    bench_print(b, "B");
    expect_row(b, 1, "AB");
    expect(b, bench_get(b, "error"));
    bench_reset(b, 1);
    bench_await_ready(b);
    expect(b, !bench_get(b, "error"));
}

BENCH(a_short_wait_is_caught, VARIANT("bad-exec"))
{
    bench_print(b, "Hi");
    expect_finding(b, "exec-time");
}

BENCH(a_short_wait_after_clear_is_caught, VARIANT("bad-clear"))
{
    bench_command(b, CLEAR);
    bench_print(b, "A");
    expect_row(b, 1, "");
    expect_finding(b, "exec-time");
}

BENCH(a_wait_for_the_nominal_chip_only_is_a_warning, VARIANT("bad-margin"))
{
    bench_print(b, "Hi");
    expect_row(b, 1, "Hi");
    expect_findings(b, "exec-margin");
}
