/* Sitronix ST7032, V1.4, pp.10-13, 46. */
#include "c-model/bus/i2c.h"

#include "c-model/bus/module.h"

void i2c_init(struct i2c *i2c)
{
    i2c->state = I2C_IDLE;
    i2c->bits = 0;
    i2c->start_ps = i2c->stop_ps = i2c->rise_ps = i2c->fall_ps = i2c->data_ps = NOT_SEEN;
    i2c->pulling = i2c->was_pulling = false;
    i2c->filter.raw = i2c->filter.passed = (struct lcdsim_pins){.unknown = I2C_PINS};
    i2c->filter.since_ps[0] = i2c->filter.since_ps[1] = LCDSIM_NEVER;
}

struct lcdsim_drive i2c_drive(const struct module *m, int64_t time_ps)
{
    const struct i2c *i2c = &m->i2c;
    bool before = time_ps < i2c->pull_ps;
    int64_t fall_ps = i2c->filter.since_ps[0]; /* perhaps, and still in the filter */
    int64_t until_ps = before                    ? i2c->pull_ps
                       : fall_ps == LCDSIM_NEVER ? LCDSIM_NEVER
                                                 : fall_ps + I2C_OUTPUT_DELAY_PS;
    return (struct lcdsim_drive){(before ? i2c->was_pulling : i2c->pulling) ? LCDSIM_SDA : 0, 0,
                                 until_ps};
}

static void pull_sda(struct i2c *i2c, int64_t time_ps, bool low)
{
    if (low == i2c->pulling)
        return;
    i2c->was_pulling = i2c->pulling;
    i2c->pulling = low;
    i2c->pull_ps = time_ps + I2C_OUTPUT_DELAY_PS;
}

static bool is_ours(const struct i2c *i2c)
{
    return i2c->state == I2C_WRITING || i2c->state == I2C_READING;
}

static void interval(struct module *m, enum rule_id rule, int64_t from_ps, int64_t to_ps)
{
    struct i2c *i2c = &m->i2c;
    bool is_acknowledging_address = i2c->state == I2C_ADDRESS && i2c->pulling;
    if (is_ours(i2c) || is_acknowledging_address)
        judge_interval(&m->ledger, rule, from_ps, to_ps, "a transfer to the display");
    else if (i2c->state == I2C_ADDRESS && i2c->held_count < COUNT(i2c->held))
        i2c->held[i2c->held_count++] = (struct i2c_interval){rule, from_ps, to_ps};
}

static void announce_byte(struct module *m, int64_t time_ps, const char *text, uint8_t byte)
{
    announce(&m->ledger, (struct lcdsim_event){LCDSIM_SERIAL_BYTE, time_ps, text, .byte = byte});
}

/* The SCL rise that leads up to a START or STOP has been counted as a bit. */
static void end_transfer(struct module *m, int64_t time_ps, const char *condition)
{
    struct i2c *i2c = &m->i2c;
    if (i2c->state == I2C_WRITING && judge(&m->ledger, RULE_SERIAL_FRAMING, i2c->bits > 1))
        report(&m->ledger, RULE_SERIAL_FRAMING, time_ps, "%s came after %u bits of a byte%s.",
               condition, i2c->bits - 1, i2c->bits == 9 ? ", with no ninth clock" : "");
    pull_sda(i2c, time_ps, false);
}

static void on_start(struct module *m, int64_t time_ps)
{
    struct i2c *i2c = &m->i2c;
    bool repeated = i2c->state != I2C_IDLE;
    end_transfer(m, time_ps, "START");
    i2c->state = I2C_ADDRESS;
    i2c->bits = i2c->held_count = i2c->all.clocks = 0;
    if (repeated)
        interval(m, RULE_I2C_START_SETUP, i2c->rise_ps, time_ps);
    else
        interval(m, RULE_I2C_BUS_FREE, i2c->stop_ps, time_ps);
    i2c->start_ps = time_ps;
    i2c->rise_ps = NOT_SEEN;
}

static void on_stop(struct module *m, int64_t time_ps)
{
    struct i2c *i2c = &m->i2c;
    interval(m, RULE_I2C_STOP_SETUP, i2c->rise_ps, time_ps);
    end_transfer(m, time_ps, "STOP");
    i2c->stop_ps = i2c->state == I2C_IDLE ? i2c->stop_ps : time_ps;
    i2c->state = I2C_IDLE;
    i2c->bits = 0;
}

/* After the eighth bit of the address byte, in time to acknowledge it. */
static void on_address(struct module *m, int64_t time_ps)
{
    struct i2c *i2c = &m->i2c;
    bool read = i2c->byte & 1;
    i2c->target = i2c->byte >> 1;
    i2c->seen[i2c->target] = true;
    announce_byte(m, time_ps, phrase("address 0x%02X %s", i2c->target, read ? "read" : "write").s,
                  i2c->byte);
    if (!i2c_is_addressed(m, time_ps, read))
        return;
    for (unsigned i = 0; i < i2c->held_count; i++)
        judge_interval(&m->ledger, i2c->held[i].rule, i2c->held[i].from_ps, i2c->held[i].to_ps,
                       "the address byte");
    pull_sda(i2c, time_ps, true);
}

/* Once the ninth clock has fallen: until then, its rise might have led up to a STOP. The byte takes
 * effect at that rise; on an MCP23008, at the fall before it (Microchip DS21919B, pp.28-29). */
