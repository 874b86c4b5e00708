/* Other numbers in the source that would make a wait longer. */
#ifndef LCDSIM_REMEDIES_H
#define LCDSIM_REMEDIES_H

#include "sim/explain/time_constants.h"

struct remedy {
    edits edits;                   /* the first is the one that sets the time */
    struct passage number;         /* of that edit */
    const char *name;              /* of the constant that the number is part of, or NULL */
    struct time_constant constant; /* its term is NULL where a bit of the counter ends the wait */
    const struct cell *counter;
    strings widened;  /* the names that get more bits, or a larger range */
    int shifted;      /* how many later counts move with it */
    bool only_widens; /* the constant is large enough, once it is no longer cut */
    bool is_divider;
    bool stretches_pulses; /* it lengthens a wait between bytes by keeping E high */
};

typedef VECTOR(struct remedy) remedies;

/* For a time of `measured_ps` that has to become `needed_ps`. The likeliest comes first. */
remedies remedies_for(struct history *history, const struct counted_wait *wait, int64_t measured_ps,
                      int64_t needed_ps);

/* ---- levers.c ---- */

/* One literal of an expression, and the digits that it should have. */
struct lever {
    const struct term *literal; /* NULL if there is none */
    const char *name;           /* of the innermost constant around it, or NULL */
    uint64_t digits;
};

/* The literal to change so that the term reaches the target, from above or from below. It is never
 * one that states the frequency or the period of the clock. */
struct lever lever_for(const struct term *term, double target, int64_t clock_ps);

/* The same, but it prefers a literal that other expressions share, so that they grow too. */
struct lever shared_lever_for(const struct term *term, double target, int64_t clock_ps);

/* ---- widths.c ---- */

struct widening {
    const struct project *project;
    struct lever lever; /* that is about to be moved */
    uint64_t largest;   /* value that has to fit */
    int size;           /* set to the width that a vector has been given, if any has */
    struct remedy *remedy;
};

/* Adds the edits that make room in what is declared by that name in the unit around `near`. */
void widen(struct widening *widening, struct passage near, const char *name);

#endif
