#include "c-model/bus/module.h"

void module_forget_pins(struct module *m)
{
    m->pins = (struct lcdsim_pins){.unknown = ALL_PINS};
    i2c_init(&m->i2c);
    spi_init(&m->spi);
    if (m->ledger.settings.bus == BUS_PCF8574 && m->ports[0].e != E_UNDRIVEN)
        return; /* the backpack keeps its port */
    m->wires = m->pins;
    for (size_t i = 0; i < COUNT(m->ports); i++)
        parallel_init(&m->ports[i]);
}

/* A display that was set up before the trace began is assumed to be on, and set for its glass. */
static void assume_running(struct controller *c, const struct settings *settings)
{
    c->eight_bit = settings->start == START_8BIT;
    c->two_lines = settings->glass->two_lines;
    c->display_on = c->follower_on = c->prefetched = true;
    c->address_known = false;
    for (size_t address = 0; address < RAM_SIZE; address++)
        c->known[RAM_DD][address] = false;
}

void module_init(struct module *m, const struct settings *settings)
{
    ledger_init(&m->ledger, settings);
    for (size_t i = 0; i < COUNT(m->ports); i++) {
        struct lcd_unit *unit = &m->ports[i].unit;
        controller_reset(&unit->controller, settings->chip->extended);
        if (settings->start != START_RESET)
            assume_running(&unit->controller, settings);
        access_init(&m->ledger, unit);
        startup_init(&m->ledger, unit);
        unit->narrow = true;
    }
    module_forget_pins(m);
    i2c_device_init(m);
}

void module_finish(struct module *m)
{
    struct ledger *ledger = &m->ledger;
    for (int i = 0; i < ledger->settings.glass->controllers; i++) {
        parallel_finish(m, &m->ports[i]);
        startup_finish(ledger, &m->ports[i].unit);
        usage_finish(ledger, &m->ports[i].unit);
    }
    if (ledger->settings.expects_text && judge(ledger, RULE_NO_TEXT, !ledger->totals.characters))
        report(ledger, RULE_NO_TEXT, ledger->now_ps,
               "No character was written, so the data path was never judged.");
}
