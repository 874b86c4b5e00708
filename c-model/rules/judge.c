#include "c-model/rules/judge.h"

#include "c-model/rules/limits.h"

#include <stdarg.h>
#include <stdio.h>

void ledger_init(struct ledger *ledger, const struct settings *s)
{
    *ledger = (struct ledger){.settings = *s};
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        bool own = s->limit_ps[rule] != NO_LIMIT && rules[rule].lead;
        ledger->limit_ps[rule] =
            own ? s->limit_ps[rule] : rule_limit_ps(s->chip, s->supply, s->bus, rule);
    }
}

void ledger_forget(struct ledger *ledger)
{
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        ledger->tally[rule] = (struct tally){.limit_ps = ledger->limit_ps[rule]};
    ledger->totals = (struct totals){.since_ps = ledger->now_ps};
}

bool judge(struct ledger *ledger, enum rule_id rule, bool broken)
{
    ledger->tally[rule].checked++;
    return broken;
}

void judge_unresolved(struct ledger *ledger, enum rule_id rule)
{
    ledger->tally[rule].checked++;
    ledger->tally[rule].unresolved++;
}

/* Returns the slack. */
static inline int64_t keep_worst(struct tally *tally, enum rule_id rule, int64_t value_ps,
                                 int64_t limit_ps)
{
    int64_t slack_ps = rule_slack_ps(rule, value_ps, limit_ps);
    if (!tally->measured || slack_ps < rule_slack_ps(rule, tally->worst_ps, tally->limit_ps)) {
        tally->measured = true;
        tally->worst_ps = value_ps;
        tally->limit_ps = limit_ps;
    }
    return slack_ps;
}

void measure_at_least(struct ledger *ledger, enum rule_id rule, int64_t value_ps, int64_t limit_ps)
{
    if (value_ps >= limit_ps)
        return;
    keep_worst(&ledger->tally[rule], rule, value_ps, limit_ps);
    judge_unresolved(ledger, rule);
}

inline bool measure(struct ledger *ledger, enum rule_id rule, int64_t value_ps, int64_t limit_ps)
{
    struct tally *tally = &ledger->tally[rule];
    int64_t slack_ps = keep_worst(tally, rule, value_ps, limit_ps);
    /* A backpack's pins are not sampled: those of one byte are known to change together. */
    bool exact = ledger->settings.backpack.e && rules[rule].group == GROUP_PARALLEL_EDGES;
    bool broken = slack_ps < 0 && (exact || slack_ps + ledger->settings.doubt_ps < 0);
    tally->unresolved += slack_ps < 0 && !broken;
    if (broken) {
        tally->is_at_fault = true;
        tally->fault_ps = value_ps;
        tally->fault_limit_ps = tally->safe_ps = limit_ps;
    }
    return judge(ledger, rule, broken);
}

void announce(struct ledger *ledger, struct lcdsim_event event)
{
    if (ledger->listener)
        ledger->listener(ledger->listener_context, &event);
}

/* A backpack moves all its pins at once, and a serial bus has no busy flag: the cure differs. */
static const char *fix_for(const struct ledger *ledger, enum rule_id rule)
{
    enum bus bus = ledger->settings.bus;
    bool has_backpack = ledger->settings.backpack.e;
    if (has_backpack && rule == RULE_ADDR_SETUP)
        return "Send one more byte first, with the new RS and R/W and with E still low.";
    if (has_backpack && (rule == RULE_ADDR_HOLD || rule == RULE_DATA_HOLD))
        return "Send one more byte that lowers E and changes nothing else.";
    if (bus == BUS_PCF8574 && rule == RULE_CONTENTION)
        return "Write 1 to the four data pins of the port before a read.";
    if (bus == BUS_MCP23008 && rule == RULE_CONTENTION)
        return "Make the four data pins inputs, in IODIR, before a read.";
    if (ledger->tally[rule].is_stray_pulse)
        return bus == BUS_PARALLEL
                   ? "Keep E low from reset until the wait is over: a longer wait changes nothing."
                   : "Send nothing until the wait is over: a longer wait changes nothing.";
    return rules[rule].fix;
}

