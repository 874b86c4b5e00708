/* `init-sequence`: the start-up is run on chips that an earlier design has left in 4-bit mode,
 * between two bytes or after any first nibble, to see whether they all fall into step. */
#ifndef LCDSIM_RECOVERY_H
#define LCDSIM_RECOVERY_H

#include "c-model/rules/access.h"

enum { STRAY_CHIPS = 1 + 16 };

/* As much of a chip as decides how it takes the pulses. */
struct stray_chip {
    bool in_step; /* with the model's own, for good */
    bool eight_bit, has_half, half_is_early;
    uint8_t half;
    enum op op; /* the last, which keeps it busy until: */
    int64_t until_ps;
};

struct stray_chips {
    struct stray_chip all[STRAY_CHIPS];
    bool is_waited_for; /* as if the design waited for whatever its first pulse completes */
    bool all_in_step;
    bool missed_display_control; /* the last one came before all were in step */
};

struct recovery {
    struct stray_chips as_sent, waited_for;
    int64_t display_control_ps; /* the last one */
    bool is_judged;
};

void recovery_init(const struct ledger *ledger, struct lcd_unit *unit);

/* Every E pulse, before it takes effect. Here `pulse->byte` is DB7-0. */
void recovery_pulse(struct ledger *ledger, struct lcd_unit *unit, const struct access *pulse);

void recovery_finish(struct ledger *ledger, struct lcd_unit *unit);

#endif
