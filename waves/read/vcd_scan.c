/* Nearly all of a dump is about other signals. This scan sorts 64 bytes at a time into bit masks,
 * one bit a byte, and finds the statements by arithmetic on those. It looks closer only at
 * timestamps and at identifiers that start like a wanted one, and stops at anything unusual:
 * vcd_body.c reads that, and all of the file on a processor without AVX2. */
#include "waves/read/vcd.h"

#if defined(__x86_64__)

#include <immintrin.h>
#include <stdlib.h>
#include <string.h>

#define WIDE __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))

/* A set of ASCII characters: bit `c >> 4` of byte `c & 15`, which two byte shuffles look up. */
static void add_to_set(uint8_t set[16], const char *characters, size_t count)
{
    for (size_t i = 0; i < count; i++)
        set[characters[i] & 15] |= (uint8_t)(1U << (characters[i] >> 4));
}

bool vcd_scan_prepare(struct vcd_body *body)
{
    for (size_t i = 0; i < body->router->source_count; i++) {
        const struct routed_net *net = &body->router->sources[i];
        if ((unsigned char)net->id[0] > 0x7F)
            return false;
        add_to_set(net->id_length == 1 ? body->short_ids : body->long_ids, net->id, 1);
    }
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
           !getenv("LCDSIM_NO_SIMD");
}

struct sets {
    __m256i vector, scalar, short_ids, long_ids;
};

struct masks {
    uint64_t blank, newline, hash, vector, scalar, short_id, long_id;
};

WIDE static inline __m256i load_set(const uint8_t set[16])
{
    return _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)set));
}

WIDE static inline __m256i set_of(const char *characters)
{
    uint8_t set[16] = {0};
    add_to_set(set, characters, strlen(characters));
    return load_set(set);
}

WIDE static inline uint64_t bits(__m256i bytes)
{
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

WIDE static inline uint64_t members(__m256i set, __m256i bytes, __m256i row)
{
    return bits(_mm256_cmpeq_epi8(_mm256_and_si256(_mm256_shuffle_epi8(set, bytes), row), row));
}

WIDE static inline void classify_half(struct masks *m, const struct sets *sets, const char *text,
                                      int shift)
{
    __m256i bytes = _mm256_loadu_si256((const __m256i *)(text + shift));
    __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
    __m256i row = _mm256_shuffle_epi8(_mm256_set1_epi64x((long long)0x8040201008040201ULL), high);
    m->blank |= bits(_mm256_cmpeq_epi8(_mm256_min_epu8(bytes, _mm256_set1_epi8(' ')), bytes))
                << shift;
    m->newline |= bits(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('\n'))) << shift;
    m->hash |= bits(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('#'))) << shift;
    m->vector |= members(sets->vector, bytes, row) << shift;
    m->scalar |= members(sets->scalar, bytes, row) << shift;
    m->short_id |= members(sets->short_ids, bytes, row) << shift;
    m->long_id |= members(sets->long_ids, bytes, row) << shift;
}

/* What one block hands to the next. */
struct carry {
    uint64_t blank;  /* its last byte was blank */
    uint64_t value;  /* it ended inside a vector's value */
    uint64_t gap;    /* or between a value and its identifier */
    uint64_t scalar; /* its last byte was a scalar's value */
};

/* Adding a bit to a run of ones carries it to the first zero behind the run. */
static inline uint64_t skip_run(uint64_t run, uint64_t from, uint64_t *carry)
{
    uint64_t sum = 0;
    *carry = __builtin_add_overflow(run, from | *carry, &sum);
    return sum & ~run;
}

/* The starts of the tokens that follow a vector's value. An identifier may itself start with b, r
 * or s: the first such clash is surely an identifier, so it is struck out and the rest redone. */
static inline uint64_t vector_ids(uint64_t values, uint64_t blank, struct carry *carry)
{
    for (;;) {
        uint64_t value = carry->value;
        uint64_t gap = carry->gap;
        uint64_t ids = skip_run(blank, skip_run(~blank, values, &value), &gap);
        uint64_t clashes = ids & values;
        if (!clashes) {
            carry->value = value;
            carry->gap = gap;
            return ids;
        }
        values &= ~(clashes & -clashes);
    }
}

struct scan {
    struct vcd_body *body;
    const char *start, *end;
    const char *stamp; /* the digits of the latest timestamp; `body->stamp` once converted */
    size_t stamp_length;
};

/* Takes the timestamps at these bits while each has as many digits as the last and is no smaller,
 * without converting them. Returns those that are left. */
WIDE static inline uint64_t take_stamps(struct scan *s, const char *block, uint64_t stamps)
{
    const size_t length = s->stamp_length;
    const uint32_t wanted = (1U << length) - 1;
    const char *latest = s->stamp;
    __m256i before = _mm256_loadu_si256((const __m256i *)latest);
    for (; stamps; stamps &= stamps - 1) {
        const char *digits = block + __builtin_ctzll(stamps) + 1;
        __m256i now = _mm256_loadu_si256((const __m256i *)digits);
        /* The addition moves '0'-'9' to the ten lowest signed values, so that one comparison finds
         * the digits. */
        __m256i moved = _mm256_add_epi8(now, _mm256_set1_epi8(128 - '0'));
        uint64_t others = bits(_mm256_cmpgt_epi8(moved, _mm256_set1_epi8(-128 + 9)));
        uint64_t smaller = bits(_mm256_cmpgt_epi8(before, now));
        uint64_t greater = bits(_mm256_cmpgt_epi8(now, before));
        uint64_t backwards =
            smaller & (greater ^ (greater - 1)); /* before the first greater digit */
        if (((others | backwards) & wanted) || !is_blank(digits[length]))
            break;
        latest = digits;
        before = now;
    }
    s->stamp = latest;
    return stamps;
}

