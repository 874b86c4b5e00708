/* Constant expressions in the source, and other numbers for them. */
#include "c-model/base/units.h"
#include "sim/explain/remedies.h"
#include "tests/unit/unit.h"

#include <string.h>

/* The text declares constants, and ends with the expression. */
static const struct term *term_of(const char *text, bool vhdl)
{
    struct project *project = NEW(struct project, 1);
    struct source *source = NEW(struct source, 1);
    *source = (struct source){"file", text, tokens_of(text, vhdl), .rank = RANK_LISTED};
    PUSH(project->sources.files, source);
    size_t from = source->tokens.all.count;
    while (from && !token_is(&source->tokens, from - 1, ";"))
        from--;
    terms all = constants_of(project, source, (struct span){from, source->tokens.all.count});
    assert_int_equal(all.count, 1);
    return all.items[0];
}

/* The literal that is changed, at a clock of 50 MHz, as it is written afterwards. */
static const char *raised(const char *text, bool vhdl, double target)
{
    struct lever lever = lever_for(term_of(text, vhdl), target, NS(20));
    return lever.literal ? literal_rewritten(&lever.literal->literal, lever.digits, 0).text
                         : "none";
}

TEST(constants_have_the_values_that_the_languages_give_them)
{
    static const struct {
        const char *text;
        bool vhdl;
        int value;
    } rows[] = {
        {"8'hFF + 'd1 + 4 'b 10", false, 258},
        {"1_000 / 3 * 3 - (1 << 4)", false, 983},
        {"$clog2(1025) + 2 ** 4", false, 27},
        {"localparam F = 50e6, T = $rtoi(F * 0.015); T", false, 750000},
        {"16#FF# + X\"10\" + \"101\" + 1E3", true, 1276},
        {"constant PERIOD : time := 20 ns; 1.52 ms / PERIOD", true, 76000},
        {"constant N : natural := 7; to_unsigned(n * 2, 8)", true, 14},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        assert_int_equal((int)(term_value(term_of(rows[i].text, rows[i].vhdl), NULL, 0) + 0.5),
                         rows[i].value);
}

TEST(a_new_number_keeps_the_style_of_the_old_and_gets_room)
{
    assert_string_equal(raised("8'hfa", false, 0xABC), "12'habc");
    assert_string_equal(raised("20'd1_000", false, 12345), "20'd12_345");
    assert_string_equal(raised("X\"0F0\"", true, 0xABC), "X\"ABC");
    assert_string_equal(raised("\"0011\"", true, 5), "\"0101");
    assert_string_equal(raised("0.015 * 1000", false, 41), "0.041");
    assert_string_equal(raised("2 ** 10 - 1", false, 5000), "13");
}

TEST(the_stated_clock_is_never_changed)
{
    assert_string_equal(raised("localparam CLK_HZ = 50000000; CLK_HZ / 1000", false, 100000),
                        "500");
    assert_string_equal(raised("localparam MHZ = 27; 40 * MHZ - 1", false, 2650), "99");
    assert_string_equal(raised("localparam CLK_FREQ = 12000000; CLK_FREQ", false, 2e7), "none");
    assert_string_equal(
        raised("constant CLK_PERIOD : time := 20 ns; 1 ms / CLK_PERIOD", true, 750000), "15");
    assert_string_equal(raised("localparam TIME_500HZ = 50000; TIME_500HZ", false, 60000), "60000");
}
