/* The ports that a bench sets and reads by name. driver/ports.c is the bench's end. */
#ifndef LCDSIM_NAMED_PORTS_H
#define LCDSIM_NAMED_PORTS_H

#include "sim/bench/host_ports.h"

/* Before the build. A bench will drive all of this input, and none of its bits is a reset. */
void ports_will_drive(struct attached *attached, const struct top_port *input);
/* It will read the lowest `bits` of this output, or as many of them as the rig has room for. */
void ports_will_read(struct attached *attached, const struct top_port *output, int bits);
/* A user's bench may ask for any port. Call it last, since it takes all the room that is left. */
void ports_will_all_be_named(const struct design *design, struct attached *attached);

/* After the build: all ports of the design, up to one with no name. */
const struct named_port *ports_by_name(const struct testbed *testbed,
                                       const struct host_ports *ports);

#endif
