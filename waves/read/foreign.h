/* Formats that are not read, and the way from each to one that is. */
#ifndef LCDSIM_FOREIGN_H
#define LCDSIM_FOREIGN_H

#include <stddef.h>

#define EVCD_ADVICE "this is an extended VCD, from $dumpports. Use $dumpvars, or GTKWave's evcd2vcd"
#define SALEAE_ADVICE "this is a Saleae Logic capture. In Logic, use File > Export Raw Data, as CSV"

/* What to tell about a file that starts so; NULL if it is none of them. */
const char *foreign_format(const char *start, size_t length);

#endif
