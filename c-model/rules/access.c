#include "c-model/rules/access.h"

#include "c-model/rules/unit.h"

void access_init(struct ledger *ledger, struct lcd_unit *unit)
{
    const struct settings *s = &ledger->settings;
    int64_t wait_ps = ledger->limit_ps[RULE_POWER_ON];
    int64_t reset_ps = MS(s->chip->internal_reset_ms[s->supply]);
    if (!reset_ps || s->limit_ps[RULE_POWER_ON] != NO_LIMIT)
        reset_ps = wait_ps;
    unit->busy = (struct busy){
        .powered = s->start != START_RESET,
        .op = OP_NONE,
        .since_ps = -s->powered_for_ps,
        .until_ps = s->start == START_RESET ? reset_ps - s->powered_for_ps : 0,
        .fosc_hz = s->fosc_hz,
        .oscillator = unit->controller.oscillator,
        .time_percent = 100,
        .follower_on_ps = NOT_SEEN,
    };
}

bool access_is_resetting(const struct lcd_unit *unit, int64_t time_ps)
{
    return !unit->busy.powered && time_ps < unit->busy.until_ps;
}

/* Times go as 1/fosc, so a mode that slows the chip down is a slower oscillator to them. */
static int64_t effective_hz(const struct ledger *ledger, const struct busy *busy, int64_t fosc_hz)
{
    const struct settings *s = &ledger->settings;
    return chip_tuned_hz(s->chip, s->supply, fosc_hz, busy->oscillator) * 100 / busy->time_percent;
}

int64_t access_fosc_hz(const struct ledger *ledger, const struct lcd_unit *unit)
{
    const struct settings *s = &ledger->settings;
    return chip_tuned_hz(s->chip, s->supply, s->fosc_hz, unit->controller.oscillator);
}

static int64_t scaled_ps(int64_t time_ps, int64_t multiplier, int64_t divisor)
{
    return periods_to_ps((struct period){multiplier, divisor}, (uint64_t)time_ps);
}

int64_t access_exec_ps(const struct ledger *ledger, enum op op, int64_t fosc_hz)
{
    const struct settings *s = &ledger->settings;
    enum duration duration = instructions[op].duration;
    int64_t own_ps = s->limit_ps[RULE_EXEC_TIME];
    if (own_ps != NO_LIMIT && duration >= DURATION_INSTRUCTION)
        return scaled_ps(own_ps, s->fosc_hz, fosc_hz);
    return chip_exec_ps(s->chip, duration, fosc_hz);
}

/* After a RAM access the counter moves only tADD after BF drops (Hitachi HD44780U, p.25). */
static int64_t address_delay_ps(const struct ledger *ledger, const struct busy *busy)
{
    const struct chip *chip = ledger->settings.chip;
    if (instructions[busy->op].duration != DURATION_RAM)
        return 0;
    return scaled_ps(NS(chip->address_delay_ns), chip_nominal_hz(chip), busy->fosc_hz);
}

uint8_t access_status(const struct ledger *ledger, const struct lcd_unit *unit, int64_t time_ps,
                      int64_t *until_ps)
{
    const struct busy *busy = &unit->busy;
    int64_t moves_ps = busy->until_ps + address_delay_ps(ledger, busy);
    bool flag = time_ps < busy->until_ps;
    *until_ps = flag ? busy->until_ps : time_ps < moves_ps ? moves_ps : LCDSIM_NEVER;
    return (uint8_t)((flag ? BUSY_FLAG : 0) |
                     (time_ps < moves_ps ? busy->old_address : unit->controller.address));
}

bool access_address_settled(const struct ledger *ledger, const struct lcd_unit *unit,
                            int64_t time_ps)
{
    /* Hitachi gives two values for tADD, and the other makers none. Three clocks cover the longer
     * one, 1.5 clocks, on a chip that runs at half its nominal speed. */
    int64_t doubt_ps = 3 * SECONDS(1) / unit->busy.fosc_hz + ledger->settings.doubt_ps;
    bool after_ram = instructions[unit->busy.op].duration == DURATION_RAM;
    return unit->controller.address_known && time_ps >= unit->busy.until_ps + after_ram * doubt_ps;
}

