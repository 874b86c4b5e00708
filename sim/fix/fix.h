/* --fix: the search for other numbers that cure a design's timing findings. */
#ifndef LCDSIM_FIX_H
#define LCDSIM_FIX_H

#include "sim/explain/explain.h"
#include "sim/simulate/simulate.h"

/* A design as a run has shown it, with or without a patch. */
struct attempt {
    replaced_files patch;
    const struct netlist *netlist; /* NULL if the source was simulated */
    net_list other_outputs;        /* those that are no pins of the display */
    bool is_broken[RULE_COUNT];    /* and not waived */
    VECTOR(struct finding) findings;
    const remedies *remedies; /* by finding */
    sent_bytes sent;
    bool has_sent_all;
};

/* Runs a copy with `attempt->patch`, and fills in the rest. False if that gives no verdict. */
typedef bool patch_runner(void *context, struct attempt *attempt);

/* Returns the diff, which is empty if nothing can be cured. `closing` gets what the user is to be
 * told. `path` is where the diff will be written. */
const char *find_patch(const struct attempt *original, patch_runner *run, void *context,
                       const char *path, strings *closing);

#endif
