#include "c-model/rules/startup.h"

#include "c-model/rules/unit.h"

void startup_init(struct ledger *ledger, struct lcd_unit *unit)
{
    unit->startup = (struct startup){
        .sequence_judged = ledger->settings.start != START_RESET,
        .poll_ps = NOT_SEEN,
    };
}

static void judge_sequence(struct ledger *ledger, struct startup *s, int64_t time_ps)
{
    if (!s->sequence_judged && judge(ledger, RULE_INIT_SEQUENCE, !s->recovers))
        report(ledger, RULE_INIT_SEQUENCE, time_ps,
               "The start-up works only on a chip that has just "
               "reset itself: one left in 4-bit mode could stay out of step.");
    s->sequence_judged = true;
}

static void judge_reset_gap(struct ledger *ledger, int which, int64_t gap_ps, int64_t time_ps)
{
    const struct chip *chip = ledger->settings.chip;
    int64_t limit_ps = US(chip->reset_gap_us[which]);
    if (limit_ps && measure(ledger, RULE_INIT_WAIT, gap_ps, limit_ps))
        report(ledger, RULE_INIT_WAIT, time_ps,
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
    return !(unit->usage.wrote_text || unit->controller.display_on) || gap_ps >= MS(10);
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
    if (s->resets == 2)
        s->first_gap_ps = gap_ps;
    if (s->resets == 3) {
        s->recovers = true;
        if (unit->narrow || !ledger->settings.chip->reset_gap_is_4bit_only)
            judge_reset_gap(ledger, 0, s->first_gap_ps, s->last_write_ps);
        judge_reset_gap(ledger, 1, gap_ps, pulse->end_ps);
    }
    s->poll_ps = NOT_SEEN;
    s->last_write_ps = pulse->end_ps;
    s->write_pulses++;
}

void startup_pulse(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse)
{
    struct startup *s = &unit->startup;
    if (pulse->rs && !pulse->read && !pulse->untimed)
        judge_sequence(ledger, s, pulse->end_ps);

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

static uint8_t swap_nibbles(uint8_t byte)
{
    return (uint8_t)(byte << 4 | byte >> 4);
}

static unsigned startup_kind(uint8_t byte)
{
    enum op op = instruction_decode(false, false, byte, false);
    bool usual = op == OP_CLEAR || op == OP_ENTRY_MODE || op == OP_DISPLAY_CONTROL ||
                 (op == OP_FUNCTION_SET && !(byte & FUNCTION_SET_DL));
    return (unsigned)usual << op;
}

static void judge_order(struct ledger *ledger, struct startup *s, int64_t time_ps)
{
    if (!s->order_open)
        return;
    s->order_open = false;
    bool sense_as_sent = s->as_sent & (1U << OP_DISPLAY_CONTROL) || s->bytes[0] >> 4 == 2;
    int kinds = __builtin_popcount(s->swapped);
    if (!judge(ledger, RULE_NIBBLE_ORDER,
               !sense_as_sent && kinds >= 2 && kinds > __builtin_popcount(s->as_sent)))
        return;
    struct phrase sent = {""};
    struct phrase meant = {""};
    for (unsigned i = 0; i < s->byte_count; i++) {
        append(sent.s, sizeof sent.s, " %02X", s->bytes[i]);
        append(meant.s, sizeof meant.s, " %02X", swap_nibbles(s->bytes[i]));
    }
    report(ledger, RULE_NIBBLE_ORDER, time_ps,
           "The start-up reached the chip as%s, which looks like%s "
           "with the nibbles swapped.",
           sent.s, meant.s);
}

void startup_byte(struct ledger *ledger, struct lcd_unit *unit, const struct access *a,
                  bool was_pair)
{
    struct startup *s = &unit->startup;
    if (!was_pair) {
        s->order_open = !unit->controller.eight_bit;
        s->as_sent = s->swapped = s->byte_count = 0;
    } else if (a->rs && !a->read) {
        judge_order(ledger, s, a->end_ps);
    } else if (s->order_open && !a->read) {
        s->as_sent |= startup_kind(a->byte);
        s->swapped |= startup_kind(swap_nibbles(a->byte));
        if (s->byte_count < COUNT(s->bytes))
            s->bytes[s->byte_count++] = a->byte;
    }
}

void startup_finish(struct ledger *ledger, struct lcd_unit *unit)
{
    if (!unit->has_half) /* with half a byte left over, a pulse was lost: the order is not at fault
                          */
        judge_order(ledger, &unit->startup, ledger->now_ps);
    if (unit->startup.write_pulses && unit->controller.display_on)
        judge_sequence(ledger, &unit->startup, ledger->now_ps);
}