static int64_t slowest_hz(const struct chip *chip, const struct busy *busy)
{
    int64_t legal_hz = chip->slowest_khz * INT64_C(1000) * 100 / busy->time_percent;
    return legal_hz ? MIN(legal_hz, busy->fosc_hz) : busy->fosc_hz;
}

/* The chip is slower than nominal. Until BF is seen low, it is taken to be the slowest legal one
 * or, if that time is over too, half as fast. Slower still is no chip at all. */
static void believe_busy(struct ledger *ledger, struct busy *busy, int64_t time_ps)
{
    int64_t longest_ps = access_exec_ps(ledger, busy->op, slowest_hz(ledger->settings.chip, busy));
    int64_t elapsed_ps = time_ps - busy->since_ps;
    if (judge(ledger, RULE_READ_MISMATCH, elapsed_ps > 2 * longest_ps)) {
        report(ledger, RULE_READ_MISMATCH, time_ps,
               "The busy flag still read 1 long after %s, which takes at most %s.",
               instructions[busy->op].name, time_text(longest_ps).s);
    } else {
        busy->until_ps = busy->since_ps + (elapsed_ps < longest_ps ? 1 : 2) * longest_ps;
        busy->polled = false;
    }
}

/* The times in the tables are the longest, so a recorded chip that is ready sooner is believed, but
 * not sooner than any chip can be. A capture's time 0 says little about the internal reset. */
void access_recorded_flag(struct ledger *ledger, struct lcd_unit *unit, int64_t time_ps, bool flag)
{
    const struct settings *s = &ledger->settings;
    struct busy *busy = &unit->busy;
    busy->answered |= flag;
    if (flag && time_ps >= busy->until_ps && busy->op != OP_NONE && !busy->op_in_doubt)
        believe_busy(ledger, busy, time_ps);
    if (flag || time_ps >= busy->until_ps)
        return;
    int64_t elapsed_ps = time_ps - busy->since_ps;
    int64_t shortest_ps = chip_shortest_ps(s->chip, instructions[busy->op].duration);
    bool plausible = busy->powered ? elapsed_ps + s->doubt_ps >= shortest_ps || busy->op_in_doubt
                                   : s->is_capture || busy->answered;
    if (judge(ledger, RULE_READ_MISMATCH, !plausible))
        report(ledger, RULE_READ_MISMATCH, time_ps,
               "The busy flag read 0 only %s after %s, which takes %s.", time_text(elapsed_ps).s,
               busy->powered ? instructions[busy->op].name : "power-on",
               time_text(busy->until_ps - busy->since_ps).s);
    else
        busy->until_ps = time_ps;
}

void access_polled(struct ledger *ledger, struct lcd_unit *unit, int64_t rise_ps, int64_t fall_ps)
{
    struct busy *busy = &unit->busy;
    const struct chip *chip = ledger->settings.chip;
    int64_t gap_ps = rise_ps - busy->since_ps;
    if (chip->poll_after_us && busy->op != OP_NONE &&
        measure(ledger, RULE_EARLY_POLL, gap_ps, US(chip->poll_after_us)))
        report(ledger, RULE_EARLY_POLL, rise_ps,
               "The busy flag was read %s after %s; the %s needs %s (a second-hand figure).",
               time_text(gap_ps).s, instructions[busy->op].name, chip->name,
               time_text(US(chip->poll_after_us)).s);
    busy->asked = true;
    busy->polled |= fall_ps >= busy->until_ps;
}

struct phrase access_text(const struct ledger *ledger, const struct lcd_unit *unit,
                          const struct access *a)
{
    enum op op = instruction_decode(a->rs, a->read, a->byte, unit->controller.table);
    if (op == OP_FUNCTION_SET && a->lone_nibble)
        return phrase("Function Set DL=%d", a->byte >> 4 & 1);
    return instruction_text(ledger->settings.chip, op, a->byte);
}

