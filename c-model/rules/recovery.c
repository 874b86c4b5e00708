#include "c-model/rules/recovery.h"

#include "c-model/base/pins.h"
#include "c-model/rules/unit.h"

void recovery_init(const struct ledger *ledger, struct lcd_unit *unit)
{
    struct recovery *r = &unit->recovery;
    *r = (struct recovery){.outrun = OP_NONE, .is_judged = ledger->settings.start != START_RESET};
    for (unsigned i = 1; i < STRAY_CHIPS; i++)
        r->chips[i] = (struct stray_chip){.has_half = true, .half = (uint8_t)((i - 1) << 4)};
}

static int64_t duration_ps(const struct ledger *ledger, enum op op)
{
    return access_exec_ps(ledger, op, ledger->settings.fosc_hz);
}

static void take_pulse(const struct ledger *ledger, struct recovery *r, struct stray_chip *chip,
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
    if (pulse->read)
        return;
    if (chip->eight_bit ? is_early : chip->half_is_early) {
        if (duration_ps(ledger, chip->op) > duration_ps(ledger, r->outrun))
            r->outrun = chip->op;
        return;
    }
    uint8_t byte = chip->eight_bit ? pulse->byte : (uint8_t)(chip->half | pulse->byte >> 4);
    chip->op = instruction_decode(pulse->rs, false, byte, TABLE_PLAIN);
    chip->until_ps = pulse->end_ps + duration_ps(ledger, chip->op);
    if (chip->op == OP_FUNCTION_SET)
        chip->eight_bit = byte & FUNCTION_SET_DL;
}

static void judge_recovery(struct ledger *ledger, struct recovery *r, int64_t time_ps)
{
    r->is_judged = true;
    if (!judge(ledger, RULE_INIT_SEQUENCE, !r->all_in_step || r->missed_display_control))
        return;
    if (instructions[r->outrun].duration == DURATION_HOME && r->chips[0].in_step)
        report_with_cure(
            ledger, RULE_INIT_SEQUENCE, time_ps, "Wait that long after it.",
            "The start-up would not recover a chip left between two nibbles: its first "
            "pulse may complete a Return Home, which needs %s.",
            time_text(duration_ps(ledger, OP_HOME)).s);
    else
        report(ledger, RULE_INIT_SEQUENCE, time_ps,
               "The start-up works only on a chip that has just reset itself: one left in 4-bit "
               "mode could stay out of step.");
}

/* Called between two bytes of the model's own chip. */
static void compare(struct lcd_unit *unit, int64_t time_ps)
{
    struct recovery *r = &unit->recovery;
    if (unit->busy.op == OP_DISPLAY_CONTROL && unit->busy.since_ps != r->display_control_ps) {
        r->missed_display_control = !r->all_in_step;
        r->display_control_ps = unit->busy.since_ps;
    }
    r->all_in_step = true;
    for (struct stray_chip *chip = r->chips; chip < r->chips + STRAY_CHIPS; chip++) {
        chip->in_step |= chip->eight_bit == unit->controller.eight_bit && !chip->has_half &&
                         chip->until_ps <= MAX(time_ps, unit->busy.until_ps);
        r->all_in_step &= chip->in_step;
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
        judge_recovery(ledger, r, pulse->end_ps);
    for (struct stray_chip *chip = r->chips; chip < r->chips + STRAY_CHIPS; chip++)
        if (!chip->in_step && !chip->eight_bit && unit_is_synchronised(unit))
            *chip = (struct stray_chip){.has_half = true};
        else if (!chip->in_step)
            take_pulse(ledger, r, chip, pulse);
}

void recovery_finish(struct ledger *ledger, struct lcd_unit *unit)
{
    if (unit->recovery.is_judged || !unit->log.count || !unit->controller.display_on)
        return;
    compare(unit, ledger->now_ps);
    judge_recovery(ledger, &unit->recovery, ledger->now_ps);
}
