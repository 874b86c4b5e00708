/* The surprise of a byte is a rough -log2 of how often drivers send it. Only differences of ten or
 * more are ever acted on, so the figures need not be exact. */
#include "c-model/rules/sense.h"

#include "c-model/base/pins.h"

#include <ctype.h>
#include <string.h>

enum { CERTAIN = 1, USUAL = 2, COMMON = 4, POSSIBLE = 6, RARE = 8, ODD = 11, ABSURD = 13 };
enum { LAST_IS_DATA = 0x100 };

struct form {
    uint8_t mask, code;
    int bits;
    unsigned kinds;
    bool is_odd;
};

/* The first that fits. Hitachi HD44780U, Table 6, pp.24-25. */
static const struct form forms[] = {
    {0xEF, 0x28, USUAL, KIND_FUNCTION_SET | KIND_TWO_LINES, false},
    {0xEF, 0x2C, COMMON, KIND_FUNCTION_SET | KIND_TWO_LINES, false},
    {0xEF, 0x20, USUAL, KIND_FUNCTION_SET, false},
    {0xFE, 0x32, COMMON, KIND_FUNCTION_SET, false}, /* the reset's 3, 3, 3, 2 as pairs */
    {0xE0, 0x20, RARE, KIND_FUNCTION_SET, false},
    {0xFF, 0x0D, COMMON, KIND_DISPLAY_ON, false},
    {0xFC, 0x0C, USUAL, KIND_DISPLAY_ON, false},
    {0xFF, 0x08, USUAL + 1, 0, false},
    {0xFF, 0x01, USUAL, KIND_CLEAR, false},
    {0xFF, 0x02, COMMON, 0, false},
    {0xFF, 0x06, USUAL, KIND_ENTRY, false},
    {0xBF, 0x80, USUAL + 1, KIND_ADDRESS, false},
    {0xFF, 0x40, COMMON + 1, 0, false},
    {0x80, 0x80, RARE, 0, false},
    {0xC0, 0x40, RARE, 0, false},
    {0xF3, 0x10, RARE, 0, true},
    {0xFC, 0x04, RARE, 0, true},
    {0x00, 0x00, ODD, 0, true},
};

static struct form form_of(const struct sense *s, enum op op, unsigned byte)
{
    const struct form *form = forms;
    if (instructions[op].tables || (op == OP_NONE && s->set == SET_WS0010))
        return (struct form){.bits = COMMON};
    if (op == OP_FUNCTION_SET && s->set > SET_KS0072) /* its lowest bits have a meaning there */
        byte &= s->set == SET_ST7032 ? ~0x01U : s->set == SET_KS0073 ? ~0x07U : ~0x03U;
    while ((byte & form->mask) != form->code)
        form++;
    return *form;
}

static bool is_printable(unsigned byte)
{
    return byte >= ' ' && byte <= '~';
}

static int character_bits(unsigned byte)
{
    enum { LAST_GLYPH = 0x07, FIRST_KANA = 0xA1, LAST_KANA = 0xDF };
    if (!is_printable(byte))
        return byte <= LAST_GLYPH || (byte >= FIRST_KANA && byte <= LAST_KANA) ? RARE
               : byte > LAST_KANA                                              ? ODD
                                                                               : ABSURD;
    if (strchr(" etaoinsrhl", (int)byte))
        return COMMON;
    if (strchr("jqxzJQXZ", (int)byte))
        return RARE + 1;
    return isalnum((int)byte) || strchr(".,:!-", (int)byte) ? POSSIBLE : RARE + 1;
}

