/* The buses by which a master can reach the controller. */
#ifndef LCDSIM_BUSES_H
#define LCDSIM_BUSES_H

#include "c-model/rules/settings.h"

struct module;

struct bus_kind {
    const char *name;
    unsigned pins, optional_pins; /* of the connector */
    bool is_i2c;                  /* so its lines are open-drain */
    bool is_chips_own;            /* a serial bus of the ST7032, with no parallel pins behind it */
    const char *silence;          /* why nothing was transferred; NULL on I2C, where it depends */

    /* The pins go from `m->pins` to `now`. */
    void (*change)(struct module *m, int64_t time_ps, struct lcdsim_pins now);
    /* What the display drives. NULL if it never does. */
    struct lcdsim_drive (*drive)(const struct module *m, int64_t time_ps);
};

extern const struct bus_kind buses[BUS_COUNT];

/* Sitronix ST7032, V1.4, pp.12-13: an I2C control byte is Co RS 000000. */
enum { CONTROL_CO = 0x80, CONTROL_RS = 0x40, CONTROL_ZEROS = 0x3F };

bool is_pcf8574_address(unsigned address);

#endif
