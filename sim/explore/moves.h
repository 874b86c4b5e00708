/* What a person or a device can do with the controls, as lines of a script. */
#ifndef LCDSIM_MOVES_H
#define LCDSIM_MOVES_H

#include "sim/explore/controls.h"

/* The search tries a move that is one rank higher about half as often. */
enum { RANK_FIRST, RANK_USUAL = 2, RANK_RARE = 4, RANK_LAST = 7 };

/* A trial of a link sends this. No other baud rate makes the same byte of it. */
enum { TRIAL_BYTE = 0x35 };

struct move {
    strings steps;
    int rank;
    input_levels leaves; /* wires, and their levels afterwards */
    bool only_sets;      /* it does nothing if they have those levels already */
    bool resets, only_waits;
    int64_t long_ps; /* how long it lasts, if that is unusually long */
};

typedef VECTOR(struct move) moves;

/* With the links that are used. */
moves moves_of(const struct controls *controls);

struct move trial_of_link(const struct controls *controls, const struct link *link);
struct move move_of_waiting(int64_t time_ps, int rank);

#endif
