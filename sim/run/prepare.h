/* The stages that `run` and `bench` share, from the user's paths to a testbed:
 *
 *     project -> copies -> route -> ports -> pins -> (a bench's host side) -> setup */
#ifndef LCDSIM_PREPARE_H
#define LCDSIM_PREPARE_H

#include "sim/choose/pins.h"
#include "sim/job/job.h"

/* Between the pins and the setup, a bench attaches itself to more of the ports. */
struct host_chooser {
    bool (*choose)(void *context, const struct ports *ports, const connections *pins,
                   const inputs *sets, struct attached *attached, struct diagnostic *error);
    void *context;
};

struct prepared {
    struct testbed testbed;
    connections pins;
    other_displays other_displays;
    const char *waking; /* the steps that brought text, or NULL */
    inputs at_rest;     /* those of the last judgement, without what woke the design */
    struct pace pace;
    const struct host_chooser *host;
    size_t route_notes; /* how many of the job's notes there were before the pins were chosen */
};

/* Fills in the job's wiring, its choices and its notes, as far as it gets. `host` is NULL for
 * `run`. `scratch` is an empty folder that has to last for as long as the testbed is used. */
bool prepare_design(struct job *job, const char *scratch, const replaced_files *patch,
                    const struct host_chooser *host, struct prepared *prepared);

/* Makes `prepared` anew for this source, whose verdict counts in the place of its netlist's. */
bool prepare_source(struct job *job, const struct design *source, struct prepared *prepared);

/* Makes `prepared` anew, after the job's request has been given other pins, or its script more
 * steps. */
bool prepare_other_pins(struct job *job, struct prepared *prepared);

void note_unknown_verilator(struct job *job);

#endif