int64_t access_safe_wait_ps(const struct ledger *ledger, const struct busy *busy)
{
    const struct chip *chip = ledger->settings.chip;
    if (!chip->slowest_khz && !chip->blind_wait_percent)
        return 0;
    return access_exec_ps(ledger, busy->op, slowest_hz(chip, busy)) *
           (100 + chip->blind_wait_percent) / 100;
}

struct phrase access_wait_text(int64_t wait_ps)
{
    return time_text((wait_ps + US(1) - 1) / US(1) * US(1));
}

struct phrase access_wait_cure(struct tally *tally, int64_t safe_ps, int64_t held_ps,
                               const char *otherwise)
{
    tally->safe_ps = MAX(tally->safe_ps, safe_ps);
    /* Where all pulses are alike, the next one is a part of the gap, and longer ones do help. */
    tally->waits_with_e_high =
        held_ps > 2 * tally->fault_ps && 10 * held_ps >= tally->fault_limit_ps;
    if (tally->waits_with_e_high)
        return phrase(
            "Lower E and then wait %s: E was high for %s, and more of that does not help.",
            access_wait_text(tally->safe_ps).s, time_text(held_ps).s);
    return phrase("Wait at least %s%s.", access_wait_text(tally->safe_ps).s, otherwise);
}

/* Polling is advised only where it has no rules of its own. */
static struct phrase wait_cure(struct ledger *ledger, const struct lcd_unit *unit,
                               enum rule_id rule)
{
    const struct settings *s = &ledger->settings;
    bool may_poll = s->bus == BUS_PARALLEL && unit->busy.op != OP_FUNCTION_SET &&
                    !s->chip->poll_after_us && !s->chip->half_clock_after_poll;
    int64_t safe_ps = MAX(access_safe_wait_ps(ledger, &unit->busy), startup_gap_ps(ledger, unit));
    return access_wait_cure(&ledger->tally[rule], safe_ps, unit->busy.held_ps,
                            rule == RULE_EXEC_MARGIN ? ", or it may fail on some modules"
                            : may_poll               ? ", or poll the busy flag until it is 0"
                                                     : "");
}

static void judge_margin(struct ledger *ledger, const struct lcd_unit *unit, const struct access *a,
                         const char *what)
{
    const struct busy *busy = &unit->busy;
    const struct chip *chip = ledger->settings.chip;
    int64_t safe_ps = access_safe_wait_ps(ledger, busy);
    int64_t gap_ps = a->start_ps - busy->since_ps;
    if (!safe_ps || !measure(ledger, RULE_EXEC_MARGIN, gap_ps, safe_ps))
        return;
    struct phrase when =
        chip->slowest_khz
            ? phrase("at the slowest legal oscillator, %s",
                     frequency_text(slowest_hz(chip, busy) * busy->time_percent / 100).s)
            : phrase("with the %d %% asked of a master that does not poll",
                     chip->blind_wait_percent);
    report_with_cure(ledger, RULE_EXEC_MARGIN, a->start_ps,
                     wait_cure(ledger, unit, RULE_EXEC_MARGIN).s,
                     "%s came %s after %s, which needs %s %s.", what, time_text(gap_ps).s,
                     instructions[busy->op].name, time_text(safe_ps).s, when.s);
}

/* Samsung KS0066U, pp.13, 18: "1/2 fosc" from BF going low to the next E fall. */
static void judge_polled_wait(struct ledger *ledger, const struct busy *busy,
                              const struct access *a, const char *what)
{
    judge(ledger, RULE_EXEC_TIME, false);
    int64_t half_clock_ps = SECONDS(1) / (2 * busy->fosc_hz);
    int64_t gap_ps = a->start_ps - busy->until_ps;
    if (ledger->settings.chip->half_clock_after_poll && !a->read &&
        measure(ledger, RULE_EXEC_MARGIN, gap_ps, half_clock_ps))
        report_with_cure(
            ledger, RULE_EXEC_MARGIN, a->start_ps,
            phrase("Wait %s more once the flag reads 0.", access_wait_text(half_clock_ps).s).s,
            "%s came %s after the busy flag dropped; the %s needs %s.", what, time_text(gap_ps).s,
            ledger->settings.chip->name, time_text(half_clock_ps).s);
}

