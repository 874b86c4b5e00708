#include "c-model/chip/instructions.h"

#include <string.h>

enum {
    ST7032 = 1 << TABLE_ST7032_1,
    ST7036_1 = 1 << TABLE_ST7036_1,
    ST7036_2 = 1 << TABLE_ST7036_2,
    ST7036_3 = 1 << TABLE_ST7036_3,
    SITRONIX = ST7032 | ST7036_1,
    KS0073 = 1 << TABLE_KS0073_RE,
    WS0010 = 1 << TABLE_WS0010,
};

/* Hitachi HD44780U, Table 6, pp.24-25; Sitronix ST7032, V1.4, p.20, and ST7036, V1.1, p.28;
 * Samsung KS0073, pp.26-28; Winstar WS0010, version A, p.24. */
/* clang-format off */
const struct instruction instructions[OP_COUNT] = {
    [OP_SET_ICON_ADDRESS] = {"Set ICON Address", 0xF0, 0x40, DURATION_INSTRUCTION, NULL, SITRONIX},
    [OP_POWER] = {"Power Control", 0xF0, 0x50, DURATION_INSTRUCTION, "Ion Bon C5 C4", SITRONIX},
    [OP_FOLLOWER] = {"Follower Control", 0xF0, 0x60, DURATION_INSTRUCTION, "Fon Rab2 Rab1 Rab0", SITRONIX},
    [OP_CONTRAST] = {"Contrast Set", 0xF0, 0x70, DURATION_INSTRUCTION, NULL, SITRONIX},
    [OP_OSCILLATOR] = {"Oscillator Frequency", 0xF0, 0x10, DURATION_INSTRUCTION, "BS F2 F1 F0", ST7032},
    [OP_BIAS] = {"Bias Set", 0xF0, 0x10, DURATION_INSTRUCTION, "BS - - FX", ST7036_1},
    [OP_DOUBLE_HEIGHT_POSITION] = {"Double Height Position", 0xF0, 0x10, DURATION_INSTRUCTION, "UD - - -", ST7036_2},
    [OP_RESERVED_1X] = {"Reserved 0x1x", 0xF0, 0x10, DURATION_INSTRUCTION, "", ST7036_3},
    [OP_RESERVED_4X] = {"Reserved 0x40-0x7F", 0xC0, 0x40, DURATION_INSTRUCTION, "", ST7036_2 | ST7036_3},
    [OP_SCROLL] = {"Set Scroll Quantity", 0x80, 0x80, DURATION_INSTRUCTION, NULL, KS0073},
    [OP_SET_SEGRAM_ADDRESS] = {"Set SEGRAM Address", 0xC0, 0x40, DURATION_INSTRUCTION, NULL, KS0073},
    [OP_LINE_ENABLE] = {"Shift or Scroll Enable", 0xF0, 0x10, DURATION_INSTRUCTION, "L4 L3 L2 L1", KS0073},
    [OP_EXTENDED_FUNCTION_SET] = {"Extended Function Set", 0xF8, 0x08, DURATION_INSTRUCTION, "FW B/W NW", KS0073},
    [OP_SEGMENT_ORDER] = {"Segment Order", 0xFC, 0x04, DURATION_INSTRUCTION, "BID", KS0073},
    [OP_POWER_DOWN] = {"Power Down", 0xFE, 0x02, DURATION_INSTRUCTION, "PD", KS0073},
    [OP_MODE_AND_POWER] = {"Mode and Power", 0xF3, 0x13, DURATION_INSTRUCTION, "G/C PWR - -", WS0010},
    [OP_SET_DDRAM_ADDRESS] = {"Set DDRAM Address", 0x80, 0x80, DURATION_INSTRUCTION, NULL, 0},
    [OP_SET_CGRAM_ADDRESS] = {"Set CGRAM Address", 0xC0, 0x40, DURATION_INSTRUCTION, NULL, 0},
    [OP_FUNCTION_SET] = {"Function Set", 0xE0, 0x20, DURATION_INSTRUCTION, "DL N F - -", 0},
    [OP_SHIFT] = {"Cursor or Display Shift", 0xF0, 0x10, DURATION_INSTRUCTION, "S/C R/L - -", 0},
    [OP_DISPLAY_CONTROL] = {"Display Control", 0xF8, 0x08, DURATION_INSTRUCTION, "D C B", 0},
    [OP_ENTRY_MODE] = {"Entry Mode Set", 0xFC, 0x04, DURATION_INSTRUCTION, "I/D S", 0},
    [OP_HOME] = {"Return Home", 0xFE, 0x02, DURATION_HOME, "", 0},
    [OP_CLEAR] = {"Clear Display", 0xFF, 0x01, DURATION_CLEAR, "", 0},
    [OP_NONE] = {"Instruction 0x00", 0xFF, 0x00, DURATION_NONE, "", 0},
    [OP_READ_STATUS] = {"Read Busy Flag", 0x00, 0x00, DURATION_NONE, NULL, 0},
    [OP_WRITE_DATA] = {"Write Data", 0x00, 0x00, DURATION_RAM, NULL, 0},
    [OP_READ_DATA] = {"Read Data", 0x00, 0x00, DURATION_RAM, NULL, 0},
};
/* clang-format on */

