#include "c-model/bus/buses.h"

#include "c-model/bus/module.h"

const struct bus_kind buses[BUS_COUNT] = {
    [BUS_PARALLEL] = {"parallel", LCDSIM_E | LCDSIM_RS | LCDSIM_DB, LCDSIM_RW | LCDSIM_DB_DRIVEN,
                      .silence = "E never made a whole pulse", parallel_change, parallel_drive},
    [BUS_SPI] = {"spi", LCDSIM_CSB | LCDSIM_RS | LCDSIM_SCL | LCDSIM_SDA, LCDSIM_RW,
                 .is_chips_own = true, .silence = "no 8 bits were clocked with CSB low", spi_change,
                 spi_drive},
    [BUS_I2C] = {"i2c", I2C_PINS, .is_i2c = true, .is_chips_own = true,
                 .device = "a controller with I2C of its own", .change = i2c_change, i2c_drive},
    /* Spikes: Texas Instruments PCF8574, SCPS068K, p.5; Microchip MCP23008, DS21919B, p.26. */
    [BUS_PCF8574] = {"pcf8574", I2C_PINS, .is_i2c = true, .device = "a PCF8574",
                     .backpack = "ywrobot", .spike_ns = 70, .change = i2c_change, i2c_drive},
    [BUS_MCP23008] = {"mcp23008", I2C_PINS, .is_i2c = true, .device = "an MCP23008",
                      .backpack = "adafruit", .spike_ns = 50, .change = i2c_change, i2c_drive},
};

static const struct chip *own_chip(const struct settings *settings)
{
    return settings->chip ? settings->chip : chip_named("st7032");
}

bool bus_fits_chip(enum bus bus, const struct chip *chip)
{
    return bus == BUS_SPI   ? chip->frame != FRAME_NONE
           : bus == BUS_I2C ? chip->first_i2c_address != 0
                            : !chip->lacks_parallel;
}

unsigned bus_pins(const struct settings *settings)
{
    bool has_rs_in_frame = settings->bus == BUS_SPI && own_chip(settings)->frame != FRAME_RS_PIN;
    return buses[settings->bus].pins & ~(has_rs_in_frame ? LCDSIM_RS : 0);
}

bool bus_has_serial_output(const struct settings *settings)
{
    return settings->bus == BUS_SPI && own_chip(settings)->frame == FRAME_START_BYTE;
}

struct phrase display_addresses_text(const struct settings *settings)
{
    const struct chip *chip = own_chip(settings);
    if (settings->bus == BUS_I2C)
        return phrase("0x%02X-0x%02X", chip->first_i2c_address, chip->last_i2c_address);
    return phrase("0x20-0x27%s", settings->bus == BUS_PCF8574 ? " or 0x38-0x3F" : "");
}

/* Texas Instruments PCF8574, SCPS068K, p.13; the PCF8574A has the second block. */
bool is_pcf8574_address(unsigned address)
{
    return (address & ~7U) == 0x20 || (address & ~7U) == 0x38;
}

bool is_display_address(const struct settings *settings, unsigned address)
{
    if (settings->bus == BUS_I2C)
        return address >= own_chip(settings)->first_i2c_address &&
               address <= own_chip(settings)->last_i2c_address;
    /* Microchip MCP23008, DS21919B, p.6. */
    return settings->bus == BUS_MCP23008 ? (address & ~7U) == 0x20 : is_pcf8574_address(address);
}

unsigned unshifted_address(const struct settings *settings, unsigned address)
{
    if (is_display_address(settings, address))
        return 0;
    if (address % 2 == 0 && is_display_address(settings, address >> 1))
        return address >> 1;
    /* Sent unshifted, an odd address is a read, so either may have been meant. */
    for (unsigned meant = 2 * address + 1; meant >= 2 * address && address; meant--)
        if (is_display_address(settings, meant))
            return meant;
    return 0;
}
