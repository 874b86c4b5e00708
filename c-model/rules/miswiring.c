#include "c-model/rules/miswiring.h"

#include "c-model/base/pins.h"
#include "c-model/rules/unit.h"

#include <limits.h>
#include <string.h>

/* In bits of surprise: see sense.c. */
enum {
    BETTER_STARTUP_BITS = 6, /* a start-up counts as mended from this gain, */
    MARGIN_BITS = 10,        /* and then the whole traffic has to gain this much; */
    TEXT_MARGIN_BITS = 16,   /* this much if only the text is mended */
};
enum { LINES = 8, NIBBLE_LINES = 4, MOST_LONE_PULSES = 8, FEWEST_CHARACTERS = 4, OPEN = -1 };

struct inquiry {
    const struct write_log *log;
    struct sense blank, as_wired;
    unsigned moving; /* the data lines that ever change */
    struct suspect *best;
};

void miswiring_log(struct lcd_unit *unit, const struct access *pulse)
{
    struct write_log *log = &unit->log;
    if (pulse->read || log->count == LOGGED_PULSES)
        return;
    log->first_ps = log->count ? log->first_ps : pulse->end_ps;
    log->has_doubt |= pulse->doubtful_pins != 0;
    log->has_data |= pulse->rs;
    log->has_wide_text |= pulse->rs && unit->controller.eight_bit;
    log->pulses[log->count].rs = pulse->rs;
    log->pulses[log->count++].db = pulse->byte;
}

static struct inquiry begin(const struct ledger *ledger, const struct lcd_unit *unit,
                            struct suspect *best)
{
    struct inquiry q = {&unit->log, .best = best};
    for (size_t i = 0; i < q.log->count; i++)
        q.moving |= q.log->pulses[i].db ^ q.log->pulses[0].db;
    q.blank.four_wires = unit->narrow || (q.moving && !(q.moving & DB_LOW));
    q.blank.set = ledger->settings.chip->set;
    q.blank.whole_bytes = ledger->settings.bus == BUS_I2C || ledger->settings.bus == BUS_SPI;
    q.as_wired = q.blank;
    for (size_t i = 0; i < q.log->count; i++)
        sense_pulse(&q.as_wired, q.log->pulses[i].rs, q.log->pulses[i].db);
    return q;
}

struct sense miswiring_as_wired(const struct ledger *ledger, const struct lcd_unit *unit)
{
    return begin(ledger, unit, NULL).as_wired;
}

/* Whether `other` explains the traffic, and better than any reading so far. If so it becomes the
 * suspect, for the caller to describe. `prior_bits` ranks the less likely faults lower. */
static bool explains(struct inquiry *q, const struct sense *other, int prior_bits,
                     enum rule_id rule)
{
    int gain = q->as_wired.bits - other->bits;
    int startup_gain = q->as_wired.startup_bits - other->startup_bits;
    /* Text in CGRAM is a common slip, and no sign of a fault unless the start-up lacks a part. */
    struct sense excused = q->as_wired;
    excused.cgram_text = other->kinds & ~excused.kinds ? excused.cgram_text : 0;
    bool mends_startup = !sense_works(&excused) && sense_works(other) && other->display_on &&
                         gain >= MARGIN_BITS &&
                         (startup_gain >= BETTER_STARTUP_BITS || !sense_may_be_valid(&excused));
    bool mends_text = gain >= TEXT_MARGIN_BITS && startup_gain >= 0 && q->as_wired.absurd &&
                      !other->unprintable && other->characters >= FEWEST_CHARACTERS;
    if (!sense_is_valid(other) || !(mends_startup || mends_text) ||
        other->bits + prior_bits >= q->best->bits)
        return false;
    *q->best = (struct suspect){other->bits + prior_bits, rule, "", {""}};
    return true;
}

/* ---- The low nibble first ---- */

static void describe_swap(const struct inquiry *q, size_t first)
{
    enum { QUOTED_BYTES = 4 };
    struct phrase sent = {""};
    struct phrase meant = {""};
    for (size_t i = first; i + 1 < MIN(q->log->count, first + (size_t)2 * QUOTED_BYTES); i += 2) {
        unsigned nibbles[] = {q->log->pulses[i].db >> 4U, q->log->pulses[i + 1].db >> 4U};
        append(sent.s, sizeof sent.s, " %X%X", nibbles[0], nibbles[1]);
        append(meant.s, sizeof meant.s, " %X%X", nibbles[1], nibbles[0]);
    }
    text_set(q->best->cause, "The %s came as%s, which looks like%s with the nibbles swapped.",
             q->log->pulses[first].rs ? "text" : "start-up", sent.s, meant.s);
}

/* From pulse `first` on, the pulses of each pair change places; those of instructions only with
 * `instructions_too`. */
