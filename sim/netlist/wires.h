/* A netlist under construction, in which a wire may have any number of drivers. */
#ifndef LCDSIM_WIRES_H
#define LCDSIM_WIRES_H

#include "sim/netlist/netlist.h"

/* A wire is a net that no cell drives. It stands for whatever is connected to it. */
struct wire {
    net_id same_as; /* 0, or the wire that it has been joined to */
    int first_feed; /* from 1; 0 if it has none */
    int pad;        /* from 1: the top's output bit that it leads to */
    bool is_bidirectional, is_input;
    const struct missing *missing; /* that it is connected to */
    net_id outside;                /* on a top's inout, what the outside puts on it */
    net_id driven, seen; /* once resolved, and from 1: by the design, and by its readers */
};

struct feed {
    net_id from;
    int next;
};

struct assignment {
    net_id to, from;
};

struct wires {
    struct netlist *netlist;
    VECTOR(struct wire) all; /* by net */
    VECTOR(struct feed) feeds;
    VECTOR(struct assignment) vhdl_inout_drivers;
};

struct wire *wire_of(struct wires *wires, net_id net);

/* `from` drives `to`. */
void wires_feed(struct wires *wires, net_id to, net_id from);

/* The two are one wire, as through an inout port. */
void wires_join(struct wires *wires, net_id a, net_id b);

/* Replaces each wire by what drives it, and splits Z off. The ports' `in` or, for the others, `out`
 * hold their wires. */
void wires_resolve(struct wires *wires);

#endif
