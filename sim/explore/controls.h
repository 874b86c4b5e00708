/* What is wired to a design's inputs, as far as their names and its netlist tell: buttons,
 * switches, serial lines, keyboards, keypads and encoders. */
#ifndef LCDSIM_CONTROLS_H
#define LCDSIM_CONTROLS_H

#include "sim/explore/clues.h"
#include "sim/simulate/testbed.h"

enum wire_kind {
    WIRE_SWITCH, /* or a bit of a number */
    WIRE_BUTTON,
    WIRE_RESET,
    WIRE_OF_A_DEVICE, /* only a link or a keypad moves it */
};

/* One bit of an input. Its index is the one that the flow has for it. */
struct wire {
    struct port_bit at;
    enum wire_kind kind;
    bool rests_high;
};

/* A way in which bytes may come in. */
struct link {
    size_t data, clock; /* wires; they are the same for a UART */
    uint64_t baud;      /* 0 for PS/2 */
    bool is_likely; /* it is used even if no trial bears it out, unless another on its wire is */
    bool is_used;
};

struct key_matrix {
    const struct top_port *inputs, *outputs;
};

struct wire_pair {
    size_t a, b;
};

struct controls {
    VECTOR(struct wire) wires;
    VECTOR(struct link) links; /* the likeliest first */
    VECTOR(struct key_matrix) keypads;
    VECTOR(struct wire_pair) encoders;
    struct flow flow;
    struct clues clues;
};

/* It takes the inputs that reach the LCD's logic, and that the user has not set. Unless
 * `takes_all`, those are only the ones that the testbed can already change. */
struct controls *controls_of(const struct testbed *testbed, const inputs *list, bool takes_all);

/* Lets the next build of the testbed work all of it. */
void controls_wire(const struct controls *controls, struct testbed *testbed);

#endif
