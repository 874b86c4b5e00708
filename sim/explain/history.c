#include "sim/explain/history.h"

#include "sim/engine/wrappers.h"

#include <stdlib.h>

static int by_start(const void *a, const void *b)
{
    const struct rig_window *x = a;
    const struct rig_window *y = b;
    return (x->from_ps > y->from_ps) - (x->from_ps < y->from_ps);
}

static void plan_windows(const struct hookup *hookup, windows wanted, struct rig_plan *plan)
{
    qsort(wanted.items, wanted.count, sizeof *wanted.items, by_start);
    EACH (window, wanted) {
        struct rig_window *last =
            plan->window_count ? &plan->windows[plan->window_count - 1] : NULL;
        if (last && window->from_ps <= last->to_ps)
            last->to_ps = MAX(last->to_ps, window->to_ps);
        else if (plan->window_count < RIG_MOST_WINDOWS)
            plan->windows[plan->window_count++] = *window;
    }
    plan->end_ps = plan->windows[plan->window_count - 1].to_ps;
    plan->state_count = (uint32_t)hookup->order.state.count;
    for (size_t i = 0; i < MIN(hookup->clocks.count, 64); i++)
        plan->sent_clocks |= (uint64_t)!is_doubled(hookup, &hookup->clocks.items[i]) << i;
}

static void take_state(struct history *h, const struct rig_record *record)
{
    if (record->floating)
        PUSH(h->times_ps, record->time_ps);
    while (h->variables[record->index].count <= record->unknown)
        PUSH(h->variables[record->index], (changes){0});
    PUSH(h->variables[record->index].items[record->unknown],
         (struct change){(frame_id)h->times_ps.count - 1, record->high});
}

struct history *history_record(const struct testbed *testbed, const struct answerer *answerer,
                               const rig_changes *inputs, windows wanted)
{
    const struct hookup *hookup = &testbed->hookup;
    struct diagnostic unused;
    struct rig_launch launch;
    if (!wanted.count || !testbed_launch(testbed, &testbed->inputs, answerer, &launch, &unused))
        return NULL;
    launch.changes = *inputs;
    launch.is_muted = true;
    plan_windows(hookup, wanted, &launch.plan);
    struct history *h = NEW(struct history, 1);
    h->testbed = testbed;
    h->variables =
        pool_alloc(hookup->order.state.count + 1 + hookup->clocks.count, sizeof *h->variables);

    struct rig_client *client = rig_start(&launch, &unused);
    struct rig_record record = {0};
    size_t count = 0;
    while (client && record.time_ps <= launch.plan.end_ps && !h->is_full &&
           rig_receive(client, &record, &unused) == RIG_GOT_RECORD)
        if (record.kind == RIG_STATE_RECORD) {
            take_state(h, &record);
            h->is_full = ++count > RIG_MOST_STATES;
        }
    rig_stop(client);
    return h->times_ps.count ? h : NULL;
}

frame_id history_frame_at(const struct history *h, int64_t time_ps)
{
    size_t low = 0;
    for (size_t high = h->times_ps.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (h->times_ps.items[middle] <= time_ps)
            low = middle + 1;
        else
            high = middle;
    }
    return (frame_id)low - 1;
}

static struct change last_change(const struct history *h, size_t variable, size_t word,
                                 frame_id frame)
{
    const changes *all =
        word < h->variables[variable].count ? &h->variables[variable].items[word] : &(changes){0};
    size_t low = 0;
    for (size_t high = all->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (all->items[middle].frame <= MAX(frame, 0))
            low = middle + 1;
        else
            high = middle;
    }
    return low ? all->items[low - 1] : (struct change){0};
}

uint64_t history_word(const struct history *h, size_t variable, size_t word, frame_id frame)
{
    return last_change(h, variable, word, frame).value;
}

frame_id history_last_change(const struct history *h, size_t variable, size_t word, frame_id frame)
{
    return last_change(h, variable, word, frame).frame;
}
