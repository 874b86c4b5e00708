#include "sim/explore/controls.h"

#include "waves/pins/names.h"

#include <string.h>

enum { MOST_WIRES = 512, LIKELY_BAUDS = 3, FEWEST_CLOCKS_OF_A_BIT = 4, MOST_CLOCK_CANDIDATES = 4 };

/* ---- Wires ---- */

/* No person presses the lines of a sensor's or a memory's bus. */
static bool is_of_a_bus(const struct top_port *port)
{
    return port_width(port) == 1 && port->direction == PORT_INOUT &&
           (name_suggests(port->name, HINT_SCL) || name_suggests(port->name, HINT_SDA));
}

static void add_wire(struct controls *p, const struct testbed *t, const struct input *input,
                     bool takes_all)
{
    const struct top_port *port = input->at.port;
    bool matters = t->design->netlist ? t->cone->has[input->at.net]
                                      : input->kind != INPUT_TIED || port->direction == PORT_IN;
    bool is_free = input->kind == INPUT_TIED || input->kind == INPUT_BUTTON ||
                   (input->kind == INPUT_RESET && input->may_be_pressed);
    if (!matters || !is_free || input->sets.count || is_of_a_bus(port) ||
        p->wires.count == MOST_WIRES || bits_have(&t->hookup.sensed, input->at) ||
        !(takes_all || bits_have(&t->hookup.controlled, input->at)))
        return;
    bool is_button = input->kind == INPUT_BUTTON && !name_suggests(port->name, HINT_SWITCH);
    PUSH(p->wires, (struct wire){input->at,
                                 input->kind == INPUT_RESET ? WIRE_RESET
                                 : is_button                ? WIRE_BUTTON
                                                            : WIRE_SWITCH,
                                 input->rests_high});
}

/* A source stops at an integer that is out of its range. */
static void add_wires(struct controls *p, const struct testbed *t, const inputs *list,
                      bool takes_all)
{
    for (int wants_single = 1; wants_single >= 0; wants_single--)
        EACH (port, t->design->ports) {
            if (port->direction == PORT_OUT || port->type == TYPE_OTHER ||
                (port->type == TYPE_INTEGER && !t->engine->takes_netlist) ||
                (port_width(port) == 1) != wants_single)
                continue;
            for (int i = 0; i < port_width(port); i++) {
                const struct input *known = input_at(list, input_bit(port, i));
                add_wire(p, t, known ? known : &(struct input){.at = input_bit(port, i)},
                         takes_all);
            }
        }
}

static const char *name_of(const struct controls *p, size_t wire)
{
    return bit_name(p->wires.items[wire].at);
}

static bool is_free(const struct controls *p, size_t wire)
{
    return p->wires.items[wire].kind <= WIRE_BUTTON;
}

/* ---- Links ---- */

static void add_named_keyboard(struct controls *p)
{
    size_t lines[2] = {SIZE_MAX, SIZE_MAX};
    for (size_t i = p->wires.count; i--;)
        if (port_width(p->wires.items[i].at.port) == 1 && name_suggests(name_of(p, i), HINT_PS2))
            lines[name_suggests(name_of(p, i), HINT_PS2_CLOCK)] = i;
    if (lines[0] == SIZE_MAX || lines[1] == SIZE_MAX)
        return;
    PUSH(p->links, (struct link){lines[0], lines[1], .is_likely = true, .is_used = true});
    p->wires.items[lines[0]].kind = p->wires.items[lines[1]].kind = WIRE_OF_A_DEVICE;
}

static void add_uarts(struct controls *p, const struct testbed *t, size_t wire, bool is_named)
{
    static const uint64_t usual[] = {9600, 115200, 19200, 57600, 38400, 4800, 2400, 1200};
    numbers clocks_ps = {0};
    uint64_t fastest_ps = (uint64_t)t->main_clock.period_ps;
    EACH (input, t->inputs)
        if (input->kind == INPUT_CLOCK) {
            PUSH(clocks_ps, (uint64_t)input->period_ps);
            fastest_ps = MIN(fastest_ps, (uint64_t)input->period_ps);
        }
    numbers bauds = likely_bauds(&p->clues, flow_bit(wire), &clocks_ps);
    bauds.count = MIN(bauds.count, LIKELY_BAUDS);
    size_t likely = bauds.count ? bauds.count : 2;
    for (size_t i = 0; i < COUNT(usual); i++)
        if ((double)(usual[i] * FEWEST_CLOCKS_OF_A_BIT) * (double)fastest_ps <= 1e12)
            numbers_add_once(&bauds, usual[i]);
    if (!bauds.count)
        PUSH(bauds, 300);
    for (size_t i = 0; i < bauds.count; i++)
        PUSH(p->links, (struct link){wire, wire, bauds.items[i], is_named && i < likely, false});
    if (is_named)
        p->wires.items[wire].kind = WIRE_OF_A_DEVICE;
}

