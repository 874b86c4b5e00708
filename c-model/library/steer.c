#include "c-model/library/steer.h"

#include "c-model/library/state.h"

#include <stdlib.h>
#include <string.h>

struct lcdsim *model_copy(const struct lcdsim *lcd)
{
    struct lcdsim *copy = malloc(sizeof *copy);
    return copy ? memcpy(copy, lcd, sizeof *copy) : NULL;
}

void model_slow_down(struct lcdsim *lcd, int64_t fosc_hz)
{
    struct settings *s = &lcd->module.ledger.settings;
    s->blind_fosc_hz = s->blind_fosc_hz ? s->blind_fosc_hz : s->fosc_hz;
    s->fosc_hz = fosc_hz;
}

void model_waive(struct lcdsim *lcd, enum rule_id rule, bool waived)
{
    lcd->module.ledger.settings.waived[rule] = waived;
}

void model_judge(struct lcdsim *lcd, enum rule_id rule, int64_t time_ps, const char *fault,
                 const char *cure)
{
    if (judge(&lcd->module.ledger, rule, fault))
        report_with_cure(&lcd->module.ledger, rule, time_ps, cure, "%s", fault);
}

void model_forget(struct lcdsim *lcd)
{
    ledger_forget(&lcd->module.ledger);
}

void model_set_counts(struct lcdsim *lcd, const struct tally tallies[RULE_COUNT],
                      const struct totals *totals)
{
    struct ledger *ledger = &lcd->module.ledger;
    int64_t since_ps = ledger->totals.since_ps;
    memcpy(ledger->tally, tallies, sizeof ledger->tally);
    ledger->totals = *totals;
    ledger->totals.since_ps = since_ps;
}
