/* What lcdsim.h tells a bench. */
#include "tests/unit/unit.h"

static struct lcdsim_rule rule_named(const struct wire *w, const char *name)
{
    struct lcdsim_rule rule;
    for (int i = 0; lcdsim_rule_at(w->lcd, i, &rule); i++)
        if (strcmp(rule.name, name) == 0)
            return rule;
    fail_msg("there is no rule %s", name);
    return rule;
}

/* Hitachi HD44780U, p.52: E is high for at least 230 ns. It gives no least time for E low. */
TEST(a_rule_tells_its_counts_its_limit_and_its_worst_value)
{
    struct wire *w = wire_open(8, "powered-for=1s waive=e-width");
    struct lcdsim_rule rule = rule_named(w, "e-width");
    assert_true(rule.limit_ps == NS(230) && rule.worst_ps == LCDSIM_NEVER && !rule.checked);

    const int widths_ns[] = {500, 200, 229};
    set(w, LCDSIM_DB, 0x38);
    for (size_t i = 0; i < COUNT(widths_ns); i++) {
        pass(w, LONG_PS);
        set(w, LCDSIM_E, LCDSIM_E);
        pass(w, NS(widths_ns[i]));
        set(w, LCDSIM_E, 0);
    }
    lcdsim_finish(w->lcd);
    rule = rule_named(w, "e-width");
    assert_true(rule.severity == LCDSIM_ERROR && rule.waived);
    assert_true(rule.checked == 3 && rule.violations == 2 && rule.unresolved == 0);
    assert_true(rule.limit_ps == NS(230) && rule.worst_ps == NS(200));

    assert_true(rule_named(w, "e-low").limit_ps == LCDSIM_NEVER && !rule_named(w, "e-low").waived);
    assert_int_equal(rule_named(w, "exec-margin").severity, LCDSIM_WARNING);
    assert_false(lcdsim_rule_at(w->lcd, -1, &rule) || lcdsim_rule_at(w->lcd, RULE_COUNT, &rule));
}

TEST(the_memories_and_the_address_counter)
{
    struct wire *w = wire_started(8, " ");
    command(w, 0x40 | 62);
    print(w, "\x15");
    assert_int_equal(lcdsim_address_counter(w->lcd, 1), 63);
    command(w, 0x80 | 0x27);
    print(w, "ab");
    assert_int_equal(lcdsim_cgram(w->lcd, 1, 62), 0x15);
    assert_int_equal(lcdsim_ddram(w->lcd, 1, 0x27), 'a');
    assert_int_equal(lcdsim_ddram(w->lcd, 1, 0x40), 'b');
    assert_int_equal(lcdsim_address_counter(w->lcd, 1), 0x41);
}

TEST(a_40x4_module_has_a_second_controller)
{
    struct wire *w = wire_open(8, "size=40x4 powered-for=1s");
    w->e = LCDSIM_E2;
    commands(w, "\x38\x01");
    print(w, "x");
    assert_int_equal(lcdsim_ddram(w->lcd, 1, 0), ' ');
    assert_int_equal(lcdsim_ddram(w->lcd, 2, 0), 'x');
    assert_int_equal(lcdsim_address_counter(w->lcd, 2), 1);
}

TEST(what_is_not_there_is_refused)
{
    const struct lcdsim *lcd = wire_started(8, " ")->lcd;
    const int cells[][2] = {{0, 1}, {3, 1}, {1, 0}, {1, 17}};
    const int none[] = {lcdsim_ddram(lcd, 1, -1),      lcdsim_ddram(lcd, 1, 128),
                        lcdsim_ddram(lcd, 2, 0),       lcdsim_cgram(lcd, 1, -1),
                        lcdsim_cgram(lcd, 1, 64),      lcdsim_cgram(lcd, 0, 0),
                        lcdsim_address_counter(lcd, 2)};
    uint8_t dots[LCDSIM_DOT_ROWS];
    for (size_t i = 0; i < COUNT(none); i++)
        assert_int_equal(none[i], -1);
    for (size_t i = 0; i < COUNT(cells); i++)
        assert_int_equal(lcdsim_dots(lcd, cells[i][0], cells[i][1], dots), 0);
    assert_int_equal(lcdsim_dots(lcd, 2, 16, dots), 8);
}

TEST(every_chip_has_its_figures_typed_a_second_time)
{
    assert_int_equal(sheet_count + 1, chip_count);
    for (size_t i = 0; i < chip_count; i++)
        if (&chips[i] != chip_named("aip31068"))
            assert_non_null(sheet_of(chips[i].name));
}
