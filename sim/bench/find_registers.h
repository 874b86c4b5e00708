/* Finding out by trials what a slave's registers do. */
#ifndef LCDSIM_FIND_REGISTERS_H
#define LCDSIM_FIND_REGISTERS_H

#include "sim/bench/bus_ports.h"

/* The `find` of a host_kind whose `claim` is bus_claim(). */
bool find_registers(struct job *job, struct core *core);

/* ---- Shared by its files ---- */

#define REPLY_PATIENCE_PS MS(25)

struct map_search {
    struct core *core;
    struct slave *slave;
    struct diagnostic *error;
    VECTOR(uint64_t) addresses; /* to try, the likeliest first */
    int transfers;              /* that the display sees of one byte */
    uint64_t control;           /* that is being tried */
    bool broke_down;
};

struct bus_trial {
    struct trial trial; /* first, so that a body finds the rest from its context */
    void (*body)(struct lcdsim_bench *b);
    const struct map_search *search;
    uint64_t address, data;
    bool holds; /* what the body was to find out */
};

/* The body gets a display that takes every byte, however early. */
struct bus_trial bus_try(struct map_search *s, void (*body)(struct lcdsim_bench *b),
                         uint64_t address, uint64_t data);
/* Waits until the display has seen that many transfers, or none for a while. */
bool bus_await_transfers(struct lcdsim_bench *b, int count);
/* Gives a byte, and waits until the core and the display are surely done with it. */
void bus_give_slowly(struct lcdsim_bench *b, bool rs, uint8_t byte);

enum { LONGEST_LATENCY = 3 };

/* Whether only a trial can tell how many clocks after a read its data comes. */
static inline bool latency_is_open(const struct slave *slave)
{
    return slave->protocol == AVALON && !slave->names[LINE_DATA_VALID] && !slave->stretch;
}

/* These come after the registers for writing have been found. */
void find_bus_reads(struct map_search *s);
bool find_bus_pace(struct map_search *s, bool host_waits, diagnostics *notes);

#endif
