/* The step `expect`. */
#ifndef LCDSIM_EXPECT_H
#define LCDSIM_EXPECT_H

#include "sim/script/steps.h"
#include "sim/simulate/live.h"

/* Simulates until the row shows the text on every session's display, for a second at most. Each
 * session gets an expectation, unless the simulation stops before that is decided. */
void expect_row_text(struct live *live, const struct script_step *step);

#endif
