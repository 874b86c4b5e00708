/* Sitronix ST7032, V1.4, pp.37, 45. */
#include "tests/unit/unit.h"

enum { CS_SETUP, LOW, HIGH, DATA_SETUP, DATA_HOLD, ADDR_SETUP, ADDR_HOLD, CS_HOLD, TIMES };

struct edge {
    int64_t time_ps;
    unsigned pin, level;
};

/* `bits` of 0x55 as data. SI is at its opposite outside each bit's setup and hold. */
static void frame(struct wire *w, const int64_t *t, int bits)
{
    struct edge edges[40];
    size_t count = 0;
    int64_t rise = w->now_ps + MS(50);
    edges[count++] = (struct edge){rise - t[CS_SETUP], LCDSIM_CSB, 0};
    for (int bit = 0; bit < bits; bit++, rise += t[LOW] + t[HIGH]) {
        unsigned level = bit % 2 ? LCDSIM_SDA : 0;
        edges[count++] = (struct edge){rise - t[LOW], LCDSIM_SCL, 0};
        edges[count++] = (struct edge){rise - t[DATA_SETUP], LCDSIM_SDA, level};
        edges[count++] = (struct edge){rise, LCDSIM_SCL, LCDSIM_SCL};
        edges[count++] = (struct edge){rise + t[DATA_HOLD], LCDSIM_SDA, level ^ LCDSIM_SDA};
    }
    rise -= t[LOW] + t[HIGH];
    edges[count++] = (struct edge){rise - t[ADDR_SETUP], LCDSIM_RS, LCDSIM_RS};
    edges[count++] = (struct edge){rise + t[ADDR_HOLD], LCDSIM_RS, 0};
    edges[count++] = (struct edge){rise + t[CS_HOLD], LCDSIM_CSB, LCDSIM_CSB};
    while (count) {
        size_t first = 0;
        for (size_t i = 1; i < count; i++)
            first = edges[i].time_ps < edges[first].time_ps ? i : first;
        pass(w, edges[first].time_ps - w->now_ps);
        set(w, edges[first].pin, edges[first].level);
        edges[first] = edges[--count];
    }
}

static const int64_t relaxed[TIMES] = {US(2), US(1), US(1), NS(50), NS(50), US(1), US(1), US(1)};

static struct wire *idle(const char *settings)
{
    struct wire *w = wire_open(8, "bus=spi start=8-bit %s", settings);
    set(w, LCDSIM_CSB | LCDSIM_SCL | LCDSIM_SDA, LCDSIM_CSB | LCDSIM_SCL | LCDSIM_SDA);
    return w;
}

TEST(each_spi_figure_at_its_limit_and_under)
{
    static const struct {
        const char *rule;
        int ns[2];
    } figures[TIMES] = {
        {"spi-cs-setup", {20, 20}},    {"spi-low", {120, 160}},     {"spi-high", {20, 20}},
        {"spi-data-setup", {10, 10}},  {"spi-data-hold", {20, 10}}, {"spi-addr-setup", {10, 10}},
        {"spi-addr-hold", {150, 250}}, {"spi-cs-hold", {200, 350}},
    };
    for (int i = 0; i < 4 * TIMES; i++) {
        int under = i % 2;
        int supply = i / 2 % 2;
        int64_t t[TIMES];
        memcpy(t, relaxed, sizeof t);
        t[i / 4] = NS(figures[i / 4].ns[supply]) - under;
        struct wire *w = idle(supply ? "vcc=3.3" : "");
        frame(w, t, 8);
        assert_findings(w, under ? figures[i / 4].rule : "");
        assert_row(w, 1, "U");
    }
}

/* At 5 V the printed period is shorter than high plus low, so the low limit is set aside. */
TEST(the_spi_cycle_at_its_limit_and_under)
{
    for (int i = 0; i < 4; i++) {
        int64_t t[TIMES] = {
            US(2), NS(i / 2 ? 170 : 70) - i % 2, NS(30), NS(20), NS(20), US(1), US(1), US(1)};
        struct wire *w = idle(i / 2 ? "vcc=3.3" : "limit=spi-low=1ns");
        frame(w, t, 8);
        assert_findings(w, i % 2 ? "spi-cycle" : "");
    }
}

TEST(csb_restarts_the_bit_count)
{
    struct wire *w = idle("");
    frame(w, relaxed, 5);
    frame(w, relaxed, 8);
    assert_findings(w, "serial-framing");
    assert_row(w, 1, "U");
}

TEST(pins_that_wake_up_low_are_no_frame)
{
    struct wire *w = wire_open(8, "bus=spi start=8-bit");
    pass(w, NS(10));
    set(w, LCDSIM_CSB | LCDSIM_SCL | LCDSIM_SDA, LCDSIM_CSB | LCDSIM_SCL | LCDSIM_SDA);
    frame(w, relaxed, 8);
    assert_findings(w, "");
    assert_row(w, 1, "U");
}

TEST(the_four_wire_bus_cannot_be_read)
{
    struct wire *w = idle("");
    set(w, LCDSIM_RW, LCDSIM_RW);
    frame(w, relaxed, 8);
    assert_findings(w, "serial-read");
    assert_int_equal(lcdsim_finish(w->lcd), LCDSIM_FAIL);
}

TEST(x_on_the_four_wire_bus)
{
    for (int on_clock = 0; on_clock < 2; on_clock++) {
        struct wire *w = idle("");
        pass(w, US(1));
        set(w, LCDSIM_CSB | LCDSIM_SCL, 0);
        set_unknown(w, on_clock ? 0 : LCDSIM_SDA);
        pass(w, US(1));
        set(w, LCDSIM_SCL, LCDSIM_SCL);
        set_unknown(w, on_clock ? LCDSIM_SCL : 0);
        assert_findings(w, "unknown-level");
    }
}
