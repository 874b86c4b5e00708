/* The chips and the glass beyond Hitachi's table. Each test names its datasheet. */
#include "tests/unit/unit.h"

static void assert_dots(const struct wire *w, int row, int column, const char *expected)
{
    uint8_t dots[LCDSIM_DOT_ROWS];
    assert_int_equal(lcdsim_dots(w->lcd, row, column, dots), 8);
    assert_memory_equal(dots, expected, 8);
}

/* The glyph 0: a diagonal from the top left, with a bit beyond the five in its last row. */
static void define_glyph(struct wire *w)
{
    command(w, 0x40);
    print(w, "\x10\x08\x04\x02\x01\x11\x1F\x21");
    command(w, 0x80);
}

static void put(struct wire *w, unsigned address, const char *text)
{
    command(w, 0x80 | address);
    print(w, text);
}

/* ---- The two footnotes ---- */

TEST(bit_0_gives_24x4_glass_its_rows)
{
    struct wire *w = wire_started(4, "size=24x4");
    command(w, 0x29);
    put(w, 0x16, "one!");
    put(w, 0x40, "three");
    put(w, 0x77, "4");
    assert_row(w, 1, "                      on");
    assert_row(w, 2, "e!");
    assert_row(w, 3, "three");
    assert_row(w, 4, "                       4");
    assert_findings(w, "");

    w = wire_started(8, "chip=generic size=24x4");
    print(w, "A");
    assert_findings(w, "line-mode");
    assert_mentions(w->message, "Bit 0 of Function Set is 0");

    w = wire_started(8, "chip=generic size=20x4");
    command(w, 0x39);
    put(w, 0x14, "three");
    assert_row(w, 3, "three");
}

TEST(a_ks0072_has_16_cells_in_either_address_mode)
{
    struct wire *w = wire_started(8, "chip=ks0072 size=16x1");
    put(w, 0x06, "abcd");
    assert_int_equal(lcdsim_ddram(w->lcd, 1, 0x41), 'd');
    assert_row(w, 1, "      abcd");
    commands(w, "\x30\x01");
    put(w, 0x0E, "wxyz");
    assert_row(w, 1, "yz            wx");
    command(w, 0xC0);
    assert_mentions(w->message, "0x00-0x0F");
    assert_findings(w, "address-range");
}

TEST(glass_and_buses_that_a_chip_does_not_have)
{
    static const char *const refused[][2] = {
        {"chip=hd44780u size=24x4", "generic"},  {"chip=st7032 size=16x3", "st7036"},
        {"chip=aip31068", "no parallel pins"},   {"chip=aip31068 bus=pcf8574", "no parallel pins"},
        {"chip=ks0073 bus=i2c", "aip31068"},     {"chip=ws0010 bus=spi", "in this model"},
        {"bus=i2c address=0x3C", "cannot have"}, {"chip=ws0010 fosc=190kHz", "fixed times"},
    };
    for (size_t i = 0; i < COUNT(refused); i++) {
        char error[LCDSIM_TEXT_SIZE];
        assert_null(lcdsim_new(refused[i][0], error));
        assert_mentions(error, refused[i][1]);
    }
}

/* ---- Each maker's own start-up, at its stated waits ---- */

