/* Hitachi HD44780U, pp.23-31; Sitronix ST7032, V1.4, pp.20-28. */
#include "c-model/chip/controller.h"

#include <string.h>

static void home(struct controller *c)
{
    c->selected = RAM_DD;
    c->address = 0;
    c->address_known = true;
    c->shift = 0;
    c->prefetched = false;
}

static void clear(struct controller *c)
{
    memset(c->ram[RAM_DD], ' ', RAM_SIZE);
    memset(c->known[RAM_DD], true, RAM_SIZE);
    c->increment = true;
    home(c);
}

void controller_reset(struct controller *c, bool extended)
{
    *c = (struct controller){
        .eight_bit = true,
        .extended = extended,
        .oscillator = ST7032_RESET_OSCILLATOR,
        .contrast = ST7032_RESET_CONTRAST,
        .follower_ratio = ST7032_RESET_RATIO,
    };
    clear(c);
}

bool controller_has_ddram_at(const struct controller *c, unsigned address)
{
    if (c->two_lines)
        return address % SECOND_LINE < LINE_CELLS;
    return address < (c->double_height ? LINE_CELLS : 2 * LINE_CELLS);
}

bool controller_is_lit(const struct controller *c)
{
    return c->display_on && (c->follower_on || !c->extended);
}

static unsigned next_ddram_address(const struct controller *c, bool up)
{
    unsigned last = c->two_lines       ? SECOND_LINE + LINE_CELLS - 1
                    : c->double_height ? LINE_CELLS - 1
                                       : 2 * LINE_CELLS - 1;
    if (c->address == (up ? last : 0))
        return up ? 0 : last;
    if (c->two_lines && c->address == (up ? LINE_CELLS - 1 : SECOND_LINE))
        return up ? SECOND_LINE : LINE_CELLS - 1;
    return (up ? c->address + 1U : c->address - 1U) % RAM_SIZE;
}

static void step_address(struct controller *c, bool up)
{
    unsigned size = c->selected == RAM_CG ? 64 : 16;
    unsigned next = c->selected == RAM_DD ? next_ddram_address(c, up)
                                          : (c->address + (up ? 1 : size - 1)) % size;
    c->address = (uint8_t)next;
}

static void shift_display(struct controller *c, bool left)
{
    c->shift = (c->shift + (left ? 1 : 2 * LINE_CELLS - 1)) % (2 * LINE_CELLS);
}

static void prefetch(struct controller *c)
{
    c->data = c->ram[c->selected][c->address];
    c->prefetched = true;
}

static void set_address(struct controller *c, enum ram ram, unsigned address)
{
    if (ram == RAM_DD && c->two_lines && address == LINE_CELLS)
        address = SECOND_LINE;
    c->selected = ram;
    c->address = (uint8_t)address;
    c->address_known = true;
    prefetch(c);
}

static void write_data(struct controller *c, uint8_t byte)
{
    if (c->selected != RAM_DD || controller_has_ddram_at(c, c->address)) {
        c->ram[c->selected][c->address] = c->selected == RAM_ICON ? byte & 0x1F : byte;
        c->known[c->selected][c->address] = c->address_known;
    }
    c->data = byte;
    c->prefetched = false;
    step_address(c, c->increment);
    if (c->selected == RAM_DD && c->shift_on_write)
        shift_display(c, c->increment);
}

static void shift(struct controller *c, uint8_t byte)
{
    bool right = byte & SHIFT_RIGHT;
    if (byte & SHIFT_DISPLAY) {
        shift_display(c, !right);
        return;
    }
    step_address(c, right);
    c->prefetched = false;
    if (c->selected == RAM_DD && !c->extended)
        prefetch(c);
}

static void function_set(struct controller *c, uint8_t byte)
{
    c->eight_bit = byte & FUNCTION_SET_DL;
    c->two_lines = byte & FUNCTION_SET_N;
    bool one_tall_line = (byte & FUNCTION_SET_F) && !c->two_lines;
    c->tall_font = one_tall_line && !c->extended;
    c->double_height = one_tall_line && c->extended;
    c->second_table = (byte & FUNCTION_SET_IS) && c->extended;
}

void controller_execute(struct controller *c, enum op op, uint8_t byte)
{
    uint8_t operand = byte & (uint8_t)~instructions[op].mask;
    switch (op) {
    case OP_CLEAR: clear(c); break;
    case OP_HOME: home(c); break;
    case OP_SHIFT: shift(c, byte); break;
    case OP_FUNCTION_SET: function_set(c, byte); break;
    case OP_SET_DDRAM_ADDRESS: set_address(c, RAM_DD, operand); break;
    case OP_SET_CGRAM_ADDRESS: set_address(c, RAM_CG, operand); break;
    case OP_SET_ICON_ADDRESS: set_address(c, RAM_ICON, operand); break;
    case OP_WRITE_DATA: write_data(c, byte); break;
    case OP_CONTRAST: c->contrast = (c->contrast & 0x30) | operand; break;
    case OP_READ_DATA:
        step_address(c, c->increment);
        prefetch(c);
        break;
    case OP_ENTRY_MODE:
        c->increment = byte & ENTRY_INCREMENT;
        c->shift_on_write = byte & ENTRY_SHIFT;
        break;
    case OP_DISPLAY_CONTROL:
        c->display_on = byte & DISPLAY_ON;
        c->cursor_on = byte & CURSOR_ON;
        c->blink_on = byte & BLINK_ON;
        break;
    case OP_OSCILLATOR:
        c->quarter_bias = byte & 0x08;
        c->oscillator = byte & 0x07;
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
