#include "sim/script/play.h"

#include "sim/script/bits.h"
#include "sim/script/upset.h"

/* How long a design may take to show its first text, as in a run with no script. */
#define WHILE_BLANK_PS SECONDS(1)
#define BEFORE_ANY_WRITE_PS SECONDS(2)
#define LOOK_AHEAD_PS SECONDS(10)
#define LOOK_AHEAD_STEP_PS MS(250)
#define LOOK_AHEAD_WORK (WORK_BUDGET / 5)

#define LAST_ANSWER_PS SECONDS(1)

/* ---- The wiring ---- */

static void add_all(port_bits *list, const port_bits *more)
{
    EACH (bit, *more)
        bits_add_once(list, *bit);
}

static void add_keypad(keypads *all, const struct step_bits *bits)
{
    EACH (keypad, *all)
        if (bits_have(&keypad->inputs, bits->key[0])) {
            add_all(&keypad->inputs, &bits->of[0]);
            add_all(&keypad->outputs, &bits->of[1]);
            return;
        }
    PUSH(*all, (struct keypad){bits->of[0], bits->of[1]});
}

bool script_find_uses(const struct design *design, const script_steps *steps,
                      struct script_uses *uses, struct diagnostic *error)
{
    *uses = (struct script_uses){steps, .design = design};
    if (!steps)
        return true;
    EACH (step, *steps) {
        struct step_bits bits;
        if (!step_find_bits(design, step, &bits, error))
            return false;
        for (int i = 0; i < (step->kind == STEP_KEYPAD ? 1 : 2); i++) {
            add_all(&uses->worked, &bits.of[i]);
            if (step->kind == STEP_UART || step->kind == STEP_PS2)
                add_all(&uses->serial, &bits.of[i]);
            if (step->kind != STEP_SET && step->kind != STEP_PRESS)
                add_all(&uses->signalling, &bits.of[i]);
        }
        if (step->kind == STEP_KEYPAD)
            add_keypad(&uses->keypads, &bits);
    }
    return true;
}

static struct place place_of_use(const struct script_uses *uses, struct port_bit bit)
{
    struct step_bits bits;
    EACH (step, *uses->steps)
        if (step_find_bits(uses->design, step, &bits, NULL) &&
            (bits_have(&bits.of[0], bit) || bits_have(&bits.of[1], bit)))
            return step->place;
    return (struct place){0};
}

bool script_check_pins(const struct script_uses *uses, const connections *pins,
                       struct diagnostic *error)
{
    EACH (pin, *pins)
        if (bits_have(&uses->worked, pin->at))
            return refuse_at(error, place_of_use(uses, pin->at),
                             "%s is a pin of the display, which a step cannot work",
                             bit_name(pin->at));
    return true;
}

bool script_wire(const struct script_uses *uses, struct testbed *testbed, struct diagnostic *error)
{
    EACH (keypad, uses->keypads)
        testbed_scan(testbed, &keypad->outputs);
    EACH (bit, uses->worked) {
        const struct input *input = input_at(&testbed->inputs, *bit);
        if (input && input->kind == INPUT_CLOCK)
            return refuse_at(error, place_of_use(uses, *bit),
                             "%s is a clock, which a step cannot work", input->name);
        testbed_work(testbed, *bit);
    }
    return true;
}

/* ---- Playing ---- */

static bool is_blank(const struct live *live)
{
    struct screen screen = live_screen(live);
    return screen_is_blank(&screen);
}

/* Where waits are jumped, a copy can cheaply tell whether text comes with no input. Returns when it
 * does, or 0 if it does not, or -1 if that is not known. */
