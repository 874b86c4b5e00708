/* From the C++ that Verilator has written to a program. */
#ifndef LCDSIM_VERILATOR_COMPILE_H
#define LCDSIM_VERILATOR_COMPILE_H

#include "sim/engine/design.h"

/* Makes the program `design` in the folder of the copies. `definitions` are those that
 * run_verilator.cpp asks for. */
bool verilator_compile(const struct design *design, const char *definitions,
                       struct diagnostic *error);

#endif
