/* Why text is missing from the glass, or wrong on it. */
#include "tests/unit/unit.h"

TEST(text_that_never_shows_is_reported_unless_it_is_kept_for_later)
{
    static const struct {
        const char *before, *text, *after, *findings, *message;
    } cases[] = {
        {"", "sixteen letters!", "", "", ""},
        {"", "seventeen letters", "", "off-glass",
         "1 character never showed, the first at address 0x10"},
        {"", "sixteen letters!    ", "", "", ""},
        {"", "seventeen letters", "\x18", "", ""},
        {"\x94", "row three", "", "off-glass", "0x14"},
        {"\x07", "pushed", "", "off-glass", "S = 1"},
        {"\x90\x07", "ticker", "", "", ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, " ");
        commands(w, cases[i].before);
        print(w, cases[i].text);
        commands(w, cases[i].after);
        assert_findings(w, cases[i].findings);
        assert_mentions(w->message, cases[i].message);
    }
}

TEST(a_blank_screen_comes_with_its_reason)
{
    static const struct {
        const char *settings, *text, *after, *message;
    } cases[] = {
        {" ", "Hi", "\x08", "the display is off"},
        {" ", "Hi", "\x01", "Clear Display has wiped it"},
        {" ", "Hi", "\x18\x18", "lies off the glass"},
        {" ", "\x80\x90", "", "blank in this character ROM"},
        {"chip=st7032", "Hi", "\x39\x62", "the follower is off"},
        {"chip=st7032 vcc=3.3", "Hi", "\x39\x50", "the booster is off"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "%s", cases[i].settings);
        print(w, cases[i].text);
        commands(w, cases[i].after);
        assert_findings(w, "blank-screen");
        assert_mentions(w->message, cases[i].message);
    }
}

TEST(a_glyph_on_the_glass_needs_a_pattern)
{
    for (unsigned glyph = 1; glyph <= 2; glyph++) {
        struct wire *w = wire_started(8, " ");
        print(w, "Hi\n"); /* 0x0A shows glyph 2 */
        command(w, 0x40 | 8 * glyph);
        print(w, "\x1F\x11\x11\x11\x11\x11\x1F\x01");
        assert_findings(w, glyph == 2 ? "" : "undefined-glyph");
    }
}

/* Hitachi HD44780U, p.27; the KS0066U's datasheet has no such sentence. */
TEST(n_and_f_are_set_once_where_the_datasheet_says_so)
{
    static const struct {
        const char *chip, *bytes, *findings;
    } cases[] = {
        {"hd44780u", "\x30\x80\x38", "late-function-set"},
        {"hd44780u", "\x38\x80", ""},
        {"hd44780u", "\x30\x30\x30\x38\x80", ""},
        {"ks0066u", "\x30\x80\x38", ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "chip=%s", cases[i].chip);
        print(w, "Hi");
        commands(w, cases[i].bytes);
        assert_findings(w, cases[i].findings);
    }
}

TEST(line_mode_does_not_blame_a_function_set_that_never_came)
{
    struct wire *w = chart(8, "", "0C 01");
    print(w, "Hi");
    assert_findings(w, "init-sequence line-mode");
    assert_mentions(w->message, "No Function Set");
}

static void dots_of(const char *settings, char code, uint8_t dots[LCDSIM_DOT_ROWS])
{
    struct wire *w = wire_started(8, "%s", settings);
    command(w, 0x34);
    print(w, (char[]){code, 0});
    lcdsim_dots(w->lcd, 1, 1, dots);
}

/* Hitachi HD44780U, Table 4, pp.17-18. */
TEST(only_the_5x10_letters_of_a00_reach_below_the_line)
{
    for (size_t i = 0; i < 5; i++) {
        uint8_t dots[LCDSIM_DOT_ROWS];
        dots_of("rom=a00", "gjpqy"[i], dots);
        assert_true(dots[6] && !dots[7]);
        dots_of("rom=a00", "\xE7\xEA\xF0\xF1\xF9"[i], dots);
        assert_true(dots[2] && dots[7] && dots[8] && dots[9] && !dots[10]);
    }
}

TEST(each_o_of_a02_has_the_accent_of_its_a)
{
    for (int i = 0; i < 5; i++) {
        uint8_t a[LCDSIM_DOT_ROWS];
        uint8_t o[LCDSIM_DOT_ROWS];
        dots_of("rom=a02", (char)(0xC0 + i), a);
        dots_of("rom=a02", (char)(0xD2 + i), o);
        assert_memory_equal(o, a, 2);
        assert_memory_equal(o + 2, "\x0E\x11\x11\x11\x0E", 5);
    }
}