static int64_t look_ahead(const struct live *live)
{
    const struct simulation *s = live_simulation(live);
    struct live *copy = s->testbed->engine->can_jump && s->session_count ? live_copy(live) : NULL;
    if (!copy)
        return -1;
    live_limit_work(copy, live_result(live)->totals.work + (uint64_t)LOOK_AHEAD_WORK);
    while (is_blank(copy) && live_now_ps(copy) < LOOK_AHEAD_PS &&
           live_run_until(copy, live_now_ps(copy) + LOOK_AHEAD_STEP_PS))
        continue;
    int64_t now_ps = live_now_ps(copy);
    int64_t text_ps = !is_blank(copy) ? now_ps : now_ps >= BEFORE_ANY_WRITE_PS ? 0 : -1;
    live_close(copy, NULL);
    return text_ps;
}

/* A reset that is still applied would swallow the first step. */
static bool outlast_resets(struct live *live)
{
    EACH (input, live_simulation(live)->inputs)
        if (input->kind == INPUT_RESET)
            live_run_until(live, input->until_ps);
    return live_goes_on(live);
}

/* A design that is costly to simulate gets less time. */
static bool wait_for_text(struct live *live)
{
    const struct simulation_result *so_far = live_result(live);
    for (int64_t patience_ps = 2 * STANDING_PATIENCE_PS;
         patience_ps <= (so_far->last_write_ps ? WHILE_BLANK_PS : BEFORE_ANY_WRITE_PS) &&
         (double)so_far->totals.work < WORK_BUDGET && is_blank(live) && live_goes_on(live);
         patience_ps += STANDING_PATIENCE_PS)
        live_stand(live, patience_ps);
    return live_goes_on(live);
}

bool script_begin(struct live *live)
{
    if (!outlast_resets(live) || !live_stand(live, STANDING_PATIENCE_PS) || !is_blank(live))
        return live_goes_on(live);
    int64_t text_ps = look_ahead(live);
    if (text_ps >= 0)
        return live_run_until(live, text_ps) && live_stand(live, STANDING_PATIENCE_PS);
    return wait_for_text(live);
}

/* Returns whether the step itself was done. */
static bool play_step(struct live *live, const struct script_step *step)
{
    const struct tally *before = upset_before(live, step);
    bool is_done = step_perform(live, step);
    live_stand(live, STANDING_PATIENCE_PS);
    upset_excuse(live, before);
    return is_done;
}

bool script_play_step(struct live *live, const struct script_step *step)
{
    return play_step(live, step) && live_goes_on(live);
}

/* A timed --set still takes effect. An input that nothing has checked gets time for a late answer.
 */
static void finish(struct live *live, const script_steps *steps)
{
    bool ends_on_input = steps->count && steps->items[steps->count - 1].ports[0];
    EACH (input, live_simulation(live)->inputs)
        EACH (set, input->sets)
            if (set->time_ps > live_now_ps(live) && live_run_until(live, set->time_ps)) {
                live_await_answer(live);
                ends_on_input = true;
            }
    if (ends_on_input)
        live_stand(live, LAST_ANSWER_PS);
}

static void note_unplayed(struct live *live, const script_steps *steps,
                          const struct script_step *first, size_t expects_before)
{
    const struct simulation *s = live_simulation(live);
    for (size_t i = 0; i < s->session_count; i++) {
        struct session *session = s->sessions[i];
        const struct script_step *from = first + (session->expectations.count > expects_before);
        const struct script_step *end = steps->items + steps->count;
        for (const struct script_step *step = from; step < end; step++)
            if (step->kind == STEP_EXPECT)
                PUSH(session->expectations,
                     (struct expectation){step->place, step->row, step->bytes,
                                          .outcome = EXPECT_NOT_REACHED});
        session->unplayed = from < end ? from->place : (struct place){0};
    }
}

static void play(struct live *live, const void *context)
{
    const script_steps *steps = context;
    size_t expects = 0;
    script_begin(live);
    EACH (step, *steps) {
        if (!play_step(live, step)) {
            note_unplayed(live, steps, step, expects);
            return;
        }
        expects += step->kind == STEP_EXPECT;
    }
    finish(live, steps);
}

struct steering script_steering(const script_steps *steps)
{
    return (struct steering){steps ? play : NULL, steps};
}
