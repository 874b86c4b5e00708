/* The internal reset clears DDRAM, but it may fail, and a reset of the FPGA does not repeat it. So
 * Hitachi's start-up charts have Clear Display (HD44780U, pp.23, 45-46). */
#include "c-model/rules/leftovers.h"

#include "c-model/rules/unit.h"

void leftovers_follow(struct lcd_unit *unit, enum op op, const struct access *write, bool is_taken)
{
    struct leftovers *l = &unit->leftovers;
    const struct controller *c = &unit->controller;
    l->has_start_up |= op == OP_FUNCTION_SET && !l->characters;
    l->has_clear |= op == OP_CLEAR;
    l->has_lost_a_byte |= !is_taken;
    if (op != OP_WRITE_DATA || c->selected != RAM_DD)
        return;
    l->characters++;
    if (is_taken && !l->is_written[c->address]) {
        l->is_written[c->address] = true;
        l->pace_ps = l->new_cell_ps ? write->end_ps - l->new_cell_ps : 0;
        l->new_cell_ps = write->end_ps;
    }
}

/* Whether all that the design sent was seen, from its start-up on, and was understood. */
static bool is_whole_story(const struct ledger *ledger, const struct lcd_unit *unit)
{
    static const enum rule_id garbling[] = {RULE_WIRING,      RULE_NIBBLE_ORDER,
                                            RULE_NIBBLE_PAIR, RULE_UNKNOWN_LEVEL,
                                            RULE_I2C_NACK,    RULE_SERIAL_FRAMING};
    for (size_t i = 0; i < COUNT(garbling); i++)
        if (ledger->tally[garbling[i]].violations)
            return false;
    return ledger->settings.start == START_RESET && unit->leftovers.has_start_up &&
           !unit->log.has_doubt;
}

/* A byte that came too early may have put the chip out of step, and hidden a Clear from it. */
static bool sends_clear(const struct ledger *ledger, const struct lcd_unit *unit)
{
    return unit->leftovers.has_clear || (unit->leftovers.has_lost_a_byte &&
                                         (miswiring_as_wired(ledger, unit).kinds & KIND_CLEAR));
}

void leftovers_finish(struct ledger *ledger, const struct lcd_unit *unit)
{
    const struct leftovers *l = &unit->leftovers;
    const struct controller *c = &unit->controller;
    int visible = 0;
    int unwritten = 0;
    if (!l->characters || c->has_drawn || !is_whole_story(ledger, unit))
        return;
    for (unsigned address = 0; address < RAM_SIZE; address++)
        if (unit->visibility.shown[address] && controller_has_ddram_at(c, address)) {
            visible++;
            unwritten += !l->is_written[address];
        }
    bool is_still_writing = ledger->now_ps - l->new_cell_ps < MIN(2 * l->pace_ps, MS(5));
    bool may_mean_all = is_still_writing || (l->has_lost_a_byte && l->characters >= visible);
    if (judge(ledger, RULE_NEVER_CLEARED, unwritten && !may_mean_all && !sends_clear(ledger, unit)))
        report(
            ledger, RULE_NEVER_CLEARED, ledger->now_ps,
            "Clear Display was never sent, and %d of the %d visible cells were never written, so "
            "they may show old text after a reset of the FPGA.",
            unwritten, visible);
}
