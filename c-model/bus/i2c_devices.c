/* What sits behind the I2C target: an ST7032, or a PCF8574 whose port is the parallel bus. */
#include "c-model/bus/buses.h"
#include "c-model/bus/module.h"

static void st7032_write(struct module *m, int64_t time_ps, uint8_t byte)
{
    struct i2c *i2c = &m->i2c;
    if (i2c->expect_control) {
        if (judge(&m->ledger, RULE_BAD_INSTRUCTION, byte & CONTROL_ZEROS))
            report(&m->ledger, RULE_BAD_INSTRUCTION, time_ps,
                   "0x%02X came where a control byte (0x00, "
                   "0x40, 0x80 or 0xC0) belongs.",
                   byte);
        i2c->last_control = !(byte & CONTROL_CO);
        i2c->rs = byte & CONTROL_RS;
        i2c->expect_control = false;
        return;
    }
    access_transfer(&m->ledger, &m->ports[0].unit,
                    &(struct access){time_ps, time_ps, .rs = i2c->rs, .byte = byte});
    i2c->expect_control = !i2c->last_control;
}

/* Texas Instruments PCF8574, SCPS068K, p.1: a high is only a weak source, so the LCD can pull it
 * down in a read. All eight pins change together. */
static void pcf8574_write(struct module *m, int64_t time_ps, uint8_t byte)
{
    const struct backpack *map = m->ledger.settings.backpack;
    unsigned db = ((unsigned)byte >> map->db4_bit & DB_LOW) << 4;
    bool reading = byte & map->rw;
    struct lcdsim_pins wires = {
        .high = (byte & map->rs ? LCDSIM_RS : 0) | (reading ? LCDSIM_RW : db) |
                (byte & map->e ? LCDSIM_E : 0),
        .floating = DB_LOW | (reading ? db : 0),
    };
    m->i2c.port = byte;
    parallel_change(m, time_ps, wires);
}

void i2c_device_init(struct module *m)
{
    m->i2c.address =
        m->ledger.settings.bus == BUS_I2C ? ST7032_I2C_ADDRESS : m->ledger.settings.i2c_address;
    if (m->ledger.settings.bus != BUS_PCF8574)
        return;
    m->ledger.settings.shared_db = false; /* DB is inside the module, and no recording shows it */
    pcf8574_write(m, 0, 0xFF);
}

bool i2c_device_addressed(struct module *m, int64_t time_ps, unsigned address, bool read)
{
    struct i2c *i2c = &m->i2c;
    if (i2c->address ? address != i2c->address : !is_pcf8574_address(address))
        return false;
    i2c->expect_control = true;
    if (m->ledger.settings.bus == BUS_PCF8574 || !judge(&m->ledger, RULE_SERIAL_READ, read))
        return true;
    report(&m->ledger, RULE_SERIAL_READ, time_ps,
           "Address 0x%02X was sent with the read bit, which the "
           "chip does not acknowledge.",
           address);
    return false;
}

void i2c_device_write(struct module *m, int64_t time_ps, uint8_t byte)
{
    m->i2c.address = m->i2c.target;
    if (m->ledger.settings.bus == BUS_PCF8574)
        pcf8574_write(m, time_ps, byte);
    else
        st7032_write(m, time_ps, byte);
}

uint8_t i2c_device_read(const struct module *m, int64_t time_ps)
{
    struct lcdsim_drive drive = parallel_drive(m, time_ps);
    unsigned pulled_low =
        (drive.enabled & ~drive.high & DB_HIGH) >> 4 << m->ledger.settings.backpack->db4_bit;
    return m->i2c.port & (uint8_t)~pulled_low;
}

bool i2c_backlight_on(const struct module *m)
{
    const struct backpack *map = m->ledger.settings.backpack;
    return !map || !(m->i2c.port & map->backlight) == map->backlight_on_when_low;
}
