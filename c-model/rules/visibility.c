#include "c-model/rules/visibility.h"

#include "c-model/rules/unit.h"

#include <inttypes.h>
#include <string.h>

static void look(const struct ledger *ledger, struct lcd_unit *unit)
{
    struct visibility *v = &unit->visibility;
    glass_addresses(ledger->settings.glass, &unit->controller, v->shown);
    for (size_t address = 0; v->hidden && address < RAM_SIZE; address++)
        if (v->unseen[address] && v->shown[address]) {
            v->unseen[address] = false;
            v->hidden--;
        }
}

void visibility_init(const struct ledger *ledger, struct lcd_unit *unit)
{
    unit->visibility = (struct visibility){.origin_known = ledger->settings.start == START_RESET,
                                           .wiped_by = OP_NONE};
    look(ledger, unit);
}

static void follow_write(const struct ledger *ledger, struct lcd_unit *unit, uint8_t byte,
                         uint8_t address)
{
    struct visibility *v = &unit->visibility;
    bool was_shown = v->shown[address];
    if (unit->controller.shift_on_write)
        look(ledger, unit);
    v->wrote_text = true;
    v->wrote_ink |= byte != ' ';
    v->wiped_by = byte == ' ' && v->wiped_by != OP_CLEAR ? OP_WRITE_DATA
                  : byte == ' '                          ? OP_CLEAR
                                                         : OP_NONE;
    bool is_hidden = byte != ' ' && !v->shown[address] && v->origin_known;
    if (is_hidden && !v->hidden++) {
        v->first_hidden = address;
        v->was_pushed = was_shown;
    }
    v->unseen[address] = is_hidden && controller_has_ddram_at(&unit->controller, address);
}

void visibility_follow(const struct ledger *ledger, struct lcd_unit *unit, enum op op, uint8_t byte,
                       uint8_t address)
{
    struct visibility *v = &unit->visibility;
    if (op == OP_WRITE_DATA && unit->controller.selected == RAM_DD) {
        follow_write(ledger, unit, byte, address);
        return;
    }
    if (op == OP_CLEAR) {
        memset(v->unseen, false, sizeof v->unseen);
        v->wiped_by = OP_CLEAR;
    }
    v->origin_known |= op == OP_CLEAR || op == OP_HOME;
    v->is_kept |= op == OP_SCROLL || (op == OP_SHIFT && (byte & SHIFT_DISPLAY)) ||
                  (op == OP_READ_DATA && unit->controller.selected == RAM_DD);
    if (op == OP_CLEAR || op == OP_HOME || op == OP_SHIFT || op == OP_FUNCTION_SET ||
        instructions[op].tables)
        look(ledger, unit);
}

/* Each of these returns whether it has found a reason for missing text. */

/* Of glass that needs more than N. */
static void report_more_lines(struct ledger *ledger, const struct controller *c, int needed)
{
    const char *name = ledger->settings.glass->name;
    if (c->set == SET_KS0073)
        report_with_cure(ledger, RULE_LINE_MODE, ledger->now_ps,
                         "Send Extended Function Set while RE = 1, or name your glass with --size.",
                         "NW is %d, but %s glass needs NW = %d on this chip.", c->four_lines, name,
                         needed == MAX_LINES);
    else if (needed == MAX_LINES)
        report_with_cure(ledger, RULE_LINE_MODE, ledger->now_ps, "Send 0x39, or 0x29 on 4 bits.",
                         "Bit 0 of Function Set is 0, but %s glass is assumed to need 1.", name);
    else
        report_with_cure(ledger, RULE_LINE_MODE, ledger->now_ps, "Send Bias Set 0x15 or 0x1D.",
                         "Bias Set left FX = 0, but %s glass needs FX = 1.", name);
}

static bool judge_line_mode(struct ledger *ledger, const struct lcd_unit *unit)
{
    const struct controller *c = &unit->controller;
    const struct glass *glass = ledger->settings.glass;
    int needed = glass_lines_needed(glass, c->set);
    int lines = c->double_height && !c->two_lines ? 2 : controller_lines(c).count;
    if (!judge(ledger, RULE_LINE_MODE,
               needed && (lines != needed || (needed == 3 && !c->three_line_bias))))
        return false;
    if (lines > 2 || needed == MAX_LINES)
        report_more_lines(ledger, c, needed);
    else if (unit->usage.has_function_set)
        report(ledger, RULE_LINE_MODE, ledger->now_ps,
               "Function Set left N = %d, but %s glass needs N = %d.", c->two_lines, glass->name,
               glass->two_lines);
    else
        report_with_cure(ledger, RULE_LINE_MODE, ledger->now_ps,
                         "Send one first, or name your glass with --size.",
                         "No Function Set was executed, so N is still %d from power-on, but %s "
                         "glass needs N = %d.",
                         c->two_lines, glass->name, glass->two_lines);
    return true;
}

static bool judge_hidden_text(struct ledger *ledger, const struct visibility *v)
{
    if (!judge(ledger, RULE_OFF_GLASS, v->hidden && !v->is_kept))
        return false;
    struct phrase count = phrase("%" PRId64 " character%s", v->hidden, v->hidden == 1 ? "" : "s");
    if (v->was_pushed)
        report_with_cure(ledger, RULE_OFF_GLASS, ledger->now_ps, "Send Entry Mode Set 0x06.",
                         "%s never showed: with S = 1, each write shifts the display, and that "
                         "pushes the character off the glass.",
                         count.s);
    else
        report(ledger, RULE_OFF_GLASS, ledger->now_ps,
               "%s never showed, the first at address 0x%02X, which is not on %s glass.", count.s,
               v->first_hidden, ledger->settings.glass->name);
    return true;
}

