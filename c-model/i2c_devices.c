/* What sits behind the I2C target: an ST7032, or a PCF8574 whose port is the parallel bus. */
#include "judge.h"
#include "model.h"

/* Sitronix ST7032, V1.4, pp.12-13: a control byte is Co RS 000000. */
static void st7032_write(struct lcdsim *lcd, int64_t time_ps, uint8_t byte)
{
    struct i2c *i2c = &lcd->i2c;
    if (i2c->expect_control) {
        if (judge(lcd, RULE_BAD_INSTRUCTION, byte & 0x3F))
            report(lcd, RULE_BAD_INSTRUCTION, time_ps,
                   "0x%02X came where a control byte (0x00, "
                   "0x40, 0x80 or 0xC0) belongs.",
                   byte);
        i2c->last_control = !(byte & 0x80);
        i2c->rs = byte & 0x40;
        i2c->expect_control = false;
        return;
    }
    access_transfer(lcd, &lcd->units[0],
                    &(struct access){time_ps, time_ps, .rs = i2c->rs, .byte = byte});
    i2c->expect_control = !i2c->last_control;
}

/* Texas Instruments PCF8574, SCPS068K, p.1: a high is only a weak source, so the LCD can pull it
 * down in a read. All eight pins change together. */
static void pcf8574_write(struct lcdsim *lcd, int64_t time_ps, uint8_t byte)
{
    const struct backpack *map = lcd->settings.backpack;
    unsigned db = ((unsigned)byte >> map->db4_bit & 0x0FU) << 4;
    bool reading = byte & map->rw;
    struct lcdsim_pins wires = {
        .high = (byte & map->rs ? LCDSIM_RS : 0) | (reading ? LCDSIM_RW : db) |
                (byte & map->e ? LCDSIM_E : 0),
        .floating = DB_LOW | (reading ? db : 0),
    };
    lcd->i2c.port = byte;
    parallel_change(lcd, time_ps, wires);
}

void i2c_device_init(struct lcdsim *lcd)
{
    lcd->i2c.address =
        lcd->settings.bus == BUS_I2C ? ST7032_I2C_ADDRESS : lcd->settings.i2c_address;
    if (lcd->settings.bus != BUS_PCF8574)
        return;
    lcd->settings.shared_db = false; /* DB is inside the module, and no recording shows it */
    pcf8574_write(lcd, 0, 0xFF);
}

bool i2c_device_addressed(struct lcdsim *lcd, int64_t time_ps, unsigned address, bool read)
{
    struct i2c *i2c = &lcd->i2c;
    if (i2c->address ? address != i2c->address : !is_pcf8574_address(address))
        return false;
    i2c->expect_control = true;
    if (lcd->settings.bus == BUS_PCF8574 || !judge(lcd, RULE_SERIAL_READ, read))
        return true;
    report(lcd, RULE_SERIAL_READ, time_ps,
           "Address 0x%02X was sent with the read bit, which the "
           "chip does not acknowledge.",
           address);
    return false;
}

void i2c_device_write(struct lcdsim *lcd, int64_t time_ps, uint8_t byte)
{
    lcd->i2c.address = lcd->i2c.target;
    if (lcd->settings.bus == BUS_PCF8574)
        pcf8574_write(lcd, time_ps, byte);
    else
        st7032_write(lcd, time_ps, byte);
}

uint8_t i2c_device_read(const struct lcdsim *lcd, int64_t time_ps)
{
    struct lcdsim_drive drive = parallel_drive(lcd, time_ps);
    unsigned pulled_low =
        (drive.enabled & ~drive.high & DB_HIGH) >> 4 << lcd->settings.backpack->db4_bit;
    return lcd->i2c.port & (uint8_t)~pulled_low;
}

bool i2c_backlight_on(const struct lcdsim *lcd)
{
    const struct backpack *map = lcd->settings.backpack;
    return !map || !(lcd->i2c.port & map->backlight) == map->backlight_on_when_low;
}
