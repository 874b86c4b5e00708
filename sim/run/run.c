#include "sim/run/run.h"

#include "sim/choose/released_reset.h"
#include "sim/choose/untried.h"
#include "sim/explore/explore.h"
#include "sim/explore/wake.h"
#include "sim/project/closed.h"
#include "sim/run/confirming.h"
#include "sim/run/displays.h"
#include "sim/run/fixing.h"
#include "sim/run/prepare.h"
#include "sim/run/prompt.h"
#include "sim/run/terms.h"
#include "sim/simulate/loops.h"

#include <string.h>

/* What the jumps did is worth a note only in a run of some length. */
enum { NOTABLE_TICKS = 100000, NOTABLE_GAIN = 10, SHORTEST_WAIT_TICKS = 16 };

/* Simulates with fresh sessions: with `chip` 0 those of all chips, and otherwise only that one's.
 * The first of them answers the design's reads. */
static bool judge(struct job *job, struct simulation *simulation, size_t chip,
                  struct simulation_result *result)
{
    if (!(chip ? job_restart_session(job, chip) : job_start(job)))
        return false;
    const struct design_terms *terms =
        design_terms_of(simulation->testbed, &simulation->answerer.pins);
    simulation->sessions = &job->sessions[chip];
    simulation->session_count = chip ? 1 : job->count;
    simulation->answerer.settings = answerer_settings(buffer_text(&job->request->settings_text),
                                                      model_settings(job->sessions[chip]->lcd));
    for (size_t i = 0; i < simulation->session_count; i++)
        simulation->sessions[i]->terms = terms;
    judge_loops_of_source(simulation->testbed, &simulation->answerer.pins, simulation->sessions,
                          simulation->session_count);
    return simulate(simulation, result, &job->error);
}

/* Without --time, only the jumps can say where a run ends. --lockstep then goes that far again. */
static bool judge_every_clock(struct job *job, struct simulation simulation, size_t chip,
                              struct simulation_result *result)
{
    if (!simulation.pace.is_lockstep || simulation.pace.limit_ps ||
        !simulation.testbed->engine->can_jump || simulation.steering.steer || interrupted)
        return true;
    enum stop_reason stop = result->stop;
    simulation.replay_ps = MAX(result->end_ps, 2);
    bool ok = judge(job, &simulation, chip, result);
    if (!interrupted)
        result->stop = stop;
    return ok;
}

/* One simulation serves all chips, unless the design reads: then each chip has to answer it. */
static bool judge_other_chips(struct job *job, struct simulation simulation)
{
    struct simulation_result result;
    simulation.sent = NULL;
    for (size_t chip = 1; chip < job->count && !interrupted; chip++)
        if (!judge(job, &simulation, chip, &result) ||
            !judge_every_clock(job, simulation, chip, &result))
            return false;
    return true;
}

/* If some input wakes the design, the run is judged again with that. With a script, only a reset's
 * other level may be taken. */
static bool wake_design(struct job *job, struct prepared *prepared, struct simulation *simulation,
                        struct simulation_result *result)
{
    struct awakening awakening = {0};
    if (job->script)
        flip_a_reset(simulation, &awakening);
    else if (!wake_up(&prepared->testbed, simulation, result->last_write_ps, prepared->waking,
                      &awakening, &job->error))
        return false;
    add_notes(&job->notes, &awakening.notes);
    EACH (reset, job->choices.resets.all)
        if (reset->name == awakening.flipped_reset) {
            reset->is_active_low = !reset->is_active_low;
            reset->evidence = BY_TRIAL;
        }
    prepared->waking = awakening.script;
    prepared->at_rest = awakening.flipped_reset ? awakening.inputs : simulation->inputs;
    if (!awakening.inputs.count)
        return true;
    simulation->inputs = awakening.inputs;
    return judge(job, simulation, 0, result);
}

/* The survey of the pins has found the design silent already, so that is not simulated again. */
static bool judge_as_surveyed(struct job *job, struct prepared *prepared,
                              struct simulation *simulation, struct simulation_result *result)
{
    simulation->pace.limit_ps = US(1);
    bool ok = judge(job, simulation, 0, result);
    simulation->pace = prepared->pace;
    return ok && wake_design(job, prepared, simulation, result) &&
           (prepared->waking || judge(job, simulation, 0, result));
}

