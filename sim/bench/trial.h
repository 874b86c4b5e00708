/* An experiment on a core, whose findings count for nothing. */
#ifndef LCDSIM_TRIAL_H
#define LCDSIM_TRIAL_H

#include "sim/bench/remote.h"

/* A core that is being tried. */
struct core {
    const char *name;
    const struct host_ports *ports;
    const struct settings *settings; /* of its display */
    struct remote *remote;
    struct host host;  /* how to drive it, as far as that is known */
    const void *found; /* what its kind of host has made of the ports before the build */
};

enum { SEEN_TRANSFERS = 8 };

struct trial {
    void (*body)(struct lcdsim_bench *b);
    uint64_t strobe, others;
    int64_t tail_ps;
    bool has_burst;

    /* What came of it. Status reads do not count. */
    struct given seen[SEEN_TRANSFERS];
    int count, counts[2], score; /* `counts` is by RS */
    int64_t last_ps, span_ps;
    uint64_t idle, moved, moved_early;
    bool never_rests;
};

/* Runs the body on a core that has fallen silent. False if the simulation broke down. */
bool trial_run(struct core *core, struct trial *trial, struct diagnostic *error);

#endif
