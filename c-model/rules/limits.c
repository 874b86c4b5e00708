#include "c-model/rules/limits.h"

#include <string.h>

enum { FIGURES = 9 };

/* clang-format off */
#define X NO_LIMIT
static const enum rule_id i2c_rules[FIGURES] = {
    RULE_I2C_CYCLE, RULE_I2C_LOW, RULE_I2C_HIGH, RULE_I2C_DATA_SETUP, RULE_I2C_DATA_HOLD,
    RULE_I2C_START_SETUP, RULE_I2C_START_HOLD, RULE_I2C_STOP_SETUP, RULE_I2C_BUS_FREE};
static const enum rule_id spi_rules[FIGURES] = {
    RULE_SPI_CYCLE, RULE_SPI_LOW, RULE_SPI_HIGH, RULE_SPI_ADDR_SETUP, RULE_SPI_ADDR_HOLD,
    RULE_SPI_DATA_SETUP, RULE_SPI_DATA_HOLD, RULE_SPI_CS_SETUP, RULE_SPI_CS_HOLD};

/* In ns at 5 V and at 3.3 V, in the order of those rules. */
static const struct {
    enum bus bus;
    const char *chip; /* NULL for an expander */
    int ns[SUPPLY_COUNT][FIGURES];
} serial_timing[] = {
    /* Sitronix ST7032, V1.4, pp.45-46. */
    {BUS_I2C, "st7032",   {{ 2500, 1300,  600,  100, 900,  600,  600,  600, 1300},
                           { 2500, 1300,  600,  180, 900,  600,  600,  600, 1300}}},
    {BUS_SPI, "st7032",   {{  100,  120,   20,   10, 150,   10,   20,   20,  200},
                           {  200,  160,   20,   10, 250,   10,   10,   20,  350}}},
    /* Sitronix ST7036, V1.1, pp.55-56. Its 300 kHz is 3333.3 ns. */
    {BUS_I2C, "st7036",   {{ 2500, 1300,  600,  700, 500,  600, 1000,  600, 1300},
                           { 3333, 2500,  600, 1800, 500,  600, 1800,  600, 1300}}},
    {BUS_SPI, "st7036",   {{  100,  120,   20,   10, 150,   10,   20,   20,  200},
                           {  200,  160,   20,   10, 250,   10,   10,   20,  350}}},
    /* I-CORE AIP31068L, 2012-03-A1, pp.7-10. */
    {BUS_I2C, "aip31068", {{ 2500, 1300,  600,  100, 900,  600,  600,  600, 1300},
                           { 2500, 1300,  600,  180, 900,  600,  600,  600, 1300}}},
    {BUS_SPI, "aip31068", {{  100,  160,   20,    X,   X,   10,   10,    X,    X},
                           {  200,  160,   20,    X,   X,   10,   10,    X,    X}}},
    /* Samsung KS0073, pp.75-76. */
    {BUS_SPI, "ks0073",   {{  500,  200,  200,    X,   X,  100,  100,   60,   20},
                           { 1000,  400,  400,    X,   X,  200,  200,   60,   20}}},
    /* Texas Instruments PCF8574, SCPS068K, p.5. */
    {BUS_PCF8574, NULL,   {{10000, 4700, 4000,  250,   X, 4700, 4000, 4000, 4700},
                           {10000, 4700, 4000,  250,   X, 4700, 4000, 4000, 4700}}},
    /* Microchip MCP23008, DS21919B, pp.25-26, at 400 kHz. */
    {BUS_MCP23008, NULL,  {{ 2500, 1300,  600,  100, 900,  600,  600,  600, 1300},
                           { 2500, 1300,  600,  100, 900,  600,  600,  600, 1300}}},
};
/* clang-format on */

static int serial_limit_ns(const struct chip *chip, enum supply supply, enum bus bus,
                           enum rule_id rule)
{
    const enum rule_id *order = bus == BUS_SPI ? spi_rules : i2c_rules;
    for (size_t i = 0; i < COUNT(serial_timing); i++) {
        const char *name = serial_timing[i].chip;
        bool fits = serial_timing[i].bus == bus && (!name || strcmp(name, chip->name) == 0);
        for (size_t figure = 0; fits && figure < FIGURES; figure++)
            if (order[figure] == rule)
                return serial_timing[i].ns[supply][figure];
    }
    return NO_LIMIT;
}

static int parallel_limit_ns(const struct bus_timing *timing, enum rule_id rule)
{
    switch (rule) {
    case RULE_E_CYCLE: return timing->cycle;
    case RULE_E_WIDTH: return timing->high;
    case RULE_E_LOW: return timing->low;
    case RULE_ADDR_SETUP: return timing->addr_setup;
    case RULE_ADDR_HOLD: return timing->addr_hold;
    case RULE_DATA_SETUP: return timing->data_setup;
    case RULE_DATA_HOLD: return timing->data_hold;
    case RULE_READ_WIDTH: return timing->read_delay;
    default: return NO_LIMIT;
    }
}

int64_t rule_limit_ps(const struct chip *chip, enum supply supply, enum bus bus, enum rule_id rule)
{
    if (rule == RULE_POWER_ON)
        return MS(chip->power_on_ms[supply]);
    bool is_own_serial = bus == BUS_SPI || bus == BUS_I2C;
    /* Sitronix ST7032, V1.4, p.29. Of the ST7036's charts only the serial one has it (V1.1, p.43).
     */
    if (rule == RULE_POWER_SETTLE)
        return chip->set == SET_ST7032 || (chip->set == SET_ST7036 && is_own_serial) ? MS(200)
                                                                                     : NO_LIMIT;
    int ns = rules[rule].group != GROUP_PARALLEL_EDGES ? serial_limit_ns(chip, supply, bus, rule)
             : is_own_serial                           ? NO_LIMIT
                             : parallel_limit_ns(chip_bus(chip, supply), rule);
    return ns == NO_LIMIT ? NO_LIMIT : NS(ns);
}
