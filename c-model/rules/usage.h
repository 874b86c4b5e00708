/* Rules about what is sent, as against when. */
#ifndef LCDSIM_USAGE_H
#define LCDSIM_USAGE_H

#include "c-model/rules/access.h"

struct usage {
    bool wrote_text;
    unsigned text_run; /* printable bytes in a row written to CGRAM */
    bool text_reported;
};

/* Before the instruction executes. */
void usage_judge(struct ledger *ledger, struct lcd_unit *unit, enum op op,
                 const struct access *access);

/* At the end of the run. */
void usage_finish(struct ledger *ledger, const struct lcd_unit *unit);

#endif
