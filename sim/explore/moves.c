#include "sim/explore/moves.h"

#include "sim/base/hash.h"
#include "sim/script/words.h"

#include <inttypes.h>
#include <string.h>

enum { FEW_BITS = 4, BITS_OF_A_BYTE = 8, MOST_SINGLE_BITS = 18, RANDOM_VALUES = 12 };
enum { MOST_TOGETHER = 8, MOST_RUNS = 4 };
enum { KEY_RELEASE = 0xF0, KEY_EXTENDED = 0xE0, LAST_SCAN_CODE = 0x83 };

static const char *name_of(const struct controls *p, size_t wire)
{
    return bit_name(p->wires.items[wire].at);
}

static struct move *add_move(moves *all, int rank, const char *step)
{
    PUSH(*all, (struct move){.rank = rank});
    struct move *move = &all->items[all->count - 1];
    if (step)
        PUSH(move->steps, step);
    return move;
}

static void leave_at_rest(const struct controls *p, struct move *move, size_t wire)
{
    PUSH(move->leaves, (struct input_level){wire, p->wires.items[wire].rests_high});
}

struct move move_of_waiting(int64_t time_ps, int rank)
{
    struct move move = {.rank = rank, .only_waits = true, .long_ps = time_ps};
    PUSH(move.steps, time_ps % SECONDS(1) ? textf("wait %gms", (double)time_ps / 1e9)
                                          : textf("wait %" PRId64 "s", time_ps / SECONDS(1)));
    return move;
}

/* ---- Switches ---- */

/* The wires from `low` up to `end` are neighbours in one port. */
static const char *set_step(const struct controls *p, size_t low, size_t end,
                            const signed char *levels)
{
    const struct top_port *port = p->wires.items[low].at.port;
    struct buffer text = {0};
    int width = (int)(end - low);
    if (width == 1)
        return textf("set %s %d", name_of(p, low), levels[low]);
    buffer_add(&text, "set %s", port->name);
    if (width < port_width(port))
        buffer_add(&text, "[%d:%d]", port_index(port, p->wires.items[end - 1].at.offset),
                   port_index(port, p->wires.items[low].at.offset));
    int digit_bits = width > 12 || width == BITS_OF_A_BYTE ? 4 : 1;
    buffer_add(&text, digit_bits == 4 ? " 0x" : " 0b");
    for (int from = (width - 1) / digit_bits * digit_bits; from >= 0; from -= digit_bits) {
        int digit = 0;
        for (int i = from; i < MIN(width, from + digit_bits); i++)
            digit |= levels[low + (size_t)i] << (i - from);
        buffer_add(&text, "%X", digit);
    }
    return text.text;
}

static bool follows(const struct controls *p, size_t wire)
{
    const struct wire *w = &p->wires.items[wire];
    return w->kind <= WIRE_BUTTON && w->at.port == w[-1].at.port &&
           w->at.offset == w[-1].at.offset + 1;
}

static void add_setting(const struct controls *p, moves *all, int rank, const input_levels *wanted)
{
    signed char *levels = memset(NEW(signed char, p->wires.count), -1, p->wires.count);
    struct move move = {.rank = rank, .only_sets = true};
    EACH (one, *wanted)
        if (p->wires.items[one->input].kind <= WIRE_BUTTON) {
            levels[one->input] = (signed char)one->level;
            PUSH(move.leaves, *one);
        }
    for (size_t low = 0, end = 1; low < p->wires.count; low = end++) {
        while (levels[low] >= 0 && end < p->wires.count && levels[end] >= 0 && follows(p, end))
            end++;
        if (levels[low] >= 0)
            PUSH(move.steps, set_step(p, low, end, levels));
    }
    EACH (known, *all)
        if (known->steps.count == 1 && move.steps.count == 1 &&
            strcmp(known->steps.items[0], move.steps.items[0]) == 0) {
            known->rank = MIN(known->rank, rank);
            return;
        }
    if (move.steps.count && move.steps.count <= 2 * MOST_RUNS)
        PUSH(*all, move);
}

/* A wider bus gets the same 64 bits again and again. */
static void add_value(const struct controls *p, moves *all, int rank, struct wire_pair run,
                      uint64_t value)
{
    input_levels levels = {0};
    for (size_t wire = run.a; wire < run.b; wire++)
        PUSH(levels, (struct input_level){wire, value >> (wire - run.a) % 64 & 1});
    add_setting(p, all, rank, &levels);
}

