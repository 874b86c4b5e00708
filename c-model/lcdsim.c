/* The public functions: gathering the changes of one timestamp, and handing them to the bus. */
#include "judge.h"
#include "model.h"

#include <stdlib.h>

static void forget_pins(struct lcdsim *lcd)
{
    lcd->pins = lcd->pending = (struct lcdsim_pins){.unknown = ALL_PINS};
    i2c_init(&lcd->i2c);
    spi_init(&lcd->spi);
    if (lcd->settings.bus == BUS_PCF8574 && lcd->units[0].port.e != E_UNDRIVEN)
        return; /* the backpack keeps its port */
    lcd->wires = lcd->pins;
    for (size_t i = 0; i < COUNT(lcd->units); i++)
        parallel_init(&lcd->units[i]);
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

struct lcdsim *model_new(const struct settings *s)
{
    struct lcdsim *lcd = calloc(1, sizeof *lcd);
    if (!lcd)
        return NULL;
    lcd->settings = *s;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        bool own = s->limit_ps[rule] != NO_LIMIT && rules[rule].lead;
        lcd->limit_ps[rule] =
            own ? s->limit_ps[rule] : chip_limit_ps(s->chip, s->supply, s->bus, rule);
        lcd->tally[rule].limit_ps = lcd->limit_ps[rule];
    }
    for (size_t i = 0; i < COUNT(lcd->units); i++) {
        struct lcd_unit *unit = &lcd->units[i];
        controller_reset(&unit->controller, s->chip->extended);
        if (s->start != START_RESET)
            assume_running(&unit->controller, s);
        access_init(lcd, unit);
        startup_init(lcd, unit);
        unit->port.narrow = true;
    }
    forget_pins(lcd);
    i2c_device_init(lcd);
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
    lcd->listener = listener;
    lcd->listener_context = context;
}

static void judge_glitches(struct lcdsim *lcd)
{
    for (int i = 0; i < lcd->settings.glass->controllers; i++) {
        bool driven = lcd->units[i].port.e != E_UNDRIVEN;
        if (driven && lcd->e_edges[i] && judge(lcd, RULE_E_GLITCH, lcd->e_edges[i] > 1))
            report(lcd, RULE_E_GLITCH, lcd->now_ps, "E changed %u times within one timestamp.",
                   lcd->e_edges[i]);
        lcd->e_edges[i] = 0;
    }
}

static void settle(struct lcdsim *lcd)
{
    if (!lcd->has_pending)
        return;
    lcd->has_pending = false;
    if (lcd->settings.bus == BUS_PARALLEL) {
        judge_glitches(lcd);
        parallel_change(lcd, lcd->now_ps, lcd->pending);
    } else if (lcd->settings.bus == BUS_SPI) {
        spi_change(lcd, lcd->now_ps, lcd->pending);
    } else {
        i2c_change(lcd, lcd->now_ps, lcd->pending);
    }
    lcd->pins = lcd->pending;
    if (lcd->on_settled)
        lcd->on_settled(lcd->listener_context, lcd->now_ps);
}

struct lcdsim_drive model_drive(const struct lcdsim *lcd, int64_t time_ps)
{
    return lcd->settings.bus == BUS_PARALLEL ? parallel_drive(lcd, time_ps)
                                             : i2c_drive(lcd, time_ps);
}

/* No output answers an edge in zero time, so it is enough to be called again at the earliest
 * answer, by when the edge has taken effect. */
static int64_t answer_to_pending_ps(const struct lcdsim *lcd)
{
    const struct settings *s = &lcd->settings;
    unsigned changed = pins_changed(lcd->pins, lcd->pending);
    if (s->bus != BUS_PARALLEL)
        return changed & (LCDSIM_SCL | LCDSIM_SDA) ? lcd->now_ps + I2C_OUTPUT_DELAY_PS
                                                   : LCDSIM_NEVER;
    unsigned e = LCDSIM_E | LCDSIM_E2;
    unsigned either = lcd->pins.high | lcd->pending.high;
    if (!(either & e) || !(either & LCDSIM_RW) || !(changed & (e | LCDSIM_RS | LCDSIM_RW)))
        return LCDSIM_NEVER;
    int64_t hold_ps = NS(chip_bus(s->chip, s->supply)->read_hold);
    return lcd->now_ps + MAX(1, MIN(hold_ps, lcd->limit_ps[RULE_READ_WIDTH]));
}

