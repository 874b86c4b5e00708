#include "sim/explain/remedies.h"

#include "waves/pins/names.h"

#include <math.h>
#include <string.h>

#define MOST_DIGITS (UINT64_C(1) << 40)

struct search {
    const struct term *whole;
    double target;
    int64_t clock_ps;
    bool prefers_shared;
    struct lever best;
    double best_merit;
};

static bool is_near(double a, double b)
{
    return fabs(a - b) <= b / 1000;
}

/* A name such as CLK_FREQ or MHZ states the clock even if its value is wrong. One such as LCD_FREQ
 * or PERIOD does only if its value fits. */
static bool states_clock(const struct term *t, int64_t clock_ps, bool is_divisor)
{
    double hz = 1e12 / (double)clock_ps;
    double value = term_value(t, NULL, 0);
    if (t->kind != TERM_NAME || is_near(value, hz))
        return (t->kind == TERM_NAME || t->kind == TERM_LITERAL) && is_near(value, hz);
    struct words words = words_of(t->name);
    bool is_rate = !is_divisor && words_find(&words, "  khz mhz f freq frequency fclk  ") >= 0;
    bool is_period = words_find(&words, " period ") >= 0;
    if ((is_rate && (is_near(value, hz / 1e3) || is_near(value, hz / 1e6))) ||
        (is_period && (is_near(value, (double)clock_ps / 1e3) || is_near(value, (double)clock_ps) ||
                       is_near(value, (double)clock_ps * 1e3))))
        return true;
    bool is_clock = name_suggests(t->name, HINT_CLOCK) || words_find(&words, " sys ") >= 0;

    return (is_rate || is_period || words_find(&words, " hz ") >= 0) &&
           !strpbrk(t->name, "0123456789") && (words.count == 1 ? !is_period : is_clock) &&
           words_find(&words, " lcd i2c scl bus spi out div ") < 0;
}

static bool reaches(const struct search *s, const struct term *literal, uint64_t digits)
{
    double value = term_value(s->whole, literal, digits);
    return s->target > term_value(s->whole, NULL, 0) ? value >= s->target : value <= s->target;
}

/* The digits that are nearest to the present ones, in the direction of `far`. */
static uint64_t nearest_digits(const struct search *s, const struct term *literal, uint64_t far)
{
    for (uint64_t near = literal->literal.digits; MAX(near, far) - MIN(near, far) > 1;) {
        uint64_t middle = (near + far) / 2;
        *(reaches(s, literal, middle) ? &far : &near) = middle;
    }
    return far;
}

/* Best is a factor of the whole that few others share and that is no unit, such as the 15 in
 * `15 * 1000 * MHZ - 1`. Then comes a divisor, and last a small summand. */
static void consider(struct search *s, const struct term *literal, const char *name, int depth)
{
    uint64_t digits = literal->literal.digits;
    uint64_t far = reaches(s, literal, MOST_DIGITS) ? MOST_DIGITS : 1;
    if (!literal->literal.start || !reaches(s, literal, far))
        return;
    double value = MAX(term_value(s->whole, NULL, 0), 1);
    double doubled = term_value(s->whole, literal, 2 * digits) / value;
    double power = log10((double)digits);
    double merit = (doubled >= 1.4   ? 200
                    : doubled <= 0.7 ? 100 + 95 * s->prefers_shared
                                     : 0) +
                   (s->prefers_shared ? 10 : -2) * depth -
                   (power >= 2 && power == floor(power) ? 5 : 0) - (doubled > 3 ? 1 : 0) +
                   MIN(doubled, 2) / 4;
    if (!s->best.literal || merit > s->best_merit) {
        s->best = (struct lever){literal, name, nearest_digits(s, literal, far)};
        s->best_merit = merit;
    }
}

/* In 2 ** 20 the exponent is changed, and not the base. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the term
static void look_through(struct search *s, const struct term *t, const char *name, int depth,
                         bool is_divisor)
{
    if (!t || states_clock(t, s->clock_ps, is_divisor))
        return;
    if (t->kind == TERM_LITERAL)
        consider(s, t, name, depth);
    if (t->kind != '^' && t->kind != '<')
        look_through(s, t->a, t->kind == TERM_NAME ? t->name : name, depth + (t->kind == TERM_NAME),
                     is_divisor);
    look_through(s, t->b, name, depth, is_divisor != (t->kind == '/'));
}

struct lever lever_for(const struct term *term, double target, int64_t clock_ps)
{
    struct search s = {term, target, .clock_ps = clock_ps};
    look_through(&s, term, NULL, 0, false);
    return s.best;
}

struct lever shared_lever_for(const struct term *term, double target, int64_t clock_ps)
{
    struct search s = {term, target, clock_ps, .prefers_shared = true};
    look_through(&s, term, NULL, 0, false);
    return s.best;
}
