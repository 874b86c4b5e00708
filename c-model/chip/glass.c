#include "c-model/chip/glass.h"

#include <string.h>

const struct glass glasses[] = {
    {"16x2", 16, 2, true, 1, false},  {"8x1", 8, 1, false, 1, false},
    {"16x1", 16, 1, false, 1, false}, {"16x1-split", 16, 1, true, 1, true},
    {"20x2", 20, 2, true, 1, false},  {"24x2", 24, 2, true, 1, false},
    {"40x2", 40, 2, true, 1, false},  {"16x4", 16, 4, true, 1, false},
    {"20x4", 20, 4, true, 1, false},  {"40x4", 40, 4, true, 2, false},
};

struct names glass_names(void)
{
    return NAMES(glasses);
}

enum { FIRST_ROM_CODE = 0x10, ALL_DOTS = 0x1F };

struct cell {
    int controller;
    int address;     /* -1: the cell is dark */
    bool lower_half; /* of a double-height character */
};

/* Rows 3 and 4 of a single controller continue lines 1 and 2. Shifts: Hitachi HD44780U, pp.10-12.
 */
static struct cell place_of(const struct glass *glass, const struct controller *c, int row,
                            int column)
{
    int half = glass->columns / 2;
    int line = glass->split ? column / half : row % 2;
    int place = (glass->split ? column % half : column) + (int)c->shift;
    if (glass->controllers == 1)
        place += row / 2 * glass->columns;
    if (c->two_lines)
        return (struct cell){.address = line * SECOND_LINE + place % LINE_CELLS};
    if (c->double_height)
        return (struct cell){.address = place % LINE_CELLS, .lower_half = line == 1};
    return (struct cell){.address = line == 0 ? place % (2 * LINE_CELLS) : -1};
}

static struct cell locate(const struct panel *panel, int row, int column)
{
    int controller = panel->glass->controllers > 1 ? row / 2 : 0;
    const struct controller *c = panel->controllers[controller];
    struct cell cell = place_of(panel->glass, c, row, column);
    cell.controller = controller;
    cell.address = controller_is_lit(c) ? cell.address : -1;
    return cell;
}

void glass_addresses(const struct glass *glass, const struct controller *c, bool shown[RAM_SIZE])
{
    memset(shown, false, RAM_SIZE);
    for (int row = 0; row < glass->rows / glass->controllers; row++)
        for (int column = 0; column < glass->columns; column++) {
            int address = place_of(glass, c, row, column).address;
            if (address >= 0)
                shown[address] = true;
        }
}

void glass_text(const struct panel *panel, int row, char text[LCDSIM_TEXT_SIZE])
{
    char *end = text;
    for (int column = 0; column < panel->glass->columns; column++) {
        struct cell cell = locate(panel, row, column);
        bool blank = cell.address < 0 || cell.lower_half;
        end = charset_utf8(
            panel->rom,
            blank ? ' ' : panel->controllers[cell.controller]->ram[RAM_DD][cell.address], end);
    }
    *end = '\0';
}

int glass_cell_height(const struct panel *panel)
{
    return panel->controllers[0]->tall_font ? MAX_CELL_HEIGHT : CELL_HEIGHT;
}

/* Hitachi HD44780U, Table 5, pp.19-20. */
int glass_pattern_address(const struct controller *c, uint8_t code)
{
    return code >= FIRST_ROM_CODE ? -1 : c->tall_font ? 16 * (code >> 1 & 3) : 8 * (code & 7);
}

static void pattern(const struct panel *panel, const struct controller *c, uint8_t code,
                    uint8_t dots[MAX_CELL_HEIGHT])
{
    int first = glass_pattern_address(c, code);
    if (first < 0) {
        charset_dots(panel->rom, code, dots);
        return;
    }
    for (int y = 0; y < (c->tall_font ? MAX_CELL_HEIGHT : CELL_HEIGHT); y++)
        dots[y] = c->ram[RAM_CG][first + y] & ALL_DOTS;
}

void glass_dots(const struct panel *panel, int row, int column, uint8_t dots[MAX_CELL_HEIGHT])
{
    struct cell cell = locate(panel, row, column);
    const struct controller *c = panel->controllers[cell.controller];
    memset(dots, 0, MAX_CELL_HEIGHT);
    if (cell.address < 0)
        return;

    uint8_t glyph[MAX_CELL_HEIGHT] = {0};
    int height = c->tall_font ? MAX_CELL_HEIGHT : CELL_HEIGHT;
    pattern(panel, c, c->ram[RAM_DD][cell.address], glyph);
    /* The cursor follows the address counter even while that points into CGRAM (p.21). */
    if (c->address == cell.address && c->cursor_on)
        glyph[height - 1] = ALL_DOTS;
    if (c->address == cell.address && c->blink_on && panel->blink_is_dark[cell.controller])
        memset(glyph, ALL_DOTS, sizeof glyph);
    for (int y = 0; y < height; y++)
        dots[y] = glyph[c->double_height ? y / 2 + 4 * cell.lower_half : y];
}

uint8_t glass_icons(const struct panel *panel, int address)
{
    const struct controller *c = panel->controllers[0];
    return controller_is_lit(c) && c->icons_on ? c->ram[RAM_ICON][address] : 0;
}
