/* Which transfers are the display's, and which of them it heard. In a capture the acknowledges are
 * real. A simulation may have no device on its bus, so there only an address that has been
 * acknowledged before can be missed. */
#include "c-model/bus/module.h"

static bool may_be_display(const struct module *m, unsigned address)
{
    return m->i2c.address ? address == m->i2c.address
                          : is_display_address(&m->ledger.settings, address);
}

/* `run` gives the model the design's own SDA, which need not show the answers. */
static bool shows_acknowledges(const struct settings *s)
{
    return s->shared_db && !s->expects_text && !s->waived[RULE_I2C_NACK];
}

bool i2c_is_addressed(struct module *m, int64_t time_ps, bool read)
{
    if (!may_be_display(m, m->i2c.target))
        return false;
    if (m->ledger.settings.backpack.e || !judge(&m->ledger, RULE_SERIAL_READ, read))
        return true;
    report(&m->ledger, RULE_SERIAL_READ, time_ps,
           "Address 0x%02X was sent with the read bit, which the chip does not acknowledge.",
           m->i2c.target);
    return false;
}

/* A driver may try several addresses. The one that we took has never answered, and this one does.
 */
static bool is_better_address(const struct module *m)
{
    const struct settings *s = &m->ledger.settings;
    const struct i2c *i2c = &m->i2c;
    return shows_acknowledges(s) && i2c->acknowledged && s->backpack.e && !s->i2c_address &&
           is_display_address(s, i2c->target) && !i2c->answered[i2c->address] &&
           !m->ledger.totals.characters;
}

enum i2c_state i2c_after_address(struct module *m, bool is_addressed, bool read)
{
    const struct settings *s = &m->ledger.settings;
    struct i2c *i2c = &m->i2c;
    if (!is_addressed && is_better_address(m)) {
        module_start_afresh(m);
        is_addressed = true;
    }
    i2c->answered[i2c->target] |= i2c->acknowledged;
    i2c->is_first_byte = true;
    bool is_missed = shows_acknowledges(s) && !i2c->acknowledged &&
                     (s->is_capture || i2c->answered[i2c->target]);
    if (!is_addressed || (is_missed && read))
        return I2C_NOT_OURS;
    return read ? I2C_READING : is_missed ? I2C_UNHEARD : I2C_WRITING;
}

static void report_unheard(struct module *m, int64_t time_ps, const char *what)
{
    report(&m->ledger, RULE_I2C_NACK, time_ps,
           "A byte for 0x%02X reached no display: %s was not acknowledged.", m->i2c.target, what);
}

bool i2c_is_heard(struct module *m, int64_t time_ps)
{
    const struct settings *s = &m->ledger.settings;
    struct i2c *i2c = &m->i2c;
    int64_t *unheard_ps = &i2c->unheard_ps[i2c->target];
    if (i2c->state == I2C_UNHEARD && !i2c->answered[i2c->target]) {
        *unheard_ps = *unheard_ps ? *unheard_ps : time_ps; /* a fault, if the display is here */
        return false;
    }
    i2c->address = i2c->target;
    if (*unheard_ps && judge(&m->ledger, RULE_I2C_NACK, true))
        report_unheard(m, *unheard_ps, "its address");
    *unheard_ps = 0;
    if (!shows_acknowledges(s) || !i2c->answered[i2c->target])
        return true;
    bool is_lost = i2c->state == I2C_UNHEARD || (s->is_capture && !i2c->acknowledged);
    if (judge(&m->ledger, RULE_I2C_NACK, is_lost))
        report_unheard(m, time_ps, i2c->state == I2C_UNHEARD ? "its address" : "it");
    return !is_lost;
}
