#include "c-model/rules/usage.h"

#include "c-model/rules/unit.h"

/* Why the byte is forbidden, or NULL. Sitronix ST7032, V1.4, pp.20, 23. */
static const char *forbidden(const struct controller *c, enum op op, const struct access *a)
{
    if (op == OP_NONE)
        return "is in no instruction table";
    bool part_of_reset = a->lone_nibble || (a->byte == 0x33 && !c->eight_bit);
    if (op != OP_FUNCTION_SET || !c->extended || part_of_reset)
        return NULL;
    if (a->byte & 0x02)
        return "sets the test bit of Function Set, which must be 0";
    return (a->byte & 0x0C) == 0x0C ? "asks for two lines and double height at once" : NULL;
}

/* A glyph row has five bits, so two bytes in a row from the printable range are most likely text.
 */
static void judge_cgram_write(struct ledger *ledger, struct usage *usage, const struct access *a)
{
    if (a->byte != ' ')
        usage->text_run = a->byte > ' ' && a->byte < 0x7F ? usage->text_run + 1 : 0;
    if (judge(ledger, RULE_TEXT_IN_CGRAM, usage->text_run >= 2 && !usage->text_reported)) {
        usage->text_reported = true;
        report(ledger, RULE_TEXT_IN_CGRAM, a->end_ps, "%s went into CGRAM, not to the screen.",
               instruction_text(ledger->settings.chip, OP_WRITE_DATA, a->byte).s);
    }
}

/* Hitachi HD44780U, p.27. It is judged once a run of Function Sets is over, since the three-write
 * reset passes through other values. */
static void judge_lines(struct ledger *ledger, struct lcd_unit *unit)
{
    struct usage *usage = &unit->usage;
    const struct controller *c = &unit->controller;
    unsigned lines = (c->two_lines ? FUNCTION_SET_N : 0U) | (c->tall_font ? FUNCTION_SET_F : 0U);
    unsigned changed = lines ^ usage->fixed_lines;
    if (usage->lines_are_fixed && unit->busy.op == OP_FUNCTION_SET &&
        ledger->settings.chip->fixes_lines && judge(ledger, RULE_LATE_FUNCTION_SET, changed))
        report(ledger, RULE_LATE_FUNCTION_SET, usage->function_set_ps,
               "Function Set changed %s after other instructions, which the %s does not allow.",
               changed & FUNCTION_SET_N ? "N" : "F", ledger->settings.chip->name);
    usage->lines_are_fixed = true;
    usage->fixed_lines = lines;
}

void usage_judge(struct ledger *ledger, struct lcd_unit *unit, enum op op, const struct access *a)
{
    const struct controller *c = &unit->controller;
    struct usage *usage = &unit->usage;

    const char *why = forbidden(c, op, a);
    if (!a->rs && !a->doubtful_pins && judge(ledger, RULE_BAD_INSTRUCTION, why != NULL))
        report(ledger, RULE_BAD_INSTRUCTION, a->end_ps, "The byte 0x%02X %s.", a->byte, why);

    unsigned address = a->byte & ADDRESS_BITS;
    if (op == OP_SET_DDRAM_ADDRESS && !a->untimed && !a->doubtful_pins &&
        judge(ledger, RULE_ADDRESS_RANGE, !controller_has_ddram_at(c, address)))
        report(ledger, RULE_ADDRESS_RANGE, a->end_ps,
               "Set DDRAM Address 0x%02X is outside the RAM in %s mode.", address,
               c->two_lines ? "two-line" : "one-line");

    if (op == OP_READ_DATA && judge(ledger, RULE_STALE_READ, !c->prefetched))
        report(ledger, RULE_STALE_READ, a->end_ps,
               "Read Data came with no address set before it, so it "
               "returned the old data register and not the cell at 0x%02X.",
               c->address);

    if (op == OP_SET_CGRAM_ADDRESS) {
        usage->text_run = 0;
        usage->text_reported = false;
    }
    if (op == OP_WRITE_DATA && c->selected == RAM_CG)
        judge_cgram_write(ledger, usage, a);

    if (op == OP_FUNCTION_SET) {
        usage->has_function_set = true;
        usage->function_set_ps = a->end_ps;
        usage->lines_are_fixed &= !a->lone_nibble;
    } else if (op != OP_NONE && !a->untimed) {
        judge_lines(ledger, unit);
    }
}

void usage_finish(struct ledger *ledger, struct lcd_unit *unit)
{
    if (!unit->startup.resets) /* else the run ends within a reset */
        judge_lines(ledger, unit);
}
