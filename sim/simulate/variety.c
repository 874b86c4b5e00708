#include "sim/simulate/variety.h"

#include "sim/base/hash.h"

#include <ctype.h>

static bool is_first(uint64_t *set, unsigned bit)
{
    uint64_t before = set[bit / 64];
    set[bit / 64] |= UINT64_C(1) << bit % 64;
    return set[bit / 64] != before;
}

bool variety_take(struct variety *v, const struct lcdsim *lcd, const struct lcdsim_event *transfer)
{
    if (transfer->read)
        return is_first(&v->reads, transfer->rs);
    if (!transfer->rs)
        return is_first(v->instructions, transfer->byte);
    unsigned cell = model_controller(lcd, model_unit_used_last(lcd))->address % RAM_SIZE;
    return is_first(v->characters[cell], isxdigit(transfer->byte) ? '0' : transfer->byte);
}

void results_add(struct results *r, const struct lcdsim *lcd)
{
    int64_t failures = 0;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        const struct tally *tally = model_tally(lcd, rule);
        r->broken_rules += tally->violations > 0;
        r->margins = hash_add(r->margins, (uint64_t)tally->worst_ps);
        failures += model_fails_on(lcd, rule) ? tally->violations : 0;
    }
    for (enum op op = 0; op < OP_COUNT; op++)
        r->margins =
            hash_add(r->margins, (uint64_t)model_totals(lcd)->waits[op][WAIT_BLIND].gap_ps);
    r->failures = r->displays++ ? MIN(r->failures, failures) : failures;
}
