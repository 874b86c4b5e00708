/* A circuit with a line on each node. Only the nodes behind a change are worked out again. */
#ifndef LCDSIM_MACHINE_H
#define LCDSIM_MACHINE_H

#include "sim/jump/line.h"
#include "sim/jump/simulated.h"

struct machine {
    struct circuit circuit;
    struct simulated *design;
    struct line *lines; /* by node */
    lap_counts laps;
    int64_t evaluations; /* of nodes, so far */

    int32_t *first_user, *users; /* the nodes that use each node */
    int32_t *reads, read_count;
    uint64_t *stale, *needed[2]; /* sets of nodes; the second by settling */
};

/* What is to be brought up to date: all, or what edges, pins and loops of logic depend on. */
enum settling { SETTLE_ALL, SETTLE_URGENT };

/* False if the file cannot be read. The machine lasts as long as the process. */
bool machine_open(struct machine *machine, const char *path, struct simulated *design);

/* Zeroed. Running out of memory ends the process with a message. */
__attribute__((returns_nonnull)) void *machine_allocate(size_t count, size_t size);

/* The simulator's own state, with a value for each word. */
void machine_read_state(const struct machine *machine, uint64_t *values);
void machine_write_word(const struct machine *machine, const struct word *word, uint64_t value);

/* Takes the clocks' levels and the memories from the simulator. The caller sets the words. */
void machine_begin(struct machine *machine);
void machine_set(struct machine *machine, int32_t node, const struct line *line);
void machine_settle(struct machine *machine, enum settling settling);

#endif
