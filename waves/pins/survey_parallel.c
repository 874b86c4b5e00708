/* Each channel is tried as E, and the others, as they were before its falls, as RS, R/W and DB.
 * Data lines that lie side by side are tried first, and every order only if none of those fits. */
#include "c-model/rules/sense.h"
#include "waves/pins/names.h"
#include "waves/pins/survey.h"

#include <string.h>

enum {
    MOST_PULSES = 400,
    FEWEST_PULSES = 4,
    MOST_PERMUTED = 11, /* moving channels, beyond which the orders are too many to try */
    MOST_ODD = 2,       /* instructions that no usual start-up has */
    NO_FIT = -1,
    TEXT_POINTS = 100,
    OF_A_DISPLAY = TEXT_POINTS + 4 * (3 + MOST_ODD), /* text, after three usual instructions */
};

struct search {
    const struct survey *survey;
    const struct assignment *known;
    uint64_t pulses[MOST_PULSES], moving;
    size_t pulse_count;
    uint64_t writes[MOST_PULSES]; /* those of the pulses in which the trial's R/W is low */
    size_t write_count;
    struct assignment trial;
    struct survey_answer answer;
    int best_score;
    uint64_t best_bytes;
    struct {
        int score;
        uint64_t bytes;
    } of_enable[MAX_CHANNELS]; /* the best that each has */
};

static bool level(uint64_t levels, int channel)
{
    return channel != NO_CHANNEL && (levels >> channel & 1);
}

/* Returns false as soon as it is clear that this is no start-up. */
static bool take_pulse(struct sense *r, const struct assignment *a, uint64_t levels)
{
    unsigned db = 0;
    for (int i = 0; i < a->db_width; i++)
        db |= (unsigned)level(levels, a->db[i]) << (7 - i);
    if (r->four_bit && a->db_width == 8)
        return false;
    r->four_wires = a->db_width == 4;
    sense_pulse(r, level(levels, a->rs), db);
    return r->strays <= MOST_STRAYS && !r->half_characters && r->odd <= MOST_ODD;
}

/* RS is recognised by being high for text. With no text, it has to be known by its name. */
static bool has_name_for_rs(const struct search *s)
{
    const struct wave_signal *signal = s->survey->channels[s->trial.rs].tap.signal;
    return s->trial.rs == s->known->rs ||
           (signal_width(signal) == 1 &&
            name_suggests(signal_text(s->survey->signals, signal->name), HINT_LCD));
}

/* Text counts most; then, the more of a usual start-up the better; then, whether all is printable.
 */
static int score(const struct search *s, uint64_t *bytes)
{
    struct sense r = {.set = s->survey->chip ? s->survey->chip->set : SET_PLAIN};
    size_t reads = s->pulse_count - s->write_count;
    for (size_t i = 0; i < s->write_count; i++)
        if (!take_pulse(&r, &s->trial, s->writes[i]))
            return NO_FIT;
    bool polls_or_not = !reads || s->known->rw != NO_CHANNEL || 3 * reads >= s->pulse_count;
    int kinds = __builtin_popcount(r.kinds);
    *bytes = r.hash;
    bool has_enough = r.characters >= 2 || (kinds >= 4 && !r.odd && has_name_for_rs(s));
    bool is_text =
        4 * r.unprintable <= r.characters ||
        (s->known->db_width && s->known->e != NO_CHANNEL && r.characters - r.unprintable >= 2);
    if (!(r.kinds & KIND_DISPLAY_ON) || !polls_or_not || !has_enough || !is_text)
        return NO_FIT;
    return TEXT_POINTS * (r.characters >= 2) + 4 * (kinds + MOST_ODD - r.odd) + 2 * !r.unprintable +
           (s->trial.rw == s->known->rw);
}

static void consider(struct search *s)
{
    uint64_t bytes = 0;
    int points = score(s, &bytes);
    const struct assignment *best = &s->answer.first;
    if (points > s->of_enable[s->trial.e].score) {
        s->of_enable[s->trial.e].score = points;
        s->of_enable[s->trial.e].bytes = bytes;
    }
    if (points == NO_FIT || points < s->best_score)
        return;
    if (points > s->best_score) {
        s->answer = (struct survey_answer){SURVEY_FOUND, s->trial, s->trial,
                                           .lacks_text = points < TEXT_POINTS};
        s->best_score = points;
        s->best_bytes = bytes;
    } else if (s->trial.e == best->e ? bytes != s->best_bytes || s->trial.rs != best->rs
                                     : bytes == s->best_bytes || points < OF_A_DISPLAY) {
        s->answer.result = SURVEY_RIVALS;
        s->answer.second = s->trial;
    }
}

static bool is_free(const struct search *s, int channel, int data_bits)
{
    for (int i = 0; i < data_bits; i++)
        if (s->trial.db[i] == channel)
            return false;
    return channel >= 0 && channel < s->survey->count && channel != s->trial.e &&
           channel != s->trial.rs && channel != s->trial.rw;
}

