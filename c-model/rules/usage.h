/* Rules about what is sent, as against when. */
#ifndef LCDSIM_USAGE_H
#define LCDSIM_USAGE_H

#include "c-model/rules/access.h"

struct usage {
    unsigned text_run; /* printable bytes in a row written to CGRAM */
    bool text_reported;

    bool has_function_set;
    bool lines_are_fixed; /* other instructions have come, with N and F as in `fixed_lines` */
    unsigned fixed_lines;
    int64_t function_set_ps; /* the last */
};

/* Before the instruction executes. */
void usage_judge(struct ledger *ledger, struct lcd_unit *unit, enum op op,
                 const struct access *access);

/* At the end of the run. */
void usage_finish(struct ledger *ledger, struct lcd_unit *unit);

#endif
