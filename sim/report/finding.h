/* A broken rule, as data; and how it is put into words. */
#ifndef LCDSIM_FINDING_H
#define LCDSIM_FINDING_H

#include "c-model/library/inspect.h"
#include "sim/base/diagnostic.h"

/* Where in the design a finding comes from. sim/explain/ makes it, after the simulation. */
struct explanation {
    marks marks;      /* a few; the first is what the user should change */
    const char *help; /* a sentence that replaces the rule's advice, or NULL */
    strings notes;
};

/* One message of a rule, at its first time. It holds its texts itself, so that a bench in another
 * process can hand it back. */
struct finding {
    enum rule_id rule;
    int64_t time_ps, count;
    char cause[LCDSIM_TEXT_SIZE], help[LCDSIM_TEXT_SIZE];
    int64_t unlisted; /* occurrences of like messages for which there was no room */
    bool is_lost;     /* the model dropped or misread a byte */
    bool is_measured;
    int64_t measured_ps, limit_ps;
    int64_t safe_ps, other_supply_ps; /* these four are as in `struct tally` */
    bool waits_with_e_high, is_stray_pulse;
    const char *bench; /* in a sum of benches, the first that it came in; else NULL */
    const struct explanation *explanation; /* NULL if there is none */
    const char *script; /* the steps that lead to it, each with a newline; NULL if none are told */
};

/* The registers that drive some of the display's pins. */
struct pin_origin {
    const char *label; /* "E" */
    unsigned pins;
    bool is_direct;    /* there is no logic between the registers and the pins */
    strings registers; /* their names; NULL for one that has none */
};

/* What lets a finding speak of the design's own clock and registers. */
struct design_terms {
    const char *clock;
    int64_t period_ps;
    unsigned wired_pins;
    VECTOR(struct pin_origin) origins; /* none without a netlist */
};

/* For a listener, while the model announces the finding. */
struct finding finding_of(const struct lcdsim *lcd, const struct lcdsim_event *event);

/* `lost` or `marginal` */
const char *finding_effect(const struct finding *finding);

/* Whether a forgiving chip would take no notice of it, and the screen shows nothing of it. */
bool finding_is_margin(const struct finding *finding);

/* From 1 up. An error is above a warning, and then what has more to do with a wrong screen. */
int finding_importance(const struct finding *finding);

/* Those of its explanation; perhaps none. */
marks finding_marks(const struct finding *finding);
const char *finding_help(const struct finding *finding);

/* `terms` is NULL where there is no design, as for a recording. */

/* The measurement in the design's clocks, as a sentence; NULL if there is none. */
const char *finding_in_clocks(const struct finding *finding, const struct design_terms *terms);
strings finding_notes(const struct finding *finding, const struct design_terms *terms);

/* The cause, the marks' labels, the help and the notes, on one line. */
const char *finding_message(const struct finding *finding, const struct design_terms *terms);

#endif
