/* When a run without --time ends. */
#include "c-model/library/steer.h"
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
    stopping_novelty(&s, MS(50));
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

/* ---- Nothing new ---- */

#define BEGIN_PS SECONDS(1)

/* It has shown a text, and nothing new has come since BEGIN_PS and `work`. */
static struct stopping after_text(int64_t failures, double work)
{
    struct stopping s = {.can_jump = true, .has_text = true, .has_letters = true, .work = work};
    show(&s, MS(50), "Hi");
    stopping_reason(&s, BEGIN_PS);
    stopping_results(&s, (struct results){.margins = 1, .failures = failures}, BEGIN_PS);
    return s;
}

static enum stop_reason after(struct stopping s, double work, int64_t pin_changes, int64_t time_ps)
{
    s.work += work - (double)pin_changes * WORK_OF_A_PIN_CHANGE;
    s.pin_changes += pin_changes;
    return stopping_reason(&s, BEGIN_PS + time_ps);
}

TEST(a_passing_design_gets_a_third_of_the_budget_and_ten_minutes_or_many_changes)
{
    struct stopping s = after_text(0, 0);
    assert_int_equal(after(s, WORK_BUDGET / 3, 0, SECONDS(600)), STOP_STALE);
    assert_int_equal(after(s, WORK_BUDGET / 3, 250000, 1), STOP_STALE);
    assert_int_equal(after(s, WORK_BUDGET / 3 - 1, 250000, SECONDS(600)), STOP_NONE);
    assert_int_equal(after(s, WORK_BUDGET - 1, 250000 - 1, SECONDS(600) - 1), STOP_NONE);
}

TEST(a_failed_design_gets_a_fifteenth_and_two_seconds_or_fewer_changes)
{
    struct stopping s = after_text(1, 0);
    assert_int_equal(after(s, WORK_BUDGET / 15, 0, SECONDS(2)), STOP_STALE);
    assert_int_equal(after(s, WORK_BUDGET / 15, 50000, 1), STOP_STALE);
    assert_int_equal(after(s, WORK_BUDGET / 15 - 1, 50000, SECONDS(2)), STOP_NONE);
    assert_int_equal(after(s, WORK_BUDGET / 3 - 1, 50000 - 1, SECONDS(2) - 1), STOP_NONE);
    assert_int_equal(after(s, WORK_BUDGET / 3, 0, 1), STOP_STALE);
}

TEST(the_stretch_grows_with_the_work_that_came_before_it)
{
    const double before = 0.4 * WORK_BUDGET;
    for (int64_t failures = 0; failures < 2; failures++) {
        assert_int_equal(after(after_text(failures, before), before - 1, 250000, 1), STOP_NONE);
        assert_int_equal(after(after_text(failures, before), before, 250000, 1), STOP_STALE);
    }
}

TEST(after_thousands_of_failures_only_another_rule_is_new)
{
    for (int64_t failures = 1999; failures <= 2000; failures++) {
        struct stopping s = after_text(failures, 0);
        s.work = 1;
        stopping_novelty(&s, BEGIN_PS);
        stopping_results(&s, (struct results){.margins = 2, .failures = failures}, BEGIN_PS);
        assert_int_equal(after(s, WORK_BUDGET / 15 - 1, 50000, 1),
                         failures == 2000 ? STOP_FAILING : STOP_NONE);
        stopping_results(&s, (struct results){1, 1, 2, failures}, BEGIN_PS);
        assert_int_equal(after(s, WORK_BUDGET / 15 - 1, 50000, 1), STOP_NONE);
    }
}

TEST(a_tighter_margin_is_new)
{
    struct stopping s = after_text(0, 0);
    s.work = 1;
    stopping_results(&s, (struct results){.margins = 1}, BEGIN_PS);
    assert_int_equal(after(s, WORK_BUDGET / 3 - 1, 250000, 1), STOP_STALE);
    stopping_results(&s, (struct results){.margins = 2}, BEGIN_PS);
    assert_int_equal(after(s, WORK_BUDGET / 3 - 1, 250000, 1), STOP_NONE);
}

