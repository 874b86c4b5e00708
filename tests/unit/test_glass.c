/* From DDRAM to text and dots. */
#include "tests/unit/unit.h"

TEST(each_glass_shows_its_addresses)
{
    static const struct {
        const char *size;
        int columns;
        unsigned starts[4];
        int rows;
    } cases[] = {
        {"8x1", 8, {0x00}, 1},
        {"16x1", 16, {0x00}, 1},
        {"16x2", 16, {0x00, 0x40}, 2},
        {"20x2", 20, {0x00, 0x40}, 2},
        {"24x2", 24, {0x00, 0x40}, 2},
        {"40x2", 40, {0x00, 0x40}, 2},
        {"16x4", 16, {0x00, 0x40, 0x10, 0x50}, 4},
        {"20x4", 20, {0x00, 0x40, 0x14, 0x54}, 4},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "size=%s chip=ks0066u", cases[i].size);
        char text[LCDSIM_TEXT_SIZE];
        command(w, cases[i].rows == 1 ? 0x30 : 0x38);
        for (int row = 0; row < cases[i].rows; row++) {
            struct phrase line = phrase("%d%*d", row, cases[i].columns - 1, row);
            command(w, 0x80 | cases[i].starts[row]);
            print(w, line.s);
            assert_string_equal(lcdsim_row(w->lcd, row + 1, text), line.s);
        }
        assert_null(lcdsim_row(w->lcd, 0, text));
        assert_null(lcdsim_row(w->lcd, cases[i].rows + 1, text));
        assert_findings(w, "");
    }
}

TEST(a_split_16x1_is_two_halves)
{
    struct wire *w = wire_started(8, "size=16x1-split");
    print(w, "12345678lost");
    command(w, 0xC0);
    print(w, "abcdefgh");
    assert_row(w, 1, "12345678abcdefgh");
}

TEST(a_40x4_module_is_two_controllers)
{
    struct wire *w = wire_open(8, "size=40x4 powered-for=1s");
    w->e = LCDSIM_E | LCDSIM_E2;
    commands(w, "\x38\x38\x38\x0C\x01");
    w->e = LCDSIM_E;
    print(w, "up");
    command(w, 0x02);
    w->e = LCDSIM_E2;
    put_after(w, US(5), false, 0xC0); /* the other one is busy, not this */
    print(w, "down");
    assert_row(w, 1, "up");
    assert_row(w, 3, "");
    assert_row(w, 4, "down");
    assert_findings(w, "");
}

TEST(the_roms_read_as_unicode)
{
    static const char *const cases[][3] = {
        {"rom=a00", "\\~\x7F\x10\xA0\xA1\xB1\xDF\xE0\xE9\xF4\xF8\xFC\xFF", "¥→←  ｡ｱﾟα⁻¹Ωx̄円█"},
        {"rom=a02", "\\~\x7F\x10\x1F\x80\x8F\x98\x9F\xA0\xA9\xE9\xFF",
         "\\~⌂▶▼БЭ🔔∩⏸©éÿ"},
        {"rom=a02", "\xA8\xAC\xAD\xAF\xB4\xB8\xD8\xF8", "ƒЮЯ‘₧ωΦφ"},
        {"", "\x01\x0F", "₁₇"},
        {"chip=st7032", "A\xB1", "A\uFFFD"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = wire_started(8, "%s", cases[i][0]);
        print(w, cases[i][1]);
        assert_row(w, 1, cases[i][2]);
    }
}

static struct phrase dots_at(const struct wire *w, int row, int column)
{
    uint8_t dots[MAX_CELL_HEIGHT];
    struct phrase text = {""};
    int height = lcdsim_dots(w->lcd, row + 1, column + 1, dots);
    for (int y = 0; y < height; y++)
        append(text.s, sizeof text.s, "%02X", dots[y]);
    return text;
}

TEST(cgram_glyphs_in_both_fonts)
{
    struct wire *w = wire_started(8, " ");
    command(w, 0x50);
    print(w, "\xE1\2\3\4\5\6\7\x08\x09\x0A\x0B\x0C");
    command(w, 0x80);
    print(w, "\x02\x0A\x03");
    assert_string_equal(dots_at(w, 0, 0).s, "0102030405060708");
    assert_string_equal(dots_at(w, 0, 1).s, "0102030405060708");
    command(w, 0x3C); /* F is ignored with two lines */
    assert_string_equal(dots_at(w, 0, 2).s, "090A0B0C00000000");
    command(w, 0x34);
    assert_string_equal(dots_at(w, 0, 2).s, "0102030405060708090A0B");
    command(w, 0x0E);
    assert_string_equal(dots_at(w, 0, 3).s, "000000000000000000001F");
}

TEST(the_cursor_is_the_last_row_and_blink_is_all_dots)
{
    struct wire *w = wire_started(8, "fosc=250kHz");
    commands(w, "\x0E\xC2\x18");
    assert_string_equal(dots_at(w, 1, 1).s, "000000000000001F");
    assert_string_equal(dots_at(w, 0, 1).s, "0000000000000000");
    command(w, 0x0D);
    pass(w, US(409600) - 1 - w->now_ps);
    assert_string_equal(dots_at(w, 1, 1).s, "1F1F1F1F1F1F1F1F");
    pass(w, 1);
    assert_string_equal(dots_at(w, 1, 1).s, "0000000000000000");
    command(w, 0x0B);
    assert_string_equal(dots_at(w, 1, 1).s, "0000000000000000");
}

TEST(double_height_doubles_each_row)
{
    struct wire *w = wire_started(8, "chip=st7032");
    command(w, 0x48);
    print(w, "\1\2\3\4\5\6\7\x08");
    commands(w, "\x34\x80");
    print(w, "\1");
    assert_string_equal(dots_at(w, 0, 0).s, "0101020203030404");
    assert_string_equal(dots_at(w, 1, 0).s, "0505060607070808");
    assert_row(w, 2, "");
}

TEST(every_code_of_both_roms_has_a_glyph_of_five_dots)
{
    static const uint8_t box[MAX_CELL_HEIGHT] = {0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F};
    for (enum rom rom = ROM_A00; rom <= ROM_A02; rom++)
        for (unsigned code = 0x10; code <= 0xFF; code++) {
            uint8_t dots[MAX_CELL_HEIGHT] = {0};
            unsigned any = 0;
            charset_dots(rom, (uint8_t)code, dots);
            for (int y = 0; y < MAX_CELL_HEIGHT; y++)
                any |= dots[y];
            bool blank =
                code == ' ' ||
                (rom == ROM_A00 && (code < 0x20 || (code >= 0x80 && code <= 0xA0) || code == 0xFE));
            assert_int_equal(any == 0, blank);
            assert_in_range(any, 0, 0x1F);
            assert_memory_not_equal(dots, box, sizeof box);
        }
}
