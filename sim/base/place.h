/* A range of text in one of the user's files. */
#ifndef LCDSIM_PLACE_H
#define LCDSIM_PLACE_H

#include "sim/base/pool.h"

/* Lines and columns count from 1, and are 0 where they are not known. */
struct place {
    const char *file; /* NULL if the place is not known at all */
    unsigned line, column, end_line, end_column;
};

typedef VECTOR(struct place) places;

/* A place, and what happens there: "ends the pulse after 10 clocks of clk". */
struct mark {
    struct place place;
    const char *label;
};

typedef VECTOR(struct mark) marks;

/* Reads the numbers that follow a file's name in a tool's output: ":12", ":12:5" or
 * ":12.5-14.20". Returns where they end. */
const char *place_read_range(struct place *place, const char *text);

/* "top.v:12" */
const char *place_text(struct place place);

#endif
