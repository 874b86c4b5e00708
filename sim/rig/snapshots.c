#include "sim/rig/snapshots.h"

#include "c-model/base/text.h"
#include "sim/jump/machine.h"
#include "sim/rig/records.h"

#include <string.h>

enum { MOST_CLOCKS = 64 };

static struct variable variable_at(const struct snapshots *s, uint32_t index)
{
    uint32_t clock = index - s->plan->state_count - 1;
    if (index < s->plan->state_count)
        return s->design->variables[index];
    if (index == s->plan->state_count)
        return (struct variable){(void *)s->levels, RIG_MOST_CONTROLLED};
    return s->plan->sent_clocks >> clock & 1 ? (struct variable){s->design->clocks[clock].pin, 1}
                                             : (struct variable){0};
}

static uint32_t count_variables(const struct rig_plan *plan)
{
    return plan->state_count + 1 +
           (plan->sent_clocks ? MOST_CLOCKS - (uint32_t)__builtin_clzll(plan->sent_clocks) : 0);
}

static bool is_in_window(struct snapshots *s, int64_t now_ps)
{
    const struct rig_plan *plan = s->plan;
    while (s->window < plan->window_count && now_ps > plan->windows[s->window].to_ps)
        s->window++;
    return s->window < plan->window_count && now_ps >= plan->windows[s->window].from_ps;
}

/* The first snapshot has every word. */
void snapshots_take(struct snapshots *s, int64_t now_ps)
{
    if (!s->design || !is_in_window(s, now_ps) || s->records > RIG_MOST_STATES)
        return;
    uint32_t count = count_variables(s->plan);
    bool is_first = !s->sent;
    size_t records_before = s->records;
    if (is_first) {
        size_t bytes = 0;
        for (uint32_t i = 0; i < count; i++)
            bytes += variable_at(s, i).bytes;
        s->sent = machine_allocate(bytes + 1, 1);
    }
    unsigned char *sent = s->sent;
    for (uint32_t i = 0; i < count; i++) {
        struct variable v = variable_at(s, i);
        bool differs = v.bytes && (is_first || memcmp(sent, v.at, v.bytes) != 0);
        for (size_t at = 0; differs && at < v.bytes; at += sizeof(uint64_t)) {
            uint64_t word = 0;
            size_t length = MIN(sizeof word, v.bytes - at);
            memcpy(&word, (const char *)v.at + at, length);
            if (!is_first && memcmp(sent + at, &word, length) == 0)
                continue;
            memcpy(sent + at, &word, length);
            record_send(s->channel,
                        (struct rig_record){now_ps, RIG_STATE_RECORD, i, word, at / sizeof word,
                                            s->records++ == records_before});
        }
        sent += v.bytes;
    }
}
