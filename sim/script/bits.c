#include "sim/script/bits.h"

#include "waves/pins/signals.h"

#include <stdlib.h>
#include <string.h>

/* ---- Values ---- */

/* Enters `count` bits of `number` from bit `from` up. False if a 1 does not fit in `width` bits. */
static bool put_bits(bool *bits, size_t width, size_t from, unsigned long long number, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!(number >> i & 1))
            continue;
        if (from + i >= width)
            return false;
        bits[from + i] = true;
    }
    return true;
}

const bool *value_bits(const char *text, size_t width)
{
    size_t bits_per_digit = starts_with(text, "0x") ? 4 : starts_with(text, "0b") ? 1 : 0;
    const char *digits = bits_per_digit ? text + 2 : text;
    const char *allowed = bits_per_digit == 4 ? "0123456789abcdefABCDEF"
                          : bits_per_digit    ? "01"
                                              : "0123456789";
    size_t length = strlen(digits);
    bool *bits = NEW(bool, width);
    if (!length || strspn(digits, allowed) != length)
        return NULL;
    if (!bits_per_digit)
        return length <= 19 && put_bits(bits, width, 0, strtoull(digits, NULL, 10), 64) ? bits
                                                                                        : NULL;
    for (size_t i = 0; i < length; i++) {
        char digit[] = {digits[length - 1 - i], '\0'};
        if (!put_bits(bits, width, i * bits_per_digit, strtoull(digit, NULL, 16), bits_per_digit))
            return NULL;
    }
    return bits;
}

/* ---- Names ---- */

struct lookup {
    const struct design *design;
    struct place place;
    struct diagnostic *error;
};

static bool refuse_name(const char *top, const char *name, const strings *known, struct place place,
                        struct diagnostic *error)
{
    const char *near = nearest_name(
        (struct names){(const void *)known->items, known->count, sizeof *known->items}, name);
    return refuse_at(error, place, "%s has no port '%.200s'%s", top, name,
                     near ? textf("; did you mean '%s'?", near) : "");
}

/* The name's own case wins. NULL if there is none. */
static const struct top_port *port_named(const struct design *design, const char *name)
{
    const struct top_port *found = NULL;
    EACH (port, design->ports)
        if (strcmp(port->name, name) == 0 || (!found && same_ignoring_case(port->name, name)))
            found = port;
    return found;
}

static bool refuse_unknown(const struct lookup *l, const char *name, bool is_output)
{
    enum { MOST_NAMED = 24 };
    strings known = {0};
    EACH (port, l->design->ports)
        if (port->direction != (is_output ? PORT_IN : PORT_OUT))
            PUSH(known, port->name);
    refuse_name(l->design->name, name, &known, l->place, l->error);
    return advise(l->error, "Its %s are: %s.", is_output ? "outputs" : "inputs",
                  strings_abridged(&known, MOST_NAMED));
}

/* -1 if the port has no such index. */
static int offset_of(const struct top_port *port, int index)
{
    bool is_within = index >= MIN(port->left, port->right) && index <= MAX(port->left, port->right);
    return is_within ? abs(index - port->right) : -1;
}

/* Appends the bits of one port, or of a part of it, the rightmost first. */
static bool add_bits(const struct lookup *l, const char *item, bool is_output, port_bits *bits)
{
    char *name = textf("%s", item);
    int32_t left = 0;
    int32_t right = 0;
    bool is_part = !port_named(l->design, name) && split_range(name, &left, &right);
    const struct top_port *port = port_named(l->design, name);
    if (!port)
        return refuse_unknown(l, name, is_output);
    if (port->direction == (is_output ? PORT_IN : PORT_OUT))
        return refuse_at(l->error, l->place, "%s is an %s, where the step needs an %s", port->name,
                         is_output ? "input" : "output", is_output ? "output" : "input");
    if (port->type == TYPE_OTHER || (is_output && port->type != TYPE_BITS))
        return refuse_at(l->error, l->place, "%s has a type that cannot be wired to", port->name);
    int from = is_part ? offset_of(port, right) : 0;
    int to = is_part ? offset_of(port, left) : port_width(port) - 1;
    if (from < 0 || to < 0)
        return refuse_at(l->error, l->place, "%s has no bit %d", port->name,
                         from < 0 ? right : left);
    for (int offset = MIN(from, to); offset <= MAX(from, to); offset++)
        PUSH(*bits, (is_output ? output_bit : input_bit)(port, offset));
    return true;
}

