/* What `check`, `run` and `bench` share: the displays that judge the pins, and the files that
 * result. */
#ifndef LCDSIM_JOB_H
#define LCDSIM_JOB_H

#include "sim/job/request.h"
#include "sim/report/choices.h"
#include "sim/report/session.h"
#include "sim/script/steps.h"
#include "waves/pins/finder.h"

struct job {
    const struct request *request;
    struct settings settings;   /* the request's, with what the finder has learnt */
    const script_steps *script; /* NULL if there is none */
    struct finder finder;
    struct wiring wiring;
    struct session **sessions; /* one for each chip that is asked for */
    size_t count;
    bool may_have_more_inputs; /* the design may read files that are not known yet */
    bool is_unfinished;        /* Ctrl-C cut it short, so it can fail but not pass */
    FILE *log;                 /* the transfers, where they are held back until the end */

    struct choices choices;     /* `check` makes none */
    diagnostics notes;          /* what else the command has to say */
    const char *if_silent;      /* the help, if the display turns out to have got no transfer */
    struct diagnostic mismatch; /* between the source and the netlist; its cause may be NULL */
    int64_t mismatch_ps;
    struct diagnostic error;
};

/* Refuses outputs that would overwrite each other, or any input that is known so far. With
 * `may_have_more_inputs`, they may overwrite only earlier reports. */
bool check_output_paths(const struct request *request, bool may_have_more_inputs,
                        struct diagnostic *error);

/* Removes the waveform at `path` and its .gtkw, if they are lcdsim's own and no input. */
bool remove_own_waves(const struct request *request, const char *path, struct diagnostic *error);

/* Refuses outputs that cannot be created, so that no work is wasted. */
bool check_outputs_writable(const struct request *request, struct diagnostic *error);

/* Takes the request's settings and pin options, for the finder. */
void job_prepare(struct job *job);

/* A session that is no part of the reports, as for a trial. NULL on failure. */
struct session *open_session(const struct settings *settings, struct diagnostic *error);

/* Creates the sessions, for the pins in `wiring`. They replace any that there are. */
bool job_start(struct job *job);

/* Frees the sessions, and forgets their log. */
void job_free_sessions(struct job *job);

/* Puts a fresh session in the place of one other than the first. */
bool job_restart_session(struct job *job, size_t index);

/* Calls `work` with an empty folder, which is removed afterwards. Ctrl-C is caught meanwhile. */
bool job_in_scratch_folder(struct job *job, bool (*work)(struct job *job, const char *scratch));

/* Whether no report is written to standard output. */
bool job_has_free_stdout(const struct job *job);

/* Writes the reports, or the error if not `ok`, frees the sessions and returns the exit status. */
int job_end(struct job *job, bool ok);

#endif
