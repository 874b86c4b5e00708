#include "c-model/rules/startup.h"

#include "c-model/rules/unit.h"

void startup_init(struct lcd_unit *unit)
{
    unit->startup = (struct startup){.poll_ps = NOT_SEEN};
}

static int64_t reset_gap_ps(const struct ledger *ledger, const struct lcd_unit *unit,
                            unsigned which)
{
    const struct chip *chip = ledger->settings.chip;
    return which || unit->narrow || !chip->reset_gap_is_4bit_only ? US(chip->reset_gap_us[which])
                                                                  : 0;
}

int64_t startup_gap_ps(const struct ledger *ledger, const struct lcd_unit *unit)
{
    unsigned resets = unit->startup.resets;
    return resets == 2 || resets == 3 ? reset_gap_ps(ledger, unit, resets - 2) : 0;
}

static void judge_reset_gap(struct ledger *ledger, const struct lcd_unit *unit, unsigned which,
                            int64_t gap_ps, int64_t time_ps)
{
    const struct chip *chip = ledger->settings.chip;
    int64_t limit_ps = reset_gap_ps(ledger, unit, which);
    if (!limit_ps || !measure(ledger, RULE_INIT_WAIT, gap_ps, limit_ps))
        return;
    struct phrase cure =
        access_wait_cure(&ledger->tally[RULE_INIT_WAIT], access_safe_wait_ps(ledger, &unit->busy),
                         which ? unit->busy.held_ps : unit->startup.first_held_ps,
                         ", or a chip whose internal reset failed may not start");
    report_with_cure(ledger, RULE_INIT_WAIT, time_ps, cure.s,
                     "The %s Function Set of the reset came %s after the %s; the %s needs %s.",
                     which ? "third" : "second", time_text(gap_ps).s, which ? "second" : "first",
                     chip->name, time_text(limit_ps).s);
}

static void report_early_poll(struct ledger *ledger, int64_t time_ps, const char *when)
{
    report(ledger, RULE_EARLY_POLL, time_ps,
           "The busy flag was read %s, where the %s does not promise "
           "that it works.",
           when, ledger->settings.chip->name);
}

/* Function Sets in the middle of a session are no reset, unless they follow a pause. */
static bool may_begin_reset(const struct lcd_unit *unit, int64_t gap_ps)
{
    if (!unit->controller.eight_bit)
        return !unit->has_half;
    return !(unit->visibility.wrote_text || unit->controller.display_on) || gap_ps >= MS(10);
}

static void follow_reset(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse)
{
    struct startup *s = &unit->startup;
    int64_t gap_ps = pulse->end_ps - s->last_write_ps;
    bool is_three = !pulse->rs && pulse->byte >> 4 == 3;
    s->resets = is_three && (s->resets || may_begin_reset(unit, gap_ps)) ? s->resets + 1 : 0;

    unsigned blind = (unsigned)ledger->settings.chip->poll_after_resets;
    if (blind && unit->narrow)
        blind = 3; /* Sitronix ST7032, V1.4, p.31 */
    bool first_reset = s->resets == s->write_pulses + 1;
    if (first_reset && s->resets > 1 && s->resets <= blind &&
        judge(ledger, RULE_EARLY_POLL, s->poll_ps != NOT_SEEN))
        report_early_poll(ledger, s->poll_ps, "between the Function Sets of the reset");
    if (s->resets == 2) {
        s->first_gap_ps = gap_ps;
        s->first_held_ps = unit->busy.held_ps;
    }
    if (s->resets == 3) {
        unit->usage.lines_are_fixed = false;
        judge_reset_gap(ledger, unit, 0, s->first_gap_ps, s->last_write_ps);
        judge_reset_gap(ledger, unit, 1, gap_ps, pulse->end_ps);
    }
    s->poll_ps = NOT_SEEN;
    s->last_write_ps = pulse->end_ps;
    s->write_pulses++;
}

void startup_pulse(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse)
{
    struct startup *s = &unit->startup;
    if (!pulse->read) {
        follow_reset(ledger, unit, pulse);
    } else if (!pulse->rs) {
        bool too_soon = !s->write_pulses && ledger->settings.start == START_RESET &&
                        ledger->settings.chip->poll_after_resets;
        if (judge(ledger, RULE_EARLY_POLL, too_soon))
            report_early_poll(ledger, pulse->end_ps, "before the first Function Set");
        s->poll_ps = pulse->end_ps;
    }
}
