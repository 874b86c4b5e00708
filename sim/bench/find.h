/* Finding out by trials how a core is driven. Each step fills in more of `core->host`, and adds
 * notes. */
#ifndef LCDSIM_FIND_H
#define LCDSIM_FIND_H

#include "sim/bench/trial.h"

/* What a core's outputs have been seen to do. */
struct seen_outputs {
    uint64_t at_rest;                         /* their levels, once the core is silent */
    uint64_t moved;                           /* those that a write moves */
    uint64_t moved_early;                     /* and those that it moves before its first pulse */
    bool has_unused_inputs, sent_other_bytes; /* reasons to doubt that a failed trial is a fault */
};

/* In this order. `db_width` is the number of data wires. */
bool find_start_up(struct core *core, int db_width, struct seen_outputs *seen, diagnostics *notes,
                   struct diagnostic *error);
bool find_inputs(struct core *core, struct seen_outputs *seen, diagnostics *notes,
                 struct diagnostic *error);
bool find_handshake(struct core *core, const struct seen_outputs *seen, diagnostics *notes,
                    struct diagnostic *error);

/* Sets the host's `starter` to the first candidate that makes the core start the display, if one
 * does. False if the simulation broke down. */
bool find_starter(struct core *core, uint64_t candidates, struct seen_outputs *seen,
                  struct diagnostic *error);

#endif