static void add_links(struct controls *p, const struct testbed *t)
{
    add_named_keyboard(p);
    for (size_t data = 0; data < MIN(p->wires.count, 63); data++) {
        const struct cell *receiver = receiver_of(&p->clues, flow_bit(data));
        bool is_named = port_width(p->wires.items[data].at.port) == 1 &&
                        name_suggests(name_of(p, data), HINT_RECEIVE_LINE) &&
                        !name_suggests(name_of(p, data), HINT_HOST_ENABLE) &&
                        !name_suggests(name_of(p, data), HINT_HOST_DONE);
        if (!is_free(p, data) || !(is_named || receiver) ||
            name_suggests(name_of(p, data), HINT_SO))
            continue;
        add_uarts(p, t, data, is_named);
        for (size_t clock = 0, count = 0; !is_named && clock < MIN(p->wires.count, 63); clock++)
            if (clock != data && is_free(p, clock) &&
                flow_count(p->flow.depends_on, receiver->out, flow_bit(clock)) &&
                count++ < MOST_CLOCK_CANDIDATES)
                PUSH(p->links, (struct link){data, .clock = clock});
    }
}

/* ---- Keypads ---- */

static bool has_one_odd_bit(uint64_t value, int width)
{
    int ones = __builtin_popcountll(value & ((UINT64_C(1) << width) - 1));
    return ones == 1 || ones == width - 1;
}

/* Whether one bit after the other stands out, as a table, a shift or a rotation makes it. */
static bool seems_to_scan(const struct cone *cone, struct bus_of_nets bus)
{
    const struct cell *cell = driver_of(cone->netlist, bus.bits[0]);
    while (cell && cell->kind == CELL_BITWISE && !cell->in[IN_B].width)
        cell = driver_of(cone->netlist, cell->in[IN_A].bits[0]);
    if (cell && cell->operation && strstr(cell->operation->name, "shl"))
        return !variable_width(cell->in[IN_A]);
    numbers values = constants_behind(&(struct cone){.netlist = cone->netlist}, bus);
    size_t count = 0;
    EACH (value, values)
        count += has_one_odd_bit(*value, bus.width);
    return count && count + 2 >= values.count;
}

/* A key is told by the line that is being scanned, so the LCD's logic has to know that. */
static bool is_scanned_for_the_lcd(const struct cone *cone, const struct top_port *port)
{
    if (!port->nets || !seems_to_scan(cone, port->nets->out))
        return false;
    net_list nets = {port->nets->out.bits, (size_t)port->nets->out.width, 0};
    struct cone own = cone_of(cone->netlist, nets, THROUGH_ALL);
    EACH (cell, own.cells)
        if ((*cell)->kind == CELL_REGISTER && cone_has_cell(cone, *cell))
            return true;
    return false;
}

/* Whether one line at a time is low, so that the keypad's inputs need pull-ups. */
static bool scans_low(const struct netlist *netlist, struct bus_of_nets bus)
{
    const struct cell *cell = driver_of(netlist, bus.bits[0]);
    bool is_low = cell && cell->operation && strcmp(cell->operation->name, "$not") == 0;
    numbers values = constants_behind(&(struct cone){.netlist = netlist}, bus);
    EACH (value, values)
        is_low |= bus.width > 2 && __builtin_popcountll(*value) == bus.width - 1;
    return is_low;
}

static bool has_size_of_a_keypad(const struct top_port *port)
{
    return port->type == TYPE_BITS && port_width(port) >= 2 && port_width(port) <= 8;
}

