/* DB as an output and an input, with no enable: the pad above is to drive while R/W is low. */
#ifndef LCDSIM_SPLIT_BUS_H
#define LCDSIM_SPLIT_BUS_H

#include "sim/simulate/testbed.h"

/* Adds that input to the pins, with a note, if the design has one. */
void add_way_back(const struct design *design, connections *pins, diagnostics *notes);

#endif