/* The rightmost first. */
static strings items_of(const char *list)
{
    strings items = {0};
    char *text = textf("%s", list);
    for (char *comma = NULL; (comma = strrchr(text, ',')); *comma = '\0')
        PUSH(items, comma + 1);
    PUSH(items, text);
    return items;
}

static bool find_list(const struct lookup *l, const char *list, bool is_output, port_bits *bits)
{
    strings items = items_of(list);
    EACH (item, items)
        if (!add_bits(l, *item, is_output, bits))
            return false;
    return true;
}

/* A whole port has its own indices. Other bits are counted from the right. */
static bool find_key(const struct lookup *l, const char *list, int index, const port_bits *bits,
                     struct port_bit *bit)
{
    const struct top_port *whole = port_named(l->design, list);
    int offset = whole ? offset_of(whole, index) : index;
    if (offset < 0 || (size_t)offset >= bits->count)
        return refuse_at(l->error, l->place, "%s has no bit %d; its bits are %d to %d", list, index,
                         whole ? whole->left : (int)bits->count - 1, whole ? whole->right : 0);
    *bit = bits->items[offset];
    return true;
}

static bool check_distinct(const struct lookup *l, const struct step_bits *bits)
{
    for (size_t i = 0; i < bits->of[0].count + bits->of[1].count; i++) {
        bool is_second = i >= bits->of[0].count;
        size_t at = is_second ? i - bits->of[0].count : i;
        struct port_bit bit = bits->of[is_second].items[at];
        if ((size_t)bit_index(&bits->of[is_second], bit) != at ||
            (is_second && bits_have(&bits->of[0], bit)))
            return refuse_at(l->error, l->place, "the step names %s twice", bit_name(bit));
    }
    return true;
}

bool step_find_bits(const struct design *design, const struct script_step *step,
                    struct step_bits *bits, struct diagnostic *error)
{
    struct lookup l = {design, step->place, error};
    bool is_keypad = step->kind == STEP_KEYPAD;
    bool takes_several = is_keypad || step->kind == STEP_SET || step->kind == STEP_PRESS;
    *bits = (struct step_bits){0};
    for (int i = 0; i < 2 && step->ports[i]; i++) {
        if (!find_list(&l, step->ports[i], is_keypad && i == 1, &bits->of[i]) ||
            (is_keypad &&
             !find_key(&l, step->ports[i], step->bits[i], &bits->of[i], &bits->key[i])))
            return false;
        if (!takes_several && bits->of[i].count != 1)
            return refuse_at(error, step->place, "%s has %zu bits; pick one, as in %s",
                             step->ports[i], bits->of[i].count, bit_name(bits->of[i].items[0]));
    }
    if (step->kind == STEP_SET && !(bits->value = value_bits(step->value, bits->of[0].count)))
        return refuse_at(error, step->place, "%.60s does not fit in the %zu bit%s of %s",
                         step->value, bits->of[0].count, bits->of[0].count == 1 ? "" : "s",
                         step->ports[0]);
    return check_distinct(&l, bits);
}

static bool occurs_in(const struct project *project, const char *name)
{
    EACH (source, project->sources.files)
        if (strcasestr((*source)->text, name))
            return true;
    return false;
}

bool script_check_names(const struct project *project, const script_steps *steps,
                        struct diagnostic *error)
{
    EACH (step, *steps)
        for (int i = 0; i < 2 && step->ports[i]; i++) {
            strings items = items_of(step->ports[i]);
            EACH (item, items) {
                const char *name = textf("%.*s", (int)strcspn(*item, "[(."), *item);
                if (!occurs_in(project, name))
                    return refuse_name(project->top->name, name, &project->top->port_words,
                                       step->place, error);
            }
        }
    return true;
}
