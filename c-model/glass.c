#include "glass.h"

#include "model.h"

#include <string.h>

const struct glass glasses[GLASS_COUNT] = {
    {"16x2", 16, 2, true, 1, false},  {"8x1", 8, 1, false, 1, false},
    {"16x1", 16, 1, false, 1, false}, {"16x1-split", 16, 1, true, 1, true},
    {"20x2", 20, 2, true, 1, false},  {"24x2", 24, 2, true, 1, false},
    {"40x2", 40, 2, true, 1, false},  {"16x4", 16, 4, true, 1, false},
    {"20x4", 20, 4, true, 1, false},  {"40x4", 40, 4, true, 2, false},
};

struct cell {
    const struct lcd_unit *unit;
    int address;     /* -1: the cell is dark */
    bool lower_half; /* of a double-height character */
};

/* Rows 3 and 4 of a single controller continue lines 1 and 2. Shifts: Hitachi HD44780U, pp.10-12.
 */
static struct cell locate(const struct lcdsim *lcd, int row, int column)
{
    const struct glass *glass = lcd->settings.glass;
    int half = glass->columns / 2;
    int line = glass->split ? column / half : row % 2;
    int place = glass->split ? column % half : column;
    struct cell cell = {&lcd->units[glass->controllers > 1 ? row / 2 : 0], -1, false};
    if (glass->controllers == 1)
        place += row / 2 * glass->columns;

    const struct controller *c = &cell.unit->controller;
    place += (int)c->shift;
    if (!controller_is_lit(c))
        return cell;
    if (c->two_lines)
        cell.address = line * SECOND_LINE + place % LINE_CELLS;
    else if (c->double_height)
        cell = (struct cell){cell.unit, place % LINE_CELLS, line == 1};
    else if (line == 0)
        cell.address = place % (2 * LINE_CELLS);
    return cell;
}

const char *lcdsim_row(const struct lcdsim *lcd, int row, char text[LCDSIM_TEXT_SIZE])
{
    if (row < 1 || row > lcd->settings.glass->rows)
        return NULL;
    char *end = text;
    for (int column = 0; column < lcd->settings.glass->columns; column++) {
        struct cell cell = locate(lcd, row - 1, column);
        bool blank = cell.address < 0 || cell.lower_half;
        end = charset_utf8(lcd->settings.rom,
                           blank ? ' ' : cell.unit->controller.ram[RAM_DD][cell.address], end);
    }
    *end = '\0';
    return text;
}

int glass_cell_height(const struct lcdsim *lcd)
{
    return lcd->units[0].controller.tall_font ? MAX_CELL_HEIGHT : 8;
}

/* Hitachi HD44780U, Table 5, pp.19-20. */
static void pattern(const struct lcdsim *lcd, const struct controller *c, uint8_t code,
                    uint8_t dots[MAX_CELL_HEIGHT])
{
    if (code >= 0x10) {
        charset_dots(lcd->settings.rom, code, dots);
        return;
    }
    int first = c->tall_font ? 16 * (code >> 1 & 3) : 8 * (code & 7);
    for (int y = 0; y < (c->tall_font ? MAX_CELL_HEIGHT : 8); y++)
        dots[y] = c->ram[RAM_CG][first + y] & 0x1F;
}

static bool blink_is_dark(const struct lcdsim *lcd, const struct lcd_unit *unit)
{
    int64_t half_ps =
        chip_blink_clocks(lcd->settings.chip) * SECONDS(1) / access_fosc_hz(lcd, unit);
    return (lcd->now_ps + lcd->settings.powered_for_ps) / half_ps % 2 == 0;
}

void glass_dots(const struct lcdsim *lcd, int row, int column, uint8_t dots[MAX_CELL_HEIGHT])
{
    struct cell cell = locate(lcd, row, column);
    const struct controller *c = &cell.unit->controller;
    memset(dots, 0, MAX_CELL_HEIGHT);
    if (cell.address < 0)
        return;

    uint8_t glyph[MAX_CELL_HEIGHT] = {0};
    int height = c->tall_font ? MAX_CELL_HEIGHT : 8;
    pattern(lcd, c, c->ram[RAM_DD][cell.address], glyph);
    /* The cursor follows the address counter even while that points into CGRAM (p.21). */
    if (c->address == cell.address && c->cursor_on)
        glyph[height - 1] = 0x1F;
    if (c->address == cell.address && c->blink_on && blink_is_dark(lcd, cell.unit))
        memset(glyph, 0x1F, sizeof glyph);
    for (int y = 0; y < height; y++)
        dots[y] = glyph[c->double_height ? y / 2 + 4 * cell.lower_half : y];
}

uint8_t glass_icons(const struct lcdsim *lcd, int address)
{
    const struct controller *c = &lcd->units[0].controller;
    return controller_is_lit(c) && c->icons_on ? c->ram[RAM_ICON][address] : 0;
}
