/* Whether a reset is active low: from its name, or else from how the source tests it. */
#include "source.h"
#include "words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool is_named_as_reset(const char *name)
{
    struct words words = words_of(name);
    for (int i = 0; i < words.count; i++) {
        const char *word = words.word[i];
        const char *rst = strstr(word, "rst");
        if (strstr(word, "reset") ? !strstr(word, "preset")
                                  : rst && rst - word <= 4 && !word_in(word, " first burst worst "))
            return true;
    }
    return words_find(&words, " res resn nres clr clrn nclr aclr ") >= 0;
}

bool is_named_as_active_low(const char *name)
{
    struct words words = words_of(name);
    for (int i = 0; i < words.count; i++) {
        const char *word = words.word[i];
        if (is_named_as_reset(word) && (word[0] == 'n' || strchr("nb", word[strlen(word) - 1])))
            return true;
    }
    return words_find(&words, " n ni b l neg low bar ") >= 0;
}

static bool negates(const struct hdl_source *s, size_t place)
{
    return source_is(s, place, "!") || source_is(s, place, "~") || source_is(s, place, "not");
}

static void vote(struct polarity *p, bool low, int weight)
{
    *(low ? &p->low : &p->high) += weight;
}

/* The name that the signal at `place` is handed on as, in .name(x), name => x or name = x. */
static size_t receiver(const struct hdl_source *s, size_t before, size_t after)
{
    bool alone = source_is(s, after, ")") || source_is(s, after, ",") || source_is(s, after, ";");
    bool port = source_is(s, before, "(") && source_is(s, before - 2, ".");
    bool assigned =
        source_is(s, before, "=>") || source_is(s, before, "=") || source_is(s, before, "<=");
    return alone && (port || assigned) && source_is_name(s, before - 1) ? before - 1 : SIZE_MAX;
}

/* "if (!x)", "if (x == 1'b0)", "if x = '0' then": the first branch is the reset's. */
static void weigh_test(const struct hdl_source *s, size_t before, size_t after, bool low,
                       struct polarity *p)
{
    while (source_is(s, before, "("))
        before--;
    if (!source_is(s, before, "if"))
        return;
    bool differs = source_is(s, after, "!=") || source_is(s, after, "/=");
    if (differs || source_is(s, after, "==") || source_is(s, after, "=")) {
        struct lexeme value = source_at(s, after + 1);
        char digit = value.text[value.length - (value.length > 0) - (s->vhdl && value.length == 3)];
        if (digit != '0' && digit != '1')
            return;
        low ^= (digit == '0') != differs;
    }
    vote(p, low, 1);
}

// NOLINTNEXTLINE(misc-no-recursion): it follows a signal through two names at most
static struct polarity weigh(const struct hdl_source *s, const char *name, int depth)
{
    struct polarity p = {.bit = -1};
    for (size_t i = 0; i < s->count; i++) {
        if (!source_is(s, i, name))
            continue;
        bool indexed = source_is(s, i + 1, s->vhdl ? "(" : "[") &&
                       isdigit((unsigned char)*source_at(s, i + 2).text) &&
                       source_is(s, i + 3, s->vhdl ? ")" : "]");
        size_t after = i + (indexed ? 4 : 1);
        bool negated = negates(s, i - 1);
        size_t before = i - 1 - negated;
        bool edge = source_is(s, before, "negedge") || source_is(s, before, "posedge");
        bool beside_clock = source_is(s, before - 1, "or") || source_is(s, before - 1, ",") ||
                            source_is(s, after, "or") || source_is(s, after, ",");
        size_t other = receiver(s, before, after);
        struct phrase other_name = source_word(s, other);
        bool handed_on = depth < 2 && !source_is(s, other, name) && is_named_as_reset(other_name.s);

        if (edge && beside_clock) {
            vote(&p, source_is(s, before, "negedge"), 4);
        } else if (handed_on) {
            struct polarity inner = weigh(s, other_name.s, depth + 1);
            vote(&p, (is_named_as_active_low(other_name.s) || inner.low > inner.high) != negated,
                 4);
        } else {
            weigh_test(s, before, after, negated, &p);
            continue;
        }
        p.as_reset = true;
        p.bit = indexed ? (int)strtol(source_at(s, i + 2).text, NULL, 10) : p.bit;
    }
    return p;
}

struct polarity source_polarity(const struct hdl_source *source, const char *name)
{
    return weigh(source, name, 0);
}
