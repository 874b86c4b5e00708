#include "c-model/chip/glass.h"

#include <string.h>

/* clang-format off */
const struct glass glasses[] = {
    {"16x2", 16, 2, true, .controllers = 1},
    {"8x1", 8, 1, false, .controllers = 1},
    {"8x2", 8, 2, true, .controllers = 1},
    {"16x1", 16, 1, false, .controllers = 1},
    {"16x1-split", 16, 1, true, .controllers = 1, .split = true},
    {"20x2", 20, 2, true, .controllers = 1},
    {"24x2", 24, 2, true, .controllers = 1},
    {"40x2", 40, 2, true, .controllers = 1},
    {"16x3", 16, 3, true, .controllers = 1, .line_option = THREE_LINES_BY_PIN},
    {"16x4", 16, 4, true, .controllers = 1},
    {"20x4", 20, 4, true, .controllers = 1},
    {"24x4", 24, 4, true, .controllers = 1, .line_option = FOUR_LINES_BY_BIT_0},
    {"40x4", 40, 4, true, .controllers = 2},
};
/* clang-format on */

struct names glass_names(void)
{
    return NAMES(glasses);
}

int glass_lines_needed(const struct glass *glass, enum instruction_set set)
{
    int rows = glass->rows / glass->controllers;
    if (set == SET_KS0072)
        return 0;
    return rows > 2 && (glass->line_option || set == SET_KS0073) ? rows : 1 + glass->two_lines;
}

enum { FIRST_ROM_CODE = 0x10, HALF_LINE = 20 };
enum part { WHOLE, UPPER_HALF, LOWER_HALF }; /* of a character, if it has double height */

struct cell {
    int line, place; /* before any shift */
    enum part part;
    int address;     /* -1: the cell is dark */
    int next;        /* the one that scrolls in from the right, */
    int scroll_dots; /* by this much */
};

int glass_cell_width(const struct controller *c)
{
    return CELL_WIDTH + c->wide_font;
}

/* With three rows, the first two lines are shown, one of them doubled. */
static struct cell doubled_among_three(const struct controller *c, int row, int column)
{
    int first_doubled = c->double_on_top ? 0 : 1;
    return (struct cell){row - (row > first_doubled), column,
                         .part = row == first_doubled       ? UPPER_HALF
                                 : row == first_doubled + 1 ? LOWER_HALF
                                                            : WHOLE};
}

/* Rows 3 and 4 continue lines 1 and 2, where there are no more lines than that. */
static struct cell line_and_place(const struct glass *glass, const struct controller *c,
                                  struct lines lines, int row, int column)
{
    int half = glass->columns / 2;
    int number = row * glass->columns + column;
    if (c->set == SET_KS0072)
        return (struct cell){number / lines.length, .place = number % lines.length};
    if (lines.count == 3 && c->double_height)
        return doubled_among_three(c, row, column);
    struct cell cell = {row, .place = column};
    if (glass->split)
        cell = (struct cell){column / half, .place = column % half};
    else if (lines.count <= 2 && !glass->line_option)
        cell = (struct cell){row % 2, .place = column + row / 2 * glass->columns};
    if (c->double_height && cell.line < 2)
        cell = (struct cell){0, cell.place, .part = cell.line ? LOWER_HALF : UPPER_HALF};
    return cell;
}

/* Shifts: Hitachi HD44780U, pp.10-12. Scrolling: Samsung KS0073, pp.30, 33, 36. */
static struct cell place_of(const struct glass *glass, const struct controller *c, int row,
                            int column)
{
    struct lines lines = controller_lines(c);
    struct cell cell = line_and_place(glass, c, lines, row % (glass->rows / glass->controllers),
                                      c->mirrored ? glass->columns - 1 - column : column);
    cell.address = -1;
    if (cell.line >= lines.count)
        return cell;
    int section = lines.count == 2 ? 2 * cell.line + (cell.place >= HALF_LINE) : cell.line;
    int dots = c->scrolling_lines >> section & 1 ? c->scroll_dots : 0;
    int place = cell.place + (int)c->shifts[section] + dots / glass_cell_width(c);
    cell.address = cell.line * lines.stride + place % lines.length;
    cell.next = cell.line * lines.stride + (place + 1) % lines.length;
    cell.scroll_dots = dots % glass_cell_width(c);
    return cell;
}

static int controller_of_row(const struct panel *panel, int row)
{
    return row / (panel->glass->rows / panel->glass->controllers);
}

