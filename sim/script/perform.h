/* What each step does to the inputs of a live simulation. */
#ifndef LCDSIM_PERFORM_H
#define LCDSIM_PERFORM_H

#include "sim/script/steps.h"
#include "sim/simulate/live.h"

/* Makes the step's changes from the next whole microsecond on, and simulates to the step's end. It
 * does not wait for the screen to stand, before or after. An expect adds its outcome to each
 * session's `expectations`.
 *
 * The testbed has to control the step's inputs, and to sense a keypad's outputs; see testbed.h. A
 * step that does not fit makes the simulation fail. Returns whether the simulation can go on. */
bool step_perform(struct live *live, const struct script_step *step);

/* Whether the testbed controls and senses all that the step needs. The step has to fit the design.
 */
bool step_is_wired(const struct testbed *testbed, const struct script_step *step);

#endif
