/* The glass as a PNG: dark dots on a yellow-green backlight, or an OLED's bright ones, in a black
 * bezel. */
#include "sim/report/report.h"

#include <png.h>
#include <stdlib.h>

/* In pixels. */
enum { DOT = 6, PITCH = 7, CELL_GAP = 6, MARGIN = 22, BEZEL = 14, SHADOW = 2 };
enum { ICON_BAND = 2 * PITCH + CELL_GAP };

struct canvas {
    int width, height;
    uint8_t *rgb;
    int ink; /* how dark a driven dot is, in percent */
    int cell_width, cell_pitch;
    bool is_oled;
};

static void blend(struct canvas *c, int left, int top, int width, int height, uint32_t colour,
                  int percent)
{
    for (int y = top; y < top + height; y++)
        for (int x = left; x < left + width; x++)
            for (int channel = 0; channel < 3; channel++) {
                uint8_t *value = &c->rgb[(y * c->width + x) * 3 + channel];
                int wanted = (int)(colour >> (16 - 8 * channel) & 0xFF);
                *value = (uint8_t)(*value + (wanted - *value) * percent / 100);
            }
}

static void draw_dots(struct canvas *c, int left, int top, uint8_t bits)
{
    uint32_t colour = c->is_oled ? 0xFFE14A : 0x14220E;
    for (int x = 0; x < c->cell_width; x++) {
        bool on = bits >> (c->cell_width - 1 - x) & 1;
        if (on && !c->is_oled)
            blend(c, left + x * PITCH + SHADOW, top + SHADOW, DOT, DOT, colour, c->ink / 7);
        blend(c, left + x * PITCH, top, DOT, DOT, colour, on ? c->ink : 8);
    }
}

/* An impression of an ST7032's contrast setting; at 3.3 V it needs its booster to reach any. */
static int ink_percent(const struct lcdsim *lcd)
{
    const struct controller *c = model_controller(lcd, 0);
    if (!is_sitronix(c->set))
        return 92;
    int percent = MIN(30 + c->contrast * 3 / 2, 100);
    return c->booster_on || model_settings(lcd)->supply == SUPPLY_5V ? percent : percent / 3;
}

static int cell_height(const struct lcdsim *lcd)
{
    uint8_t unused[LCDSIM_DOT_ROWS];
    return lcdsim_dots(lcd, 1, 1, unused);
}

static void draw_glass(struct canvas *c, const struct lcdsim *lcd, int top)
{
    const struct glass *glass = model_settings(lcd)->glass;
    int height = cell_height(lcd);
    for (int row = 0; row < glass->rows; row++, top += height * PITCH + CELL_GAP)
        for (int column = 0; column < glass->columns; column++) {
            uint8_t dots[MAX_CELL_HEIGHT];
            lcdsim_dots(lcd, row + 1, column + 1, dots);
            for (int y = 0; y < height; y++)
                draw_dots(c, BEZEL + MARGIN + column * c->cell_pitch, top + y * PITCH, dots[y]);
        }
}

bool report_png(FILE *out, const struct lcdsim *lcd)
{
    const struct glass *glass = model_settings(lcd)->glass;
    const struct controller *chip = model_controller(lcd, 0);
    int icon_band = is_sitronix(chip->set) || chip->set == SET_KS0073 ? ICON_BAND : 0;
    int cell_pitch = glass_cell_width(chip) * PITCH + CELL_GAP;
    int frame = 2 * (BEZEL + MARGIN) - CELL_GAP - (PITCH - DOT);
    struct canvas c = {
        .width = frame + glass->columns * cell_pitch,
        .height = frame + icon_band + glass->rows * (cell_height(lcd) * PITCH + CELL_GAP),
        .ink = ink_percent(lcd),
        .cell_width = glass_cell_width(chip),
        .cell_pitch = cell_pitch,
        .is_oled = chip->set == SET_WS0010,
    };
    c.rgb = calloc((size_t)c.width * (size_t)c.height, 3);
    if (!c.rgb)
        return false;

    blend(&c, 0, 0, c.width, c.height, 0x1B1D1C, 100);
    blend(&c, BEZEL, BEZEL, c.width - 2 * BEZEL, c.height - 2 * BEZEL,
          c.is_oled                    ? 0x050505
          : model_backlight_is_on(lcd) ? 0xA4CC2E
                                       : 0x55663A,
          100);
    for (int address = 0; icon_band && address < MIN(ICON_CELLS, glass->columns); address++)
        draw_dots(&c, BEZEL + MARGIN + address * cell_pitch, BEZEL + MARGIN,
                  model_icons(lcd, address));
    draw_glass(&c, lcd, BEZEL + MARGIN + icon_band);

    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)c.width,
                       .height = (png_uint_32)c.height,
                       .format = PNG_FORMAT_RGB};
    bool written = png_image_write_to_stdio(&image, out, 0, c.rgb, 0, NULL);
    free(c.rgb);
    return written;
}
