/* Which of the source's assignments gave a net its level. */
#ifndef LCDSIM_EXECUTED_H
#define LCDSIM_EXECUTED_H

#include "sim/explain/constants.h"
#include "sim/explain/history.h"

/* Some tokens of a source. */
struct passage {
    const struct source *source; /* NULL if it was not found */
    struct span tokens;
};

struct executed {
    struct passage whole;
    struct span value;
};

/* For a register, it is the assignment at the edge that began this frame. */
struct executed executed_assignment(struct history *history, net_id net, frame_id frame);

/* ---- passages.c ---- */

/* The tokens on the lines of a cell's place. In VHDL, they go on to the end of the condition or the
 * statement. */
struct passage passage_of(const struct project *project, struct place place);

struct place passage_place(struct passage passage);

/* How far the token lies from the start of a cell's place; a line counts as more than any column.
 */
unsigned distance_to(const struct source *source, size_t token, struct place place);

/* The statements of the unit around a passage. */
struct hdl_statements statements_around(const struct project *project, struct passage passage);

/* The names that the net has in the source, without their scopes. */
strings names_of_net(const struct netlist *netlist, net_id net);

#endif
