#include "sim/rig/insight.h"

#include "c-model/base/units.h"
#include "c-model/library/inspect.h"
#include "sim/base/hash.h"
#include "sim/jump/proof.h"
#include "sim/rig/records.h"

#include <string.h>

#define FIRST_PATIENCE_PS MS(1)
#define END_OF_TIME_PS (INT64_C(1) << 62)
enum {
    TRACED_CHANGES = 32, /* of a register, after each change of the pins */
    BEAT_WORK = 20 * 1000 * 1000,
    BEAT_TICKS = 1 << 16,
    SHORT_TICKS = 48, /* so many cost less to simulate than to jump over */
    BURST_STEPS = 16,
};

/* ---- Traces ---- */

void insight_renew_traces(struct insight *in)
{
    for (size_t i = 0; i < RIG_MOST_TRACED; i++)
        in->credit[i] = TRACED_CHANGES;
}

static bool is_listed(const struct insight *in, uint32_t i)
{
    return i < RIG_MOST_TRACED && in->plan->traced[i] != RIG_NONE;
}

void insight_trace(struct insight *in)
{
    for (uint32_t i = 0; is_listed(in, i); i++) {
        const struct variable *variable = &in->design->variables[in->plan->traced[i]];
        uint64_t value = 0;
        if (in->credit[i] < 0)
            continue;
        memcpy(&value, variable->at, MIN(variable->bytes, sizeof value));
        if (value == in->traced[i] && in->is_traced[i])
            continue;
        in->traced[i] = value;
        in->is_traced[i] = --in->credit[i] >= 0;
        record_send(in->channel, (struct rig_record){in->design->now_ps, RIG_TRACE_RECORD, i, value,
                                                     .floating = !in->is_traced[i]});
    }
}

/* What has moved during a jump is not shown as if it had stood. */
static void trace_jump(struct insight *in, int64_t from_ps)
{
    for (uint32_t i = 0; is_listed(in, i); i++)
        if (in->is_traced[i] && jump_has_moved(in->jump, (size_t)in->plan->traced[i])) {
            in->is_traced[i] = false;
            record_send(in->channel,
                        (struct rig_record){from_ps, RIG_TRACE_RECORD, i, .floating = true});
        }
    insight_trace(in);
}

/* Each loop among the steps, and after it those within its first lap. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the loops are nested
static void record_jumps(const struct insight *in, const struct step *steps, size_t count,
                         int64_t at_ps)
{
    for (const struct step *s = steps; s < steps + count; at_ps += s++->duration_ps) {
        if (!s->body)
            continue;
        recorder_send(in->recorder, (struct rig_record){at_ps, RIG_JUMP_RECORD, .high = s->laps,
                                                        (uint64_t)s->duration_ps / s->laps});
        record_jumps(in, s->body, (size_t)s->length, at_ps);
    }
}

/* ---- Beats ---- */

static void beat(struct insight *in, enum rig_fate fate)
{
    const struct jump_totals *totals = jump_totals(in->jump);
    int64_t now_ps = in->design->now_ps;
    record_send(in->channel,
                (struct rig_record){now_ps, RIG_WORK_RECORD, (uint32_t)jump_obstacle(in->jump),
                                    totals->work, totals->simulated_ticks, totals->jumped_ticks});
    if (in->design->is_slow)
        record_send(in->channel, (struct rig_record){now_ps, .kind = RIG_SLOW_RECORD});
    if (fate != RIG_GOES_ON)
        record_send(in->channel, (struct rig_record){now_ps, RIG_FATE_RECORD, .index = fate});
    records_flush(in->channel);
    in->beat_work = totals->work + BEAT_WORK;
}

void insight_beat(struct insight *in)
{
    beat(in, RIG_GOES_ON);
}

static enum rig_fate fate_of(const struct insight *in)
{
    if (in->plan->is_lockstep || in->wake_ps != LCDSIM_NEVER)
        return RIG_GOES_ON;
    uint64_t resting = jump_resting_bits(in->jump);
    return resting == UINT64_MAX                                ? RIG_RESTS
           : in->idle_strobes && !(in->idle_strobes & ~resting) ? RIG_WRITES_NO_MORE
                                                                : RIG_GOES_ON;
}

