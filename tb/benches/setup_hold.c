/* RS, R/W and DB around E. Hitachi HD44780U, Figures 25 and 26, p.58. */
#include "tb/benches/traffic.h"

BENCH(rs_and_rw_are_still_around_e, SOUND)
{
    mixed_traffic(b);
    EACH_PULSE (p, b) {
        expect_at_least(b, "RS and R/W setup", p->rise_ps - p->addr_set_ps, NS(b->bus->addr_setup));
        expect_at_least(b, "RS and R/W hold", p->addr_held_ps - p->fall_ps, NS(b->bus->addr_hold));
    }
    expect_no_findings(b);
}

BENCH(write_data_is_still_around_the_fall, SOUND)
{
    mixed_traffic(b);
    EACH_PULSE (p, b) {
        if (p->read)
            continue;
        expect(b, p->driven);
        expect_at_least(b, "data setup", p->fall_ps - p->data_set_ps, NS(b->bus->data_setup));
        expect_at_least(b, "data hold", p->data_held_ps - p->fall_ps, NS(b->bus->data_hold));
    }
    expect_no_findings(b);
}

BENCH(db_is_left_to_the_chip_in_a_read, SOUND)
{
    mixed_traffic(b);
    EACH_PULSE (p, b) {
        if (!p->read)
            continue;
        expect(b, !p->driven && p->data_set_ps < p->rise_ps);
        expect_at_least(b, "DB released", p->data_held_ps - p->fall_ps, NS(b->bus->read_hold));
    }
    expect_no_findings(b);
}

BENCH(a_short_address_setup_is_caught, VARIANT("bad-setup"))
{
    mixed_traffic(b);
    expect_findings(b, "addr-setup");
}

/* The core sets its data before E rises, so that setup cannot be short unless the pulse is. */
BENCH(a_short_data_setup_is_caught, VARIANT("bad-data-setup"))
{
    bench_print(b, "Az");
    expect_findings(b, "e-width data-setup");
}

BENCH(short_holds_are_caught, VARIANT("bad-hold"))
{
    bench_print(b, "Az");
    bench_read(b, false);
    bench_print(b, "!");
    expect_findings(b, "addr-hold data-hold");
}

BENCH(driving_too_soon_after_a_read_is_caught, VARIANT("bad-turnaround"))
{
    mixed_traffic(b);
    expect_findings(b, "contention");
}