enum op instruction_decode(bool rs, bool read, uint8_t byte, enum table table)
{
    if (read)
        return rs ? OP_READ_DATA : OP_READ_STATUS;
    if (rs)
        return OP_WRITE_DATA;
    enum op op = table == TABLE_PLAIN ? OP_SET_DDRAM_ADDRESS : 0;
    while ((byte & instructions[op].mask) != instructions[op].code ||
           (instructions[op].tables && !(instructions[op].tables >> table & 1)))
        op++;
    return op;
}

enum table instruction_table(enum instruction_set set, unsigned byte)
{
    unsigned number = byte & (FUNCTION_SET_IS2 | FUNCTION_SET_IS);
    switch (set) {
    case SET_ST7032: return byte & FUNCTION_SET_IS ? TABLE_ST7032_1 : TABLE_PLAIN;
    case SET_ST7036: return number ? TABLE_ST7036_1 + number - 1 : TABLE_PLAIN;
    case SET_KS0073: return byte & FUNCTION_SET_RE ? TABLE_KS0073_RE : TABLE_PLAIN;
    case SET_WS0010: return TABLE_WS0010;
    default: return TABLE_PLAIN;
    }
}

static const char *function_set_bits(enum instruction_set set, uint8_t byte)
{
    switch (set) {
    case SET_KS0072: return "DL A F - -";
    case SET_ST7032: return "DL N DH - IS";
    case SET_ST7036: return "DL N DH IS2 IS1";
    case SET_KS0073: return byte & FUNCTION_SET_RE ? "DL N RE BE LP" : "DL N RE DH REV";
    case SET_WS0010: return "DL N F FT1 FT0";
    default: return instructions[OP_FUNCTION_SET].bits;
    }
}

struct hex {
    char s[3];
};

static struct hex hex_of(unsigned byte)
{
    static const char digits[] = "0123456789ABCDEF";
    return (struct hex){{digits[byte >> 4 & 0xF], digits[byte & 0xF]}};
}

/* Each transfer gets a text, so the usual ones only join strings, which is quick. */
struct phrase instruction_text(const struct chip *chip, enum op op, uint8_t byte)
{
    const struct instruction *row = &instructions[op];
    if (op == OP_READ_STATUS)
        return phrase("%s BF=%s AC=0x%s", row->name, byte >> 7 ? "1" : "0", hex_of(byte & 0x7F).s);
    if (row->duration == DURATION_RAM && byte >= 0x20 && byte < 0x7E && byte != '\\')
        return phrase("%s '%s'", row->name, (char[]){(char)byte, '\0'});
    if (!row->bits)
        return phrase("%s 0x%s", row->name, hex_of(byte & ~(unsigned)row->mask).s);

    const char *bits = op == OP_FUNCTION_SET ? function_set_bits(chip->set, byte) : row->bits;
    struct phrase text = phrase("%s", row->name);
    int bit = 0;
    for (const char *c = bits; *c; c++)
        bit += *c == ' ';
    for (; *bits && bit >= 0; bit--) {
        size_t length = strcspn(bits, " ");
        if (*bits != '-')
            append(text.s, sizeof text.s, " %.*s=%d", (int)length, bits, byte >> bit & 1);
        bits += length + (bits[length] == ' ');
    }
    return text;
}
