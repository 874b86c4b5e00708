/* What lower.c and operators.c share. A wide value is cut into parts of WORD_BITS. */
#ifndef LCDSIM_LOWERING_H
#define LCDSIM_LOWERING_H

#include "sim/jump/lower.h"
#include "sim/jump/nodes.h"

struct lowering {
    const struct cone *cone;
    const struct order *order;
    struct nodes nodes;
    int32_t *sourced; /* by net: its node from 1, if the bench drives it */
    int32_t **parts;  /* by cell */
    bool *is_doubled; /* by net */
    VECTOR(struct word) words;
    VECTOR(struct edge) edges;
    VECTOR(struct port) ports;
};

/* Bits `from` and up of a bus, which is extended as far as need be. */
int32_t lower_bus(struct lowering *l, struct bus_of_nets bus, bool is_signed, int from, int width);

/* Bits `from` and up of an operator's output. `from` is the beginning of a part. */
int32_t lower_operator(struct lowering *l, const struct cell *cell, int from, int width);

#endif
