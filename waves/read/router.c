#include "waves/read/router.h"

#include "c-model/library/inspect.h"

#include <string.h>

char level_of(char c)
{
    static const char levels[256] = {
        ['0'] = '0', ['l'] = '0', ['L'] = '0', ['1'] = '1', ['h'] = '1',
        ['H'] = '1', ['z'] = 'z', ['Z'] = 'z', ['x'] = 'x', ['X'] = 'x',
        ['u'] = 'x', ['U'] = 'x', ['w'] = 'x', ['W'] = 'x', ['-'] = 'x',
    };
    return levels[(unsigned char)c];
}

/* Of the pins that no signal feeds, DB3-0 float, and the rest are low. */
static struct lcdsim_pins unwired_levels(const struct wiring *wiring)
{
    return (struct lcdsim_pins){.floating = LCDSIM_DB & ~wiring->pins};
}

static void forget_levels(struct router *r)
{
    r->levels = unwired_levels(r->wiring);
    r->levels.unknown = r->wiring->pins;
    r->sent = (struct lcdsim_pins){.unknown = ALL_PINS};
}

void router_init(struct router *r, const struct signals *signals, const struct wiring *wiring,
                 struct pin_sink sink)
{
    *r = (struct router){.sink = sink, .wiring = wiring};
    for (size_t i = 0; i < wiring->tap_count; i++) {
        const char *id = signal_text(signals, wiring->taps[i].signal->source);
        size_t source = 0;
        while (source < r->source_count && strcmp(r->sources[source].id, id) != 0)
            source++;
        r->sources[source] =
            (struct routed_net){id, strlen(id), signal_width(wiring->taps[i].signal)};
        r->source_count = MAX(r->source_count, source + 1);
        r->source_of_tap[i] = source;
    }
    forget_levels(r);
}

static void set_level(struct lcdsim_pins *levels, unsigned pin, char level)
{
    levels->high = (levels->high & ~pin) | (level == '1' ? pin : 0);
    levels->unknown = (levels->unknown & ~pin) | (level == 'x' ? pin : 0);
    levels->floating = (levels->floating & ~pin) | (level == 'z' ? pin : 0);
}

bool router_set(struct router *r, size_t source, const char *value, size_t length)
{
    /* IEEE 1364-2005, 18.2.1: a short vector is extended with 0, or with its own X or Z. */
    char fill = level_of(value[0]);
    if (fill == '1')
        fill = '0';
    for (size_t i = 0; i < r->wiring->tap_count; i++) {
        if (r->source_of_tap[i] != source)
            continue;
        size_t offset = (size_t)r->wiring->taps[i].offset;
        char level = fill;
        if (offset < length)
            level = level_of(value[length - 1 - offset]);
        if (!level)
            return false;
        set_level(&r->levels, r->wiring->taps[i].pin, level);
    }
    return true;
}

void router_set_number(struct router *r, size_t source, uint64_t value)
{
    for (size_t i = 0; i < r->wiring->tap_count; i++) {
        const struct tap *tap = &r->wiring->taps[i];
        if (r->source_of_tap[i] == source)
            set_level(&r->levels, tap->pin,
                      tap->offset < 64 && (value >> tap->offset & 1) ? '1' : '0');
    }
}

static unsigned with_db_in(unsigned mask, unsigned wired)
{
    return (mask & ~wired) | (mask >> DB_IN_SHIFT & wired);
}

void router_send(struct router *r, int64_t time_ps)
{
    struct lcdsim_pins l = r->levels;
    /* With no output enable, the design drives DB while R/W is low. */
    bool is_outward =
        r->wiring->pins & LCDSIM_DB_DRIVEN ? l.high & LCDSIM_DB_DRIVEN : !(l.high & LCDSIM_RW);
    unsigned inward = is_outward ? 0 : r->wiring->pins >> DB_IN_SHIFT;
    struct lcdsim_pins pins = {with_db_in(l.high, inward) & ALL_PINS,
                               with_db_in(l.unknown, inward) & ALL_PINS,
                               with_db_in(l.floating, inward) & ALL_PINS};
    if (r->wiring->is_survey)
        pins = l;
    if (!pins_changed(pins, r->sent))
        return;
    r->sent = pins;
    r->sink.change(r->sink.context, time_ps, pins);
}

void router_end(struct router *r, int64_t time_ps)
{
    r->sink.change(r->sink.context, time_ps, r->sent);
}

void router_gap(struct router *r, int64_t time_ps)
{
    r->sink.gap(r->sink.context, time_ps);
    forget_levels(r);
}
