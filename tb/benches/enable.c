/* E: its width, its low time and its cycle. Hitachi HD44780U, pp.49, 52, 58. */
#include "tb/benches/traffic.h"

BENCH(e_is_high_for_tpwh, SOUND)
{
    mixed_traffic(b);
    EACH_PULSE (p, b)
        expect_at_least(b, "E high", p->fall_ps - p->rise_ps, NS(b->bus->high));
    expect_no_findings(b);
}

BENCH(a_read_outlasts_tddr, SOUND)
{
    mixed_traffic(b);
    EACH_PULSE (p, b)
        if (p->read)
            expect_at_least(b, "E high in a read", p->fall_ps - p->rise_ps, NS(b->bus->read_delay));
    expect_no_findings(b);
}

BENCH(every_nibble_is_a_full_cycle, SOUND)
{
    mixed_traffic(b);
    for (const struct pulse *p = b->pulses + 1; p < b->pulses + b->pulse_count; p++) {
        expect_at_least(b, "E cycle", p->rise_ps - p[-1].rise_ps, NS(b->bus->cycle));
        expect_at_least(b, "E low", p->rise_ps - p[-1].fall_ps, NS(b->bus->low));
    }
    expect_no_findings(b);
}

BENCH(a_short_pulse_is_caught, VARIANT("bad-high"))
{
    mixed_traffic(b);
    expect_findings(b, "e-width");
}

BENCH(a_short_cycle_is_caught, VARIANT("bad-cycle"))
{
    mixed_traffic(b);
    expect_findings(b, "e-cycle");
}

BENCH(a_short_low_time_is_caught, VARIANT("bad-low"))
{
    mixed_traffic(b);
    expect_findings(b, "e-low");
}

BENCH(a_short_read_is_caught, VARIANT("bad-read"))
{
    mixed_traffic(b);
    expect_findings(b, "read-width");
}

BENCH(overrides_at_the_limit_pass_with_no_slack, VARIANT("nominal-limits"))
{
    mixed_traffic(b);
    expect_no_findings(b);
    expect_equal(b, "E high", model_tally(b->lcd, RULE_E_WIDTH)->worst_ps, NS(230));
    expect_equal(b, "E cycle", model_tally(b->lcd, RULE_E_CYCLE)->worst_ps, NS(500));
    expect_equal(b, "setup", model_tally(b->lcd, RULE_ADDR_SETUP)->worst_ps, NS(40));
}