/* A reset that the user has named is applied, whatever comes of it. */
static bool release_reset_if_better(struct job *job, struct simulation *simulation,
                                    struct simulation_result *result)
{
    bool is_better = false;
    if (job->request->reset || !job->choices.resets.all.count || interrupted ||
        has_logic_loop(job->sessions[0]))
        return true;
    if (!try_released_reset(simulation, result->succeeded, &is_better, &job->error))
        return false;
    if (!is_better)
        return true;
    release_resets(&simulation->inputs);
    job->choices.resets.is_released = true;
    job->choices.resets.length_ps = 0;
    return judge(job, simulation, 0, result);
}

static void note_padded_power_on(struct job *job)
{
    const struct tally *tally = model_tally(job->sessions[0]->lcd, RULE_POWER_ON);
    if (tally->measured && !tally->violations &&
        tally->worst_ps - job->choices.resets.length_ps < tally->limit_ps)
        add_note(&job->notes, "power-on is met only because the reset adds to the wait. With a "
                              "shorter reset, it would not be.")
            ->level = DIAGNOSTIC_WARNING;
}

static void note_jumps(diagnostics *notes, const struct simulation_result *result)
{
    double simulated = (double)result->totals.simulated_ticks;
    double all = simulated + (double)result->totals.jumped_ticks;
    const struct cell *obstacle = result->obstacle;
    if (all < NOTABLE_TICKS || simulated == 0)
        return;
    if (all / simulated >= NOTABLE_GAIN) {
        add_note(notes, "Waits were jumped over, so that one clock in %.0f was simulated.",
                 all / simulated);
        return;
    }
    const char *why = "";
    if ((double)result->pin_changes * SHORTEST_WAIT_TICKS > simulated)
        why = ": the pins hardly rest";
    else if (obstacle)
        why = textf(": %s (%s) kept it from jumping", obstacle->name ? obstacle->name : "a signal",
                    place_text(obstacle->place));
    add_note(notes, "%.0f %% of the clocks had to be simulated%s.", 100 * simulated / all, why);
}

/* The source is compared up to the first one, as it is up to the first of each error. */
static void confirm_failed_expect(const struct session *session, struct recording *recording)
{
    EACH (e, session->expectations)
        if (e->outcome == EXPECT_FAILED) {
            recording->errors_ps = MAX(recording->errors_ps, e->screen.time_ps);
            return;
        }
}

/* The first judgement of the design, with the inputs that wake it. If its source turns out to
 * differ from its netlist, `*source` is set. */
static bool judge_first(struct job *job, struct prepared *prepared, struct simulation *simulation,
                        struct simulation_result *result, const struct design **source)
{
    struct recording recording = {0};
    prepared->at_rest = (inputs){0};
    *simulation = (struct simulation){&prepared->testbed,
                                      prepared->testbed.inputs,
                                      {prepared->pins, NULL},
                                      .pace = prepared->pace,
                                      .steering = script_steering(job->script),
                                      .sent = simulation->sent,
                                      .recording = is_to_be_confirmed(job) ? &recording : NULL};
    bool ok = prepared->waking && !job->script
                  ? judge_as_surveyed(job, prepared, simulation, result)
                  : judge(job, simulation, 0, result) &&
                        release_reset_if_better(job, simulation, result) &&
                        (result->succeeded || has_logic_loop(job->sessions[0]) ||
                         wake_design(job, prepared, simulation, result));
    simulation->recording = NULL;
    if (ok && is_to_be_confirmed(job))
        confirm_failed_expect(job->sessions[0], &recording);
    /* A simulator steps a loop only once, so the source has no say about one. */
    *source = ok && !has_logic_loop(job->sessions[0])
                  ? confirm_job(job, simulation->testbed, &simulation->answerer,
                                &(recordings){&recording, .count = 1})
                  : NULL;
    return ok;
}

/* The source takes the netlist's place if it turns out to differ. */
static bool judge_display(struct job *job, struct prepared *prepared, struct simulation *simulation,
                          struct simulation_result *result)
{
    const struct design *source = NULL;
    return judge_first(job, prepared, simulation, result, &source) &&
           (!source || (prepare_source(job, source, prepared) &&
                        judge_first(job, prepared, simulation, result, &source)));
}

static const char *help_if_silent(const struct project *project)
{
    struct diagnostic processor;
    if (explain_processor(project, &processor))
        return textf("The likely cause is that %s. %s", processor.cause, processor.help);
    return "If the design waits for an input, give that with --set PORT=VALUE@TIME or --script "
           "FILE. If it starts "
           "late, use --time. If a reset holds it, name that with --reset PORT=low or PORT=high.";
}

