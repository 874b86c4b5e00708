#include "sim/choose/untried.h"

/* For each controlled bit. */
static const bool *which_moved(const struct hookup *hookup, const struct simulation_result *result)
{
    bool *levels = NEW(bool, hookup->controlled.count);
    bool *has_moved = NEW(bool, hookup->controlled.count);
    const struct rig_change *end = result->changes.items + result->changes.count;
    EACH (change, result->changes) {
        bool is_overruled = false; /* by another at the same time */
        for (const struct rig_change *c = change + 1; c < end && c->time_ps == change->time_ps; c++)
            is_overruled |= c->controlled == change->controlled;
        if (is_overruled || change->time_ps > result->end_ps)
            continue;
        has_moved[change->controlled] |=
            change->time_ps >= 0 && levels[change->controlled] != (change->level != 0);
        levels[change->controlled] = change->level;
    }
    return has_moved;
}

/* Without a netlist, an inout may as well be an output. */
static bool matters(const struct testbed *t, const struct input *input, struct port_bit bit)
{
    if (input && (input->kind == INPUT_CLOCK || input->kind == INPUT_DISPLAY))
        return false;
    if (bits_have(&t->hookup.sensed, bit))
        return false;
    return t->design->netlist ? t->cone->has[bit.net] : bit.port->direction == PORT_IN || input;
}

void find_untried(const struct testbed *t, const struct simulation_result *result,
                  struct choices *choices)
{
    const bool *has_moved = which_moved(&t->hookup, result);
    choices->knows_untried = true;
    choices->untried = (strings){0};
    choices->has_inputs = false;
    EACH (port, t->design->ports) {
        strings names = {0};
        for (int i = port_width(port); port->direction != PORT_OUT && i--;) {
            struct port_bit bit = input_bit(port, i);
            const struct input *input = input_at(&t->inputs, bit);
            int controlled = bit_index(&t->hookup.controlled, bit);
            if (!matters(t, input, bit))
                continue;
            choices->has_inputs |= !input || input->kind != INPUT_RESET;
            if (controlled < 0 || !has_moved[controlled])
                PUSH(names, bit_name(bit));
        }
        if (names.count == (size_t)port_width(port))
            PUSH(choices->untried, port->name);
        else
            strings_add_all(&choices->untried, &names);
    }
}
