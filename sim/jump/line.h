/* What a node's value does while a stretch of ticks is repeated, lap after lap.
 *
 * In lap k it is base + k * slope[0], modulo its width, for each k below its horizon. Within a lap
 * there may be inner loops, whose numbers of laps are known: each adds its own lap times its own
 * slope. A horizon of 0 means that nothing is known. No function here makes a line whose horizon is
 * further than is certain. */
#ifndef LCDSIM_LINE_H
#define LCDSIM_LINE_H

#include "sim/jump/circuit.h"

enum { DEEPEST_LOOP = 6 };
#define FOREVER (UINT64_C(1) << 62)

struct line {
    uint64_t base, horizon;
    int64_t slope[DEEPEST_LOOP]; /* of all that are equal modulo the width, the nearest to 0 */
};

/* The laps of the inner loops, from 1. */
typedef uint64_t lap_counts[DEEPEST_LOOP];

static inline int64_t signed_in(uint64_t value, int width)
{
    return (int64_t)(value << (WORD_BITS - width)) >> (WORD_BITS - width);
}

static inline uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Apart from their horizons. */
static inline bool line_same(const struct line *a, const struct line *b)
{
    uint64_t differences = a->base ^ b->base;
    for (int loop = 0; loop < DEEPEST_LOOP; loop++)
        differences |= (uint64_t)(a->slope[loop] ^ b->slope[loop]);
    return !differences;
}

static inline bool line_moves_within_a_lap(const struct line *line)
{
    int64_t slopes = 0;
    for (int loop = 1; loop < DEEPEST_LOOP; loop++)
        slopes |= line->slope[loop];
    return slopes;
}

/* For how many laps it keeps its base. */
static inline uint64_t line_steady(const struct line *line)
{
    return line_moves_within_a_lap(line) ? 0 : sooner(line->horizon, line->slope[0] ? 1 : FOREVER);
}

/* `bits` where the mask is 1, and `old` elsewhere. */
struct line line_merged(const struct line *old, const struct line *bits, const struct line *mask,
                        int width, const lap_counts laps);

/* Any node but a state or a read. `lines` has those of its inputs. */
struct line line_of(const struct node *nodes, const struct node *node, const struct line *lines,
                    const lap_counts laps);

#endif
