/* Samsung KS0073, pp.50-52, 75-76: a start byte 11111 R/W RS 0, and then any number of bytes,
 * lowest bit first. One that is written comes as D0-D3 0000 D4-D7 0000; one that is read, unpadded.
 */
#include "c-model/bus/module.h"

#define LONGEST_PERIOD_PS US(20)
enum { SYNC_ONES = 5, HEADER_BITS = 8, WRITTEN_BITS = 16, PADDING = 0x0F0F };

static void lose_frame(struct module *m, int64_t time_ps, const char *what, const char *cure)
{
    judge(&m->ledger, RULE_SERIAL_FRAMING, true);
    report_with_cure(&m->ledger, RULE_SERIAL_FRAMING, time_ps, cure, "%s", what);
}

static uint8_t reversed(unsigned byte)
{
    unsigned result = 0;
    for (int i = 0; i < 8; i++)
        result = result << 1 | (byte >> i & 1);
    return (uint8_t)result;
}

static void end_header(struct module *m, int64_t time_ps)
{
    struct spi *spi = &m->spi;
    bool read = spi->word & 0x04;
    spi->rs = spi->word & 0x02;
    spi->phase = read ? SPI_READING : SPI_WRITING;
    spi->unproven = false;
    announce(&m->ledger,
             (struct lcdsim_event){LCDSIM_SERIAL_BYTE, time_ps,
                                   phrase("start %s RS=%d", read ? "read" : "write", spi->rs).s,
                                   .byte = (uint8_t)spi->word});
    if (spi->word & 1)
        lose_frame(m, time_ps, "The start byte ended in a 1.", "Send 11111, R/W, RS, and a 0.");
}

static void end_write(struct module *m, int64_t time_ps)
{
    const struct spi *spi = &m->spi;
    if (spi->word & PADDING)
        lose_frame(m, time_ps, "A byte had a 1 where a nibble's four 0s belong, and is lost.",
                   "Send D0 D1 D2 D3 0000, and then D4 D5 D6 D7 0000.");
    else
        spi_deliver(m, time_ps, spi->rs,
                    reversed((spi->word >> 8 & 0xF0) | (spi->word >> 4 & 0x0F)));
}

/* BF is the last bit out. */
static void end_read(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct spi *spi = &m->spi;
    struct lcd_unit *unit = &m->ports[0].unit;
    if (!spi->rs && m->ledger.settings.shared_db && (pins_defined(now) & SERIAL_OUTPUT))
        access_recorded_flag(&m->ledger, unit, spi->fall_ps, now.high & SERIAL_OUTPUT);
    if (!spi->rs)
        access_polled(&m->ledger, unit, spi->read_ps, spi->fall_ps);
    access_transfer(
        &m->ledger, unit,
        &(struct access){spi->read_ps, time_ps, .rs = spi->rs, .read = true, .byte = spi->answer});
}

/* The limit is not held against a pause between two groups of eight clocks. */
static void judge_longest_period(struct module *m, int64_t time_ps)
{
    int64_t period_ps = time_ps - m->spi.rise_ps;
    if (period_ps - m->ledger.settings.doubt_ps > LONGEST_PERIOD_PS)
        report_with_cure(
            &m->ledger, RULE_SPI_CYCLE, time_ps, "Clock each eight bits at 50 kHz or more.",
            "SCL's period was %s, in %s; the %s allows %s.", time_text(period_ps).s, m->spi.what.s,
            m->ledger.settings.chip->name, time_text(LONGEST_PERIOD_PS).s);
}

void start_byte_rise(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct spi *spi = &m->spi;
    if (spi->bits % 8)
        judge_longest_period(m, time_ps);
    spi->bits++;
    /* R/W and RS may be two more 1s, and do not begin a new start byte. */
    spi->ones = (spi->word & 1) && spi->phase != SPI_HEADER ? spi->ones + 1 : 0;
    if (spi->ones == SYNC_ONES) {
        if (spi->bits > SYNC_ONES && spi->phase != SPI_SEEKING)
            lose_frame(m, time_ps, "A start byte came in the middle of a byte, which is lost.",
                       "Send D0 D1 D2 D3 0000, and then D4 D5 D6 D7 0000.");
        spi->phase = SPI_HEADER;
        spi->bits = SYNC_ONES;
        spi->has_stray_bits = false;
    } else if (spi->phase == SPI_SEEKING) {
        spi->bits = spi->ones;
        spi->has_stray_bits |= !spi->ones;
    } else if (spi->bits == (spi->phase == SPI_WRITING ? WRITTEN_BITS : HEADER_BITS)) {
        spi->bits = 0;
        if (spi->phase == SPI_HEADER)
            end_header(m, time_ps);
        else if (spi->phase == SPI_WRITING)
            end_write(m, time_ps);
        else
            end_read(m, time_ps, now);
    }
}

void start_byte_fall(struct module *m, int64_t time_ps)
{
    static const int output_delay_ns[SUPPLY_COUNT] = {160, 360};
    struct spi *spi = &m->spi;
    const struct lcd_unit *unit = &m->ports[0].unit;
    /* On this chip, CS's setup runs to SCL's first fall. */
    judge_interval(&m->ledger, RULE_SPI_CS_SETUP, spi->select_ps, time_ps, "a start byte");
    spi->select_ps = NOT_SEEN;
    if (spi->phase != SPI_READING)
        return;
    int64_t unused_ps = 0;
    uint8_t byte =
        spi->rs ? unit->controller.data : access_status(&m->ledger, unit, time_ps, &unused_ps);
    spi->read_ps = spi->bits ? spi->read_ps : time_ps;
    spi->last_output = spi->output;
    spi->output = byte >> spi->bits & 1;
    spi->answer = (uint8_t)(spi->answer >> 1 | spi->output << 7);
    spi->output_ps = time_ps + NS(output_delay_ns[m->ledger.settings.supply]);
}

struct lcdsim_drive spi_drive(const struct module *m, int64_t time_ps)
{
    const struct spi *spi = &m->spi;
    if (!spi->in_frame || spi->phase != SPI_READING)
        return (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
    if (time_ps < spi->output_ps)
        return (struct lcdsim_drive){SERIAL_OUTPUT, spi->last_output, spi->output_ps};
    return (struct lcdsim_drive){SERIAL_OUTPUT, spi->output, LCDSIM_NEVER};
}
