#include "sim/jump/recurrence.h"

#include <string.h>

void recurrence_open(struct recurrence *r, const struct machine *m)
{
    const struct circuit *c = &m->circuit;
    r->machine = m;
    r->state_size = (size_t)(c->count.words + c->count.clocks) * sizeof(uint64_t);
    r->state = machine_allocate(r->state_size, 1);
    r->kept_state = machine_allocate(r->state_size, 1);
    r->kept_memories = machine_allocate(m->design->variable_count, sizeof(char *));
    r->kept_ps = -1;
    for (int32_t i = 0; i < c->count.nodes; i++) {
        int32_t variable = c->nodes[i].site.variable;
        if (c->nodes[i].operation == NODE_READ && !r->kept_memories[variable])
            r->kept_memories[variable] = machine_allocate(m->design->variables[variable].bytes, 1);
    }
}

static void keep(struct recurrence *r)
{
    const struct simulated *design = r->machine->design;
    memcpy(r->kept_state, r->state, r->state_size);
    for (size_t i = 0; i < design->variable_count; i++)
        if (r->kept_memories[i])
            memcpy(r->kept_memories[i], design->variables[i].at, design->variables[i].bytes);
    r->kept_ps = design->now_ps;
    r->looks = 0;
}

bool recurrence_look(struct recurrence *r, struct outside outside, int64_t since_ps)
{
    const struct circuit *c = &r->machine->circuit;
    const struct simulated *design = r->machine->design;
    if (design->now_ps <= since_ps)
        return false;
    machine_read_state(r->machine, r->state);
    for (int32_t i = r->machine->first_entry_word; i < c->count.words; i++)
        r->state[i] = 0; /* which entries are followed is no part of the state */
    for (int32_t i = 0; i < c->count.clocks; i++)
        r->state[c->count.words + i] = (uint64_t)(design->clocks[i].next_ps - design->now_ps) << 1 |
                                       (*design->clocks[i].pin && !c->clocks[i].is_doubled);

    bool is_same = r->kept_ps > since_ps && memcmp(r->state, r->kept_state, r->state_size) == 0;
    for (size_t i = 0; is_same && i < design->variable_count; i++)
        is_same = !r->kept_memories[i] || memcmp(r->kept_memories[i], design->variables[i].at,
                                                 design->variables[i].bytes) == 0;
    is_same = is_same && outside.hash(outside.context) == r->kept_outside;
    if (r->kept_ps <= since_ps || ++r->looks >= r->renewal) {
        r->renewal = r->kept_ps <= since_ps ? 1 : 2 * r->renewal;
        keep(r);
        r->kept_outside = outside.hash(outside.context);
    }
    return is_same;
}
