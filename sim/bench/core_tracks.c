#include "sim/bench/core_tracks.h"

#include <ctype.h>
#include <string.h>

/* A port's name, or a bit's, as one word of a VCD. */
static int add_probe(const struct core_tracks *t, const char *name, int width)
{
    char *plain = textf("%.80s", name);
    for (char *c = plain; *c; c++)
        *c = isalnum((unsigned char)*c) ? *c : '_';
    return annotated_add_probe(t->waves, CORE_GROUP, plain, width);
}

static void add_port(struct core_tracks *t, const struct link *link, const char *name)
{
    const struct named_port *port = name ? port_named(link, name) : NULL;
    if (!port || !port->reach || t->port_count == (int)COUNT(t->ports))
        return;
    int probe = add_probe(t, port->name, MIN(port->reach, 64));
    if (probe >= 0)
        t->ports[t->port_count++] = (struct port_track){port, probe};
}

struct core_tracks core_tracks_add(struct annotated *waves, const struct host *host,
                                   const struct host_ports *p, const struct link *link)
{
    struct core_tracks t = {.waves = waves};
    const struct cell_host *c = host->cells;
    uint64_t shown[] = {host->reset | host->held, host->status.mask | host->answered.mask};
    if (!waves)
        return t;
    for (int i = 0; i < 4; i++)
        shown[false] |= host->strobe[i / 2][i % 2] | host->qualifiers[i / 2][i % 2];
    if (c) {
        shown[false] |= c->strobe | c->repaint | c->row_inputs;
        shown[true] |= c->free.mask | c->done.mask;
    }
    memset(t.probes, -1, sizeof t.probes);
    if (p->data_name)
        t.probes[false][0] = add_probe(&t, p->data_name, 8);
    if (host->byte_at[false] || host->byte_at[true])
        t.probes[false][SECOND_BYTE_AT] = add_probe(&t, p->second_byte->name, 8);
    for (int is_output = 0; is_output < 2; is_output++)
        EACH_BIT (bit, shown[is_output])
            t.probes[is_output][__builtin_ctzll(bit)] =
                add_probe(&t, (is_output ? output_names : input_names)(p, bit), 1);
    for (enum bus_line line = 0; host->slave && line < BUS_LINES; line++)
        add_port(&t, link, host->slave->names[line]);
    for (int i = 0; c && !c->takes_lines && i < c->field_count; i++)
        add_port(&t, link, c->fields[i]);
    return t;
}

static void show_word(const struct core_tracks *t, bool is_output, uint64_t word)
{
    for (int i = 0; t->waves && i < HOST_BITS; i++)
        if (t->probes[is_output][i] >= 0)
            annotated_probe(t->waves, t->probes[is_output][i], word >> i);
}

void core_tracks_show_inputs(const struct core_tracks *t, uint64_t word, const bool controlled[])
{
    show_word(t, false, word);
    for (const struct port_track *track = t->ports; track < t->ports + t->port_count; track++) {
        uint64_t value = 0;
        if (track->port->is_output)
            continue;
        for (int i = 0; i < MIN(track->port->reach, 64); i++) {
            const struct named_bit *bit = &track->port->bits[i];
            bool is_high =
                bit->worked ? word & bit->worked : bit->place >= 0 && controlled[bit->place];
            value |= (uint64_t)is_high << i;
        }
        annotated_probe(t->waves, track->probe, value);
    }
}

void core_tracks_show_outputs(const struct core_tracks *t, uint64_t word, uint64_t sensed)
{
    show_word(t, true, word);
    for (const struct port_track *track = t->ports; track < t->ports + t->port_count; track++)
        if (track->port->is_output)
            annotated_probe(t->waves, track->probe, port_value(track->port, sensed));
}
