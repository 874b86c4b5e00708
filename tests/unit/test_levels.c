/* Edges, simultaneous changes, X and Z. */
#include "tests/unit/unit.h"

static struct wire *with_e_high(const char *settings, unsigned levels)
{
    struct wire *w = wire_started(8, "%s", settings);
    set(w, LCDSIM_RS | LCDSIM_RW | LCDSIM_DB, levels);
    if (levels & LCDSIM_RW)
        release(w, LCDSIM_DB);
    pass(w, LONG_PS);
    set(w, LCDSIM_E, LCDSIM_E);
    pass(w, US(1));
    return w;
}

TEST(changes_with_one_timestamp_are_simultaneous_in_either_order)
{
    for (int e_first = 0; e_first < 2; e_first++) {
        struct wire *w = with_e_high("", LCDSIM_RS | 'A');
        set(w, e_first ? LCDSIM_E : LCDSIM_RS | LCDSIM_DB, 0);
        set(w, LCDSIM_E | LCDSIM_RS | LCDSIM_DB, 0);
        assert_findings(w, "addr-hold data-hold");
        assert_row(w, 1, "A");
        assert_int_equal(model_tally(w->lcd, RULE_ADDR_HOLD)->worst_ps, 0);
    }
}

TEST(rs_may_not_move_while_e_is_high)
{
    static const struct {
        const char *settings, *findings;
    } cases[] = {{"", "addr-stable"},
                 {"sample-period=1us", "addr-stable"}}; /* a sample of its own */
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = with_e_high(cases[i].settings, 'A');
        set(w, LCDSIM_RS, LCDSIM_RS);
        pass(w, US(1));
        set(w, LCDSIM_E, 0);
        assert_findings(w, cases[i].findings);
        assert_row(w, 1, "A");
    }
}

TEST(a_pulse_that_never_ends_has_its_rise_judged)
{
    struct wire *w = wire_started(8, " ");
    pass(w, LONG_PS);
    set(w, LCDSIM_E | LCDSIM_RS, LCDSIM_E | LCDSIM_RS);
    assert_findings(w, "addr-setup");
}

TEST(driving_db_in_a_read_is_contention)
{
    struct wire *w = with_e_high("", LCDSIM_RW);
    set(w, 0x01, 0);
    pass(w, US(1));
    set(w, 0x02, 0);
    pass(w, US(1));
    set(w, LCDSIM_E, 0);
    assert_findings(w, "contention");
    assert_int_equal(lcdsim_violations(w->lcd, "contention"), 1);
}

TEST(on_a_shared_bus_contention_shows_as_x_or_as_the_output_enable)
{
    for (int how = 0; how < 3; how++) {
        struct wire *w = with_e_high("db=bus", LCDSIM_RW);
        set(w, LCDSIM_DB | LCDSIM_DB_DRIVEN, how == 2 ? LCDSIM_DB_DRIVEN : 0);
        set_unknown(w, how == 1 ? 0x10 : 0);
        pass(w, US(1));
        set(w, LCDSIM_E, 0);
        assert_findings(w, how ? "contention" : "");
    }
}

TEST(latching_x_or_z_is_a_finding)
{
    static const unsigned pins[] = {LCDSIM_RS, 0x80, 0x01};
    for (size_t i = 0; i < 2 * COUNT(pins); i++) {
        struct wire *w = wire_started(8, " ");
        set(w, LCDSIM_RS | LCDSIM_DB, LCDSIM_RS | 0xC3);
        (i % 2 ? release : set_unknown)(w, pins[i / 2]);
        pass(w, LONG_PS);
        set(w, LCDSIM_E, LCDSIM_E);
        pass(w, US(1));
        set(w, LCDSIM_E, 0);
        assert_findings(w, "unknown-level");
        assert_mentions(w->message, i % 2 ? "(Z)" : "(X)");
    }
}

TEST(e_may_not_become_unknown_once_driven)
{
    struct wire *w = wire_started(8, " ");
    set_unknown(w, LCDSIM_E);
    assert_findings(w, "unknown-level");
}

TEST(x_before_the_pins_are_driven_is_no_finding_and_no_edge)
{
    struct wire *w = wire_open(8, " ");
    set_unknown(w, LCDSIM_E | LCDSIM_RS | LCDSIM_RW | LCDSIM_DB);
    pass(w, US(1));
    set(w, LCDSIM_E | LCDSIM_RS | LCDSIM_RW | LCDSIM_DB, 0);
    assert_findings(w, "");
    assert_int_equal(model_totals(w->lcd)->transfers, 0);
    assert_int_equal(lcdsim_finish(w->lcd), LCDSIM_UNCHECKED);
}

TEST(rs_may_move_before_the_first_pulse)
{
    struct wire *w = wire_open(8, " ");
    pass(w, 1);
    set(w, LCDSIM_RS, LCDSIM_RS);
    pulse_after(w, MS(50), false, 0x38);
    assert_findings(w, "");
}

