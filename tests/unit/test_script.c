/* The text of a script, the ports that it names, and when the screen stands. */
#include "sim/script/bits.h"
#include "sim/simulate/standing.h"
#include "tests/unit/unit.h"

static struct diagnostic error;

static struct script_step step_of(const char *line)
{
    script_steps steps = {0};
    assert_true(script_read_line(line, (struct place){"a.lcd", .line = 7}, &steps, &error));
    assert_int_equal(steps.count, 1);
    return steps.items[0];
}

/* Every later release has to read these lines. */
TEST(every_step_is_read_and_printed_back)
{
    static const char *const lines[][2] = {
        {"set SW[3:0] 0b101", "set SW[3:0] 0b101"},
        {"\tPRESS  a,b # both", "press a,b"},
        {"press KEY(0) 1.5 s", "press KEY(0) 1500ms"},
        {"uart rx 9600 \"\\x0cA\\0\\101\\r\\\"#\\\\\\xff\" # x",
         "uart rx 9600 \"\\fA\\x00A\\r\\\"#\\\\\\xFF\""},
        {"uart rx 115200 a  b#c #d", "uart rx 115200 \"a  b#c\""},
        {"ps2 c d 1c 0xF0 5", "ps2 c d 1C F0 05"},
        {"keypad row col 0 3", "keypad row col 0 3"},
        {"keypad row col 0 3 1s", "keypad row col 0 3 1s"},
        {"turn a b -2", "turn a b -2"},
        {"wait 0ms", "wait 0s"},
        {"expect 2 25 °C", "expect 2 \"25 °C\""},
        {"expect 4 \"\"", "expect 4 \"\""},
    };
    for (size_t i = 0; i < COUNT(lines); i++)
        for (int form = 0; form < 2; form++) {
            struct script_step step = step_of(lines[i][form]);
            assert_string_equal(step_text(&step), lines[i][1]);
        }
}

TEST(a_bad_line_has_its_number_and_its_cause)
{
    static const char *const lines[][2] = {
        {"pres a", "did you mean 'press'"},
        {"set a=1", "ends too early"},
        {"set a 1 2", "'2' is left over"},
        {"set a high", "not a value"},
        {"press a 0ms", "0 s"},
        {"wait 2", "not a time"},
        {"wait 90000s", "a day"},
        {"uart rx 0 a", "baud rate"},
        {"uart rx 9600 \"a", "closing quote"},
        {"uart rx 9600 \"a\\", "not an escape"},
        {"uart rx 9600 \"\\q\"", "'\\q' is not an escape"},
        {"uart rx 9600 \"\\400\"", "not an escape"},
        {"uart rx 9600 a\\n", "double quotes"},
        {"ps2 c d 1C0", "hexadecimal"},
        {"keypad r c 1 x", "not a bit"},
        {"turn a b 99999999999999999999", "number of steps"},
        {"expect 0 a", "not a row"},
        {"expect 1 # nothing", "ends too early"},
        {"expect 1 \"a\\0\"", "NUL"},
    };
    for (size_t i = 0; i < COUNT(lines); i++) {
        script_steps steps = {0};
        assert_false(
            script_read_line(lines[i][0], (struct place){"a.lcd", .line = 7}, &steps, &error));
        assert_mentions(diagnostic_headline(&error), "a.lcd:7: ");
        assert_mentions(error.cause, lines[i][1]);
    }
}

/* The bits' names from the right, and a keypad's two; or else the cause. */
static const char *bits_of(const char *line)
{
    struct top_port ports[] = {{"up", PORT_IN, .left = 0},
                               {"row", PORT_IN, 1, 3, .is_vector = true},
                               {"col", PORT_OUT, 7, 4, .is_vector = true}};
    struct design design = {"top", .ports = {ports, COUNT(ports), 0}};
    struct script_step step = step_of(line);
    struct step_bits bits;
    strings names = {0};
    if (!step_find_bits(&design, &step, &bits, &error))
        return error.cause;
    if (step.kind == STEP_KEYPAD)
        return textf("%s %s", bit_name(bits.key[0]), bit_name(bits.key[1]));
    EACH (bit, bits.of[0])
        PUSH(names, bit_name(*bit));
    return strings_joined(&names, " ");
}

TEST(a_step_names_bits_as_the_source_does)
{
    assert_string_equal(bits_of("press UP,row[1:2]"), "row[2] row[1] up");
    assert_string_equal(bits_of("keypad row col 1 5"), "row[1] col[5]");
    assert_string_equal(bits_of("keypad up,row[3] col[7:5] 1 0"), "up col[5]");
    assert_mentions(bits_of("keypad row col 0 5"), "row has no bit 0");
    assert_mentions(bits_of("keypad col row 4 1"), "col is an output");
    assert_mentions(bits_of("press rows"), "did you mean 'row'");
    assert_mentions(bits_of("press row[4]"), "no bit 4");
    assert_mentions(bits_of("set row 8"), "does not fit");
    assert_mentions(bits_of("uart row 9600 a"), "3 bits");
    assert_mentions(bits_of("turn up up 1"), "up twice");
}

/* ---- Standing ---- */

/* The design makes write number N at N times `gap_ps`, after an input at time 0. `row` gives the
 * row after it, or NULL if it is not made. Returns when the screen stands. */
static int64_t stands_at(int64_t gap_ps, const char *(*row)(int64_t write), struct screen *shown)
{
    struct standing s = {0};
    int64_t write = 1;
    *shown = (struct screen){.row_count = 1, .rows = {"old "}};
    standing_write(&s, shown);
    standing_await_answer(&s, 0);
    for (int64_t now_ps = 0;;) {
        struct outlook outlook = standing_outlook(&s, now_ps, STANDING_PATIENCE_PS);
        if (outlook.due_ps <= now_ps)
            return now_ps;
        now_ps = outlook.awaits_write ? MIN(write * gap_ps, outlook.due_ps) : outlook.due_ps;
        for (; write * gap_ps <= now_ps; write++)
            if (row(write)) {
                shown->time_ps = write * gap_ps;
                text_set(shown->rows[0], "%-4s", row(write));
                standing_write(&s, shown);
            }
    }
}

static const char *silent(int64_t write)
{
    return write < 0 ? "" : NULL;
}

static const char *typing(int64_t write)
{
    return write <= 4 ? textf("%.*s", (int)write, "text") : NULL;
}

static const char *slow_redraw(int64_t write)
{
    return write < 34 ? "old" : "new";
}

static const char *flicker(int64_t write)
{
    return textf("%.*s", (int)(write % 5), "text");
}

static const char *stopwatch(int64_t write)
{
    return textf("%d", (int)write);
}

TEST(the_screen_stands_when_it_has_been_quiet_for_long_enough)
{
    struct screen shown;
    assert_int_equal(stands_at(MS(1), silent, &shown), MS(250));
    assert_int_equal(stands_at(MS(90), typing, &shown), MS(4 * 90 + 2 * 90));
    assert_string_equal(shown.rows[0], "text");
}

TEST(a_design_that_redraws_stands_on_its_whole_new_picture)
{
    struct screen shown;
    assert_in_range(stands_at(MS(20), slow_redraw, &shown), MS(20 * 34), SECONDS(3));
    assert_string_equal(shown.rows[0], "new ");
    assert_in_range(stands_at(US(730), flicker, &shown), MS(100), MS(300));
    assert_string_equal(shown.rows[0], "text");
}

TEST(a_stopwatch_is_waited_for_for_a_second)
{
    struct screen shown;
    assert_in_range(stands_at(MS(10), stopwatch, &shown), SECONDS(1), MS(1010));
}
