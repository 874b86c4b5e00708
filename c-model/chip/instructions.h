/* The instruction tables: from a byte to what it means. */
#ifndef LCDSIM_INSTRUCTIONS_H
#define LCDSIM_INSTRUCTIONS_H

#include "c-model/chip/chips.h"

/* The table that a chip decodes by, as its last Function Set has chosen. */
enum table {
    TABLE_PLAIN,
    TABLE_ST7032_1, /* IS = 1 */
    TABLE_ST7036_1, /* IS2-1 = 1, 2 and 3 */
    TABLE_ST7036_2,
    TABLE_ST7036_3,
    TABLE_KS0073_RE,
    TABLE_WS0010,
};

/* Those of the other tables come first, and hide the plain ones that have the same codes. */
enum op {
    OP_SET_ICON_ADDRESS,
    OP_POWER,
    OP_FOLLOWER,
    OP_CONTRAST,
    OP_OSCILLATOR,
    OP_BIAS,
    OP_DOUBLE_HEIGHT_POSITION,
    OP_RESERVED_1X,
    OP_RESERVED_4X,
    OP_SCROLL,
    OP_SET_SEGRAM_ADDRESS,
    OP_LINE_ENABLE,
    OP_EXTENDED_FUNCTION_SET,
    OP_SEGMENT_ORDER,
    OP_POWER_DOWN,
    OP_MODE_AND_POWER,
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
    FUNCTION_SET_F = 0x04, /* DH on Sitronix's chips */
    FUNCTION_SET_RE = 0x04,
    FUNCTION_SET_IS2 = 0x02,
    FUNCTION_SET_IS = 0x01,
    FUNCTION_SET_FOUR_ROWS = 0x01,
    FUNCTION_SET_FT = 0x03,
    EXTENDED_NW = 0x01,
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
    unsigned tables;  /* a bit for each that has it; 0 for a plain one */
};

extern const struct instruction instructions[OP_COUNT];

enum op instruction_decode(bool rs, bool read, uint8_t byte, enum table table);

/* The table that the Function Set `byte` chooses. */
enum table instruction_table(enum instruction_set set, unsigned byte);

/* Such as "Function Set DL=0 N=1 F=0". */
struct phrase instruction_text(const struct chip *chip, enum op op, uint8_t byte);

#endif