static int take_instruction(struct sense *s, unsigned byte)
{
    enum op op = instruction_decode(false, false, (uint8_t)byte,
                                    s->table ? s->table : instruction_table(s->set, 0));
    bool is_lone = s->four_wires && !s->four_bit;
    struct form form = form_of(s, op, is_lone ? byte & DB_HIGH : byte);
    if (is_lone && byte >> 4 == 0) /* some drivers send the reset as 03 03 03 02 */
        form = (struct form){.bits = COMMON};
    else if (op == OP_DISPLAY_CONTROL)
        s->display_on = form.kinds & KIND_DISPLAY_ON;

    bool is_stray = !((s->kinds | form.kinds) & KIND_FUNCTION_SET);
    s->strays += is_stray && !(s->zeros && s->set == SET_WS0010);
    s->kinds |= is_stray ? 0 : form.kinds;
    s->odd += form.is_odd && !is_stray && !s->characters;
    if (op == OP_FUNCTION_SET) {
        s->four_bit = !(byte & FUNCTION_SET_DL) && !s->whole_bytes;
        s->table = instruction_table(s->set, byte);
    }
    if (op == OP_ENTRY_MODE && !s->characters)
        s->enters_oddly = (byte & (ENTRY_INCREMENT | ENTRY_SHIFT)) == ENTRY_SHIFT;
    if (op == OP_DISPLAY_CONTROL)
        s->is_oddly_off = form.is_odd;
    s->has_odd_nibble |= is_lone && !is_stray && op != OP_FUNCTION_SET && byte >> 4 != 0;
    if (op == OP_SET_SEGRAM_ADDRESS)
        s->in_cgram = true;
    if (op == OP_SET_DDRAM_ADDRESS || op == OP_SET_CGRAM_ADDRESS || op == OP_CLEAR || op == OP_HOME)
        s->in_cgram = op == OP_SET_CGRAM_ADDRESS;
    return is_lone && op == OP_FUNCTION_SET ? CERTAIN : form.bits;
}

static int take_data(struct sense *s, unsigned byte)
{
    bool follows_on = (byte | LAST_IS_DATA) - s->last <= 1; /* a run, or a walk through the font */
    int bits = follows_on ? USUAL : character_bits(byte);
    if (!(s->kinds & KIND_FUNCTION_SET)) {
        s->strays++;
    } else if (s->in_cgram) {
        s->cgram_text += byte > ' ' && is_printable(byte);
        bits = follows_on ? USUAL : byte < ' ' ? COMMON + 1 : ODD;
    } else {
        bits += !s->characters && !s->display_on ? RARE : 0;
        s->characters++;
        s->unprintable += !is_printable(byte);
        s->absurd += character_bits(byte) == ABSURD;
        s->half_characters += s->four_wires && !s->four_bit;
    }
    return bits;
}

void sense_pulse(struct sense *s, bool rs, unsigned db)
{
    if (s->has_half && rs != s->half_rs) {
        s->broken++;
        s->bits += ABSURD;
        s->has_half = false;
    }
    s->zeros = !rs && !(db & DB_HIGH) ? s->zeros + 1 : 0;
    s->has_half =
        s->four_bit && (!s->has_half || (s->set == SET_WS0010 && s->zeros >= WS0010_SYNC_ZEROS));
    if (s->has_half) {
        s->half = db & DB_HIGH;
        s->half_rs = rs;
        return;
    }
    unsigned byte = s->four_bit ? s->half | db >> 4 : s->four_wires ? db | DB_LOW : db;
    int bits = rs ? take_data(s, byte) : take_instruction(s, byte);
    s->bits += bits;
    s->startup_bits += !rs && !s->characters ? bits : 0;
    s->last = byte | (rs ? LAST_IS_DATA : 0);
    s->hash = s->hash * 1000003 + s->last;
}

bool sense_may_be_valid(const struct sense *s)
{
    return s->strays <= MOST_STRAYS && !s->odd && !s->broken && !s->half_characters &&
           !s->cgram_text;
}

bool sense_is_valid(const struct sense *s)
{
    return sense_may_be_valid(s) && (s->kinds & KIND_DISPLAY_ON) &&
           4 * s->unprintable <= s->characters &&
           (s->characters >= 2 || __builtin_popcount(s->kinds) >= 4);
}

bool sense_works(const struct sense *s)
{
    /* It is a common slip to leave the display off, in a start-up that is sound otherwise. */
    bool is_plainly_off = s->kinds & KIND_DISPLAY_ON
                              ? !s->is_oddly_off
                              : !s->odd && !s->strays && (s->kinds & (KIND_CLEAR | KIND_ENTRY));
    return (s->kinds & KIND_FUNCTION_SET) && (s->display_on || is_plainly_off) && !s->broken &&
           !s->half_characters && !s->cgram_text && !s->enters_oddly && !s->has_odd_nibble;
}

bool sense_shows_text(const struct sense *s)
{
    return sense_works(s) && s->characters && !s->absurd;
}
