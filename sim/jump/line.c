#include "sim/jump/line.h"

static struct line flat(uint64_t value, uint64_t horizon)
{
    return (struct line){value, horizon, {0}};
}

/* a * times + b * also, modulo the width. */
static inline struct line sum(const struct line *a, uint64_t times, const struct line *b,
                              uint64_t also, int width)
{
    struct line result =
        flat((a->base * times + b->base * also) & ones(width), sooner(a->horizon, b->horizon));
    for (int loop = 0; loop < DEEPEST_LOOP; loop++)
        result.slope[loop] =
            signed_in((uint64_t)a->slope[loop] * times + (uint64_t)b->slope[loop] * also, width);
    return result;
}

static inline struct line scaled(const struct line *a, uint64_t times, int width)
{
    return sum(a, times, a, 0, width);
}

static inline struct line until(struct line line, uint64_t horizon)
{
    line.horizon = sooner(line.horizon, horizon);
    return line;
}

/* For how many laps the line goes no further from its base than this. */
static inline uint64_t laps_within(const struct line *line, uint64_t below, uint64_t above,
                                   const lap_counts laps)
{
    uint64_t room[2] = {above, below};
    for (int loop = DEEPEST_LOOP - 1; loop >= 0; loop--) {
        if (!line->slope[loop])
            continue;
        bool falls = line->slope[loop] < 0;
        uint64_t step = falls ? -(uint64_t)line->slope[loop] : (uint64_t)line->slope[loop];
        uint64_t steps = step == 1 ? room[falls] : room[falls] / step;
        if (!loop)
            return sooner(line->horizon, sooner(steps, FOREVER) + 1);
        if (steps < laps[loop] - 1)
            return 0;
        room[falls] -= step * (laps[loop] - 1);
    }
    return line->horizon;
}

/* Until it wraps, it is a plain number, and means the same at any greater width. */
static inline struct line unwrapped(const struct line *a, int width, const lap_counts laps)
{
    return until(*a, laps_within(a, a->base, ones(width) - a->base, laps));
}

/* The upper bits are a line for as long as no carry comes out of the lower ones. */
static struct line slice(const struct line *a, int from, int width, const lap_counts laps)
{
    if (!from)
        return scaled(a, 1, width);
    struct line low = scaled(a, 1, from);
    struct line upper = flat(a->base >> from & ones(width), unwrapped(&low, from, laps).horizon);
    for (int loop = 0; loop < DEEPEST_LOOP; loop++)
        upper.slope[loop] =
            signed_in(((uint64_t)a->slope[loop] - (uint64_t)low.slope[loop]) >> from, width);
    return upper;
}

/* Likewise, for as long as the remainder does not wrap. */
static struct line quotient(const struct line *a, const struct line *b, int width,
                            const lap_counts laps)
{
    if (!b->base || b->base > INT64_MAX / 2)
        return flat(0, b->base ? 0 : line_steady(b));
    int64_t divisor = (int64_t)b->base;
    struct line rest = flat(a->base % b->base, unwrapped(a, width, laps).horizon);
    struct line result = flat(a->base / b->base, line_steady(b));
    for (int loop = 0; loop < DEEPEST_LOOP; loop++) {
        int64_t left = a->slope[loop] % divisor;
        int64_t rounding = 2 * left / (divisor + 1);
        rest.slope[loop] = left - rounding * divisor;
        result.slope[loop] = a->slope[loop] / divisor + rounding;
    }
    return until(result, laps_within(&rest, rest.base, b->base - 1 - rest.base, laps));
}

static struct line product(const struct line *a, const struct line *b, int width,
                           const lap_counts laps)
{
    (void)laps;
    return until(scaled(a, b->base, width), line_steady(b));
}

/* The slices of `a` that the runs of ones in `b` pick. With none, `a` has no say. */
static struct line masked(const struct line *a, const struct line *b, int width,
                          const lap_counts laps)
{
    struct line result = flat(0, line_steady(b));
    if (line_steady(a) > 1 && b->base)
        return until(flat(a->base & b->base, a->horizon), result.horizon);
    for (uint64_t mask = b->base; mask && result.horizon;) {
        int from = __builtin_ctzll(mask);
        int length = ~(mask >> from) ? __builtin_ctzll(~(mask >> from)) : WORD_BITS;
        struct line piece = slice(a, from, length, laps);
        if (from + length < width)
            piece = unwrapped(&piece, length, laps);
        result = sum(&result, 1, &piece, UINT64_C(1) << from, width);
        mask &= ~ones(from + length);
    }
    return result;
}

struct line line_merged(const struct line *old, const struct line *bits, const struct line *mask,
                        int width, const lap_counts laps)
{
    struct line others = flat(~mask->base & ones(width), line_steady(mask));
    struct line kept = masked(old, &others, width, laps);
    struct line taken = masked(bits, mask, width, laps);
    return sum(&kept, 1, &taken, 1, width);
}

/* Each of two operands may be the one that holds still. */
static struct line either_way(struct line (*operation)(const struct line *, const struct line *,
                                                       int, const lap_counts),
                              const struct line *a, const struct line *b, int width,
                              const lap_counts laps)
{
    struct line one = operation(a, b, width, laps);
    struct line other = one.horizon == FOREVER ? one : operation(b, a, width, laps);
    return one.horizon >= other.horizon ? one : other;
}

