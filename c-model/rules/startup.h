/* Rules about the three-write reset of the parallel bus: its gaps, and polling within it. */
#ifndef LCDSIM_STARTUP_H
#define LCDSIM_STARTUP_H

#include "c-model/rules/access.h"

struct startup {
    int64_t write_pulses, last_write_ps;
    unsigned resets; /* writes of 3 in a row */
    int64_t first_gap_ps, first_held_ps;
    int64_t poll_ps; /* a read of BF since the last of them */
};

void startup_init(struct lcd_unit *unit);

/* Every E pulse, before it takes effect. Here `pulse->byte` is DB7-0. */
void startup_pulse(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse);

/* What `init-wait` asks of the gap before the latest pulse, if a reset is under way; else 0. */
int64_t startup_gap_ps(const struct ledger *ledger, const struct lcd_unit *unit);

#endif
