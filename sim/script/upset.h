/* A step that works a reset may cut a transfer short. What that breaks is the warning reset-upset,
 * since few designs can tell when a reset will come. */
#ifndef LCDSIM_UPSET_H
#define LCDSIM_UPSET_H

#include "sim/script/steps.h"
#include "sim/simulate/live.h"

/* Before the step: each session's tallies, or NULL if the step cannot cut anything short. */
const struct tally *upset_before(const struct live *live, const struct script_step *step);

/* Once the screen stands again: the kinds of error that are new since then become that warning. */
void upset_excuse(const struct live *live, const struct tally *before);

#endif