static struct line exclusive(const struct line *a, const struct line *b, int width,
                             const lap_counts laps)
{
    struct line both = either_way(masked, a, b, width, laps);
    struct line total = sum(a, 1, b, 1, width);
    return sum(&total, 1, &both, -UINT64_C(2), width);
}

static struct line equal(const struct line *a, const struct line *b, int width,
                         const lap_counts laps)
{
    struct line gap = sum(a, 1, b, UINT64_MAX, width);
    return gap.base ? flat(0, laps_within(&gap, gap.base - 1, ones(width) - gap.base, laps))
                    : flat(1, line_steady(&gap));
}

/* How far a number can rise, at the least, before its masked bits are the wanted ones. */
static uint64_t room_to_match(uint64_t number, uint64_t mask, uint64_t wanted)
{
    uint64_t lower = ones(WORD_BITS - __builtin_clzll((number ^ wanted) & mask));
    return (wanted & lower) > (number & mask & lower) ? (wanted & lower) - (number & lower) - 1
                                                      : lower - (number & lower);
}

/* With the mask in `b`. This sees further than the mask and the comparison do one by one. */
static uint64_t laps_unmatched(const struct line *a, const struct line *b, const struct line *c,
                               int width, const lap_counts laps)
{
    if ((a->base & b->base) == c->base || c->base & ~b->base)
        return 0;
    uint64_t above = room_to_match(a->base, b->base, c->base);
    uint64_t below = room_to_match(~a->base & ones(width), b->base, ~c->base & b->base);
    return sooner(laps_within(a, below, above, laps), sooner(line_steady(b), line_steady(c)));
}

static struct line match(const struct line *a, const struct line *b, const struct line *c,
                         int width, const lap_counts laps)
{
    struct line both = either_way(masked, a, b, width, laps);
    struct line result = equal(&both, c, width, laps);
    uint64_t unmatched[] = {laps_unmatched(a, b, c, width, laps),
                            laps_unmatched(b, a, c, width, laps)};
    for (int i = 0; i < 2; i++)
        result = unmatched[i] > result.horizon ? flat(0, unmatched[i]) : result;
    return result;
}

static struct line less(const struct line *a, const struct line *b, int width,
                        const lap_counts laps)
{
    struct line gap =
        flat(0, sooner(unwrapped(a, width, laps).horizon, unwrapped(b, width, laps).horizon));
    for (int loop = 0; loop < DEEPEST_LOOP; loop++)
        if (__builtin_sub_overflow(a->slope[loop], b->slope[loop], &gap.slope[loop]))
            return flat(0, 0);
    return a->base < b->base ? flat(1, laps_within(&gap, UINT64_MAX, b->base - a->base - 1, laps))
                             : flat(0, laps_within(&gap, a->base - b->base, UINT64_MAX, laps));
}

/* Where both choices are alike, it does not matter which is taken. */
static struct line choice(const struct line *a, const struct line *b, const struct line *c)
{
    struct line picked = until(a->base ? *b : *c, line_steady(a));
    uint64_t alike = sooner(b->horizon, c->horizon);
    if (alike > picked.horizon && line_same(b, c))
        picked.horizon = alike;
    return picked;
}

static struct line shifted(const struct line *a, const struct line *b, const lap_counts laps)
{
    int64_t right = (int64_t)b->base;
    if (right >= WORD_BITS || right <= -WORD_BITS)
        return flat(0, line_steady(b));
    if (right <= 0)
        return until(scaled(a, UINT64_C(1) << -right, WORD_BITS), line_steady(b));
    struct line upper = slice(a, (int)right, WORD_BITS - (int)right, laps);
    return until(unwrapped(&upper, WORD_BITS - (int)right, laps), line_steady(b));
}

struct line line_of(const struct node *nodes, const struct node *node, const struct line *lines,
                    const lap_counts laps)
{
    const struct line *a = &lines[node->in[0]];
    const struct line *b = &lines[node->in[1]];
    int width = node->width;
    int a_width = nodes[node->in[0]].width;
    switch (node->operation) {
    case NODE_CONSTANT: return flat(node->number, FOREVER);
    case NODE_SLICE: return slice(a, (int)node->number, width, laps);
    case NODE_JOIN: {
        struct line low = unwrapped(a, a_width, laps);
        return sum(&low, 1, b, UINT64_C(1) << a_width, width);
    }
    case NODE_ADD: return sum(a, 1, b, 1, width);
    case NODE_SUBTRACT: return sum(a, 1, b, UINT64_MAX, width);
    case NODE_MULTIPLY: return either_way(product, a, b, width, laps);
    case NODE_DIVIDE: return quotient(a, b, width, laps);
    case NODE_AND: return either_way(masked, a, b, width, laps);
    case NODE_XOR: return exclusive(a, b, width, laps);
    case NODE_PARITY: return flat((uint64_t)__builtin_parityll(a->base), line_steady(a));
    case NODE_EQUAL: return equal(a, b, a_width, laps);
    case NODE_MATCH: return match(a, b, &lines[node->in[2]], a_width, laps);
    case NODE_LESS: return less(a, b, a_width, laps);
    case NODE_SELECT: return choice(a, b, &lines[node->in[2]]);
    case NODE_SHIFT: return shifted(a, b, laps);
    default: return flat(0, 0);
    }
}
