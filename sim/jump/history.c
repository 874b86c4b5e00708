#include "sim/jump/history.h"

#include "sim/base/hash.h"

#include <string.h>

enum { STORED_LOOPS = 512 }; /* of the longest short kind; then all is forgotten */

static size_t size_of_loop(const struct history *h, int length)
{
    return (size_t)length * sizeof(struct step) + h->words * sizeof(uint64_t);
}

void history_open(struct history *h, const struct machine *machine)
{
    h->machine = machine;
    h->words = (size_t)machine->circuit.count.words;
    h->states = machine_allocate(REMEMBERED_STATES * h->words, sizeof(uint64_t));
    h->long_start = machine_allocate(h->words, sizeof(uint64_t));
    h->surprises = machine_allocate(h->words, sizeof(uint64_t));
    h->last_added = machine_allocate(h->words, sizeof(uint64_t));
    h->store_size = STORED_LOOPS * size_of_loop(h, LONGEST_SHORT);
    h->store = machine_allocate(h->store_size, 1);
}

void history_forget(struct history *h)
{
    h->count = 0;
    history_break(h);
}

void history_break(struct history *h)
{
    h->quiet = 0;
    h->long_length = 0;
}

/* In the rings. */
static inline size_t ago(const struct history *h, int steps)
{
    return (h->count - 1 - (uint64_t)steps) % REMEMBERED_STEPS;
}

static inline uint64_t *state_ago(const struct history *h, int steps)
{
    return h->states + ago(h, steps) % REMEMBERED_STATES * h->words;
}

static inline uint64_t mask_of(const struct history *h, size_t word)
{
    const struct circuit *c = &h->machine->circuit;
    return ones(c->nodes[c->words[word].node].width);
}

/* The first step since a break only says where the second began. */
static inline int longest_stretch(const struct history *h)
{
    return (int)sooner(h->quiet - 1, LONGEST_SHORT);
}

/* Sets the newest step's signature and sum. */
static void summarise(struct history *h, bool is_tick)
{
    const uint64_t *now = state_ago(h, 0);
    const uint64_t *before = state_ago(h, 1);
    uint64_t hash = (uint64_t)history_duration(h, 1);
    uint64_t sum = h->sums[ago(h, 1)] + hash;
    for (size_t i = 0; i < h->words; i++) {
        if (now[i] == before[i])
            continue;
        uint64_t added = (now[i] - before[i]) & mask_of(h, i);
        hash = hash_add(hash, added) + i;
        sum += (now[i] - before[i]) * (hash_add(hash_add(0, i + 1), 0) | 1);
        if (!is_tick)
            continue;
        /* Of two that count evenly, the narrower wraps more often. */
        h->surprises[i] += added == h->last_added[i] ? 1 + (uint64_t)__builtin_clzll(mask_of(h, i))
                                                     : 4 * WORD_BITS;
        h->last_added[i] = added;
    }
    h->signatures[ago(h, 0)] = hash;
    h->sums[ago(h, 0)] = sum;
}

static inline bool is_in_line(const struct history *h, int length)
{
    return h->sums[ago(h, 0)] + h->sums[ago(h, 2 * length)] == 2 * h->sums[ago(h, length)];
}

static void match_short(struct history *h)
{
    uint64_t newest = h->signatures[ago(h, 0)];
    int longest = longest_stretch(h);
    for (int length = 1; length < longest; length++)
        if (h->signatures[ago(h, length)] == newest ||
            (h->quiet > 2 * (uint64_t)length && is_in_line(h, length)))
            h->matches[length]++;
        else
            h->matches[length] = 0;
    h->matches[longest] = 0;
}

/* While a counter runs, every length is in line. If its low bits scan a memory, only a round one
 * is a loop. So the roundest is taken. */
static void match_long(struct history *h)
{
    int longest = (int)sooner((h->quiet - 1) / 2, LONGEST_BODY);
    for (int length = LONGEST_SHORT; length <= longest; length++)
        if (is_in_line(h, length) && (length & -length) > (h->long_length & -h->long_length))
            h->long_length = length;
    h->long_end = h->count + (uint64_t)h->long_length;
    memcpy(h->long_start, state_ago(h, 0), h->words * sizeof(uint64_t));
}

void history_add(struct history *h, const struct step *loop)
{
    if (h->stored + size_of_loop(h, LONGEST_BODY) > h->store_size) {
        history_forget(h);
        memset(h->cues, 0, sizeof h->cues);
        h->stored = 0;
        loop = NULL;
    }
    h->count++;
    h->quiet++;
    h->steps[ago(h, 0)] = loop ? *loop : (struct step){0};
    h->times_ps[ago(h, 0)] = h->machine->design->now_ps;
    h->steps[ago(h, 0)].duration_ps = h->count < 2 ? 0 : history_duration(h, 1);
    machine_read_state(h->machine, state_ago(h, 0));
    if (h->count < 2)
        h->signatures[ago(h, 0)] = 0;
    else
        summarise(h, !loop);
    if (loop || h->quiet % LONGEST_BODY == 1)
        memset(h->offers, 0, sizeof h->offers);
    match_short(h);
    if (h->count > h->long_end)
        h->long_length = 0;
    if (!h->long_length && h->quiet % REMEMBERED_STATES == 0)
        match_long(h);
}

int history_next_repeat(struct history *h, int length)
{
    bool is_long_due = h->count == h->long_end && length < h->long_length;
    for (int longest = longest_stretch(h); ++length < longest;)
        if (h->matches[length] >= length << h->offers[length]) {
            h->matches[length] = 0;
            h->offers[length]++;
            return length;
        }
    return is_long_due ? h->long_length : 0;
}

int64_t history_duration(const struct history *h, int length)
{
    return h->times_ps[ago(h, 0)] - h->times_ps[ago(h, length)];
}

const uint64_t *history_state(const struct history *h)
{
    return state_ago(h, 0);
}

struct step history_guess(struct history *h, int length)
{
    struct step *body = (struct step *)(h->store + h->stored);
    uint64_t *strides = (uint64_t *)(body + length);
    struct step loop = {body, strides, .length = length};
    for (int i = 0; i < length; i++) {
        body[i] = h->steps[ago(h, length - 1 - i)];
        loop.height = body[i].height < loop.height ? loop.height : body[i].height + 1;
    }
    const uint64_t *start = length < LONGEST_SHORT ? state_ago(h, length) : h->long_start;
    for (size_t i = 0; i < h->words; i++)
        strides[i] = (state_ago(h, 0)[i] - start[i]) & mask_of(h, i);
    return loop;
}

static struct cue *cue_for(struct history *h, uint64_t signature, int height)
{
    return &h->cues[(hash_add(0, signature) >> 32) % KNOWN_CUES][height - 1];
}

void history_keep(struct history *h, const struct step *loop)
{
    uint64_t signature = h->signatures[ago(h, 2 * loop->length)];
    h->stored += size_of_loop(h, loop->length);
    *cue_for(h, signature, loop->height) =
        (struct cue){signature, *loop, history_duration(h, loop->length), .trust = 1};
}

struct cue *history_cue(struct history *h, int height)
{
    uint64_t signature = h->signatures[ago(h, 0)];
    struct cue *cue = cue_for(h, signature, height);
    return cue->trust > 0 && cue->signature == signature ? cue : NULL;
}
