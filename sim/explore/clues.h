/* What a netlist's comparisons tell about the input that it is waiting for. Without a netlist, each
 * list is empty. Inputs go by their indices in the flow. */
#ifndef LCDSIM_CLUES_H
#define LCDSIM_CLUES_H

#include "sim/explore/flow.h"

struct input_level {
    size_t input;
    bool level;
};

typedef VECTOR(struct input_level) input_levels;

/* A bus, and a number that it is compared with. */
struct compared {
    struct bus_of_nets bus;
    uint64_t value;
};

struct clues {
    const struct flow *flow;
    VECTOR(struct compared) all;
};

struct clues clues_of(const struct flow *flow);

/* Each sets some inputs as a comparison asks. */
typedef VECTOR(input_levels) settings_of_inputs;
settings_of_inputs wanted_levels(const struct clues *clues);

/* The numbers that buses of this width are compared with, if these inputs have a say in them. */
numbers wanted_numbers(const struct clues *clues, uint64_t inputs, int width);

/* The register into which a line's bits are gathered, as a receiver does; or NULL. */
const struct cell *receiver_of(const struct clues *clues, uint64_t line);

struct message {
    uint8_t bytes[8];
    int length;
};

/* The bytes and words that a serial line's receiver looks for, with the likeliest first. */
typedef VECTOR(struct message) messages;
messages wanted_messages(const struct clues *clues, uint64_t line);

/* The usual baud rates that the counters in front of a line's receiver fit, with the best first. */
numbers likely_bauds(const struct clues *clues, uint64_t line, const numbers *clocks_ps);

#endif
