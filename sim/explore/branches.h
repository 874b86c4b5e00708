/* From the probes that were never set to the branches of the source. */
#ifndef LCDSIM_BRANCHES_H
#define LCDSIM_BRANCHES_H

#include "sim/netlist/probes.h"
#include "sim/project/project.h"

struct branch_coverage {
    size_t count, reached; /* of the branches of ifs and cases that have probes */
    places missed;         /* in order, and without those that lie within another */
};

struct branch_coverage branch_coverage_of(const struct project *project,
                                          const struct netlist *netlist,
                                          const struct probes *probes, const bool *is_reached);

#endif
