/* Execution times, the power-on wait and the busy flag. */
#include "tests/unit/unit.h"

static const char *const MARGIN = "exec-margin";

static bool has_slow_corner(const struct sheet *s)
{
    return s->slowest_instruction_ns != s->instruction_ns;
}

static void next_write_after(const struct sheet *s, const char *settings, int code, int64_t gap_ps,
                             const char *findings)
{
    struct wire *w = wire_started(8, "chip=%s %s", s->chip, settings);
    command(w, 0x80);
    if (code == 'r')
        get(w, true);
    else
        put_after(w, LONG_PS, code == 'w', (unsigned)code);
    put_after(w, gap_ps, false, 0x0C);
    assert_findings(w, findings);
}

TEST(every_row_of_every_table_at_its_limit_and_under)
{
    EACH_SHEET (s) {
        const struct {
            int code;
            int64_t time_ps;
        } rows[] = {
            {0x01, US(s->clear_us)},       {0x02, US(s->home_us)},
            {0x03, US(s->home_us)},        {0x06, NS(s->instruction_ns)},
            {0x0C, NS(s->instruction_ns)}, {0x14, NS(s->instruction_ns)},
            {0x38, NS(s->instruction_ns)}, {0x40, NS(s->instruction_ns)},
            {0x80, NS(s->instruction_ns)}, {'w', NS(s->ram_ns)},
            {'r', NS(s->ram_ns)},
        };
        for (size_t i = 0; i < COUNT(rows); i++) {
            if (!rows[i].time_ps) /* a WS0010 is ready at once */
                continue;
            next_write_after(s, "", rows[i].code, rows[i].time_ps,
                             has_slow_corner(s) ? MARGIN : "");
            next_write_after(s, "", rows[i].code, rows[i].time_ps - 1, "exec-time");
        }
    }
}

TEST(the_margin_ends_at_the_slowest_oscillator)
{
    EACH_SHEET (s) {
        const char *under = has_slow_corner(s) ? MARGIN : "exec-time";
        if (!s->instruction_ns)
            continue;
        next_write_after(s, "", 0x06, NS(s->slowest_instruction_ns + 1), "");
        next_write_after(s, "", 0x06, NS(s->slowest_instruction_ns) - 1, under);
        next_write_after(s, "", 'w', NS(s->slowest_ram_ns + 1), "");
        next_write_after(s, "", 'w', NS(s->slowest_ram_ns) - 1, under);
        next_write_after(s, "", 0x01, US(s->slowest_clear_us + 1), "");
        next_write_after(s, "", 0x01, US(s->slowest_clear_us) - 1, under);
    }
    next_write_after(sheet_of("hd44780u"), "", 0x01, US(2160), "");
    next_write_after(sheet_of("generic"), "", 'w', NS(50600), "");
}

TEST(times_follow_the_oscillator_and_its_printed_columns)
{
    static const struct {
        const char *chip, *settings;
        int code;
        int64_t time_ps;
        const char *at_limit;
    } cases[] = {
        {"hd44780u", "fosc=135kHz", 0x06, US(74), ""},
        {"hd44780u", "fosc=190kHz", 0x01, US(2160), ""},
        {"st7032", "fosc=380kHz", 0x06, NS(26300), "exec-margin"},
        {"st7032", "fosc=380kHz", 0x01, US(1080), "exec-margin"},
        {"st7032", "fosc=700kHz", 'w', NS(14300), "exec-margin"},
        {"st7032", "fosc=700kHz", 0x02, US(590), "exec-margin"},
        {"splc780d", "fosc=190kHz", 0x06, US(53), ""},
        {"splc780d", "fosc=350kHz", 0x06, US(29), "exec-margin"},
        {"splc780d", "fosc=350kHz", 0x01, US(1180), "exec-margin"},
        {"hd44780", "limit=exec-time=70us", 'w', US(70), ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        next_write_after(sheet_of(cases[i].chip), cases[i].settings, cases[i].code,
                         cases[i].time_ps, cases[i].at_limit);
        next_write_after(sheet_of(cases[i].chip), cases[i].settings, cases[i].code,
                         cases[i].time_ps - 1, "exec-time");
    }
}

TEST(an_st7032_runs_as_its_oscillator_bits_say)
{
    /* F2-0 = 3 gives 167 frames a second against 192: 18.5 us becomes 21.27 us. */
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(8, "chip=st7032");
        commands(w, "\x39\x13\x06");
        put_after(w, NS(21270 - under), false, 0x0C);
        assert_findings(w, under ? "exec-time" : MARGIN);
    }
}

