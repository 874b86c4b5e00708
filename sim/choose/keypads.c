#include "sim/choose/keypads.h"

#include "waves/pins/names.h"

#define LONGEST_WATCH_PS SECONDS(1)
#define LONGEST_WATCH_OF_SOURCE_PS MS(100)

enum { FEWEST_LINES = 3, MOST_LINES = 8, MOST_WATCHED_PORTS = 3 };

enum scan { SCAN_UNKNOWN, SCAN_LOW, SCAN_HIGH };

/* ---- Watching a scan. An output that floats counts as high ---- */

static enum scan scan_of(struct survey *survey)
{
    bool has_had[MAX_CHANNELS + 1] = {false}; /* by the number of outputs that are high */
    survey_settle(survey);
    has_had[__builtin_popcountll(survey->levels)] = true;
    for (const struct channel *c = survey->channels; c < survey->channels + survey->count; c++)
        for (size_t i = 0; i < c->count; i++)
            has_had[__builtin_popcountll(c->edges[i].after)] = true;
    bool has_one_low = has_had[survey->count - 1];
    return has_one_low == has_had[1] ? SCAN_UNKNOWN : has_one_low ? SCAN_LOW : SCAN_HIGH;
}

static enum survey_progress look(void *survey)
{
    return scan_of(survey) ? SURVEY_HAS_ANSWER : SURVEY_GOES_ON;
}

/* Only the logic behind the outputs is built. If that fails, the whole design will say why. */
static enum scan watch_scan(struct testbed probe, port_bits outputs)
{
    struct survey survey = {0};
    struct simulation_result result;
    struct diagnostic unused = {0};
    if (outputs.count < FEWEST_LINES || outputs.count > MAX_CHANNELS)
        return SCAN_UNKNOWN;
    probe.cone = cone_behind(probe.design->netlist, &outputs);
    probe.engine = probe.design->netlist ? &netlist_engine : probe.engine;
    if (cone_find(probe.cone, CELL_MISSING))
        return SCAN_UNKNOWN;
    testbed_scan(&probe, &outputs);
    for (size_t i = 0; i < outputs.count; i++)
        survey_add(&survey, (struct tap){NULL, (int)i, 0});
    struct simulation simulation = {
        &probe,
        probe.inputs,
        .pace.limit_ps = probe.engine->can_jump ? LONGEST_WATCH_PS : LONGEST_WATCH_OF_SOURCE_PS,
        .is_trial = true,
        .tried = "the keypad",
        .survey = &survey,
        .look = look,
        .context = &survey};
    bool ok = testbed_build(&probe, outputs, (port_bits){0}, &unused) &&
              simulate(&simulation, &result, &unused);
    enum scan scan = ok ? scan_of(&survey) : SCAN_UNKNOWN;
    survey_free(&survey);
    return scan;
}

/* ---- The inputs ---- */

static void rest_at(struct testbed *t, const port_bits *bits, bool is_high)
{
    EACH (bit, *bits) {
        if (!input_at(&t->inputs, *bit))
            PUSH(t->inputs, (struct input){*bit, bit_name(*bit), .kind = INPUT_TIED});
        struct input *input = input_at(&t->inputs, *bit);
        if (input->kind == INPUT_TIED || input->kind == INPUT_BUTTON)
            input->rests_high = is_high;
    }
}

static bool is_named_for_keypad(const struct top_port *port)
{
    return port->type == TYPE_BITS && port_width(port) <= MOST_LINES &&
           name_suggests(port->name, HINT_KEYPAD);
}

/* Those that matter, and would rest low. */
static port_bits named_inputs(const struct testbed *t)
{
    port_bits bits = {0};
    EACH (port, t->design->ports)
        for (int i = 0;
             port->direction == PORT_IN && is_named_for_keypad(port) && i < port_width(port); i++) {
            struct port_bit bit = input_bit(port, i);
            const struct input *input = input_at(&t->inputs, bit);
            if ((!t->design->netlist || t->cone->has[bit.net]) && !(input && input->rests_high))
                PUSH(bits, bit);
        }
    return bits;
}

/* The outputs may be a vector, or several single bits. */
static bool has_named_low_scan(const struct testbed *t)
{
    port_bits singles = {0};
    int watched = 0;
    EACH (port, t->design->ports) {
        port_bits bits = {0};
        if (port->direction == PORT_IN || !is_named_for_keypad(port))
            continue;
        for (int i = 0; i < port_width(port); i++)
            PUSH(bits, output_bit(port, i));
        if (bits.count == 1)
            PUSH(singles, output_bit(port, 0));
        else if (watched++ < MOST_WATCHED_PORTS && watch_scan(*t, bits) == SCAN_LOW)
            return true;
    }
    return watch_scan(*t, singles) == SCAN_LOW;
}

void choose_keypad_levels(struct testbed *t, const keypads *of_script)
{
    EACH (keypad, *of_script) {
        enum scan scan = watch_scan(*t, keypad->outputs);
        if (scan)
            rest_at(t, &keypad->inputs, scan == SCAN_LOW);
    }
    port_bits named = of_script->count ? (port_bits){0} : named_inputs(t);
    if (named.count > 1 && has_named_low_scan(t))
        rest_at(t, &named, true);
}