/* Whether a wait that looks too short would be long enough if doubtful pins had their other levels.
 */
static bool rests_on_doubt(const struct ledger *ledger, const struct busy *busy,
                           const struct access *a)
{
    int64_t usual_ps = access_exec_ps(ledger, OP_ENTRY_MODE, busy->fosc_hz);
    return busy->width_in_doubt || (a->doubtful_pins & LCDSIM_RW) ||
           (busy->op_in_doubt && a->start_ps - busy->since_ps >= usual_ps);
}

static void count_wait(struct ledger *ledger, const struct busy *busy, enum wait_kind kind,
                       struct wait wait)
{
    if (busy->since_ps >= ledger->totals.since_ps)
        wait_add(&ledger->totals.waits[busy->op][kind], wait);
}

/* Returns whether the chip takes the byte. */
static bool judge_wait(struct ledger *ledger, const struct lcd_unit *unit, const struct access *a,
                       const char *what)
{
    const struct busy *busy = &unit->busy;
    const struct settings *s = &ledger->settings;
    int64_t gap_ps = a->start_ps - busy->since_ps;
    int64_t needed_ps = busy->until_ps - busy->since_ps;
    if (busy->polled && a->start_ps >= busy->until_ps) {
        count_wait(ledger, busy, WAIT_POLLED, (struct wait){1, gap_ps, needed_ps, 0});
        judge_polled_wait(ledger, busy, a, what);
        return true;
    }
    int64_t fosc_hz = s->blind_fosc_hz && !busy->asked ? s->blind_fosc_hz : s->fosc_hz;
    if (fosc_hz != s->fosc_hz)
        needed_ps = access_exec_ps(ledger, busy->op, effective_hz(ledger, busy, fosc_hz));
    count_wait(ledger, busy, WAIT_BLIND,
               (struct wait){1, gap_ps, needed_ps, access_safe_wait_ps(ledger, busy)});
    if (gap_ps < needed_ps && rests_on_doubt(ledger, busy, a)) {
        judge_unresolved(ledger, RULE_EXEC_TIME);
        return true;
    }
    if (!s->chip->fixed_times && gap_ps > 0) {
        int64_t tolerated_hz = scaled_ps(needed_ps, fosc_hz, gap_ps);
        ledger->totals.slowest_fosc_hz = MAX(ledger->totals.slowest_fosc_hz, MAX(tolerated_hz, 1));
    }
    if (!measure(ledger, RULE_EXEC_TIME, gap_ps, needed_ps)) {
        judge_margin(ledger, unit, a, what);
        return true;
    }
    bool waived = s->waived[RULE_EXEC_TIME];
    ledger->tally[RULE_EXEC_TIME].has_lost_byte = !waived;
    const char *caveat = busy->time_percent != 100         ? " with the LP and FW that are set"
                         : busy->fosc_hz != s->fosc_hz     ? " (inferred from the F2-0 bits)"
                         : s->chip->is_assumed             ? " (an assumption)"
                         : s->chip->exec_source.first_hand ? ""
                                                           : " (a second-hand figure)";
    report_with_cure(ledger, RULE_EXEC_TIME, a->start_ps, wait_cure(ledger, unit, RULE_EXEC_TIME).s,
                     "%s came %s after %s, which needs %s%s, so the chip %s it.", what,
                     time_text(gap_ps).s, instructions[busy->op].name, time_text(needed_ps).s,
                     caveat, waived ? "would ignore" : "ignores");
    return waived;
}

