/* The part of a netlist that can reach some nets, and what its structure says about the inputs. */
#ifndef LCDSIM_CONE_H
#define LCDSIM_CONE_H

#include "sim/netlist/netlist.h"

typedef VECTOR(net_id) net_list;
typedef VECTOR(struct cell *) cell_list;

struct cone {
    const struct netlist *netlist;
    bool *has;                /* by net */
    cell_list cells;          /* that drive one of them, or write a memory that is read */
    unsigned char *constants; /* for cone_force(): the levels that no input has a say in */
};

enum reach {
    THROUGH_ALL,
    THROUGH_LOGIC,  /* it stops at registers */
    THROUGH_CLOCKS, /* it goes on from a register, or a PLL's gate, to its clock alone */
};

/* A PLL's output ends a cone: the simulation makes that clock itself. */
struct cone cone_of(const struct netlist *netlist, net_list nets, enum reach reach);
struct cone cone_of_net(const struct netlist *netlist, net_id net, enum reach reach);

/* The first of its cells that is of this kind, or NULL. */
const struct cell *cone_find(const struct cone *cone, enum cell_kind kind);

/* By the memory's number: whether one of its cells is a port of it. */
const bool *cone_memories(const struct cone *cone);

/* The ports that can write, memory by memory. Of two that meet, the later one wins. */
cell_list cone_writes(const struct cone *cone);

/* Whether any of the cell's outputs is in the cone. */
bool cone_has_cell(const struct cone *cone, const struct cell *cell);

/* Whether the cone uses the net for nothing but rising edges. */
bool only_rises_matter(const struct cone *cone, net_id clock);

/* ---- forcing.c ---- */

enum { LEVEL_UNKNOWN = 2 };

/* The level of a driven net, from the `levels` of all nets. For some cells it is never known. */
unsigned char net_level(const unsigned char *levels, const struct net *net);
bool level_can_be_told(const struct cell *cell);

/* What follows from holding one input at a level, whatever the others and the registers are. */
struct forcing {
    unsigned char *levels; /* by net */
    cell_list registers;   /* that end up at a known value because of it */
    int clocks;            /* that this takes */
    bool is_asynchronous;
};

struct forcing cone_force(struct cone *cone, net_id input, bool level);

#endif
