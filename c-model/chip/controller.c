/* Hitachi HD44780U, pp.23-31. */
#include "c-model/chip/controller.h"

#include <string.h>

enum { LINE_CELLS = 40, SECOND_LINE = 0x40, WHOLE_TURNS = 1920 }; /* of a line of any length */

static void home(struct controller *c)
{
    c->selected = RAM_DD;
    c->address = 0;
    c->address_known = true;
    memset(c->shifts, 0, sizeof c->shifts);
    c->prefetched = false;
}

static void clear(struct controller *c)
{
    memset(c->ram[RAM_DD], ' ', RAM_SIZE);
    memset(c->known[RAM_DD], true, RAM_SIZE);
    c->increment = true;
    home(c);
}

void controller_reset(struct controller *c, enum instruction_set set, enum line_option option)
{
    *c = (struct controller){set, option, .eight_bit = true};
    clear(c);
    dialect_reset(c);
}

/* Samsung KS0073, pp.13-14; Sitronix ST7036, V1.1, p.20; Winstar WS0010, version A, pp.4-5. */
struct lines controller_lines(const struct controller *c)
{
    if (c->four_lines)
        return (struct lines){4, c->set == SET_KS0073 ? 20 : 24, 0x20};
    if (c->two_lines && c->line_option == THREE_LINES_BY_PIN)
        return (struct lines){3, 16, 0x10};
    int cells = c->set == SET_KS0072   ? KS0072_CELLS
                : c->set == SET_WS0010 ? RAM_SIZE
                                       : 2 * LINE_CELLS;
    if (c->two_lines)
        return (struct lines){2, cells / 2, SECOND_LINE};
    return (struct lines){1, c->double_height ? cells / 2 : cells, RAM_SIZE};
}

bool controller_has_ddram_at(const struct controller *c, unsigned address)
{
    struct lines lines = controller_lines(c);
    return (int)address / lines.stride < lines.count && (int)address % lines.stride < lines.length;
}

bool controller_is_lit(const struct controller *c)
{
    return c->display_on && !c->powered_down && (c->follower_on || !is_sitronix(c->set));
}

/* Each line leads on to the next, and the last to the first. */
static unsigned next_ddram_address(const struct controller *c, bool up)
{
    struct lines lines = controller_lines(c);
    int line = c->address / lines.stride;
    if (line >= lines.count || c->address % lines.stride != (up ? lines.length - 1 : 0))
        return (up ? c->address + 1U : c->address - 1U) % RAM_SIZE;
    line = (line + (up ? 1 : lines.count - 1)) % lines.count;
    return (unsigned)(line * lines.stride + (up ? 0 : lines.length - 1));
}

static void step_address(struct controller *c, bool up)
{
    static const unsigned sizes[RAM_COUNT] = {0, CGRAM_SIZE, ICON_CELLS, RAM_SIZE};
    unsigned size = sizes[c->selected];
    unsigned next = size ? (c->address + (up ? 1 : size - 1)) % size : next_ddram_address(c, up);
    c->address = (uint8_t)next;
}

static void shift_display(struct controller *c, bool left)
{
    c->has_shifted_nothing |= !c->shifting_lines;
    for (int line = 0; line < MAX_LINES; line++)
        if (c->shifting_lines >> line & 1)
            c->shifts[line] = (c->shifts[line] + (left ? 1 : WHOLE_TURNS - 1)) % WHOLE_TURNS;
}

static void prefetch(struct controller *c)
{
    c->data = c->ram[c->selected][c->address];
    c->prefetched = true;
}

static void set_address(struct controller *c, enum ram ram, unsigned address)
{
    if (ram == RAM_DD && c->two_lines && address == LINE_CELLS &&
        controller_lines(c).length == LINE_CELLS)
        address = SECOND_LINE;
    c->selected = ram;
    c->address = (uint8_t)address;
    c->address_known = true;
    prefetch(c);
}

static void write_data(struct controller *c, uint8_t byte)
{
    if (c->selected != RAM_DD || controller_has_ddram_at(c, c->address)) {
        bool has_five_bits = c->selected == RAM_ICON && is_sitronix(c->set);
        c->ram[c->selected][c->address] = has_five_bits ? byte & 0x1F : byte;
        c->known[c->selected][c->address] = c->address_known && !c->graphics;
        c->has_drawn |= c->graphics;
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
    if (c->selected == RAM_DD && !is_sitronix(c->set))
        prefetch(c);
}

void controller_execute(struct controller *c, enum op op, uint8_t byte)
{
    uint8_t operand = byte & (uint8_t)~instructions[op].mask;
    switch (op) {
    case OP_CLEAR: clear(c); break;
    case OP_HOME: home(c); break;
    case OP_SHIFT: shift(c, byte); break;
    case OP_FUNCTION_SET: dialect_function_set(c, byte); break;
    case OP_SET_DDRAM_ADDRESS: set_address(c, RAM_DD, operand); break;
    case OP_SET_CGRAM_ADDRESS: set_address(c, RAM_CG, operand); break;
    case OP_SET_ICON_ADDRESS:
    case OP_SET_SEGRAM_ADDRESS: set_address(c, RAM_ICON, operand % ICON_CELLS); break;
    case OP_WRITE_DATA: write_data(c, byte); break;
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
    default: dialect_execute(c, op, byte); break;
    }
    if (c->graphics || c->selected == RAM_GRAPHICS)
        c->selected = c->graphics ? RAM_GRAPHICS : RAM_DD;
}
