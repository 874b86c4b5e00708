#include "sim/explore/explore.h"

#include "sim/explore/search.h"

static void begin_as_a_script(struct live *live, const void *before)
{
    const script_steps *steps = before ? before : &(script_steps){0};
    script_begin(live);
    EACH (step, *steps)
        script_play_step(live, step);
}

/* A netlist shows when such a net acts. On a source, each input behind it counts as a reset. */
static void watch_resets(struct input_search *s, const struct testbed *t, port_bits *sensed)
{
    reset_nets found =
        reset_nets_of(&s->controls->flow, nets_of_pins(&s->ground.simulation.answerer.pins,
                                                       LCDSIM_E | LCDSIM_E2 | LCDSIM_SCL));
    EACH (reset, found) {
        bool is_sensed =
            t->engine->takes_netlist && sensed->count + t->scanned.count < RIG_MOST_SENSED;
        if (is_sensed) {
            bits_add_once(sensed, (struct port_bit){.net = reset->net});
            PUSH(s->ground.resets, *reset);
        }
        for (size_t i = 0; i < s->controls->wires.count && !is_sensed; i++)
            if (s->controls->wires.items[i].kind <= WIRE_BUTTON &&
                (s->controls->flow.depends_on[reset->net] & flow_bit(i)))
                s->controls->wires.items[i].kind = WIRE_RESET;
    }
}

static bool build_testbed(struct input_search *s, struct testbed *t, struct diagnostic *error)
{
    port_bits sensed = t->hookup.sensed;
    sensed.capacity = 0;
    controls_wire(s->controls, t);
    watch_resets(s, t, &sensed);
    t->probes = t->engine->takes_netlist ? NEW(struct probes, 1) : NULL;
    if (!testbed_build(t, sensed, t->hookup.data_pins, error))
        return false;
    s->ground.simulation.testbed = t;
    s->ground.simulation.inputs = t->inputs;
    return true;
}

bool explore(struct exploration *e, struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct input_search *s = NEW(struct input_search, 1);
    struct testbed *testbed = NEW(struct testbed, 1);
    struct session *first = e->run.sessions[0];
    *testbed = *e->run.testbed;
    testbed->inputs = e->run.inputs;
    s->controls = controls_of(testbed, &testbed->inputs, true);
    struct session *session = session_new(model_settings(first->lcd), cause);
    if (!session)
        return refuse(error, "%s", cause);
    s->ground = (struct ground){
        {.answerer = {e->run.answerer.pins,
                      answerer_settings(e->settings_text, model_settings(first->lcd))},
         .sessions = &session,
         .session_count = 1,
         .is_muted = true},
        .begin = {begin_as_a_script, e->before},
        .known = first->findings,
        .known_count = first->finding_count};
    bool ok = build_testbed(s, testbed, error) && search_open(s, error) && search_inputs(s, error);
    walker_close(s->walker);
    session_free(session);
    if (ok && s->end == SEARCH_STUCK)
        return refuse(error, "--explore could not begin, since the simulation ended or used up its "
                             "work before a first screen stood");
    if (!ok || !tell_findings(e, s, e->before ? script_text(e->before) : "", error) ||
        !tell_screens(first, s, error))
        return false;
    tell_extent(s, e->run.session_count, &e->notes);
    e->moved = s->moved;
    return true;
}
