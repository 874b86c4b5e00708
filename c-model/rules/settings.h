/* What a user chooses about a display. library/setup.h reads it from text. */
#ifndef LCDSIM_SETTINGS_H
#define LCDSIM_SETTINGS_H

#include "c-model/base/units.h"
#include "c-model/chip/chips.h"
#include "c-model/chip/glass.h"
#include "c-model/rules/rules.h"

/* Each has a row in bus/buses.c. */
enum bus { BUS_PARALLEL, BUS_SPI, BUS_I2C, BUS_PCF8574, BUS_MCP23008, BUS_COUNT };

enum start { START_RESET, START_4BIT, START_8BIT };

/* A backpack's pin map, as masks of its expander's port; 0 for a pin that is not connected. */
struct backpack {
    const char *name; /* NULL for a user's own */
    unsigned rs, rw, e;
    unsigned db[4]; /* DB4 first */
    unsigned backlight;
    bool backlight_on_when_low;
};

struct settings {
    const struct chip *chip;
    const struct glass *glass;
    struct backpack backpack; /* all 0 on a bus with none */
    enum supply supply;
    enum bus bus;
    enum rom rom;
    enum start start;
    int64_t fosc_hz;       /* 0: nominal */
    int64_t blind_fosc_hz; /* if not 0, `exec-time` judges a wait with no polling at this one */
    int64_t powered_for_ps;
    int64_t doubt_ps;             /* one sample of a sampled capture */
    int64_t limit_ps[RULE_COUNT]; /* NO_LIMIT: the chip's own */
    bool waived[RULE_COUNT];
    bool strict;
    bool expects_text;    /* the whole life of a design is seen, so it should write some */
    bool shared_db;       /* DB is the resolved bus, with the chip's answers on it */
    bool is_capture;      /* of a real board, so SDA shows the real acknowledges */
    unsigned i2c_address; /* 0: the first that fits */
};

#endif
