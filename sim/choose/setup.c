#include "sim/choose/setup.h"

#include "sim/choose/clocks.h"
#include "sim/choose/keypads.h"
#include "sim/choose/refusal.h"
#include "sim/choose/reset_length.h"
#include "sim/project/closed.h"
#include "sim/simulate/loops.h"

static bool refuse_missing(const struct project *project, const struct missing *missing,
                           struct diagnostic *error)
{
    if (explain_closed_module(project, "the module", missing->module, error))
        return false;
    const struct unit *part = project_part_without(project, missing->module);
    refuse_at(error, missing->place, "the module %s %s, and it can reach the LCD's pins",
              missing->module,
              missing->why ? textf("cannot be simulated (%s)", missing->why) : "is missing");
    return advise_part(project, missing->why ? "Replace it" : "Add its source", part, error);
}

static bool check_netlist(const struct design *design, const struct cone *cone, struct setup *setup,
                          struct diagnostic *error)
{
    EACH (cell, cone->cells) {
        if ((*cell)->kind == CELL_MISSING)
            return refuse_missing(design->project, (*cell)->missing, error);
        if ((*cell)->conflict) {
            setup->needs_source = true;
            return refuse_at(error, conflict_place(design->netlist, *cell),
                             "a signal has two drivers");
        }
    }
    setup->needs_source = !check_loops_are_unclocked(design->project, cone, error);
    if (setup->needs_source)
        return false;
    strings cut = {0};
    EACH (missing, design->netlist->missing)
        strings_add_once(&cut, (*missing)->module);
    if (cut.count)
        add_note(&setup->notes,
                 "These modules are missing, and were left out since they are out of reach of the "
                 "LCD's pins: %s.",
                 strings_listed(&cut));
    return true;
}

bool choose_setup(const struct ports *ports, const struct attached *attached,
                  const struct input_options *options, struct setup *setup,
                  struct diagnostic *error)
{
    const struct design *design = ports->design;
    struct cone *cone = cone_behind(design->netlist, &attached->sensed);
    struct clocks clocks;
    struct input_roles roles;
    *setup = (struct setup){0};
    if (design->engine->takes_netlist && !check_netlist(design, cone, setup, error))
        return false;

    bool ok = choose_clocks(ports, cone, attached->strobe, options, &clocks, error);
    setup->clocks = clocks.choices;
    add_notes(&setup->notes, &clocks.notes);
    if (!ok || !choose_inputs(ports, cone, attached, &clocks.all, options, &roles, error))
        return false;

    setup->testbed =
        (struct testbed){design, design->engine, cone, roles.all, .main_clock = clocks.main};
    ok = choose_reset_length(&setup->testbed, options->pace, &roles, error);
    if (ok && !attached->has_bench)
        choose_keypad_levels(&setup->testbed, &options->script.keypads);
    ok = ok && script_wire(&options->script, &setup->testbed, error);
    setup->resets = roles.resets;
    note_resting_levels(&setup->testbed.inputs, &roles.resting, &setup->notes);
    if (!ok || testbed_build(&setup->testbed, attached->sensed, attached->data_pins, error))
        return ok;
    setup->needs_source = design->engine->takes_netlist && error->tool;
    return false;
}
