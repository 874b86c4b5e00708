/* What a user chooses about a display. library/setup.h reads it from text. */
#ifndef LCDSIM_SETTINGS_H
#define LCDSIM_SETTINGS_H

#include "c-model/base/units.h"
#include "c-model/chip/chips.h"
#include "c-model/chip/glass.h"
#include "c-model/rules/rules.h"

/* Each has a row in bus/buses.c. */
enum bus { BUS_PARALLEL, BUS_SPI, BUS_I2C, BUS_PCF8574, BUS_COUNT };

enum start { START_RESET, START_4BIT, START_8BIT };

/* Port bits of a PCF8574 backpack. */
struct backpack {
    const char *name;
    uint8_t rs, rw, e, backlight;
    unsigned db4_bit;
    bool backlight_on_when_low;
};

struct settings {
    const struct chip *chip;
    const struct glass *glass;
    const struct backpack *backpack;
    enum supply supply;
    enum bus bus;
    enum rom rom;
    enum start start;
    int64_t fosc_hz; /* 0: nominal */
    int64_t powered_for_ps;
    int64_t doubt_ps;             /* one sample of a sampled capture */
    int64_t limit_ps[RULE_COUNT]; /* NO_LIMIT: the chip's own */
    bool waived[RULE_COUNT];
    bool strict;
    bool expects_text;    /* the whole life of a design is seen, so it should write some */
    bool shared_db;       /* DB is the resolved bus, with the chip's answers on it */
    unsigned i2c_address; /* 0: the first that fits */
};

#endif
