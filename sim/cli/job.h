/* What `check` and `run` share: the displays that judge the pins, and the files that result. */
#ifndef LCDSIM_JOB_H
#define LCDSIM_JOB_H

#include "request.h"

struct job {
    const struct request *request;
    struct session *sessions[CHIP_COUNT * SUPPLY_COUNT]; /* one, but for --chip all */
    size_t count;
    struct wiring wiring;
    char error[LCDSIM_TEXT_SIZE];
    char hint[LCDSIM_TEXT_SIZE]; /* printed if no transfer was seen */
};

/* Refuses outputs that would overwrite an input or each other. */
bool check_output_paths(const struct request *request, char *error);

/* Creates the sessions, for the pins in `wiring`. `doubt_ps` is one sample of a capture. */
bool job_start(struct job *job, int64_t doubt_ps);

/* Writes the reports, or the error if not `ok`, frees the sessions and returns the exit status. */
int job_end(struct job *job, bool ok);

bool check_waveform(struct job *job);
bool run_design(struct job *job);

#endif
