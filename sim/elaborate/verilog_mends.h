/* Making up for what Yosys's Verilog reader gets wrong. Only the copies for synthesis change. */
#ifndef LCDSIM_VERILOG_MENDS_H
#define LCDSIM_VERILOG_MENDS_H

#include "sim/elaborate/copies.h"
#include "sim/netlist/netlist.h"

/* ---- verilog_resets.c ---- */

/* Gives the asynchronous branches of the block at the token `always` the source's priority. */
void mend_reset_priority(struct copy *copy, size_t always);

/* Moves the test of a reset out of the loop that is all of the block at the token `always`. */
void hoist_reset(struct copy *copy, size_t always);

/* ---- verilog_loads.c ---- */

/* The attribute of the wire that stands in for a block's edges, and that wire's bits. */
#define LOAD_MARKER "lcdsim_load"
enum { MARKER_EDGE, MARKER_CLOCK, MARKER_LOAD, MARKER_NEVER, MARKER_FIRST_TEST };

/* Lets the block at the token `always` load asynchronously what Yosys would refuse to. */
void mend_load(struct copies *copies, struct copy *copy, size_t always);

/* ---- verilog_fills.c ---- */

/* Spares Yosys the long loops that fill a memory, in the block at the token `initial`. */
void shorten_fills(const struct copies *copies, struct copy *copy, size_t initial);

/* ---- verilog_arrays.c ---- */

/* If the token at `name` declares an array with a negative bound, moves its indices up to 0. */
void mend_negative_bounds(struct copy *copy, size_t name);

/* Lets a $readmem overwrite the words that the source assigns before it. */
void mend_order_of_contents(const struct copies *copies, struct netlist *netlist);

/* ---- verilog_packed.c ---- */

/* Makes vectors of the arrays that have two packed dimensions. False if there is none to mend. */
bool mend_packed_arrays(struct copy *copy);

/* ---- verilog_reals.c ---- */

/* Takes from `warnings` those which say that a real parameter was rounded on its way to an
 * instance, and hands these down exactly. Returns whether Yosys has to run again. */
bool mend_real_parameters(struct copies *copies, diagnostics *warnings);

/* The items NAME=VALUE for an instance of `unit`, and those that hand down its reals exactly. */
strings with_exact_reals(struct copies *copies, const struct unit *unit, const strings *parameters);

/* ---- dialect_verilog.c ---- */

/* The token that declares the Verilog parameter `name`, which is $1, $2, ... by position; or 0. */
size_t verilog_parameter_at(const struct unit *unit, const char *name, bool *is_real);

/* What the tokens from `from` up to `to` have become for synthesis, on one line. */
const char *synthesis_text(const struct copy *copy, size_t from, size_t to);

/* Puts text around what the token has become for synthesis. */
void surround_token(struct copy *copy, size_t at, const char *before, const char *after);

#endif
