/* Rules about the start-up sequence on the parallel bus. */
#ifndef LCDSIM_STARTUP_H
#define LCDSIM_STARTUP_H

#include "access.h"

/* A chip's idea of the bus: its width and, half-way through a byte, what the first half asked. */
enum bus_phase { PHASE_8BIT, PHASE_4BIT, PHASE_HALF, PHASE_HALF_TO_8BIT, PHASE_COUNT };

struct startup {
    unsigned phases; /* the set that chips starting in every phase would be in by now */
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

void startup_init(struct lcdsim *lcd, struct lcd_unit *unit);

/* Every E pulse, before it takes effect. Here `pulse->byte` is DB7-0. */
void startup_pulse(struct lcdsim *lcd, struct lcd_unit *unit, const struct access *pulse);

/* Every whole byte, after it took effect. */
void startup_byte(struct lcdsim *lcd, struct lcd_unit *unit, const struct access *access,
                  bool was_pair);

void startup_finish(struct lcdsim *lcd, struct lcd_unit *unit);

#endif
