/* From a timing finding to the statements that made its edges, and the constant that set the time
 * between them. It needs the netlist to be what was simulated. */
#ifndef LCDSIM_EXPLAIN_H
#define LCDSIM_EXPLAIN_H

#include "sim/explain/remedies.h"
#include "sim/report/finding.h"

/* The simulation that gave the findings. */
struct past_run {
    const struct testbed *testbed;
    const struct answerer *answerer;
    const rig_changes *inputs;
};

/* Gives each timing finding its explanation, if it has none. Returns each finding's remedies. */
const remedies *explain_findings(const struct past_run *run, struct finding *findings,
                                 size_t count);

/* ---- wording.c ---- */

struct pin_edge {
    unsigned pin; /* 0 if there is none */
    net_id net;
    frame_id frame;
};

/* What has been found out about one finding. */
struct story {
    const struct finding *finding;
    struct history *history;
    struct pin_edge edges[2];
    int64_t measured_ps;             /* between those */
    const struct counted_wait *wait; /* NULL if none was found */
    const struct remedy *remedy;     /* for that wait; may be NULL */
    const struct remedy *for_other_supply;
    const struct cell *late_test; /* see below; or NULL */
};

/* In late_ports.c: the comparison of a host's port that chose the wait after the port had changed;
 * or NULL. */
const struct cell *late_port_test(const struct story *story, const connections *pins);

/* NULL if nothing of it has a place in the source. */
const struct explanation *explanation_of(const struct story *story);

#endif
