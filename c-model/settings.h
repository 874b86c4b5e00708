/* What a user chooses about a display. The library, the command and the HDL share one table. */
#ifndef LCDSIM_SETTINGS_H
#define LCDSIM_SETTINGS_H

#include "chips.h"
#include "glass.h"
#include "units.h"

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

struct setting {
    const char *name;
    const char *value; /* its placeholder in help; NULL for a switch */
    const char *help;  /* NULL: not an option of the command */
    bool (*apply)(struct settings *settings, const char *value, char *error);
};

enum { SETTING_COUNT = 15 };
extern const struct setting setting_table[SETTING_COUNT];
extern const char *const supply_names[SUPPLY_COUNT];
extern const char *const bus_names[4];

struct settings settings_default(void);

/* Applies "name=value name=value ...". */
bool settings_parse(struct settings *settings, const char *list, char *error);

/* Fills in defaults that depend on other settings, and rejects those that do not go together. */
bool settings_complete(struct settings *settings, char *error);

bool is_pcf8574_address(unsigned address);

#endif
