#include "sim/simulate/traces.h"

#include "c-model/base/pins.h"

static void add_inputs_of(const struct cell *cell, net_list *nets)
{
    for (int input = IN_D; input <= IN_CLOCK; input++)
        for (int bit = 0; bit < cell->in[input].width; bit++)
            PUSH(*nets, cell->in[input].bits[bit]);
}

/* Those that drive the pins come first, then those that drive these, and so on. */
struct register_tracks trace_registers(const struct testbed *testbed, const connections *pins,
                                       struct rig_plan *plan)
{
    struct register_tracks t = {0};
    if (!testbed->engine->shows_registers)
        return t;
    const struct order *order = &testbed->hookup.order;
    bool *is_seen = NEW(bool, order->state.count);
    strings names = {0};
    for (net_list nets = nets_of_pins(pins, ALL_PINS); nets.count;) {
        struct cone near = cone_of(testbed->design->netlist, nets, THROUGH_LOGIC);
        nets = (net_list){0};
        for (size_t variable = 0; variable < order->state.count; variable++) {
            const struct cell *cell = testbed->cone->cells.items[order->state.items[variable]];
            if (is_seen[variable] || cell->kind != CELL_REGISTER || cell->is_twin ||
                cell->out.width > 64 || !cone_has_cell(&near, cell))
                continue;
            is_seen[variable] = true;
            add_inputs_of(cell, &nets);
            if (!cell->name || !keeps_value_of(&testbed->hookup.simplified, testbed->cone, cell) ||
                strings_have(&names, cell->name) || names.count == RIG_MOST_TRACED - 1)
                continue;
            t.registers[t.count] = cell;
            plan->traced[t.count++] = (int)variable;
            plan->traced[t.count] = RIG_NONE;
            PUSH(names, cell->name);
        }
    }
    return t;
}

void tracks_add_registers(struct register_tracks *t, struct annotated *waves)
{
    for (int i = 0; i < t->count; i++)
        t->probes[i] = annotated_add_probe(waves, DESIGN_GROUP, t->registers[i]->name,
                                           t->registers[i]->out.width);
}

void tracks_show_register(const struct register_tracks *t, struct annotated *waves,
                          const struct rig_record *r)
{
    if (!waves || r->index >= (uint32_t)t->count || t->probes[r->index] < 0)
        return;
    if (r->floating)
        annotated_probe_pause(waves, t->probes[r->index]);
    else
        annotated_probe(waves, t->probes[r->index], r->high);
}

static struct input_track *track_of(struct input_tracks *t, const struct top_port *port)
{
    for (struct input_track *track = t->all; track < t->all + t->count; track++)
        if (track->port == port)
            return track;
    return NULL;
}

static bool may_move(const struct input *input)
{
    bool is_timed = false;
    EACH (set, input->sets)
        is_timed |= set->time_ps != 0;
    return is_timed || input->is_worked;
}

struct input_tracks trace_inputs(const struct testbed *testbed, const inputs *list, bool has_steps,
                                 struct annotated *waves)
{
    struct input_tracks t = {waves, &testbed->hookup, has_steps, .count = 0};
    if (has_steps)
        t.step_probe = annotated_add_text(waves, STEP_GROUP, "step");
    EACH (input, *list) {
        const struct top_port *port = input->at.port;
        if (!may_move(input) || track_of(&t, port) || port_width(port) > 64 ||
            t.count == MOST_SHOWN_INPUTS)
            continue;
        struct input_track track = {
            port, annotated_add_probe(waves, INPUT_GROUP, port->name, port_width(port)), 0};
        EACH (bit, testbed->hookup.tied_high)
            track.value |= bit->port == port ? UINT64_C(1) << bit->offset : 0;
        if (track.probe >= 0)
            t.all[t.count++] = track;
    }
    return t;
}

void tracks_show_change(struct input_tracks *t, struct rig_change change)
{
    if (!t->count)
        return;
    struct port_bit bit = t->hookup->controlled.items[change.controlled];
    struct input_track *track = track_of(t, bit.port);
    if (!track)
        return;
    uint64_t mask = UINT64_C(1) << bit.offset;
    track->value = change.level ? track->value | mask : track->value & ~mask;
    annotated_probe(t->waves, track->probe, track->value);
}

void tracks_show_step(const struct input_tracks *t, const char *text)
{
    if (t->has_steps)
        annotated_text(t->waves, t->step_probe, text);
}
