#include "c-model/rules/recovery.h"

#include "c-model/base/pins.h"
#include "c-model/rules/unit.h"

void recovery_init(const struct ledger *ledger, struct lcd_unit *unit)
{
    struct recovery *r = &unit->recovery;
    *r = (struct recovery){.is_judged = ledger->settings.start != START_RESET};
    for (unsigned i = 1; i < STRAY_CHIPS; i++)
        r->as_sent.all[i] = (struct stray_chip){.has_half = true, .half = (uint8_t)((i - 1) << 4)};
    r->waited_for = r->as_sent;
    r->waited_for.is_waited_for = true;
}

static int64_t duration_ps(const struct ledger *ledger, enum op op)
{
    return access_exec_ps(ledger, op, ledger->settings.fosc_hz);
}

static void take_pulse(const struct ledger *ledger, struct stray_chip *chip,
                       const struct access *pulse)
{
    bool is_early = pulse->end_ps < chip->until_ps && !ledger->settings.waived[RULE_EXEC_TIME];
    if (pulse->read) /* a master that polls waits for as long as this chip needs */
        chip->until_ps = 0;
    chip->has_half = !chip->eight_bit && !chip->has_half;
    if (chip->has_half) {
        chip->half = pulse->byte & DB_HIGH;
        chip->half_is_early = is_early;
        return;
    }
    if (pulse->read || (chip->eight_bit ? is_early : chip->half_is_early))
        return;
    uint8_t byte = chip->eight_bit ? pulse->byte : (uint8_t)(chip->half | pulse->byte >> 4);
    chip->op = instruction_decode(pulse->rs, false, byte, TABLE_PLAIN);
    chip->until_ps = pulse->end_ps + duration_ps(ledger, chip->op);
    if (chip->op == OP_FUNCTION_SET)
        chip->eight_bit = byte & FUNCTION_SET_DL;
}

static bool recover(const struct stray_chips *chips)
{
    return chips->all_in_step && !chips->missed_display_control;
}

/* Enough for `op` on the slowest chip, and for the gap of the reset's chart too. */
static struct phrase safe_wait_text(const struct ledger *ledger, const struct lcd_unit *unit,
                                    enum op op, int chart_us)
{
    struct busy busy = unit->busy;
    busy.op = op;
    int64_t wait_ps = MAX(duration_ps(ledger, op), access_safe_wait_ps(ledger, &busy));
    return access_wait_text(MAX(wait_ps, US(chart_us)));
}

static void judge_recovery(struct ledger *ledger, struct lcd_unit *unit, int64_t time_ps)
{
    struct recovery *r = &unit->recovery;
    const int *chart_us = ledger->settings.chip->reset_gap_us;
    char cure[LCDSIM_TEXT_SIZE];
    r->is_judged = true;
    if (!judge(ledger, RULE_INIT_SEQUENCE, !recover(&r->as_sent)))
        return;
    struct phrase first = safe_wait_text(ledger, unit, OP_HOME, chart_us[0]);
    if (recover(&r->waited_for)) {
        report_with_cure(
            ledger, RULE_INIT_SEQUENCE, time_ps, phrase("Wait %s after that pulse.", first.s).s,
            "The start-up would not recover a chip left between two nibbles: its first "
            "pulse may complete a Return Home, which needs %s.",
            time_text(duration_ps(ledger, OP_HOME)).s);
        return;
    }
    text_set(cure,
             "Begin with three single writes of 3 on DB7-4%s, and wait %s after the first and %s "
             "after each other.",
             unit->controller.eight_bit ? "" : " and one of 2", first.s,
             safe_wait_text(ledger, unit, OP_FUNCTION_SET, chart_us[1]).s);
    report_with_cure(
        ledger, RULE_INIT_SEQUENCE, time_ps, cure,
        "The start-up works only on a chip that has just reset itself: one left in 4-bit "
        "mode by a reset of the FPGA could stay out of step.");
}

static void compare_chips(struct stray_chips *chips, const struct lcd_unit *unit, int64_t time_ps,
                          bool after_display_control)
{
    if (after_display_control)
        chips->missed_display_control = !chips->all_in_step;
    chips->all_in_step = true;
    for (struct stray_chip *chip = chips->all; chip < chips->all + STRAY_CHIPS; chip++) {
        chip->in_step |= chip->eight_bit == unit->controller.eight_bit && !chip->has_half &&
                         chip->until_ps <= MAX(time_ps, unit->busy.until_ps);
        chips->all_in_step &= chip->in_step;
    }
}

/* Called between two bytes of the model's own chip. */
static void compare(struct lcd_unit *unit, int64_t time_ps)
{
    struct recovery *r = &unit->recovery;
    bool is_new =
        unit->busy.op == OP_DISPLAY_CONTROL && unit->busy.since_ps != r->display_control_ps;
    if (is_new)
        r->display_control_ps = unit->busy.since_ps;
    compare_chips(&r->as_sent, unit, time_ps, is_new);
    compare_chips(&r->waited_for, unit, time_ps, is_new);
}

static void pulse_chips(const struct ledger *ledger, const struct lcd_unit *unit,
                        struct stray_chips *chips, const struct access *pulse)
{
    for (struct stray_chip *chip = chips->all; chip < chips->all + STRAY_CHIPS; chip++) {
        if (!chip->in_step && !chip->eight_bit && unit_is_synchronised(unit))
            *chip = (struct stray_chip){.has_half = true};
        else if (!chip->in_step)
            take_pulse(ledger, chip, pulse);
        if (chips->is_waited_for && !unit->log.count)
            chip->until_ps = 0;
    }
}

void recovery_pulse(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse)
{
    struct recovery *r = &unit->recovery;
    if (r->is_judged || (pulse->read && !unit->log.count))
        return;
    if (!unit->has_half)
        compare(unit, pulse->end_ps);
    if (pulse->rs && !pulse->read && !pulse->untimed)
        judge_recovery(ledger, unit, pulse->end_ps);
    pulse_chips(ledger, unit, &r->as_sent, pulse);
    pulse_chips(ledger, unit, &r->waited_for, pulse);
}

void recovery_finish(struct ledger *ledger, struct lcd_unit *unit)
{
    if (unit->recovery.is_judged || !unit->log.count || !unit->controller.display_on)
        return;
    compare(unit, ledger->now_ps);
    judge_recovery(ledger, unit, ledger->now_ps);
}
