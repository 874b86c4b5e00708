/* The simulators. Each runs as a program of its own, with the rig of sim/rig/rig.h in it. */
#ifndef LCDSIM_ENGINE_H
#define LCDSIM_ENGINE_H

#include "sim/engine/design.h"
#include "sim/netlist/probes.h"

struct clock {
    struct port_bit at;
    int64_t period_ps; /* it is low for the first half */
};

/* How the rig is wired to the design. An input that is in no list is 0. */
struct hookup {
    VECTOR(struct clock) clocks;
    VECTOR(struct clock) generated; /* for a source: the clocks of the netlist's PLLs */
    int64_t lock_ps;                /* for a source: when those lock */
    port_bits sensed, controlled, tied_high;
    port_bits data_pins;          /* inouts with no pull-up, so that a release can be seen */
    const struct cone *cone;      /* of the sensed bits; it is empty without a netlist */
    struct order order;           /* of that cone, if the netlist is what is simulated */
    struct simplified simplified; /* likewise */
    struct probes *probes; /* the build of a netlist fills them in; NULL if none are wanted */
};

struct engine {
    const char *name;
    bool takes_netlist, takes_vhdl;

    bool can_jump; /* it also counts its own work, and can show that a design has finished */
    bool shows_registers;
    bool starts_at_zero;       /* a register with no initial value is 0, and not X or U */
    bool senses_resolved_nets; /* an inout shows the display's drive as well as the design's */

    /* What it cannot simulate, and the engine that takes such a design in its place. */
    bool misreads_procedural_z;
    const struct engine *stand_in;

    int64_t search_clocks; /* for the search of a design's inputs: some 8 s of work */

    double confirming_work; /* for confirming a netlist, in cells times clocks: some seconds */

    /* Compiles the source, and lists the top's ports. NULL for the netlist, which has them. */
    bool (*inspect)(struct design *design, struct diagnostic *error);
    /* Fills in the command that simulates. */
    bool (*build)(const struct design *design, const struct hookup *hookup, struct command *command,
                  struct diagnostic *error);
};

extern const struct engine netlist_engine, verilator_engine, icarus_engine, ghdl_engine;

/* The index of the bit among the clocks, or -1. */
int clock_index(const struct hookup *hookup, struct port_bit bit);

/* The net of each bit, each followed by the one that says if it floats. */
net_list levels_and_floats(const struct netlist *netlist, const port_bits *bits);

/* Fills in `order` and `simplified`, from the other fields. */
void hookup_simplify(struct hookup *hookup);

/* How many of the rig's words hold this many bits; at least one. */
int rig_words(size_t bits);

#endif
