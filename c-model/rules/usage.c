#include "c-model/rules/usage.h"

#include "c-model/rules/unit.h"

/* Sitronix ST7032, V1.4, pp.20, 23, and ST7036, V1.1, pp.31, 33; Winstar WS0010, version A, p.31.
 */
static const char *forbidden_function_set(const struct controller *c, uint8_t byte)
{
    if (c->set == SET_WS0010 && (byte & (FUNCTION_SET_DL | 0x01)) == 0x01)
        return "chooses a Western European font table, which is forbidden in 4-bit mode";
    if (c->set == SET_ST7032 && (byte & 0x02))
        return "sets the test bit of Function Set, which must be 0";
    bool has_both = (byte & FUNCTION_SET_N) && (byte & FUNCTION_SET_F);
    return is_sitronix(c->set) && has_both && c->line_option != THREE_LINES_BY_PIN
               ? "asks for two lines and double height at once"
               : NULL;
}

/* Why the byte is forbidden, or NULL. A WS0010's zeros are its synchronisation. */
static const char *forbidden(const struct controller *c, enum op op, const struct access *a)
{
    bool part_of_reset = a->lone_nibble || (a->byte == 0x33 && !c->eight_bit);
    if (op == OP_FUNCTION_SET && !part_of_reset)
        return forbidden_function_set(c, a->byte);
    if (op == OP_RESERVED_1X || op == OP_RESERVED_4X)
        return "is reserved in the instruction table that IS2 and IS1 have chosen";
    bool is_unknown = c->set == SET_WS0010 ? op == OP_SHIFT && (a->byte & 0x03) : op == OP_NONE;
    return is_unknown ? "is in no instruction table" : NULL;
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

static void report_address(struct ledger *ledger, const struct controller *c,
                           const struct access *a)
{
    static const char *const numbers[] = {"one", "two", "three", "four"};
    struct lines lines = controller_lines(c);
    struct phrase cure = {"Use"};
    for (int line = 0; line < lines.count; line++)
        append(cure.s, sizeof cure.s, " 0x%02X-0x%02X%s", line * lines.stride,
               line * lines.stride + lines.length - 1, line + 1 < lines.count ? "," : ".");
    report_with_cure(ledger, RULE_ADDRESS_RANGE, a->end_ps, cure.s,
                     "Set DDRAM Address 0x%02X is outside the RAM in %s-line mode.",
                     a->byte & ADDRESS_BITS, numbers[lines.count - 1]);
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
        report_address(ledger, c, a);

    if (op == OP_READ_DATA && judge(ledger, RULE_STALE_READ, !c->prefetched))
        report(ledger, RULE_STALE_READ, a->end_ps,
               "Read Data came with no address set before it, so it returned old data, and it "
               "moved the cursor past the cell at 0x%02X.",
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