static void try_swap(struct inquiry *q, size_t first, bool instructions_too)
{
    const struct write_log *log = q->log;
    struct sense other = q->blank;
    size_t count = log->count - (log->count - first) % 2;
    bool lost_a_pulse = count < log->count && log->count < LOGGED_PULSES && !log->pulses[count].rs;
    other.four_wires = true;
    for (size_t i = 0; i < count && sense_may_be_valid(&other); i++) {
        bool swaps = i >= first && (instructions_too || log->pulses[i].rs);
        size_t from = swaps ? first + ((i - first) ^ 1) : i;
        sense_pulse(&other, log->pulses[from].rs, log->pulses[from].db);
    }
    if (!lost_a_pulse && !other.has_half && explains(q, &other, 0, RULE_NIBBLE_ORDER))
        describe_swap(q, first);
}

void miswiring_try_nibble_order(const struct ledger *ledger, const struct lcd_unit *unit,
                                struct suspect *best)
{
    struct inquiry q = begin(ledger, unit, best);
    size_t first_data = 0;
    if (sense_shows_text(&q.as_wired))
        return;
    size_t lone = 0; /* the pairs begin somewhere within the reset's 3s and 2s, or right after */
    while (lone < MIN(MOST_LONE_PULSES, q.log->count) && q.log->pulses[lone].db >> 4 <= 3)
        lone++;
    for (size_t first = lone + 1; first--;)
        try_swap(&q, first, true);
    while (first_data < q.log->count && !q.log->pulses[first_data].rs)
        first_data++;
    try_swap(&q, first_data, false);
}

/* ---- RS high in the start-up ---- */

/* Reads the first pulses as instructions, for as long as RS is high and each is a usual one. Text
 * is hardly ever that: it would need the codes 0x0C and 0x01 or 0x06 right after a digit. */
static struct sense as_instructions(const struct inquiry *q)
{
    enum { USUAL_BITS = 4 };
    struct sense sense = q->blank;
    size_t i = 0;
    while (i < MIN(MOST_STRAYS, q->log->count) && !(q->log->pulses[i].db & DB_HIGH))
        i++;
    for (; i < q->log->count && q->log->pulses[i].rs; i++) {
        struct sense next = sense;
        sense_pulse(&next, false, q->log->pulses[i].db);
        if (next.bits > sense.bits + USUAL_BITS || next.strays)
            break;
        sense = next;
    }
    return sense;
}

void miswiring_try_rs(const struct ledger *ledger, const struct lcd_unit *unit,
                      struct suspect *best)
{
    struct inquiry q = begin(ledger, unit, best);
    struct sense start_up = as_instructions(&q);
    struct sense inverted = q.blank;
    if (sense_works(&q.as_wired) || !(start_up.kinds & KIND_DISPLAY_ON) ||
        __builtin_popcount(start_up.kinds) < 3 || start_up.bits >= best->bits)
        return;
    for (size_t i = 0; i < q.log->count; i++)
        sense_pulse(&inverted, !q.log->pulses[i].rs, q.log->pulses[i].db);
    *best = (struct suspect){start_up.bits, RULE_WIRING, "", {""}};
    text_set(best->cause, "The start-up was sent with RS high, so the chip took it for text%s.",
             sense_shows_text(&inverted) ? ", and the text with RS low: RS is inverted" : "");
    best->cure = phrase(
        "%s", ledger->settings.bus == BUS_I2C
                  ? "Send the control byte 0x00 before instructions, and 0x40 only before text."
                  : "Hold RS low for instructions, and high only for text.");
}

/* ---- Data lines in another order ---- */

/* `from[n]` is the pin that carries what was meant for DBn, or OPEN. */
static void describe_order(const struct inquiry *q, const int from[LINES], int moved)
{
    struct phrase pins = {""};
    struct phrase meant = {""};
    int top = OPEN;
    int bottom = OPEN;
    bool is_reversed = true;
    for (int line = 0; line < LINES; line++)
        if (from[line] != OPEN && from[line] != line) {
            bottom = bottom == OPEN ? line : bottom;
            top = line;
        }
    for (int line = top; line >= bottom; line--) {
        is_reversed &= from[line] == top + bottom - line;
        append(pins.s, sizeof pins.s, " DB%d", from[line]);
        append(meant.s, sizeof meant.s, " DB%d", line);
    }
    char *cause = q->best->cause;
    text_set(cause, "The traffic is nonsense as wired, and a valid start-up ");
    if (from[LINES - 1] < NIBBLE_LINES && from[0] == OPEN)
        append(cause, LCDSIM_TEXT_SIZE, "on%s, but a 4-bit bus uses DB7-4, not DB3-0.", pins.s);
    else if (moved == 2)
        append(cause, LCDSIM_TEXT_SIZE, "with DB%d and DB%d exchanged.", bottom, top);
    else if (is_reversed)
        append(cause, LCDSIM_TEXT_SIZE, "with DB%d-%d reversed.", top, bottom);
    else
        append(cause, LCDSIM_TEXT_SIZE, "if%s carry what was meant for%s.", pins.s, meant.s);
}

