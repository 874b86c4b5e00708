#include "c-model/chip/instructions.h"

#include <string.h>

/* Hitachi HD44780U, Table 6, pp.24-25; Sitronix ST7032, V1.4, p.20. */
const struct instruction instructions[OP_COUNT] = {
    [OP_SET_ICON_ADDRESS] = {"Set ICON Address", 0xF0, 0x40, DURATION_INSTRUCTION, NULL},
    [OP_POWER] = {"Power Control", 0xF0, 0x50, DURATION_INSTRUCTION, "Ion Bon C5 C4"},
    [OP_FOLLOWER] = {"Follower Control", 0xF0, 0x60, DURATION_INSTRUCTION, "Fon Rab2 Rab1 Rab0"},
    [OP_CONTRAST] = {"Contrast Set", 0xF0, 0x70, DURATION_INSTRUCTION, NULL},
    [OP_OSCILLATOR] = {"Oscillator Frequency", 0xF0, 0x10, DURATION_INSTRUCTION, "BS F2 F1 F0"},
    [OP_SET_DDRAM_ADDRESS] = {"Set DDRAM Address", 0x80, 0x80, DURATION_INSTRUCTION, NULL},
    [OP_SET_CGRAM_ADDRESS] = {"Set CGRAM Address", 0xC0, 0x40, DURATION_INSTRUCTION, NULL},
    [OP_FUNCTION_SET] = {"Function Set", 0xE0, 0x20, DURATION_INSTRUCTION, "DL N F - -"},
    [OP_SHIFT] = {"Cursor or Display Shift", 0xF0, 0x10, DURATION_INSTRUCTION, "S/C R/L - -"},
    [OP_DISPLAY_CONTROL] = {"Display Control", 0xF8, 0x08, DURATION_INSTRUCTION, "D C B"},
    [OP_ENTRY_MODE] = {"Entry Mode Set", 0xFC, 0x04, DURATION_INSTRUCTION, "I/D S"},
    [OP_HOME] = {"Return Home", 0xFE, 0x02, DURATION_HOME, ""},
    [OP_CLEAR] = {"Clear Display", 0xFF, 0x01, DURATION_CLEAR, ""},
    [OP_NONE] = {"Instruction 0x00", 0xFF, 0x00, DURATION_NONE, ""},
    [OP_READ_STATUS] = {"Read Busy Flag", 0x00, 0x00, DURATION_NONE, NULL},
    [OP_WRITE_DATA] = {"Write Data", 0x00, 0x00, DURATION_RAM, NULL},
    [OP_READ_DATA] = {"Read Data", 0x00, 0x00, DURATION_RAM, NULL},
};

enum op instruction_decode(bool rs, bool read, uint8_t byte, bool second_table)
{
    if (read)
        return rs ? OP_READ_DATA : OP_READ_STATUS;
    if (rs)
        return OP_WRITE_DATA;
    enum op op = second_table ? OP_SET_ICON_ADDRESS : OP_SET_DDRAM_ADDRESS;
    while ((byte & instructions[op].mask) != instructions[op].code)
        op++;
    return op;
}

struct phrase instruction_text(const struct chip *chip, enum op op, uint8_t byte)
{
    const struct instruction *row = &instructions[op];
    if (op == OP_READ_STATUS)
        return phrase("%s BF=%d AC=0x%02X", row->name, byte >> 7, byte & 0x7F);
    if (row->duration == DURATION_RAM && byte >= 0x20 && byte < 0x7E && byte != '\\')
        return phrase("%s '%c'", row->name, byte);
    if (!row->bits)
        return phrase("%s 0x%02X", row->name, byte & ~row->mask);

    const char *bits = op == OP_FUNCTION_SET && chip->extended ? "DL N DH - IS" : row->bits;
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
