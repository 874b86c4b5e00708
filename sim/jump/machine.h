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

    int32_t *first_user, *users;                /* the nodes that use each node */
    int32_t *reads, read_count;                 /* those that are needed */
    int32_t first_entry_word, first_entry_node; /* the counts, if no entry can be followed */
    int32_t entries_followed;                   /* so far; the oldest makes room for the next */
    bool *is_unknown;                           /* by variable: a memory that may hold anything */
    uint64_t *stale, *needed[2];                /* sets of nodes; the second by settling */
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

/* Where the entry is that a NODE_READ reads, in the first lap. No variable if there is none. */
struct site machine_entry_at(const struct machine *machine, const struct node *read);

/* The word that follows this entry, or CIRCUIT_NONE. */
int32_t machine_follower(const struct machine *machine, struct site entry);

/* A word follows the entry from now on. Any state that was read before is out of date. */
void machine_follow(struct machine *machine, struct site entry, int width);

/* The line of a NODE_READ, whose index has settled. */
struct line machine_read(const struct machine *machine, const struct node *read);

/* Until the next machine_begin(), nothing is known of this memory. */
void machine_forget_memory(struct machine *machine, int32_t variable);

/* Takes the clocks' levels and the memories from the simulator. The caller sets the words. */
void machine_begin(struct machine *machine);
void machine_set(struct machine *machine, int32_t node, const struct line *line);
void machine_settle(struct machine *machine, enum settling settling);

#endif
