/* Sets of pins, and questions about their levels. */
#ifndef LCDSIM_PINS_H
#define LCDSIM_PINS_H

#include "c-model/lcdsim.h"

#define PIN_COUNT 16
#define ALL_PINS 0xFFFFU
#define DB7 0x80U
#define DB_HIGH 0xF0U
#define DB_LOW 0x0FU
#define I2C_PINS (LCDSIM_SCL | LCDSIM_SDA)

static inline unsigned pins_defined(struct lcdsim_pins pins)
{
    return ~(pins.unknown | pins.floating);
}

static inline unsigned pins_low(struct lcdsim_pins pins)
{
    return pins_defined(pins) & ~pins.high;
}

/* What an input reads: the chip's pull-ups make a floating pin 1. */
static inline unsigned pins_read(struct lcdsim_pins pins)
{
    return pins.high | pins.floating;
}

static inline unsigned pins_changed(struct lcdsim_pins a, struct lcdsim_pins b)
{
    return (a.high ^ b.high) | (a.unknown ^ b.unknown) | (a.floating ^ b.floating);
}

/* For timing X counts as 0, so that two-state and four-state simulators agree. */
static inline unsigned pins_moved(struct lcdsim_pins a, struct lcdsim_pins b)
{
    return (a.high ^ b.high) | (a.floating ^ b.floating);
}

#endif
