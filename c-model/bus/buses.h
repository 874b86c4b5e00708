/* The buses by which a master can reach the controller. */
#ifndef LCDSIM_BUSES_H
#define LCDSIM_BUSES_H

#include "c-model/rules/settings.h"

struct module;

struct bus_kind {
    const char *name;
    unsigned pins, optional_pins; /* of the connector */
    bool is_i2c;                  /* so its lines are open-drain */
    bool is_chips_own;            /* a serial bus of the chip's, with no parallel pins behind it */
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

bool bus_fits_chip(enum bus bus, const struct chip *chip);

/* Here and below, the settings need not name a chip. The pins that it cannot do without: */
unsigned bus_pins(const struct settings *settings);
/* A KS0073's SOD, which is DB0. */
bool bus_has_serial_output(const struct settings *settings);
enum { SERIAL_OUTPUT = 0x01 };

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

struct phrase display_addresses_text(const struct settings *settings);

/* The address that was likely meant by one that is shifted by a bit; 0 if there is none. */
unsigned unshifted_address(const struct settings *settings, unsigned address);

#endif
