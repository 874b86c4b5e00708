#include "sim/choose/released_reset.h"

#include "c-model/library/inspect.h"

static bool has_error(const struct lcdsim *lcd, enum rule_id rule)
{
    return rules[rule].severity == LCDSIM_ERROR && model_tally(lcd, rule)->violations;
}

/* To win, it has to lose a kind of error, and gain none. */
static bool is_lost(const struct lcdsim *released, void *session_with_reset)
{
    const struct lcdsim *with_reset = ((const struct session *)session_with_reset)->lcd;
    bool cures_any = false;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        if (has_error(released, rule) && !has_error(with_reset, rule))
            return true;
        cures_any |= has_error(with_reset, rule) && !has_error(released, rule);
    }
    return !cures_any;
}

static int count_characters(const struct lcdsim *lcd)
{
    struct screen screen = screen_of(lcd, 0);
    int count = 0;
    for (int row = 0; row < screen.row_count; row++)
        for (const char *c = screen.rows[row]; *c; c++)
            count += *c != ' ' && (*c & 0xC0) != 0x80; /* UTF-8 */
    return count;
}

/* A design that gets stuck early makes fewer errors too. But after a skipped start-up, the screen
 * may be full of garbage. */
static bool gets_as_far(const struct lcdsim *released, const struct lcdsim *with_reset)
{
    bool had_no_start_up =
        has_error(with_reset, RULE_POWER_ON) || has_error(with_reset, RULE_WIRING);
    int wanted = had_no_start_up ? 1 : MAX(count_characters(with_reset), 1);
    return count_characters(released) >= wanted;
}

/* A trial may end before an error has had its time to come. */
static bool is_cut_short(const struct simulation_result *trial, const struct session *with_reset)
{
    bool lacks_time = false;
    for (size_t i = 0; i < with_reset->finding_count; i++)
        lacks_time |= has_error(with_reset->lcd, with_reset->findings[i].rule) &&
                      with_reset->findings[i].time_ps > trial->end_ps;
    return lacks_time && trial->stop != STOP_FINISHED && trial->stop != STOP_REPEATING &&
           trial->stop != STOP_SCRIPT;
}

void release_resets(const inputs *list)
{
    EACH (input, *list)
        if (input->kind == INPUT_RESET)
            input->until_ps = 0;
}

bool try_released_reset(const struct simulation *judged, bool has_text, bool *is_better,
                        struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    const struct testbed *testbed = judged->testbed;
    struct session *with_reset = judged->sessions[0];
    *is_better = false;
    lcdsim_finish(with_reset->lcd); /* some errors are told only then */
    if ((has_text && !lcdsim_errors(with_reset->lcd)) ||
        !(testbed->engine->starts_at_zero || testbed->design->is_as_synthesised))
        return true;
    struct session *session = session_new(model_settings(with_reset->lcd), cause);
    if (!session)
        return refuse(error, "%s", cause);
    struct simulation_result result;
    struct simulation trial = {testbed,
                               inputs_copy(&judged->inputs),
                               judged->answerer,
                               judged->pace,
                               .is_trial = true,
                               .tried = "no reset",
                               .least_ps = model_now_ps(with_reset->lcd),
                               .steering = judged->steering,
                               .sessions = &session,
                               .session_count = 1,
                               .is_decided = has_text ? is_lost : NULL,
                               .context = with_reset};
    release_resets(&trial.inputs);
    bool ok = simulate(&trial, &result, error);
    lcdsim_finish(session->lcd);
    *is_better = ok && ((result.succeeded && !has_text) ||
                        (!is_lost(session->lcd, with_reset) && !is_cut_short(&result, with_reset) &&
                         gets_as_far(session->lcd, with_reset->lcd)));
    session_free(session);
    return ok;
}