static bool judge_readiness(struct ledger *ledger, struct lcd_unit *unit, const struct access *a,
                            const char *what)
{
    struct busy *busy = &unit->busy;
    if (a->untimed || a->no_wait)
        return true;
    power_on_follow(ledger, &unit->early_write, a);
    if (!busy->powered) {
        busy->powered = true;
        if (busy->polled && busy->op == OP_NONE) /* it saw the internal reset end */
            return !judge(ledger, RULE_POWER_ON, false);
        power_on_judge(ledger, &unit->early_write, a, what);
    }
    judge_interval(ledger, RULE_POWER_SETTLE, busy->follower_on_ps, a->start_ps, what);
    busy->follower_on_ps = NOT_SEEN;
    return busy->op == OP_NONE || judge_wait(ledger, unit, a, what);
}

/* Open DB3-0 read as 1s. In a Function Set those would choose modes that no later one undoes, and
 * break the makers' own 4-bit charts, so there they are taken to change nothing. */
static uint8_t executed_byte(const struct controller *c, enum op op, const struct access *a)
{
    bool has_lasting_bits = c->set == SET_KS0073 || c->set == SET_WS0010;
    if (op == OP_FUNCTION_SET && a->lone_nibble && has_lasting_bits)
        return (a->byte & 0xF0) | (dialect_present_function(c) & 0x0F);
    return a->byte;
}

/* A long pulse may be the wait for power-on, or for a slower instruction before it. */
static int64_t held_ps(const struct ledger *ledger, const struct busy *busy, enum op op,
                       const struct access *a)
{
    if (busy->op == OP_NONE)
        return 2 * a->high_ps < a->end_ps ? a->high_ps : 0;
    bool follows_slower = access_exec_ps(ledger, busy->op, busy->fosc_hz) >
                          2 * access_exec_ps(ledger, op, busy->fosc_hz);
    return follows_slower ? 0 : a->high_ps;
}

static void execute(struct ledger *ledger, struct lcd_unit *unit, enum op op,
                    const struct access *a)
{
    struct busy *busy = &unit->busy;
    struct controller *c = &unit->controller;
    bool follower_was_on = c->follower_on;
    uint8_t old_address = c->address;

    busy->oscillator = c->oscillator;
    busy->time_percent = dialect_time_percent(c);
    busy->fosc_hz = effective_hz(ledger, busy, ledger->settings.fosc_hz);
    controller_execute(c, op, executed_byte(c, op, a));
    visibility_follow(ledger, unit, op, a->byte, old_address);
    busy->op_in_doubt = a->doubtful_pins && (!a->rs || (a->doubtful_pins & LCDSIM_RS));
    busy->held_ps = held_ps(ledger, busy, op, a);
    busy->op = op;
    busy->since_ps = a->end_ps;
    busy->until_ps = a->end_ps + access_exec_ps(ledger, op, busy->fosc_hz);
    busy->polled = busy->asked = false;
    busy->old_address = instructions[op].duration == DURATION_RAM ? old_address : c->address;
    if (c->follower_on && !follower_was_on)
        busy->follower_on_ps = a->end_ps;
}

bool access_transfer(struct ledger *ledger, struct lcd_unit *unit, const struct access *a)
{
    enum op op = instruction_decode(a->rs, a->read, a->byte, unit->controller.table);
    struct phrase text = ledger->listener ? access_text(ledger, unit, a) : (struct phrase){""};
    ledger->totals.transfers++;
    ledger->totals.judged_transfers += !a->untimed;
    ledger->totals.writes += !a->read;
    ledger->totals.characters += op == OP_WRITE_DATA && unit->controller.selected == RAM_DD;

    if (!a->read)
        other_chips_byte(&unit->other_chips, a);
    bool is_idle_read = op == OP_READ_DATA && !unit->busy.powered; /* before the first write */
    bool taken =
        op == OP_READ_STATUS || (!is_idle_read && judge_readiness(ledger, unit, a, text.s));
    if (!a->read)
        leftovers_follow(unit, op, a, taken);
    if (!taken) {
        append(text.s, sizeof text.s, " (ignored)");
    } else if (op != OP_READ_STATUS) {
        usage_judge(ledger, unit, op, a);
        execute(ledger, unit, op, a);
    }
    announce(ledger, (struct lcdsim_event){LCDSIM_TRANSFER, a->end_ps, text.s, NULL, a->rs, a->read,
                                           a->byte});
    return taken;
}
