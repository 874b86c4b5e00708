/* The host of a core that takes cells or whole lines. Such a core is judged by its screen. */
#ifndef LCDSIM_CELLS_H
#define LCDSIM_CELLS_H

#include "c-model/chip/glass.h"
#include "sim/bench/driver/host.h"

enum { MOST_CELLS = 96 };
#define SLOWEST_REFRESH_PS MS(1100)

struct lcdsim_bench;

/* The cells of a glass, row by row. */
struct cell_map {
    const struct glass *glass;
    int count;
    int address[MOST_CELLS]; /* the host's */
    int place[MOST_CELLS];   /* in DDRAM */
};

struct cell_host {
    /* The ports of the address, the lowest first. With lines, an address counts their bytes. */
    const char *fields[MOST_CELLS];
    int widths[MOST_CELLS], field_count;
    bool takes_lines;
    uint64_t row_inputs; /* single inputs that go on above the fields */
    int addresses;

    uint64_t strobe, repaint; /* inputs; either may be 0 */
    bool holds;               /* them until the core answers; else they last one clock */
    struct condition free, done;
    bool free_is_ready, is_free_when_idle;

    int repaint_address; /* behind a bus, the one at which a 1 asks for a repaint; else -1 */

    int64_t quiet_ps;     /* a core that is silent for so long has nothing more to paint */
    int64_t gap_ps;       /* and after this, it is between two paintings */
    bool needs_gaps;      /* it gets a write only then */
    const char *no_haste; /* why nothing is written during a repaint; or NULL */
    struct cell_map map;  /* it has no cells if the start-up alone is judged */
};

/* What the host wants on the screen, and what has been there. By DDRAM address. */
struct cell_board {
    uint8_t wanted[RAM_SIZE];
    bool is_wanted[RAM_SIZE];
    uint8_t painted[RAM_SIZE]; /* the last that was no blank, since a core may clear and repaint */
    int64_t characters;
    bool has_matched;
};

/* The driver calls this at each transfer. */
void cells_hear(struct lcdsim_bench *b, bool is_character);

void cells_put(struct lcdsim_bench *b, int address, uint8_t byte);
/* Asks for a repaint, if the core needs that. */
void cells_ask(struct lcdsim_bench *b);
/* Until the core has been silent for `quiet_ps`, or has painted the screen twice over. */
void cells_settle(struct lcdsim_bench *b, int64_t quiet_ps);

/* These go by the map. */
void cells_write(struct lcdsim_bench *b, int cell, uint8_t byte);
/* Whether the screen comes to show all that was written, and stays so. */
bool cells_come_right(struct lcdsim_bench *b);
/* The same, as a check. `when` ends the sentence about the write, and may be empty. */
void cells_expect(struct lcdsim_bench *b, const char *when, const char *cure);

/* Traffic that both a trial and a bench send. The first gives each cell a character of its own. The
 * second stops at the first screen that does not come right, and is false then. */
void cells_fill(struct lcdsim_bench *b, int first);
bool cells_write_in_haste(struct lcdsim_bench *b);

#endif
