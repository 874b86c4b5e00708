/* An expander ignores short pulses on SCL and SDA. So a change waits here until it has lasted, and
 * then goes on with the time at which it came. */
#include "c-model/bus/module.h"

static const unsigned lines[] = {LCDSIM_SCL, LCDSIM_SDA};

/* A spike is known by the full clock pulses around it. A master that makes none has a clock that is
 * too fast, and the timing rules have to see that. */
int64_t i2c_spike_ps(const struct module *m)
{
    return m->i2c.filter.has_clock ? NS(buses[m->ledger.settings.bus].spike_ns) : 0;
}

int64_t i2c_due_ps(const struct module *m)
{
    int64_t since_ps = MIN(m->i2c.filter.since_ps[0], m->i2c.filter.since_ps[1]);
    return since_ps == LCDSIM_NEVER ? LCDSIM_NEVER : since_ps + i2c_spike_ps(m);
}

void i2c_pass(struct module *m)
{
    struct i2c_filter *f = &m->i2c.filter;
    struct lcdsim_pins before = f->passed;
    int64_t time_ps = MIN(f->since_ps[0], f->since_ps[1]);
    for (size_t i = 0; i < COUNT(lines); i++)
        if (f->since_ps[i] == time_ps) {
            f->since_ps[i] = LCDSIM_NEVER;
            f->passed.high = (f->passed.high & ~lines[i]) | (f->raw.high & lines[i]);
            f->passed.unknown = (f->passed.unknown & ~lines[i]) | (f->raw.unknown & lines[i]);
        }
    i2c_edge(m, time_ps, before, f->passed);
}

void i2c_change(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    struct i2c_filter *f = &m->i2c.filter;
    struct lcdsim_pins raw = {pins_read(now) & I2C_PINS, now.unknown & I2C_PINS, 0};
    for (size_t i = 0; i < COUNT(lines); i++)
        if (pins_changed(raw, f->raw) & lines[i]) {
            bool is_back = !(pins_changed(raw, f->passed) & lines[i]);
            f->spikes += is_back && lines[i] == LCDSIM_SCL;
            f->since_ps[i] = is_back ? LCDSIM_NEVER : time_ps;
        }
    f->raw = raw;
    if (i2c_due_ps(m) == time_ps)
        i2c_pass(m);
}
