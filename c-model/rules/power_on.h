/* `power-on`. A first write that is too early is either the start-up's own, and a longer wait cures
 * it, or a stray pulse before the wait. Only the next writes tell, so the finding waits for them.
 */
#ifndef LCDSIM_POWER_ON_H
#define LCDSIM_POWER_ON_H

#include "c-model/rules/access.h"

struct early_write {
    bool is_held; /* its finding has not been announced yet */
    struct phrase what;
    bool is_zero;
    bool is_lost;    /* it ended during the internal reset */
    unsigned threes; /* writes of 3 in a row, from it on */
    int64_t time_ps, last_ps;
    int64_t pause_ps; /* after it; 0 until the next write */
};

/* The first write that the chip may see. */
void power_on_judge(struct ledger *ledger, struct early_write *early, const struct access *write,
                    const char *what);

/* Each write, before that. */
void power_on_follow(struct ledger *ledger, struct early_write *early, const struct access *write);

void power_on_finish(struct ledger *ledger, struct early_write *early);

#endif
