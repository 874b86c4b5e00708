#include "sim/simulate/simulate.h"

#include "sim/os/progress.h"
#include "sim/simulate/loops.h"
#include "sim/simulate/state.h"

#include <inttypes.h>
#include <stdlib.h>

#define FIRST_LOOK_PS MS(20)

#define REVIEW_WORK (WORK_BUDGET / 3000)

enum { MOST_SENT = 1 << 16 };

static void note_sent(const struct live *w, int64_t time_ps, unsigned value)
{
    sent_bytes *sent = w->simulation.sent;
    if (sent && sent->count < MOST_SENT)
        PUSH(*sent, (struct sent_byte){time_ps, value, w->stopping.writes});
}

/* A blank or a 0 is what a design sends whose text comes from inputs that are tied low. */
static void on_event(void *live, const struct lcdsim_event *event)
{
    struct live *w = live;
    struct session *session = w->simulation.sessions[0];
    const struct lcdsim *lcd = session->lcd;
    w->result.has_read |= event->kind == LCDSIM_TRANSFER && event->read;
    if (event->kind == LCDSIM_SERIAL_BYTE)
        note_sent(w, event->time_ps, event->byte);
    if (event->kind == LCDSIM_TRANSFER && variety_take(&w->variety, lcd, event))
        stopping_novelty(&w->stopping, event->time_ps);
    if (event->kind != LCDSIM_TRANSFER || event->read)
        return;
    w->result.last_write_ps = event->time_ps;
    w->stopping.has_text = model_totals(lcd)->characters;
    w->result.succeeded |= event->rs && w->stopping.has_text && event->byte && event->byte != ' ';
    w->stopping.has_letters = w->result.succeeded;
    const struct screen *screen = screen_again(&session->drawn, lcd, event->time_ps);
    stopping_write(&w->stopping, screen);
    if (w->is_steered)
        standing_write(&w->standing, screen);
    if (w->simulation.recording)
        recording_write(w->simulation.recording, screen);
}

static void update_displays(const struct live *w, int64_t time_ps)
{
    for (size_t i = 0; i < w->simulation.session_count; i++)
        lcdsim_update(w->simulation.sessions[i]->lcd, time_ps, w->pins);
}

static void look_at_survey(struct live *w)
{
    enum survey_progress progress = w->simulation.look(w->simulation.context);
    w->result.succeeded = progress == SURVEY_HAS_ANSWER;
    if (progress == SURVEY_IS_FULL)
        w->result.stop = STOP_ANSWERED;
}

static enum stop_reason reason_to_stop(struct live *w, int64_t time_ps)
{
    double work = stopping_work(&w->stopping);
    if (work >= w->next_review) {
        struct results results = {0};
        for (size_t i = 0; i < w->simulation.session_count; i++)
            results_add(&results, w->simulation.sessions[i]->lcd);
        stopping_results(&w->stopping, results, time_ps);
        w->next_review = work + REVIEW_WORK;
    }
    return stopping_reason(&w->stopping, time_ps);
}

/* What is pending takes effect, and the stop is decided, before the next change is let in. */
static void advance(struct live *w, int64_t time_ps)
{
    const struct simulation *s = &w->simulation;
    struct simulation_result *result = &w->result;
    w->now_ps = w->limit_ps ? MIN(time_ps, s->replay_ps ? s->replay_ps : w->limit_ps) : time_ps;
    update_displays(w, w->now_ps);
    if (!w->stopping.can_jump) {
        result->totals.work = (uint64_t)MIN((double)w->now_ps * w->work_per_ps, 1e18);
        w->stopping.work = (double)(w->now_ps - w->stopping.last_input_ps) * w->work_per_ps;
    }
    if (w->limit_ps)
        result->stop = time_ps > w->limit_ps ? STOP_TIME : STOP_NONE;
    else if (!w->is_steered)
        result->stop = reason_to_stop(w, time_ps);
    if (w->most_work && result->totals.work > w->most_work)
        result->stop = STOP_WORK;
    if (s->survey && (result->stop || time_ps >= w->next_look_ps)) {
        look_at_survey(w);
        w->next_look_ps = time_ps + time_ps / 2;
    }
    if (s->is_decided ? s->is_decided(s->sessions[0]->lcd, s->context)
                      : result->succeeded && (s->is_trial || s->survey))
        result->stop = STOP_ANSWERED;
}

static void take_fate(struct live *w, enum rig_fate fate)
{
    w->stopping.repeats |= fate == RIG_REPEATS;
    if (fate == RIG_REPEATS || (w->limit_ps && fate != RIG_RESTS))
        return;
    advance(w, (w->limit_ps ? w->limit_ps : w->now_ps) + 1);
    if (!w->limit_ps)
        w->result.stop = STOP_FINISHED;
}

