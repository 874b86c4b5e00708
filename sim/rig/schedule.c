#include "sim/rig/schedule.h"

#include "c-model/base/units.h"
#include "sim/rig/records.h"

#include <stdlib.h>

/* An input that changes at the time of an edge comes before it. So a joined one has to be later
 * than the edge that moved its output, or a replay of its changes would differ. */
#define JOIN_DELAY_PS NS(1)

void schedule_add(struct schedule *s, struct rig_change change)
{
    if (s->done == s->count)
        s->done = s->count = 0;
    if (s->count == s->capacity) {
        s->capacity = 2 * s->capacity + 64;
        struct rig_change *grown = realloc(s->changes, s->capacity * sizeof *grown);
        if (!grown)
            _exit(LCDSIM_UNCHECKED);
        s->changes = grown;
    }
    size_t at = s->count++;
    for (; at > s->done && s->changes[at - 1].time_ps > change.time_ps; at--)
        s->changes[at] = s->changes[at - 1];
    s->changes[at] = change;
}

void schedule_join(struct schedule *s, const struct rig_order *order)
{
    s->key = order->change;
    s->output = order->watched;
    s->release_ps = order->edge_ps;
    s->level = s->key.level;
}

void schedule_apply(struct schedule *s, int64_t now_ps)
{
    for (; s->done < s->count && s->changes[s->done].time_ps <= now_ps; s->done++) {
        const struct rig_change *change = &s->changes[s->done];
        s->levels[change->controlled] = change->level;
        s->released[change->controlled] = change->level == RIG_RELEASED;
        if (s->plan->sends_inputs)
            record_send(s->channel, (struct rig_record){change->time_ps, RIG_INPUT_RECORD,
                                                        (uint32_t)change->controlled,
                                                        .high = (uint64_t)change->level});
    }
}

void schedule_follow(struct schedule *s, int64_t now_ps, uint64_t high, uint64_t undriven)
{
    if (!s->output || now_ps < s->key.time_ps)
        return;
    bool is_released = now_ps >= s->release_ps;
    bool is_high = high & s->output;
    bool rests = is_released || (undriven & s->output) || is_high == (s->key.level != 0);
    int32_t level = rests ? s->key.level : is_high;
    if (level != s->level || is_released)
        schedule_add(s, (struct rig_change){now_ps + JOIN_DELAY_PS, s->key.controlled, level});
    s->level = level;
    if (is_released)
        s->output = 0;
}

int64_t schedule_next_ps(const struct schedule *s, int64_t now_ps)
{
    int64_t next_ps = s->done < s->count ? s->changes[s->done].time_ps : LCDSIM_NEVER;
    if (!s->output)
        return next_ps;
    return MIN(next_ps, now_ps < s->key.time_ps ? s->key.time_ps : s->release_ps);
}
