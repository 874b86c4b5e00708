/* The link from a bench to a core in a simulator's process. */
#ifndef LCDSIM_REMOTE_H
#define LCDSIM_REMOTE_H

#include "sim/bench/driver/driver.h"
#include "sim/bench/host_ports.h"
#include "sim/simulate/recording.h"

struct remote;

struct remote_options {
    bool is_lockstep, is_recorded;
    bool is_traced; /* a bench's waveform shows the core's registers */
};

/* NULL on failure. `error` also gets the reason if the simulation breaks down later. */
struct remote *remote_open(const struct testbed *testbed, const struct answerer *answerer,
                           const struct host_ports *ports, struct remote_options options,
                           struct diagnostic *error);
void remote_close(struct remote *remote);

/* One bench, from power-on. `b` has all but its link. False if the simulation broke down. */
bool remote_bench(struct remote *remote, struct lcdsim_bench *b, const struct host_bench *bench);

bool remote_has_broken_down(const struct remote *remote);

/* NULL if the core has none of that name. */
const struct named_port *remote_port(const struct remote *remote, const char *name);

/* Whether this Verilator lacks the inner functions that save time in each tick. */
bool remote_was_slow(const struct remote *remote);

/* Of the last bench. It has only the changes of the inputs, unless the remote is recorded. */
struct recording remote_recording(const struct remote *remote);

#endif