static void try_order(struct inquiry *q, const int from[LINES])
{
    struct sense other = q->blank;
    int moved = 0;
    other.four_wires = from[0] == OPEN;
    for (int line = 0; line < LINES; line++)
        moved += from[line] != OPEN && from[line] != line;
    for (size_t i = 0; moved && i < q->log->count && sense_may_be_valid(&other); i++) {
        unsigned db = 0;
        for (int line = 0; line < LINES; line++)
            db |= from[line] == OPEN ? 0 : (q->log->pulses[i].db >> from[line] & 1U) << line;
        sense_pulse(&other, q->log->pulses[i].rs, db);
    }
    if (moved && explains(q, &other, moved, RULE_WIRING))
        describe_order(q, from, moved);
}

/* Four lines, from pin `lowest` up, in every order. */
static void try_nibble_orders(struct inquiry *q, int lowest)
{
    for (unsigned code = 0; code < 256; code++) {
        int from[LINES] = {OPEN, OPEN, OPEN, OPEN};
        unsigned used = 0;
        for (int line = 0; line < NIBBLE_LINES; line++) {
            from[NIBBLE_LINES + line] = lowest + (int)(code >> 2 * line & 3);
            used |= 1U << (code >> 2 * line & 3);
        }
        if (used == DB_LOW)
            try_order(q, from);
    }
}

/* Eight lines: any two exchanged, any run reversed, all moved round, or the pins mirrored within
 * each pair or each nibble, as by a connector that is plugged the wrong way. */
static void try_byte_orders(struct inquiry *q)
{
    for (int a = 0; a < LINES; a++)
        for (int b = a; b < LINES; b++) {
            int orders[2][LINES];
            for (int line = 0; line < LINES; line++) {
                int exchanged = line == a ? b : line == b ? a : line;
                int reversed = line >= a && line <= b ? a + b - line : line;
                orders[0][line] = a == b ? (line + a) % LINES : exchanged;
                orders[1][line] = a == b ? line ^ a : reversed;
            }
            try_order(q, orders[0]);
            try_order(q, orders[1]);
        }
}

/* ---- A data line that never moves ---- */

enum { HYPOTHESES = 256 };

/* Readings that agree in this go on alike, so only the least surprising is kept. */
static unsigned state_of(const struct sense *s, unsigned line)
{
    const bool flags[] = {s->four_bit,
                          s->has_half,
                          s->has_half && (s->half & line),
                          s->in_cgram,
                          s->display_on,
                          s->table != TABLE_PLAIN,
                          s->characters != 0,
                          s->kinds & KIND_FUNCTION_SET};
    unsigned state = 0;
    for (size_t i = 0; i < COUNT(flags); i++)
        state = state << 1 | flags[i];
    return state;
}

struct hypotheses {
    struct sense all[HYPOTHESES / 8];
    unsigned states[HYPOTHESES / 8];
    size_t count;
};

static void keep(struct hypotheses *h, const struct sense *sense, unsigned line)
{
    unsigned state = state_of(sense, line);
    size_t place = 0;
    while (place < h->count && h->states[place] != state)
        place++;
    if (!sense_may_be_valid(sense) || place == COUNT(h->all) ||
        (place < h->count && h->all[place].bits <= sense->bits))
        return;
    h->all[place] = *sense;
    h->states[place] = state;
    h->count = MAX(h->count, place + 1);
}

/* The line may have been meant to be either level in each pulse. */
static struct hypotheses free_line(const struct inquiry *q, unsigned line)
{
    struct hypotheses now = {.count = 0};
    keep(&now, &q->blank, line);
    for (size_t i = 0; i < q->log->count && now.count; i++) {
        struct hypotheses next = {.count = 0};
        for (size_t j = 0; j < 2 * now.count; j++) {
            struct sense other = now.all[j / 2];
            sense_pulse(&other, q->log->pulses[i].rs, q->log->pulses[i].db ^ (j % 2 ? line : 0));
            keep(&next, &other, line);
        }
        now = next;
    }
    return now;
}

/* Text moves the lines of its five low bits about as a coin would. So each different character that
 * leaves such a line alone is one bit of evidence. The other lines may rest in any text. */
static int idle_bits(const struct inquiry *q, int number)
{
    bool seen[UINT8_MAX + 1] = {false};
    int count = 0;
    if (!q->blank.four_wires && number > 4)
        return 0;
    for (size_t i = 0; i < q->log->count; i++) {
        unsigned db = q->log->pulses[i].db;
        count += q->log->pulses[i].rs && !seen[db] && (q->blank.four_wires || db >= ' ');
        seen[db] |= q->log->pulses[i].rs;
    }
    return count;
}

