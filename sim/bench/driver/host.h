/* A core as its host sees it, and the link to its simulation. */
#ifndef LCDSIM_HOST_H
#define LCDSIM_HOST_H

#include <stdbool.h>
#include <stdint.h>

/* Inputs and outputs are words of bits. An input's bit is 1 while it is not at rest. */
#define HOST_BYTE UINT64_C(0xFF)   /* the byte to write; of the outputs, the byte that was read */
#define HOST_PULSE UINT64_C(0x100) /* of the outputs: E, or the serial clock */
enum { FIRST_HOST_INPUT = 8, FIRST_HOST_OUTPUT = 9 };

enum handshake {
    HANDSHAKE_VALID_READY, /* the byte is taken at an edge that sees both */
    HANDSHAKE_START_BUSY,
    HANDSHAKE_START_DONE,
    HANDSHAKE_REGISTERS, /* the bytes are written to `slave` */
};

/* Some outputs, at some levels. */
struct condition {
    uint64_t mask, levels;
};

struct host {
    enum handshake handshake;
    struct condition status; /* it is free, or with start/done, it is done */
    bool holds_start;        /* until the core answers; else start lasts one clock */
    bool done_falls;         /* by itself, and not at the next start */
    bool is_free_when_idle;  /* false of done, and of a ready that waits for valid */

    /* By read and by RS: the strobe, or 0 if there is no such access; and what goes with it. */
    uint64_t strobe[2][2], qualifiers[2][2];
    uint64_t held; /* with every access, unless its qualifiers take them back */
    uint64_t reset;
    int64_t reset_clocks;
    struct condition answered; /* marks the byte of a read; if none does, `status` does */

    int byte_at[2];   /* by RS: the lowest bit of the byte among the inputs */
    bool has_no_flag; /* it is a queue that never says when it is full */

    bool starts_itself;
    bool leaves_unlit;        /* its host has to send the rest of the start-up */
    uint64_t starter;         /* an input that asks for the start-up */
    int64_t start_up_ps;      /* from power-on to its last write */
    int64_t own_writes;       /* of that start-up */
    struct condition hint;    /* an output that is named as if it told when that is over */
    struct condition started; /* outputs that do tell, beside `status` */
    bool leaves_waits;        /* to its host */
    int64_t byte_ps;          /* within which a byte that it has taken is on the bus */
    int width;                /* of the bus: 4 or 8 */

    const struct cell_host *cells; /* NULL unless it takes cells or lines, and no plain bytes */
    struct slave *slave;           /* its port on a processor's bus, or NULL */
    const char *not_found;         /* why only users' benches can drive it, or NULL */
};

struct named_bit {
    int place; /* among the rig's controlled or sensed bits; -1 if a bench cannot reach it */
    bool rests_high;
    uint64_t worked; /* its bit in the word of inputs, or 0 */
};

struct named_port {
    const char *name;
    bool is_output;
    int width, left, right;
    int reach;                    /* how many of its lowest bits a bench can set or read */
    const struct named_bit *bits; /* the lowest first */
};

struct link {
    /* Gives the core `inputs`, and clocks it `most` times, or until an edge sees a change among the
     * `watched` outputs. The pins go to the display. False if the simulation has broken down. */
    bool (*run)(struct link *link, uint64_t inputs, uint64_t watched, int64_t most);
    /* Later benches will do the same up to here, so it is worth remembering. May be NULL. */
    void (*mark)(struct link *link);

    int64_t period_ps, now_ps;
    uint64_t sampled; /* the outputs, as the last edge saw them */
    uint64_t moved;   /* those that have changed; the bench clears it */
    int64_t fosc_hz;  /* the bench has slowed the display down to this; else 0 */
    bool is_starting; /* a mark may follow */

    /* Ports by name, for ports.c. A link may have none. */
    const struct named_port *ports;                        /* up to one with no name */
    void (*set)(struct link *link, int place, bool level); /* the next edge sees it */
    uint64_t sensed;                                       /* as the last edge saw them */
    uint64_t watched_sensed;                               /* these end a run too */
};

static inline struct condition opposite(struct condition condition)
{
    return (struct condition){condition.mask, condition.mask & ~condition.levels};
}

static inline bool link_sees(const struct link *link, struct condition condition)
{
    return (link->sampled & condition.mask) == condition.levels;
}

#endif
