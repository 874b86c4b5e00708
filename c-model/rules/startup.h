/* Rules about the start-up sequence on the parallel bus. */
#ifndef LCDSIM_STARTUP_H
#define LCDSIM_STARTUP_H

#include "c-model/rules/access.h"

struct startup {
    bool recovers; /* three writes of 3 have come, which bring a chip in any state to 8 bits */
    bool sequence_judged;

    int64_t write_pulses, last_write_ps;
    unsigned resets; /* writes of 3 in a row */
    int64_t first_gap_ps;
    int64_t poll_ps; /* a read of BF since the last of them */

    bool order_open;           /* the bus went to 4 bits, and no data has come yet */
    unsigned as_sent, swapped; /* the kinds of start-up instruction seen each way */
    unsigned byte_count;
    uint8_t bytes[4];
};

void startup_init(struct ledger *ledger, struct lcd_unit *unit);

/* Every E pulse, before it takes effect. Here `pulse->byte` is DB7-0. */
void startup_pulse(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse);

/* Every whole byte, after it took effect. */
void startup_byte(struct ledger *ledger, struct lcd_unit *unit, const struct access *access,
                  bool was_pair);

void startup_finish(struct ledger *ledger, struct lcd_unit *unit);

#endif
