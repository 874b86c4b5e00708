/* Changes to the VHDL that is synthesised, which keep its meaning and avoid a fault of GHDL's. */
#ifndef LCDSIM_VHDL_MENDS_H
#define LCDSIM_VHDL_MENDS_H

#include "sim/elaborate/copies.h"

/* ---- vhdl_clocks.c, vhdl_constants.c and vhdl_power_up.c ---- */

/* False if the design has a clock that GHDL would misread, and that cannot be mended. */
bool mend_vhdl_clocks(struct copy *copy, struct diagnostic *error);

/* For GHDL before version 5, which takes some things for constants, or cuts them wrongly. */
void mend_vhdl_constants(const struct copies *copies, struct copy *copy);

/* Gives each register of a range its left bound as its initial value. */
void mend_vhdl_power_up(const struct copies *copies, struct copy *copy);

/* ---- vhdl_ports.c ---- */

/* GHDL drops a function that converts an output in a port map, and before version 5 also one that
 * converts an input. False if there is one that cannot be mended. */
bool mend_vhdl_conversions(const struct copies *copies, struct copy *copy, bool of_inputs,
                           struct diagnostic *error);

/* Gives each expression in a port map on the line a signal, as VHDL-2008 does unasked. False if
 * there is none to mend. */
bool mend_vhdl_actuals(const struct copies *copies, struct copy *copy, unsigned line);

/* Keeps the default value of each output that is a latch in the netlist. False if there is none. */
bool mend_latched_ports(struct copies *copies, const char *netlist);

/* ---- vhdl_synopsys.c ---- */

/* Replaces std_logic_signed or std_logic_unsigned, by `type`. False if the file does not use it. */
bool mend_synopsys_operators(struct copy *copy, const char *type);

/* ---- vhdl_slices.c ---- */

/* For the assignments on the line to a slice whose length varies. False if there is none to mend.
 */
bool mend_vhdl_slice(struct copy *copy, unsigned line);

/* Cuts to `width` bits what is computed and assigned on the line. False if nothing is. */
bool mend_vhdl_width(const struct copies *copies, struct copy *copy, unsigned line, long width);

/* ---- vhdl_wide.c ---- */

#define WIDE_OPERATORS_FILE "lcdsim_wide.vhd"

/* Writes that file, and copies for synthesis that use its operators in place of numeric_std's. */
bool write_with_wide_operators(struct copies *copies, struct diagnostic *error);

/* Whether, in a netlist that was made with them, some integer may be wider than its vector. */
bool needs_wide_operators(const char *netlist);

#endif