static bool judge_drive(struct ledger *ledger, const struct controller *c)
{
    bool lacks_booster =
        is_sitronix(c->set) && !c->booster_on && ledger->settings.supply == SUPPLY_3V3;
    if (!judge(ledger, RULE_BLANK_SCREEN, !controller_is_lit(c) || lacks_booster))
        return false;
    if (!c->display_on && c->table == TABLE_KS0073_RE)
        report_with_cure(
            ledger, RULE_BLANK_SCREEN, ledger->now_ps,
            "Clear bit 2 of Function Set, which is RE here and not F.",
            "Text was written, but the display is off at the end: with RE = 1, 0x0C is "
            "not Display Control.");
    else if (c->powered_down)
        report_with_cure(ledger, RULE_BLANK_SCREEN, ledger->now_ps,
                         c->set == SET_WS0010 ? "Send 0x17." : "Send 0x02 while RE = 1.",
                         "Text was written, but the chip is powered down at the end.");
    else if (!c->display_on)
        report_with_cure(ledger, RULE_BLANK_SCREEN, ledger->now_ps, "Send Display Control 0x0C.",
                         "Text was written, but the display is off at the end.");
    else if (!c->follower_on)
        report_with_cure(ledger, RULE_BLANK_SCREEN, ledger->now_ps,
                         "Send Follower Control with Fon = 1, while IS = 1.",
                         "Text was written, but the follower is off at the end.");
    else
        report_with_cure(ledger, RULE_BLANK_SCREEN, ledger->now_ps,
                         "Send Power Control with Bon = 1, unless the board supplies VOUT.",
                         "Text was written, but the booster is off at the end, and 3.3 V is too "
                         "little for usual glass; the contrast is %u of 63.",
                         c->contrast);
    return true;
}

static void judge_glyphs(struct ledger *ledger, const struct lcd_unit *unit)
{
    const struct controller *c = &unit->controller;
    for (size_t address = 0; address < RAM_SIZE; address++) {
        uint8_t code = c->ram[RAM_DD][address];
        int first = glass_pattern_address(c, code);
        if (first < 0 || !unit->visibility.shown[address] ||
            !judge(ledger, RULE_UNDEFINED_GLYPH,
                   !memchr(c->known[RAM_CG] + first, true, CELL_HEIGHT)))
            continue;
        report(ledger, RULE_UNDEFINED_GLYPH, ledger->now_ps,
               "The code 0x%02X at address 0x%02zX shows a CGRAM glyph that was never written%s.",
               code, address,
               code == '\n' || code == '\r' || code == '\t'
                   ? "; the chip knows no control characters"
               : code ? ""
                      : "; it may be the NUL that ends a string");
        return;
    }
}

static bool has_ink(const struct ledger *ledger, const struct lcd_unit *unit, bool on_glass)
{
    for (size_t address = 0; address < RAM_SIZE; address++)
        if (unit->visibility.shown[address] == on_glass &&
            !charset_is_blank(ledger->settings.rom, unit->controller.ram[RAM_DD][address]))
            return true;
    return false;
}

static void report_empty_glass(struct ledger *ledger, const struct lcd_unit *unit)
{
    enum op wiped_by = unit->visibility.wiped_by;
    const char *why =
        "its codes are blank in this character ROM, or its addresses are outside the RAM";
    const char *cure = "Write codes that the ROM has, such as ASCII, to addresses on the glass.";
    if (has_ink(ledger, unit, false)) {
        why = "all that is left of it lies off the glass";
        cure = "Undo any shift with Return Home, and write to addresses on the glass; --screens "
               "shows a text that is meant to pass.";
    } else if (wiped_by == OP_CLEAR) {
        why = "Clear Display has wiped it";
        cure = "Clear only before the text; --screens shows a text that is meant to pass.";
    } else if (wiped_by == OP_WRITE_DATA) {
        why = "spaces have overwritten it";
        cure = "Stop writing after the text; --screens shows a text that is meant to pass.";
    }
    report_with_cure(ledger, RULE_BLANK_SCREEN, ledger->now_ps, cure,
                     "Text was written, but the glass is empty at the end: %s.", why);
}

void visibility_finish(struct ledger *ledger, const struct lcd_unit *const units[])
{
    const struct lcd_unit *written = NULL;
    bool is_explained = false;
    for (int i = 0; i < ledger->settings.glass->controllers; i++) {
        const struct lcd_unit *unit = units[i];
        if (!unit->visibility.wrote_text)
            continue;
        is_explained |=
            judge_line_mode(ledger, unit) || judge_hidden_text(ledger, &unit->visibility);
        is_explained |= judge_drive(ledger, &unit->controller) || has_ink(ledger, unit, true) ||
                        unit->controller.graphics;
        if (ledger->settings.start == START_RESET && controller_is_lit(&unit->controller))
            judge_glyphs(ledger, unit);
        written = unit->visibility.wrote_ink ? unit : written;
    }
    if (written && judge(ledger, RULE_BLANK_SCREEN, !is_explained))
        report_empty_glass(ledger, written);
}
