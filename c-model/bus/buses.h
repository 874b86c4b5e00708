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
    const char *device;           /* on I2C, what answers, with its article */
    const char *backpack;         /* the usual pin map, if that is a port expander */
    int spike_ns;                 /* the longest pulse that it ignores */
    const char *silence;          /* why nothing was transferred; NULL on I2C, where it depends */

    /* The pins go from `m->pins` to `now`. */
    void (*change)(struct module *m, int64_t time_ps, struct lcdsim_pins now);
    /* What the display drives. NULL if it never does. */
    struct lcdsim_drive (*drive)(const struct module *m, int64_t time_ps);
};

extern const struct bus_kind buses[BUS_COUNT];

/* Sitronix ST7032, V1.4, pp.12-13: an I2C control byte is Co RS 000000. */
enum { CONTROL_CO = 0x80, CONTROL_RS = 0x40, CONTROL_ZEROS = 0x3F };

/* Microchip MCP23008, DS21919B, p.7. */
enum {
    MCP23008_IODIR,
    MCP23008_IPOL,
    MCP23008_IOCON = 5,
    MCP23008_GPPU,
    MCP23008_INTF,
    MCP23008_INTCAP,
    MCP23008_GPIO,
    MCP23008_OLAT,
    MCP23008_REGISTERS
};

enum { I2C_ADDRESS_COUNT = 128 };

bool is_pcf8574_address(unsigned address);

/* Whether a display on this I2C bus can have the address. */
bool is_display_address(const struct settings *settings, unsigned address);

/* The address that was likely meant by one that is shifted by a bit; 0 if there is none. */
unsigned unshifted_address(const struct settings *settings, unsigned address);

#endif
