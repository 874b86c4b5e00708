/* The makers' start-up charts, and the ways to get one wrong. */
#include "tests/unit/unit.h"

static void assert_chart(int width, const char *settings, const char *steps, const char *findings)
{
    struct wire *w = chart(width, settings, steps);
    print(w, "Hi");
    assert_findings(w, findings);
    assert_int_equal(lcdsim_errors(w->lcd), 0);
    assert_row(w, 1, "Hi");
}

TEST(each_makers_chart_passes_on_its_chip)
{
    assert_chart(8, "", "+15000 30 +4100 30 +100 30 38 08 01 06 0C", "");
    assert_chart(4, "", "+15000 3 +4100 3 +100 3 2 28 08 01 06 0C", "");
    assert_chart(4, "chip=splc780d", "+15000 3 +4100 3 +100 3 2 28 08 01 06 0C", "");
    assert_chart(4, "", "2 28 0C 06", "init-sequence");
    assert_chart(8, "chip=ks0066u", "+30000 38 +39 0C +39 01 +1530 06",
                 "exec-margin init-sequence");
    assert_chart(4, "chip=ks0066u", "+30000 2 +3 28 +39 0C +39 01 +1530 06",
                 "exec-margin init-sequence");
    assert_chart(8, "chip=st7066u", "+40000 38 +37 38 +37 0C +37 01 +1520 06",
                 "exec-margin init-sequence");
    assert_chart(4, "chip=st7066u", "+40000 3 +37 28 +37 28 +37 0C +37 01 +1520 06",
                 "exec-margin init-sequence");
    assert_chart(8, "chip=st7032",
                 "+40000 38 +26.3 39 +26.3 14 +26.3 78 +26.3 5E +26.3 6A +200000 0C 01 06",
                 "exec-margin init-sequence");
    assert_chart(4, "chip=st7032",
                 "+40000 3 +1600 3 +26.3 3 +26.3 2 +26.3 29 14 78 5E 6A +200000 0C", "exec-margin");
}

TEST(the_charts_special_cases_belong_to_their_chips_alone)
{
    assert_int_equal(lcdsim_violations(chart(4, "", "2 +3 28")->lcd, "exec-time"), 1);
    assert_int_equal(lcdsim_violations(chart(4, "chip=ks0066u", "2 +3 0C")->lcd, "exec-time"), 1);
    assert_true(model_is_between_nibbles(chart(4, "", "3 28 28 0C")->lcd, 0));
    assert_chart(4, "chip=st7066u", "3 2 28 0C", "init-sequence");
}

TEST(the_resets_gaps_at_their_limits_and_under)
{
    assert_chart(4, "", "3 +4099.999999 3 +100 3 2 28 0C", "init-wait");
    assert_chart(4, "", "3 +4100 3 +99.999999 3 2 28 0C", "init-wait");
    assert_chart(8, "chip=st7032", "38 +100 38 +100 38 39 6A +200000 0C", ""); /* p.29 */
    assert_chart(4, "chip=st7032", "3 +1599.999999 3 3 2 29 6A +200000 0C", "init-wait");
    assert_chart(4, "chip=ks0066u", "3 +1530 3 +60 3 2 28 0C", "");
    assert_chart(8, "", "30 30 30 38 0C 38 +60 38 +60 38", ""); /* no reset, in mid-session */
}

TEST(two_writes_of_3_do_not_recover_every_phase)
{
    assert_chart(4, "", "3 3 2 28 0C", "init-sequence");
    assert_chart(8, "", "38 38 0C", "init-sequence");
    assert_findings(chart(8, "", "38 0C"), "init-sequence");
}

TEST(recovery_is_decided_by_running_the_start_up)
{
    assert_chart(4, "", "0 3 0 3 0 3 0 2 28 0C", "");
    assert_chart(4, "", "3 3 3 3 3 2 28 0C", "");
    /* Between two nibbles, the first 3 may complete a Return Home. */
    assert_chart(4, "chip=ks0066u", "3 +1529.999999 3 3 2 28 0C", "init-sequence");
    assert_chart(4, "chip=ks0066u", "3 +60 3 +60 3 2 28 0C", "init-sequence");
}