TEST(an_early_byte_is_dropped_and_the_nibble_phase_goes_on)
{
    for (int waived = 0; waived < 2; waived++) {
        struct wire *w = wire_started(4, "%s", waived ? "waive=exec-time" : "");
        command(w, 0x01);
        int64_t first_fall_ps = w->fall_ps + US(40);
        put_after(w, US(40), true, 'A');
        assert_int_equal(w->finding_ps, first_fall_ps);
        assert_mentions(w->message,
                        "Write Data 'A' came 40 us after Clear Display, which needs 1.52 ms,");
        print(w, "B");
        assert_row(w, 1, waived ? "AB" : "B");
        assert_findings(w, "exec-time");
    }
}

TEST(execution_begins_at_the_second_nibble_and_the_first_must_not_be_early)
{
    struct wire *w = wire_started(4, " ");
    pulse_after(w, US(37) - 1, true, 0x40);
    pulse_after(w, LONG_PS, true, 0x10);
    assert_findings(w, "exec-time");
}

TEST(a_data_read_is_early_by_its_rise)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(8, " ");
        command(w, 0x80);
        get_after(w, US(37) - under, true);
        assert_int_equal(get(w, false), !under);
        assert_findings(w, under ? "exec-time" : MARGIN);
    }
}

TEST(the_power_on_wait_at_its_limit_and_under)
{
    EACH_SHEET (s)
        for (int i = 0; i < 4; i++) {
            int under = i % 2;
            struct wire *w =
                wire_open(8, "chip=%s vcc=%s powered-for=5ms", s->chip, supply_names[i / 2]);
            pulse_after(w, MS(s->power_on_ms[i / 2] - 5) - under, false, 0x38);
            assert_findings(w, under ? "power-on" : "");
        }
}

TEST(an_early_start_is_one_finding_and_the_model_goes_on)
{
    struct wire *w = wire_open(8, " ");
    pulse_after(w, US(5), false, 0x38);
    pulse_after(w, US(60), false, 0x85);
    assert_int_equal(get(w, false), 5);
    assert_findings(w, "power-on");
    assert_int_equal(lcdsim_violations(w->lcd, "power-on"), 1);
}

TEST(bf_is_1_during_the_internal_reset_and_a_master_may_follow_it)
{
    struct wire *w = wire_open(8, " ");
    assert_int_equal(get_after(w, MS(10) - US(1) - 1, false), 0x80);
    assert_int_equal(get_after(w, US(2), false), 0x00);
    put_after(w, US(5), false, 0x38);
    assert_findings(w, "early-poll");
}

TEST(bf_drops_while_e_is_high_and_the_address_follows_after_tadd)
{
    struct wire *w = wire_started(8, " ");
    print(w, "A");
    int64_t ready_ps = w->fall_ps + US(37);
    release(w, LCDSIM_DB);
    set(w, LCDSIM_RS | LCDSIM_RW, LCDSIM_RW);
    pass(w, US(1));
    set(w, LCDSIM_E, LCDSIM_E);
    pass(w, US(1));
    assert_int_equal(w->drive.high, 0x80);
    assert_int_equal(w->drive.until_ps, ready_ps);
    pass(w, ready_ps - w->now_ps);
    assert_int_equal(w->drive.high, 0x00);
    assert_int_equal(w->drive.until_ps, ready_ps + US(4));
    pass(w, US(4));
    assert_int_equal(w->drive.high, 0x01);
}

TEST(polling_lifts_the_margin_only_if_it_saw_the_chip_ready)
{
    for (int saw_ready = 0; saw_ready < 2; saw_ready++) {
        struct wire *w = wire_started(8, " ");
        assert_int_equal(get_after(w, US(36) - !saw_ready, false) >> 7, !saw_ready);
        put_after(w, US(3), true, 'A');
        assert_findings(w, saw_ready ? "" : MARGIN);
    }
}

