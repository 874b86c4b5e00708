#include "sim/simulate/loops.h"

#include "c-model/library/steer.h"
#include "sim/netlist/feedback.h"
#include "sim/os/files.h"
#include "sim/project/statements.h"
#include "sim/project/vhdl_loops.h"
#include "waves/pins/wiring.h"

enum { MOST_NAMED = 8 };

static const char *name_of(struct feedback feedback)
{
    return feedback.name ? feedback.name : "a signal";
}

static void refuse_loop(struct feedback loop, bool is_vhdl, struct diagnostic *error)
{
    refuse_at(error, loop.place, "%s feeds itself with no clock, and cannot come to rest",
              name_of(loop));
    advise(error,
           "In hardware this is a combinational loop, which runs as fast as its gates allow, even "
           "if a simulator steps it only once. Assign the signal under %s.",
           is_vhdl ? "`if rising_edge(clk)`" : "`always @(posedge clk)`");
    error->rule = rules[RULE_LOGIC_LOOP].name;
}

void explain_unsettled(const void *testbed, const rig_variables *moving, struct diagnostic *error)
{
    const struct testbed *t = testbed;
    const struct order *order = &t->hookup.order;
    cell_list cells = {0};
    EACH (variable, *moving)
        if (*variable < order->state.count)
            PUSH(cells, t->cone->cells.items[order->state.items[*variable]]);
    feedbacks loops = loops_in(t->cone, &cells);
    if (!loops.count)
        loops = loops_in(t->cone, NULL);
    if (loops.count) {
        const char *file = loops.items[0].place.file;
        refuse_loop(loops.items[0], file && path_ends_in(file, VHDL_ENDINGS), error);
        return;
    }
    refuse_at(error, cells.count ? cells.items[0]->place : (struct place){0},
              "the design keeps changing while no time passes");
    advise(error, "Look for logic that feeds itself with no clock, or a register that drives its "
                  "own clock or reset.");
}

bool is_logic_loop(const struct diagnostic *error)
{
    return error->rule == rules[RULE_LOGIC_LOOP].name;
}

bool has_logic_loop(const struct session *session)
{
    return model_tally(session->lcd, RULE_LOGIC_LOOP)->violations;
}

void judge_logic_loop(struct session *const *sessions, size_t count, int64_t time_ps,
                      const struct diagnostic *error)
{
    struct explanation *explanation = NEW(struct explanation, 1);
    struct place place = error->places.count ? error->places.items[0] : (struct place){0};
    if (place.line) /* the tools' columns are those of our copies */
        PUSH(explanation->marks,
             (struct mark){{.file = place.file, place.line}, "the loop is here"});
    for (struct session *const *s = sessions; s < sessions + count; s++) {
        model_judge((*s)->lcd, RULE_LOGIC_LOOP, time_ps,
                    textf("%s.", place.line ? error->cause : diagnostic_headline(error)),
                    error->help ? error->help : "");
        for (struct finding *f = (*s)->findings; f < (*s)->findings + (*s)->finding_count; f++)
            if (f->rule == RULE_LOGIC_LOOP && !f->explanation && place.line)
                f->explanation = explanation;
    }
}

bool check_loops_are_unclocked(const struct project *project, const struct cone *cone,
                               struct diagnostic *error)
{
    feedbacks loops = loops_in(cone, NULL);
    EACH (loop, loops)
        if (vhdl_is_clocked_at(&project->needed, loop->place))
            return refuse_at(error, loop->place,
                             "GHDL does not see the clock of this process, and makes a loop of %s",
                             name_of(*loop));
    return true;
}

/* ---- Where the source is simulated ---- */

static vhdl_loops loops_of_source(const struct testbed *testbed, const connections *pins)
{
    strings ports = {0};
    if (testbed->engine->takes_netlist)
        return (vhdl_loops){0};
    EACH (pin, *pins)
        strings_add_once(&ports, pin->at.port->name);
    return vhdl_loops_behind(testbed->design->project, &ports);
}

void judge_loops_of_source(const struct testbed *testbed, const connections *pins,
                           struct session *const *sessions, size_t count)
{
    vhdl_loops loops = loops_of_source(testbed, pins);
    EACH (loop, loops) {
        struct diagnostic error;
        refuse_loop((struct feedback){loop->name, loop->place}, true, &error);
        if (loop->is_certain)
            judge_logic_loop(sessions, count, 0, &error);
    }
}

static void note_doubtful_loops(const struct testbed *testbed, const connections *pins,
                                diagnostics *notes)
{
    vhdl_loops loops = loops_of_source(testbed, pins);
    strings names = {0};
    EACH (loop, loops)
        if (!loop->is_certain)
            strings_add_once(&names, textf("%s (%s)", loop->name, place_text(loop->place)));
    if (!names.count)
        return;
    struct diagnostic *note = add_note(
        notes, "This seems to feed itself with no clock, and can reach the LCD's pins: %s.",
        strings_abridged(&names, MOST_NAMED));
    note->level = DIAGNOSTIC_WARNING;
    note->help = "Hardware would then count on where a simulator steps once. Assign it under `if "
                 "rising_edge(clk)`.";
}

/* ---- Latches ---- */

static struct cone cone_of_pins(const struct netlist *netlist, const connections *pins)
{
    net_list nets = {0};
    EACH (pin, *pins)
        if (!(pin->pin & PINS_DB_IN)) {
            PUSH(nets, pin->at.net);
            PUSH(nets, netlist->nets.items[pin->at.net].floats);
        }
    return cone_of(netlist, nets, THROUGH_ALL);
}

static void note_latches(const struct testbed *testbed, const connections *pins, diagnostics *notes)
{
    if (!testbed->design->netlist)
        return;
    struct cone cone = cone_of_pins(testbed->design->netlist, pins);
    feedbacks latches = latches_in(&cone);
    strings names = {0};
    EACH (latch, latches)
        PUSH(names, latch->place.file ? textf("%s (%s)", name_of(*latch), place_text(latch->place))
                                      : name_of(*latch));
    if (!names.count)
        return;
    struct diagnostic *note =
        add_note(notes, "%s can reach the LCD's pins: %s.",
                 names.count == 1 ? "A latch" : "Latches", strings_abridged(&names, MOST_NAMED));
    note->level = DIAGNOSTIC_WARNING;
    note->help = "In hardware a latch can catch a glitch that no simulation shows. Give the signal "
                 "a value in every branch, or assign it on a clock's edge.";
}

void note_feedback(const struct testbed *testbed, const connections *pins, diagnostics *notes)
{
    note_latches(testbed, pins, notes);
    note_doubtful_loops(testbed, pins, notes);
}