static void add_values(const struct controls *p, moves *all, struct wire_pair run)
{
    int width = (int)(run.b - run.a);
    bool are_buttons = p->wires.items[run.a].kind == WIRE_BUTTON;
    numbers wanted = wanted_numbers(&p->clues, flow_bit(run.a), width);
    for (size_t i = 0; i < MIN(wanted.count, 64) && width >= FEW_BITS; i++)
        add_value(p, all, RANK_RARE, run, wanted.items[i]);
    add_value(p, all, RANK_USUAL, run, 0);
    add_value(p, all, RANK_USUAL, run, UINT64_MAX);
    if (width >= BITS_OF_A_BYTE - 1 && !are_buttons)
        add_value(p, all, RANK_USUAL, run, 0x4847464544434241); /* letters */
    for (uint64_t value = 0; width <= BITS_OF_A_BYTE && !(value >> width); value++)
        add_value(p, all, width > FEW_BITS ? RANK_LAST + 2 : RANK_USUAL + 1 + are_buttons, run,
                  value);
    for (uint64_t i = 0, hash = 1; i < RANDOM_VALUES && width > FEW_BITS; i++) {
        hash = hash_add(hash, i);
        add_value(p, all, RANK_RARE, run, hash >> 32 | hash << 32);
    }
}

static void add_switches(const struct controls *p, moves *all)
{
    settings_of_inputs wanted = wanted_levels(&p->clues);
    EACH (levels, wanted)
        add_setting(p, all, levels->count > 1 ? RANK_FIRST + 1 : RANK_USUAL, levels);
    for (size_t low = 0, end = 1; low < p->wires.count; low = end++) {
        if (p->wires.items[low].kind > WIRE_BUTTON)
            continue;
        while (end < p->wires.count && follows(p, end))
            end++;
        for (size_t wire = low; wire < end && end - low <= MOST_SINGLE_BITS; wire++) {
            const struct wire *w = &p->wires.items[wire];
            struct wire_pair bit = {wire, wire + 1};
            add_value(p, all, w->kind == WIRE_BUTTON ? RANK_USUAL : RANK_FIRST + 1, bit,
                      !w->rests_high);
            add_value(p, all, RANK_USUAL, bit, w->rests_high);
        }
        if (end - low > 1)
            add_values(p, all, (struct wire_pair){low, end});
    }
}

/* ---- Buttons ---- */

static void add_presses(const struct controls *p, moves *all)
{
    static const struct {
        const char *time;
        int rank;
        int64_t long_ps;
    } presses[] = {{"", RANK_FIRST, 0},
                   {" 3s", RANK_USUAL + 1, SECONDS(3)},
                   {" 20ms", RANK_RARE, 0}, /* no finger is quicker */
                   {" 600ms", RANK_RARE + 1, MS(600)},
                   {" 11s", RANK_LAST, SECONDS(11)}};
    EACH (w, p->wires) {
        size_t wire = (size_t)(w - p->wires.items);
        size_t count = w->kind == WIRE_BUTTON
                           ? COUNT(presses)
                           : w->kind != WIRE_OF_A_DEVICE &&
                                 (w->kind == WIRE_RESET || port_width(w->at.port) == 1);
        for (size_t i = 0; i < count; i++) {
            struct move *move = add_move(all, w->kind == WIRE_BUTTON ? presses[i].rank : RANK_USUAL,
                                         textf("press %s%s", name_of(p, wire), presses[i].time));
            move->resets = w->kind == WIRE_RESET;
            move->long_ps = presses[i].long_ps;
        }
    }
}

static void add_presses_together(const struct controls *p, moves *all)
{
    numbers buttons = {0};
    EACH (w, p->wires)
        if (w->kind == WIRE_BUTTON && buttons.count < MOST_TOGETHER)
            PUSH(buttons, (uint64_t)(w - p->wires.items));
    EACH (held, buttons)
        EACH (pressed, buttons) {
            bool rest = p->wires.items[*held].rests_high;
            if (held == pressed)
                continue;
            struct move *move =
                add_move(all, RANK_RARE, textf("set %s %d", name_of(p, *held), !rest));
            PUSH(move->steps, textf("press %s", name_of(p, *pressed)));
            PUSH(move->steps, textf("set %s %d", name_of(p, *held), rest));
            leave_at_rest(p, move, *held);
            if (held < pressed)
                add_move(all, RANK_RARE,
                         textf("press %s,%s", name_of(p, *held), name_of(p, *pressed)));
        }
}

static void add_keys_and_turns(const struct controls *p, moves *all)
{
    EACH (pad, p->keypads)
        for (int i = 0; i < port_width(pad->inputs); i++)
            for (int j = 0; j < port_width(pad->outputs); j++)
                add_move(all, RANK_FIRST,
                         textf("keypad %s %s %d %d", pad->inputs->name, pad->outputs->name,
                               port_index(pad->inputs, i), port_index(pad->outputs, j)));
    static const int turns[] = {1, -1, 4, -4};
    EACH (pair, p->encoders)
        for (size_t i = 0; i < COUNT(turns); i++) {
            add_move(all, i < 2 ? RANK_USUAL : RANK_RARE,
                     textf("turn %s %s %d", name_of(p, pair->a), name_of(p, pair->b), turns[i]));
        }
}

