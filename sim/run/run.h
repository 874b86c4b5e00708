/* `lcdsim run`: a wrapper around the user's top, a simulator in a process of its own, and the
 * pins coming back down a pipe to the same sessions that `check` uses. */
#ifndef LCDSIM_RUN_H
#define LCDSIM_RUN_H

#include "job.h"
#include "process.h"
#include "source.h"

enum { MAX_PORTS = 1024, MAX_PORT_WIDTH = 1 << 16 };

/* The reset comes after a few clocks, so that it has an edge. Time 0 is its release. */
enum { RESET_FROM_CLOCK = 2, RESET_TO_CLOCK = 66 };

enum direction { PORT_IN, PORT_OUT, PORT_INOUT };

struct top_port {
    struct phrase name;
    enum direction direction;
    int left, right;
    bool is_vector;
    /* For an input, what drives each bit, from the right: 0, 1, c(lock) or r(eset). */
    char *ties;
    bool is_set;               /* by --set */
    size_t type_from, type_to; /* VHDL: the tokens of its type */
    enum { TYPE_BITS, TYPE_INTEGER, TYPE_BOOLEAN, TYPE_OTHER } type;
};

struct run;

struct simulator {
    const char *name;
    bool vhdl;
    /* Compiles the user's files, and lists the top's ports. */
    bool (*inspect)(struct run *run);
    bool (*build)(struct run *run);
    void (*command)(const struct run *run, struct arguments *command);
};

extern const struct simulator verilator, icarus, ghdl;

struct run {
    struct job *job;
    const struct request *request;
    char *error;
    const struct simulator *simulator;
    struct path support, folder, log; /* our installed files; scratch; the last tool's output */
    int dialect;                      /* 0: the older standard of the language; 1: the newer */

    struct hdl_source source;
    size_t top_at;
    struct phrase top;
    struct top_port ports[MAX_PORTS];
    size_t port_count;
    struct signals inputs, outputs; /* a signal's source is its port's number */

    int64_t period_ps;
    struct phrase clock, reset; /* `reset` may be empty */
    bool reset_low;
    const char *reset_reason;
};

/* ---- ports.c ---- */
struct top_port *run_add_port(struct run *run, const char *name, enum direction direction);
int port_width(const struct top_port *port);
struct top_port *port_of(struct run *run, const struct signals *signals,
                         const struct wave_signal *signal);
/* Chooses the clock, the reset, the other inputs' values and the LCD pins. */
bool run_assign_ports(struct run *run);

/* ---- verilog.c ---- */
bool verilog_write_wrapper(struct run *run, const char *file);
/* A parameter's value as a Verilog literal: a number as it is, anything else as a string. */
struct path verilog_literal(const char *value);
/* Each as `option`NAME=VALUE. */
void verilog_add_parameters(const struct run *run, struct arguments *command, const char *option);
/* Include paths, defines and the user's files. */
void verilog_add_sources(const struct run *run, struct arguments *command);

/* ---- vhdl.c ---- */
bool vhdl_read_ports(struct run *run);
bool vhdl_write_wrapper(struct run *run, const char *file);

/* ---- watch.c ---- */
/* Simulates for one session, until `limit_ps` or, if that is 0, until the screen settles. */
bool run_watch(struct run *run, struct session *session, int64_t limit_ps);

/* ---- run.c ---- */
/* Runs a tool, then returns the text of `file`, to be freed; NULL if either fails. */
char *run_and_read(struct run *run, struct arguments *command, const char *file);
void run_add_files(const struct run *run, struct arguments *command);
int run_reset_clocks(const struct run *run, int clocks);

#endif
