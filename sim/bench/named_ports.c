#include "sim/bench/named_ports.h"

void ports_will_drive(struct attached *attached, const struct top_port *input)
{
    for (int i = 0; i < port_width(input); i++)
        bits_add_once(port_width(input) == 1 ? &attached->hosted : &attached->driven,
                      input_bit(input, i));
}

void ports_will_read(struct attached *attached, const struct top_port *output, int bits)
{
    for (int i = 0; i < MIN(bits, port_width(output)); i++)
        if (attached->sensed.count < RIG_MOST_SENSED)
            bits_add_once(&attached->sensed, output_bit(output, i));
}

static bool can_be_read(const struct design *design, const struct top_port *port)
{
    if (port->direction != PORT_OUT || port->type != TYPE_BITS)
        return false;
    for (int i = 0; design->netlist && i < MIN(port_width(port), RIG_MOST_SENSED); i++) {
        struct cone cone = cone_of_net(design->netlist, output_bit(port, i).net, THROUGH_ALL);
        if (cone_find(&cone, CELL_MISSING))
            return false;
    }
    return true;
}

/* The low bits of all outputs come before the high bits of any. */
void ports_will_all_be_named(const struct design *design, struct attached *attached)
{
    VECTOR(const struct top_port *) outputs = {0};
    size_t room = RIG_MOST_CONTROLLED - 2 * HOST_BITS;
    EACH (port, design->ports) {
        size_t wanted = attached->driven.count + attached->changed.count + (size_t)port_width(port);
        if (can_be_read(design, port))
            PUSH(outputs, port);
        if (port->direction != PORT_IN || port->type == TYPE_OTHER || wanted > room)
            continue;
        for (int i = 0; i < port_width(port); i++)
            if (!bits_have(&attached->driven, input_bit(port, i)))
                PUSH(attached->changed, input_bit(port, i));
    }
    for (int bits = 1; bits <= RIG_MOST_SENSED; bits++)
        EACH (port, outputs)
            ports_will_read(attached, *port, bits);
}

static struct named_bit input_place(const struct testbed *testbed, const struct host_ports *p,
                                    struct port_bit at)
{
    const struct input *input = input_at(&testbed->inputs, at);
    if (!input || input->kind == INPUT_DISPLAY || input->sets.count)
        return (struct named_bit){.place = -1};
    struct named_bit bit = {bit_index(&testbed->hookup.controlled, at),
                            .rests_high = input->rests_high};
    for (int i = 0; i < HOST_BITS; i++)
        if (p->inputs[i].port && same_bit(p->inputs[i], at))
            bit.worked = UINT64_C(1) << i;
    return bit;
}

const struct named_port *ports_by_name(const struct testbed *testbed, const struct host_ports *p)
{
    struct named_port *all = NEW(struct named_port, testbed->design->ports.count + 1);
    struct named_port *next = all;
    EACH (port, testbed->design->ports) {
        int width = port->type == TYPE_OTHER ? 0 : port_width(port);
        struct named_bit *bits = NEW(struct named_bit, (size_t)width + 1);
        *next = (struct named_port){
            port->name, port->direction != PORT_IN, width, port->left, port->right, .bits = bits};
        for (int i = 0; i < width; i++) {
            if (next->is_output)
                bits[i].place = bit_index(&testbed->hookup.sensed, output_bit(port, i));
            else
                bits[i] = input_place(testbed, p, input_bit(port, i));
            next->reach += next->reach == i && bits[i].place >= 0;
        }
        next++;
    }
    return all;
}
