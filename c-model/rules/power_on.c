#include "c-model/rules/power_on.h"

enum { RESET_WRITES = 3 };

static bool is_three(const struct access *write)
{
    return !write->rs && write->byte >> 4 == 3;
}

static int64_t powered_ps(const struct ledger *ledger, int64_t time_ps)
{
    return time_ps + ledger->settings.powered_for_ps;
}

static void announce_early(struct ledger *ledger, struct early_write *early, bool is_stray)
{
    early->is_held = false;
    ledger->tally[RULE_POWER_ON].is_stray_pulse = is_stray;
    ledger->tally[RULE_POWER_ON].has_lost_byte = early->is_lost;
    judge_interval(ledger, RULE_POWER_ON, -ledger->settings.powered_for_ps, early->time_ps,
                   early->what.s);
}

void power_on_judge(struct ledger *ledger, struct early_write *early, const struct access *write,
                    const char *what)
{
    bool is_early = powered_ps(ledger, write->start_ps) + ledger->settings.doubt_ps <
                    ledger->limit_ps[RULE_POWER_ON];
    if (!is_early) {
        judge_interval(ledger, RULE_POWER_ON, -ledger->settings.powered_for_ps, write->start_ps,
                       what);
        return;
    }
    power_on_finish(ledger, early);
    *early =
        (struct early_write){true,
                             phrase("%s", what),
                             .is_zero = (write->lone_nibble ? write->byte >> 4 : write->byte) == 0,
                             .is_lost = write->untimed,
                             .threes = is_three(write),
                             .time_ps = write->start_ps,
                             .last_ps = write->start_ps};
}

/* Whether the design has made its wait since the early write, and now begins its start-up. */
static bool begins_anew(const struct ledger *ledger, const struct early_write *early,
                        const struct access *write)
{
    bool is_function_set =
        instruction_decode(write->rs, write->read, write->byte, TABLE_PLAIN) == OP_FUNCTION_SET;
    return powered_ps(ledger, write->start_ps) >= ledger->limit_ps[RULE_POWER_ON] &&
           write->start_ps - early->time_ps > 4 * early->time_ps &&
           (is_function_set || early->is_zero);
}

void power_on_follow(struct ledger *ledger, struct early_write *early, const struct access *write)
{
    if (!early->is_held)
        return;
    int64_t gap_ps = write->start_ps - early->last_ps;
    /* If the next gap is as long, the pause was only the design's usual pace. */
    bool may_be_stray =
        early->pause_ps ? 2 * gap_ps < early->pause_ps : begins_anew(ledger, early, write);
    early->pause_ps = early->pause_ps ? early->pause_ps : gap_ps;
    early->last_ps = write->start_ps;
    /* It is no stray if the three-write reset would be one short without it. */
    if (!may_be_stray)
        announce_early(ledger, early, false);
    else if (!early->threes || !is_three(write) || early->threes == RESET_WRITES)
        announce_early(ledger, early, early->threes != RESET_WRITES || is_three(write));
    else
        early->threes++;
}

void power_on_finish(struct ledger *ledger, struct early_write *early)
{
    if (early->is_held)
        announce_early(ledger, early, false);
}
