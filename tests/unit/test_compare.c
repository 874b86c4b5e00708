/* Comparing a source's pins with a recording of its netlist, and how far that goes. */
#include "sim/confirm/compare.h"
#include "sim/confirm/extent.h"
#include "tests/unit/unit.h"

enum { E = 1, RS = 2, DB = 4, READY = 8, ALL = 15 };

/* The netlist raises RS at 10 ps, pulses E from 20 to 30, and releases DB at 40. */
static struct recording netlist(void)
{
    static struct sample samples[] = {
        {0, 0, 0}, {10, RS, 0}, {20, RS | E, 0}, {30, RS, 0}, {40, RS | DB, DB}};
    return (struct recording){.bits = ALL, .samples = {samples, COUNT(samples), 0}, .end_ps = 100};
}

struct levels {
    int64_t time_ps;
    uint64_t high, unknown, floating;
};

/* The list ends with a time of 1000. */
static struct comparison against(struct recording recording, int64_t until_ps,
                                 const struct levels *source)
{
    struct comparer c = {&recording, {E | RS | DB, E, DB}, until_ps, .sample = 0};
    while (comparer_take(&c, &(struct rig_record){source->time_ps, RIG_SENSED_RECORD, 0,
                                                  source->high, source->unknown, source->floating}))
        source++;
    return c.result;
}

#define SOURCE(...)                                                                                \
    (const struct levels[])                                                                        \
    {                                                                                              \
        __VA_ARGS__,                                                                               \
        {                                                                                          \
            .time_ps = 1000                                                                        \
        }                                                                                          \
    }
#define AT(time, levels)                                                                           \
    {                                                                                              \
        time, .high = (levels)                                                                     \
    }
#define RELEASED                                                                                   \
    {                                                                                              \
        40, RS | DB, .floating = DB                                                                \
    }

static void assert_ends(struct comparison result, enum ending ending, int64_t time_ps, unsigned bit)
{
    assert_int_equal(result.ending, ending);
    assert_int_equal(result.time_ps, time_ps);
    assert_int_equal(1U << result.bit, bit);
}

TEST(a_glitch_within_one_instant_is_no_difference)
{
    assert_ends(
        against(netlist(), 100,
                SOURCE(AT(0, 0), AT(10, E), AT(10, RS), AT(20, RS | E), AT(30, RS), RELEASED)),
        ENDS_AGREED, 100, 1);
}

TEST(a_pin_that_the_display_drives_is_not_compared)
{
    assert_ends(against(netlist(), 100,
                        SOURCE(AT(0, 0), AT(10, RS), AT(20, RS | E), {25, RS | E, .floating = DB},
                               AT(30, RS), RELEASED)),
                ENDS_AGREED, 100, 1);
}

TEST(a_change_that_is_early_or_late_or_missing_is_a_difference)
{
    assert_ends(against(netlist(), 100, SOURCE(AT(0, 0), AT(9, RS))), ENDS_DIFFERING, 9, RS);
    assert_ends(against(netlist(), 100, SOURCE(AT(0, 0), AT(11, RS))), ENDS_DIFFERING, 10, RS);
    struct comparison missing = against(netlist(), 100, SOURCE(AT(0, 0), AT(10, RS)));
    assert_ends(missing, ENDS_DIFFERING, 20, E);
    assert_int_equal(missing.source_level, '0');
    assert_int_equal(missing.netlist_level, '1');
    assert_ends(against(netlist(), 20, SOURCE(AT(0, 0), AT(10, RS))), ENDS_AGREED, 20, 1);
}

TEST(a_data_pin_that_is_high_differs_from_one_that_floats)
{
    struct comparison result = against(
        netlist(), 100, SOURCE(AT(0, 0), AT(10, RS), AT(20, RS | E), AT(30, RS), AT(40, RS | DB)));
    assert_ends(result, ENDS_DIFFERING, 40, DB);
    assert_int_equal(result.netlist_level, 'Z');
}

TEST(a_pin_may_be_unknown_only_from_power_on_to_the_first_strobe)
{
    assert_ends(against(netlist(), 100,
                        SOURCE({0, .unknown = ALL}, {10, RS, .unknown = READY},
                               {20, RS | E, .unknown = READY}, AT(30, RS), RELEASED)),
                ENDS_AGREED, 100, 1);
    assert_ends(against(netlist(), 100, SOURCE(AT(0, 0), {5, .unknown = DB})), ENDS_UNKNOWN, 5, DB);
    assert_ends(against(netlist(), 100, SOURCE({0, .unknown = RS})), ENDS_UNKNOWN, 0, RS);
    assert_ends(against(netlist(), 15, SOURCE({0, .unknown = RS})), ENDS_UNKNOWN, 0, RS);
}

TEST(after_a_netlist_has_finished_only_a_strobe_can_differ)
{
    struct recording r = netlist();
    r.end_ps = 35;
    assert_ends(
        against(r, 100,
                SOURCE(AT(0, 0), AT(10, RS), AT(20, RS | E), AT(30, RS), AT(50, 0), AT(60, E))),
        ENDS_DIFFERING, 60, E);
}

static void show(struct recording *r, int64_t time_ps, const char *text)
{
    struct screen screen = {time_ps, .row_count = 1};
    text_set(screen.rows[0], "%s", text);
    recording_write(r, &screen);
}

TEST(the_first_screen_is_whole_when_it_is_written_over_or_after_a_pause)
{
    struct recording r = {.end_ps = SECONDS(9)};
    show(&r, MS(20), "   ");
    assert_int_equal(goal_of(&r), SECONDS(9));
    show(&r, MS(100), "H  ");
    show(&r, MS(101), "Hi ");
    struct recording paused = r;
    show(&paused, MS(200), "Hi!");
    assert_in_range(goal_of(&paused), MS(102), MS(104));
    show(&r, MS(102), "Hi!");
    show(&r, MS(103), "Ho!");
    show(&r, MS(104), "Ho?");
    assert_in_range(goal_of(&r), MS(103), MS(104) + 1);

    struct finding findings[] = {{RULE_E_WIDTH, .time_ps = SECONDS(2)},
                                 {RULE_E_WIDTH, .time_ps = SECONDS(3)},
                                 {RULE_EXEC_MARGIN, .time_ps = SECONDS(4)}};
    recording_close(&r, findings, COUNT(findings), SECONDS(9));
    assert_in_range(goal_of(&r), SECONDS(2) + 1, SECONDS(2) + MS(1));
}

TEST(a_jump_is_taken_only_if_a_change_of_the_pins_follows_it)
{
    struct recording r = {.end_ps = 10000};
    PUSH(r.samples, (struct sample){.time_ps = 0});
    PUSH(r.samples, (struct sample){.time_ps = 2000, .high = 1});
    PUSH(r.jumps, (struct rig_jump){10, 1, 1900});
    PUSH(r.jumps, (struct rig_jump){2010, 1, 5000});
    assert_int_equal(extent_of(&r, 10000, 500, 0).until_ps, 500);
    struct extent extent = extent_of(&r, 10000, 500, 1);
    assert_int_equal(extent.jumps.count, 1);
    assert_in_range(extent.until_ps, 2001, 500 + 1900);
}
