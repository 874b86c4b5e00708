/* What a bench's waveform shows of the core's host side. */
#ifndef LCDSIM_CORE_TRACKS_H
#define LCDSIM_CORE_TRACKS_H

#include "sim/bench/driver/slave.h"
#include "sim/bench/host_ports.h"

struct core_tracks {
    struct annotated *waves;  /* if NULL, nothing is shown */
    int probes[2][HOST_BITS]; /* of the words of inputs and of outputs; -1 if there is none */
    int port_count;
    struct port_track {
        const struct named_port *port;
        int probe;
    } ports[BUS_LINES]; /* of a bus, or the address of a cell */
};

struct core_tracks core_tracks_add(struct annotated *waves, const struct host *host,
                                   const struct host_ports *ports, const struct link *link);

/* `controlled` has the levels of the bits that are not in the word. */
void core_tracks_show_inputs(const struct core_tracks *tracks, uint64_t word,
                             const bool controlled[]);
void core_tracks_show_outputs(const struct core_tracks *tracks, uint64_t word, uint64_t sensed);

#endif
