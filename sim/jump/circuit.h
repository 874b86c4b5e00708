/* The logic behind the pins, as the jump reasons about it: a few operations on words of up to 64
 * bits. The command writes it to a file, and the simulator's process reads it. */
#ifndef LCDSIM_CIRCUIT_H
#define LCDSIM_CIRCUIT_H

#include <stdbool.h>
#include <stdint.h>

#define CIRCUIT_FILE "circuit"

/* A, B and C are a node's inputs. Numbers are unsigned, and results are cut to the node's width. */
enum node_operation {
    NODE_CONSTANT, /* `number` */
    NODE_STATE,    /* a word's value, or a clock's level */
    NODE_UNKNOWN,  /* what is not understood */
    NODE_SLICE,    /* A, from bit `number` up */
    NODE_JOIN,     /* B above A */
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_MULTIPLY,
    NODE_DIVIDE, /* by 0 it gives 0 */
    NODE_AND,
    NODE_XOR,
    NODE_PARITY,
    NODE_EQUAL,
    NODE_MATCH, /* (A & B) == C */
    NODE_LESS,
    NODE_SELECT, /* A ? B : C. A latch is its own C */
    NODE_SHIFT,  /* A to the right by B, which is signed; both have 64 bits */
    NODE_READ,   /* from a memory, at index A; its entries are `number` bytes apart */
};

enum { CIRCUIT_NONE = -1, WORD_BITS = 64 };

/* The last words and nodes of a circuit that writes a memory. Each can be made to stand for an
 * entry of a memory, so that the entry can count like a register. */
enum { FOLLOWED_ENTRIES = 12 };

/* Where the simulator keeps a value: in which of its variables, and from which byte. */
struct site {
    int32_t variable, byte;
};

/* Inputs come before the nodes that use them. An input that is not used is node 0, a constant. */
struct node {
    uint64_t number;
    int32_t operation, width, in[3];
    struct site site; /* of a memory */
    int32_t padding;
};

/* A piece of the state. One with a `clock` takes `next` at that edge, and at its `load`. One with
 * only a `next` lies on a loop of logic, and is understood only while it stays as it is. */
struct word {
    int32_t node, next;
    int32_t clock, load; /* edges */
    struct site site;    /* no variable: it is 0, and is free to follow an entry */
};

struct edge {
    int32_t node;
    int32_t on_rise, on_fall;
    int32_t while_high; /* it comes again and again, until its node has fallen */
};

/* It writes up to WORD_BITS of a memory's entry. A later port wins. */
struct port {
    int32_t clock;        /* an edge */
    int32_t read;         /* the node that would read the same bits */
    int32_t data, enable; /* nodes as wide as that */
};

struct circuit_clock {
    int32_t node;
    int32_t is_doubled; /* each change of its pin is a rise, so that its level means nothing */
};

/* The file has the counts, and then the arrays in this order. */
struct circuit_counts {
    int32_t nodes, words, edges, ports, clocks, pins;
    int32_t statements; /* that the simulator runs in a tick, roughly */
};

struct circuit {
    struct circuit_counts count;
    struct node *nodes;
    struct word *words;
    struct edge *edges;
    struct port *ports;
    struct circuit_clock *clocks;
    int32_t *pins; /* two nodes for each sensed bit: its level, and whether it floats */
};

static inline uint64_t ones(int width)
{
    return width >= WORD_BITS ? UINT64_MAX : (UINT64_C(1) << width) - 1;
}

#endif
