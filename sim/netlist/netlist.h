/* A flat netlist of word-wide cells, in which every net has one driver and two levels.
 *
 * Z is split off: a net that can float reads as 1 while it does, and has a second net that says
 * so. X is 0, and so is a register that has neither an initial value nor an asynchronous preset. */
#ifndef LCDSIM_NETLIST_H
#define LCDSIM_NETLIST_H

#include "sim/base/diagnostic.h"

typedef int32_t net_id;
enum { NET_0, NET_1, NET_Z, FIRST_NET };

/* Least significant bit first. */
struct bus_of_nets {
    net_id *bits;
    int width;
};

enum cell_kind {
    CELL_BITWISE,  /* bit i of the output depends on bit i of A and B */
    CELL_OPERATOR, /* any other function of A and B */
    CELL_SELECT,   /* A, unless a bit of S picks a word of B; the lowest wins */
    CELL_REGISTER,
    CELL_LATCH, /* follows D while LOAD is 1 */
    CELL_READ,
    CELL_WRITE,
    CELL_CLOCK,   /* a PLL's output, or an oscillator's */
    CELL_LOCK,    /* 1 once the PLLs have locked */
    CELL_MISSING, /* a net of a module that is not there */
};

/* What each of a cell's inputs is, by its kind. */
enum { IN_A, IN_B, IN_S };
enum { IN_D, IN_CLOCK, IN_LOAD, IN_LOADED, CELL_INPUTS }; /* LOAD is asynchronous */
enum { IN_ADDRESS = IN_LOAD, IN_ENABLE = IN_LOADED };     /* of a memory's port */
enum { IN_REFERENCE };

struct operation {
    const char *name; /* Yosys's */
    enum cell_kind kind;
    const char *verilog; /* with A and B for the operands */
};

struct memory_word {
    int64_t order;                            /* a later one wins */
    struct bus_of_nets address, data, enable; /* constants; the data may be several words */
    struct place place;
};

struct memory {
    const char *name;
    struct place place;
    int width;
    int64_t first, size;
    VECTOR(struct memory_word) contents;
    size_t number;
};

/* An instance of a module that nothing supplies. */
struct missing {
    const char *module;
    struct place place;
    const char *why; /* that it could not be built; NULL if it was not found */
};

struct cell {
    enum cell_kind kind;
    const struct operation *operation;
    struct bus_of_nets in[CELL_INPUTS], out;
    bool is_signed[2];
    bool falling;      /* the clock's edge */
    bool follows_load; /* it takes each new value while LOAD is 1, not only the first */
    bool conflict;     /* it joins drivers that never let go */
    bool is_twin;      /* it computes where another cell's output floats */
    bool is_vendors;   /* it is a part of a model */
    bool gates_clock;  /* it passes on a generated clock, input A, unless input B stops it */
    int64_t order;     /* among a memory's ports; a later write wins */
    const char *name;  /* the designer's, or NULL */
    struct place place;
    struct memory *memory;
    const struct missing *missing;
    double ratio,
        period_ps; /* a clock's period: the reference's times `ratio`; if that is 0, its own */
};

struct net {
    struct cell *driver; /* NULL for a constant or an input */
    int offset;          /* in the driver's output */
    net_id floats;       /* the net that is 1 while this one is Z */
    bool has_initial_value, starts_high, starts_floating;
    bool is_bypassed; /* the cells that read it now read a constant, or the net that it copies */
    bool starts_by_preset; /* the source gives it no initial value; its asynchronous preset does */
};

enum direction { PORT_IN, PORT_OUT, PORT_INOUT };

struct netlist_port {
    const char *name;
    enum direction direction;
    int left, right;
    struct bus_of_nets in, out; /* what the outside puts on it, and what the design does */
};

/* A name from any level of the design. */
struct net_name {
    const char *scope, *name; /* the scope is a dotted path below the top */
    int left, right;
    struct bus_of_nets nets;
    int *pads; /* for each bit, the number of the top's output bit that it is wired to, or -1 */
};

/* An instance of a Verilog module or of a vendor's part, with only VHDL above it. */
struct part {
    const char *path, *module;
    const struct netlist *alone; /* the same instance as a top of its own */
    /* The whole netlist has the nets and memories of `alone` in the same order, from these on. That
     * holds up to `end_net`; the later nets of `alone` come from resolving its wires. */
    net_id first_net, end_net;
    size_t first_memory;
    uintptr_t variant; /* the same for all instances of one module with the same parameters */
};

struct netlist {
    VECTOR(struct net) nets;
    VECTOR(struct cell *) cells;
    VECTOR(struct memory *) memories;
    VECTOR(struct netlist_port) ports;
    VECTOR(struct net_name) names;
    VECTOR(struct net_name) variables; /* of VHDL processes with no label; they have no `pads` */
    VECTOR(const struct missing *) missing;
    VECTOR(struct bus_of_nets) pulled_up; /* by a pad's own resistor */
    VECTOR(struct part) parts;
};

/* NULL if there is none of that name. */
const struct operation *operation_named(const char *name);

net_id netlist_new_net(struct netlist *netlist);
struct bus_of_nets bus_filled(int width, net_id net);
struct bus_of_nets bus_part(struct bus_of_nets bus, int from, int width);

bool same_bus(struct bus_of_nets a, struct bus_of_nets b);

/* `names` is like " $a $b ". */
bool operation_is_one_of(const struct operation *operation, const char *names);

/* Adds a copy of `cell`, with `width` new nets for its output. */
struct cell *netlist_add(struct netlist *netlist, struct cell cell, int width);
net_id netlist_gate(struct netlist *netlist, const char *operation, struct bus_of_nets a,
                    struct bus_of_nets b);

/* Bit `i` of input A or B, which is extended as far as need be. */
net_id cell_operand(const struct cell *cell, int input, int i);

/* For a cell with a conflict: the place of one of the drivers that it joins, if any has one. */
struct place conflict_place(const struct netlist *netlist, const struct cell *cell);

/* Whether there is a cell, and it does one of these operations. */
static inline bool cell_is_one_of(const struct cell *cell, const char *names)
{
    return cell && cell->operation && operation_is_one_of(cell->operation, names);
}

static inline struct cell *driver_of(const struct netlist *netlist, net_id net)
{
    return netlist->nets.items[net].driver;
}

#endif
