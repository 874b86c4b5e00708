#include "sim/simulate/simulate.h"

#include "sim/os/progress.h"
#include "sim/simulate/loops.h"
#include "sim/simulate/stopping.h"
#include "sim/simulate/traces.h"

#include <inttypes.h>

#define FIRST_LOOK_PS MS(20)

enum { MOST_SENT = 1 << 16 };

/* A simulation while it runs. */
struct watch {
    const struct simulation *simulation;
    struct simulation_result *result;
    struct stopping stopping;
    struct lcdsim_pins pins;
    int probes[RIG_MOST_TRACED];
    int64_t now_ps;
    int64_t next_look_ps; /* at the survey */
    int64_t limit_ps;     /* the last time that is let in, or 0 */
    double work_per_ps;   /* an estimate, for an engine that does not count its work */
    uint64_t work_at_last_input;
};

static void note_sent(const struct watch *w, int64_t time_ps, unsigned value)
{
    sent_bytes *sent = w->simulation->sent;
    if (sent && sent->count < MOST_SENT)
        PUSH(*sent, (struct sent_byte){time_ps, value, w->stopping.writes});
}

/* A blank or a 0 is what a design sends whose text comes from inputs that are tied low. */
static void on_event(void *watch, const struct lcdsim_event *event)
{
    struct watch *w = watch;
    const struct lcdsim *lcd = w->simulation->sessions[0]->lcd;
    w->result->has_read |= event->kind == LCDSIM_TRANSFER && event->read;
    if (event->kind == LCDSIM_SERIAL_BYTE)
        note_sent(w, event->time_ps, event->byte);
    if (event->kind != LCDSIM_TRANSFER || event->read)
        return;
    w->result->last_write_ps = event->time_ps;
    w->stopping.has_text = model_totals(lcd)->characters;
    w->result->succeeded |= event->rs && w->stopping.has_text && event->byte && event->byte != ' ';
    struct screen screen = screen_of(lcd, event->time_ps);
    stopping_write(&w->stopping, &screen);
    if (w->simulation->recording)
        recording_write(w->simulation->recording, &screen);
}

static void update_displays(const struct watch *w, int64_t time_ps)
{
    for (size_t i = 0; i < w->simulation->session_count; i++)
        lcdsim_update(w->simulation->sessions[i]->lcd, time_ps, w->pins);
}

static void look_at_survey(struct watch *w)
{
    enum survey_progress progress = w->simulation->look(w->simulation->context);
    w->result->succeeded = progress == SURVEY_HAS_ANSWER;
    if (progress == SURVEY_IS_FULL)
        w->result->stop = STOP_ANSWERED;
}

/* What is pending takes effect, and the stop is decided, before the next change is let in. */
static void advance(struct watch *w, int64_t time_ps)
{
    const struct simulation *s = w->simulation;
    struct simulation_result *result = w->result;
    w->now_ps = w->limit_ps ? MIN(time_ps, s->replay_ps ? s->replay_ps : w->limit_ps) : time_ps;
    update_displays(w, w->now_ps);
    if (!w->stopping.can_jump) {
        result->totals.work = (uint64_t)MIN((double)w->now_ps * w->work_per_ps, 1e18);
        w->stopping.work = (double)(w->now_ps - w->stopping.last_input_ps) * w->work_per_ps;
    }
    if (w->limit_ps)
        result->stop = time_ps > w->limit_ps ? STOP_TIME : STOP_NONE;
    else
        result->stop = stopping_reason(&w->stopping, time_ps);
    if (s->survey && (result->stop || time_ps >= w->next_look_ps)) {
        look_at_survey(w);
        w->next_look_ps = time_ps + time_ps / 2;
    }
    if (s->is_decided ? s->is_decided(s->sessions[0]->lcd, s->context)
                      : result->succeeded && (s->is_trial || s->survey))
        result->stop = STOP_ANSWERED;
}

static void take_fate(struct watch *w, enum rig_fate fate)
{
    w->stopping.repeats |= fate == RIG_REPEATS;
    if (fate == RIG_REPEATS || (w->limit_ps && fate != RIG_RESTS))
        return;
    advance(w, (w->limit_ps ? w->limit_ps : w->now_ps) + 1);
    if (!w->limit_ps)
        w->result->stop = STOP_FINISHED;
}

static void take_work(struct watch *w, const struct rig_record *r)
{
    const struct testbed *testbed = w->simulation->testbed;
    const struct order *order = &testbed->hookup.order;
    w->result->totals = (struct jump_totals){r->high, r->unknown, r->floating};
    w->result->obstacle = r->index < order->state.count
                              ? testbed->cone->cells.items[order->state.items[r->index]]
                              : NULL;
    if (r->time_ps <= w->stopping.last_input_ps)
        w->work_at_last_input = r->high;
    w->stopping.work = (double)(r->high - w->work_at_last_input);
}

static void take_trace(const struct watch *w, const struct rig_record *r)
{
    struct annotated *waves = w->simulation->sessions[0]->waves;
    if (r->floating)
        annotated_probe_pause(waves, w->probes[r->index]);
    else
        annotated_probe(waves, w->probes[r->index], r->high);
}

