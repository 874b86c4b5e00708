/* A core may have the right wait, and choose it by its host's port when that no longer holds the
 * byte. */
#include "sim/explain/explain.h"

/* Only Clear Display and Return Home need one, and so depend on the choice. */
#define SHORTEST_LONG_WAIT_PS US(500)
enum { FEWEST_COMPARED_BITS = 4, HOPS_BEHIND_A_TEST = 3 };

static const struct input *host_input(const struct testbed *testbed, net_id net)
{
    EACH (input, testbed->inputs)
        if (input->kind == INPUT_HOST && input->at.net == net)
            return input;
    return NULL;
}

static bool differs(const struct story *s, const struct top_port *port, frame_id one,
                    frame_id other)
{
    for (int bit = 0; bit < port_width(port); bit++) {
        net_id net = input_bit(port, bit).net;
        if (level_at(s->history, net, one) != level_at(s->history, net, other))
            return true;
    }
    return false;
}

/* On four wires, only the low nibble is still there at the end of a byte. */
static bool holds_sent_byte(const struct story *s, const connections *pins,
                            const struct top_port *port, frame_id frame)
{
    unsigned wired = 0;
    EACH (c, *pins)
        wired |= c->pin & LCDSIM_DB;
    EACH (c, *pins) {
        int bit =
            c->pin & LCDSIM_DB ? __builtin_ctz(c->pin) - __builtin_ctz(wired) : port_width(port);
        if (bit < port_width(port) && level_at(s->history, input_bit(port, bit).net, frame) !=
                                          level_at(s->history, c->at.net, s->edges[0].frame - 1))
            return false;
    }
    return frame < s->edges[0].frame || !differs(s, port, frame, s->edges[0].frame - 1);
}

static const struct cell *late_test_behind(const struct story *s, const connections *pins,
                                           net_list nets, frame_id frame)
{
    const struct testbed *testbed = s->history->testbed;
    struct cone cone = cone_of(testbed->cone->netlist, nets, THROUGH_LOGIC);
    EACH (cell, cone.cells) {
        struct bus_of_nets compared = (*cell)->in[IN_A];
        const struct input *input = is_comparison(*cell) && compared.width >= FEWEST_COMPARED_BITS
                                        ? host_input(testbed, compared.bits[0])
                                        : NULL;
        /* While the port is as at power-on, the bytes are those of the core's own start-up. */
        if (input && differs(s, input->at.port, frame, 0) &&
            !holds_sent_byte(s, pins, input->at.port, frame))
            return *cell;
    }
    return NULL;
}

/* The test, and the conditions that are made of it. */
static net_list conditions_of(const struct cone *cone, const struct cell *test)
{
    net_list nets = {0};
    PUSH(nets, test->out.bits[0]);
    for (size_t hop = 0, from = 0, end = 1; hop < HOPS_BEHIND_A_TEST;
         hop++, from = end, end = nets.count)
        EACH (cell, cone->cells)
            for (size_t i = from;
                 i < end && (*cell)->out.width == 1 && (*cell)->kind != CELL_REGISTER; i++)
                for (int input = IN_A; input <= IN_B; input++)
                    if ((*cell)->in[input].width == 1 &&
                        (*cell)->in[input].bits[0] == nets.items[i])
                        PUSH(nets, (*cell)->out.bits[0]);
    return nets;
}

static const struct cell *late_test_of_load(const struct story *s, const connections *pins,
                                            const struct cell *reg, frame_id frame)
{
    struct bus_of_nets next = reg->in[IN_D];
    return reg->kind == CELL_REGISTER && frame > 0
               ? late_test_behind(s, pins, (net_list){next.bits, (size_t)next.width, 0}, frame - 1)
               : NULL;
}

const struct cell *late_port_test(const struct story *s, const connections *pins)
{
    const struct cone *cone = s->history->testbed->cone;
    const struct counted_wait *w = s->wait;
    enum rule_id rule = s->finding->rule;
    if (!w || !w->test || w->is_divider || !(s->edges[0].pin & LCDSIM_E) ||
        (rule != RULE_EXEC_TIME && rule != RULE_EXEC_MARGIN) ||
        s->finding->limit_ps < SHORTEST_LONG_WAIT_PS)
        return NULL;
    const struct cell *test = late_test_behind(s, pins, conditions_of(cone, w->test), w->ended);
    if (!test && w->counts_down)
        test = late_test_of_load(s, pins, w->counter, w->loaded);
    net_list carriers = s->remedy ? s->remedy->constant.carriers : (net_list){0};
    EACH (net, carriers)
        if (!test && driver_of(cone->netlist, *net) != w->counter)
            test = late_test_of_load(s, pins, driver_of(cone->netlist, *net),
                                     register_last_change(s->history, *net, w->ended));
    return test;
}
