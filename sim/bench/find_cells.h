/* Finding out whether a core takes cells or whole lines, and which address is which cell. */
#ifndef LCDSIM_FIND_CELLS_H
#define LCDSIM_FIND_CELLS_H

#include "sim/bench/trial.h"

/* ---- cell_ports.c: before the build. Each gives NULL unless the ports may be of that shape. ----
 */

const void *claim_lines(const struct host_evidence *evidence, struct attached *attached);
/* `ports` has the byte already. */
const struct cell_host *claim_cells(const struct host_evidence *evidence,
                                    const struct host_ports *ports, struct attached *attached);

/* After bus_attach(). */
const struct cell_host *claim_cells_on_bus(const struct core *core);

/* ---- find_cells.c ---- */

/* Sets `core->host.cells`, unless the trials show a core that takes plain bytes, or show nothing.
 */
bool find_cells(struct core *core, const struct cell_host *claimed, diagnostics *notes,
                struct diagnostic *error);

/* ---- find_map.c, for that ---- */

struct cell_search {
    struct trial trial; /* first, so that a body finds the rest */
    struct core *core;
    struct cell_host *cells;
    struct diagnostic *error;
    bool broke_down;

    /* What the trials have shown. */
    bool never_rests, paints_itself, start_is_faulty;
    bool leaves_start_up; /* it writes nothing by itself, and the probes leave the display off */
    bool has_stirred;     /* the probes have brought some transfer */
    bool has_arrived;     /* a probe has come to DDRAM, */
    bool paints_others;   /* among many other characters */
    bool has_worked;      /* in the last trial */
    int known_address;    /* of some cell */
    uint64_t moved;       /* the outputs that writes move */
    int address_of[RAM_SIZE]; /* the lowest that reaches each place in DDRAM; or -1 */
    struct controller controller;
};

/* Runs a trial, and returns its `has_worked`. */
bool cells_try(struct cell_search *s, void (*body)(struct lcdsim_bench *b));
/* "addr", or "column and row" */
const char *cells_address_name(const struct cell_search *s);
/* Leaves the verdict to the start-up, which fails. Always true. */
bool cells_do_without_map(struct cell_search *s, diagnostics *notes);
bool find_map(struct cell_search *s, diagnostics *notes);

#endif
