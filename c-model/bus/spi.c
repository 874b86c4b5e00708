/* Sitronix ST7032, V1.4, pp.37, 45: SI is taken at SCL's rise, MSB first, and RS at the eighth.
 * I-CORE AIP31068L, 2012-03-A1, pp.7-10: RS comes first, as a ninth bit. */
#include "c-model/bus/spi.h"

#include "c-model/bus/module.h"

void spi_init(struct spi *spi)
{
    *spi = (struct spi){.was_selected = spi->was_selected,
                        .select_ps = NOT_SEEN,
                        .rise_ps = NOT_SEEN,
                        .fall_ps = NOT_SEEN,
                        .data_ps = NOT_SEEN,
                        .addr_ps = NOT_SEEN,
                        .byte_ps = NOT_SEEN};
}

static enum frame frame_of(const struct module *m)
{
    return m->ledger.settings.chip->frame;
}

void spi_deliver(struct module *m, int64_t time_ps, bool rs, uint8_t byte)
{
    announce(&m->ledger, (struct lcdsim_event){LCDSIM_SERIAL_BYTE, time_ps,
                                               phrase("%02X RS=%d", byte, rs).s, .byte = byte});
    struct access access = {time_ps, time_ps, .rs = rs, .byte = byte};
    miswiring_log(&m->ports[0].unit, &access);
    access_transfer(&m->ledger, &m->ports[0].unit, &access);
}

static void end_byte(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct spi *spi = &m->spi;
    bool rs = frame_of(m) == FRAME_RS_PIN ? now.high & LCDSIM_RS : spi->word >> 8 & 1;
    struct access access = {time_ps, time_ps, .rs = rs, .byte = (uint8_t)spi->word};
    spi->what = access_text(&m->ledger, &m->ports[0].unit, &access);
    spi->bits = 0;
    if (spi->unproven && m->ledger.settings.start == START_RESET && !spi->was_selected &&
        judge(&m->ledger, RULE_SPI_CS_SETUP, true))
        report_with_cure(
            &m->ledger, RULE_SPI_CS_SETUP, time_ps,
            "Do not tie it low: start with it high, and lower it for each transfer.",
            "CSB has been low from the start, but the chip needs its fall to reset the "
            "bit counter.");
    spi->unproven = false;
    spi->was_selected = true;
    spi->byte_ps = time_ps;
    judge_interval(&m->ledger, RULE_SPI_ADDR_SETUP, spi->addr_ps, time_ps, spi->what.s);
    if (judge(&m->ledger, RULE_SERIAL_READ, now.high & LCDSIM_RW))
        report(&m->ledger, RULE_SERIAL_READ, time_ps,
               "A byte was clocked with R/W high, but the chip has no serial output.");
    else
        spi_deliver(m, time_ps, rs, access.byte);
}

static void on_rise(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct spi *spi = &m->spi;
    bool has_rs_pin = frame_of(m) == FRAME_RS_PIN;
    spi->what = has_rs_pin ? phrase("bit %u of a byte", 7 - spi->bits)
                           : phrase("clock %u of a byte", spi->bits + 1);
    judge_interval(&m->ledger, RULE_SPI_CS_SETUP, spi->select_ps, time_ps, spi->what.s);
    judge_interval(&m->ledger, RULE_SPI_CYCLE, spi->rise_ps, time_ps, spi->what.s);
    judge_interval(&m->ledger, RULE_SPI_LOW, spi->fall_ps, time_ps, spi->what.s);
    judge_interval(&m->ledger, RULE_SPI_DATA_SETUP, spi->data_ps, time_ps, spi->what.s);
    unsigned bad =
        ~pins_defined(now) & (spi->bits == 7 && has_rs_pin ? LCDSIM_SDA | LCDSIM_RS : LCDSIM_SDA);
    m->ledger.tally[RULE_UNKNOWN_LEVEL].has_lost_byte = bad;
    if (judge(&m->ledger, RULE_UNKNOWN_LEVEL, bad))
        report(&m->ledger, RULE_UNKNOWN_LEVEL, time_ps, "%s was X or Z when SCL rose, in %s.",
               bad & LCDSIM_SDA ? "SI" : "RS", spi->what.s);

    spi->select_ps = NOT_SEEN;
    spi->holding_data = true;
    spi->word = spi->word << 1 | !!(now.high & LCDSIM_SDA);
    if (frame_of(m) == FRAME_START_BYTE)
        start_byte_rise(m, time_ps, now);
    else if (++spi->bits == (has_rs_pin ? 8 : 9))
        end_byte(m, time_ps, now);
    spi->rise_ps = time_ps;
}

