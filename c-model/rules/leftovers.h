/* `never-cleared`: cells that still hold what they held before the design began. */
#ifndef LCDSIM_LEFTOVERS_H
#define LCDSIM_LEFTOVERS_H

#include "c-model/chip/controller.h"
#include "c-model/rules/access.h"

struct leftovers {
    bool has_start_up; /* a Function Set came before any character */
    bool has_clear;
    bool has_lost_a_byte;
    int64_t characters; /* that were sent */
    bool is_written[RAM_SIZE];
    int64_t new_cell_ps,
        pace_ps; /* when the latest cell was first written, and how long that took */
};

/* Each write, before it executes, and whether or not the chip takes it. */
void leftovers_follow(struct lcd_unit *unit, enum op op, const struct access *write, bool is_taken);

void leftovers_finish(struct ledger *ledger, const struct lcd_unit *unit);

#endif
