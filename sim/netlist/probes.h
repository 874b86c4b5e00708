/* Probes: bits that note for good that a branch has been taken, or that a comparison has had an
 * outcome. They are no part of the circuit, so they never keep a wait from being jumped. */
#ifndef LCDSIM_PROBES_H
#define LCDSIM_PROBES_H

#include "sim/netlist/verilog.h"

enum { MOST_PROBES = 4096, OTHERWISE = -1 };

/* The tools make one select for each signal that a statement assigns. Those share their probes. */
struct probe {
    const struct cell *cell; /* the first of them, or a comparison */
    int outcome;             /* a word of input B, or OTHERWISE; or the comparison's level */
    uint64_t key;
    strings conditions; /* as Verilog; any of them sets it */
};

struct probes {
    VECTOR(struct probe) all;
    bool is_cut; /* there was no room for some */
};

bool compares_two(const struct cell *cell);

/* Declares the array `reached`, of 32 probes to a word, which is updated at these `events`. A
 * branch counts only while the selects behind it pass its value on. */
const char *verilog_probes(struct verilog_writer *writer, const struct cone *original,
                           const char *events, struct probes *probes);

#endif
