/* Rules about what a person sees at the end: why text is missing from the glass, or wrong on it. */
#ifndef LCDSIM_VISIBILITY_H
#define LCDSIM_VISIBILITY_H

#include "c-model/chip/controller.h"
#include "c-model/rules/access.h"

struct visibility {
    bool shown[RAM_SIZE];  /* the DDRAM addresses that lie on the glass now */
    bool unseen[RAM_SIZE]; /* those with a character that has never been on it */
    int64_t hidden;        /* characters that have never been on it, overwritten ones too */
    uint8_t first_hidden;  /* the address of the first, and whether Entry Mode pushed it off */
    bool was_pushed;
    bool origin_known; /* the display's shift is known */
    bool is_kept;      /* the master scrolls or reads, so it may want them later */

    bool wrote_text;
    bool wrote_ink;   /* a character other than a space */
    enum op wiped_by; /* the last that took one off the glass */
};

void visibility_init(const struct ledger *ledger, struct lcd_unit *unit);

/* After the instruction has executed. `address` is the counter from before. */
void visibility_follow(const struct ledger *ledger, struct lcd_unit *unit, enum op op, uint8_t byte,
                       uint8_t address);

/* At the end of the run, for all of the module's controllers. */
void visibility_finish(struct ledger *ledger, const struct lcd_unit *const units[]);

#endif