static void take_record(struct watch *w, const struct rig_record *r)
{
    while (r->time_ps > w->now_ps && !w->result->stop)
        advance(w, w->limit_ps ? r->time_ps
                               : MIN(r->time_ps, stopping_due_ps(&w->stopping, w->now_ps)));
    if (w->result->stop)
        return;
    if (r->kind == RIG_PINS_RECORD) {
        w->stopping.pin_changes += r->time_ps > w->stopping.last_input_ps;
        w->result->pin_changes++;
        if ((w->pins.high & ~r->high & (LCDSIM_E | LCDSIM_E2)) && !(w->pins.high & LCDSIM_RW))
            note_sent(w, r->time_ps, w->pins.high & (LCDSIM_RS | LCDSIM_DB));
        w->pins = pins_of_record(r);
        update_displays(w, r->time_ps);
    } else if (r->kind == RIG_SURVEY_RECORD && w->simulation->survey) {
        survey_change(w->simulation->survey, r->time_ps, r->high);
    } else if (r->kind == RIG_WORK_RECORD) {
        take_work(w, r);
    } else if (r->kind == RIG_SLOW_RECORD) {
        w->result->was_slow = true;
    } else if (r->kind == RIG_FATE_RECORD) {
        take_fate(w, r->index);
    } else if (r->kind == RIG_TRACE_RECORD && r->index < RIG_MOST_TRACED) {
        take_trace(w, r);
    } else if (w->simulation->recording) {
        recording_take(w->simulation->recording, r);
    }
}

static void show_progress(const struct watch *w)
{
    const struct simulation *s = w->simulation;
    const char *doing = s->tried ? "Trying " : s->survey ? "Looking for the pins" : "Simulating";
    progress_show("%s%.24s: %s, %" PRId64 " writes. Ctrl-C stops.", doing, s->tried ? s->tried : "",
                  time_text(w->now_ps / MS(1) * MS(1)).s, w->stopping.writes);
}

/* A trial has merely failed. A survey may have seen enough, and otherwise nobody can tell whether
 * the loop lies behind the LCD's pins. */
static bool take_unsettled(struct watch *w, struct diagnostic *error)
{
    const struct simulation *s = w->simulation;
    w->result->stop = STOP_LOOP;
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
static bool take_breakdown(struct watch *w)
{
    const struct simulation *s = w->simulation;
    w->result->stop = STOP_ENDED;
    return s->session_count && has_logic_loop(s->sessions[0]);
}

static bool follow(struct watch *w, struct rig_client *client, struct diagnostic *error)
{
    while (!w->result->stop) {
        struct rig_record record;
        if (rig_is_drained(client))
            show_progress(w);
        switch (rig_receive(client, &record, error)) {
        case RIG_GOT_RECORD: take_record(w, &record); break;
        case RIG_ENDED_WELL: w->result->stop = STOP_ENDED; break;
        case RIG_INTERRUPTED: w->result->stop = STOP_INTERRUPTED; break;
        case RIG_UNSETTLED: return take_unsettled(w, error);
        case RIG_BROKE_DOWN: return take_breakdown(w);
        }
    }
    return true;
}

static struct rig_client *start(struct watch *w, struct diagnostic *error)
{
    const struct simulation *s = w->simulation;
    struct rig_launch launch;
    if (!testbed_launch(s->testbed, &s->inputs, &s->answerer, &launch, error))
        return NULL;
    launch.is_muted = s->is_trial || s->survey; /* so that the design's prints are shown once */
    launch.plan.end_ps = w->limit_ps;
    launch.plan.is_lockstep = s->pace.is_lockstep && w->limit_ps;
    launch.plan.surveyed = s->survey ? UINT64_MAX : 0;
    if (s->session_count && s->sessions[0]->waves && s->testbed->engine->shows_registers)
        trace_registers(s->testbed, &s->answerer.pins, s->sessions[0]->waves, &launch.plan,
                        w->probes);
    if (s->recording) {
        launch.plan.recorded = sensed_bits_of(s->testbed, &s->answerer.pins, ALL_PINS);
        *s->recording = (struct recording){.bits = launch.plan.recorded, launch.changes};
    }
    EACH (change, launch.changes)
        w->stopping.last_input_ps = MAX(w->stopping.last_input_ps, change->time_ps);
    return rig_start(&launch, error);
}

static struct watch *new_watch(const struct simulation *s, struct simulation_result *result)
{
    const struct testbed *testbed = s->testbed;
    struct watch *w = NEW(struct watch, 1);
    *w = (struct watch){s, result, .pins.unknown = ALL_PINS, .next_look_ps = FIRST_LOOK_PS};
    w->limit_ps = s->replay_ps ? s->replay_ps - 1 : s->pace.limit_ps;
    w->stopping.can_jump = testbed->engine->can_jump;
    w->stopping.is_trial = s->is_trial;
    double work_of_a_clock = (double)(testbed->cone->cells.count + WORK_OF_A_CLOCK);
    EACH (clock, testbed->hookup.clocks)
        w->work_per_ps = MAX(w->work_per_ps, work_of_a_clock / (double)clock->period_ps);
    return w;
}

bool simulate(const struct simulation *s, struct simulation_result *result,
              struct diagnostic *error)
{
    *result = (struct simulation_result){0};
    if (s->sent)
        *s->sent = (sent_bytes){0};
    struct watch *w = new_watch(s, result);
    struct rig_client *client = start(w, error);
    if (!client)
        return false;
    if (s->session_count) {
        s->sessions[0]->tap = on_event;
        s->sessions[0]->tap_context = w;
    }
    bool ok = follow(w, client, error);
    if (s->session_count)
        s->sessions[0]->tap = NULL;
    rig_stop(client);
    result->end_ps = w->now_ps;
    if (s->recording) {
        recording_close(s->recording, s->sessions[0]->findings, s->sessions[0]->finding_count,
                        w->now_ps);
        s->recording->is_finished = result->stop == STOP_FINISHED && !s->recording->is_full;
    }
    if (s->survey && !result->succeeded)
        result->succeeded = s->look(s->context) == SURVEY_HAS_ANSWER;
    return ok;
}
