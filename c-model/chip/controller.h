/* The controller's registers and memories, and what each instruction does to them.
 * There is no time here, and no rule. */
#ifndef LCDSIM_CONTROLLER_H
#define LCDSIM_CONTROLLER_H

#include "c-model/chip/instructions.h"

/* RAM_ICON is a KS0073's SEGRAM too. RAM_GRAPHICS only takes what a WS0010 is sent in that mode. */
enum ram { RAM_DD, RAM_CG, RAM_ICON, RAM_GRAPHICS, RAM_COUNT };
enum { RAM_SIZE = 128, CGRAM_SIZE = 64, ICON_CELLS = 16, MAX_LINES = 4, KS0072_CELLS = 16 };

/* What the module adds to the chip. */
enum line_option {
    LINES_AS_USUAL,
    THREE_LINES_BY_PIN, /* an ST7036's N3 is high */
    FOUR_LINES_BY_BIT_0,
};

/* How DDRAM is divided. Each line is a ring for the display's shift. */
struct lines {
    int count, length, stride;
};

struct controller {
    enum instruction_set set;
    enum line_option line_option;
    enum table table;

    uint8_t ram[RAM_COUNT][RAM_SIZE];
    bool known[RAM_COUNT][RAM_SIZE]; /* written or cleared since the trace began */
    enum ram selected;
    uint8_t address;
    bool address_known;
    uint8_t data; /* the data register, which a read returns */
    bool prefetched;
    /* How far the display has moved left. They differ only on a KS0073, where with two lines they
     * are those of the lines' halves. */
    unsigned shifts[MAX_LINES];

    bool eight_bit, two_lines, four_lines, tall_font;
    bool increment, shift_on_write;
    bool display_on, cursor_on, blink_on, powered_down;

    /* Sitronix's chips */
    bool double_height, double_on_top, icons_on, booster_on, follower_on, quarter_bias;
    bool three_line_bias;
    uint8_t oscillator, contrast, follower_ratio;

    /* The KS0073 */
    bool wide_font, inverting_cursor, inverted, mirrored, patterns_blink, low_power;
    bool enables_shift; /* DH: else Shift or Scroll Enable is about scrolling */
    uint8_t shifting_lines, scrolling_lines, scroll_dots;
    bool has_shifted_nothing;

    /* The WS0010 */
    bool graphics, has_drawn;
    uint8_t font_table;
};

/* The state after the internal reset. */
void controller_reset(struct controller *c, enum instruction_set set, enum line_option option);
void controller_execute(struct controller *c, enum op op, uint8_t byte);

struct lines controller_lines(const struct controller *c);
bool controller_has_ddram_at(const struct controller *c, unsigned address);
bool controller_is_lit(const struct controller *c);

/* ---- dialects.c: what the chips do not share ---- */

void dialect_reset(struct controller *c);
void dialect_function_set(struct controller *c, uint8_t byte);
void dialect_execute(struct controller *c, enum op op, uint8_t byte);

/* The Function Set that changes nothing, but for choosing the first table. */
uint8_t dialect_present_function(const struct controller *c);

/* How long instructions take in the present modes, in percent of the table's times. */
int dialect_time_percent(const struct controller *c);

#endif
