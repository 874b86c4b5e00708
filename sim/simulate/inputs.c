#include "sim/simulate/inputs.h"

/* The plan so far, and the rig's number for the input that is being added. */
struct plan {
    rig_changes changes;
    int controlled;
};

void changes_add(rig_changes *changes, struct rig_change change)
{
    PUSH(*changes, change);
    struct rig_change *slot = &changes->items[changes->count - 1];
    for (; slot > changes->items && slot[-1].time_ps > change.time_ps; slot--)
        slot[0] = slot[-1];
    *slot = change;
}

static void add_change(struct plan *plan, int64_t time_ps, int level)
{
    changes_add(&plan->changes, (struct rig_change){time_ps, plan->controlled, level});
}

static void plan_rest(struct plan *plan, const struct input *input)
{
    add_change(plan, RIG_BEFORE_POWER_PS, input->rests_high);
}

static void plan_reset(struct plan *plan, const struct input *input)
{
    plan_rest(plan, input);
    add_change(plan, 0, !input->rests_high);
    add_change(plan, input->until_ps, input->rests_high);
}

static void plan_display(struct plan *plan, const struct input *input)
{
    add_change(plan, RIG_BEFORE_POWER_PS, input->rests_high ? RIG_RELEASED : 0);
}

static void plan_lock(struct plan *plan, const struct input *input)
{
    add_change(plan, input->until_ps, true);
}

static const struct {
    bool may_change; /* even with no --set */
    void (*plan)(struct plan *plan, const struct input *input);
} kinds[INPUT_KINDS] = {
    [INPUT_TIED] = {false, plan_rest},  [INPUT_CLOCK] = {false, NULL}, /* the simulator makes it */
    [INPUT_RESET] = {true, plan_reset}, [INPUT_BUTTON] = {true, plan_rest},
    [INPUT_HOST] = {true, plan_rest},   [INPUT_DISPLAY] = {true, plan_display},
    [INPUT_LOCK] = {true, plan_lock},
};

struct input *input_at(const inputs *list, struct port_bit bit)
{
    EACH (input, *list)
        if (same_bit(input->at, bit))
            return input;
    return NULL;
}

inputs inputs_copy(const inputs *list)
{
    inputs copy = {0};
    EACH (input, *list) {
        PUSH(copy, *input);
        copy.items[copy.count - 1].sets.capacity = 0; /* so that a PUSH leaves the original alone */
    }
    return copy;
}

/* A constant lets the simulator leave out more logic. An inout needs the rig to drive it at all. */
void input_hook_up(const struct input *input, struct hookup *hookup)
{
    bool is_controlled = kinds[input->kind].may_change || input->is_worked;
    bool is_high = input->rests_high;
    EACH (set, input->sets) {
        is_controlled |= set->time_ps || input->at.port->direction == PORT_INOUT;
        is_high = set->level;
    }
    if (is_controlled)
        bits_add_once(&hookup->controlled, input->at);
    else if (is_high)
        PUSH(hookup->tied_high, input->at);
}

rig_changes inputs_plan(const inputs *list, const struct hookup *hookup)
{
    struct plan plan = {0};
    EACH (input, *list) {
        plan.controlled = bit_index(&hookup->controlled, input->at);
        if (plan.controlled < 0 || !kinds[input->kind].plan)
            continue;
        kinds[input->kind].plan(&plan, input);
        EACH (set, input->sets)
            add_change(&plan, set->time_ps ? set->time_ps : RIG_BEFORE_POWER_PS, set->level);
    }
    return plan.changes;
}
