#include "c-model/library/inspect.h"

#include "c-model/library/state.h"

const struct settings *model_settings(const struct lcdsim *lcd)
{
    return &lcd->module.ledger.settings;
}

int64_t model_now_ps(const struct lcdsim *lcd)
{
    return lcd->module.ledger.now_ps;
}

bool model_is_finished(const struct lcdsim *lcd)
{
    return lcd->finished;
}

bool model_time_is_broken(const struct lcdsim *lcd)
{
    return lcd->time_broken;
}

const struct totals *model_totals(const struct lcdsim *lcd)
{
    return &lcd->module.ledger.totals;
}

const struct tally *model_tally(const struct lcdsim *lcd, enum rule_id rule)
{
    return &lcd->module.ledger.tally[rule];
}

int64_t model_count(const struct lcdsim *lcd, enum lcdsim_severity severity)
{
    int64_t count = 0;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (rules[rule].severity == severity && !model_settings(lcd)->waived[rule])
            count += model_tally(lcd, rule)->violations;
    return count;
}

bool model_fails_on(const struct lcdsim *lcd, enum rule_id rule)
{
    const struct settings *s = model_settings(lcd);
    return model_tally(lcd, rule)->violations && !s->waived[rule] &&
           (rules[rule].severity == LCDSIM_ERROR || s->strict);
}

bool model_knows_why_silent(const struct lcdsim *lcd)
{
    return model_tally(lcd, RULE_SERIAL_READ)->violations || model_fails_on(lcd, RULE_WIRING) ||
           model_fails_on(lcd, RULE_HANG) || model_fails_on(lcd, RULE_SCOREBOARD) ||
           model_fails_on(lcd, RULE_LOGIC_LOOP);
}

const struct controller *model_controller(const struct lcdsim *lcd, int unit)
{
    return &lcd->module.ports[unit].unit.controller;
}

bool model_other_chip(const struct lcdsim *lcd, char text[LCDSIM_TEXT_SIZE])
{
    return other_chips_hint(&lcd->module.ports[0].unit.other_chips, model_settings(lcd), text);
}

int model_unit_used_last(const struct lcdsim *lcd)
{
    return lcd->module.ports[1].rise_ps > lcd->module.ports[0].rise_ps ? 1 : 0;
}

int64_t model_busy_until_ps(const struct lcdsim *lcd, int unit)
{
    return lcd->module.ports[unit].unit.busy.until_ps;
}

bool model_is_between_nibbles(const struct lcdsim *lcd, int unit)
{
    return lcd->module.ports[unit].unit.has_half;
}

struct lcdsim_pins model_pins(const struct lcdsim *lcd)
{
    return lcd->module.pins;
}

struct lcdsim_pins model_wires(const struct lcdsim *lcd)
{
    return lcd->module.wires;
}

struct lcdsim_drive model_drive(const struct lcdsim *lcd, int64_t time_ps)
{
    const struct bus_kind *bus = &buses[model_settings(lcd)->bus];
    return bus->drive ? bus->drive(&lcd->module, time_ps)
                      : (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
}

struct lcdsim_drive model_wires_drive(const struct lcdsim *lcd, int64_t time_ps)
{
    return parallel_drive(&lcd->module, time_ps);
}

int64_t model_e_stuck_since_ps(const struct lcdsim *lcd)
{
    const struct port *p = &lcd->module.ports[0];
    int64_t rise_ps = p->untimed ? p->first_levels_ps : p->rise_ps;
    bool moved_on = MAX(p->addr_ps, p->data_ps[1]) > rise_ps + MS(1);
    return p->e == E_HIGH && (moved_on || !model_totals(lcd)->transfers) ? rise_ps : LCDSIM_NEVER;
}

bool model_has_pending_change(const struct lcdsim *lcd)
{
    return pins_changed(lcd->module.pins, lcd->pending) && !lcd->time_broken;
}

unsigned model_i2c_address(const struct lcdsim *lcd)
{
    return lcd->module.i2c.address;
}

bool model_saw_i2c_address(const struct lcdsim *lcd, unsigned address)
{
    return lcd->module.i2c.seen[address];
}

bool model_i2c_address_answered(const struct lcdsim *lcd, unsigned address)
{
    return lcd->module.i2c.answered[address];
}

int64_t model_i2c_spikes(const struct lcdsim *lcd, int64_t *longest_ps)
{
    *longest_ps = i2c_spike_ps(&lcd->module);
    return lcd->module.i2c.filter.spikes;
}

bool model_backlight_is_on(const struct lcdsim *lcd)
{
    return i2c_backlight_on(&lcd->module);
}

bool model_backlight_was_on(const struct lcdsim *lcd)
{
    return lcd->module.i2c.was_lit;
}

bool model_i2c_lacks_addresses(const struct lcdsim *lcd)
{
    return i2c_lacks_addresses(&lcd->module);
}

bool model_read_only_ones(const struct lcdsim *lcd)
{
    return nibbles_read_only_ones(&lcd->module.ports[0]);
}

bool model_idle_line(const struct lcdsim *lcd, char text[LCDSIM_TEXT_SIZE])
{
    const struct module *m = &lcd->module;
    return !buses[m->ledger.settings.bus].is_chips_own &&
           !model_tally(lcd, RULE_WIRING)->violations &&
           !model_tally(lcd, RULE_NIBBLE_ORDER)->violations &&
           miswiring_idle_line(&m->ledger, &m->ports[0].unit, text);
}