/* ---- Links ---- */

static void add_sending(const struct controls *p, moves *all, int rank, const struct link *link,
                        const char *what)
{
    const char *data = name_of(p, link->data);
    const char *step = link->baud ? textf("uart %s %" PRIu64 " %s", data, link->baud, what)
                                  : textf("ps2 %s %s %s", name_of(p, link->clock), data, what);
    EACH (known, *all)
        if (strcmp(known->steps.items[known->steps.count - 1], step) == 0)
            return;
    add_move(all, rank, step);
}

static const char *quoted(const uint8_t *bytes, int length)
{
    return quoted_text((const char *)bytes, (size_t)length);
}

static void add_uart(const struct controls *p, moves *all, const struct link *link)
{
    messages wanted = wanted_messages(&p->clues, flow_bit(link->data));
    struct buffer in_a_row = {0};
    add_sending(p, all, RANK_FIRST, link, "\"A\"");
    EACH (message, wanted) {
        add_sending(p, all, message - wanted.items < 16 ? RANK_FIRST : RANK_USUAL, link,
                    quoted(message->bytes, message->length));
        add_sending(p, all, RANK_RARE, link, quoted((uint8_t[]){message->bytes[0], 'x', 'y'}, 3));
        buffer_add_bytes(&in_a_row, (const char *)message->bytes, (size_t)message->length);
    }
    add_sending(p, all, RANK_FIRST + 1, link, "\"Hello\\r\\n\"");
    add_sending(p, all, RANK_USUAL, link, "\"The quick brown fox jumps over 13 lazy dogs.\\r\\n\"");
    if (wanted.count)
        add_sending(p, all, RANK_RARE, link,
                    quoted((const uint8_t *)in_a_row.text, (int)in_a_row.length));
    for (int byte = 0; byte <= UINT8_MAX; byte++)
        add_sending(p, all,
                    byte && strchr("\r\n\b1 ", byte) ? RANK_USUAL : RANK_LAST + 2 + byte / 128,
                    link, quoted(&(uint8_t){(uint8_t)byte}, 1));
}

static void add_key(const struct controls *p, moves *all, int rank, const struct link *link,
                    unsigned code)
{
    if (code && code <= LAST_SCAN_CODE)
        add_sending(p, all, rank, link, textf("%02X %02X %02X", code, KEY_RELEASE, code));
}

static void add_keyboard(const struct controls *p, moves *all, const struct link *link)
{
    enum { A = 0x1C, ONE = 0x16, ENTER = 0x5A, BACKSPACE = 0x66, ESCAPE = 0x76, SPACE = 0x29 };
    static const unsigned usual[] = {ONE, ENTER, BACKSPACE, ESCAPE, SPACE};
    static const unsigned arrows[] = {0x75, 0x72, 0x6B, 0x74};
    messages wanted = wanted_messages(&p->clues, flow_bit(link->data));
    add_key(p, all, RANK_FIRST, link, A);
    for (size_t i = 0; i < COUNT(usual); i++)
        add_key(p, all, RANK_USUAL, link, usual[i]);
    EACH (message, wanted)
        for (int i = 0; i < message->length; i++)
            add_key(p, all, wanted.count <= 16 ? RANK_FIRST + 1 : RANK_USUAL + 1, link,
                    message->bytes[i]);
    for (size_t i = 0; i < COUNT(arrows); i++)
        add_sending(
            p, all, RANK_RARE, link,
            textf("%1$02X %2$02X %1$02X %3$02X %2$02X", KEY_EXTENDED, arrows[i], KEY_RELEASE));
    add_sending(p, all, RANK_RARE, link, "12 1C F0 1C F0 12"); /* with Shift */
}

struct move trial_of_link(const struct controls *controls, const struct link *link)
{
    moves one = {0};
    add_sending(controls, &one, RANK_FIRST, link,
                textf(link->baud ? "\"%c\"" : "%02X", TRIAL_BYTE));
    return one.items[0];
}

moves moves_of(const struct controls *controls)
{
    moves all = {0};
    EACH (link, controls->links)
        if (link->is_used)
            (link->baud ? add_uart : add_keyboard)(controls, &all, link);
    add_presses(controls, &all);
    add_keys_and_turns(controls, &all);
    add_switches(controls, &all);
    add_presses_together(controls, &all);
    return all;
}