static void end_byte(struct module *m)
{
    struct i2c *i2c = &m->i2c;
    int64_t time_ps = i2c->rise_ps;
    if (i2c->state == I2C_ADDRESS) {
        i2c->state = i2c_after_address(m, i2c->pulling, i2c->byte & 1);
    } else if (i2c->state == I2C_READING) {
        announce_byte(m, time_ps, phrase("%02X read", i2c->answer).s, i2c->answer);
        if (m->ledger.settings.shared_db)
            i2c_device_was_read(m, i2c->answer_ps, i2c->byte);
        i2c->state = i2c->acknowledged ? I2C_READING : I2C_NOT_OURS;
    } else if (i2c_is_heard(m, time_ps)) {
        announce_byte(m, time_ps, phrase("%02X", i2c->byte).s, i2c->byte);
        i2c_device_write(m, m->ledger.settings.bus == BUS_MCP23008 ? i2c->fall_ps : time_ps,
                         i2c->byte);
    }
    i2c->bits = 0;
    if (i2c->state == I2C_READING) {
        i2c->answer = i2c_device_read(m, time_ps);
        i2c->answer_ps = time_ps;
    }
}

static void overhear(struct i2c_traffic *all, int64_t time_ps, bool sda)
{
    all->levels = all->levels << 1 | sda;
    if (++all->clocks % 9 == 8)
        i2c_log_add(&all->log, time_ps, (uint8_t)all->levels, all->clocks == 8);
}

static void on_rise(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct i2c *i2c = &m->i2c;
    bool sda = pins_read(now) & LCDSIM_SDA;
    bool masters_bit = (i2c->bits == 8) == (i2c->state == I2C_READING);
    interval(m, RULE_I2C_CYCLE, i2c->rise_ps, time_ps);
    interval(m, RULE_I2C_LOW, i2c->fall_ps, time_ps);
    if (masters_bit && i2c->data_ps >= i2c->fall_ps) {
        interval(m, RULE_I2C_DATA_SETUP, i2c->data_ps, time_ps);
        if (i2c->bits % 8) /* a byte's first bit may follow any pause */
            interval(m, RULE_I2C_DATA_HOLD, i2c->fall_ps, i2c->data_ps);
    }
    if (i2c->state != I2C_IDLE)
        overhear(&i2c->all, time_ps, sda);
    if (i2c->state == I2C_IDLE || i2c->state == I2C_NOT_OURS)
        return;
    bool is_others_acknowledge = i2c->state == I2C_ADDRESS && i2c->bits == 8 && !i2c->pulling;
    bool is_unknown = !is_others_acknowledge && (now.unknown & LCDSIM_SDA);
    m->ledger.tally[RULE_UNKNOWN_LEVEL].has_lost_byte = is_unknown && i2c->bits < 8;
    if (!is_others_acknowledge && judge(&m->ledger, RULE_UNKNOWN_LEVEL, is_unknown))
        report(&m->ledger, RULE_UNKNOWN_LEVEL, time_ps,
               "SDA was X when SCL rose: on I2C, a master may "
               "only pull it low or release it.");
    if (++i2c->bits == 9)
        i2c->acknowledged = pins_low(now) & LCDSIM_SDA;
    else
        i2c->byte = (uint8_t)(i2c->byte << 1 | sda);
}

static void on_fall(struct module *m, int64_t time_ps)
{
    struct i2c *i2c = &m->i2c;
    interval(m, RULE_I2C_START_HOLD, i2c->start_ps, time_ps);
    interval(m, RULE_I2C_HIGH, i2c->rise_ps, time_ps);
    i2c->start_ps = NOT_SEEN;
    if (i2c->bits && i2c->fall_ps != NOT_SEEN &&
        MIN(time_ps - i2c->rise_ps, i2c->rise_ps - i2c->fall_ps) >
            NS(buses[m->ledger.settings.bus].spike_ns))
        i2c->filter.has_clock = true;
    if (i2c->bits == 9)
        end_byte(m);
    i2c->fall_ps = time_ps;
    if (i2c->state == I2C_ADDRESS && i2c->bits == 8)
        on_address(m, time_ps);
    else if (i2c->state == I2C_READING)
        pull_sda(i2c, time_ps, i2c->bits < 8 && !(i2c->answer << i2c->bits & 0x80));
    else
        pull_sda(i2c, time_ps, i2c->state == I2C_WRITING && i2c->bits == 8);
}

void i2c_edge(struct module *m, int64_t time_ps, struct lcdsim_pins before, struct lcdsim_pins now)
{
    struct i2c *i2c = &m->i2c;
    unsigned rose = pins_low(before) & pins_read(now);
    unsigned fell = pins_read(before) & pins_low(now);

    if (fell & LCDSIM_SCL)
        on_fall(m, time_ps);
    bool scl_stays_high = pins_read(before) & pins_read(now) & LCDSIM_SCL;
    if (scl_stays_high && (fell & LCDSIM_SDA))
        on_start(m, time_ps);
    else if (scl_stays_high && (rose & LCDSIM_SDA))
        on_stop(m, time_ps);
    else if ((rose | fell) & LCDSIM_SDA)
        i2c->data_ps = time_ps;
    if (rose & LCDSIM_SCL) {
        on_rise(m, time_ps, now);
        i2c->rise_ps = time_ps;
    }
    if (i2c->state != I2C_IDLE && (now.unknown & ~before.unknown & LCDSIM_SCL) &&
        judge(&m->ledger, RULE_UNKNOWN_LEVEL, true))
        report(&m->ledger, RULE_UNKNOWN_LEVEL, time_ps, "SCL became X during a transfer.");
}

void i2c_finish(struct module *m)
{
    while (i2c_due_ps(m) != LCDSIM_NEVER)
        i2c_pass(m);
    if (m->i2c.bits == 9)
        end_byte(m);
}
