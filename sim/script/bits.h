/* From the names and the values in a step to bits of a design. */
#ifndef LCDSIM_SCRIPT_BITS_H
#define LCDSIM_SCRIPT_BITS_H

#include "sim/engine/design.h"
#include "sim/script/steps.h"

/* The lowest bit first. It is decimal up to 19 digits, or 0x or 0b of any length. NULL if it is
 * none of those, or does not fit. */
const bool *value_bits(const char *text, size_t width);

/* What a step's `ports` stand for in one design. */
struct step_bits {
    port_bits of[2];        /* the rightmost first; a keypad's second ones are outputs */
    struct port_bit key[2]; /* the two that a keypad joins */
    const bool *value;      /* of a set */
};

/* Refuses a step that names no such port, or one of the wrong width or direction. */
bool step_find_bits(const struct design *design, const struct script_step *step,
                    struct step_bits *bits, struct diagnostic *error);

/* Refuses a port whose name occurs nowhere in the sources. That needs no tool. */
bool script_check_names(const struct project *project, const script_steps *steps,
                        struct diagnostic *error);

#endif
