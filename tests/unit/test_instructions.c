/* What each instruction does. Hitachi HD44780U, pp.23-31; Sitronix ST7032, V1.4, pp.20-28. */
#include "tests/unit/unit.h"

static unsigned address_after(const char *setup, const char *text)
{
    struct wire *w = wire_started(8, " ");
    commands(w, setup);
    print(w, text);
    return get(w, false);
}

TEST(the_internal_reset_leaves_one_dark_line_on_an_8_bit_bus)
{
    struct wire *w = wire_open(8, "size=16x1 powered-for=1s");
    print(w, "ab");
    assert_row(w, 1, "");
    command(w, 0x0C);
    assert_row(w, 1, "ab");
    command(w, 0xA7);
    print(w, "c");
    assert_int_equal(get(w, false), 0x28);
}

TEST(the_address_counter_wraps)
{
    assert_int_equal(address_after("\xA7", "x"), 0x40);
    assert_int_equal(address_after("\xE7", "x"), 0x00);
    assert_int_equal(address_after("\x04\x80", "x"), 0x67);
    assert_int_equal(address_after("\x04\xC0", "x"), 0x27);
    assert_int_equal(address_after("\x30\xCF", "x"), 0x00);
    assert_int_equal(address_after("\x30\x04\x80", "x"), 0x4F);
    assert_int_equal(address_after("\x7F", "\1"), 0x00);
    assert_int_equal(address_after("\x04\x40", "\1"), 0x3F);
    assert_int_equal(address_after("\xA7\x14", ""), 0x40);
    assert_int_equal(address_after("\xC0\x10", ""), 0x27);
    assert_int_equal(address_after("\x85\x18\x1C\x1C", ""), 0x05);
}

TEST(the_display_shifts_as_rings)
{
    struct wire *w = wire_started(8, " ");
    print(w, "ab");
    command(w, 0xA7);
    print(w, "yc");
    command(w, 0xE7);
    print(w, "z");
    command(w, 0x18);
    assert_row(w, 1, "b");
    commands(w, "\x1C\x1C");
    assert_row(w, 1, "yab");
    assert_row(w, 2, "zc");

    commands(w, "\x30\x01\xCF");
    print(w, "ef");
    command(w, 0x1C);
    assert_row(w, 1, "ef");
    assert_row(w, 2, "");
}

TEST(entry_shift_follows_ddram_writes_only)
{
    struct wire *w = wire_started(8, " ");
    commands(w, "\x07\x85");
    print(w, "ab");
    assert_row(w, 1, "   ab");
    command(w, 0x80);
    get(w, true);
    command(w, 0x40);
    print(w, "\1");
    assert_row(w, 1, "   ab");
    commands(w, "\x05\x84");
    print(w, "c");
    assert_row(w, 1, "   cab");
}

TEST(clear_sets_increment_and_keeps_the_shift_bit_and_home_keeps_both)
{
    struct wire *w = wire_started(8, " ");
    print(w, "old");
    commands(w, "\x18\x04\x02");
    assert_row(w, 1, "old");
    print(w, "x");
    assert_int_equal(get(w, false), 0x67);
    commands(w, "\x05\x40\x01");
    assert_row(w, 1, "");
    print(w, "ab");
    assert_int_equal(get(w, false), 2);
    command(w, 0x1C);
    assert_row(w, 1, "b");
}

TEST(a_read_needs_an_address_set_or_a_cursor_shift)
{
    static const struct {
        const char *chip, *before, *findings;
        unsigned first;
    } cases[] = {
        {"hd44780u", "\x81", "", 'b'},
        {"hd44780u", "\x10\x10", "", 'b'},
        {"hd44780u", "", "stale-read", 'c'},
        {"hd44780u", "\x81\x02", "stale-read", 'b'},
        {"hd44780u", "\x40\x14", "stale-read", 0},
        {"st7032", "\x10\x10", "stale-read", 'c'},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(4, "chip=%s", cases[i].chip);
        command(w, 0x80);
        print(w, "abc");
        commands(w, cases[i].before);
        assert_int_equal(get(w, true), cases[i].first);
        get(w, true);
        assert_findings(w, cases[i].findings);
        assert_int_equal(lcdsim_violations(w->lcd, "stale-read"), *cases[i].findings != '\0');
    }
}

TEST(cgram_keeps_all_eight_bits)
{
    struct wire *w = wire_started(4, " ");
    command(w, 0x48);
    print(w, "\xE1\x9F");
    command(w, 0x48);
    assert_int_equal(get(w, true), 0xE1);
    assert_int_equal(get(w, true), 0x9F);
    assert_findings(w, "");
}