/* For traffic that works as it came: how much speaks for the line being stuck all the same. It
 * takes both a start-up that moving the line makes more usual, and a text that should have moved
 * it. */
static int stuck_bits(const struct inquiry *q, const struct sense *other, int number)
{
    enum { FEWEST_IDLE_BITS = 3, DARK_BITS = 8 };
    int idle = idle_bits(q, number);
    int gain = q->as_wired.startup_bits - other->startup_bits +
               (other->display_on && !q->as_wired.display_on ? DARK_BITS : 0);
    bool counts = sense_is_valid(other) && idle >= FEWEST_IDLE_BITS && gain >= BETTER_STARTUP_BITS;
    return counts ? gain + idle : 0;
}

static struct phrase stuck_text(const struct inquiry *q, int number)
{
    return phrase("DB%d is %d in all of the first %zu writes and never moves", number,
                  q->log->pulses[0].db >> number & 1, q->log->count);
}

static void try_stuck(struct inquiry *q, int number)
{
    enum { SURE_BITS = 14, SURE_IDLE_BITS = 5 };
    struct hypotheses h = free_line(q, 1U << number);
    for (const struct sense *other = h.all; other < h.all + h.count; other++) {
        bool is_sure = stuck_bits(q, other, number) >= SURE_BITS &&
                       idle_bits(q, number) >= SURE_IDLE_BITS &&
                       other->bits + LINES < q->best->bits;
        if (is_sure)
            *q->best = (struct suspect){other->bits + LINES, RULE_WIRING, "", {""}};
        else if (sense_shows_text(&q->as_wired) || !explains(q, other, LINES, RULE_WIRING))
            continue;
        text_set(q->best->cause, "%s, but they make a valid start-up and text only if it does.",
                 stuck_text(q, number).s);
        q->best->cure = phrase("Look for an open or shorted line, or a bit that is left out.");
    }
}

static bool is_idle(const struct inquiry *q, int line)
{
    return q->log->count && !(q->moving >> line & 1) &&
           (!q->blank.four_wires || line >= NIBBLE_LINES);
}

bool miswiring_idle_line(const struct ledger *ledger, const struct lcd_unit *unit, char *text)
{
    enum { MANY_IDLE_BITS = 12, BITS_PER_CHARACTER = 3 };
    struct inquiry q = begin(ledger, unit, NULL);
    int best_bits = 0;
    for (int line = 0; line < LINES && !q.log->has_doubt; line++) {
        struct hypotheses h =
            is_idle(&q, line) ? free_line(&q, 1U << line) : (struct hypotheses){0};
        int idle = is_idle(&q, line) && line < NIBBLE_LINES ? idle_bits(&q, line) : 0;
        int bits = idle >= MANY_IDLE_BITS ? idle : 0;
        for (const struct sense *other = h.all; other < h.all + h.count; other++) {
            int text_gain =
                (q.as_wired.bits - q.as_wired.startup_bits) - (other->bits - other->startup_bits);
            bool mends_text =
                line == 6 && sense_is_valid(other) && /* letters became punctuation */
                other->characters == q.as_wired.characters && !q.as_wired.unprintable &&
                q.as_wired.display_on &&
                text_gain >= MAX(TEXT_MARGIN_BITS, BITS_PER_CHARACTER * other->characters);
            bits = MAX(bits, MAX(stuck_bits(&q, other, line), mends_text ? text_gain : 0));
        }
        if (bits > best_bits)
            text_set(text,
                     "%s. If the screen is not what you meant, look for an open or shorted line, "
                     "or a bit that is left out.",
                     stuck_text(&q, line).s);
        best_bits = MAX(best_bits, bits);
    }
    return best_bits;
}

void miswiring_try_data_lines(const struct ledger *ledger, const struct lcd_unit *unit,
                              struct suspect *best)
{
    struct inquiry q = begin(ledger, unit, best);
    bool shows_text = sense_shows_text(&q.as_wired);
    if (!shows_text)
        try_nibble_orders(&q, NIBBLE_LINES);
    if (!shows_text && !q.blank.four_wires) {
        try_nibble_orders(&q, 0);
        try_byte_orders(&q);
    }
    for (int line = 0; line < LINES; line++)
        if (is_idle(&q, line))
            try_stuck(&q, line);

    bool is_cut_in_half = q.as_wired.half_characters || (unit->narrow && !q.as_wired.kinds);
    if (best->bits == INT_MAX && is_cut_in_half && q.log->has_wide_text) {
        *best = (struct suspect){
            0, RULE_WIRING, "Text was written in 8-bit mode, but only DB7-4 carry anything.",
            phrase(
                "Switch to 4 bits with a single pulse of 2; in mid-session, give --start 4-bit.")};
    }
}