static struct cell locate(const struct panel *panel, int row, int column)
{
    const struct controller *c = panel->controllers[controller_of_row(panel, row)];
    struct cell cell = place_of(panel->glass, c, row, column);
    cell.address = controller_is_lit(c) && !c->graphics ? cell.address : -1;
    return cell;
}

static enum rom rom_of(const struct panel *panel, const struct controller *c)
{
    return c->font_table ? ROM_UNKNOWN : panel->rom;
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
    const struct controller *c = panel->controllers[controller_of_row(panel, row)];
    char *end = text;
    for (int column = 0; column < panel->glass->columns; column++) {
        struct cell cell = locate(panel, row, column);
        bool blank = cell.address < 0 || cell.part == LOWER_HALF;
        end = charset_utf8(rom_of(panel, c), blank ? ' ' : c->ram[RAM_DD][cell.address], end);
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

static uint8_t all_dots(const struct controller *c)
{
    return (uint8_t)((1U << glass_cell_width(c)) - 1);
}

/* With BE, bits 7-6 make the left dot blink, or all (Samsung KS0073, pp.22-23). */
static uint8_t stored_dots(const struct controller *c, uint8_t byte, bool is_dark)
{
    unsigned blinking = byte & 0x80   ? all_dots(c)
                        : byte & 0x40 ? 1U << (glass_cell_width(c) - 1)
                                      : 0;
    return (uint8_t)(byte & all_dots(c) & ~(c->patterns_blink && !is_dark ? blinking : 0));
}

static void glyph_at(const struct panel *panel, int controller, int address,
                     uint8_t dots[MAX_CELL_HEIGHT])
{
    const struct controller *c = panel->controllers[controller];
    bool is_dark = panel->blink_is_dark[controller];
    int height = c->tall_font ? MAX_CELL_HEIGHT : CELL_HEIGHT;
    int first = glass_pattern_address(c, c->ram[RAM_DD][address]);
    if (first < 0)
        charset_dots(rom_of(panel, c), c->ram[RAM_DD][address], dots);
    for (int y = 0; first >= 0 && y < height; y++)
        dots[y] = stored_dots(c, c->ram[RAM_CG][first + y], is_dark);
    /* The cursor follows the address counter even while that points into CGRAM (p.21). */
    for (int y = 0; c->address == address && y < height; y++)
        if (c->inverting_cursor)
            dots[y] ^= is_dark ? all_dots(c) : 0;
        else if ((c->blink_on && is_dark) || (c->cursor_on && y == height - 1))
            dots[y] = all_dots(c);
}

static uint8_t mirror(const struct controller *c, unsigned dots)
{
    unsigned mirrored = 0;
    for (int x = 0; x < glass_cell_width(c); x++)
        mirrored = mirrored << 1 | (dots >> x & 1);
    return (uint8_t)mirrored;
}

void glass_dots(const struct panel *panel, int row, int column, uint8_t dots[MAX_CELL_HEIGHT])
{
    struct cell cell = locate(panel, row, column);
    int controller = controller_of_row(panel, row);
    const struct controller *c = panel->controllers[controller];
    memset(dots, 0, MAX_CELL_HEIGHT);
    if (cell.address < 0)
        return;

    uint8_t glyphs[2][MAX_CELL_HEIGHT] = {{0}};
    int width = glass_cell_width(c);
    glyph_at(panel, controller, cell.address, glyphs[0]);
    if (cell.scroll_dots)
        glyph_at(panel, controller, cell.next, glyphs[1]);
    for (int y = 0; y < (c->tall_font ? MAX_CELL_HEIGHT : CELL_HEIGHT); y++) {
        int from = cell.part == WHOLE ? y : y / 2 + (cell.part == LOWER_HALF ? CELL_HEIGHT / 2 : 0);
        unsigned both = (unsigned)glyphs[0][from] << width | glyphs[1][from];
        unsigned line = (c->inverted ? ~both : both) >> (width - cell.scroll_dots) & all_dots(c);
        dots[y] = c->mirrored ? mirror(c, line) : (uint8_t)line;
    }
}

uint8_t glass_icons(const struct panel *panel, int address)
{
    const struct controller *c = panel->controllers[0];
    bool are_shown = controller_is_lit(c) && (c->icons_on || c->set == SET_KS0073);
    return are_shown ? stored_dots(c, c->ram[RAM_ICON][address], panel->blink_is_dark[0]) : 0;
}
