/* Finding the parts of Verilog's procedural blocks by their tokens. */
#ifndef LCDSIM_VERILOG_BLOCKS_H
#define LCDSIM_VERILOG_BLOCKS_H

#include "sim/project/statements.h"

typedef VECTOR(struct span) spans;

/* The token after the statement that starts at `at`. */
size_t verilog_statement_end(const struct tokens *t, size_t at);

/* The signals of a list of edges. There are none if the list holds anything else. */
spans verilog_edges_in(const struct tokens *t, size_t open, size_t close);

/* What is assigned to by the = or <= at `equals`. */
struct span verilog_target_of(const struct tokens *t, size_t equals);

bool span_mentions(const struct tokens *t, struct span text, struct span signal);

/* Whether each name in `text` is also in `names`. */
bool span_names_only(const struct tokens *t, struct span text, struct span names);

#endif
