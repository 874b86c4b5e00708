/* The assignments and instances of a module or an architecture, and the conditions that they stand
 * under. They are read from the tokens. */
#ifndef LCDSIM_STATEMENTS_H
#define LCDSIM_STATEMENTS_H

#include "sim/project/sources.h"

/* The tokens from `from` up to `to`. */
struct span {
    size_t from, to;
};

/* A procedure's call counts as an assignment whose target is the whole call. */
struct hdl_assignment {
    struct span target, value;
    const struct hdl_branch *branch;
};

/* A process, a concurrent assignment, or one branch of an if, a case or a loop. */
struct hdl_branch {
    const struct hdl_branch *outer;   /* NULL for the first two */
    const struct hdl_branch *earlier; /* in the same statement */
    struct span condition, body;
    bool is_complete; /* this branch or an earlier one is always taken */
    bool is_clocked;  /* it runs only on an edge, or its process waits */
    bool is_optional; /* it stands in an `if ... generate` or the like */
    size_t head_at;   /* its if, elsif, else or when; in Verilog also the start of a case's item */
    struct span choices; /* of a case's item, whose `condition` begins with the word case */
    VECTOR(struct hdl_assignment) assignments;
    VECTOR(const struct hdl_branch *) inner; /* the last branch of each statement in it */
};

struct vhdl_instance {
    const char *unit;
    struct span ports; /* between the brackets of its port map */
    bool is_optional;
};

struct hdl_statements {
    VECTOR(const struct hdl_branch *) branches;
    VECTOR(struct vhdl_instance) instances;
};

/* There are none unless the unit is an architecture. */
struct hdl_statements vhdl_statements_of(const struct unit *unit);

/* It finds no instances, and sets none of a branch's flags. */
struct hdl_statements verilog_statements_of(const struct unit *unit);

/* Whether the place lies in a part of a VHDL process that runs only on a clock's edge. */
bool vhdl_is_clocked_at(const units *needed, struct place place);

#endif
