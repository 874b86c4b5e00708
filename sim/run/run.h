/* `lcdsim run`: from a project to a simulation in a process of its own, whose pins come back down a
 * pipe to the same sessions that `check` uses. */
#ifndef LCDSIM_RUN_H
#define LCDSIM_RUN_H

#include "sim/job/job.h"

bool run_design(struct job *job);

#endif
