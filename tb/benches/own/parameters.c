/* The default core's times, clock for clock as docs/core.md gives them. */
#include "tb/benches/own/traffic.h"

BENCH(the_default_times_are_the_documented_ones,
      SOUND &&CHIP("hd44780u") && core->bus_width == 4 && !core->polls && core->clk_hz == 50000000)
{
    bench_print(b, "A");
    bench_command(b, CLEAR);
    bench_print(b, "B");
    bench_await_ready(b);
    const struct pulse *p = &b->pulses[b->pulse_count - 6];
    int64_t hold_ps = NS(1040 - 100 - 500);
    int64_t overhead_ps = hold_ps + NS(20) + NS(100); /* the hold, one idle clock, the setup */
    expect_equal(b, "setup", p[0].rise_ps - p[0].addr_set_ps, NS(100));
    expect_equal(b, "E high", p[0].fall_ps - p[0].rise_ps, NS(500));
    expect_equal(b, "hold", p[0].data_held_ps - p[0].fall_ps, hold_ps);
    expect_equal(b, "after a character", p[2].rise_ps - p[1].fall_ps, US(53) + overhead_ps);
    expect_equal(b, "after Clear", p[4].rise_ps - p[3].fall_ps, US(2180) + overhead_ps);
}
