#include "lookup.h"
#include "run.h"
#include "words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct top_port *run_add_port(struct run *run, const char *name, enum direction direction)
{
    if (run->port_count == MAX_PORTS || strlen(name) >= sizeof(struct phrase) - 1) {
        fail(run->error, "the top has more than %d ports, or one with a name of over 90 characters",
             MAX_PORTS);
        return NULL;
    }
    struct top_port *port = &run->ports[run->port_count++];
    *port = (struct top_port){.name = phrase("%s", name), .direction = direction};
    return port;
}

int port_width(const struct top_port *port)
{
    return abs(port->left - port->right) + 1;
}

struct top_port *port_of(struct run *run, const struct signals *signals,
                         const struct wave_signal *signal)
{
    return &run->ports[strtoul(signal_text(signals, signal->source), NULL, 10)];
}

static bool has_word(const char *name, const char *list)
{
    struct words words = words_of(name);
    return words_find(&words, list) >= 0;
}

static bool declare_ports(struct run *run)
{
    /* An input can be an LCD pin only as the way back of a bus with an output enable. */
    bool split_bus = run->request->pins[ROLE_DB_IN];
    for (size_t i = 0; i < run->port_count; i++)
        split_bus |= run->ports[i].direction == PORT_OUT && has_word(run->ports[i].name.s, " oe ");

    for (size_t i = 0; i < run->port_count; i++) {
        struct top_port *port = &run->ports[i];
        bool input = port->direction == PORT_IN;
        struct path name = port->is_vector
                               ? path("%s[%d:%d]", port->name.s, port->left, port->right)
                               : path("%s", port->name.s);
        struct phrase number = phrase("%zu", i);
        port->ties =
            port_width(port) <= MAX_PORT_WIDTH ? calloc((size_t)port_width(port) + 1, 1) : NULL;
        if (!port->ties)
            return fail(run->error, "the port %s is wider than the limit of %d bits", port->name.s,
                        MAX_PORT_WIDTH);
        memset(port->ties, '0', (size_t)port_width(port));
        bool may_be_pin =
            port->type == TYPE_BITS && (!input || run->request->pins[ROLE_DB_IN] ||
                                        (split_bus && has_word(name.s, " i in din ")));
        if ((input && !signals_add(&run->inputs, name.s, 0, number.s, run->error)) ||
            (may_be_pin && !signals_add(&run->outputs, name.s, 0, number.s, run->error)))
            return false;
    }
    return true;
}

static bool tie_bit(struct run *run, const char *option, const char *name, char what)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct bits bits;
    if (!lookup_bits(&run->inputs, name, &bits, cause))
        return fail(run->error, "%s: among the inputs of %s, %s", option, run->top.s, cause);
    if (bits.count != 1)
        return fail(run->error, "%s: %s has %d bits; pick one as in %s[0]", option, name,
                    bits.count, name);
    struct top_port *port = port_of(run, &run->inputs, bits.bit[0].signal);
    char *tie = &port->ties[bits.bit[0].offset];
    if (*tie == 'c' || port->type != TYPE_BITS)
        return fail(run->error, "%s: %s is the clock, or is not a logic bit", option, name);
    *tie = what;
    return true;
}

static bool is_named_as_clock(const char *name)
{
    bool clock =
        strcasestr(name, "clk") || strcasestr(name, "clock") || has_word(name, " osc ck xtal ");
    return clock && !has_word(name, " en ena enable ce sel ");
}

static bool is_single_input(const struct top_port *port)
{
    return port->direction == PORT_IN && port->type == TYPE_BITS && port_width(port) == 1 &&
           port->ties[0] == '0' && !port->is_set;
}

/* Counts the free one-bit inputs that pass `test`, lists them, and leaves the last in `name`. */
static int find_input(const struct run *run, bool (*test)(const char *), struct phrase *name,
                      char list[LCDSIM_TEXT_SIZE / 2])
{
    int count = 0;
    *list = '\0';
    for (const struct top_port *port = run->ports; port < run->ports + run->port_count; port++)
        if (is_single_input(port) && (!test || test(port->name.s))) {
            *name = port->name;
            append(list, LCDSIM_TEXT_SIZE / 2, " %s", name->s);
            count++;
        }
    return count;
}

static bool choose_clock(struct run *run)
{
    char list[LCDSIM_TEXT_SIZE / 2];
    const char *given = run->request->clock;
    const char *equals = strchr(given, '=');
    if (equals) {
        run->clock = phrase("%.*s", (int)(equals - given), given);
    } else {
        int count = find_input(run, is_named_as_clock, &run->clock, list);
        if (!count)
            count = find_input(run, NULL, &run->clock, list);
        if (count != 1)
            return fail(
                run->error,
                "it is not clear which input of %s is the clock; write --clock PORT=%.40s%s%s",
                run->top.s, given, count ? ". The candidates are:" : "", list);
    }
    return tie_bit(run, "--clock", run->clock.s, 'c');
}

static bool is_named_as_button(const char *name)
{
    return strcasestr(name, "btn") || strcasestr(name, "button") || has_word(name, " key pb push ");
}

/* Failing a name, an input that the source uses as a reset; failing that, the only button. */
static void find_unnamed_reset(struct run *run)
{
    char list[LCDSIM_TEXT_SIZE / 2];
    for (const struct top_port *port = run->ports; port < run->ports + run->port_count; port++) {
        if (port->direction != PORT_IN || port->is_set || strchr(port->ties, 'c'))
            continue;
        struct polarity use = source_polarity(&run->source, port->name.s);
        if (use.as_reset && (use.bit >= 0 || port_width(port) == 1)) {
            run->reset = use.bit >= 0 ? phrase("%s[%d]", port->name.s, use.bit) : port->name;
            return;
        }
    }
    if (find_input(run, is_named_as_button, &run->reset, list) != 1)
        run->reset = (struct phrase){""};
}

