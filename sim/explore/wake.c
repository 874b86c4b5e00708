#include "sim/explore/wake.h"

#include "sim/explore/search.h"
#include "sim/os/files.h"
#include "sim/report/paint.h"

#define EARLIEST_MOVE_PS MS(100)
#define LATEST_MOVE_PS SECONDS(2)

/* It gets a session of its own, or a survey that starts afresh. */
static struct simulation apart_from(const struct simulation *base, struct session **session)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct simulation trial = *base;
    *session = base->survey ? NULL : session_new(model_settings(base->sessions[0]->lcd), cause);
    trial.inputs = inputs_copy(&base->inputs);
    trial.sessions = session;
    trial.session_count = *session != NULL;
    trial.recording = NULL;
    trial.sent = NULL;
    trial.is_trial = base->survey;
    trial.is_muted = true;
    if (base->survey)
        survey_restart(base->survey);
    return trial;
}

static bool brings_text(const struct simulation *base, const inputs *list, bool is_patient)
{
    struct session *session = NULL;
    struct simulation trial = apart_from(base, &session);
    struct simulation_result result;
    struct diagnostic unused;
    trial.inputs = *list;
    trial.is_trial = !is_patient;
    trial.tried = "the other level";
    bool has_text = simulate(&trial, &result, &unused) && result.succeeded;
    session_free(session);
    return has_text;
}

bool flip_a_reset(const struct simulation *base, struct awakening *awakening)
{
    for (size_t i = 0; i < base->inputs.count && !interrupted; i++) {
        if (!base->inputs.items[i].is_level_guessed)
            continue;
        inputs list = inputs_copy(&base->inputs);
        struct input *reset = &list.items[i];
        reset->rests_high = !reset->rests_high;
        if (!brings_text(base, &list, true))
            continue;
        *awakening = (struct awakening){list, .flipped_reset = reset->name};
        add_note(&awakening->notes,
                 "With %s active %s no text appeared, so the other was taken: --reset %s.",
                 reset->name, reset->rests_high ? "high" : "low",
                 shell_word(textf("%s=%s", reset->name, reset->rests_high ? "low" : "high")));
        return true;
    }
    return false;
}

/* A switch may well be on when the power comes, and the display's start-up is judged best so. */
static bool hold_from_power_on(const struct input_search *s, const struct simulation *base,
                               struct awakening *awakening)
{
    inputs list = inputs_copy(&base->inputs);
    strings options = {0};
    EACH (held, s->waking_levels) {
        struct input *input = input_at(&list, s->controls->wires.items[held->input].at);
        input->rests_high = held->level;
        PUSH(options, textf("--set %s", shell_word(textf("%s=%d", input->name, held->level))));
    }
    if (!options.count || !brings_text(base, &list, false))
        return false;
    awakening->inputs = list;
    add_note(&awakening->notes, "No text appeared until an input was held, which woke it: %s.",
             strings_joined(&options, " "));
    return true;
}

/* The run is then one with timed inputs, which stops as any other does. The last of those changes
 * nothing, and makes it wait for the text. */
static bool take_changes(const struct live *live, const struct simulation *base, const char *script,
                         struct awakening *awakening)
{
    rig_changes changes = live_changes(live);
    inputs list = inputs_copy(&base->inputs);
    struct input *last = NULL;
    EACH (change, changes) {
        struct input *input =
            input_at(&list, base->testbed->hookup.controlled.items[change->controlled]);
        const struct input *before = base->inputs.items + (input - list.items);
        if (change->time_ps <= MAX(input->until_ps, 0) || before->sets.count)
            continue;
        PUSH(input->sets, (struct timed_level){change->time_ps, change->level != 0});
        last = input;
    }
    if (!last)
        return false;
    struct timed_level end = last->sets.items[last->sets.count - 1];
    end.time_ps = MAX(end.time_ps, live_now_ps(live));
    PUSH(last->sets, end);
    strings steps = lines_of(script);
    *awakening = (struct awakening){list, .script = script};
    add_note(&awakening->notes, "No text appeared until this script woke it: %s",
             strings_joined(&steps, "; "));
    return true;
}

static bool replay(const struct input_search *s, const struct simulation *base, const char *script,
                   struct awakening *awakening)
{
    struct sight *sight = NEW(struct sight, 1);
    walker_move(s->walker, 0, script, sight);
    return sight->has_text && take_changes(walker_live(s->walker), base, script, awakening);
}

static void note_failure(const struct input_search *s, diagnostics *notes)
{
    if (s->move_count)
        add_note(notes, "No text came of %s on %s.%s", counted((int64_t)s->move_count, "move").s,
                 strings_listed(&s->moved),
                 s->end == SEARCH_EXHAUSTED ? "" : " --explore searches further.");
}

/* A person begins once the display has been set up. */
static void wait_for_start_up(struct live *live, const void *last_write_ps)
{
    int64_t from_ps =
        MIN(MAX(*(const int64_t *)last_write_ps + MS(50), EARLIEST_MOVE_PS), LATEST_MOVE_PS);
    EACH (input, live_simulation(live)->inputs)
        from_ps = MAX(from_ps, input->until_ps);
    live_run_until(live, from_ps);
}

static bool search_for_text(struct input_search *s, const struct simulation *base, const char *hint,
                            struct awakening *awakening, struct diagnostic *error)
{
    if (!search_open(s, error))
        return false;
    if (hint && replay(s, base, hint, awakening))
        return true;
    if (!search_inputs(s, error))
        return false;
    const char *script = textf("%s\n", strings_joined(&s->waking, "\n"));
    if (!s->waking.count || interrupted)
        note_failure(s, &awakening->notes);
    else if (!hold_from_power_on(s, base, awakening))
        replay(s, base, script, awakening);
    return true;
}

bool wake_up(struct testbed *testbed, const struct simulation *given, int64_t last_write_ps,
             const char *hint, struct awakening *awakening, struct diagnostic *error)
{
    struct simulation base = *given;
    struct input_search *s = NEW(struct input_search, 1);
    struct session *session = NULL;
    *awakening = (struct awakening){0};
    if (flip_a_reset(&base, awakening) || interrupted)
        return true;
    s->controls = controls_of(testbed, &base.inputs, true);
    if (s->controls->keypads.count) {
        testbed->inputs = base.inputs;
        controls_wire(s->controls, testbed);
        if (!testbed_build(testbed, testbed->hookup.sensed, testbed->hookup.data_pins, error))
            return false;
        awakening->inputs = base.inputs = testbed->inputs;
    }
    s->controls = controls_of(testbed, &base.inputs, false);
    if (!s->controls->wires.count)
        return true;
    s->ground =
        (struct ground){apart_from(&base, &session), .begin = {wait_for_start_up, &last_write_ps}};
    s->ground.simulation.tried = "the inputs";
    s->wakes = true;
    bool ok = search_for_text(s, &base, hint, awakening, error);
    walker_close(s->walker);
    session_free(session);
    return ok;
}
