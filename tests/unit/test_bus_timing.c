/* Every bus figure of every chip, exactly at its limit and 1 ps under it. */
#include "tests/unit/unit.h"

/* Two pulses of one byte, or a pulse and what follows it. All times but one are relaxed. */
struct cycle {
    int64_t addr_setup, data_setup, high, hold_addr, hold_data, low;
    bool read;
};

static struct cycle relaxed(void)
{
    return (struct cycle){US(1), US(2), US(2), US(1), US(1), US(2), false};
}

struct change {
    int64_t time_ps;
    unsigned pins, levels;
};

static void play(struct wire *w, struct change *changes, size_t count)
{
    for (size_t done = 0; done < count; done++) {
        size_t first = done;
        for (size_t i = done; i < count; i++)
            first = changes[i].time_ps < changes[first].time_ps ? i : first;
        pass(w, changes[first].time_ps - w->now_ps);
        set(w, changes[first].pins, changes[first].levels);
        changes[first] = changes[done];
    }
}

static void one_byte(struct wire *w, struct cycle c)
{
    unsigned kind = c.read ? LCDSIM_RW : LCDSIM_RS;
    int64_t rise = w->now_ps + LONG_PS;
    int64_t fall = rise + c.high;
    int64_t second_fall = fall + c.low + US(2);
    struct change changes[] = {
        {rise - c.addr_setup, kind, kind},
        {rise, LCDSIM_E, LCDSIM_E},
        {fall, LCDSIM_E, 0},
        {fall + c.low, LCDSIM_E, LCDSIM_E},
        {second_fall, LCDSIM_E, 0},
        {second_fall + c.hold_addr, kind, 0},
        {fall - c.data_setup, LCDSIM_DB, 0x40},
        {second_fall + c.hold_data, LCDSIM_DB, 0x10},
    };
    if (c.read)
        release(w, LCDSIM_DB);
    play(w, changes, COUNT(changes) - (c.read ? 2 : 0));
}

static void at_and_under(const struct sheet *s, int supply, struct cycle c, size_t field,
                         int64_t limit_ps, const char *rule)
{
    for (int under = 0; under <= (limit_ps > 0 && rule); under++) {
        struct wire *w = wire_started(4, "chip=%s vcc=%s", s->chip, supply_names[supply]);
        *(int64_t *)((char *)&c + field) = limit_ps - under;
        one_byte(w, c);
        assert_findings(w, under ? rule : "");
    }
}

#define FIELD(name) offsetof(struct cycle, name)
#define EACH_BUS(s, supply)                                                                        \
    EACH_SHEET (s)                                                                                 \
        for (int(supply) = 0; (supply) < 2; (supply)++)

TEST(e_width)
{
    EACH_BUS (s, v)
        at_and_under(s, v, relaxed(), FIELD(high), NS(s->bus[v].high), "e-width");
}

TEST(e_cycle)
{
    EACH_BUS (s, v) {
        struct cycle c = relaxed();
        c.high = NS(s->bus[v].high);
        at_and_under(s, v, c, FIELD(low), NS(s->bus[v].cycle) - c.high, "e-cycle");
    }
}

TEST(e_low)
{
    EACH_BUS (s, v)
        at_and_under(s, v, relaxed(), FIELD(low), s->bus[v].low < 0 ? 1 : NS(s->bus[v].low),
                     s->bus[v].low < 0 ? NULL : "e-low");
}

TEST(addr_setup_and_hold)
{
    EACH_BUS (s, v) {
        struct cycle reading = relaxed();
        reading.read = true;
        at_and_under(s, v, relaxed(), FIELD(addr_setup), NS(s->bus[v].addr_setup), "addr-setup");
        at_and_under(s, v, reading, FIELD(addr_setup), NS(s->bus[v].addr_setup), "addr-setup");
        at_and_under(s, v, relaxed(), FIELD(hold_addr), NS(s->bus[v].addr_hold), "addr-hold");
        at_and_under(s, v, reading, FIELD(hold_addr), NS(s->bus[v].addr_hold), "addr-hold");
    }
}

TEST(data_setup_and_hold)
{
    EACH_BUS (s, v) {
        at_and_under(s, v, relaxed(), FIELD(data_setup), NS(s->bus[v].data_setup), "data-setup");
        at_and_under(s, v, relaxed(), FIELD(hold_data), NS(s->bus[v].data_hold), "data-hold");
    }
}

