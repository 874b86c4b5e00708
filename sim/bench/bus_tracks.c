#include "sim/bench/bus_tracks.h"

#include <string.h>

enum { WIDEST = 32 };

struct bus_tracks bus_tracks_add(const struct lcdsim_bench *b, const char *group)
{
    struct bus_tracks t = {.waves = b->session->waves};
    for (enum bus_line line = 0; t.waves && b->host->slave && line < BUS_LINES; line++) {
        const struct named_port *port = bus_port(b, line);
        if (!port || !port->reach || strpbrk(port->name, " \t"))
            continue;
        t.probes[line] = annotated_add_probe(t.waves, group, port->name, MIN(port->reach, WIDEST));
        t.ports[line] = t.probes[line] < 0 ? NULL : port;
    }
    return t;
}

void bus_tracks_show_inputs(const struct bus_tracks *t, const bool *levels, uint64_t inputs)
{
    for (enum bus_line line = 0; line < LINE_DONE; line++) {
        const struct named_port *port = t->ports[line];
        uint64_t value = 0;
        for (int i = 0; port && i < MIN(port->reach, WIDEST); i++) {
            const struct named_bit *bit = &port->bits[i];
            value |= (uint64_t)(levels[bit->place] != !!(inputs & bit->worked)) << i;
        }
        if (port)
            annotated_probe(t->waves, t->probes[line], value);
    }
}

void bus_tracks_show_outputs(const struct bus_tracks *t, uint64_t sensed)
{
    for (enum bus_line line = LINE_DONE; line < BUS_LINES; line++)
        if (t->ports[line])
            annotated_probe(t->waves, t->probes[line], port_value(t->ports[line], sensed));
}
