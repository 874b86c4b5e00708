/* The drop-in display shares its process, and its folder, with a simulator that writes files too.
 */
#ifndef LCDSIM_OUTPUTS_H
#define LCDSIM_OUTPUTS_H

#include "waves/output.h"

#include <sys/stat.h>

/* A file that is to be written at the end, unless something else has taken it by then. */
struct claim {
    char path[PATH_SIZE];
    struct stat status;
};

/* Makes sure that it can be written, and leaves its content alone. */
bool claim_file(struct claim *claim, const char *path, char *error);
bool claim_holds(const void *claim, char *error);

/* Under cocotb, adds a failed test to its results file, if that was written since `start`. */
void cocotb_add_failure(time_t start, const char *name, const char *message);

#endif