/* Only on the ST7032 is tDDR longer than tPWH, so elsewhere the width's limit is set aside. */
TEST(read_width)
{
    EACH_BUS (s, v)
        for (int under = 0; under < 2; under++) {
            struct wire *w =
                wire_started(4, "chip=%s vcc=%s limit=e-width=1ns", s->chip, supply_names[v]);
            struct cycle c = relaxed();
            c.read = true;
            c.high = NS(s->bus[v].read_delay) - under;
            one_byte(w, c);
            assert_findings(w, under ? "read-width" : "");
        }
}

TEST(the_st7066u_wants_a_longer_read_pulse_at_3v3)
{
    struct cycle c = relaxed();
    c.read = true;
    at_and_under(sheet_of("st7066u"), 1, c, FIELD(high), NS(480), "e-width");
}

TEST(the_chip_drives_from_tddr_until_tdhr)
{
    EACH_BUS (s, v)
        for (int under = 0; under < 2; under++) {
            struct wire *w = wire_started(8, "chip=%s vcc=%s", s->chip, supply_names[v]);
            command(w, 0x85);
            release(w, LCDSIM_DB);
            set(w, LCDSIM_RW, LCDSIM_RW);
            pass(w, LONG_PS);
            set(w, LCDSIM_E, LCDSIM_E);
            pass(w, NS(s->bus[v].read_delay) - 1);
            assert_int_equal(w->drive.enabled, 0);
            assert_int_equal(w->drive.until_ps, w->now_ps + 1);
            pass(w, 1);
            assert_int_equal(w->drive.enabled, 0xFF);
            assert_int_equal(w->drive.high, 0x05);
            pass(w, US(1));
            set(w, LCDSIM_E, 0);
            assert_int_equal(w->drive.until_ps, w->now_ps + NS(s->bus[v].read_hold));
            pass(w, NS(s->bus[v].read_hold) - under);
            assert_int_equal(w->drive.enabled, under ? 0xFF : 0);
            set(w, LCDSIM_DB, 0);
            assert_findings(w, under ? "contention" : "");
        }
}

TEST(a_limit_can_be_overridden)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(4, "limit=e-width=300ns limit=e-low=1us");
        struct cycle c = relaxed();
        c.high = NS(300) - under;
        c.low = US(1) - under;
        one_byte(w, c);
        assert_findings(w, under ? "e-width e-low" : "");
    }
}

TEST(a_finding_names_the_value_the_limit_the_instruction_and_the_fix)
{
    struct wire *w = wire_started(4, "chip=hd44780");
    struct cycle c = relaxed();
    c.hold_data = NS(4);
    one_byte(w, c);
    assert_string_equal(w->message,
                        "DB changed 4 ns after E fell, in Write Data 'D'; the hd44780 needs 10 ns "
                        "(a second-hand figure). Lower E first, and change DB in a later state.");
    assert_int_equal(model_tally(w->lcd, RULE_DATA_HOLD)->worst_ps, NS(4));
    assert_row(w, 1, "D"); /* the transfer still executes */
}

TEST(a_sampled_finding_needs_a_sample_to_spare)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = wire_started(4, "sample-period=100ns");
        struct cycle c = relaxed();
        c.high = NS(130) - under;
        one_byte(w, c);
        assert_findings(w, under ? "e-width" : "");
        assert_int_equal(model_tally(w->lcd, RULE_E_WIDTH)->unresolved, !under);
    }
}

TEST(the_low_data_pins_count_in_8_bit_mode_only)
{
    for (int pairs = 0; pairs < 2; pairs++) {
        struct wire *w = wire_started(8, " ");
        if (pairs)
            command(w, 0x28);
        pass(w, LONG_PS);
        set(w, LCDSIM_DB, 0x80);
        set(w, LCDSIM_E, LCDSIM_E);
        pass(w, US(1));
        set(w, 0x01, 0x01);
        pass(w, NS(10));
        set(w, LCDSIM_E, 0);
        set(w, 0x02, 0x02);
        assert_findings(w, pairs ? "" : "data-setup data-hold");
    }
}