static void guess_polarity(struct run *run)
{
    struct phrase name = phrase("%.*s", (int)strcspn(run->reset.s, "["), run->reset.s);
    struct polarity use = source_polarity(&run->source, name.s);
    bool by_name = is_named_as_active_low(name.s);
    run->reset_low = by_name || use.low > use.high;
    run->reset_reason = by_name               ? ", by its name"
                        : use.low != use.high ? ", by its use in the source"
                                              : ", as a guess";
}

static bool choose_reset(struct run *run)
{
    char list[LCDSIM_TEXT_SIZE / 2];
    const char *given = run->request->reset;
    const char *level = given ? strchr(given, '=') : NULL;
    if (given && strcmp(given, "none") == 0)
        return true;
    if (level && strcmp(level, "=low") != 0 && strcmp(level, "=high") != 0)
        return fail(run->error, "--reset is PORT=low, PORT=high or none, not '%.60s'", given);

    int count = given ? 1 : find_input(run, is_named_as_reset, &run->reset, list);
    if (given)
        run->reset = phrase("%.*s", (int)strcspn(given, "="), given);
    else if (count > 1)
        return fail(run->error,
                    "it is not clear which input is the reset; write --reset PORT=low or PORT=high "
                    "for one of:%s",
                    list);
    else if (!count)
        find_unnamed_reset(run);
    if (!*run->reset.s && !given)
        return true;

    run->reset_low = level && strcmp(level, "=low") == 0;
    run->reset_reason = "";
    if (!level)
        guess_polarity(run);
    return tie_bit(run, "--reset", run->reset.s, 'r');
}

/* Decimal up to 64 bits; 0x and 0b of any length. `bits` is filled from the right. */
static bool parse_value(const char *text, char *bits, size_t width)
{
    int step = strncmp(text, "0x", 2) == 0 ? 4 : strncmp(text, "0b", 2) == 0 ? 1 : 0;
    const char *digits = step ? text + 2 : text;
    size_t length = strlen(digits);
    if (!length ||
        strspn(digits, step == 4 ? "0123456789abcdefABCDEF"
                       : step    ? "01"
                                 : "0123456789") != length ||
        (!step && length > 19))
        return false;
    memset(bits, '0', width);
    for (size_t i = 0; i < (step ? length * (size_t)step : 64); i++) {
        unsigned long long part =
            step ? strtoull(phrase("%c", digits[length - 1 - i / (size_t)step]).s, NULL, 16) >>
                       i % (size_t)step
                 : strtoull(digits, NULL, 10) >> i;
        if ((part & 1) && i >= width)
            return false;
        if (part & 1)
            bits[i] = '1';
    }
    return true;
}

static bool apply_set(struct run *run, const char *item)
{
    char cause[LCDSIM_TEXT_SIZE];
    const char *equals = strchr(item, '=');
    struct bits bits;
    if (!equals)
        return fail(run->error, "--set is PORT=VALUE, not '%.60s'", item);
    struct phrase name = phrase("%.*s", (int)(equals - item), item);
    int32_t left = 0;
    int32_t right = 0;
    struct phrase bare = name;
    bool part = split_range(bare.s, &left, &right);
    const struct wave_signal *signal = lookup_signal(&run->inputs, bare.s, cause);
    if (!signal ||
        (part && !lookup_bits(&run->inputs, phrase("%s[%d],%s[%d]", bare.s, left, bare.s, right).s,
                              &bits, cause)))
        return fail(run->error, "--set: among the inputs of %s, %s", run->top.s, cause);

    struct top_port *port = port_of(run, &run->inputs, signal);
    size_t from = part ? (size_t)MIN(bits.bit[0].offset, bits.bit[1].offset) : 0;
    size_t width = (size_t)(part ? abs(left - right) + 1 : port_width(port));
    port->is_set |= !part || port_width(port) == 1;
    if (port->type == TYPE_OTHER || !parse_value(equals + 1, port->ties + from, width))
        return fail(run->error,
                    "--set: '%.60s' is not a value for the %zu bit%s of %s; write 5, 0x1F or 0b101",
                    equals + 1, width, width == 1 ? "" : "s", name.s);
    return true;
}

static bool check_directions(struct run *run)
{
    const struct wiring *wiring = &run->job->wiring;
    for (const struct tap *tap = wiring->taps; tap < wiring->taps + wiring->tap_count; tap++) {
        const struct top_port *port = port_of(run, &run->outputs, tap->signal);
        if ((port->direction == PORT_IN) != ((tap->pin & PINS_DB_IN) != 0))
            return fail(
                run->error,
                "%s points the wrong way for that LCD pin; name the pins with --db and --db-in",
                port->name.s);
    }
    return true;
}

bool run_assign_ports(struct run *run)
{
    const struct request *r = run->request;
    char cause[LCDSIM_TEXT_SIZE];
    if (!run->port_count)
        return fail(
            run->error,
            "%s has no ports. If it is a testbench, leave it out or name the design with --top",
            run->top.s);
    if (!declare_ports(run))
        return false;
    for (size_t i = 0; i < r->sets.count; i++)
        if (!apply_set(run, r->sets.items[i]))
            return false;
    if (!choose_clock(run) || !choose_reset(run))
        return false;
    if (!wiring_find(&run->job->wiring, &run->outputs, &r->settings, r->pins, cause))
        return fail(run->error, "among the outputs of %s, %s", run->top.s, cause);
    return check_directions(run);
}
