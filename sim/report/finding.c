#include "sim/report/finding.h"

#include <math.h>

enum { NAMED_REGISTERS = 3 };

static const bool always_loses_byte[RULE_COUNT] = {
    [RULE_WIRING] = true,     [RULE_NIBBLE_PAIR] = true,    [RULE_NIBBLE_ORDER] = true,
    [RULE_READ_WIDTH] = true, [RULE_I2C_NACK] = true,       [RULE_SERIAL_READ] = true,
    [RULE_SCOREBOARD] = true, [RULE_SERIAL_FRAMING] = true,
};

/* These are margins too, though they measure no time. */
static const bool is_often_forgiven[RULE_COUNT] = {
    [RULE_ADDR_STABLE] = true, [RULE_INIT_SEQUENCE] = true, [RULE_EARLY_POLL] = true,
    [RULE_E_GLITCH] = true,    [RULE_NEVER_CLEARED] = true, [RULE_LATE_FUNCTION_SET] = true,
};

struct finding finding_of(const struct lcdsim *lcd, const struct lcdsim_event *event)
{
    enum rule_id rule = rule_of(event);
    const struct tally *tally = model_tally(lcd, rule);
    struct finding finding = {rule,
                              event->time_ps,
                              .count = 1,
                              .is_lost = always_loses_byte[rule] || tally->has_lost_byte,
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

const char *finding_effect(const struct finding *f)
{
    return f->is_lost ? "lost" : "marginal";
}

/* The model takes an early byte if exec-time is waived, but no chip does. */
bool finding_is_margin(const struct finding *f)
{
    return !f->is_lost && f->rule != RULE_EXEC_TIME &&
           (f->is_measured || is_often_forgiven[f->rule]);
}

int finding_importance(const struct finding *f)
{
    enum { MARGIN = 1, OTHER, LOST_BYTE, ROOT_CAUSE };
    int kind = rules[f->rule].is_root_cause ? ROOT_CAUSE
               : f->is_lost                 ? LOST_BYTE
               : finding_is_margin(f)       ? MARGIN
                                            : OTHER;
    return rules[f->rule].severity == LCDSIM_ERROR ? ROOT_CAUSE + kind : kind;
}

marks finding_marks(const struct finding *f)
{
    return f->explanation ? f->explanation->marks : (marks){0};
}

const char *finding_help(const struct finding *f)
{
    return f->explanation && f->explanation->help ? f->explanation->help : f->help;
}

static const char *clocks_text(double count)
{
    bool is_whole = fabs(count - round(count)) < 0.01;
    return textf("%.*f clock%s", is_whole ? 0 : 1, count, is_whole && round(count) == 1 ? "" : "s");
}

const char *finding_in_clocks(const struct finding *f, const struct design_terms *terms)
{
    if (!terms || !f->is_measured)
        return NULL;
    bool is_maximum = rules[f->rule].is_maximum;
    double measured = (double)f->measured_ps / (double)terms->period_ps;
    double limit = (double)f->limit_ps / (double)terms->period_ps;
    return textf("That is %s of %s, against %s %s.", clocks_text(measured), terms->clock,
                 clocks_text(is_maximum ? floor(limit) : ceil(limit)),
                 is_maximum ? "allowed" : "needed");
}

/* Behind a serial bus, the pins that the design drives are the bus's own. */
static unsigned pins_at_fault(enum rule_id rule, const struct design_terms *terms)
{
    unsigned wired = rules[rule].pins & terms->wired_pins;
    return rules[rule].pins && !wired ? I2C_PINS : wired;
}

/* A register's place is only that of its whole block, so it is not given. */
static strings origins_of(unsigned pins, const struct design_terms *terms)
{
    strings clauses = {0};
    strings notes = {0};
    EACH (origin, terms->origins) {
        strings names = {0};
        EACH (reg, origin->registers)
            if (*reg && (origin->pins & pins))
                strings_add_once(&names, *reg);
        if (names.count)
            PUSH(clauses,
                 textf("%s %s from %s", origin->label, origin->is_direct ? "comes" : "is decoded",
                       strings_abridged(&names, NAMED_REGISTERS)));
    }
    if (clauses.count)
        PUSH(notes, textf("%s.", strings_joined(&clauses, "; ")));
    return notes;
}

strings finding_notes(const struct finding *f, const struct design_terms *terms)
{
    if (f->explanation)
        return f->explanation->notes;
    return terms ? origins_of(pins_at_fault(f->rule, terms), terms) : (strings){0};
}

const char *finding_message(const struct finding *f, const struct design_terms *terms)
{
    marks source = finding_marks(f);
    strings notes = finding_notes(f, terms);
    const char *in_clocks = finding_in_clocks(f, terms);
    strings sentences = {0};
    PUSH(sentences, f->cause);
    EACH (mark, source)
        if (mark->label)
            PUSH(sentences, textf("%s: %s.", place_text(mark->place), mark->label));
    PUSH(sentences, finding_help(f));
    if (in_clocks)
        PUSH(sentences, in_clocks);
    strings_add_all(&sentences, &notes);
    return strings_joined(&sentences, " ");
}
