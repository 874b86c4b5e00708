#include "sim/choose/pin_survey.h"

#include "sim/choose/connections.h"
#include "sim/choose/released_reset.h"
#include "sim/explore/wake.h"
#include "waves/pins/names.h"

enum { ENOUGH_EDGES = 80, FEW_EDGES = 4 };

struct search {
    const struct ports *ports;
    const struct input_options *options;
    struct finder *finder;
    struct setup *setup;
    struct diagnostic *error;
    struct simulation simulation;
    size_t strobe_edges; /* that the finder's answer rested on, at the last look */
};

/* ---- Which outputs are watched ---- */

/* When there is not room for all, the first come first. */
enum priority { NAMED_FOR_THE_LCD, UNNAMED, NAMED_FOR_ANOTHER_DEVICE, CONSTANT_BIT, NEVER };

static bool is_tapped(const struct wiring *wiring, const struct wave_signal *signal)
{
    for (size_t i = 0; i < wiring->tap_count; i++)
        if (wiring->taps[i].signal == signal)
            return true;
    return false;
}

static enum priority priority_of(const struct search *s, const struct wave_signal *signal)
{
    const struct top_port *port = port_of(s->ports, &s->ports->outputs, signal);
    if (is_tapped(s->finder->wiring, signal) || is_tapped(&s->finder->serial, signal))
        return NAMED_FOR_THE_LCD;
    if (port->nets) {
        net_list nets = {port->nets->out.bits, (size_t)port->nets->out.width, 0};
        struct cone cone = cone_of(s->ports->design->netlist, nets, THROUGH_ALL);
        if (cone_find(&cone, CELL_MISSING))
            return NEVER;
        if (!cone.cells.count) /* it may be an R/W that is tied low */
            return port_width(port) == 1 ? CONSTANT_BIT : NEVER;
    }
    if (name_suggests(port->name, HINT_LCD))
        return NAMED_FOR_THE_LCD;
    return name_suggests(port->name, HINT_OTHER_DEVICE) ? NAMED_FOR_ANOTHER_DEVICE : UNNAMED;
}

/* For each of the outputs, whether the rig has room for it. */
static const bool *outputs_with_room(const struct search *s)
{
    const struct signals *outputs = &s->ports->outputs;
    enum priority *priorities = NEW(enum priority, outputs->count);
    bool *has_room = NEW(bool, outputs->count);
    int room = RIG_MOST_SENSED;
    for (size_t i = 0; i < outputs->count; i++)
        priorities[i] = priority_of(s, &outputs->all[i]);
    for (enum priority priority = 0; priority < NEVER; priority++)
        for (size_t i = 0; i < outputs->count; i++)
            if (priorities[i] == priority && signal_width(&outputs->all[i]) <= room) {
                room -= signal_width(&outputs->all[i]);
                has_room[i] = true;
            }
    return has_room;
}

static struct attached attach_to_all_outputs(const struct search *s)
{
    const struct signals *outputs = &s->ports->outputs;
    const bool *has_room = outputs_with_room(s);
    struct attached attached = {0};
    for (size_t i = 0; i < outputs->count; i++)
        for (int offset = signal_width(&outputs->all[i]); has_room[i] && offset--;) {
            struct tap tap = {&outputs->all[i], offset, 0};
            struct port_bit bit = bit_of_tap(s->ports, tap);
            if (bit.port->direction == PORT_IN || survey_add(&s->finder->survey, tap) == NO_CHANNEL)
                continue;
            PUSH(attached.sensed, bit);
            if (bit.port->direction == PORT_INOUT)
                PUSH(attached.answered, input_bit(bit.port, offset));
        }
    return attached;
}

/* ---- Watching them ---- */

/* The first characters may fit several wirings, so a parallel one has to stand up to some more. */
static bool is_sure(struct search *s)
{
    struct finder *finder = s->finder;
    const struct assignment *found = &finder->answer.first;
    size_t edges_before = finder->answer.result == SURVEY_FOUND ? s->strobe_edges : 0;
    if (finder_weigh(finder) != SURVEY_FOUND || finder->answer.lacks_text)
        return false;
    s->strobe_edges =
        found->bus == BUS_PARALLEL ? finder->survey.channels[found->e].count : ENOUGH_EDGES;
    return s->strobe_edges >= ENOUGH_EDGES || s->strobe_edges == edges_before;
}

static enum survey_progress look(void *search)
{
    struct search *s = search;
    struct survey *survey = &s->finder->survey;
    const struct wiring *named = s->finder->wiring;
    bool is_i2c = s->simulation.answerer.settings;
    int e = survey_known(survey, named, is_i2c ? 0 : named->certain & LCDSIM_E).e;
    bool is_full = e != NO_CHANNEL && survey->channels[e].count == KEPT_EDGES;
    return is_sure(s) ? SURVEY_HAS_ANSWER : is_full ? SURVEY_IS_FULL : SURVEY_GOES_ON;
}

static bool build(struct search *s, const struct attached *attached)
{
    const struct testbed *testbed = &s->setup->testbed;
    const script_steps *script = s->options->script.steps;
    if (!choose_setup(s->ports, attached, s->options, s->setup, s->error))
        return false;
    s->simulation =
        (struct simulation){testbed,
                            inputs_copy(&testbed->inputs),
                            .pace = s->options->pace,
                            .steering = script_steering(script && script->count ? script : NULL),
                            .survey = &s->finder->survey,
                            .look = look,
                            .context = s};
    return true;
}

static bool watch(struct search *s)
{
    struct simulation_result result;
    survey_restart(&s->finder->survey);
    s->finder->answer.result = SURVEY_NOTHING;
    return simulate(&s->simulation, &result, s->error);
}

