/* The driver: it runs one bench, as the host of any core. See docs/bench.md. */
#ifndef LCDSIM_DRIVER_H
#define LCDSIM_DRIVER_H

#include "c-model/library/steer.h"
#include "sim/bench/driver/cells.h"
#include "sim/bench/driver/host.h"
#include "sim/bench/driver/lcdsim_bench.h"
#include "sim/bench/driver/scoreboard.h"
#include "sim/report/outcome.h"

#include <setjmp.h>

enum { CLEAR = 0x01, HOME = 0x02, SET_CGRAM = 0x40, SET_DDRAM = 0x80, ROW_2 = 0x40 };

/* A core has hung if it is silent for this long: while it starts, and over one byte. */
#define START_PATIENCE_PS SECONDS(1)
#define BYTE_PATIENCE_PS MS(300)
#define LONGEST_BENCH_PS SECONDS(30)

enum bench_kind {
    BENCH_SHARED,   /* its traffic is no text, so what the screen shows is not judged */
    BENCH_START_UP, /* it begins at power-on */
    BENCH_SCREEN,   /* it takes the place of the shared ones, for a core that takes cells */
    BENCH_USERS,
    BENCH_TRIAL, /* it begins when the core has fallen silent, and nothing is sent for it */
};

struct host_bench {
    const char *subject, *name; /* the subject is a file's path; NULL for a user's */
    enum bench_kind kind;
    void (*body)(struct lcdsim_bench *b);
    bool (*applies)(const struct chip *chip); /* NULL: to all */
    struct host_bench *next;
};

struct lcdsim_bench {
    /* The caller sets these. */
    struct host *host; /* only a trial changes it */
    struct link *link;
    struct session *session;
    struct outcome_of_bench *outcome;
    int64_t slow_hz; /* the display's oscillator, if it is not to be the nominal one */
    FILE *log;       /* for the transfers that are the bench's own; may be NULL */
    void *context;

    struct lcdsim *lcd;
    jmp_buf escape;
    uint64_t inputs;
    uint64_t named_inputs;          /* more of them, which were set by name */
    bool scrambles;                 /* the inputs change right after each handshake */
    bool is_by_hand;                /* a user's bench has gone past the scoreboard, to the ports */
    char mistake[LCDSIM_TEXT_SIZE]; /* of its own, for which it has broken down */
    int64_t bus_transfers;
    uint64_t bus_answer;
    int64_t patience_ps, steps;
    struct host_scoreboard board;
    struct cell_board screen;
    bool muted[RULE_COUNT];
    bool is_known[RULE_COUNT]; /* the core breaks it with no reset to blame */

    int64_t writes, last_write_ps, longest_gap_ps;
    uint64_t first_outputs; /* once the reset is over */
    struct controller started;
    lcdsim_listener *tap; /* the caller's */
    void *tap_context;
};

/* ---- bench.c ---- */

/* Fills in the outcome. The session has ended, but for its waveform. */
void host_bench_run(struct lcdsim_bench *b, const struct host_bench *bench);

_Noreturn void host_skip(struct lcdsim_bench *b, const char *reason);
/* If a finding follows at once, its waveform opens at `began_ps`. */
void host_time_out(const struct lcdsim_bench *b, int64_t began_ps);
/* Reports a finding. Unless it is a warning, the bench ends. */
PRINTF_LIKE(3) void host_report(struct lcdsim_bench *b, enum rule_id rule, const char *format, ...);
_Noreturn void host_end(struct lcdsim_bench *b);

/* The bench's own traffic breaks this rule, and that is no fault of the core's. */
void host_mute(struct lcdsim_bench *b, enum rule_id rule);

/* Both start the counts afresh. The first adds those so far to the outcome. */
void host_keep_findings(struct lcdsim_bench *b);
void host_drop_findings(struct lcdsim_bench *b);

void host_clocks(struct lcdsim_bench *b, int64_t clocks);
void host_wait(struct lcdsim_bench *b, int64_t time_ps);
/* Clocks at least once. False if `limit_ps` passes first. */
bool host_await(struct lcdsim_bench *b, struct condition condition, int64_t limit_ps);

/* ---- ports.c ---- */

/* NULL if there is none. Setting NULL does nothing, and it reads as 0. */
const struct named_port *port_named(const struct link *link, const char *name);
/* The next edge sees the value. Bits above the 64th become 0. */
void port_set(struct lcdsim_bench *b, const struct named_port *port, uint64_t value);
void port_set_bit(struct lcdsim_bench *b, const struct named_port *port, int offset, bool level);
/* The bits of an output that are within reach, as the last edge saw them. */
uint64_t port_get(const struct lcdsim_bench *b, const struct named_port *port);
uint64_t port_value(const struct named_port *port, uint64_t sensed);
/* Clocks at least once. False if `limit_ps` passes first. */
bool port_await(struct lcdsim_bench *b, const struct named_port *port, uint64_t value,
                int64_t limit_ps);
/* Clocks `most` times, or until an edge sees a change in a union of port_sensed(). */
void host_clocks_until(struct lcdsim_bench *b, uint64_t sensed, int64_t most);
uint64_t port_sensed(const struct named_port *port);

/* ---- by_hand.c ---- */

/* Until the core has been silent for longer than it would wait between two bytes. */
void host_await_settling(struct lcdsim_bench *b);

/* ---- handshake.c ---- */

bool host_can(const struct lcdsim_bench *b, bool read, bool rs);
/* Skips the bench unless it can. */
void host_need(struct lcdsim_bench *b, bool read, bool rs);

/* Raises the strobe, and waits only until the core has taken the byte or may have. */
void host_begin(struct lcdsim_bench *b, struct given given);
void host_give(struct lcdsim_bench *b, struct given given);
/* Until all that was given has reached the display, and the core is free. */
void host_finish(struct lcdsim_bench *b);

/* ---- start_up.c ---- */

/* From power-on, until the core's hint says that it has started; and on until it is silent. */
void host_await_hint(struct lcdsim_bench *b);
void host_await_silence(struct lcdsim_bench *b);

/* As much of it as the core leaves to its host, which may be nothing. */
void host_send_start_up(struct lcdsim_bench *b);
/* Whether the display takes bytes as wide as the core sends them, and is between two. */
bool host_is_in_step(const struct lcdsim_bench *b);
/* The one that changes nothing. */
unsigned host_function_set(const struct lcdsim_bench *b);

/* ---- registry.c ---- */

void host_bench_register(struct host_bench *bench);
/* The start-up comes first, and users' benches last. */
const struct host_bench *host_benches(void);
size_t host_bench_count(void);
struct phrase host_bench_name(const struct host_bench *bench);

#define HOST_BENCH(name, kind, applies)                                                            \
    static void name(struct lcdsim_bench *b);                                                      \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        static struct host_bench bench = {__FILE__, #name, kind, name, applies, NULL};             \
        host_bench_register(&bench);                                                               \
    }                                                                                              \
    static void name(struct lcdsim_bench *b)

#define BUS_BENCH(name) HOST_BENCH(name, BENCH_SHARED, NULL)

#endif
