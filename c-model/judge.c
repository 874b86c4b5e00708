#include "judge.h"

#include "model.h"

#include <stdarg.h>
#include <stdio.h>

bool judge(struct lcdsim *lcd, enum rule_id rule, bool broken)
{
    lcd->tally[rule].checked++;
    return broken;
}

inline bool measure(struct lcdsim *lcd, enum rule_id rule, int64_t value_ps, int64_t limit_ps)
{
    struct tally *tally = &lcd->tally[rule];
    int64_t slack_ps = rule_slack_ps(rule, value_ps, limit_ps);
    if (!tally->measured || slack_ps < rule_slack_ps(rule, tally->worst_ps, tally->limit_ps)) {
        tally->measured = true;
        tally->worst_ps = value_ps;
        tally->limit_ps = limit_ps;
    }
    /* A backpack's pins are not sampled: those of one byte are known to change together. */
    bool exact = lcd->settings.bus == BUS_PCF8574 && rule <= RULE_READ_WIDTH;
    bool broken = slack_ps < 0 && (exact || slack_ps + lcd->settings.doubt_ps < 0);
    tally->unresolved += slack_ps < 0 && !broken;
    if (broken) {
        tally->is_at_fault = true;
        tally->fault_ps = value_ps;
        tally->fault_limit_ps = limit_ps;
    }
    return judge(lcd, rule, broken);
}

void announce(struct lcdsim *lcd, struct lcdsim_event event)
{
    if (lcd->listener)
        lcd->listener(lcd->listener_context, &event);
}

/* A backpack moves all its pins at once, and a serial bus has no busy flag: the cure differs. */
static const char *fix_for(const struct lcdsim *lcd, enum rule_id rule)
{
    enum bus bus = lcd->settings.bus;
    if (bus == BUS_PCF8574 && rule == RULE_ADDR_SETUP)
        return "Send one more byte first, with the new RS and R/W and with E still low.";
    if (bus == BUS_PCF8574 && (rule == RULE_ADDR_HOLD || rule == RULE_DATA_HOLD))
        return "Send one more byte that lowers E and changes nothing else.";
    if (bus == BUS_PCF8574 && rule == RULE_CONTENTION)
        return "Write 1 to the four data pins of the port before a read.";
    if (bus != BUS_PARALLEL && rule == RULE_EXEC_TIME)
        return "Wait longer between the bytes.";
    return rules[rule].fix;
}

void report(struct lcdsim *lcd, enum rule_id rule, int64_t time_ps, const char *format, ...)
{
    lcd->tally[rule].violations++;
    if (!lcd->listener)
        return;
    char message[LCDSIM_TEXT_SIZE];
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    append(message, sizeof message, " %s", fix_for(lcd, rule));
    announce(lcd,
             (struct lcdsim_event){LCDSIM_FINDING, time_ps, message, .rule = rules[rule].name});
    lcd->tally[rule].is_at_fault = false;
}

static bool is_i2c_rule(enum rule_id rule)
{
    return rule >= RULE_I2C_CYCLE && rule <= RULE_I2C_BUS_FREE;
}

/* Who asks for the figure, with a caveat if it is not from the maker's datasheet. */
static struct phrase demand(const struct lcdsim *lcd, enum rule_id rule, int64_t limit_ps)
{
    const struct settings *s = &lcd->settings;
    if (s->limit_ps[rule] != NO_LIMIT)
        return phrase("your limit is %s", time_text(limit_ps).s);
    bool expander = s->bus == BUS_PCF8574 && is_i2c_rule(rule);
    const struct citation *source =
        rule == RULE_POWER_ON ? &s->chip->startup_source : &chip_bus(s->chip, s->supply)->source;
    return phrase("the %s %s %s%s", expander ? "PCF8574" : s->chip->name,
                  rules[rule].is_maximum ? "allows" : "needs", time_text(limit_ps).s,
                  source->first_hand || expander ? "" : " (a second-hand figure)");
}

/* Apart from the checks, so that one which passes pays nothing for the message. */
__attribute__((cold, noinline)) static void report_interval(struct lcdsim *lcd, enum rule_id rule,
                                                            int64_t from_ps, int64_t to_ps,
                                                            const char *where, int64_t limit_ps)
{
    report(lcd, rule, to_ps, "%s %s%s, in %s; %s.", rules[rule].lead, time_text(to_ps - from_ps).s,
           rules[rule].tail, where, demand(lcd, rule, limit_ps).s);
}

void judge_interval_against(struct lcdsim *lcd, enum rule_id rule, int64_t from_ps, int64_t to_ps,
                            const char *where, int64_t limit_ps)
{
    if (from_ps != NOT_SEEN && limit_ps != NO_LIMIT &&
        measure(lcd, rule, to_ps - from_ps, limit_ps))
        report_interval(lcd, rule, from_ps, to_ps, where, limit_ps);
}

void judge_interval(struct lcdsim *lcd, enum rule_id rule, int64_t from_ps, int64_t to_ps,
                    const char *where)
{
    judge_interval_against(lcd, rule, from_ps, to_ps, where, lcd->limit_ps[rule]);
}
