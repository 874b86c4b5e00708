/* What follows the judgement of a design in `run`: the explanations, and the patch of --fix. */
#ifndef LCDSIM_FIXING_H
#define LCDSIM_FIXING_H

#include "sim/fix/fix.h"
#include "sim/job/job.h"

/* Explains the findings of the job's first session, which `simulation` gave with these `inputs`. */
void explain_run(struct job *job, const struct simulation *simulation, const rig_changes *inputs,
                 struct attempt *attempt);

/* Judges the design with `attempt->patch`, in an empty folder, and calls explain_run(). */
typedef bool design_judge(struct job *job, const char *scratch, struct attempt *attempt);

/* `original` is NULL if the run has failed. The patch is then empty, so that no older one stays. */
bool write_patch(struct job *job, const char *scratch, design_judge *judge,
                 const struct attempt *original);

#endif