struct lcdsim_drive lcdsim_update(struct lcdsim *lcd, int64_t time_ps, struct lcdsim_pins pins)
{
    lcd->time_broken |= time_ps < lcd->now_ps || time_ps > MAX_TIME_PS;
    if (lcd->time_broken || lcd->finished)
        return (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
    if (time_ps > lcd->now_ps)
        settle(lcd);

    pins.unknown &= ALL_PINS;
    pins.floating &= ALL_PINS & ~pins.unknown;
    pins.high &= ALL_PINS & pins_defined(pins);
    unsigned toggled =
        (pins.high ^ lcd->pending.high) & pins_defined(pins) & pins_defined(lcd->pending);
    lcd->e_edges[0] += !!(toggled & LCDSIM_E);
    lcd->e_edges[1] += !!(toggled & LCDSIM_E2);
    lcd->now_ps = time_ps;
    lcd->pending = pins;
    lcd->has_pending = true;

    if (lcd->settings.bus == BUS_PARALLEL && !((pins.high | lcd->pins.high) & LCDSIM_RW) &&
        time_ps >= MAX(lcd->units[0].port.release_ps, lcd->units[1].port.release_ps))
        return (struct lcdsim_drive){.until_ps =
                                         LCDSIM_NEVER}; /* the usual case: no read is near */
    struct lcdsim_drive drive = model_drive(lcd, time_ps);
    int64_t answer_ps = answer_to_pending_ps(lcd);
    drive.until_ps = MIN(drive.until_ps, answer_ps);
    return drive;
}

void model_lose_sight(struct lcdsim *lcd, int64_t time_ps)
{
    lcdsim_update(lcd, time_ps, lcd->pending);
    settle(lcd);
    forget_pins(lcd);
}

bool model_fails_on(const struct lcdsim *lcd, enum rule_id rule)
{
    return lcd->tally[rule].violations && !lcd->settings.waived[rule] &&
           (rules[rule].severity == SEVERITY_ERROR || lcd->settings.strict);
}

enum lcdsim_verdict lcdsim_finish(struct lcdsim *lcd)
{
    settle(lcd);
    for (int i = 0; i < lcd->settings.glass->controllers && !lcd->finished; i++) {
        parallel_finish(lcd, &lcd->units[i]);
        startup_finish(lcd, &lcd->units[i]);
        usage_finish(lcd, &lcd->units[i]);
    }
    if (lcd->settings.expects_text && !lcd->finished && judge(lcd, RULE_NO_TEXT, !lcd->characters))
        report(lcd, RULE_NO_TEXT, lcd->now_ps,
               "No character was written, so the data path was never judged.");
    lcd->finished = true;
    if (lcd->time_broken || !(lcd->judged_transfers || lcd->tally[RULE_SERIAL_READ].violations))
        return LCDSIM_UNCHECKED;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (model_fails_on(lcd, rule))
            return LCDSIM_FAIL;
    return LCDSIM_PASS;
}

int64_t model_count(const struct lcdsim *lcd, enum severity severity)
{
    int64_t count = 0;
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        if (rules[rule].severity == severity && !lcd->settings.waived[rule])
            count += lcd->tally[rule].violations;
    return count;
}

int64_t lcdsim_errors(const struct lcdsim *lcd)
{
    return model_count(lcd, SEVERITY_ERROR);
}

int64_t lcdsim_violations(const struct lcdsim *lcd, const char *rule)
{
    int found = find_name(NAMES(rules), "rule", rule, NULL);
    return found < 0 ? -1 : lcd->tally[found].violations;
}
