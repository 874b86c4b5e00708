#include "sim/report/choices.h"

#include "c-model/base/units.h"

#include <math.h>

enum { MOST_NAMED = 12 };

static const struct {
    const char *name, *words;
} stops[] = {
    [STOP_FINISHED] = {"finished", "the LCD's logic has been shown never to write again"},
    [STOP_REPEATING] = {"repeating",
                        "the design has come back to an earlier state, and only repeats itself"},
    [STOP_SETTLED] = {"settled", "the screen had settled"},
    [STOP_REDRAWING] = {"redrawing", "the design only redraws what it has shown before"},
    [STOP_SILENT] = {"silent", "nothing was written by then"},
    [STOP_STALE] = {"stale", "a long stretch had shown nothing new; use --time to go further"},
    [STOP_FAILING] = {"failing",
                      "the design had failed thousands of times; use --time to go further"},
    [STOP_WORK] = {"work", "a run computes for only so long; use --time to go further"},
    [STOP_CAP] = {"cap", "a run covers only so much time; use --time to go further"},
    [STOP_TIME] = {"time", "--time was reached"},
    [STOP_SCRIPT] = {"script", "the script was done, and the screen stood"},
    [STOP_ENDED] = {"ended", "the design ended the simulation"},
    [STOP_LOOP] = {"loop", "the logic did not come to rest"},
    [STOP_INTERRUPTED] = {"interrupted", "it was interrupted"},
    [STOP_ANSWERED] = {"answered", "the trial had its answer"},
};

const char *evidence_name(enum evidence evidence)
{
    static const char *const names[] = {
        [BY_OPTION] = "option", [BY_CONSTRAINT] = "constraint", [BY_PLL] = "pll",
        [BY_NAME] = "name",     [BY_GENERATOR] = "generated",   [BY_NETLIST] = "netlist",
        [BY_TRIAL] = "trial"};
    return names[evidence];
}

const char *stop_name(enum stop_reason reason)
{
    return stops[reason].name;
}

const char *frequency_of(double period_ps)
{
    return textf("%s", frequency_text(llround(1e12 / period_ps)).s);
}

static const char *route_words(const struct route_choice *route)
{
    if (route->is_netlist)
        return route->has_vhdl ? "the netlist that GHDL and Yosys make of it"
                               : "the netlist that Yosys makes of it";
    if (route->is_overruled)
        return textf("its source in %s, since the netlist differs from that", route->simulator);
    if (!route->why_no_netlist)
        return textf("its source in %s, since --sim asks for the source", route->simulator);
    return textf("its source in %s, since there is no netlist (%s)", route->simulator,
                 diagnostic_headline(route->why_no_netlist));
}

const char *clock_evidence_words(const struct clock_choice *clock)
{
    switch (clock->evidence) {
    case BY_CONSTRAINT: return textf("as %s says", clock->stated_by);
    case BY_PLL: return "as its PLL's parameters say";
    case BY_NAME: return textf("by the name %s", clock->stated_by);
    default: return "as --clock says";
    }
}

static void note_clock(diagnostics *notes, const struct clock_choice *clock)
{
    const char *frequency = frequency_of(clock->period_ps);
    if (clock->evidence == BY_GENERATOR)
        add_note(notes, "The %s %s makes a clock of %s.",
                 clock->is_oscillator ? "oscillator" : "PLL", clock->name, frequency);
    else
        add_note(notes, "Clock %s at %s, %s.", clock->name, frequency, clock_evidence_words(clock));
}

static const char *reset_evidence_words(const struct reset_choice *reset)
{
    switch (reset->evidence) {
    case BY_NETLIST:
        return textf("it resets %zu of the %zu registers behind the LCD's pins",
                     reset->registers_reset, reset->registers);
    case BY_NAME: return "by its name";
    case BY_TRIAL: return "by its name, and by a trial of both levels";
    default: return "as --reset says";
    }
}

static void note_resets(diagnostics *notes, const struct reset_choices *resets)
{
    EACH (reset, resets->all)
        add_note(notes, "Reset %s, active %s: %s.", reset->name,
                 reset->is_active_low ? "low" : "high", reset_evidence_words(reset));
    if (resets->is_released)
        add_note(notes,
                 "The reset is left released, as it is when a board powers up, since the design "
                 "does worse if it is applied at time 0. To see that, name it with --reset.");
    else if (resets->length_ps)
        add_note(notes, "The reset is applied from time 0 for %s%s.",
                 time_text(resets->length_ps).s,
                 resets->waits_for_divided_clock ? ", which a divided clock needs" : "");
    if (resets->is_chosen && !resets->all.count)
        add_note(notes, "No reset: %s.",
                 resets->why_none == BY_OPTION    ? "as --reset says"
                 : resets->why_none == BY_NETLIST ? "no input resets the LCD's logic"
                                                  : "no input is named like one");
}

const char *untried_words(const struct choices *c)
{
    bool is_one = c->untried.count == 1;
    if (!c->untried.count)
        return NULL;
    return textf("%s %s never moved, so the verdict does not cover what %s: %s.",
                 is_one ? "This input" : "These inputs",
                 !c->route.is_netlist ? "may reach the LCD's logic and"
                 : is_one             ? "reaches the LCD's logic and"
                                      : "reach the LCD's logic and",
                 is_one ? "it does" : "they do", strings_abridged(&c->untried, MOST_NAMED));
}

/* A proof holds only for the inputs as they are. */
static const char *stop_words(const struct choices *c)
{
    bool is_proof = c->stop == STOP_FINISHED || c->stop == STOP_REPEATING;
    return textf("%s%s", stops[c->stop].words,
                 is_proof && c->has_inputs ? ", as long as its inputs stay at rest" : "");
}

diagnostics choices_as_notes(const struct choices *c, const diagnostics *others)
{
    diagnostics notes = {0};
    if (c->route.simulator)
        add_note(&notes, "Top %s (%s), simulated as %s.", c->top, c->top_reason,
                 route_words(&c->route));
    EACH (clock, c->clocks)
        note_clock(&notes, clock);
    note_resets(&notes, &c->resets);
    add_notes(&notes, others);
    if (c->untried.count)
        add_note(&notes, "%s", untried_words(c))->help =
            "To work inputs, use --script or --explore.";
    if (c->stop != STOP_NONE)
        add_note(&notes, "Stopped at %s: %s.", time_text(c->stop_ps).s, stop_words(c));
    return notes;
}
