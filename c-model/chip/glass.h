/* The glass: which DDRAM cell shows where, as text and as dots. */
#ifndef LCDSIM_GLASS_H
#define LCDSIM_GLASS_H

#include "c-model/chip/charset.h"
#include "c-model/chip/controller.h"

struct glass {
    const char *name;
    int columns, rows;
    bool two_lines; /* the N that it needs */
    int controllers;
    bool split; /* its right half is the second line */
    enum line_option line_option;
};

enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, MAX_CELL_HEIGHT = LCDSIM_DOT_ROWS };
enum { MAX_CONTROLLERS = 2 }; /* of a 40x4 module */

/* The first is the default. */
extern const struct glass glasses[];
struct names glass_names(void);

/* All that decides the picture at one moment. Rows and columns count from 0 here. */
struct panel {
    const struct glass *glass;
    enum rom rom;
    const struct controller *controllers[MAX_CONTROLLERS];
    bool blink_is_dark[MAX_CONTROLLERS];
};

/* Marks the DDRAM addresses of `c` that lie on the glass, whether or not it is lit. */
void glass_addresses(const struct glass *glass, const struct controller *c, bool shown[RAM_SIZE]);

/* Where a character's pattern begins in CGRAM; -1 if it is in the ROM. */
int glass_pattern_address(const struct controller *c, uint8_t code);

/* The number of lines that this chip has to be set to, on this glass; 0 if any will do. */
int glass_lines_needed(const struct glass *glass, enum instruction_set set);

void glass_text(const struct panel *panel, int row, char text[LCDSIM_TEXT_SIZE]);

/* 8, or 11 with the 5x10 font. */
int glass_cell_height(const struct panel *panel);

/* 5, or 6 with a KS0073's wide font. */
int glass_cell_width(const struct controller *c);

/* The dots of one cell: a byte a row, bit 0 on the right. */
void glass_dots(const struct panel *panel, int row, int column, uint8_t dots[MAX_CELL_HEIGHT]);

/* The icon segments of one address, as many as a cell is wide. */
uint8_t glass_icons(const struct panel *panel, int address);

#endif