TEST(a_failed_design_still_gets_the_time_for_its_first_text)
{
    struct stopping s = {.can_jump = true};
    stopping_results(&s, (struct results){.broken_rules = 1, .failures = 5000}, BEGIN_PS);
    assert_int_equal(after(s, WORK_BUDGET, 1000000, SECONDS(60) - 1), STOP_NONE);
    assert_int_equal(after(s, WORK_BUDGET / 15, 0, SECONDS(60)), STOP_STALE);
    s.repeats = true;
    show(&s, BEGIN_PS, " ");
    assert_int_equal(after(s, WORK_BUDGET / 15, 50000, 1), STOP_FAILING);
    s = after_text(5000, 0);
    s.has_letters = false;
    assert_int_equal(after(s, WORK_BUDGET / 3 - 1, 250000, 1), STOP_NONE);
}

TEST(no_run_is_given_up_within_its_start_up_or_before_the_time_that_is_asked_for)
{
    struct stopping s = after_text(1, 0);
    s.last_input_ps = BEGIN_PS;
    assert_int_equal(after(s, WORK_BUDGET / 2, 250000 - 1, MS(100) - 1), STOP_NONE);
    assert_int_equal(after(s, WORK_BUDGET / 2, 250000, 1), STOP_STALE);
    assert_int_equal(after(s, WORK_BUDGET / 2, 50000, MS(100)), STOP_STALE);
    s.least_ps = BEGIN_PS + SECONDS(5);
    assert_int_equal(after(s, WORK_BUDGET / 2, 250000, SECONDS(5) - 1), STOP_NONE);
    assert_int_equal(after(s, WORK_BUDGET / 2, 250000, SECONDS(5)), STOP_STALE);
}

TEST(a_run_that_is_given_up_ends_on_a_whole_picture)
{
    const double patience = WORK_BUDGET / 15;
    struct stopping s = after_text(2000, 0);
    s.pin_changes = 100000;
    s.work = 0.75 * patience - stopping_work(&s);
    show(&s, BEGIN_PS, "12");
    assert_int_equal(stopping_reason(&s, BEGIN_PS + 1), STOP_NONE);
    s.longest_gap_ps = SECONDS(1);
    show(&s, BEGIN_PS + MS(1), "  ");
    assert_int_equal(after(s, 0.49 * patience, 0, MS(100)), STOP_NONE);
    assert_int_equal(after(s, 0.5 * patience, 0, MS(100)), STOP_FAILING);
    show(&s, BEGIN_PS + MS(2), "1 ");
    assert_int_equal(after(s, 0.375 * patience, 0, MS(3)), STOP_NONE);
    show(&s, BEGIN_PS + MS(3), "13");
    assert_int_equal(after(s, 0.375 * patience - 1, 0, MS(8) - 1), STOP_NONE);
    assert_int_equal(after(s, 0.375 * patience, 0, MS(4)), STOP_FAILING);
    assert_int_equal(after(s, 0.25 * patience, 0, MS(8)), STOP_FAILING);
}

/* ---- What is new ---- */

TEST(a_digit_that_counts_is_not_new_but_a_letter_or_an_instruction_is)
{
    static const struct {
        bool rs, read;
        uint8_t byte;
        bool is_new;
    } transfers[] = {{1, 0, '1', 1},  {1, 0, '9', 0},  {1, 0, 'F', 0},  {1, 0, 'G', 1},
                     {1, 0, 'G', 0},  {0, 0, 0x80, 1}, {0, 0, 0xC0, 1}, {0, 0, 0x80, 0},
                     {0, 1, 0x80, 1}, {0, 1, 0x01, 0}, {1, 1, 0x01, 1}};
    struct variety variety = {0};
    struct lcdsim *lcd = lcdsim_new("", NULL);
    for (size_t i = 0; i < COUNT(transfers); i++) {
        struct lcdsim_event event = {LCDSIM_TRANSFER, .rs = transfers[i].rs,
                                     .read = transfers[i].read, .byte = transfers[i].byte};
        assert_int_equal(variety_take(&variety, lcd, &event), transfers[i].is_new);
    }
    lcdsim_free(lcd);
}

TEST(a_run_has_failed_only_if_each_of_its_displays_has)
{
    struct lcdsim *failed = lcdsim_new("", NULL);
    struct lcdsim *waived = lcdsim_new("waive=e-width", NULL);
    struct results results = {0};
    model_judge(failed, RULE_E_WIDTH, 0, "It is short.", "");
    model_judge(waived, RULE_E_WIDTH, 0, "It is short.", "");
    results_add(&results, failed);
    assert_int_equal(results.failures, 1);
    results_add(&results, waived);
    assert_int_equal(results.failures, 0);
    assert_int_equal(results.broken_rules, 2);
    lcdsim_free(failed);
    lcdsim_free(waived);
}