/* A reset at time 0 may skip the start-up by which the pins are known. */
static bool watch_without_reset(struct search *s)
{
    struct simulation with_reset = s->simulation;
    if (s->options->reset || !s->setup->resets.all.count ||
        !with_reset.testbed->engine->starts_at_zero)
        return true;
    s->simulation.inputs = inputs_copy(&with_reset.inputs);
    s->simulation.is_trial = true;
    release_resets(&s->simulation.inputs);
    bool ok = watch(s);
    s->simulation = with_reset;
    return ok;
}

/* A script may be over before a slow design has shown enough. */
static bool watch_without_script(struct search *s)
{
    enum survey_result result = s->finder->answer.result;
    bool had_script = s->simulation.steering.steer;
    s->simulation.steering = script_steering(NULL);
    return !had_script || (result != SURVEY_NOTHING && result != SURVEY_RIVALS) || watch(s);
}

static bool try_inputs_if_silent(struct search *s)
{
    struct awakening awakening;
    if (s->finder->answer.result == SURVEY_NOTHING && !watch_without_reset(s))
        return false;
    if (!watch_without_script(s))
        return false;
    if (s->finder->answer.result != SURVEY_NOTHING)
        return true;
    const script_steps *script = s->options->script.steps;
    if (!wake_up(&s->setup->testbed, &s->simulation, 0, script ? script_text(script) : NULL,
                 &awakening, s->error))
        return false;
    add_notes(&s->setup->notes, &awakening.notes);
    s->setup->waking = awakening.script;
    s->simulation.inputs = awakening.inputs.count ? awakening.inputs : s->simulation.inputs;
    s->finder->answer.result = SURVEY_NOTHING;
    return !awakening.inputs.count || watch(s);
}

static struct answerer backpack_on(connections pins)
{
    return (struct answerer){pins, "bus=pcf8574"};
}

static bool survey_named_i2c(struct search *s)
{
    struct finder *finder = s->finder;
    connections pins = connections_of(s->ports, &finder->serial);
    struct attached attached = attached_by(&pins);
    finder_begin_survey(finder, &s->ports->outputs);
    for (size_t i = 0; i < finder->serial.tap_count; i++)
        survey_add(&finder->survey, finder->serial.taps[i]);
    if (!build(s, &attached))
        return false;
    s->simulation.answerer = backpack_on(pins);
    return watch(s) && try_inputs_if_silent(s);
}

/* Nothing answers at first. A master may then stop at an I2C address that is not acknowledged, or
 * at a busy flag that reads 1. Returns whether an answer has been arranged, for a second look. */
static bool arrange_an_answer(struct search *s, const struct attached *attached)
{
    const struct finder *finder = s->finder;
    if (finder->answer.result == SURVEY_HINT) {
        const struct channel *channels = finder->survey.channels;
        connections pins = {0};
        PUSH(pins, (struct connection){
                       LCDSIM_SCL, bit_of_tap(s->ports, channels[finder->answer.first.scl].tap)});
        PUSH(pins, (struct connection){
                       LCDSIM_SDA, bit_of_tap(s->ports, channels[finder->answer.first.sda].tap)});
        s->simulation.answerer = backpack_on(pins);
        return true;
    }
    /* Where the rig's drive shows on the sensed bits, holding them low would hide the traffic. */
    bool may_be_polling = finder->answer.result == SURVEY_NOTHING &&
                          attached->answered.count >= 4 &&
                          !s->ports->design->engine->senses_resolved_nets;
    EACH (input, s->simulation.inputs)
        if (may_be_polling && input->kind == INPUT_DISPLAY)
            input->rests_high = false;
    return may_be_polling;
}

static bool survey_all_outputs(struct search *s, bool with_trials)
{
    finder_begin_survey(s->finder, &s->ports->outputs);
    struct attached attached = attach_to_all_outputs(s);
    if (attached.sensed.count < 2)
        return true;
    if (!build(s, &attached) || !watch(s) || (arrange_an_answer(s, &attached) && !watch(s)))
        return false;
    return !with_trials || try_inputs_if_silent(s);
}

static bool refuse_i2c(const struct finder *finder, struct diagnostic *error)
{
    const char *others = finder->i2c_addresses.s;
    refuse(error,
           "no transfer was seen: on the pins %s nothing was sent to a display's address, "
           "0x20-0x27 or 0x38-0x3F%s%s",
           finder->serial.options, *others ? "; the I2C traffic goes to " : "", others);
    if (*others)
        return advise(
            error,
            "If that is meant for the display, correct the address: lcdsim models "
            "no display there. If it is for another device, run the LCD's part alone with --top.");
    return advise(error,
                  "If the design waits for an input or a message, give that with --set "
                  "PORT=VALUE@TIME or --script FILE. Or run the LCD's part alone with --top.");
}

bool survey_pins(const struct ports *ports, const struct input_options *options,
                 struct finder *finder, struct setup *setup, struct diagnostic *error)
{
    struct search s = {ports, options, finder, setup, .error = error};
    bool knows_i2c = finder_knows_i2c(finder);
    if (knows_i2c && !survey_named_i2c(&s))
        return false;
    /* An I2C bus that is used, and not for a display, is a sensor's. One that stays silent is
     * waiting. */
    bool is_waiting = knows_i2c && finder->survey.channels[0].count <= FEW_EDGES;
    if (finder->answer.result == SURVEY_NOTHING && finder->wiring->unnamed && !is_waiting &&
        !survey_all_outputs(&s, !knows_i2c))
        return false;
    if (interrupted)
        return refuse(error, "interrupted");
    if (!knows_i2c || finder->answer.result != SURVEY_NOTHING)
        return true;
    return refuse_i2c(finder, error);
}
