/* A cone as Verilog for Verilator: two-valued, flat, and with no name of the user's. */
#ifndef LCDSIM_NETLIST_VERILOG_H
#define LCDSIM_NETLIST_VERILOG_H

#include "sim/netlist/order.h"

enum clocking {
    CLOCKING_DERIVED,
    CLOCKING_DIRECT,  /* the bench drives it */
    CLOCKING_DOUBLED, /* the bench toggles it once a period, and each change is a rise */
};

struct verilog_writer {
    const struct cone *cone;
    const struct order *order;
    struct buffer *out;
    const char **texts;      /* by net; the caller sets those of the cone's inputs */
    enum clocking *clocking; /* by net; the caller sets it too */
};

struct verilog_writer verilog_writer(const struct cone *cone, const struct order *order,
                                     struct buffer *out);

/* The body of a module that has a wire `powered`. While that is 0, nothing is clocked or reset, so
 * the logic can settle without making edges. The cone's cell number N is called cN, and
 * memory N is mN, whose contents are read from its file. The C++ can see all that holds state. */
void verilog_write_cone(const struct verilog_writer *writer);
const char *verilog_bus(const struct verilog_writer *writer, struct bus_of_nets bus);

const char *memory_file_name(const struct memory *memory);
const char *memory_file_text(const struct memory *memory);

/* Whether the cone uses the net for nothing but rising edges. */
bool only_rises_matter(const struct cone *cone, net_id clock);

#endif