TEST(the_makers_start_ups_pass)
{
    static const struct {
        int width;
        const char *settings, *steps, *findings;
    } charts[] = {
        /* Samsung KS0073, pp.58-59. */
        {8, "chip=ks0073", "+20000 38 +39 0C +39 01 +1530 06", "exec-margin init-sequence"},
        {4, "chip=ks0073", "+20000 2 +39 28 +39 0C +39 01 +1530 06", "exec-margin init-sequence"},
        /* Sitronix ST7036, V1.1, pp.39, 41, at 380 kHz. */
        {8, "chip=st7036", "+40000 39 +26.3 39 +26.3 14 +26.3 78 +26.3 5E +26.3 6A +26.3 0C",
         "exec-margin init-sequence"},
        {4, "chip=st7036",
         "+40000 3 +1600 3 +26.3 3 +26.3 2 +26.3 29 +26.3 14 +26.3 78 +26.3 5E +26.3 6A +26.3 0C",
         "exec-margin"},
        /* Electronic Assembly EA DOG-M, for three lines. */
        {8, "chip=st7036 size=16x3", "39 1D 50 6C 7C 38 0F 01 06", "init-sequence"},
        /* Winstar WS0010, version A, pp.21-22, 43. */
        {8, "chip=ws0010", "38 +3 0C +3 01 +6200 02 +3 06", "init-sequence"},
        {4, "chip=ws0010", "2 +3 28 +3 0C +3 01 +6200 02 +3 06", "init-sequence"},
        {4, "chip=ws0010", "0 +3 0 +3 0 +3 0 +3 0 +3 2 +3 28 +3 0C +3 01 +6200 02 +3 06", ""},
    };
    for (size_t i = 0; i < COUNT(charts); i++) {
        struct wire *w = chart(charts[i].width, charts[i].settings, charts[i].steps);
        print(w, "Hi");
        assert_row(w, 1, "Hi");
        assert_findings(w, charts[i].findings);
    }
}

/* ---- Samsung KS0073, pp.13-14, 22-36, 42, 57 ---- */

static struct wire *four_lines(void)
{
    struct wire *w = wire_started(4, "chip=ks0073 size=20x4");
    commands(w, "\x2C\x09\x28");
    return w;
}

TEST(nw_makes_four_lines_of_20)
{
    struct wire *w = four_lines();
    put(w, 0x13, "ab");
    put(w, 0x33, "cd");
    put(w, 0x53, "ef");
    assert_row(w, 1, "                   a");
    assert_row(w, 2, "b                  c");
    assert_row(w, 3, "d                  e");
    assert_row(w, 4, "f");
    assert_findings(w, "");

    w = wire_started(4, "chip=ks0073 size=20x4");
    print(w, "A");
    assert_findings(w, "line-mode");
    assert_mentions(w->message, "needs NW = 1");
}

TEST(only_enabled_lines_shift)
{
    struct wire *w = four_lines();
    put(w, 0x13, "ab");
    put(w, 0x33, "c");
    command(w, 0x1C);
    assert_row(w, 1, "                   a");
    commands(w, "\x2A\x2C\x11\x28\x1C"); /* DH = 1, then DS1 alone; a shift to the right */
    assert_row(w, 1, "a");
    assert_row(w, 2, "b                  c");
}

TEST(scrolling_moves_enabled_lines_by_dots)
{
    struct wire *w = four_lines();
    define_glyph(w);
    print(w, "x\x08");
    put(w, 0x20, "stays");
    commands(w, "\x2C\x11\x82");
    assert_dots(w, 1, 2, "\x00\x00\x10\x08\x04\x04\x1C\x04");
    command(w, 0x85);
    assert_row(w, 1, "₀                  x");
    assert_row(w, 2, "stays");
    commands(w, "\x0D\xBF"); /* more than 48 is 48: eight cells of six */
    assert_row(w, 1, "            x₀");
}

TEST(the_modes_that_change_the_dots)
{
    struct wire *w = four_lines();
    define_glyph(w);
    print(w, "\x08");
    command(w, 0x29); /* REV */
    assert_dots(w, 1, 1, "\x0F\x17\x1B\x1D\x1E\x0E\x00\x1E");
    commands(w, "\x28\x2C\x07"); /* BID */
    assert_dots(w, 1, 20, "\x01\x02\x04\x08\x10\x11\x1F\x10");
    commands(w, "\x06\x0D"); /* FW */
    assert_dots(w, 1, 1, "\x10\x08\x04\x02\x01\x11\x1F\x21");
    command(w, 0x03); /* PD */
    assert_row(w, 1, "");
    command(w, 0x02);
    assert_row(w, 1, "₀");
}

