/* Room for a larger count: more bits in a vector, or a larger range of an integer. */
#include "sim/explain/remedies.h"

#include <math.h>

enum { HEX_DIGIT_BITS = 4 };

struct bound {
    struct span tokens;
    bool is_range; /* it is the largest value, and not the number of the top bit */
};

/* The `high` of `[high:low]`, in the declaration of the name at `at`. */
static struct bound verilog_bound(const struct tokens *t, size_t at)
{
    size_t from = at;
    while (from &&
           !token_in(t, from, " ; reg logic wire input output parameter localparam begin integer "))
        from--;
    size_t open = from + 1 + token_in(t, from + 1, " signed unsigned ");
    size_t close = token_closing(t, open);
    if (token_in(t, from, " ; begin ") || !token_is(t, open, "[") ||
        (at != close + 1 && !token_is(t, at - 1, ",")))
        return (struct bound){0};
    return (struct bound){{open + 1, token_find(t, open + 1, close, " : ")}, false};
}

/* From the type that begins at `at`, through any subtypes or arrays that the unit declares. */
// NOLINTNEXTLINE(misc-no-recursion): each type is declared earlier than the last
static struct bound vhdl_bound(const struct tokens *t, size_t at)
{
    size_t end = token_find(t, at, t->all.count, " ; := ) ");
    size_t range = token_find(t, at, end, " range ");
    if (range < end) {
        size_t word = token_find(t, range, end, " to downto ");
        return (struct bound){token_is(t, word, "to") ? (struct span){word + 1, end}
                                                      : (struct span){range + 1, word},
                              true};
    }
    if (token_is(t, at + 1, "("))
        return (struct bound){{at + 2, token_find(t, at + 2, end, " downto ")}, false};
    for (size_t i = at; i-- > 1;)
        if (token_in(t, i - 1, " type subtype ") && token_is(t, i, token_word(t, at)))
            return vhdl_bound(t, token_is(t, i + 2, "array") ? token_find(t, i, at, " of ") + 1
                                                             : i + 2);
    return (struct bound){0};
}

static struct bound bound_at(const struct tokens *t, size_t at)
{
    if (!t->vhdl)
        return verilog_bound(t, at);
    while (token_is(t, at + 1, ",") && token_is_name(t, at + 2))
        at += 2;
    return token_is(t, at + 1, ":") ? vhdl_bound(t, at + 2 + token_in(t, at + 2, " in out "))
                                    : (struct bound){0};
}

/* VHDL wants a string of bits to be just as long as the vector that it is given to. */
static void lengthen_strings(struct widening *w, const struct unit *unit, const char *name,
                             int old_size)
{
    const struct tokens *t = &unit->source->tokens;
    for (size_t at = unit->from; at < unit->to; at++) {
        size_t sign = token_is(t, at + 1, ":") ? token_find(t, at, unit->to, " := ; ") : at + 1;
        struct literal literal;
        if (token_is(t, at, name) && token_in(t, sign, " <= := = /= < > >= ") &&
            literal_read(unit->source, sign + 1, &literal) && literal.size == old_size)
            PUSH(w->remedy->edits, literal_rewritten(&literal, literal.digits, w->size));
    }
}

static void raise_bound(struct widening *w, const struct unit *unit, const char *name,
                        struct bound bound)
{
    terms readings = constants_of(w->project, unit->source, bound.tokens);
    if (!readings.count)
        return;
    double present = term_value(readings.items[0], w->lever.literal, w->lever.digits);
    int bits = bits_needed(w->largest);
    if (present >= (bound.is_range ? (double)w->largest : bits - 1))
        return;
    if (unit->source->tokens.vhdl && (int)(present + 1) % HEX_DIGIT_BITS == 0)
        bits += -bits & (HEX_DIGIT_BITS - 1);
    struct lever lever =
        lever_for(readings.items[0], bound.is_range ? (double)w->largest : bits - 1, INT64_MAX);
    if (!lever.literal)
        return;
    PUSH(w->remedy->edits, literal_rewritten(&lever.literal->literal, lever.digits, 0));
    strings_add_once(&w->remedy->widened, name);
    if (!bound.is_range)
        w->size = bits;
    if (!bound.is_range && unit->source->tokens.vhdl)
        lengthen_strings(w, unit, name, (int)present + 1);
}

void widen(struct widening *w, struct passage near, const char *name)
{
    const struct unit *own =
        near.source ? unit_around(w->project, near.source, near.tokens.from) : NULL;
    EACH (unit, w->project->needed) {
        const struct tokens *t = &(*unit)->source->tokens;
        for (size_t at = (*unit)->from;
             own && same_ignoring_case(own->name, (*unit)->name) && at < (*unit)->to; at++) {
            struct bound bound = token_is(t, at, name) ? bound_at(t, at) : (struct bound){0};
            if (bound.tokens.to)
                raise_bound(w, *unit, name, bound);
        }
    }
}
