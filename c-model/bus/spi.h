/* A chip's clocked serial bus: its edges (spi.c), and the KS0073's frames (spi_start_byte.c). */
#ifndef LCDSIM_SPI_H
#define LCDSIM_SPI_H

#include "c-model/base/text.h"

struct module;

enum spi_phase { SPI_SEEKING, SPI_HEADER, SPI_WRITING, SPI_READING };

struct spi {
    bool in_frame;     /* CSB is low */
    bool unproven;     /* it has been low from the start, and no whole byte has come */
    bool was_selected; /* a byte has come, before any gap in the recording too */
    unsigned bits;
    unsigned word; /* the bits so far, the last at the right */
    int64_t select_ps, rise_ps, fall_ps, data_ps, addr_ps;
    int64_t byte_ps; /* the last eighth rise, until RS changes */
    bool holding_data;
    struct phrase what;

    enum spi_phase phase;
    unsigned ones; /* in a row */
    bool rs, has_stray_bits;
    int64_t read_ps; /* the first fall of the byte that is being read */
    uint8_t answer;
    bool output, last_output; /* since, and before, `output_ps` */
    int64_t output_ps;
};

void spi_init(struct spi *spi);
void spi_change(struct module *m, int64_t time_ps, struct lcdsim_pins now);
struct lcdsim_drive spi_drive(const struct module *m, int64_t time_ps);

/* A whole byte has been clocked in. */
void spi_deliver(struct module *m, int64_t time_ps, bool rs, uint8_t byte);

/* SCL has risen, and `word` has the new bit; or it has fallen. */
void start_byte_rise(struct module *m, int64_t time_ps, struct lcdsim_pins now);
void start_byte_fall(struct module *m, int64_t time_ps);

#endif