TEST(segram_and_what_blinks_every_370_ms)
{
    struct wire *w = four_lines();
    commands(w, "\x2E\x0B\x7E"); /* BE, B/W, and SEGRAM's 14th address */
    print(w, "\x59\x99\x03");
    commands(w, "\x28\x80");
    assert_true(w->now_ps < MS(369));
    pass(w, MS(369) - w->now_ps);
    assert_true(model_icons(w->lcd, 14) == 0x19 && model_icons(w->lcd, 15) == 0x19);
    assert_dots(w, 1, 1, "\x1F\x1F\x1F\x1F\x1F\x1F\x1F\x1F");
    pass(w, MS(2));
    assert_true(model_icons(w->lcd, 14) == 0x09 && model_icons(w->lcd, 15) == 0);
    assert_int_equal(model_icons(w->lcd, 0), 0x03);
    assert_dots(w, 1, 1, "\0\0\0\0\0\0\0\0");
}

TEST(fw_and_lp_slow_the_chip_down)
{
    static const struct {
        const char *modes;
        int64_t time_ps;
    } cases[] = {{"\x2C\x0C\x28", NS(46800)}, {"\x2D\x28", US(78)}, {"\x25\x20", US(156)}};
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        struct wire *w = wire_started(4, "chip=ks0073");
        commands(w, cases[i / 2].modes);
        command(w, 0x80);
        put_after(w, cases[i / 2].time_ps - (int64_t)(i % 2), false, 0x80);
        assert_findings(w, i % 2 ? "exec-time" : "exec-margin");
    }
}

TEST(hitachis_f_is_re_and_the_blank_screen_says_so)
{
    struct wire *w = chart(8, "chip=ks0073", "30 30 30 3C 0C 01 06");
    print(w, "Hi");
    assert_findings(w, "blank-screen");
    assert_mentions(w->message, "RE = 1");
}

/* ---- Sitronix ST7036, V1.1, pp.20, 28-36 ---- */

TEST(three_lines_of_16)
{
    struct wire *w = wire_started(8, "size=16x3");
    put(w, 0x0F, "ab");
    put(w, 0x2F, "c");
    command(w, 0x1C);
    assert_row(w, 1, "a");
    assert_row(w, 2, " b");
    assert_row(w, 3, "c");
    command(w, 0xC0);
    commands(w, "\x39\x14");
    assert_findings(w, "address-range line-mode");
    assert_mentions(w->message, "FX = 1");
}

TEST(ud_places_the_double_row)
{
    struct wire *w = wire_started(8, "size=16x3");
    define_glyph(w);
    print(w, "\x08");
    put(w, 0x10, "\x08");
    commands(w, "\x3E\x18\x3C");
    assert_dots(w, 1, 1, "\x10\x10\x08\x08\x04\x04\x02\x02");
    assert_dots(w, 2, 1, "\x01\x01\x11\x11\x1F\x1F\x01\x01");
    assert_dots(w, 3, 1, "\x10\x08\x04\x02\x01\x11\x1F\x01");
    commands(w, "\x3E\x10\x3C");
    assert_dots(w, 1, 1, "\x10\x08\x04\x02\x01\x11\x1F\x01");
    assert_dots(w, 2, 1, "\x10\x10\x08\x08\x04\x04\x02\x02");
    assert_findings(w, "");
}

TEST(what_an_st7036_forbids_and_what_it_lacks)
{
    static const char *const forbidden[] = {"\x3C", "\x3A\x40", "\x3B\x10", "\x3B\x7F"};
    for (size_t i = 0; i < COUNT(forbidden); i++) {
        struct wire *w = wire_started(8, "chip=st7036");
        commands(w, forbidden[i]);
        assert_findings(w, "bad-instruction");
    }
    struct wire *w = wire_started(8, "chip=st7036");
    commands(w, "\x39\x10\x38"); /* on an ST7032, that would slow the oscillator */
    put_after(w, NS(18500), false, 0x80);
    assert_findings(w, "exec-margin");
}

