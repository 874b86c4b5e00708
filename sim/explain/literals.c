#include "sim/explain/literals.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

int bits_needed(uint64_t value)
{
    return value ? 64 - __builtin_clzll(value) : 1;
}

static int base_named(char letter)
{
    static const char letters[] = "bodhx";
    static const int bases[] = {2, 8, 10, 16, 16};
    const char *found = letter ? strchr(letters, tolower((unsigned char)letter)) : NULL;
    return found ? bases[found - letters] : 0;
}

/* Returns how many there are. */
static int read_digits(struct literal *l, const char **text)
{
    int count = 0;
    for (; **text == '_' || isxdigit((unsigned char)**text); ++*text) {
        int digit = isdigit((unsigned char)**text) ? **text - '0'
                                                   : tolower((unsigned char)**text) - 'a' + 10;
        if (**text == '_')
            continue;
        if (digit >= l->base)
            break;
        l->digits = l->digits * (uint64_t)l->base + (uint64_t)digit;
        count++;
    }
    l->end_of_digits = *text;
    return count;
}

static bool read_based(struct literal *l, const char **text, int base)
{
    l->base = base;
    l->digits = 0;
    l->first_digit = *text;
    return base >= 2 && base <= 16 && read_digits(l, text);
}

static void read_fraction(struct literal *l, const char **text)
{
    char *end = NULL;
    if (**text == '.' && isdigit((unsigned char)(*text)[1])) {
        ++*text;
        l->decimals = read_digits(l, text);
        l->is_real = true;
    }
    long exponent = tolower((unsigned char)**text) == 'e' ? strtol(*text + 1, &end, 10) : 0;
    if (end > *text + 1) {
        *text = end;
        l->is_real |= !l->source->tokens.vhdl;
    }
    l->scale = pow(10, (double)(exponent - l->decimals));
}

/* 8'd5, 'hFF or 4 'sb 11, after any size. */
static bool read_verilog_base(struct literal *l, const char **text)
{
    const char *letter = *text + 1 + (tolower((unsigned char)(*text)[1]) == 's');
    if (!base_named(*letter))
        return false;
    l->size = (int)MIN(l->digits, 4096);
    *text = letter + 1 + strspn(letter + 1, " ");
    return read_based(l, text, base_named(*letter));
}

/* X"FF", "0101" or '1'. */
static bool read_vhdl_string(struct literal *l, const char **text)
{
    int base = isalpha((unsigned char)**text) ? base_named(*(*text)++) : 2;
    char quote = **text;
    if (quote != '"' && quote != '\'')
        return false;
    ++*text;
    if (!read_based(l, text, base) || *(*text)++ != quote)
        return false;
    for (const char *c = l->first_digit; c < l->end_of_digits && base != 10; c++)
        l->size += *c == '_' ? 0 : bits_needed((uint64_t)base - 1);
    return true;
}

static bool read_number(struct literal *l, const char **text)
{
    bool is_vhdl = l->source->tokens.vhdl;
    bool has_digits = isdigit((unsigned char)**text) && read_based(l, text, 10);
    const char *next = *text + strspn(*text, " ");
    if (!is_vhdl && *next == '\'') {
        *text = next;
        return read_verilog_base(l, text);
    }
    if (is_vhdl && has_digits && **text == '#') {
        ++*text;
        return read_based(l, text, (int)MIN(l->digits, 99)) && *(*text)++ == '#';
    }
    if (has_digits)
        read_fraction(l, text);
    return has_digits || (is_vhdl && read_vhdl_string(l, text));
}

bool literal_read(const struct source *source, size_t at, struct literal *l)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "sec"};
    const struct tokens *t = &source->tokens;
    const char *text = token_at(t, at).text;
    *l = (struct literal){source, {at, at}, text, .scale = 1};
    if (!read_number(l, &text) || isalnum((unsigned char)*text) || *text == '?')
        return false;
    while (l->tokens.to < t->all.count && token_at(t, l->tokens.to).text < text)
        l->tokens.to++;
    for (size_t i = 0; t->vhdl && i < COUNT(units); i++)
        if (token_is(t, l->tokens.to, units[i])) {
            l->scale *= pow(1000, (double)i);
            l->is_real = false;
            l->tokens.to++;
            break;
        }
    return true;
}

/* How many digits stand between two underscores; 0 if it has none. */
static int group_of(const struct literal *l)
{
    const char *last = memrchr(l->first_digit, '_', (size_t)(l->end_of_digits - l->first_digit));
    return last && !l->decimals ? MAX((int)(l->end_of_digits - last - 1), 3) : 0;
}

static const char *digits_text(const struct literal *l, uint64_t digits, int least)
{
    bool is_lower = false;
    for (const char *c = l->first_digit; c < l->end_of_digits; c++)
        is_lower |= islower((unsigned char)*c) != 0;
    const char *text = "";
    int group = group_of(l);
    for (int count = 0; digits || count < least; count++, digits /= (uint64_t)l->base) {
        const char *between = !count                        ? ""
                              : count == l->decimals        ? "."
                              : group && count % group == 0 ? "_"
                                                            : "";
        text =
            textf("%c%s%s",
                  (is_lower ? "0123456789abcdef" : "0123456789ABCDEF")[digits % (uint64_t)l->base],
                  between, text);
    }
    return text;
}

struct edit literal_rewritten(const struct literal *l, uint64_t digits, int size)
{
    int digit_bits = bits_needed((uint64_t)l->base - 1);
    const char *head = textf("%.*s", (int)(l->first_digit - l->start), l->start);
    size = l->size ? MAX(MAX(l->size, size), bits_needed(digits)) : 0;
    bool is_string = l->source->tokens.vhdl && size;
    if (size && !is_string)
        head = textf("%d%s", size, head + strspn(head, "0123456789"));
    struct literal style = *l;
    if (is_string && size % digit_bits) { /* only bits can give that length */
        style.base = 2;
        digit_bits = 1;
        head = group_of(l) ? "B\"" : "\"";
    }
    int least = is_string ? size / digit_bits : l->decimals + 1;
    return (struct edit){l->source, l->start, l->end_of_digits,
                         textf("%s%s", head, digits_text(&style, digits, least)),
                         (uint64_t)llabs((int64_t)(digits - l->digits)) + (uint64_t)size};
}
