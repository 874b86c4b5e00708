/* IEEE 1364-2005, 18.2: after the header come timestamps, value changes and a few keywords. */
#include "waves/read/vcd.h"

#include <inttypes.h>
#include <string.h>

static bool fail_at(struct token token, const char *cause, char *error)
{
    return fail(error, "'%.*s' %s", (int)MIN(token.length, 40), token.text, cause);
}

bool vcd_timestamp(struct vcd_body *body, struct token digits, char *error)
{
    uint64_t ticks = 0;
    size_t length = 0;
    for (; length < digits.length && digits.text[length] >= '0' && digits.text[length] <= '9';
         length++)
        if (__builtin_mul_overflow(ticks, 10, &ticks) ||
            __builtin_add_overflow(ticks, digits.text[length] - '0', &ticks))
            return fail_at(digits, "overflows a 64-bit time", error);
    /* Some writers give whole times as 100.0. */
    bool whole = length == digits.length ||
                 (digits.text[length] == '.' &&
                  length + 1 + strspn(digits.text + length + 1, "0") == digits.length);
    if (!length || !whole)
        return fail_at(digits, "is not a whole, positive time", error);
    if (ticks < body->ticks)
        return fail(error, "time runs backwards, from %" PRIu64 " to %" PRIu64, body->ticks, ticks);
    body->ticks = ticks;
    body->stamp_length = length < sizeof body->stamp ? length : 0;
    memmove(body->stamp, digits.text, body->stamp_length);
    return trace_time(body->trace, ticks, &body->now_ps, error);
}

int vcd_source(const struct vcd_body *body, struct token id)
{
    const struct router *router = body->router;
    for (size_t i = 0; i < router->source_count; i++)
        if (router->sources[i].id_length == id.length && router->sources[i].id[0] == id.text[0] &&
            memcmp(router->sources[i].id, id.text, id.length) == 0)
            return (int)i;
    return -1;
}

/* `value` is a scalar's character, or a vector with its letter. */
bool vcd_value(struct vcd_body *body, size_t source, struct token value, char *error)
{
    size_t skip = (value.text[0] | 0x20) == 'b';
    if (body->paused)
        return true;
    if (value.length == skip || !level_of(value.text[skip]) ||
        !router_set(body->router, source, value.text + skip, value.length - skip))
        return fail_at(value, "is not a value that a pin can have", error);
    router_send(body->router, body->now_ps);
    return true;
}

static bool cut_off(struct vcd_body *body)
{
    trace_note_cut_off(body->trace);
    body->done = true;
    return true;
}

static bool keyword(struct vcd_body *body, struct token token, char *error)
{
    if (vcd_is(token, "$dumpoff")) {
        router_gap(body->router, body->now_ps);
        trace_note_gap(body->trace);
        body->paused = true;
    } else if (vcd_is(token, "$dumpon")) {
        body->paused = false;
    } else if (vcd_is(token, "$var") || vcd_is(token, "$scope") ||
               vcd_is(token, "$enddefinitions")) {
        return fail_at(token, "comes after the header has ended", error);
    } else if (!vcd_is(token, "$end") && !vcd_is(token, "$dumpvars") &&
               !vcd_is(token, "$dumpall")) {
        char unused[2];
        bool closed = false;
        return vcd_section(&body->trace->input, unused, sizeof unused, &closed, error) &&
               (closed || cut_off(body));
    }
    return true;
}

/* A last identifier with nothing behind it may be the start of a longer one. */
static bool may_be_cut(const struct vcd_body *body, struct token id)
{
    const struct signals *signals = &body->trace->signals;
    for (size_t i = 0; i < signals->count; i++) {
        const char *other = signal_text(signals, signals->all[i].source);
        if (strlen(other) > id.length && memcmp(other, id.text, id.length) == 0)
            return true;
    }
    return false;
}

static bool change(struct vcd_body *body, struct token value, struct token id, char *error)
{
    const struct input *in = &body->trace->input;
    if (in->next == in->end && (!id.length || may_be_cut(body, id)))
        return cut_off(body);
    int source = vcd_source(body, id);
    return source < 0 || vcd_value(body, (size_t)source, value, error);
}

/* A value whose identifier is the next token. Both have to be in the window at once. */
static bool spaced_change(struct vcd_body *body, struct token value, char *error)
{
    struct input *in = &body->trace->input;
    for (;;) {
        const char *end = in->next;
        while (end < in->end && is_blank(*end))
            end++;
        while (!is_blank(*end))
            end++;
        if (end < in->end || in->at_end)
            break;
        in->next -= value.length;
        if (!input_fill(in, error))
            return false;
        value.text = in->next;
        in->next += value.length;
    }
    struct token id;
    return vcd_token(in, &id, error) && change(body, value, id, error);
}

static bool statement(struct vcd_body *body, char *error)
{
    struct input *in = &body->trace->input;
    struct token token;
    if (!vcd_token(in, &token, error))
        return false;
    body->done = !token.length;
    if (body->done)
        return true;

    char first = token.text[0];
    struct token rest = {token.text + 1, token.length - 1};
    bool last = in->next == in->end; /* writers end their lines, so this one was interrupted */
    if (last && !vcd_is(token, "$end"))
        trace_note_cut_off(body->trace);
    if (first == '#')
        return vcd_timestamp(body, rest, error) || last;
    if (first == '$')
        return keyword(body, token, error);
    if (level_of(first) && rest.length)
        return change(body, (struct token){token.text, 1}, rest, error);
    if (level_of(first) || strchr("bBrRsS", first)) {
        bool ok = spaced_change(body, token, error);
        if (ok && in->next == in->end)
            trace_note_cut_off(body->trace);
        return ok;
    }
    return fail_at(token, "is not a timestamp or a value change", error);
}

static bool vcd_play(struct trace *trace, struct router *router, char *error)
{
    struct vcd_body body = {.trace = trace, .router = router};
    bool can_scan = vcd_scan_prepare(&body);
    while (!body.done)
        if ((can_scan && !vcd_scan(&body, error)) || !statement(&body, error))
            return false;
    router_end(router, MAX(body.now_ps, 0));
    return true;
}

const struct format vcd_format = {vcd_open, vcd_play, NULL};