/* A design that polls is in the same state again and again, while the display is not. */
static uint64_t answerer_state(const void *insight)
{
    const struct insight *in = insight;
    int units = in->answerer ? model_settings(in->answerer)->glass->controllers : 0;
    uint64_t hash = 0;
    for (int unit = 0; unit < units; unit++) {
        uint64_t words[sizeof(struct controller) / sizeof(uint64_t) + 3] = {
            (uint64_t)(MAX(model_busy_until_ps(in->answerer, unit), in->design->now_ps) -
                       in->design->now_ps),
            model_is_between_nibbles(in->answerer, unit)};
        memcpy(words + 2, model_controller(in->answerer, unit), sizeof(struct controller));
        for (size_t i = 0; i < COUNT(words); i++)
            hash = hash_add(hash, words[i]);
    }
    return hash;
}

/* A design is asked whether it has finished each time that it sets a record for silence. */
static int64_t question_ps(const struct insight *in)
{
    int64_t quiet_ps = MAX(in->strobe_ps, in->last_input_ps);
    return in->plan->takes_orders ? END_OF_TIME_PS
                                  : quiet_ps + MAX(in->patience_ps, FIRST_PATIENCE_PS);
}

/* A design that polls has only short waits, many in a row. Returns the ticks for which the present
 * wait is expected to be one more of those. */
static int64_t ticks_of_burst(struct insight *in)
{
    const struct jump_totals *totals = jump_totals(in->jump);
    uint64_t ticks = totals->simulated_ticks + totals->jumped_ticks;
    if (in->has_stepped) {
        bool was_short = ticks - in->step_ticks <= SHORT_TICKS;
        in->short_steps = was_short ? MIN(in->short_steps + 1, BURST_STEPS) : 0;
        in->step_ticks = ticks;
    }
    bool is_in_burst = in->short_steps == BURST_STEPS && ticks < in->step_ticks + SHORT_TICKS;
    return is_in_burst ? (int64_t)(in->step_ticks + SHORT_TICKS - ticks) : 0;
}

int64_t insight_look(struct insight *in, int64_t ticks)
{
    struct simulated *design = in->design;
    int64_t shortest_ps = jump_shortest_tick_ps(in->jump);
    int64_t end_ps = in->plan->end_ps ? in->plan->end_ps - shortest_ps : END_OF_TIME_PS;
    jump_count(in->jump, ticks);
    int64_t unwatched = in->plan->is_lockstep ? BEAT_TICKS : ticks_of_burst(in);
    if (in->has_stepped && !in->plan->is_lockstep) {
        jump_note_change(in->jump);
        if (!in->repeats && !in->plan->takes_orders &&
            (in->repeats =
                 jump_recurs(in->jump, (struct outside){answerer_state, in}, in->last_input_ps)))
            beat(in, RIG_REPEATS);
    }
    in->has_stepped = false;
    if (design->now_ps >= question_ps(in)) {
        in->patience_ps = MIN(2 * MAX(in->patience_ps, FIRST_PATIENCE_PS), END_OF_TIME_PS / 2);
        beat(in, fate_of(in));
    } else if (design->now_ps >= end_ps || jump_totals(in->jump)->work >= in->beat_work) {
        beat(in, RIG_GOES_ON);
    }

    int64_t from_ps = design->now_ps;
    int64_t due_ps = MIN(question_ps(in), end_ps);
    int64_t next = unwatched ? unwatched : jump_try(in->jump, MIN(due_ps, in->wake_ps));
    if (design->now_ps != from_ps) {
        trace_jump(in, from_ps);
        const struct landings *landings = jump_landings(in->jump);
        record_jumps(in, landings->all, in->plan->recorded ? landings->count : 0, from_ps);
    }
    return next == 1 ? 1 : MAX(1, MIN(MIN(next, BEAT_TICKS), (due_ps - from_ps) / shortest_ps));
}
