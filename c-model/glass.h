/* The glass: which DDRAM cell shows where, as text and as dots. */
#ifndef LCDSIM_GLASS_H
#define LCDSIM_GLASS_H

#include "charset.h"

struct glass {
    const char *name;
    int columns, rows;
    bool two_lines; /* the N that it needs */
    int controllers;
    bool split; /* its right half is the second line */
};

enum { GLASS_COUNT = 10, CELL_WIDTH = 5, MAX_CELL_HEIGHT = 11, ICON_CELLS = 16 };
extern const struct glass glasses[GLASS_COUNT];

/* 8, or 11 with the 5x10 font. */
int glass_cell_height(const struct lcdsim *lcd);

/* The dots of one cell, counted from 0, as they are now: a byte a row, bit 4 on the left. */
void glass_dots(const struct lcdsim *lcd, int row, int column, uint8_t dots[MAX_CELL_HEIGHT]);

/* Five of an ST7032's icon segments, bit 4 first. */
uint8_t glass_icons(const struct lcdsim *lcd, int address);

#endif
