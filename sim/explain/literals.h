/* Numbers as they are written in Verilog and VHDL. */
#ifndef LCDSIM_LITERALS_H
#define LCDSIM_LITERALS_H

#include "sim/project/statements.h"

/* Its value is `digits` times `scale`. */
struct literal {
    const struct source *source;
    struct span tokens;
    const char *start, *first_digit, *end_of_digits; /* in the source's text */
    uint64_t digits;
    double scale; /* from a decimal point, an exponent or a unit of time */
    int base, decimals;
    int size; /* in bits, if it is stated or follows from the length of a VHDL string; else 0 */
    bool is_real;
};

/* A change to a source's text. It never adds or removes a line. */
struct edit {
    const struct source *source;
    const char *from, *to; /* in its text */
    const char *text;
    uint64_t extent; /* of two edits of one text, that with the greater extent serves both */
};

typedef VECTOR(struct edit) edits;

/* False if no number begins at that token. */
bool literal_read(const struct source *source, size_t at, struct literal *literal);

/* The same number in the same style, with other digits. It gets at least `size` bits if it has a
 * size at all. */
struct edit literal_rewritten(const struct literal *literal, uint64_t digits, int size);

int bits_needed(uint64_t value);

#endif