TEST(a_ks0066u_wants_half_a_clock_after_bf_drops)
{
    /* At 125 kHz, 39 us becomes 84.24 us and half a clock is 4 us. */
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(8, "chip=ks0066u fosc=125kHz");
        get_after(w, NS(84240) - US(1), false);
        put_after(w, US(4) - under, true, 'A');
        assert_findings(w, under ? MARGIN : "");
    }
}

TEST(an_st7066u_is_not_polled_for_80_us)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(8, "chip=st7066u");
        get_after(w, US(80) - under, false);
        assert_findings(w, under ? "early-poll" : "");
    }
}

TEST(an_st7032_settles_for_200_ms)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(8, "chip=st7032");
        commands(w, "\x39\x60\x6A");
        put_after(w, MS(200) - under, false, 0x0C);
        assert_findings(w, under ? "power-settle" : "");
    }
}

TEST(the_slowest_tolerated_oscillator_is_reported)
{
    struct wire *w = wire_started(8, " ");
    put_after(w, US(74), true, 'A');
    assert_int_equal(model_totals(w->lcd)->slowest_fosc_hz, 135000);
}

static void recorded_read(struct wire *w, int64_t gap_ps, bool rs, unsigned db)
{
    pass(w, w->fall_ps + gap_ps - US(2) - w->now_ps);
    set(w, LCDSIM_RS | LCDSIM_RW, (rs ? LCDSIM_RS : 0) | LCDSIM_RW);
    pass(w, US(1));
    set(w, LCDSIM_E | LCDSIM_DB, LCDSIM_E | db);
    pass(w, US(1));
    set(w, LCDSIM_E, 0);
    pass(w, NS(500));
}

TEST(a_recorded_ready_flag_is_believed_if_any_chip_is_that_fast)
{
    static const struct {
        const char *settings;
        bool busy_first;
        int64_t gap_ps;
        const char *findings;
    } cases[] = {
        {"", false, US(29), ""}, /* a 350 kHz chip takes 28.5 us */
        {"", false, US(10), "exec-time read-mismatch"},
        {"", true, US(15), ""}, /* no table has less than the ST7032's 14.3 us */
        {"", true, US(5), "exec-time read-mismatch"},
        {"sample-period=10ns", false, US(10), "exec-time read-mismatch"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "db=bus %s", cases[i].settings);
        if (cases[i].busy_first)
            recorded_read(w, US(3), false, 0x80);
        recorded_read(w, cases[i].gap_ps, false, 0x00);
        put_after(w, US(3), true, 'A');
        assert_findings(w, cases[i].findings);
    }
}

/* Hitachi HD44780U, pp.25, 52: 37 us at 270 kHz is 52.6 us at 190 kHz. */
TEST(a_recorded_busy_flag_is_believed_too)
{
    for (int i = 0; i < 4; i++) {
        bool waits = i % 2;
        struct wire *w = wire_started(8, "db=bus");
        command(w, 0x80);
        recorded_read(w, i / 2 ? US(70) : US(39), false, 0x80);
        if (waits)
            recorded_read(w, US(3), false, 0x00);
        put_after(w, US(3), true, 'A');
        assert_findings(w, waits ? "" : "exec-time");
    }
}

TEST(a_recorded_read_is_compared_where_the_model_knows_better)
{
    static const struct {
        unsigned address;
        bool rs;
        unsigned db;
        const char *findings;
    } cases[] = {
        {0x80, true, 'A', ""},
        {0x80, true, 'B', "read-mismatch"},
        {0x40, true, 0x15, ""}, /* CGRAM was never written */
        {0x87, false, 0x07, ""},
        {0x87, false, 0x08, "read-mismatch"},
        {0x87, false, 0x87, "read-mismatch"}, /* no chip is busy for this long */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "db=bus");
        print(w, "A");
        command(w, cases[i].address);
        recorded_read(w, LONG_PS, cases[i].rs, cases[i].db);
        assert_findings(w, cases[i].findings);
    }
}
