/* Constant expressions in the source, followed through parameters, packages, macros and ports.
 *
 * No scopes are kept. A name stands for each value that it is given anywhere, and the netlist,
 * which has the true value, picks among those readings. */
#ifndef LCDSIM_CONSTANTS_H
#define LCDSIM_CONSTANTS_H

#include "sim/explain/literals.h"
#include "sim/project/project.h"

enum { TERM_LITERAL = 'n', TERM_NAME = 'x' }; /* the other kinds are their operators */

struct term {
    char kind;
    const struct term *a, *b; /* a name has its definition in `a` */
    struct literal literal;
    const char *name;
    const struct source *source;
    struct span tokens;
    bool is_real;
    bool has_signal; /* it rests on a value that a signal is given, and may have others */
};

typedef VECTOR(const struct term *) terms;

/* The readings of the longest expression that begins at `at`. Each ends at its `tokens.to`. */
terms constants_at(const struct project *project, const struct source *source, size_t at,
                   size_t end);

/* The readings of a span that is one whole expression. */
terms constants_of(const struct project *project, const struct source *source, struct span span);

/* With other digits in the literal `changed`, unless that is NULL. */
double term_value(const struct term *term, const struct term *changed, uint64_t digits);

/* ---- definitions.c ---- */

struct definition {
    const struct source *source;
    struct span value; /* empty for a name of an enumeration that has no value of its own */
    uint64_t position; /* of such a name */
    bool is_signal;
};

typedef VECTOR(struct definition) definitions;

/* Of the name at that token, with the likeliest first. A table has one for each entry. */
definitions definitions_of(const struct project *project, const struct source *source, size_t at);

/* The needed module, entity, architecture or package that holds the token, or NULL. */
const struct unit *unit_around(const struct project *project, const struct source *source,
                               size_t at);

#endif
