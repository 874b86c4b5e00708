/* A simplified cone as Verilog for Verilator: two-valued, flat, and with no name of the user's. */
#ifndef LCDSIM_NETLIST_VERILOG_H
#define LCDSIM_NETLIST_VERILOG_H

#include "sim/netlist/simplify.h"

enum clocking {
    CLOCKING_DERIVED,
    CLOCKING_DIRECT,  /* the bench drives it */
    CLOCKING_DOUBLED, /* the bench toggles it once a period, and each change is a rise */
};

struct verilog_writer {
    const struct simplified *simplified;
    const struct order *order;
    const char **texts;      /* by net; the caller sets those of the moving inputs */
    enum clocking *clocking; /* by net; the caller sets it too */
    net_list read_outside;
};

struct verilog_writer verilog_writer(const struct simplified *simplified,
                                     const struct order *order);

/* An expression for nets of the original cone. Call it before verilog_write_cone(). */
const char *verilog_reading(struct verilog_writer *writer, struct bus_of_nets bus);

/* The body of a module that has a wire `powered`. While that is 0, nothing is clocked or reset, so
 * the logic can settle without making edges. The cone's cell number N is called cN, and
 * memory N is mN, whose contents are read from its file. The C++ can see all that holds state.
 * Returns how many statements a tick runs, roughly. */
size_t verilog_write_cone(const struct verilog_writer *writer, struct buffer *out);

#endif
