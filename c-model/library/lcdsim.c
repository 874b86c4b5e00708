/* Making a display, gathering the changes of one timestamp, and handing them to the bus. */
#include "c-model/library/inspect.h"
#include "c-model/library/setup.h"
#include "c-model/library/state.h"

#include <stdlib.h>

struct lcdsim *model_new(const struct settings *settings)
{
    struct lcdsim *lcd = calloc(1, sizeof *lcd);
    if (!lcd)
        return NULL;
    module_init(&lcd->module, settings);
    lcd->pending = lcd->module.pins;
    return lcd;
}

struct lcdsim *lcdsim_new(const char *settings, char error[LCDSIM_TEXT_SIZE])
{
    char unused[LCDSIM_TEXT_SIZE];
    error = error ? error : unused;
    struct settings parsed = settings_default();
    if (!settings_parse(&parsed, settings ? settings : "", error) ||
        !settings_complete(&parsed, error))
        return NULL;
    struct lcdsim *lcd = model_new(&parsed);
    if (!lcd)
        fail(error, "out of memory");
    return lcd;
}

void lcdsim_free(struct lcdsim *lcd)
{
    free(lcd);
}

void lcdsim_listen(struct lcdsim *lcd, lcdsim_listener *listener, void *context)
{
    lcd->module.ledger.listener = listener;
    lcd->module.ledger.listener_context = context;
}

void model_watch_timestamps(struct lcdsim *lcd, void (*on_settled)(void *context, int64_t time_ps))
{
    lcd->on_settled = on_settled;
}

static void judge_glitches(struct lcdsim *lcd)
{
    struct ledger *ledger = &lcd->module.ledger;
    for (int i = 0; i < ledger->settings.glass->controllers; i++) {
        bool driven = lcd->module.ports[i].e != E_UNDRIVEN;
        if (driven && lcd->e_edges[i] && judge(ledger, RULE_E_GLITCH, lcd->e_edges[i] > 1))
            report(ledger, RULE_E_GLITCH, ledger->now_ps,
                   "E changed %u times within one timestamp.", lcd->e_edges[i]);
        lcd->e_edges[i] = 0;
    }
}

static void settle(struct lcdsim *lcd)
{
    struct module *m = &lcd->module;
    if (!lcd->has_pending)
        return;
    lcd->has_pending = false;
    if (m->ledger.settings.bus == BUS_PARALLEL)
        judge_glitches(lcd);
    buses[m->ledger.settings.bus].change(m, m->ledger.now_ps, lcd->pending);
    m->pins = lcd->pending;
    if (lcd->on_settled)
        lcd->on_settled(m->ledger.listener_context, m->ledger.now_ps);
}

/* Lets through what an I2C device has held back, and is no spike by `time_ps`. */
static void elapse(struct lcdsim *lcd, int64_t time_ps)
{
    struct module *m = &lcd->module;
    while (m->ledger.settings.bus != BUS_PARALLEL && i2c_due_ps(m) < time_ps) {
        m->ledger.now_ps = i2c_due_ps(m);
        i2c_pass(m);
        if (lcd->on_settled)
            lcd->on_settled(m->ledger.listener_context, m->ledger.now_ps);
    }
}

/* When the display may first answer the pending change. No output answers an edge in zero time, so
 * by then the change has taken effect, and the caller can be told the rest. */
static int64_t answer_to_pending_ps(const struct lcdsim *lcd)
{
    const struct ledger *ledger = &lcd->module.ledger;
    const struct settings *s = &ledger->settings;
    unsigned changed = pins_changed(lcd->module.pins, lcd->pending);
    if (s->bus != BUS_PARALLEL)
        return changed & (LCDSIM_SCL | LCDSIM_SDA | LCDSIM_CSB)
                   ? ledger->now_ps + I2C_OUTPUT_DELAY_PS
                   : LCDSIM_NEVER;
    unsigned e = LCDSIM_E | LCDSIM_E2;
    unsigned either = lcd->module.pins.high | lcd->pending.high;
    if (!(either & e) || !(either & LCDSIM_RW) || !(changed & (e | LCDSIM_RS | LCDSIM_RW)))
        return LCDSIM_NEVER;
    int64_t hold_ps = NS(chip_bus(s->chip, s->supply)->read_hold);
    return ledger->now_ps + MAX(1, MIN(hold_ps, ledger->limit_ps[RULE_READ_WIDTH]));
}

/* The usual case, which is worth a short cut. */
static bool no_read_is_near(const struct lcdsim *lcd)
{
    const struct module *m = &lcd->module;
    return m->ledger.settings.bus == BUS_PARALLEL &&
           !((lcd->pending.high | m->pins.high) & LCDSIM_RW) &&
           m->ledger.now_ps >= MAX(m->ports[0].release_ps, m->ports[1].release_ps);
}

struct lcdsim_drive lcdsim_update(struct lcdsim *lcd, int64_t time_ps, struct lcdsim_pins pins)
{
    struct ledger *ledger = &lcd->module.ledger;
    lcd->time_broken |= time_ps < ledger->now_ps || time_ps > MAX_TIME_PS;
    if (lcd->time_broken || lcd->finished)
        return (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
    if (time_ps > ledger->now_ps) {
        settle(lcd);
        elapse(lcd, time_ps);
    }

    pins.unknown &= ALL_PINS;
    pins.floating &= ALL_PINS & ~pins.unknown;
    pins.high &= ALL_PINS & pins_defined(pins);
    unsigned toggled =
        (pins.high ^ lcd->pending.high) & pins_defined(pins) & pins_defined(lcd->pending);
    lcd->e_edges[0] += !!(toggled & LCDSIM_E);
    lcd->e_edges[1] += !!(toggled & LCDSIM_E2);
    ledger->now_ps = time_ps;
    lcd->pending = pins;
    lcd->has_pending = true;

    if (no_read_is_near(lcd))
        return (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
    struct lcdsim_drive drive = model_drive(lcd, time_ps);
    int64_t answer_ps = answer_to_pending_ps(lcd);
    drive.until_ps = MIN(drive.until_ps, answer_ps);
    return drive;
}

void model_lose_sight(struct lcdsim *lcd, int64_t time_ps)
{
    lcdsim_update(lcd, time_ps, lcd->pending);
    settle(lcd);
    module_forget_pins(&lcd->module);
    lcd->pending = lcd->module.pins;
}

enum lcdsim_verdict lcdsim_finish(struct lcdsim *lcd)
{
    settle(lcd);
    if (!lcd->finished)
        module_finish(&lcd->module);
    lcd->finished = true;
    if (lcd->time_broken || !(model_totals(lcd)->judged_transfers || model_knows_why_silent(lcd)))
        return LCDSIM_UNCHECKED;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (model_fails_on(lcd, rule))
            return LCDSIM_FAIL;
    return LCDSIM_PASS;
}
