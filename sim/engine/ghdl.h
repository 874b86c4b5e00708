#ifndef LCDSIM_GHDL_H
#define LCDSIM_GHDL_H

#include "sim/engine/engine.h"

/* GHDL's netlist counts every port down to 0. This gives the top's their own ranges again. */
void ghdl_restore_ranges(struct design *design);

#endif
