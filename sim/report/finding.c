#include "sim/report/finding.h"

#include <math.h>

enum { NAMED_REGISTERS = 3 };

struct finding finding_of(const struct lcdsim *lcd, const struct lcdsim_event *event)
{
    enum rule_id rule = rule_of(event);
    const struct tally *tally = model_tally(lcd, rule);
    struct finding finding = {rule,
                              event->time_ps,
                              .count = 1,
                              .is_measured = tally->is_at_fault,
                              .measured_ps = tally->fault_ps,
                              .limit_ps = tally->fault_limit_ps,
                              .safe_ps = tally->safe_ps,
                              .other_supply_ps = tally->other_supply_ps,
                              .waits_with_e_high = tally->waits_with_e_high,
                              .is_stray_pulse = tally->is_stray_pulse};
    text_set(finding.cause, "%s", tally->cause);
    text_set(finding.help, "%s", tally->help);
    return finding;
}

static const char *clocks_text(double count)
{
    bool is_whole = fabs(count - round(count)) < 0.01;
    return textf("%.*f clock%s", is_whole ? 0 : 1, count, is_whole && round(count) == 1 ? "" : "s");
}

static void add_clock_counts(struct diagnostic *d, const struct finding *f,
                             const struct design_terms *terms)
{
    bool is_maximum = rules[f->rule].is_maximum;
    double measured = (double)f->measured_ps / (double)terms->period_ps;
    double limit = (double)f->limit_ps / (double)terms->period_ps;
    PUSH(d->notes, textf("That is %s of %s, against %s %s.", clocks_text(measured), terms->clock,
                         clocks_text(is_maximum ? floor(limit) : ceil(limit)),
                         is_maximum ? "allowed" : "needed"));
}

/* Behind a serial bus, the pins that the design drives are the bus's own. */
static unsigned pins_at_fault(enum rule_id rule, const struct design_terms *terms)
{
    unsigned wired = rules[rule].pins & terms->wired_pins;
    return rules[rule].pins && !wired ? I2C_PINS : wired;
}

static void add_origins(struct diagnostic *d, unsigned pins, const struct design_terms *terms)
{
    strings clauses = {0};
    EACH (origin, terms->origins) {
        strings names = {0};
        if (!(origin->pins & pins))
            continue;
        EACH (reg, origin->registers) {
            strings_add_once(&names, textf("%s (%s)", reg->name ? reg->name : "a register",
                                           place_text(reg->place)));
            PUSH(d->places, reg->place);
        }
        PUSH(clauses,
             textf("%s %s from %s", origin->label, origin->is_direct ? "comes" : "is decoded",
                   strings_abridged(&names, NAMED_REGISTERS)));
    }
    if (clauses.count)
        PUSH(d->notes, textf("%s.", strings_joined(&clauses, "; ")));
}

struct diagnostic finding_diagnostic(const struct finding *f, const struct design_terms *terms)
{
    bool is_error = rules[f->rule].severity == LCDSIM_ERROR;
    struct diagnostic d = {is_error ? DIAGNOSTIC_ERROR : DIAGNOSTIC_WARNING, rules[f->rule].name,
                           .cause = f->cause, .help = f->help};
    if (terms && f->is_measured)
        add_clock_counts(&d, f, terms);
    if (terms)
        add_origins(&d, pins_at_fault(f->rule, terms), terms);
    return d;
}

const char *finding_message(const struct finding *finding, const struct design_terms *terms)
{
    struct diagnostic d = finding_diagnostic(finding, terms);
    strings sentences = {0};
    PUSH(sentences, d.cause);
    PUSH(sentences, d.help);
    strings_add_all(&sentences, &d.notes);
    return strings_joined(&sentences, " ");
}

int causes_first_then_by_time(const void *a, const void *b)
{
    const struct finding *x = a;
    const struct finding *y = b;
    if (rules[x->rule].is_root_cause != rules[y->rule].is_root_cause)
        return rules[x->rule].is_root_cause ? -1 : 1;
    if (x->bench != y->bench) /* their names lie in memory in the order in which they ran */
        return x->bench < y->bench ? -1 : 1;
    if (x->time_ps != y->time_ps)
        return x->time_ps < y->time_ps ? -1 : 1;
    return (int)x->rule - (int)y->rule;
}
