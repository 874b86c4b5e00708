/* The rig: what `run` and `bench` put around a design, inside the simulator's process.
 *
 * It works the design's inputs by a plan, lets a display answer its reads, and sends the command
 * what it senses. One build of a design serves any number of plans. client.h is the command's end.
 * None of this is for users' own code. */
#ifndef LCDSIM_RIG_H
#define LCDSIM_RIG_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It names the file that holds a plan, and then its changes and its jumps in order of time. */
#define RIG_PLAN_VARIABLE "LCDSIM_PLAN"
/* As the last argument of Icarus, it makes each variable with no initial value start at 0. */
#define RIG_ZERO_OPTION "+lcdsim-zero"

enum {
    RIG_WORD_BITS = 8, /* bits cross to and from the HDL in words this wide */
    RIG_MOST_SENSED = 64,
    RIG_MOST_CONTROLLED = 1024,
    RIG_MOST_TRACED = 24,
    RIG_MOST_WORKED = 64,
    RIG_MOST_RECORDED = 1 << 18,
    RIG_MOST_WINDOWS = 64,
    RIG_MOST_STATES = 1 << 20,
    RIG_PINS = 16,
    RIG_NONE = -1,
    RIG_RELEASED = 2,         /* a level: it is left to its pull-up */
    RIG_BEFORE_POWER_PS = -1, /* the inputs' levels at rest, so that time 0 can bring an edge */
};

struct rig_window {
    int64_t from_ps, to_ps;
};

struct rig_plan {
    int socket;                      /* to the command */
    char settings[4096];             /* of the display; empty if there is none */
    int sensed_of_pin[RIG_PINS];     /* by the pin's bit in lcdsim.h */
    int controlled_of_pin[RIG_PINS]; /* through which the display answers */
    bool senses_resolved_nets;       /* with the display's own drive on them */
    bool has_split_db; /* it comes back on an input of its own. If no pin enables it, a low R/W does
                        */
    uint64_t surveyed; /* the sensed bits to send raw */
    int traced[RIG_MOST_TRACED]; /* variables for the waveform, up to RIG_NONE */
    uint32_t change_count, jump_count;
    int64_t
        clocks_ps; /* a source skips only whole multiples of it, so its clocks keep their phases */
    uint64_t recorded; /* the sensed bits whose every change is sent, with the jumps between them */
    int64_t end_ps;    /* when the command will stop listening, or 0 */
    bool is_lockstep;  /* a netlist is not to jump */
    bool sends_inputs; /* each change of one, as it is made */

    /* In these windows, which are in order of time, each change of a netlist's state is sent. */
    struct rig_window windows[RIG_MOST_WINDOWS];
    uint32_t window_count;
    uint32_t state_count; /* the first variables, which are no memories */
    uint64_t sent_clocks; /* a bit for each clock whose level means something */

    /* Where a bench or a script steers the design, orders come back through the socket. */
    bool takes_orders;
    bool beats_at_stops; /* a netlist sends its work before each RIG_STOP_RECORD */
    uint32_t covered_registers, covered_words; /* that it also sends then; see coverage.h */
    int worked[RIG_MOST_WORKED];      /* the controlled bit for each bit of an order's inputs */
    uint64_t shown;                   /* the sensed bits that the waveform follows */
    int64_t first_edge_ps, period_ps; /* of the host's clock */
};

enum rig_order_kind {
    RIG_RUN,  /* it is answered with a RIG_STOP_RECORD */
    RIG_FORK, /* a copy of the simulation takes the next orders; this one waits for it to end */
    RIG_QUIT, /* the one that has waited answers with a RIG_ENDED_RECORD, as it does after a crash
               */
    /* A socket comes with it. A copy takes its orders from that, and this one goes on here. */
    RIG_COPY,
    RIG_CHANGE, /* `change` is added to the plan */
    /* From the time of `change` until `edge_ps`, its input follows the one `watched` bit. While
       that floats, and afterwards, the input has the level of `change`. */
    RIG_JOIN,
};

struct rig_change {
    int64_t time_ps;
    int32_t controlled, level;
};

/* The simulation stops at time 0, and then a picosecond after an edge of the host's clock. */
struct rig_order {
    int64_t kind;
    int64_t edge_ps;  /* at which to stop at the latest */
    uint64_t inputs;  /* those that are not at rest */
    uint64_t watched; /* sensed bits: it stops at the first edge that sees a change of one */
    int64_t fosc_hz;  /* if not 0, the display slows down to it */
    struct rig_change change;
};

