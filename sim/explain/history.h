/* The level of any net at the instants around some findings. It comes of a second simulation. */
#ifndef LCDSIM_HISTORY_H
#define LCDSIM_HISTORY_H

#include "sim/simulate/testbed.h"

/* The state after one tick, one jump or one change of the inputs. They count from 0. */
typedef int32_t frame_id;

struct change {
    frame_id frame;
    uint64_t value;
};

typedef VECTOR(struct change) changes;
typedef VECTOR(struct rig_window) windows;

struct known_level {
    frame_id frame; /* from 1 */
    bool level;
};

struct history {
    const struct testbed *testbed;
    VECTOR(int64_t) times_ps;        /* by frame */
    VECTOR(changes) * variables;     /* by the rig's number, and then by word */
    bool is_full;                    /* it ends early, for want of room */
    struct known_cell *cells;        /* by their numbers in the cone; values.c has the type */
    struct known_level (*levels)[2]; /* by net, in the last even and the last odd frame */
};

/* Simulates the netlist again with these changes of its inputs. NULL if that fails. */
struct history *history_record(const struct testbed *testbed, const struct answerer *answerer,
                               const rig_changes *inputs, windows wanted);

/* The last frame that is not after the time, or -1. */
frame_id history_frame_at(const struct history *history, int64_t time_ps);

uint64_t history_word(const struct history *history, size_t variable, size_t word, frame_id frame);

/* The last frame, up to `frame`, in which a word has changed. It is 0 if there is none. */
frame_id history_last_change(const struct history *history, size_t variable, size_t word,
                             frame_id frame);

/* ---- values.c ---- */

/* A memory reads as it was at power-on. */
bool level_at(struct history *history, net_id net, frame_id frame);

/* The lowest 64 bits. */
uint64_t value_at(struct history *history, struct bus_of_nets bus, frame_id frame);

/* As history_last_change(), for the word of a register or a latch that holds this net. */
frame_id register_last_change(struct history *history, net_id net, frame_id frame);

/* Which word of input B a selecting cell passes on, or -1 for its input A. */
int selected_word(struct history *history, const struct cell *cell, frame_id frame);

/* If a selecting cell or a buffer drives `net`, this finds the net that it passes on. */
bool passed_net(struct history *history, net_id net, frame_id frame, net_id *source);

#endif
