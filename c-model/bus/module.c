#include "c-model/bus/module.h"

#include "c-model/bus/buses.h"

#include <limits.h>

void module_forget_pins(struct module *m)
{
    m->pins = (struct lcdsim_pins){.unknown = ALL_PINS};
    i2c_init(&m->i2c);
    spi_init(&m->spi);
    for (size_t i = 0; i < COUNT(m->ports); i++)
        m->ports[i].unit.log.has_doubt = true;
    if (m->ledger.settings.backpack.e && m->ports[0].e != E_UNDRIVEN)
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
    c->four_lines = glass_lines_needed(settings->glass, c->set) == MAX_LINES;
    c->increment = true;
    c->display_on = c->follower_on = c->booster_on = c->prefetched = true;
    c->address_known = false;
    for (size_t address = 0; address < RAM_SIZE; address++)
        c->known[RAM_DD][address] = false;
}

void module_start_afresh(struct module *m)
{
    const struct settings *settings = &m->ledger.settings;
    for (size_t i = 0; i < COUNT(m->ports); i++) {
        struct lcd_unit *unit = &m->ports[i].unit;
        m->ports[i] = (struct port){.unit.narrow = !buses[settings->bus].is_chips_own};
        parallel_init(&m->ports[i]);
        controller_reset(&unit->controller, settings->chip->set, settings->glass->line_option);
        if (settings->start != START_RESET)
            assume_running(&unit->controller, settings);
        access_init(&m->ledger, unit);
        startup_init(unit);
        recovery_init(&m->ledger, unit);
        visibility_init(&m->ledger, unit);
    }
    m->wires = (struct lcdsim_pins){.unknown = ALL_PINS};
    ledger_forget(&m->ledger);
    i2c_device_init(m);
}

void module_init(struct module *m, const struct settings *settings)
{
    ledger_init(&m->ledger, settings);
    module_forget_pins(m);
    module_start_afresh(m);
}

void module_judge_wiring(struct module *m, struct port *p, bool is_final)
{
    struct ledger *ledger = &m->ledger;
    struct write_log *log = &p->unit.log;
    struct suspect best = {.bits = INT_MAX};
    if (log->is_judged || log->has_doubt || ledger->settings.start != START_RESET)
        return;
    if (!buses[ledger->settings.bus].is_chips_own)
        miswiring_try_nibble_order(ledger, &p->unit, &best);
    if (is_final)
        miswiring_try_rs(ledger, &p->unit, &best);
    if (is_final && buses[ledger->settings.bus].is_i2c)
        i2c_try_other_devices(m, &best);
    if ((is_final || best.bits != INT_MAX) && !buses[ledger->settings.bus].is_chips_own)
        miswiring_try_data_lines(ledger, &p->unit, &best);

    log->is_judged = is_final || best.bits != INT_MAX;
    if (log->is_judged && (log->count || best.bits != INT_MAX)) {
        judge(ledger, RULE_WIRING, false);
        judge(ledger, RULE_NIBBLE_ORDER, false);
    }
    if (best.bits != INT_MAX)
        report_with_cure(ledger, best.rule, log->count ? log->first_ps : m->i2c.all.log.first_ps,
                         best.cure.s, "%s", best.cause);
}

void module_finish(struct module *m)
{
    struct ledger *ledger = &m->ledger;
    const struct lcd_unit *units[MAX_CONTROLLERS] = {&m->ports[0].unit, &m->ports[1].unit};
    if (buses[ledger->settings.bus].is_i2c)
        i2c_finish(m);
    for (int i = 0; i < ledger->settings.glass->controllers; i++) {
        struct port *p = &m->ports[i];
        power_on_finish(ledger, &p->unit.early_write);
        module_judge_wiring(m, p, true);
        parallel_finish(m, p);
        nibbles_finish(m, p);
        if (!buses[ledger->settings.bus].is_chips_own)
            recovery_finish(ledger, &p->unit);
        usage_finish(ledger, &p->unit);
    }
    visibility_finish(ledger, units);
    for (int i = 0; i < ledger->settings.glass->controllers; i++)
        leftovers_finish(ledger, units[i]);
    bool expects_text = ledger->settings.expects_text &&
                        !ledger->tally[RULE_LOGIC_LOOP].violations &&
                        !ledger->tally[RULE_WIRING].violations;
    if (expects_text && judge(ledger, RULE_NO_TEXT, !ledger->totals.characters))
        report(ledger, RULE_NO_TEXT, ledger->now_ps,
               "No character was written, so the data path was never judged.");
}