TEST(bf_is_not_read_within_the_reset)
{
    assert_chart(8, "", "? 30 30 30 38 0C", "early-poll");
    assert_chart(8, "", "30 ? 30 30 38 0C", "early-poll");
    assert_chart(8, "", "30 30 ? 30 38 0C", "early-poll");
    assert_chart(8, "", "30 30 30 ? 38 ? 0C", "");
    assert_chart(8, "chip=ks0066u", "? 30 ? 30 ? 30 38 0C", "init-sequence");
    assert_chart(8, "chip=st7066u", "30 30 ? 30 38 0C", "");
}

TEST(a_one_pulse_busy_read_breaks_the_pair)
{
    struct wire *w = chart(4, "", "3 3 3 2 28 0C ?");
    print(w, "Hi");
    assert_findings(w, "nibble-pair");
    assert_mentions(w->message, "began as a busy-flag read, and its second pulse was a data write");
    assert_row(w, 1, "Hi");
}

TEST(rw_alone_changing_between_the_halves_breaks_the_pair)
{
    assert_findings(chart(4, "", "3 3 3 2 28 ? 0C"), "nibble-pair");
}

TEST(rs_changing_between_the_halves_breaks_the_pair)
{
    struct wire *w = chart(4, "", "3 3 3 2 28 0C 8");
    print(w, "Hi");
    assert_findings(w, "nibble-pair");
}

TEST(swapped_nibbles_are_recognised)
{
    struct wire *w = chart(4, "", "3 3 3 2 82 C0 60 10");
    assert_findings(w, "nibble-order");
    assert_mentions(w->message, "82 C0 60 10, which looks like 28 0C 06 01");
}

TEST(swapped_nibbles_are_recognised_from_any_start)
{
    static const char *const starts[] = {"2 20 82 C0 10 60", "3 3 3 2 20 82 E0 60 08",
                                         "3 2 82 82 F0 10 60"};
    for (size_t i = 0; i < COUNT(starts); i++) {
        struct wire *w = chart(4, "", starts[i]);
        print(w, "\x84\x56\xC6\xC6\xF6");
        lcdsim_finish(w->lcd);
        assert_int_equal(lcdsim_violations(w->lcd, "nibble-order"), 1);
    }
    struct wire *w = chart(4, "", "3 3 3 2 28 0C 01 06");
    print(w, "\x84\x56\xC6\xC6\xF6\x02\x77\xF6\x27\xC6\x46");
    assert_findings(w, "nibble-order undefined-glyph");
}

TEST(a_switch_to_4_bits_in_mid_session_is_no_swap)
{
    struct wire *w = chart(8, "", "30 30 30 38 0C 01 06 28");
    w->pairs = true;
    commands(w, "\x28\xC0");
    print(w, "ok");
    assert_findings(w, "");
    assert_row(w, 2, "ok");
}

TEST(a_lost_nibble_is_named_at_its_own_time)
{
    struct wire *w = chart(4, "", "3 3 3 2 28 0C 01 06 8");
    int64_t lost_ps = w->fall_ps;
    commands(w, "\x80\x0C\x06");
    print(w, "H");
    assert_int_equal(lcdsim_violations(w->lcd, "nibble-pair"), 1);
    assert_mentions(w->message, "A pulse was lost or added here");
    assert_int_equal(w->finding_ps, lost_ps);
}

TEST(a_slip_or_an_odd_start_up_is_not_called_a_swap)
{
    struct wire *w = chart(4, "", "3 3 3 2 8 0 C 0 6 0 1"); /* the lone 2 is missing */
    print(w, "A");
    assert_findings(w, "nibble-pair");
    assert_findings(chart(4, "", "3 3 3 2 28 C0 10 40 80"), "");
    assert_findings(chart(4, "", "3 3 3 2 0C C0 10 40 80"), "");
    assert_findings(chart(4, "", "3 3 3 2 C0 80"), "");
}

TEST(a_capture_can_begin_in_mid_session)
{
    struct wire *w = wire_open(4, "start=4-bit");
    w->pairs = true;
    put_after(w, US(5), false, 0xC0);
    commands(w, "\x10\x14");
    print(w, "mid");
    assert_findings(w, "");
    assert_row(w, 2, "mid");
}