static void report_formatted(struct ledger *ledger, enum rule_id rule, int64_t time_ps,
                             const char *cure, const char *format, va_list args)
{
    ledger->tally[rule].violations++;
    if (!ledger->listener)
        return;
    struct tally *tally = &ledger->tally[rule];
    char cause[LCDSIM_TEXT_SIZE];
    char message[LCDSIM_TEXT_SIZE];
    text_format(cause, sizeof cause, format, args);
    tally->cause = cause;
    tally->help = *cure ? cure : fix_for(ledger, rule);
    text_set(message, "%s %s", cause, tally->help);
    announce(ledger,
             (struct lcdsim_event){LCDSIM_FINDING, time_ps, message, .rule = rules[rule].name});
    tally->has_lost_byte = false;
    tally->cause = tally->help = NULL;
    tally->is_at_fault = tally->waits_with_e_high = tally->is_stray_pulse = false;
    tally->safe_ps = tally->other_supply_ps = 0;
}

void report(struct ledger *ledger, enum rule_id rule, int64_t time_ps, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    report_formatted(ledger, rule, time_ps, "", format, args);
    va_end(args);
}

void report_with_cure(struct ledger *ledger, enum rule_id rule, int64_t time_ps, const char *cure,
                      const char *format, ...)
{
    va_list args;
    va_start(args, format);
    report_formatted(ledger, rule, time_ps, cure, format, args);
    va_end(args);
}

/* Many drivers move RS together with E, and work, because some chips ask for no setup. */
static struct phrase chips_without_setup(const struct ledger *ledger)
{
    struct phrase names = {""};
    for (const struct chip *chip = chips; chip < chips + chip_count; chip++)
        if (chip != ledger->settings.chip &&
            chip_bus(chip, ledger->settings.supply)->addr_setup == 0)
            append(names.s, sizeof names.s, "%s%s", *names.s ? " or " : "", chip->name);
    return *names.s ? phrase(", though the %s allows it", names.s) : names;
}

/* Who asks for the figure, with a caveat if it is not from the maker's datasheet. */
static struct phrase demand(const struct ledger *ledger, enum rule_id rule, int64_t limit_ps)
{
    const struct settings *s = &ledger->settings;
    if (s->limit_ps[rule] != NO_LIMIT)
        return phrase("your limit is %s", time_text(limit_ps).s);
    bool expander = s->backpack.e && rules[rule].group == GROUP_I2C_EDGES;
    const struct citation *source =
        rule == RULE_POWER_ON ? &s->chip->startup_source : &chip_bus(s->chip, s->supply)->source;
    return phrase("the %s %s %s%s",
                  !expander               ? s->chip->name
                  : s->bus == BUS_PCF8574 ? "PCF8574"
                                          : "MCP23008",
                  rules[rule].is_maximum ? "allows" : "needs", time_text(limit_ps).s,
                  source->first_hand || expander ? ""
                  : s->chip->is_assumed          ? " (an assumption)"
                                                 : " (a second-hand figure)");
}

static int64_t other_supply_ps(const struct settings *s, enum rule_id rule, int64_t limit_ps)
{
    if (s->supply != SUPPLY_5V || s->limit_ps[rule] != NO_LIMIT)
        return 0;
    int64_t other_ps = rule_limit_ps(s->chip, SUPPLY_3V3, s->bus, rule);
    return other_ps > limit_ps ? other_ps : 0;
}

/* Kept out of line, so that a check which passes spends no time on the message. */
__attribute__((cold, noinline)) static void report_interval(struct ledger *ledger,
                                                            enum rule_id rule, int64_t from_ps,
                                                            int64_t to_ps, const char *where,
                                                            int64_t limit_ps)
{
    ledger->tally[rule].other_supply_ps = other_supply_ps(&ledger->settings, rule, limit_ps);
    report(ledger, rule, to_ps, "%s %s%s, in %s; %s%s.",
           ledger->tally[rule].is_stray_pulse ? "Before the wait, one stray pulse came"
                                              : rules[rule].lead,
           time_text(to_ps - from_ps).s, rules[rule].tail, where, demand(ledger, rule, limit_ps).s,
           rule == RULE_ADDR_SETUP && to_ps == from_ps ? chips_without_setup(ledger).s : "");
}

void judge_interval_against(struct ledger *ledger, enum rule_id rule, int64_t from_ps,
                            int64_t to_ps, const char *where, int64_t limit_ps)
{
    if (from_ps != NOT_SEEN && limit_ps != NO_LIMIT &&
        measure(ledger, rule, to_ps - from_ps, limit_ps))
        report_interval(ledger, rule, from_ps, to_ps, where, limit_ps);
}

void judge_interval(struct ledger *ledger, enum rule_id rule, int64_t from_ps, int64_t to_ps,
                    const char *where)
{
    judge_interval_against(ledger, rule, from_ps, to_ps, where, ledger->limit_ps[rule]);
}
