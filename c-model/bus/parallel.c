/* The edges that each figure runs between: Hitachi HD44780U, Figures 25 and 26, p.58. */
#include "c-model/bus/parallel.h"

#include "c-model/bus/module.h"

#define ADDR (LCDSIM_RS | LCDSIM_RW)

void parallel_init(struct port *p)
{
    p->e = E_UNDRIVEN;
    p->rise_ps = p->fall_ps = p->addr_ps = p->data_ps[0] = p->data_ps[1] = NOT_SEEN;
    p->release_ps = p->unstable_ps = p->sampled_ps = p->slip_ps = NOT_SEEN;
    p->holding = 0;
}

/* Whether DB is the resolved bus. Behind a backpack, no recording shows it. */
static bool shows_db(const struct module *m)
{
    return m->ledger.settings.shared_db && !m->ledger.settings.backpack.e;
}

static bool is_reading(const struct port *p, struct lcdsim_pins pins)
{
    return p->e == E_HIGH && (pins.high & LCDSIM_RW);
}

static int64_t answer_valid_ps(const struct module *m, const struct port *p)
{
    return MAX(p->untimed ? 0 : p->rise_ps, p->addr_ps) + m->ledger.limit_ps[RULE_READ_WIDTH];
}

static struct lcdsim_drive unit_drive(const struct module *m, const struct port *p, int64_t time_ps)
{
    struct lcdsim_drive drive = {.until_ps = LCDSIM_NEVER};
    if (time_ps < p->release_ps)
        drive = (struct lcdsim_drive){p->answer_pins, p->answer, p->release_ps};
    if (!is_reading(p, m->wires))
        return drive;
    if (time_ps < answer_valid_ps(m, p)) {
        drive.until_ps = MIN(drive.until_ps, answer_valid_ps(m, p));
        return drive;
    }
    drive.enabled = nibbles_pins(p);
    drive.high = nibbles_answer(m, p, m->wires.high & LCDSIM_RS, time_ps, &drive.until_ps);
    return drive;
}

struct lcdsim_drive parallel_drive(const struct module *m, int64_t time_ps)
{
    struct lcdsim_drive all = {.until_ps = LCDSIM_NEVER};
    for (int i = 0; i < m->ledger.settings.glass->controllers; i++) {
        struct lcdsim_drive one = unit_drive(m, &m->ports[i], time_ps);
        all.enabled |= one.enabled;
        all.high |= one.high & one.enabled;
        all.until_ps = MIN(all.until_ps, one.until_ps);
    }
    return all;
}

/* What concerns the rise is judged at the fall, when the instruction is known. */
static void judge_rise(struct module *m, const struct port *p)
{
    judge_interval(&m->ledger, RULE_E_CYCLE, p->last_rise_ps, p->rise_ps, p->what.s);
    judge_interval(&m->ledger, RULE_E_LOW, p->fall_ps, p->rise_ps, p->what.s);
    judge_interval(&m->ledger, RULE_ADDR_SETUP, p->setup_from_ps, p->rise_ps, p->what.s);
    if (p->setup_from_ps == NOT_SEEN && !m->ledger.settings.backpack.e)
        measure_at_least(&m->ledger, RULE_ADDR_SETUP, p->rise_ps - p->first_levels_ps,
                         m->ledger.limit_ps[RULE_ADDR_SETUP]);

    /* A change in a sample of its own, between those of the rise and the fall, is certain. */
    if (judge(&m->ledger, RULE_ADDR_STABLE, p->unstable_ps != NOT_SEEN))
        report(&m->ledger, RULE_ADDR_STABLE, p->unstable_ps,
               "RS or R/W changed %s after E rose, with E still high, in %s.",
               time_text(p->unstable_ps - p->rise_ps).s, p->what.s);
}

static void judge_width(struct module *m, const struct port *p, bool read, int64_t fall_ps)
{
    const struct settings *s = &m->ledger.settings;
    int64_t limit_ps = m->ledger.limit_ps[RULE_E_WIDTH];
    if (read && s->limit_ps[RULE_E_WIDTH] == NO_LIMIT)
        limit_ps = NS(chip_bus(s->chip, s->supply)->read_high);
    judge_interval_against(&m->ledger, RULE_E_WIDTH, p->rise_ps, fall_ps, p->what.s, limit_ps);
    if (read)
        judge_interval(&m->ledger, RULE_READ_WIDTH, p->rise_ps, fall_ps, p->what.s);
}

/* Until DB3-0 have been driven, they are taken as not wired. X on them is then a fault, except in a
 * Function Set, which a 4-bit master sends on DB7-4 alone. */