TEST(a_pulse_high_at_the_start_is_latched_but_not_judged)
{
    struct wire *w = wire_open(8, "powered-for=1s");
    set(w, LCDSIM_E | LCDSIM_DB, LCDSIM_E | 0x85);
    pass(w, NS(1));
    set(w, LCDSIM_E | LCDSIM_RS | LCDSIM_DB, LCDSIM_RS);
    assert_findings(w, "");
    assert_int_equal(model_controller(w->lcd, 0)->address, 5);
    assert_int_equal(lcdsim_finish(w->lcd), LCDSIM_UNCHECKED); /* that alone proves nothing */
}

TEST(such_a_pulse_executes_nothing_within_the_internal_reset)
{
    static const unsigned bytes[] = {0x00, 0xFF, 'A'};
    for (size_t i = 0; i < COUNT(bytes); i++) {
        struct wire *w = wire_open(8, " ");
        set(w, LCDSIM_E | LCDSIM_RS | LCDSIM_DB, LCDSIM_E | LCDSIM_RS | bytes[i]);
        pass(w, US(1));
        set(w, LCDSIM_E, 0);
        pulse_after(w, MS(50), false, 0x38);
        assert_findings(w, bytes[i] == 'A' ? "power-on" : "");
        assert_int_equal(lcdsim_ddram(w->lcd, 1, 0), ' ');
    }
}

TEST(reads_before_the_first_write_execute_nothing_and_hide_nothing)
{
    for (int early = 0; early < 2; early++) {
        struct wire *w = wire_open(8, " ");
        read_pulse_after(w, US(10), true);
        pulse_after(w, early ? MS(1) : MS(15), false, 0x38);
        assert_findings(w, early ? "power-on" : "");
        assert_int_equal(lcdsim_address_counter(w->lcd, 1), 0);
    }
}

TEST(for_timing_x_counts_as_0)
{
    for (int rs = 0; rs < 2; rs++) {
        struct wire *w = wire_open(8, "start=8-bit");
        set_unknown(w, LCDSIM_RS);
        set(w, LCDSIM_DB, 0xC1);
        pass(w, US(1));
        set(w, LCDSIM_E | LCDSIM_RS, LCDSIM_E | (rs ? LCDSIM_RS : 0));
        pass(w, US(1));
        set(w, LCDSIM_E, 0);
        assert_findings(w, rs ? "addr-setup" : "");
    }
}

TEST(a_pulse_within_one_timestamp_is_a_glitch)
{
    struct wire *w = wire_started(8, " ");
    int64_t transfers = model_totals(w->lcd)->transfers;
    set(w, LCDSIM_E, LCDSIM_E);
    set(w, LCDSIM_E, 0);
    assert_findings(w, "e-glitch");
    assert_int_equal(model_totals(w->lcd)->transfers, transfers);
}

TEST(unwired_low_pins_read_as_ones)
{
    struct wire *w = wire_open(4, " ");
    pulse_after(w, MS(50), false, 0x80);
    assert_string_equal(w->transfer, "Set DDRAM Address 0x0F");
    assert_findings(w, "");
}

TEST(a_gap_in_a_recording_is_no_finding)
{
    struct wire *w = with_e_high("", LCDSIM_RS | 'A');
    model_lose_sight(w->lcd, w->now_ps);
    pass(w, 0);
    set(w, LCDSIM_E | LCDSIM_RS, 0);
    print(w, "B");
    assert_findings(w, "");
    assert_row(w, 1, "B");
}

TEST(time_running_backwards_gives_no_verdict)
{
    struct wire *w = wire_started(8, " ");
    lcdsim_update(w->lcd, w->now_ps - 1, w->pins);
    assert_int_equal(lcdsim_finish(w->lcd), LCDSIM_UNCHECKED);
}

TEST(the_verdict_follows_severity_waivers_and_strictness)
{
    static const struct {
        const char *settings;
        int64_t gap_ps, errors;
        enum lcdsim_verdict verdict;
    } cases[] = {
        {"", US(60), 0, LCDSIM_PASS},
        {"", US(40), 0, LCDSIM_PASS},
        {"", US(30), 1, LCDSIM_FAIL},
        {"strict", US(60), 0, LCDSIM_PASS},
        {"strict", US(40), 0, LCDSIM_FAIL},
        {"strict waive=e-low,exec-margin", US(40), 0, LCDSIM_PASS},
        {"waive=exec-time", US(30), 0, LCDSIM_PASS},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "%s", cases[i].settings);
        put_after(w, cases[i].gap_ps, true, 'A');
        assert_int_equal(lcdsim_finish(w->lcd), cases[i].verdict);
        assert_int_equal(lcdsim_errors(w->lcd), cases[i].errors);
    }
}
