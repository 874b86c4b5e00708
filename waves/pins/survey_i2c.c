/* Each pair of channels is tried as SCL and SDA. The bytes for an address then tell a backpack,
 * whose port bits make pulses, from an ST7032, which gets control bytes, and from other devices. */
#include "waves/pins/survey.h"

#include "c-model/bus/i2c_log.h"

#include <string.h>

enum { ADDRESSES = 128, MOST_PULSES_BEFORE_START = 4 };

struct device {
    int writes;
    bool is_addressed, has_port, bad_control, has_function_set;
    uint8_t port, control;
    int pulses[8];   /* by the port bit that fell */
    bool starts_lcd; /* one of a bit's first falls found a 3 or a 2 on the port's other half */
};

struct decoder {
    struct device devices[ADDRESSES], *open;
    int bits, bytes, broken;
    unsigned byte;
    bool in_transfer, expects_control;
    struct i2c_log log;
};

static void take_port(struct device *d, uint8_t byte)
{
    for (int bit = 0; d->has_port && bit < 8; bit++) {
        if (!((d->port & ~byte) >> bit & 1))
            continue;
        unsigned nibble = bit < 4 ? d->port >> 4 : d->port & 0x0FU;
        bool alone = (d->port ^ byte) == 1 << bit;
        d->starts_lcd |= alone && ++d->pulses[bit] <= MOST_PULSES_BEFORE_START && nibble >> 1 == 1;
    }
    d->port = byte;
    d->has_port = true;
}

static void take_data(struct decoder *decoder, struct device *d, uint8_t byte)
{
    take_port(d, byte);
    if (decoder->expects_control) {
        d->bad_control |= (byte & CONTROL_ZEROS) != 0;
        d->control = byte;
    } else {
        d->has_function_set |= !(d->control & CONTROL_RS) && byte >> 5 == 1;
    }
    decoder->expects_control = !decoder->expects_control && (d->control & CONTROL_CO);
}

static void take_bit(struct decoder *decoder, bool level)
{
    decoder->byte = decoder->byte << 1 | level;
    if (++decoder->bits < 9)
        return;
    uint8_t byte = (uint8_t)(decoder->byte >> 1);
    decoder->bits = 0;
    i2c_log_add(&decoder->log, 0, byte, !decoder->bytes);
    if (decoder->bytes++ == 0) {
        decoder->open = byte & 1 ? NULL : &decoder->devices[byte >> 1];
        decoder->devices[byte >> 1].writes += !(byte & 1);
        decoder->devices[byte >> 1].is_addressed = true;
        decoder->expects_control = true;
    } else if (decoder->open) {
        take_data(decoder, decoder->open, byte);
    }
}

static void take_edge(struct decoder *decoder, struct edge edge, int scl, int sda)
{
    bool was_high = edge.before >> scl & 1;
    bool is_high = edge.after >> scl & 1;
    if (was_high && is_high) { /* SDA has moved: a START or a STOP */
        decoder->broken += decoder->in_transfer && decoder->bits > 1;
        decoder->in_transfer = !(edge.after >> sda & 1);
        decoder->bits = decoder->bytes = 0;
    } else if (is_high && decoder->in_transfer) {
        take_bit(decoder, edge.after >> sda & 1);
    }
}

static void decode(struct decoder *decoder, const struct survey *s, int scl, int sda)
{
    const struct channel *clock = &s->channels[scl];
    const struct channel *data = &s->channels[sda];
    memset(decoder, 0, sizeof *decoder);
    for (size_t i = 0, j = 0;
         i < KEPT_EDGES && j < KEPT_EDGES && (i < clock->count || j < data->count);) {
        bool clock_first = j == data->count ||
                           (i < clock->count && clock->edges[i].time_ps <= data->edges[j].time_ps);
        struct edge edge = clock_first ? clock->edges[i++] : data->edges[j++];
        j += clock_first && j < data->count && data->edges[j].time_ps == edge.time_ps;
        take_edge(decoder, edge, scl, sda);
    }
}

static void consider(struct survey_answer *answer, enum survey_result result,
                     struct assignment trial)
{
    if (result == SURVEY_FOUND && answer->result >= SURVEY_FOUND)
        *answer = (struct survey_answer){SURVEY_RIVALS, answer->first, trial, .lacks_text = false};
    else if (result > answer->result)
        *answer = (struct survey_answer){result, trial, trial, .lacks_text = false};
}

static void consider_pair(struct survey_answer *answer, const struct decoder *decoder,
                          struct assignment trial, const struct survey *s)
{
    const struct chip *chip = s->chip;
    static const struct settings backpack = {.bus = BUS_PCF8574};
    struct settings own = {chip && chip->first_i2c_address ? chip : NULL, .bus = BUS_I2C};
    int writes = 0;
    int addresses = 0;
    if (i2c_log_lacks_addresses(&decoder->log, &s->backpack)) {
        consider(answer, SURVEY_HINT,
                 (struct assignment){BUS_PCF8574, .scl = trial.scl, .sda = trial.sda,
                                     .lacks_address = true});
        return;
    }
    for (unsigned address = 0; address < ADDRESSES; address++) {
        writes += decoder->devices[address].writes;
        addresses += decoder->devices[address].writes && is_pcf8574_address(address);
    }
    for (unsigned address = 0; address < ADDRESSES && 2 * decoder->broken <= writes; address++) {
        const struct device *d = &decoder->devices[address];

        bool is_own = is_display_address(&own, address) && !d->bad_control &&
                      (d->has_function_set || !d->starts_lcd);
        trial.bus = is_own ? BUS_I2C : BUS_PCF8574;
        trial.address = addresses > 1 && !is_own ? address : 0;
        bool starts = is_own ? d->has_function_set : d->starts_lcd;
        bool is_wanted = !s->i2c_address || address == s->i2c_address;
        if (d->writes && is_pcf8574_address(address))
            consider(answer, starts && is_wanted ? SURVEY_FOUND : SURVEY_HINT, trial);
        if (d->is_addressed && unshifted_address(&backpack, address))
            consider(answer, SURVEY_HINT,
                     (struct assignment){BUS_PCF8574, .scl = trial.scl, .sda = trial.sda});
    }
}

static bool may_be(const struct survey *s, int channel, int known, size_t fewest_edges)
{
    return known != NO_CHANNEL
               ? channel == known
               : s->channels[channel].count >= fewest_edges && !survey_is_copy(s, channel);
}

struct survey_answer survey_i2c(struct survey *s, const struct assignment *known)
{
    struct decoder decoder;
    struct survey_answer answer = {SURVEY_NOTHING, *known, *known, .lacks_text = false};
    struct assignment trial = *known;
    survey_settle(s);
    for (trial.scl = 0; trial.scl < s->count; trial.scl++) {
        bool may_clock = may_be(s, trial.scl, known->scl, 18);
        for (trial.sda = 0; may_clock && trial.sda < s->count; trial.sda++)
            if (trial.sda != trial.scl && may_be(s, trial.sda, known->sda, 4)) {
                decode(&decoder, s, trial.scl, trial.sda);
                consider_pair(&answer, &decoder, trial, s);
            }
    }
    return answer;
}

struct phrase survey_i2c_addresses(struct survey *s, const struct assignment *known)
{
    struct decoder decoder;
    struct phrase text = {""};
    survey_settle(s);
    decode(&decoder, s, known->scl, known->sda);
    for (unsigned address = 0; address < ADDRESSES; address++)
        if (decoder.devices[address].is_addressed)
            append(text.s, sizeof text.s, "%s0x%02X", *text.s ? ", " : "", address);
    return text;
}
