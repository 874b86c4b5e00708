/* A design with several displays. Each is judged, and the report is on the first that fails. */
#ifndef LCDSIM_DISPLAYS_H
#define LCDSIM_DISPLAYS_H

#include "sim/run/prepare.h"

/* The job has judged the display of `prepared`. This judges the others, and says in `notes` how
 * they fare. If one fails and the job's does not, the job's request gets that one's pins, and
 * `*has_switched` is set. */
bool judge_other_displays(struct job *job, const struct prepared *prepared, diagnostics *notes,
                          bool *has_switched);

#endif
