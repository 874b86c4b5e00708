/* The ways in which a host may drive a core, and the choice among them. */
#ifndef LCDSIM_HOST_KIND_H
#define LCDSIM_HOST_KIND_H

#include "sim/bench/trial.h"
#include "sim/job/job.h"

struct host_kind {
    /* Before the build: NULL unless the ports are of this kind. Else it has asked for those that
     * it needs, as in named_ports.h, and the result becomes the core's `found`. */
    const void *(*claim)(const struct host_evidence *evidence, struct attached *attached);
    /* After the build: fills in `core->host` by trials, and adds notes to the job. */
    bool (*find)(struct job *job, struct core *core);
};

struct host_choice {
    const struct request *request;
    const struct host_kind *kind;
    const void *found;
    struct host_ports ports;
    struct diagnostic *refusal; /* of every kind, before the build; or NULL */
};

/* Before the build, as a host_chooser. `context` is a host_choice that has only its request. */
bool choose_host(void *context, const struct ports *ports, const connections *pins,
                 const inputs *sets, struct attached *attached, struct diagnostic *error);
/* After the build: fills in `core->host`. */
bool find_any_host(struct job *job, const struct host_choice *choice, struct core *core);

#endif