/* An untried input may be named with a bit or a range of its port. */
static void forget_untried(struct job *job, const strings *moved_ports)
{
    strings left = {0};
    EACH (name, job->choices.untried)
        if (!strings_have(moved_ports, textf("%.*s", (int)strcspn(*name, "["), *name)))
            PUSH(left, *name);
    job->choices.untried = left;
}

static bool explore_inputs(struct job *job, const struct prepared *prepared,
                           const struct simulation *judged)
{
    struct exploration e = {*judged, buffer_text(&job->request->settings_text),
                            .before = job->script};
    struct session *first = job->sessions[0];
    if (!job->request->explore || interrupted || has_logic_loop(first))
        return true;
    e.run.inputs = prepared->at_rest.count ? prepared->at_rest : judged->inputs;
    for (size_t i = 0; i < first->finding_count; i++)
        first->findings[i].script = job->script ? NULL : prepared->waking;
    bool ok = explore(&e, &job->error);
    add_notes(&job->notes, &e.notes);
    forget_untried(job, &e.moved);
    job->is_unfinished = interrupted;
    return ok;
}

static bool is_typed(const struct request *request)
{
    return request->script && strcmp(request->script, "-") == 0;
}

/* The start-up comes first, to settle the display and whether the reset is applied. */
static bool take_typed_steps(struct job *job, struct prepared *prepared)
{
    script_steps *steps = NEW(script_steps, 1);
    struct simulation_result result;
    struct simulation start_up = {&prepared->testbed,
                                  inputs_copy(&prepared->testbed.inputs),
                                  {prepared->pins, NULL},
                                  prepared->pace,
                                  .steering = script_steering(steps)};
    job->script = steps;
    bool may_release = prepared->testbed.engine->starts_at_zero && job->choices.resets.all.count;
    return (may_release ? judge(job, &start_up, 0, &result) &&
                              release_reset_if_better(job, &start_up, &result)
                        : job_start(job)) &&
           prompt_for_steps(job, prepared, steps);
}

static bool prepare_and_judge(struct job *job, const char *scratch, struct attempt *attempt)
{
    struct prepared prepared;
    struct simulation simulation = {.sent = job->request->fix ? &attempt->sent : NULL};
    struct simulation_result result;
    diagnostics others = {0};
    bool has_switched = false;
    if (!prepare_design(job, scratch, &attempt->patch, NULL, &prepared) ||
        (is_typed(job->request) && !take_typed_steps(job, &prepared)))
        return false;
    const struct project *project = prepared.testbed.design->project;
    if (!judge_display(job, &prepared, &simulation, &result)) {
        if (!interrupted)
            blame_processor(project, &job->error);
        return false;
    }
    if (!judge_other_displays(job, &prepared, &others, &has_switched))
        return false;
    if (has_switched && (!prepare_other_pins(job, &prepared) ||
                         !judge_display(job, &prepared, &simulation, &result)))
        return false;
    add_notes(&job->notes, &others);
    if (!judge_every_clock(job, simulation, 0, &result) ||
        (result.has_read && !judge_other_chips(job, simulation)))
        return false;

    note_padded_power_on(job);
    if (result.was_slow)
        note_unknown_verilator(job);
    if (prepared.pace.is_lockstep)
        add_note(&job->notes, "Every clock was simulated.");
    else
        note_jumps(&job->notes, &result);
    find_untried(simulation.testbed, &result, &job->choices);
    job->choices.stop = result.stop;
    job->choices.stop_ps = result.end_ps;
    job->is_unfinished = interrupted;
    job->if_silent = help_if_silent(project);
    explain_run(job, &simulation, &result.changes, attempt);
    return explore_inputs(job, &prepared, &simulation);
}

static bool judge_and_fix(struct job *job, const char *scratch)
{
    struct attempt original = {0};
    bool ok = prepare_and_judge(job, scratch, &original);
    return write_patch(job, scratch, prepare_and_judge, ok ? &original : NULL) && ok;
}

bool run_design(struct job *job)
{
    script_steps *steps = NEW(script_steps, 1);
    const struct request *r = job->request;
    if (r->script && !is_typed(r)) {
        job->script = steps;
        job->may_have_more_inputs = true;
        if (!script_read_file(r->script, steps, &job->error) ||
            !script_check_rows(steps, r->settings.glass->rows, &job->error))
            return false;
        if (!steps->count)
            add_note(&job->notes, "%s has no steps.", r->script)->level = DIAGNOSTIC_WARNING;
    }
    return job_in_scratch_folder(job, judge_and_fix);
}