static void on_fall(struct module *m, int64_t time_ps)
{
    struct spi *spi = &m->spi;
    judge_interval(&m->ledger, RULE_SPI_HIGH, spi->rise_ps, time_ps, spi->what.s);
    if (frame_of(m) == FRAME_START_BYTE)
        start_byte_fall(m, time_ps);
}

static void on_deselect(struct module *m, int64_t time_ps)
{
    struct spi *spi = &m->spi;
    judge_interval(&m->ledger, RULE_SPI_CS_HOLD, spi->rise_ps, time_ps, spi->what.s);
    if (spi->has_stray_bits && judge(&m->ledger, RULE_SERIAL_FRAMING, true))
        report_with_cure(&m->ledger, RULE_SERIAL_FRAMING, time_ps,
                         "Begin each frame with the bits 1, 1, 1, 1, 1, R/W, RS, 0.",
                         "CSB rose after bits that no start byte had come before.");
    else if (judge(&m->ledger, RULE_SERIAL_FRAMING, spi->bits))
        report(&m->ledger, RULE_SERIAL_FRAMING, time_ps, "CSB rose after %u bits of a byte.",
               spi->bits);
    spi->in_frame = false;
}

static void on_data_pins(struct module *m, int64_t time_ps, unsigned changed)
{
    struct spi *spi = &m->spi;
    if (changed & LCDSIM_SDA) {
        if (spi->holding_data)
            judge_interval(&m->ledger, RULE_SPI_DATA_HOLD, spi->rise_ps, time_ps, spi->what.s);
        spi->holding_data = false;
        spi->data_ps = time_ps;
    }
    if (changed & LCDSIM_RS) {
        judge_interval(&m->ledger, RULE_SPI_ADDR_HOLD, spi->byte_ps, time_ps, spi->what.s);
        spi->byte_ps = NOT_SEEN;
        spi->addr_ps = time_ps;
    }
}

void spi_change(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct spi *spi = &m->spi;
    struct lcdsim_pins before = m->pins;
    unsigned rose = pins_low(before) & now.high;
    unsigned fell = before.high & pins_low(now);

    on_data_pins(m, time_ps, pins_moved(before, now));
    if (!spi->in_frame && (pins_low(now) & LCDSIM_CSB)) {
        spi->in_frame = true;
        spi->unproven = !(fell & LCDSIM_CSB);
        spi->bits = spi->ones = 0;
        spi->phase = SPI_SEEKING;
        spi->holding_data = spi->has_stray_bits = false;
        spi->rise_ps = NOT_SEEN;
        spi->select_ps = fell & LCDSIM_CSB ? time_ps : NOT_SEEN;
    }
    if (fell & LCDSIM_SCL) {
        if (spi->in_frame)
            on_fall(m, time_ps);
        spi->fall_ps = time_ps;
    }
    /* A design's pins may start at 0, CSB too, and go idle at its reset. That is not a frame. */
    if (spi->unproven && (now.high & LCDSIM_CSB))
        spi->in_frame = false;
    if (!spi->in_frame)
        return;
    if (rose & LCDSIM_SCL)
        on_rise(m, time_ps, now);
    unsigned lost = pins_defined(before) & ~pins_defined(now) & (LCDSIM_SCL | LCDSIM_CSB);
    if (lost && judge(&m->ledger, RULE_UNKNOWN_LEVEL, true))
        report(&m->ledger, RULE_UNKNOWN_LEVEL, time_ps,
               "%s became X or Z while the chip was selected.", lost & LCDSIM_SCL ? "SCL" : "CSB");
    if (now.high & LCDSIM_CSB)
        on_deselect(m, time_ps);
}
