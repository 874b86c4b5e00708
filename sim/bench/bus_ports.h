/* A core's port on a processor's bus, found by the standard names. */
#ifndef LCDSIM_BUS_PORTS_H
#define LCDSIM_BUS_PORTS_H

#include "sim/bench/driver/slave.h"
#include "sim/bench/host_kind.h"

/* The `claim` of a host_kind. The result is a struct slave. */
const void *bus_claim(const struct host_evidence *evidence, struct attached *attached);

/* After the build, before any trial: from here on, bus_write() and bus_read() reach the core. */
void bus_attach(struct core *core, diagnostics *notes);

#endif
