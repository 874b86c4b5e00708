/* A memory's contents at power-on, as a file for $readmemh. */
#ifndef LCDSIM_CONTENTS_H
#define LCDSIM_CONTENTS_H

#include "sim/netlist/netlist.h"

const char *memory_file_name(const struct memory *memory);
const char *memory_file_text(const struct memory *memory);

#endif
