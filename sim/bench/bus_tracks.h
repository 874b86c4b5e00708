/* The ports of a slave's bus, in a bench's waveform. */
#ifndef LCDSIM_BUS_TRACKS_H
#define LCDSIM_BUS_TRACKS_H

#include "sim/bench/driver/slave.h"

struct bus_tracks {
    struct annotated *waves;
    const struct named_port *ports[BUS_LINES]; /* NULL where nothing is shown */
    int probes[BUS_LINES];
};

/* It shows nothing unless the bench has both a waveform and a slave. */
struct bus_tracks bus_tracks_add(const struct lcdsim_bench *b, const char *group);

/* `levels` are those of the rig's controlled bits, and `inputs` is the host's word. */
void bus_tracks_show_inputs(const struct bus_tracks *tracks, const bool *levels, uint64_t inputs);
void bus_tracks_show_outputs(const struct bus_tracks *tracks, uint64_t sensed);

#endif
