/* `lcdsim check`: a recorded waveform through the model. */
#ifndef LCDSIM_CHECK_H
#define LCDSIM_CHECK_H

#include "sim/job/job.h"

bool check_waveform(struct job *job);

#endif
