/* `--script -`: steps are read from standard input, and the screen is drawn after each. */
#ifndef LCDSIM_PROMPT_H
#define LCDSIM_PROMPT_H

#include "sim/run/prepare.h"

/* The steps are tried in a simulation of their own, and gathered in `steps`, which is the job's
 * script. At the end of the input, `prepared` is made anew for them, so that they can be judged as
 * a file's are. */
bool prompt_for_steps(struct job *job, struct prepared *prepared, script_steps *steps);

#endif
