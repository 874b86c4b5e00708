/* How far a verdict reaches: the inputs that it says nothing about. */
#ifndef LCDSIM_UNTRIED_H
#define LCDSIM_UNTRIED_H

#include "sim/simulate/simulate.h"

/* Fills in the choices' `untried` and `has_inputs`, after a simulation of the testbed. A port is
 * named whole if none of its bits that matter has moved, and all of them matter. Without a netlist,
 * every input may matter. */
void find_untried(const struct testbed *testbed, const struct simulation_result *result,
                  struct choices *choices);

#endif