static void take_work(struct live *w, const struct rig_record *r)
{
    const struct testbed *testbed = w->simulation.testbed;
    const struct order *order = &testbed->hookup.order;
    w->result.totals = (struct jump_totals){r->high, r->unknown, r->floating};
    w->result.obstacle = r->index < order->state.count
                             ? testbed->cone->cells.items[order->state.items[r->index]]
                             : NULL;
    if (r->time_ps <= w->stopping.last_input_ps)
        w->work_at_last_input = r->high;
    w->stopping.work = (double)(r->high - w->work_at_last_input);
}

static void take_input(struct live *w, const struct rig_record *r)
{
    struct rig_change change = {r->time_ps, (int32_t)r->index, (int32_t)r->high};
    tracks_show_change(&w->tracks, change);
    if (!w->is_steered)
        return;
    w->levels[change.controlled] = change.level;
    PUSH(w->log.changes, change);
    standing_input(&w->standing, change.time_ps);
}

static void take_record(struct live *w, const struct rig_record *r)
{
    while (r->time_ps > w->now_ps && !w->result.stop)
        advance(w, w->limit_ps || w->is_steered
                       ? r->time_ps
                       : MIN(r->time_ps, stopping_due_ps(&w->stopping, w->now_ps)));
    if (w->result.stop)
        return;
    if (w->simulation.observer.hear)
        w->simulation.observer.hear(w->simulation.observer.context, r);
    if (r->kind == RIG_PINS_RECORD) {
        w->stopping.pin_changes += r->time_ps > w->stopping.last_input_ps;
        w->result.pin_changes++;
        if ((w->pins.high & ~r->high & (LCDSIM_E | LCDSIM_E2)) && !(w->pins.high & LCDSIM_RW))
            note_sent(w, r->time_ps, w->pins.high & (LCDSIM_RS | LCDSIM_DB));
        w->pins = pins_of_record(r);
        update_displays(w, r->time_ps);
    } else if (r->kind == RIG_SURVEY_RECORD && w->simulation.survey) {
        survey_change(w->simulation.survey, r->time_ps, r->high);
    } else if (r->kind == RIG_INPUT_RECORD && r->index < RIG_MOST_CONTROLLED) {
        take_input(w, r);
    } else if (r->kind == RIG_STOP_RECORD) {
        w->is_paused = true;
    } else if (r->kind == RIG_WORK_RECORD) {
        take_work(w, r);
    } else if (r->kind == RIG_SLOW_RECORD) {
        w->result.was_slow = true;
    } else if (r->kind == RIG_FATE_RECORD) {
        take_fate(w, r->index);
    } else if (r->kind == RIG_TRACE_RECORD) {
        tracks_show_register(&w->registers, w->simulation.sessions[0]->waves, r);
    } else if (w->simulation.recording) {
        recording_take(w->simulation.recording, r);
    }
}

static void show_progress(const struct live *w)
{
    const struct simulation *s = &w->simulation;
    const char *doing = s->tried ? "Trying " : s->survey ? "Looking for the pins" : "Simulating";
    progress_show("%s%.24s: %s, %" PRId64 " writes. Ctrl-C stops.", doing, s->tried ? s->tried : "",
                  time_text(w->now_ps / MS(1) * MS(1)).s, w->stopping.writes);
}

/* A trial has merely failed. A survey may have seen enough, and otherwise nobody can tell whether
 * the loop lies behind the LCD's pins. */
static bool take_unsettled(struct live *w, struct diagnostic *error)
{
    const struct simulation *s = &w->simulation;
    w->result.stop = STOP_LOOP;
    if (s->is_trial || (s->survey && s->look(s->context) == SURVEY_HAS_ANSWER))
        return true;
    if (s->survey)
        PUSH(error->notes, "The LCD's pins were still being looked for. If this logic cannot "
                           "reach them, name them with --e, --rs and --db.");
    if (!s->session_count || !is_logic_loop(error))
        return false;
    judge_logic_loop(s->sessions, s->session_count, w->now_ps, error);
    return true;
}

/* A loop that the source's text has shown may well overflow a range, and stays the verdict. */
static bool take_breakdown(struct live *w)
{
    const struct simulation *s = &w->simulation;
    w->result.stop = STOP_ENDED;
    return s->session_count && has_logic_loop(s->sessions[0]);
}

static void take_news(struct live *w, enum rig_news news, const struct rig_record *record)
{
    switch (news) {
    case RIG_GOT_RECORD: take_record(w, record); break;
    case RIG_ENDED_WELL: w->result.stop = STOP_ENDED; break;
    case RIG_INTERRUPTED: w->result.stop = STOP_INTERRUPTED; break;
    case RIG_UNSETTLED: w->has_failed = !take_unsettled(w, w->error); break;
    case RIG_BROKE_DOWN: w->has_failed = !take_breakdown(w); break;
    }
}

void live_follow(struct live *w)
{
    while (live_goes_on(w) && !w->is_paused) {
        struct rig_record record;
        if (rig_is_drained(w->client) && !w->own_session)
            show_progress(w);
        take_news(w, rig_receive(w->client, &record, w->error), &record);
    }
}