/* From `at_ps` on, a netlist has skipped these laps. No sensed bit and no input changed in them.
 * It is followed by the jumps that lie within its first lap. */
struct rig_jump {
    int64_t at_ps, lap_ps, laps;
};

enum rig_record_kind {
    RIG_PINS_RECORD,   /* the display's pins; from a source, at least every 500 us */
    RIG_SURVEY_RECORD, /* the surveyed bits */
    RIG_WORK_RECORD,   /* from a netlist, now and then: its struct jump_totals and its obstacle */
    RIG_FATE_RECORD,   /* `index` has been shown of a netlist */
    RIG_SLOW_RECORD,   /* with each work record, if the netlist's `is_slow` is set */
    RIG_TRACE_RECORD, /* the value of `traced[index]`; with `floating`, it is not followed from here
                       */
    RIG_SHOWN_RECORD, /* the sensed bits, after a change of a shown one */
    RIG_STOP_RECORD,  /* `high`: the sensed bits as the edge saw them; `unknown`: all that moved */
    RIG_ENDED_RECORD,
    RIG_INPUT_RECORD,  /* the controlled bit `index` has been given the level `high` */
    RIG_COVER_RECORD,  /* `high` is register `index`; the words of the probes follow those */
    RIG_SENSED_RECORD, /* the recorded bits; those that the display drives count as floating */
    RIG_JUMP_RECORD,   /* `high` laps of `unknown` picoseconds each */
    RIG_FULL_RECORD,   /* RIG_MOST_RECORDED of the last two kinds have come, and no more will */

    /* `high` is word `unknown` of variable `index`. The controlled bits follow the `state_count`
       variables, one to a byte, and then each clock. `floating` is set in the first record of an
       instant. */
    RIG_STATE_RECORD,

    /* The design does not come to rest. These are the last records. */
    RIG_MOVING_RECORD, /* the variable `index` keeps changing; UINT32_MAX only gives the time */
    RIG_UNSETTLED_RECORD,
};

enum rig_fate {
    RIG_GOES_ON,
    RIG_REPEATS,        /* it is back in an earlier state */
    RIG_WRITES_NO_MORE, /* E stays low for ever */
    RIG_RESTS,          /* no sensed bit changes again */
};

struct rig_record {
    int64_t time_ps;
    uint32_t kind, index;
    uint64_t high, unknown, floating;
};

enum { RIG_BATCH_BYTES = 1024 * sizeof(struct rig_record) }; /* sent and read at once, at most */

void lcdsim_rig_sense(int word, int high, int unknown, int floating);

/* Call it when a sensed bit has changed, and again after the picoseconds that it returns. */
int lcdsim_rig_step(double now_ns);

/* A word of the controlled bits' levels, and above it one of those that are driven at all. */
int lcdsim_rig_drive(int word);
/* The level before time 0 of each controlled bit in turn, and -1 after the last; then it starts
 * again. GHDL 5 can pass no argument while it elaborates. */
int lcdsim_rig_next_at_rest(void);

void lcdsim_rig_end(double now_ns);

/* ---- For a source that takes the plan's jumps ---- */

/* The last step of a jump has been made, if there was one. Returns the picoseconds until the next,
 * or -1 if there is none. The other two describe that step, as in replay.h. */
double lcdsim_rig_next_jump(void);
int lcdsim_rig_jump_depth(void);
int lcdsim_rig_jump_laps(void);

/* ---- For Verilator's bench ---- */

struct simulated;

/* As the step above, but it returns the time of the next. */
int64_t lcdsim_rig_step_at(int64_t now_ps);

/* A netlist's bench shows it to the rig before the first step. */
void lcdsim_rig_show(struct simulated *design);

/* Call it after the tick that follows a step, and at the latest after as many ticks as it returns.
 * `ticks` were made since the last call. If it moves the design's time on, let the logic settle. */
int64_t lcdsim_rig_look(int64_t ticks);

/* If the first step's plan traces any register or has a window, call the trace after each tick. */
int lcdsim_rig_traces(void);
void lcdsim_rig_trace(void);

/* Ends the simulation, since the design does not come to rest. These variables keep changing. */
void lcdsim_rig_unsettled(int64_t now_ps, const uint32_t *moving, uint32_t count);

#ifdef __cplusplus
}
#endif
#endif