static const struct top_port *scanner_for(const struct testbed *t, const struct top_port *in)
{
    const struct top_port *best = NULL;
    int best_evidence = 1;
    bool is_named = name_suggests(in->name, HINT_KEYPAD);
    if (!is_named && (name_suggests(in->name, HINT_BUTTON) || name_suggests(in->name, HINT_SWITCH)))
        return NULL;
    EACH (out, t->design->ports) {
        if (out == in || out->direction == PORT_IN || !has_size_of_a_keypad(out) ||
            bits_have(&t->hookup.data_pins, output_bit(out, 0)) ||
            name_suggests(out->name, HINT_OTHER_DEVICE) || name_suggests(out->name, HINT_DISPLAY))
            continue;
        int evidence = is_named + name_suggests(out->name, HINT_KEYPAD) +
                       2 * (port_width(out) > 2 && is_scanned_for_the_lcd(t->cone, out));
        best = evidence > best_evidence ? out : best;
        best_evidence = MAX(best_evidence, evidence);
    }
    return best;
}

static void add_keypads(struct controls *p, const struct testbed *t)
{
    EACH (wire, p->wires) {
        const struct top_port *in = wire->at.port;
        const struct top_port *out =
            wire->kind <= WIRE_BUTTON && has_size_of_a_keypad(in) ? scanner_for(t, in) : NULL;
        if (out)
            PUSH(p->keypads, (struct key_matrix){in, out});
        EACH (other, p->wires)
            if (out && other->at.port == in)
                other->kind = WIRE_OF_A_DEVICE;
    }
}

/* ---- Encoders ---- */

/* As rot_a and rot_b do. */
static bool differ_in_a_and_b(const char *a, const char *b)
{
    struct words one = words_of(a);
    struct words other = words_of(b);
    int differences = 0;
    for (int i = 0; i < one.count && one.count == other.count; i++)
        if (strcmp(one.word[i], other.word[i]) != 0)
            differences += strcmp(one.word[i], "a") == 0 && strcmp(other.word[i], "b") == 0 ? 1 : 2;
    return differences == 1;
}

/* Two buttons can be worked as an encoder is, so a wrong guess does no harm. If there are only a
 * few, every pair is tried. */
static void add_encoders(struct controls *p)
{
    enum { FEW_WIRES = 3, MOST_ENCODERS = 6 };
    size_t count = 0;
    for (size_t i = 0; i < p->wires.count; i++)
        count += is_free(p, i);
    for (size_t a = 0; a < p->wires.count; a++)
        for (size_t b = a + 1; b < MIN(p->wires.count, 63) && is_free(p, a); b++)
            if (is_free(p, b) && p->encoders.count < MOST_ENCODERS &&
                (count <= FEW_WIRES || differ_in_a_and_b(name_of(p, a), name_of(p, b)) ||
                 differ_in_a_and_b(name_of(p, b), name_of(p, a)) ||
                 (name_suggests(name_of(p, a), HINT_ENCODER) &&
                  name_suggests(name_of(p, b), HINT_ENCODER))))
                PUSH(p->encoders, (struct wire_pair){a, b});
}

struct controls *controls_of(const struct testbed *testbed, const inputs *list, bool takes_all)
{
    struct controls *p = NEW(struct controls, 1);
    net_list nets = {0};
    add_wires(p, testbed, list, takes_all);
    EACH (wire, p->wires)
        PUSH(nets, wire->at.net);
    p->flow = flow_of(testbed->cone, nets);
    p->clues = clues_of(&p->flow);
    add_links(p, testbed);
    add_keypads(p, testbed);
    add_encoders(p);
    return p;
}

void controls_wire(const struct controls *controls, struct testbed *testbed)
{
    EACH (wire, controls->wires)
        testbed_work(testbed, wire->at);
    EACH (pad, controls->keypads) {
        port_bits outputs = {0};
        for (int i = 0; i < port_width(pad->outputs); i++)
            PUSH(outputs, output_bit(pad->outputs, i));
        testbed_scan(testbed, &outputs);
        bool rests_high =
            pad->outputs->nets && scans_low(testbed->design->netlist, pad->outputs->nets->out);
        EACH (wire, controls->wires)
            if (wire->at.port == pad->inputs)
                testbed_work(testbed, wire->at)->rests_high |= rests_high;
    }
}
