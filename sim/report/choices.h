/* What `run` and `bench` have chosen for a design, and why. The notes and the JSON are made of it.
 */
#ifndef LCDSIM_CHOICES_H
#define LCDSIM_CHOICES_H

#include "sim/base/diagnostic.h"

enum evidence {
    BY_OPTION,
    BY_CONSTRAINT,
    BY_PLL, /* the parameters of a PLL that the clock feeds */
    BY_NAME,
    BY_GENERATOR, /* the clock comes from a PLL or an oscillator in the design */
    BY_NETLIST,
    BY_TRIAL,
};

struct route_choice {
    const char *simulator; /* NULL until the route is chosen */
    bool is_netlist, has_vhdl;
    bool is_overruled;                       /* the netlist differed from the source */
    const struct diagnostic *why_no_netlist; /* NULL if there is one, or if --sim names the route */
};

struct clock_choice {
    const char *name;
    double period_ps;
    enum evidence evidence;
    const char *stated_by; /* the constraint file, or the name */
    bool is_oscillator;    /* a generated clock that has no reference */
};

struct reset_choice {
    const char *name;
    bool is_active_low;
    enum evidence evidence;
    size_t registers_reset, registers; /* behind the pins, if the netlist is the evidence */
};

typedef VECTOR(struct clock_choice) clock_choices;

struct reset_choices {
    bool is_chosen;
    VECTOR(struct reset_choice) all;
    enum evidence why_none; /* if there is none */
    int64_t length_ps;
    bool waits_for_divided_clock;
    bool is_released; /* none is applied, since the design does better so */
};

enum stop_reason {
    STOP_NONE,
    STOP_FINISHED,
    STOP_REPEATING,
    STOP_SETTLED,
    STOP_REDRAWING,
    STOP_SILENT,
    STOP_STALE,
    STOP_FAILING,
    STOP_WORK,
    STOP_CAP,
    STOP_TIME,
    STOP_SCRIPT,
    STOP_ENDED,
    STOP_LOOP,
    STOP_INTERRUPTED,
    STOP_ANSWERED, /* a trial or a survey has shown what it can; no report ends so */
};

struct choices {
    const char *top, *top_reason, *top_file; /* NULL until the top is chosen */
    struct route_choice route;
    clock_choices clocks;
    struct reset_choices resets;
    enum stop_reason stop;
    int64_t stop_ps;
    int64_t confirmed_ps; /* up to which the source agrees with the netlist */

    bool knows_untried;
    strings untried; /* the inputs that reach the LCD's logic and never moved */
    bool has_inputs; /* some reach it that are no clocks and no resets */
};

/* As the JSON spells them. */
const char *evidence_name(enum evidence evidence);
const char *stop_name(enum stop_reason reason);

/* "as top.sdc says" */
const char *clock_evidence_words(const struct clock_choice *clock);
/* "50 MHz" */
const char *frequency_of(double period_ps);

/* The sentence on the untried inputs; NULL if there are none. */
const char *untried_words(const struct choices *choices);

/* The choices as notes, with `others` between those on the design and the one on the stop. */
diagnostics choices_as_notes(const struct choices *choices, const diagnostics *others);

#endif
