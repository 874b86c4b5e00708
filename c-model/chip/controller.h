/* The controller's registers and memories, and what each instruction does to them.
 * There is no time here, and no rule. */
#ifndef LCDSIM_CONTROLLER_H
#define LCDSIM_CONTROLLER_H

#include "c-model/chip/instructions.h"

enum ram { RAM_DD, RAM_CG, RAM_ICON, RAM_COUNT };
enum { RAM_SIZE = 128, CGRAM_SIZE = 64, LINE_CELLS = 40, SECOND_LINE = 0x40 };

struct controller {
    uint8_t ram[RAM_COUNT][RAM_SIZE];
    bool known[RAM_COUNT][RAM_SIZE]; /* written or cleared since the trace began */
    enum ram selected;
    uint8_t address;
    bool address_known;
    uint8_t data; /* the data register, which a read returns */
    bool prefetched;
    unsigned shift; /* how far the display has moved left, modulo 80 */

    bool eight_bit, two_lines, tall_font;
    bool increment, shift_on_write;
    bool display_on, cursor_on, blink_on;

    bool extended; /* an ST7032; the rest is its alone */
    bool second_table, double_height, icons_on, booster_on, follower_on, quarter_bias;
    uint8_t oscillator, contrast, follower_ratio;
};

/* The state after the internal reset. */
void controller_reset(struct controller *c, bool extended);
void controller_execute(struct controller *c, enum op op, uint8_t byte);
bool controller_has_ddram_at(const struct controller *c, unsigned address);
bool controller_is_lit(const struct controller *c);

#endif