/* A steered simulation pauses on whole microseconds, where it watches for a change. */
static void plan_steering(struct rig_plan *plan)
{
    plan->takes_orders = plan->beats_at_stops = plan->sends_inputs = true;
    plan->period_ps = US(1);
    for (size_t i = 0; i < COUNT(plan->worked); i++)
        plan->worked[i] = RIG_NONE;
}

static void plan_waves(struct live *w, struct rig_plan *plan)
{
    const struct simulation *s = &w->simulation;
    struct annotated *waves = s->sessions[0]->waves;
    w->tracks = trace_inputs(s->testbed, &s->inputs, w->is_steered, waves);
    plan->sends_inputs |= w->tracks.count > 0;
    w->registers = trace_registers(s->testbed, &s->answerer.pins, plan);
    tracks_add_registers(&w->registers, waves);
}

static struct rig_client *launch_rig(struct live *w)
{
    const struct simulation *s = &w->simulation;
    struct rig_launch launch;
    if (!testbed_launch(s->testbed, &s->inputs, &s->answerer, &launch, w->error))
        return NULL;
    launch.is_muted = s->is_muted || s->is_trial || s->survey;
    launch.plan.end_ps = w->limit_ps;
    launch.plan.is_lockstep = s->pace.is_lockstep && (w->limit_ps || w->is_steered);
    launch.plan.surveyed = s->survey ? UINT64_MAX : s->observer.surveyed;
    if (s->observer.hear) {
        const struct hookup *hookup = &s->testbed->hookup;
        launch.plan.covered_registers = (uint32_t)hookup->order.state.count;
        launch.plan.covered_words =
            hookup->probes ? (uint32_t)(hookup->probes->all.count + 31) / 32 : 0;
    }
    if (w->is_steered)
        plan_steering(&launch.plan);
    else
        w->log.changes = launch.changes;
    if (s->session_count && s->sessions[0]->waves)
        plan_waves(w, &launch.plan);
    if (s->recording) {
        launch.plan.recorded = sensed_bits_of(s->testbed, &s->answerer.pins, ALL_PINS);
        *s->recording = (struct recording){.bits = launch.plan.recorded};
    }
    EACH (change, launch.changes)
        w->stopping.last_input_ps = MAX(w->stopping.last_input_ps, change->time_ps);
    return rig_start(&launch, w->error);
}

void live_listen(struct live *w)
{
    if (!w->simulation.session_count)
        return;
    w->simulation.sessions[0]->tap = on_event;
    w->simulation.sessions[0]->tap_context = w;
}

struct live *live_start(const struct simulation *s, bool is_steered, struct diagnostic *error)
{
    const struct testbed *testbed = s->testbed;
    struct live *w = malloc(sizeof *w);
    if (!w) {
        refuse(error, "out of memory");
        return NULL;
    }
    *w = (struct live){*s, .error = error, .pins.unknown = ALL_PINS, .next_look_ps = FIRST_LOOK_PS,
                       .is_steered = is_steered};
    w->limit_ps = s->replay_ps ? s->replay_ps - 1 : s->pace.limit_ps;
    w->stopping.can_jump = testbed->engine->can_jump;
    w->stopping.is_trial = s->is_trial;
    w->stopping.least_ps = s->least_ps;
    double work_of_a_clock = (double)(testbed->cone->cells.count + WORK_OF_A_CLOCK);
    EACH (clock, testbed->hookup.clocks)
        w->work_per_ps = MAX(w->work_per_ps, work_of_a_clock / (double)clock->period_ps);
    if (s->sent)
        *s->sent = (sent_bytes){0};
    w->client = launch_rig(w);
    if (!w->client) {
        free(w);
        return NULL;
    }
    live_listen(w);
    return w;
}

bool live_close(struct live *w, struct simulation_result *result)
{
    const struct simulation *s = &w->simulation;
    bool ok = !w->has_failed;
    if (s->session_count)
        s->sessions[0]->tap = NULL;
    rig_stop(w->client);
    w->result.end_ps = w->now_ps;
    if (result || s->recording)
        w->result.changes = live_changes(w);
    if (s->recording) {
        s->recording->changes = w->result.changes;
        recording_close(s->recording, s->sessions[0]->findings, s->sessions[0]->finding_count,
                        w->now_ps);
        s->recording->is_finished = w->result.stop == STOP_FINISHED && !s->recording->is_full;
    }
    if (s->survey && !w->result.succeeded)
        w->result.succeeded = s->look(s->context) == SURVEY_HAS_ANSWER;
    if (result)
        *result = w->result;
    session_free(w->own_session);
    free(w);
    return ok;
}

bool simulate(const struct simulation *s, struct simulation_result *result,
              struct diagnostic *error)
{
    struct live *w = live_start(s, s->steering.steer, error);
    *result = (struct simulation_result){0};
    if (!w)
        return false;
    live_follow(w);
    if (s->steering.steer)
        s->steering.steer(w, s->steering.context);
    if (live_run_until(w, w->limit_ps + 1))
        w->result.stop = STOP_SCRIPT;
    return live_close(w, result);
}
