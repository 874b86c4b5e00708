#include "c-model/bus/buses.h"

#include "c-model/bus/module.h"

#define I2C_PINS (LCDSIM_SCL | LCDSIM_SDA)

const struct bus_kind buses[BUS_COUNT] = {
    [BUS_PARALLEL] = {"parallel", LCDSIM_E | LCDSIM_RS | LCDSIM_DB, LCDSIM_RW | LCDSIM_DB_DRIVEN,
                      .silence = "E never made a whole pulse", parallel_change, parallel_drive},
    [BUS_SPI] = {"spi", LCDSIM_CSB | LCDSIM_RS | LCDSIM_SCL | LCDSIM_SDA, LCDSIM_RW,
                 .is_chips_own = true, .silence = "no 8 bits were clocked with CSB low",
                 spi_change},
    [BUS_I2C] = {"i2c", I2C_PINS, .is_i2c = true, .is_chips_own = true, .change = i2c_change,
                 i2c_drive},
    [BUS_PCF8574] = {"pcf8574", I2C_PINS, .is_i2c = true, .change = i2c_change, i2c_drive},
};

/* Texas Instruments PCF8574, SCPS068K, p.13; the PCF8574A has the second block. */
bool is_pcf8574_address(unsigned address)
{
    return (address & ~7U) == 0x20 || (address & ~7U) == 0x38;
}
