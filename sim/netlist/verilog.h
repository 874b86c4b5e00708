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

    /* verilog_write_cone() sets these. */
    const char **names; /* by cell: the variable that holds its state */
    size_t statements;  /* that a tick runs, roughly */
};

struct verilog_writer verilog_writer(const struct simplified *simplified,
                                     const struct order *order);

/* An expression for nets of the original cone. Call it before verilog_write_cone(). */
const char *verilog_reading(struct verilog_writer *writer, struct bus_of_nets bus);

/* The body of a module that has a wire `powered`. While that is 0, nothing is clocked or reset, so
 * the logic can settle without making edges. Memory number N is called mN, and its contents are
 * read from its file. The C++ can see all that holds state.
 */
void verilog_write_cone(struct verilog_writer *writer, struct buffer *out);

#endif