static bool convert_stamp(struct scan *s, char *error)
{
    struct token digits = {s->stamp, s->stamp_length};
    s->stamp = s->body->stamp;
    return digits.text == s->stamp || vcd_timestamp(s->body, digits, error);
}

/* Returns the start of the statement if the identifier at `text` needs vcd_body.c's attention,
 * having been refused or running past the window; else NULL. */
static const char *take_change(struct scan *s, const char *text, bool is_vector, char *error)
{
    struct token id = {text, 1};
    while (!is_blank(text[id.length]))
        id.length++;
    bool whole = text + id.length < s->end;
    int source = vcd_source(s->body, id);
    if (source < 0 && whole)
        return NULL;

    struct token value = {text - 1, 1};
    while (is_vector && is_blank(*value.text))
        value.text--;
    for (; is_vector && value.text > s->start && !is_blank(value.text[-1]); value.length++)
        value.text--;
    return whole && convert_stamp(s, error) && vcd_value(s->body, (size_t)source, value, error)
               ? NULL
               : value.text;
}

/* The rare block with more than timestamps to look at. Returns where the scan has to stop, or NULL.
 */
WIDE __attribute__((noinline)) static const char *take_in_order(struct scan *s, const char *block,
                                                                uint64_t stamps, uint64_t ids,
                                                                uint64_t spaced_ids,
                                                                uint64_t unusual, char *error)
{
    const char *stop = NULL;
    for (uint64_t todo = stamps | ids | unusual; todo && !stop; todo &= todo - 1) {
        uint64_t bit = todo & -todo;
        const char *text = block + __builtin_ctzll(todo);
        if (bit & ids)
            stop = take_change(s, text, bit & spaced_ids, error);
        else if ((bit & unusual) || take_stamps(s, block, bit))
            stop = text;
    }
    return stop;
}

static int64_t count_lines(const char *from, const char *to)
{
    int64_t lines = 0;
    for (; from < to; from++)
        lines += *from == '\n';
    return lines;
}

/* The scan only converts the times that it needs, so it leaves those that could overflow alone. */
static bool stamps_are_safe(const struct vcd_body *body)
{
    uint64_t largest = 1;
    for (size_t i = 0; i < MIN(body->stamp_length, 19); i++)
        largest *= 10;
    return body->stamp_length && body->stamp_length <= 19 &&
           periods_to_ps(body->trace->tick, largest) >= 0;
}

WIDE bool vcd_scan(struct vcd_body *body, char *error)
{
    enum { BLOCK = 64, LOOK_AHEAD = 32 };
    struct input *in = &body->trace->input;
    struct sets sets = {set_of("bBrRsS"), set_of("01xXzZuUwWlLhH-"), load_set(body->short_ids),
                        load_set(body->long_ids)};
    struct scan s = {body, in->next, in->end, body->stamp, body->stamp_length};
    struct carry carry = {.blank = 1};
    uint64_t unsafe = stamps_are_safe(body) ? 0 : UINT64_MAX;
    const char *block = in->next;
    const char *latest = in->next; /* the last statement that has begun */
    const char *stop = NULL;
    int64_t lines = 0;

    for (; !stop && in->end - block > BLOCK + LOOK_AHEAD; block += BLOCK) {
        struct masks m = {0};
        classify_half(&m, &sets, block, 0);
        classify_half(&m, &sets, block, 32);
        uint64_t before_blank = m.blank >> 1 | (uint64_t)is_blank(block[BLOCK]) << 63;
        uint64_t tokens = ~m.blank & (m.blank << 1 | carry.blank);
        uint64_t spaced_ids = vector_ids(tokens & m.vector, m.blank, &carry);
        uint64_t statements = tokens & ~spaced_ids;
        uint64_t scalars = statements & m.scalar & ~before_blank;
        uint64_t stamps = statements & m.hash & ~unsafe;
        uint64_t unusual = statements & ~(scalars | stamps | m.vector);
        uint64_t ids = (spaced_ids | scalars << 1 | carry.scalar) &
                       ((m.short_id & before_blank) | (m.long_id & ~before_blank));
        carry.blank = m.blank >> 63;
        carry.scalar = scalars >> 63;
        lines += __builtin_popcountll(m.newline);
        if (statements)
            latest = block + 63 - __builtin_clzll(statements);

        if (!(ids | unusual))
            stamps = take_stamps(&s, block, stamps);
        if (__builtin_expect((stamps | ids | unusual) != 0, false))
            stop = take_in_order(&s, block, stamps, ids, spaced_ids, unusual, error);
    }
    /* The last statement may be incomplete, so it is read again. That does no harm if it was not.
     */
    stop = stop ? stop : latest;
    in->line += lines - count_lines(stop, block);
    in->next += stop - in->next;
    return convert_stamp(&s, error);
}

#else

bool vcd_scan_prepare(struct vcd_body *body)
{
    (void)body;
    return false;
}

bool vcd_scan(struct vcd_body *body, char *error)
{
    (void)body;
    return fail(error, "this processor has no fast scan");
}

#endif
