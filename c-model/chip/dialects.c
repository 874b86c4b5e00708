/* Sitronix ST7032, V1.4, pp.20-28, and ST7036, V1.1, pp.28-38; Samsung KS0073, pp.26-36, 57;
 * Winstar WS0010, version A, pp.18, 24, 30-31. */
#include "c-model/chip/controller.h"

enum { ALL_LINES = 0x0F, MOST_SCROLL_DOTS = 48 };

void dialect_reset(struct controller *c)
{
    c->table = instruction_table(c->set, 0);
    c->oscillator = ST7032_RESET_OSCILLATOR;
    c->contrast = ST7032_RESET_CONTRAST;
    c->follower_ratio = ST7032_RESET_RATIO;
    c->three_line_bias = c->line_option == THREE_LINES_BY_PIN;
    c->two_lines = c->set == SET_KS0073;
    c->shifting_lines = c->set == SET_KS0073 ? 0 : ALL_LINES;
    c->increment = c->set != SET_WS0010;
}

void dialect_function_set(struct controller *c, uint8_t byte)
{
    c->eight_bit = byte & FUNCTION_SET_DL;
    c->two_lines = byte & FUNCTION_SET_N;
    c->table = instruction_table(c->set, byte);
    if (is_sitronix(c->set)) {
        c->double_height =
            (byte & FUNCTION_SET_F) && (!c->two_lines || c->line_option == THREE_LINES_BY_PIN);
    } else if (c->table == TABLE_KS0073_RE) {
        c->patterns_blink = byte & 0x02;
        c->low_power = byte & 0x01;
    } else if (c->set == SET_KS0073) {
        c->enables_shift = byte & 0x02;
        c->inverted = byte & 0x01;
    } else {
        c->four_lines = c->line_option == FOUR_LINES_BY_BIT_0 && (byte & FUNCTION_SET_FOUR_ROWS);
        c->tall_font = (byte & FUNCTION_SET_F) && !c->two_lines && !c->four_lines;
        c->font_table = c->set == SET_WS0010 ? byte & FUNCTION_SET_FT : 0;
    }
}

uint8_t dialect_present_function(const struct controller *c)
{
    bool has_bit_0 = c->inverted || (c->four_lines && c->set != SET_KS0073);
    return (uint8_t)(instructions[OP_FUNCTION_SET].code | (c->eight_bit ? FUNCTION_SET_DL : 0) |
                     (c->two_lines ? FUNCTION_SET_N : 0) |
                     (c->tall_font || c->double_height ? FUNCTION_SET_F : 0) |
                     c->enables_shift << 1 | has_bit_0 | c->font_table);
}

static void execute_sitronix(struct controller *c, enum op op, uint8_t byte)
{
    switch (op) {
    case OP_CONTRAST: c->contrast = (c->contrast & 0x30) | (byte & 0x0F); break;
    case OP_DOUBLE_HEIGHT_POSITION: c->double_on_top = byte & 0x08; break;
    case OP_OSCILLATOR:
        c->quarter_bias = byte & 0x08;
        c->oscillator = byte & 0x07;
        break;
    case OP_BIAS:
        c->quarter_bias = byte & 0x08;
        c->three_line_bias = byte & 0x01;
        break;
    case OP_POWER:
        c->icons_on = byte & 0x08;
        c->booster_on = byte & 0x04;
        c->contrast = (uint8_t)((c->contrast & 0x0F) | (byte & 0x03) << 4);
        break;
    case OP_FOLLOWER:
        c->follower_on = byte & 0x08;
        c->follower_ratio = byte & 0x07;
        break;
    default: break;
    }
}

void dialect_execute(struct controller *c, enum op op, uint8_t byte)
{
    switch (op) {
    case OP_POWER_DOWN: c->powered_down = byte & 0x01; break;
    case OP_SEGMENT_ORDER: c->mirrored = byte & 0x01; break;
    case OP_SCROLL: c->scroll_dots = (uint8_t)MIN(byte & 0x3F, MOST_SCROLL_DOTS); break;
    case OP_LINE_ENABLE:
        *(c->enables_shift ? &c->shifting_lines : &c->scrolling_lines) = byte & ALL_LINES;
        break;
    case OP_EXTENDED_FUNCTION_SET:
        c->wide_font = byte & 0x04;
        c->inverting_cursor = byte & 0x02;
        c->four_lines = byte & EXTENDED_NW;
        break;
    case OP_MODE_AND_POWER:
        c->graphics = byte & 0x08;
        c->powered_down = !(byte & 0x04);
        break;
    default: execute_sitronix(c, op, byte); break;
    }
}

/* Samsung KS0073, pp.35, 42. */
int dialect_time_percent(const struct controller *c)
{
    int times = !c->low_power ? 1 : c->two_lines || c->four_lines ? 2 : 4;
    return times * (c->wide_font ? 120 : 100);
}
