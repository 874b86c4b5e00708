/* What sits behind the I2C target: a controller that takes control bytes, or an expander whose port
 * is the parallel bus. */
#include "c-model/bus/backpacks.h"
#include "c-model/bus/module.h"

#include <string.h>

static void controller_write(struct module *m, int64_t time_ps, uint8_t byte)
{
    struct i2c *i2c = &m->i2c;
    struct lcd_unit *unit = &m->ports[0].unit;
    if (i2c->expect_control || i2c->is_first_byte) {
        if (judge(&m->ledger, RULE_BAD_INSTRUCTION, byte & CONTROL_ZEROS))
            report(&m->ledger, RULE_BAD_INSTRUCTION, time_ps,
                   "0x%02X came where a control byte (0x00, 0x40, 0x80 or 0xC0) belongs.", byte);
        i2c->last_control = !(byte & CONTROL_CO);
        i2c->rs = byte & CONTROL_RS;
        i2c->expect_control = false;
        return;
    }
    struct access access = {time_ps, time_ps, .rs = i2c->rs, .byte = byte};
    miswiring_log(unit, &access);
    access_transfer(&m->ledger, unit, &access);
    i2c->expect_control = !i2c->last_control;
}

static unsigned lcd_pins_of(const struct backpack *map, unsigned port)
{
    return (port & map->rs ? LCDSIM_RS : 0) | (port & map->rw ? LCDSIM_RW : 0) |
           (port & map->e ? LCDSIM_E : 0) | backpack_db(map, port);
}

/* All eight pins change together. A weak 1 gives way to the display in a read. */
static void set_port(struct module *m, int64_t time_ps, unsigned high, unsigned weak, unsigned open)
{
    const struct backpack *map = &m->ledger.settings.backpack;
    unsigned floating =
        DB_LOW | lcd_pins_of(map, open) | (high & map->rw ? backpack_db(map, weak) : 0);
    m->i2c.port = (uint8_t)high;
    parallel_change(m, time_ps,
                    (struct lcdsim_pins){lcd_pins_of(map, high) & ~floating, 0, floating});
}

/* Microchip MCP23008, DS21919B, pp.4, 7-15. */
enum { IOCON_SEQOP = 0x20, IOCON_BITS = 0x3E };

static void mcp23008_drive(struct module *m, int64_t time_ps)
{
    const uint8_t *r = m->i2c.registers;
    unsigned inputs = r[MCP23008_IODIR];
    unsigned pulled_up = inputs & r[MCP23008_GPPU];
    set_port(m, time_ps, (r[MCP23008_OLAT] & ~inputs) | pulled_up, pulled_up, inputs & ~pulled_up);
}

static void mcp23008_step(struct i2c *i2c)
{
    if (!(i2c->registers[MCP23008_IOCON] & IOCON_SEQOP) && i2c->pointer < MCP23008_REGISTERS)
        i2c->pointer = (i2c->pointer + 1) % MCP23008_REGISTERS;
}

static void mcp23008_write(struct module *m, int64_t time_ps, uint8_t byte)
{
    struct i2c *i2c = &m->i2c;
    if (i2c->is_first_byte) {
        i2c->pointer = byte;
        if (judge(&m->ledger, RULE_BAD_INSTRUCTION, byte >= MCP23008_REGISTERS))
            report(&m->ledger, RULE_BAD_INSTRUCTION, time_ps,
                   "0x%02X came where the number of a register, 0x00 to 0x0A, belongs.", byte);
        return;
    }
    unsigned target = i2c->pointer == MCP23008_GPIO ? MCP23008_OLAT : i2c->pointer;
    mcp23008_step(i2c);
    if (target < MCP23008_REGISTERS && target != MCP23008_INTF && target != MCP23008_INTCAP)
        i2c->registers[target] = target == MCP23008_IOCON ? byte & IOCON_BITS : byte;
    mcp23008_drive(m, time_ps);
}

void i2c_device_init(struct module *m)
{
    const struct settings *s = &m->ledger.settings;
    struct i2c *i2c = &m->i2c;
    i2c->address = s->bus == BUS_I2C && s->chip->first_i2c_address == s->chip->last_i2c_address
                       ? s->chip->first_i2c_address
                       : s->i2c_address;
    i2c->log.count = i2c->pointer = 0;
    memset(i2c->registers, 0, sizeof i2c->registers);
    i2c->registers[MCP23008_IODIR] = s->start == START_RESET ? UINT8_MAX : 0;
    if (s->bus == BUS_MCP23008)
        mcp23008_drive(m, 0);
    if (s->bus == BUS_PCF8574) /* Texas Instruments PCF8574, SCPS068K, p.1 */
        set_port(m, 0, UINT8_MAX, UINT8_MAX, 0);
}

void i2c_device_write(struct module *m, int64_t time_ps, uint8_t byte)
{
    if (!i2c_log_add(&m->i2c.log, time_ps, byte, m->i2c.is_first_byte))
        module_judge_wiring(m, &m->ports[0], true);
    if (m->ledger.settings.bus == BUS_PCF8574)
        set_port(m, time_ps, byte, byte, 0);
    else if (m->ledger.settings.bus == BUS_MCP23008)
        mcp23008_write(m, time_ps, byte);
    else
        controller_write(m, time_ps, byte);
    m->i2c.is_first_byte = false;
    m->i2c.was_lit |= m->ledger.totals.writes && i2c_backlight_on(m);
}

/* The port's pins that can read as 1. An open input does, by the display's pull-ups. */
static unsigned released_pins(const struct module *m)
{
    bool has_inputs = m->ledger.settings.bus == BUS_MCP23008;
    return m->i2c.port | (has_inputs ? m->i2c.registers[MCP23008_IODIR] : 0U);
}

static unsigned inverted_pins(const struct i2c *i2c)
{
    return i2c->registers[MCP23008_IPOL] & i2c->registers[MCP23008_IODIR];
}

uint8_t i2c_device_read(struct module *m, int64_t time_ps)
{
    struct i2c *i2c = &m->i2c;
    unsigned source = m->ledger.settings.bus == BUS_MCP23008 ? i2c->pointer : MCP23008_GPIO;
    mcp23008_step(i2c);
    if (source != MCP23008_GPIO)
        return source < MCP23008_REGISTERS ? i2c->registers[source] : 0;
    struct lcdsim_drive drive = parallel_drive(m, time_ps);
    unsigned pulled_low = backpack_port(&m->ledger.settings.backpack, drive.enabled & ~drive.high);
    m->ports[0].sampled_ps = time_ps;
    return (uint8_t)((released_pins(m) & ~pulled_low) ^ inverted_pins(i2c));
}

void i2c_device_was_read(struct module *m, int64_t time_ps, uint8_t byte)
{
    const struct backpack *map = &m->ledger.settings.backpack;
    struct port *p = &m->ports[0];
    unsigned port = byte ^ inverted_pins(&m->i2c);
    bool is_real = m->i2c.answered[m->i2c.target] && !(port & ~released_pins(m));
    if (!is_real || p->sampled_ps != time_ps || p->e != E_HIGH || p->untimed ||
        !(m->wires.high & LCDSIM_RW))
        return;
    struct access pulse = {p->rise_ps, time_ps, .rs = m->wires.high & LCDSIM_RS, .read = true,
                           .byte = (uint8_t)backpack_db(map, port)};
    nibbles_compare(m, p, &pulse, m->wires.floating & DB_HIGH);
}

bool i2c_backlight_on(const struct module *m)
{
    const struct backpack *map = &m->ledger.settings.backpack;
    return !map->backlight || !(m->i2c.port & map->backlight) == map->backlight_on_when_low;
}