static void try_neighbours(struct search *s)
{
    for (int first = 0; first < s->survey->count; first++)
        for (int step = -1; step <= 1; step += 2) {
            int bits = 0;
            for (; bits < s->trial.db_width && is_free(s, first + bits * step, 0); bits++)
                s->trial.db[bits] = first + bits * step;
            if (bits == s->trial.db_width)
                consider(s);
        }
}

static bool may_start(const struct search *s)
{
    struct sense r = {.set = s->survey->chip ? s->survey->chip->set : SET_PLAIN};
    struct assignment top_four = s->trial;
    top_four.db_width = 4;
    for (size_t i = 0; i < s->write_count && !r.kinds; i++)
        if (!take_pulse(&r, &top_four, s->writes[i]))
            return false;
    return !r.four_bit;
}

/* DB7 alone may never move, where no address is ever set. */
// NOLINTNEXTLINE(misc-no-recursion): once for each data bit
static void try_orders(struct search *s, int bit)
{
    if (bit == s->trial.db_width) {
        consider(s);
        return;
    }
    if (bit == 4 && !may_start(s))
        return;
    bool tried_still = bit > 0;
    for (int channel = 0; channel < s->survey->count; channel++) {
        bool moves = s->moving >> channel & 1;
        if (!is_free(s, channel, bit) || (!moves && (tried_still || level(s->pulses[0], channel))))
            continue;
        tried_still |= !moves;
        s->trial.db[bit] = channel;
        try_orders(s, bit + 1);
    }
}

static void try_data(struct search *s, bool in_any_order)
{
    s->write_count = 0;
    for (size_t i = 0; i < s->pulse_count; i++)
        if (!level(s->pulses[i], s->trial.rw))
            s->writes[s->write_count++] = s->pulses[i];
    if (s->known->db_width) {
        consider(s);
        return;
    }
    for (s->trial.db_width = 4; s->trial.db_width <= 8; s->trial.db_width += 4)
        if (!in_any_order)
            try_neighbours(s);
        else if (__builtin_popcountll(s->moving) <= MOST_PERMUTED)
            try_orders(s, 0);
}

static void collect_pulses(struct search *s, int e)
{
    const struct channel *channel = &s->survey->channels[e];
    s->pulse_count = 0;
    s->moving = 0;
    for (size_t i = 0; i < channel->count && s->pulse_count < MOST_PULSES; i++)
        if (level(channel->edges[i].before, e)) {
            s->pulses[s->pulse_count++] = channel->edges[i].before;
            s->moving |= channel->edges[i].before ^ s->pulses[0];
        }
}

/* Whether `channel` is to be tried for a control pin that is `known` or, if not, is looked for. */
static bool may_be(const struct search *s, int channel, int known)
{
    if (known != NO_CHANNEL)
        return channel == known;
    const struct assignment *k = s->known;
    for (int i = 0; i < k->db_width; i++)
        if (k->db[i] == channel)
            return false;
    return channel != k->e && channel != k->rs && channel != k->rw &&
           !survey_is_copy(s->survey, channel);
}

static void try_enable(struct search *s, bool in_any_order)
{
    struct assignment *t = &s->trial;
    collect_pulses(s, t->e);
    for (t->rs = 0; s->pulse_count >= FEWEST_PULSES && t->rs < s->survey->count; t->rs++) {
        bool is_plausible = (s->moving >> t->rs & 1) && !level(s->pulses[MOST_STRAYS], t->rs);
        if ((!is_plausible && !has_name_for_rs(s)) || !may_be(s, t->rs, s->known->rs))
            continue;
        t->rw = s->known->rw;
        try_data(s, in_any_order);
        for (t->rw = 0; s->known->rw == NO_CHANNEL && !in_any_order && t->rw < s->survey->count;
             t->rw++)
            if (t->rw != t->rs && (s->moving >> t->rw & 1) && may_be(s, t->rw, NO_CHANNEL))
                try_data(s, false);
    }
}

struct survey_answer survey_parallel(struct survey *survey, const struct assignment *known)
{
    struct search s = {survey, known, .trial = *known, .best_score = NO_FIT};
    s.trial.bus = BUS_PARALLEL;
    survey_settle(survey);
    for (int in_any_order = 0; in_any_order < 2 && s.answer.result == SURVEY_NOTHING;
         in_any_order++)
        for (s.trial.e = 0; s.trial.e < survey->count; s.trial.e++)
            if (may_be(&s, s.trial.e, known->e))
                try_enable(&s, in_any_order);
    for (int e = 0; e < survey->count; e++)
        if (e != s.answer.first.e && s.of_enable[e].score >= OF_A_DISPLAY &&
            s.of_enable[e].bytes != s.best_bytes)
            s.answer.other_enables |= UINT64_C(1) << e;
    return s.answer;
}
