#include "sim/choose/trials.h"

#include "sim/os/files.h"
#include "sim/simulate/keyboard.h"
#include "sim/simulate/stopping.h"
#include "waves/pins/names.h"

#define EARLIEST_PRESS_PS MS(100)
#define LATEST_PRESS_PS SECONDS(2)
#define PRESS_PS MS(100) /* longer than any debouncer waits */

struct press {
    int64_t from_ps, to_ps;
    bool fits; /* within --time */
};

/* A person presses a button once the display has been set up. */
static struct press press_after(const struct simulation *base, int64_t last_write_ps)
{
    int64_t from_ps = MIN(MAX(last_write_ps + MS(50), EARLIEST_PRESS_PS), LATEST_PRESS_PS);
    from_ps -= from_ps % MS(1);
    int64_t to_ps = from_ps + MAX(PRESS_PS, 4 * base->testbed->main_clock.period_ps);
    return (struct press){from_ps, to_ps, !base->pace.limit_ps || to_ps < base->pace.limit_ps};
}

static const char *set_option(const struct input *input, bool level, int64_t time_ps)
{
    const char *when = time_ps ? textf("@%gms", (double)time_ps / 1e9) : "";
    return textf("--set %s", shell_word(textf("%s=%d%s", input->name, level, when)));
}

/* ---- The trials. Each changes one input and returns the note for its success, or returns NULL if
 * it does not apply to that input. ---- */

static const char *flip_reset(struct input *input, struct press press)
{
    (void)press;
    if (!input->is_level_guessed)
        return NULL;
    input->rests_high = !input->rests_high;
    return textf("With %s active %s no text appeared, so the other was taken: --reset %s.",
                 input->name, input->rests_high ? "high" : "low",
                 shell_word(textf("%s=%s", input->name, input->rests_high ? "low" : "high")));
}

static const char *press_once(struct input *input, struct press press)
{
    bool rest = input->rests_high;
    if (!input->may_be_pressed || !press.fits)
        return NULL;
    PUSH(input->sets, (struct timed_level){press.from_ps, !rest});
    PUSH(input->sets, (struct timed_level){press.to_ps, rest});
    return textf("No text appeared until %s was pressed and released, which woke it: %s%s %s.",
                 input->name, rest ? textf("%s ", set_option(input, rest, 0)) : "",
                 set_option(input, !rest, press.from_ps), set_option(input, rest, press.to_ps));
}

static const char *hold(struct input *input, struct press press)
{
    (void)press;
    if (input->kind != INPUT_BUTTON)
        return NULL;
    input->rests_high = !input->rests_high;
    return textf("No text appeared until %s was held %s, which woke it: %s.", input->name,
                 input->rests_high ? "high" : "low", set_option(input, input->rests_high, 0));
}

static const struct {
    const char *(*change)(struct input *input, struct press press);
    bool is_a_reset, is_a_press;
} trials[] = {{flip_reset, true, false}, {press_once, false, true}, {hold, false, false}};

/* The trial gets a session of its own, or a survey that starts afresh. */
static bool simulate_apart(struct simulation trial, struct simulation_result *result,
                           struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    if (trial.survey) {
        survey_restart(trial.survey);
        return simulate(&trial, result, error);
    }
    struct session *session = session_new(model_settings(trial.sessions[0]->lcd), cause);
    trial.sessions = &session;
    trial.session_count = 1;
    trial.recording = NULL;
    trial.sent = NULL;
    bool ok = session ? simulate(&trial, result, error) : refuse(error, "%s", cause);
    session_free(session);
    return ok;
}

static struct input *keyboard_line(const inputs *list, bool is_clock)
{
    EACH (input, *list)
        if (input->kind == INPUT_BUTTON && name_suggests(input->name, HINT_PS2) &&
            name_suggests(input->name, HINT_PS2_CLOCK) == is_clock)
            return input;
    return NULL;
}

/* Presses and releases the key A, if the design has a keyboard. */
static bool try_keyboard(const struct simulation *base, struct press press,
                         struct awakening *awakening, struct diagnostic *error)
{
    enum { KEY_A = 0x1C, RELEASE = 0xF0 };
    struct simulation trial = *base;
    struct simulation_result result = {0};
    trial.inputs = inputs_copy(&base->inputs);
    trial.is_trial = true;
    trial.tried = "a key";
    struct input *clock = keyboard_line(&trial.inputs, true);
    struct input *data = keyboard_line(&trial.inputs, false);
    if (!clock || !data || !press.fits)
        return true;
    keyboard_send(clock, data, KEY_A, press.from_ps);
    keyboard_send(clock, data, KEY_A, keyboard_send(clock, data, RELEASE, press.to_ps));
    if (!simulate_apart(trial, &result, error))
        return false;
    if (result.succeeded) {
        awakening->inputs = trial.inputs;
        add_note(&awakening->notes,
                 "No text appeared until the key A was typed on the PS/2 lines %s and %s.",
                 clock->name, data->name);
    }
    return true;
}

static void note_failure(diagnostics *notes, const strings *pressed, const strings *left_out)
{
    if (pressed->count)
        add_note(notes, "No text came of pressing %s.%s", strings_listed(pressed),
                 left_out->count
                     ? textf(" The limit on trials left out %s.", strings_listed(left_out))
                     : "");
}

bool try_inputs(const struct simulation *base, int64_t last_write_ps, struct awakening *awakening,
                struct diagnostic *error)
{
    struct press press = press_after(base, last_write_ps);
    int64_t clocks_left = base->testbed->engine->trial_clocks;
    strings pressed = {0};
    strings left_out = {0};
    *awakening = (struct awakening){0};
    if (!try_keyboard(base, press, awakening, error) || awakening->inputs.count)
        return awakening->inputs.count;
    for (size_t kind = 0; kind < COUNT(trials); kind++)
        for (size_t i = 0; i < base->inputs.count && !interrupted; i++) {
            struct input input = base->inputs.items[i];
            struct simulation_result result = {0};
            input.sets.capacity = 0; /* so that a PUSH leaves the original alone */
            const char *note = trials[kind].change(&input, press);
            if (note && trials[kind].is_a_press)
                PUSH(*(clocks_left > 0 ? &pressed : &left_out), input.name);
            if (!note || clocks_left <= 0)
                continue;
            struct simulation trial = *base;
            trial.inputs = inputs_copy(&base->inputs);
            trial.inputs.items[i] = input;
            trial.is_trial = !trials[kind].is_a_reset; /* a start-up gets its full time */
            trial.tried = input.name;
            if (!simulate_apart(trial, &result, error))
                return false;
            if (result.succeeded) {
                awakening->inputs = trial.inputs;
                awakening->flipped_reset = trials[kind].is_a_reset ? input.name : NULL;
                add_note(&awakening->notes, "%s", note);
                return true;
            }
            clocks_left -= (int64_t)(result.totals.work / WORK_OF_A_CLOCK);
        }
    note_failure(&awakening->notes, &pressed, &left_out);
    return true;
}