static unsigned unwired_pins(const struct port *p, struct lcdsim_pins pins)
{
    const struct instruction *set = &instructions[OP_FUNCTION_SET];
    bool function_set = (pins.high & (LCDSIM_RS | set->mask)) == set->code;
    return p->unit.narrow && (function_set || !(pins.unknown & DB_LOW)) ? DB_LOW : 0;
}

static void report_unknown(struct module *m, const struct port *p, unsigned bad, int64_t time_ps)
{
    const char *pin = bad & LCDSIM_RS ? "RS" : bad & LCDSIM_RW ? "R/W" : "DB";
    m->ledger.tally[RULE_UNKNOWN_LEVEL].has_lost_byte = true;
    report(&m->ledger, RULE_UNKNOWN_LEVEL, time_ps, "%s was %s when E fell, in %s.", pin,
           m->wires.unknown & bad ? "unknown (X)" : "not driven (Z)", p->what.s);
}

static void report_contention(struct module *m, struct port *p, int64_t time_ps, const char *how)
{
    if (!p->contended)
        report(&m->ledger, RULE_CONTENTION, time_ps, "%s while the chip was driving it, in a read.",
               how);
    p->contended = true;
}

static void end_read(struct module *m, struct port *p, struct access *pulse)
{
    const struct settings *s = &m->ledger.settings;
    bool valid = pulse->end_ps >= answer_valid_ps(m, p);
    unsigned pins = nibbles_pins(p);
    unsigned wired = p->unit.narrow ? DB_HIGH : pins;

    if (judge(&m->ledger, RULE_CONTENTION, shows_db(m) && valid && (m->wires.unknown & wired)))
        report_contention(m, p, pulse->end_ps, "DB was X, a sign of a second driver,");
    m->ledger.totals.floating_reads += valid && shows_db(m) && !(wired & ~m->wires.floating);
    /* The recorded levels are those from before the fall, so they can show only an earlier answer.
     */
    if (shows_db(m) && pulse->end_ps > answer_valid_ps(m, p) && !p->contended)
        nibbles_compare(m, p, pulse, wired & pins_defined(m->wires));

    int64_t unused_ps = 0;
    pulse->byte = nibbles_answer(m, p, pulse->rs, pulse->end_ps, &unused_ps);
    p->answer = pulse->byte;
    p->answer_pins = valid ? pins : 0;
    p->release_ps = pulse->end_ps + NS(chip_bus(s->chip, s->supply)->read_hold);
}

/* Whether the pulse is none of the master's traffic, and so does nothing. */
static bool is_stray(struct module *m, struct port *p, const struct access *pulse,
                     unsigned data_pins, unsigned bad)
{
    /* A driver finds out what its backpack is by writing 0xFF to the port. */
    bool is_probe =
        m->ledger.settings.backpack.e && pulse->read && pulse->rs && !p->unit.busy.powered;
    if (is_probe || (p->untimed && (bad || pulse->read)))
        return true; /* or the pins were only settling after power-on */
    if (!p->untimed || !access_is_resetting(&p->unit, pulse->end_ps))
        return false;
    /* The chip takes nothing yet. All 0s or all 1s are pins at rest, not a lost write. */
    if ((pulse->byte & data_pins) && (data_pins & ~(unsigned)pulse->byte))
        power_on_judge(&m->ledger, &p->unit.early_write, pulse,
                       "a pulse that was high from the start");
    return true;
}

static void on_fall(struct module *m, struct port *p, int64_t time_ps, struct lcdsim_pins now)
{
    struct lcdsim_pins before = m->wires;
    unsigned unwired = unwired_pins(p, before);
    unsigned data_pins = nibbles_pins(p) & ~unwired;
    struct access pulse = {
        .start_ps = time_ps,
        .end_ps = time_ps,
        .high_ps = p->untimed ? 0 : time_ps - p->rise_ps,
        .rs = pins_read(before) & LCDSIM_RS,
        .read = pins_read(before) & LCDSIM_RW,
        .byte = (uint8_t)(pins_read(before) | unwired),
        .untimed = p->untimed,
        .lone_nibble = p->unit.controller.eight_bit && unwired,
    };
    unsigned latched = ADDR | (pulse.read ? 0 : data_pins);
    unsigned bad = latched & ~pins_defined(before);
    if (is_stray(m, p, &pulse, data_pins, bad))
        return;
    if (m->ledger.settings.doubt_ps && m->ledger.settings.bus == BUS_PARALLEL) {
        pulse.doubtful_pins = pins_moved(before, now) & latched;
        m->ledger.totals.doubtful_writes += pulse.doubtful_pins && !pulse.read;
        nibbles_doubt(p, &pulse, now);
    }

    if (pulse.read) {
        pulse.start_ps = p->rise_ps;
        end_read(m, p, &pulse);
    }
    if (m->ledger.listener)
        p->what = nibbles_describe(m, p, &pulse);
    if (!p->untimed) {
        judge_rise(m, p);
        judge_width(m, p, pulse.read, time_ps);
        int64_t data_ps = MAX(p->data_ps[1], data_pins & DB_LOW ? p->data_ps[0] : NOT_SEEN);
        if (!pulse.read)
            judge_interval(&m->ledger, RULE_DATA_SETUP, data_ps, time_ps, p->what.s);
        if (judge(&m->ledger, RULE_UNKNOWN_LEVEL, bad))
            report_unknown(m, p, bad, time_ps);
        p->holding = latched;
        p->fall_ps = time_ps;
    }
    nibbles_pulse(m, p, &pulse);
}