TEST(addresses_outside_the_ram_are_reported)
{
    static const char *const inside[] = {"\xA7", "\xC0", "\xE7", "\x30\xCF", "\x30\xA8"};
    static const char *const outside[] = {"\xA8", "\xBF", "\xE8", "\xFF", "\x30\xD0"};
    for (size_t i = 0; i < 2 * COUNT(inside); i++) {
        struct wire *w = wire_started(8, "chip=ks0066u");
        commands(w, (i % 2 ? outside : inside)[i / 2]);
        assert_findings(w, i % 2 ? "address-range" : "");
    }
    assert_int_equal(address_after("\xA8", "x"), 0x41);
    struct wire *w = wire_started(8, " ");
    command(w, 0xB0);
    print(w, "x");
    assert_int_equal(model_controller(w->lcd, 0)->ram[RAM_DD][0x30], ' ');
}

TEST(forbidden_bytes_are_reported)
{
    static const struct {
        const char *chip;
        unsigned byte;
        const char *findings;
    } cases[] = {
        {"hd44780u", 0x00, "bad-instruction"},
        {"hd44780u", 0x3F, ""},
        {"generic", 0x39, ""},
        {"st7032", 0x3A, "bad-instruction"},
        {"st7032", 0x3C, "bad-instruction"},
        {"st7032", 0x35, ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "chip=%s", cases[i].chip);
        command(w, cases[i].byte);
        assert_findings(w, cases[i].findings);
    }
}

TEST(text_in_cgram_is_reported_once)
{
    struct wire *w = wire_started(8, " ");
    command(w, 0x40);
    print(w, "\x0E\x11\x41\x1F\x41\x0E");
    assert_int_equal(lcdsim_violations(w->lcd, "text-in-cgram"), 0);
    print(w, "A B text");
    assert_findings(w, "text-in-cgram");
    assert_int_equal(lcdsim_violations(w->lcd, "text-in-cgram"), 1);
}

TEST(the_final_state_is_judged_once_there_is_text)
{
    static const struct {
        const char *settings, *last, *findings;
    } cases[] = {
        {"chip=ks0066u", "\x30", "line-mode"},
        {"size=16x1", "", "line-mode"},
        {"size=16x1 chip=ks0066u", "\x30", ""},
        {"size=16x1-split", "", ""},
        {"", "\x08", "blank-screen"},
        {"", "\x08\x0C", ""},
        {"chip=st7032", "\x39\x62", "blank-screen"},
        {"chip=st7032", "\x34", ""},
    };
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        struct wire *w = wire_started(8, "%s", cases[i / 2].settings);
        print(w, i % 2 ? "text" : "");
        commands(w, cases[i / 2].last);
        assert_findings(w, i % 2 ? cases[i / 2].findings : "");
    }
}

TEST(the_second_table_sets_the_st7032s_analogue_registers)
{
    struct wire *w = wire_started(8, "chip=st7032");
    const struct controller *c = model_controller(w->lcd, 0);
    assert_int_equal(c->contrast, 0x20);
    commands(w, "\x39\x1D\x77\x55\x6D");
    assert_true(c->quarter_bias && c->booster_on && !c->icons_on && c->follower_on);
    assert_int_equal(c->oscillator, 5);
    assert_int_equal(c->contrast, 0x17);
    assert_int_equal(c->follower_ratio, 5);
    assert_int_equal(c->shifts[0], 0);

    command(w, 0x4F);
    print(w, "\xFF\x11");
    assert_int_equal(model_icons(w->lcd, 15), 0);
    command(w, 0x5D);
    assert_int_equal(model_icons(w->lcd, 15), 0x1F);
    assert_int_equal(model_icons(w->lcd, 0), 0x11);
    commands(w, "\x34\xA7");
    print(w, "x");
    assert_int_equal(get(w, false), 0); /* double height has 40 cells */
    assert_findings(w, "off-glass");
}

TEST(instructions_are_named)
{
    static const char *const texts[][2] = {
        {"\x01", "Clear Display"},
        {"\x03", "Return Home"},
        {"\x05", "Entry Mode Set I/D=0 S=1"},
        {"\x0E", "Display Control D=1 C=1 B=0"},
        {"\x18", "Cursor or Display Shift S/C=1 R/L=0"},
        {"\x48", "Set CGRAM Address 0x08"},
        {"\xC1", "Set DDRAM Address 0x41"},
        {"\x39", "Function Set DL=1 N=1 DH=0 IS=1"},
        {"\x43", "Set ICON Address 0x03"},
        {"\x56", "Power Control Ion=0 Bon=1 C5=1 C4=0"},
    };
    struct wire *w = wire_started(8, "chip=st7032");
    for (size_t i = 0; i < COUNT(texts); i++) {
        commands(w, texts[i][0]);
        assert_string_equal(w->transfer, texts[i][1]);
    }
    get(w, false);
    assert_string_equal(w->transfer, "Read Busy Flag BF=0 AC=0x03");
}
