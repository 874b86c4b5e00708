#include "tests/unit/unit.h"

TEST(bad_settings_name_their_cause)
{
    static const char *const cases[][2] = {
        {"chip=hd4478u", "did you mean 'hd44780u'"},
        {"chip=z80", "choose from hd44780u, hd44780"},
        {"chp=st7032", "did you mean 'chip'"},
        {"vcc=4", "5 or 3.3"},
        {"fosc=270", "number and a unit"},
        {"fosc=50MHz", "display's own clock"},
        {"size=24x3", "unknown size"},
        {"rom=a01", "unknown character ROM"},
        {"limit=e-width", "RULE=TIME"},
        {"limit=e-widht=1ns", "did you mean 'e-width'"},
        {"limit=contention=1ns", "no single figure"},
        {"limit=e-width=-1ns", "not a time"},
        {"limit=e-width=11s", "at most 10 s"},
        {"waive=e-low,exec_time", "did you mean 'exec-time'"},
        {"powered-for=1e99s", "not a time"},
        {"strict=no", "takes no value"},
        {"bus=i2c chip=hd44780u", "these have: st7032, st7036, aip31068"},
        {"backpack=mjkdz", "mcp23008 bus only"},
        {"bus=pcf8574 address=0x30", "0x20-0x27"},
        {"bus=pcf8574 size=40x4", "two E pins"},
        {"chip=hd44780-160k fosc=200kHz", "fixed times"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char error[LCDSIM_TEXT_SIZE] = "";
        assert_null(lcdsim_new(cases[i][0], error));
        assert_mentions(error, cases[i][1]);
    }
    assert_null(lcdsim_new("x", NULL));
}

TEST(settings_are_forgiving_about_case_and_blanks)
{
    struct wire *w = wire_open(8, "  chip=ST7032\tvcc=3.30V waive= waive=e-low, e-width ");
    const struct settings *s = model_settings(w->lcd);
    assert_true(s->chip == chip_named("st7032") && s->supply == SUPPLY_3V3 &&
                s->waived[RULE_E_LOW] && s->waived[RULE_E_WIDTH]);
    assert_int_equal(lcdsim_violations(w->lcd, "no-such-rule"), -1);
}

TEST(times_and_periods_parse_exactly)
{
    static const struct {
        const char *text;
        int64_t ps;
    } cases[] = {{"300ns", 300000},     {"1.5 ms", 1500000000},
                 {"2µs", 2000000},      {".5ns", 500},
                 {"1e-3s", 1000000000}, {"1499fs", 1},
                 {"1500fs", 2},         {"0.1000000000000000000001s", 100000000000}};
    char error[LCDSIM_TEXT_SIZE];
    for (size_t i = 0; i < COUNT(cases); i++) {
        int64_t ps = 0;
        assert_true(parse_time(cases[i].text, &ps, error));
        assert_int_equal(ps, cases[i].ps);
    }
    struct period period;
    assert_true(parse_period("24MHz", &period, error));
    assert_int_equal(periods_to_ps(period, 24000000), SECONDS(1));
    assert_true(parse_period("10 fs", &period, error));
    assert_int_equal(periods_to_ps(period, 250), 3);
    assert_true(parse_period("1s", &period, error));
    assert_int_equal(periods_to_ps(period, UINT64_MAX), -1);
    assert_false(parse_period("0ns", &period, error));
}

TEST(times_print_without_rounding_up_to_a_limit)
{
    assert_string_equal(time_text(US(37) - 1).s, "36.999 us");
    assert_string_equal(time_text(US(1520)).s, "1.52 ms");
    assert_string_equal(time_text(-NS(230)).s, "-230 ns");
    assert_string_equal(moment_text(US(19446)).s, "19.446 ms");
    assert_string_equal(moment_text(MS(15) + NS(350)).s, "15.00035 ms");
    assert_string_equal(severity_name(LCDSIM_WARNING), "warning");
}
