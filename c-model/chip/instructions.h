/* The instruction tables: from a byte to what it means. */
#ifndef LCDSIM_INSTRUCTIONS_H
#define LCDSIM_INSTRUCTIONS_H

#include "c-model/chip/chips.h"

enum op {
    OP_SET_ICON_ADDRESS,
    OP_POWER,
    OP_FOLLOWER,
    OP_CONTRAST,
    OP_OSCILLATOR, /* ST7032, IS = 1 */
    OP_SET_DDRAM_ADDRESS,
    OP_SET_CGRAM_ADDRESS,
    OP_FUNCTION_SET,
    OP_SHIFT,
    OP_DISPLAY_CONTROL,
    OP_ENTRY_MODE,
    OP_HOME,
    OP_CLEAR,
    OP_NONE,
    OP_READ_STATUS,
    OP_WRITE_DATA,
    OP_READ_DATA,
    OP_COUNT
};

/* The instructions' flags. */
enum {
    FUNCTION_SET_DL = 0x10, /* an 8-bit bus */
    FUNCTION_SET_N = 0x08,
    FUNCTION_SET_F = 0x04, /* DH on an ST7032 */
    FUNCTION_SET_IS = 0x01,
    SHIFT_DISPLAY = 0x08,
    SHIFT_RIGHT = 0x04,
    DISPLAY_ON = 0x04,
    CURSOR_ON = 0x02,
    BLINK_ON = 0x01,
    ENTRY_INCREMENT = 0x02,
    ENTRY_SHIFT = 0x01,
};

struct instruction {
    const char *name;
    uint8_t mask, code;
    enum duration duration;
    const char *bits; /* names of its flag bits, down to bit 0; "-" for one that is ignored */
};

extern const struct instruction instructions[OP_COUNT];

/* `second_table` is an ST7032's IS bit. */
enum op instruction_decode(bool rs, bool read, uint8_t byte, bool second_table);

/* Such as "Function Set DL=0 N=1 F=0". */
struct phrase instruction_text(const struct chip *chip, enum op op, uint8_t byte);

#endif
