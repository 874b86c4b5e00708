/* The signs, in GHDL's netlist, of what its synthesis has got wrong. */
#ifndef LCDSIM_GHDL_FAULTS_H
#define LCDSIM_GHDL_FAULTS_H

#include "sim/project/tokens.h"

/* Whether the statement at `at` makes a net of a clock's edge, and whether a gate reads that. */
bool ghdl_is_edge_gate(const struct tokens *netlist, size_t at);
bool ghdl_gate_is_read(const struct tokens *netlist, size_t at);

/* GHDL has taken a register that is written at a variable place for a memory, has given that up,
 * and has left no register. */
bool ghdl_has_lost_register(const struct tokens *netlist);

/* A memory is read with no clock after it is written. The netlist does not say whether that read
 * gets the new word before the edge, as a variable's does, or after it. */
bool ghdl_has_read_after_write(const struct tokens *netlist);

/* In a netlist without memories: two indices select one element, and the inner length is no power
 * of two. When GHDL makes a memory or multiplexers of that, it joins the indices as bits. */
bool ghdl_has_uneven_table(const struct tokens *netlist);

/* The width of the widest vector. */
long ghdl_widest_net(const struct tokens *netlist);

#define GHDL_UNASSIGNED "no assignment for offset"

/* GHDL 2.0 warns of the elements that nothing assigns, and makes them Z. This gives them their
 * initial values, which only the netlist's Verilog form has. NULL if one is missing there. */
const char *ghdl_with_initial_values(const char *netlist, const char *verilog,
                                     const char *warnings);

/* Whether GHDL has split an array of records into memories that differ in depth. */
bool ghdl_has_uneven_memories(const struct tokens *netlist);

/* The bits of a signal's initial value in GHDL's Verilog; or NULL. */
const char *ghdl_initial_value(const char *verilog, const char *module, const char *name);

/* ---- ghdl_latches.c ---- */

/* It follows the declaration of a latch's net. */
#define GHDL_LATCH_MARK "-- (latch)"

/* A signal that has an initial value, and is driven by gates that feed themselves. */
struct ghdl_latch {
    const char *entity, *signal;
    const char *declaration_end; /* of the last gate's net, in the netlist's text */
};

typedef VECTOR(struct ghdl_latch) ghdl_latches;

ghdl_latches ghdl_latches_in(const char *netlist);
/* All that are assigned straight from such gates, as ports are. These have no `declaration_end`. */
ghdl_latches ghdl_latched_ports_in(const char *netlist);
const char *ghdl_with_latch_values(const char *netlist, const ghdl_latches *latches,
                                   const char *verilog);

#endif
