/* The inside of a display, for the library's own files and the project's tools.
 *
 *   lcdsim.c -> parallel.c ------------> access.c -> controller.c
 *            -> spi.c ---------------------^ |
 *            -> i2c.c -> i2c_devices.c ----^ +-> usage.c, startup.c
 *                             +-> parallel.c (PCF8574)
 *
 * Every layer reports through judge.c. */
#ifndef LCDSIM_MODEL_H
#define LCDSIM_MODEL_H

#include "access.h"
#include "controller.h"
#include "i2c.h"
#include "parallel.h"
#include "settings.h"
#include "spi.h"
#include "startup.h"
#include "usage.h"

#define ALL_PINS 0xFFFFU

/* One controller chip. A 40x4 module has two. */
struct lcd_unit {
    struct controller controller;
    struct busy busy;
    struct port port;
    struct startup startup;
    struct usage usage;
};

struct lcdsim {
    struct settings settings;
    int64_t limit_ps[RULE_COUNT];
    struct tally tally[RULE_COUNT];
    struct lcd_unit units[2];
    struct i2c i2c;
    struct spi spi;

    struct lcdsim_pins pins;    /* as of the last timestamp that has taken effect */
    struct lcdsim_pins wires;   /* RS, R/W, E and DB at the controller, behind any backpack */
    struct lcdsim_pins pending; /* as of `now_ps` */
    int64_t now_ps;
    bool has_pending, finished, time_broken;
    unsigned e_edges[2]; /* within `now_ps` */

    int64_t transfers, judged_transfers, writes;
    int64_t characters;      /* writes to DDRAM, taken or not */
    int64_t floating_reads;  /* read pulses at whose end nothing drove DB */
    int64_t slowest_fosc_hz; /* that every blind wait so far allows; 0 if there was none */

    lcdsim_listener *listener;
    void *listener_context;
    /* Called with the listener's context once a timestamp has taken effect. */
    void (*on_settled)(void *context, int64_t time_ps);
};

/* `settings` has been through settings_complete(). NULL if memory ran out. */
struct lcdsim *model_new(const struct settings *settings);

/* The recording has a gap from here: forget the pins, and any pulse in progress. */
void model_lose_sight(struct lcdsim *lcd, int64_t time_ps);

/* What the display drives at `time_ps`, which is not before the last settled timestamp. */
struct lcdsim_drive model_drive(const struct lcdsim *lcd, int64_t time_ps);

int64_t model_count(const struct lcdsim *lcd, enum severity severity);
bool model_fails_on(const struct lcdsim *lcd, enum rule_id rule);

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

#endif
