/* When a run without --time ends. */
#include "sim/simulate/stopping.h"
#include "tests/unit/unit.h"

static void show(struct stopping *s, int64_t time_ps, const char *text)
{
    struct screen screen = {time_ps, .row_count = 1};
    text_set(screen.rows[0], "%s", text);
    stopping_write(s, &screen);
}

TEST(without_jumps_a_run_stops_when_the_pins_fall_quiet)
{
    struct stopping s = {0};
    assert_int_equal(stopping_reason(&s, SECONDS(2) - 1), STOP_NONE);
    assert_int_equal(stopping_reason(&s, SECONDS(2)), STOP_SILENT);
    show(&s, SECONDS(3), "  ");
    assert_int_equal(stopping_reason(&s, SECONDS(4) - 1), STOP_NONE);
    assert_int_equal(stopping_reason(&s, SECONDS(4)), STOP_SETTLED);
    show(&s, MS(3001), "Hi");
    assert_int_equal(stopping_reason(&s, MS(3251) - 1), STOP_NONE);
    assert_int_equal(stopping_reason(&s, MS(3251)), STOP_SETTLED);
    s.last_input_ps = MS(3100);
    assert_int_equal(stopping_reason(&s, MS(3251)), STOP_NONE);
}

TEST(a_design_that_redraws_is_stopped_on_its_fullest_picture)
{
    struct stopping s = {0};
    for (int ms = 0; ms < 300; ms += 2) {
        show(&s, MS(ms), "Hi");
        show(&s, MS(ms + 1), "H ");
    }
    assert_int_equal(stopping_reason(&s, MS(300)), STOP_NONE);
    show(&s, MS(300), "Hi");
    assert_int_equal(stopping_reason(&s, MS(300) + 1), STOP_REDRAWING);
}

TEST(with_jumps_a_run_goes_exactly_to_its_budget_or_to_an_hour)
{
    struct stopping s = {.can_jump = true, .has_text = true};
    show(&s, MS(50), "Hi");
    s.work = WORK_BUDGET - WORK_OF_A_PIN_CHANGE;
    assert_int_equal(stopping_reason(&s, SECONDS(3600) - MS(1)), STOP_NONE);
    assert_int_equal(stopping_reason(&s, SECONDS(3600)), STOP_CAP);
    s.pin_changes = 1;
    assert_int_equal(stopping_reason(&s, SECONDS(1)), STOP_WORK);
    s.repeats = true;
    assert_int_equal(stopping_reason(&s, SECONDS(1)), STOP_REPEATING);
}

TEST(a_design_that_redraws_is_not_stopped_while_it_has_briefly_changed_the_line_mode)
{
    struct stopping s = {0};
    struct screen screen = {.row_count = 1, .rows = {"Hi"}};
    for (int ms = 0; ms < 600; ms++) {
        screen.time_ps = MS(ms);
        screen.has_two_lines = ms % 4 != 3;
        stopping_write(&s, &screen);
    }
    assert_int_equal(stopping_reason(&s, MS(599) + 1), STOP_NONE);
    screen.has_two_lines = true;
    screen.time_ps = MS(600);
    stopping_write(&s, &screen);
    assert_int_equal(stopping_reason(&s, MS(600) + 1), STOP_REDRAWING);
}
