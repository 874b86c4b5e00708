#include "sim/simulate/testbed.h"

#include "c-model/bus/buses.h"
#include "sim/simulate/loops.h"
#include "waves/pins/wiring.h"

#include <stdio.h>

struct cone *cone_behind(const struct netlist *netlist, const port_bits *outputs)
{
    struct cone *cone = NEW(struct cone, 1);
    if (netlist)
        *cone = cone_of(netlist, levels_and_floats(netlist, outputs), THROUGH_ALL);
    return cone;
}

struct input *testbed_work(struct testbed *t, struct port_bit input)
{
    t->inputs = inputs_copy(&t->inputs);
    if (!input_at(&t->inputs, input))
        PUSH(t->inputs, (struct input){input, bit_name(input), INPUT_TIED,
                                       .rests_high = input.port->direction == PORT_INOUT});
    struct input *worked = input_at(&t->inputs, input);
    worked->is_worked = true;
    return worked;
}

/* The rig lets go of an inout that the design scans with. */
void testbed_scan(struct testbed *t, const port_bits *outputs)
{
    t->inputs = inputs_copy(&t->inputs);
    t->scanned.capacity = 0;
    EACH (output, *outputs) {
        struct input *input = input_at(&t->inputs, *output);
        if (input && input->kind != INPUT_DISPLAY)
            *input = (struct input){input->at, input->name, INPUT_TIED, .rests_high = true};
        bits_add_once(&t->scanned, *output);
    }
}

/* A netlist gets only the clocks that reach its cone. A source makes its PLLs' signals itself,
 * unless it is Verilog that stands in for a netlist. */
static struct hookup hookup_of(const struct testbed *t, port_bits sensed, port_bits data_pins)
{
    struct hookup h = {
        .sensed = sensed, .data_pins = data_pins, .cone = t->cone, .probes = t->probes};
    bool is_netlist = t->engine->takes_netlist;
    bool makes_its_clocks = !is_netlist && (!t->design->is_as_synthesised || t->engine->takes_vhdl);

    EACH (input, t->inputs) {
        if (input->kind == INPUT_LOCK && makes_its_clocks)
            h.lock_ps = input->until_ps;
        else if (!input->at.port && makes_its_clocks)
            PUSH(h.generated, (struct clock){input->at, input->period_ps});
        else if (input->kind != INPUT_CLOCK)
            input_hook_up(input, &h);
        else if (!is_netlist || t->cone->has[input->at.net] ||
                 same_bit(input->at, t->main_clock.at))
            PUSH(h.clocks, (struct clock){input->at, input->period_ps});
    }
    if (is_netlist)
        hookup_simplify(&h);
    return h;
}

bool testbed_build(struct testbed *t, port_bits sensed, port_bits data_pins,
                   struct diagnostic *error)
{
    sensed.capacity = 0;
    EACH (output, t->scanned)
        bits_add_once(&sensed, *output);
    if (sensed.count > RIG_MOST_SENSED)
        return refuse(error, "more than the limit of %d output bits would have to be watched",
                      RIG_MOST_SENSED);
    if (t->scanned.count)
        t->cone = cone_behind(t->design->netlist, &sensed);
    t->hookup = hookup_of(t, sensed, data_pins);
    if (t->hookup.controlled.count > RIG_MOST_CONTROLLED) {
        refuse(error, "more than the limit of %d input bits would have to change",
               RIG_MOST_CONTROLLED);
        return advise(error, "Give fewer of them a time with --set, or a step in the script.");
    }
    return t->engine->build(t->design, &t->hookup, &t->command, error);
}

const char *answerer_settings(const char *given, const struct settings *settings)
{
    return textf("%s db=bus chip=%s vcc=%s bus=%s %s", given, settings->chip->name,
                 supply_names[settings->supply], buses[settings->bus].name,
                 settings->i2c_address ? phrase("address=%u", settings->i2c_address).s : "");
}

static void plan_pins(const struct hookup *hookup, const connections *pins, struct rig_plan *plan)
{
    for (int pin = 0; pin < RIG_PINS; pin++)
        plan->sensed_of_pin[pin] = plan->controlled_of_pin[pin] = RIG_NONE;
    EACH (c, *pins) {
        int pin = __builtin_ctz(c->pin) % DB_IN_SHIFT;
        plan->has_split_db |= c->pin == LCDSIM_DB_DRIVEN || c->pin == DB7 << DB_IN_SHIFT;
        if (!(c->pin & PINS_DB_IN))
            plan->sensed_of_pin[pin] = bit_index(&hookup->sensed, c->at);
        if (c->at.port->direction != PORT_OUT && (c->pin & (LCDSIM_DB | PINS_DB_IN | LCDSIM_SDA)))
            plan->controlled_of_pin[pin] = bit_index(&hookup->controlled, c->at);
    }
}

bool testbed_launch(const struct testbed *t, const inputs *list, const struct answerer *answerer,
                    struct rig_launch *launch, struct diagnostic *error)
{
    *launch = (struct rig_launch){t->engine->name, &t->command, t->design->copies->folder,
                                  .changes = inputs_plan(list, &t->hookup)};
    launch->explain_unsettled = explain_unsettled;
    launch->context = t;
    struct rig_plan *plan = &launch->plan;
    plan->senses_resolved_nets = t->engine->senses_resolved_nets;
    plan->traced[0] = RIG_NONE;
    plan_pins(&t->hookup, &answerer->pins, plan);
    size_t length = (size_t)snprintf(plan->settings, sizeof plan->settings, "%s",
                                     answerer->settings ? answerer->settings : "");
    return length < sizeof plan->settings ||
           refuse(error, "the display's options are longer than the limit of %zu bytes",
                  sizeof plan->settings);
}

uint64_t sensed_bits_of(const struct testbed *t, const connections *list, unsigned pins)
{
    uint64_t bits = 0;
    EACH (c, *list) {
        int bit = c->pin & pins & ~PINS_DB_IN ? bit_index(&t->hookup.sensed, c->at) : -1;
        bits |= bit < 0 ? 0 : UINT64_C(1) << bit;
    }
    return bits;
}

net_list nets_of_pins(const connections *list, unsigned pins)
{
    net_list nets = {0};
    EACH (c, *list)
        if (c->pin & pins)
            PUSH(nets, c->at.net);
    return nets;
}
