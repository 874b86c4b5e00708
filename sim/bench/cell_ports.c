/* The ports that may be a frame buffer's address, or whole lines. Trials have the last word. */
#include "sim/bench/find_cells.h"

#include "sim/bench/driver/slave.h"
#include "sim/bench/named_ports.h"
#include "waves/pins/names.h"

enum { SHORTEST_LINE = 8 };                                               /* in characters */
enum { NARROWEST_ADDRESS = 3, WIDEST_ADDRESS = 9, WIDEST_ON_A_BUS = 10 }; /* in bits */

static bool is_free_vector(const struct host_evidence *e, const struct attached *attached,
                           const struct top_port *port)
{
    return port->direction == PORT_IN && port->type != TYPE_OTHER && port_width(port) > 1 &&
           !input_at(e->sets, input_bit(port, 0)) &&
           !bits_have(&attached->answered, input_bit(port, 0));
}

static void add_field(struct cell_host *c, const struct top_port *port, int width,
                      struct attached *attached)
{
    c->fields[c->field_count] = port->name;
    c->widths[c->field_count++] = width;
    ports_will_drive(attached, port);
}

/* A port for each character is a line too, in pieces. */
const void *claim_lines(const struct host_evidence *e, struct attached *attached)
{
    VECTOR(const struct top_port *) wide = {0}, narrow = {0}, *lines = &wide;
    bool has_data = false;
    int bytes = 0;
    EACH (port, e->ports->design->ports) {
        int width = is_free_vector(e, attached, port) ? port_width(port) : 0;
        has_data |= width == 8 && name_suggests(port->name, HINT_HOST_DATA);
        if (width == 8)
            PUSH(narrow, port);
        if (width >= 8 * SHORTEST_LINE && width % 8 == 0)
            PUSH(wide, port);
    }
    if (narrow.count >= SHORTEST_LINE)
        lines = &narrow;
    EACH (line, *lines)
        bytes += port_width(*line) / 8;
    if (e->options[HOST_DATA] || (has_data && lines == &wide) || !bytes || bytes > MOST_CELLS)
        return NULL;
    struct cell_host *c = NEW(struct cell_host, 1);
    *c = (struct cell_host){.takes_lines = true, .addresses = bytes, .repaint_address = -1};
    EACH (line, *lines)
        add_field(c, *line, port_width(*line), attached);
    return c;
}

const struct cell_host *claim_cells(const struct host_evidence *e, const struct host_ports *ports,
                                    struct attached *attached)
{
    VECTOR(const struct top_port *) vectors[2] = {0}; /* all, and those named as an address */
    if (!ports->given[HOST_DATA].count || e->options[HOST_RS])
        return NULL;
    EACH (port, e->ports->design->ports) {
        if (!is_free_vector(e, attached, port) || port == ports->given[HOST_DATA].items->port ||
            (name_suggests(port->name, HINT_HOST_DATA) &&
             !name_suggests(port->name, HINT_HOST_CELL)))
            continue;
        PUSH(vectors[false], port);
        if (name_suggests(port->name, HINT_HOST_CELL))
            PUSH(vectors[true], port);
    }
    bool by_name = vectors[true].count;
    int bits = 0;
    EACH (port, vectors[by_name])
        bits += port_width(*port);
    if (bits < NARROWEST_ADDRESS || vectors[by_name].count > 2)
        return NULL;
    struct cell_host *c = NEW(struct cell_host, 1);
    *c = (struct cell_host){.addresses = 1, .repaint_address = -1};
    EACH (port, vectors[by_name]) {
        int widest = vectors[by_name].count == 1 ? WIDEST_ADDRESS : 6;
        add_field(c, *port, MIN(port_width(*port), widest), attached);
        c->addresses <<= c->widths[c->field_count - 1];
    }
    return c;
}

const struct cell_host *claim_cells_on_bus(const struct core *core)
{
    const struct slave *slave = core->host.slave;
    const char *name = slave->names[LINE_ADDRESS];
    int width = name ? remote_port(core->remote, name)->width : 0;
    if (width < NARROWEST_ADDRESS)
        return NULL;
    struct cell_host *c = NEW(struct cell_host, 1);
    *c = (struct cell_host){.addresses = 1 << MIN(width + slave->address_shift, WIDEST_ON_A_BUS),
                            .repaint_address = -1};
    return c;
}