/* ---- Winstar WS0010, version A, pp.4-5, 18-24, 30-31, 43 ---- */

TEST(five_zeros_bring_a_ws0010_into_step_from_either_nibble)
{
    for (int extra = 0; extra < 2; extra++) {
        struct wire *w = wire_started(4, "chip=ws0010");
        command(w, 0xC0); /* its low nibble is a sixth zero */
        for (int i = 0; i < 5 + extra; i++)
            pulse_after(w, US(5), false, i < extra ? 0x80 : 0x00);
        pulse_after(w, US(5), false, 0x20);
        commands(w, "\x28");
        print(w, "ok");
        assert_row(w, 1, "ok");
        assert_findings(w, "");
    }
}

TEST(a_ws0010_has_128_cells_and_decrements_at_first)
{
    struct wire *w = wire_started(8, "chip=ws0010");
    put(w, 0x3F, "ab");
    put(w, 0x7F, "cd");
    command(w, 0x1C);
    assert_row(w, 1, "ad");
    assert_row(w, 2, "cb");
    assert_findings(w, "");

    w = chart(8, "chip=ws0010", "38 0C 81");
    print(w, "ab");
    assert_row(w, 1, "ba");
}

TEST(mode_and_power_is_no_shift)
{
    struct wire *w = wire_started(8, "chip=ws0010");
    print(w, "a");
    command(w, 0x17);
    print(w, "b");
    assert_row(w, 1, "ab");
    commands(w, "\x1F\x80\x40");
    print(w, "dots");
    assert_row(w, 1, "");
    command(w, 0x17);
    assert_row(w, 1, "ab");
    command(w, 0x13);
    assert_findings(w, "blank-screen");
    assert_mentions(w->message, "Send 0x17");
}

TEST(a_ws0010s_font_tables)
{
    struct wire *w = wire_started(4, "chip=ws0010");
    command(w, 0x2A);
    print(w, "A\xB1");
    assert_row(w, 1, "A�");
    assert_findings(w, "");
    for (unsigned byte = 0x29; byte <= 0x2B; byte += 2) {
        w = wire_started(4, "chip=ws0010");
        command(w, byte);
        assert_findings(w, "bad-instruction");
    }
}

/* ---- Traffic for another chip ---- */

TEST(another_chips_start_up_names_it)
{
    static const struct {
        int width;
        const char *chip, *steps, *named;
    } cases[] = {
        {8, "hd44780u", "38 39 14 78 5E 6A 0C 01", "--chip st7032"},
        {8, "ks0073", "38 39 14 78 5E 6A 0C 01", "--chip st7032"},
        {8, "st7032", "39 15 55 6E 72 3A 18 38 0C", "--chip st7036"},
        {4, "hd44780u", "0 0 0 0 0 2 28 0C 01", "--chip ws0010"},
        {8, "ks0066u", "38 08 06 17 01 0C", "--chip ws0010"},
        {4, "hd44780u", "3 3 3 2 2C 09 28 0C", "--chip ks0073"},
        {8, "st7066u", "3A 71", "US2066"},
        {8, "st7032", "38 0C 01", "no follower"},
        {8, "st7032", "38 39 14 78 5E 6A 0C 01", NULL},
        {4, "ws0010", "0 0 0 0 0 2 28 17 0C 01", NULL},
        {4, "ks0073", "3 3 3 2 2C 09 28 0C", NULL},
        {8, "hd44780u", "3F 3F 3F 3C 08 01 06 0C 14 40", NULL},
        {4, "hd44780u", "03 03 03 02 28 0C 80", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char hint[LCDSIM_TEXT_SIZE] = "";
        struct wire *w = chart(cases[i].width, phrase("chip=%s", cases[i].chip).s, cases[i].steps);
        print(w, "Hi");
        assert_int_equal(model_other_chip(w->lcd, hint), cases[i].named != NULL);
        assert_mentions(hint, cases[i].named ? cases[i].named : "");
    }
}