static void on_other_pins(struct module *m, struct port *p, int64_t time_ps, unsigned changed)
{
    if (changed & p->holding & ADDR) {
        judge_interval(&m->ledger, RULE_ADDR_HOLD, p->fall_ps, time_ps, p->what.s);
        p->holding &= ~ADDR;
    }
    if (changed & p->holding & LCDSIM_DB) {
        judge_interval(&m->ledger, RULE_DATA_HOLD, p->fall_ps, time_ps, p->what.s);
        p->holding &= ~LCDSIM_DB;
    }
    if (changed & ADDR) {
        p->addr_ps = time_ps;
        if (p->e == E_HIGH && !p->untimed && p->unstable_ps == NOT_SEEN)
            p->unstable_ps = time_ps;
    }
    if (changed & DB_LOW)
        p->data_ps[0] = time_ps;
    if (changed & DB_HIGH)
        p->data_ps[1] = time_ps;
}

static void on_rise(struct port *p, int64_t time_ps, bool untimed)
{
    p->untimed = untimed;
    p->last_rise_ps = p->rise_ps;
    p->rise_ps = p->untimed ? NOT_SEEN : time_ps;
    p->setup_from_ps = p->addr_ps;
    p->unstable_ps = p->sampled_ps = NOT_SEEN;
    p->contended = false;
    p->e = E_HIGH;
}

static void watch_contention(struct module *m, struct port *p, int64_t time_ps,
                             struct lcdsim_pins now)
{
    bool chip_may_drive = (is_reading(p, now) && !p->untimed) ||
                          time_ps + m->ledger.settings.doubt_ps < p->release_ps;
    unsigned driven = shows_db(m) ? now.high & LCDSIM_DB_DRIVEN
                                  : ~now.floating & (p->unit.narrow ? DB_HIGH : nibbles_pins(p));
    if (chip_may_drive && driven)
        report_contention(m, p, time_ps, "The master drove DB");
}

static void unit_change(struct module *m, struct port *p, unsigned e, int64_t time_ps,
                        struct lcdsim_pins now)
{
    if (pins_low(now) & e) {
        if (p->e == E_HIGH)
            on_fall(m, p, time_ps, now);
        p->e = E_LOW;
    } else if (!(now.high & e) && p->e != E_UNDRIVEN && (pins_defined(m->wires) & e)) {
        judge(&m->ledger, RULE_UNKNOWN_LEVEL, true);
        report(&m->ledger, RULE_UNKNOWN_LEVEL, time_ps, "E became %s, so the chip may see a pulse.",
               now.unknown & e ? "unknown (X)" : "undriven (Z)");
    }
    /* The levels that a trace begins with have been there for an unknown time. */
    bool first_levels = m->wires.unknown == ALL_PINS;
    if (first_levels)
        p->first_levels_ps = time_ps;
    else
        on_other_pins(m, p, time_ps, pins_moved(m->wires, now));
    if ((now.high & e) && p->e != E_HIGH)
        on_rise(p, time_ps, first_levels);
    if (pins_defined(now) & DB_LOW)
        p->unit.narrow = false;
    watch_contention(m, p, time_ps, now);
}

void parallel_change(struct module *m, int64_t time_ps, struct lcdsim_pins now)
{
    for (int i = 0; i < m->ledger.settings.glass->controllers; i++)
        unit_change(m, &m->ports[i], LCDSIM_E << i, time_ps, now);
    struct port *second = &m->ports[1];
    if (is_reading(second, now) && is_reading(&m->ports[0], now) && !second->untimed &&
        !second->contended) {
        report_with_cure(&m->ledger, RULE_CONTENTION, time_ps, "Read one at a time.",
                         "E1 and E2 are both high in a read, so both chips drive DB.");
        m->ports[0].contended = second->contended = true;
    }
    m->wires = now;
}

void parallel_finish(struct module *m, struct port *p)
{
    if (p->e == E_HIGH && !p->untimed) {
        p->what = phrase("a pulse that never ends");
        judge_rise(m, p);
    }
}
