/* The user's source at a place. A column counts bytes, and a range ends before its end column. */
#ifndef LCDSIM_EXCERPT_H
#define LCDSIM_EXCERPT_H

#include "sim/base/place.h"

#include <stdio.h>

/* The place's first line, and the bytes of it that the place covers. */
struct excerpt {
    const char *line; /* NULL if it cannot be read */
    size_t from, to;
};

struct excerpt excerpt_at(struct place place);

/* The line without the blanks around it, and shortened if it is long; empty if there is none. */
const char *excerpt_text(struct place place);

/* "top.v:12:5", as far as that is known. */
const char *place_with_column(struct place place);

/* Each mark's line, with carets in `style` and the label below it. The first file is not named. */
void print_excerpts(FILE *out, const marks *source, const char *style);

#endif
