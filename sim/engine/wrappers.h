/* The HDL that joins a design to the rig. */
#ifndef LCDSIM_WRAPPERS_H
#define LCDSIM_WRAPPERS_H

#include "sim/engine/engine.h"

/* With this macro, a netlist's wrapper leaves out the blocks that make its logic settle after a
 * jump. The bench must then call Verilator's inner function for that. */
#define INNER_SETTLING "LCDSIM_INNER_SETTLING"

struct netlist_wrapper {
    const char *text;
    const char **names; /* by cell: the variable that holds its state */
    size_t statements;  /* that a tick runs, roughly */
};

/* Both are a module lcdsim_run, whose bench has these to work with:
 *   clock0, clock1, ...    one input for each clock
 *   next, load             the rig's words and then power, which take effect when `load` changes
 *   high, floating         the sensed bits */
const char *source_wrapper(const struct design *design, const struct hookup *hookup);
struct netlist_wrapper netlist_wrapper(const struct hookup *hookup);

/* The same netlist for the jump, as the bytes of its file. */
struct buffer netlist_circuit(const struct hookup *hookup, size_t statements);

/* Whether the bench is to toggle this clock of a netlist only once in a period. */
bool is_doubled(const struct hookup *hookup, const struct clock *clock);

/* Include paths, defines and the copies, as Verilator and Icarus both take them. `hookup` is NULL
 * while there is no wrapper yet. */
void add_verilog_sources(const struct design *design, const struct hookup *hookup,
                         struct command *command);

/* An entity lcdsim_run, which is its own bench. */
const char *vhdl_wrapper(const struct design *design, const struct hookup *hookup);

#endif
