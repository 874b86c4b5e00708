/* A way in which a host may drive a core. bench.c has the table of them. */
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

#endif
