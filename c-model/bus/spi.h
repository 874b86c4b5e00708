/* The ST7032's four-wire serial bus. */
#ifndef LCDSIM_SPI_H
#define LCDSIM_SPI_H

#include "c-model/base/text.h"

struct module;

struct spi {
    bool in_frame;     /* CSB is low */
    bool unproven;     /* it has been low from the start, and no whole byte has come */
    bool was_selected; /* a byte has come, before any gap in the recording too */
    unsigned bits;
    uint8_t byte;
    int64_t select_ps, rise_ps, fall_ps, data_ps, addr_ps;
    int64_t byte_ps; /* the last eighth rise, until RS changes */
    bool holding_data;
    struct phrase what;
};

void spi_init(struct spi *spi);
void spi_change(struct module *m, int64_t time_ps, struct lcdsim_pins now);

#endif
