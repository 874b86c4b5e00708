#include "sim/bench/host_ports.h"

#include "waves/pins/lookup.h"
#include "waves/pins/names.h"

enum { WIDEST_COMMAND = 10 }; /* a byte, with RS and R/W above it */
enum { MOST_FLAGS = 24 };
enum { MOST_SPARE = 16, MOST_SPARE_OF_A_PORT = 6 };

static const struct {
    const char *option;
    bool is_output;
    int width;
    enum hint hint; /* a name with it settles the matter; trials decide about any other */
} host_roles[HOST_ROLES] = {
    [HOST_DATA] = {"--host-data", false, 8, HINT_HOST_DATA},
    [HOST_RS] = {"--host-rs", false, 1, HINT_HOST_RS},
    [HOST_VALID] = {"--host-valid", false, 1, HINT_HOST_VALID},
    [HOST_START] = {"--host-start", false, 1, HINT_HOST_START},
    [HOST_READ] = {"--host-read", false, 1, HINT_NONE},
    [HOST_READY] = {"--host-ready", true, 1, HINT_HOST_READY},
    [HOST_BUSY] = {"--host-busy", true, 1, HINT_HOST_BUSY},
    [HOST_DONE] = {"--host-done", true, 1, HINT_HOST_DONE},
    [HOST_ANSWER] = {"--host-answer", true, 8, HINT_HOST_ANSWER},
};

/* ---- Before the build ---- */

/* The lowest bit comes first. */
static bool read_option(const struct host_evidence *e, enum host_role role, port_bits *bits,
                        struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    const char *text = e->options[role];
    bool is_output = host_roles[role].is_output;
    const struct signals *signals = is_output ? &e->ports->outputs : &e->ports->inputs;
    struct bits found = {0};
    if (!text)
        return true;
    if (!lookup_bits(signals, text, &found, cause))
        return refuse(error, "%s: among the %s of %s, %s", host_roles[role].option,
                      is_output ? "outputs" : "inputs", e->ports->design->name, cause);
    if (found.count != host_roles[role].width)
        return refuse(error, "%s: %s has %d bits, and %d would be right", host_roles[role].option,
                      text, found.count, host_roles[role].width);
    for (int i = found.count; i--;) {
        const struct top_port *port = port_of(e->ports, signals, found.bit[i].signal);
        PUSH(*bits, (is_output ? output_bit : input_bit)(port, found.bit[i].offset));
    }
    return true;
}

bool port_is_attached(const struct attached *attached, const struct top_port *port)
{
    const port_bits *lists[] = {&attached->sensed, &attached->answered};
    for (size_t i = 0; i < COUNT(lists); i++)
        EACH (bit, *lists[i])
            if (bit->port == port)
                return true;
    return false;
}

static bool is_taken(const struct host_evidence *e, const struct attached *attached,
                     const struct top_port *port)
{
    return port_is_attached(attached, port) || port->type == TYPE_OTHER ||
           (port->direction == PORT_IN && input_at(e->sets, input_bit(port, 0)));
}

/* The free port that is as wide as a byte and is named for the role. For the byte to send, the only
 * one of that width will do too. `rivals` gets the names of all of that width. */
static const struct top_port *byte_port(const struct host_evidence *e,
                                        const struct attached *attached, enum host_role role,
                                        strings *rivals)
{
    const struct top_port *first = NULL;
    const struct top_port *last = NULL;
    const struct top_port *named = NULL;
    int named_count = 0;
    bool is_output = host_roles[role].is_output;
    EACH (port, e->ports->design->ports) {
        int width = port_width(port);
        if (port->direction != (is_output ? PORT_OUT : PORT_IN) || is_taken(e, attached, port) ||
            width < 8 || width > (is_output ? 8 : WIDEST_COMMAND))
            continue;
        PUSH(*rivals, port->name);
        first = first ? first : port;
        last = port;
        if (name_suggests(port->name, host_roles[role].hint)) {
            named = port;
            named_count++;
        }
    }
    if (named_count == 1)
        return named;
    if (is_output)
        return NULL;
    if (rivals->count == 2 && name_suggests(last->name, HINT_HOST_CELL))
        return first;
    /* Of two, the other becomes the second byte, and trials tell which is sent. */
    return rivals->count == 1 || (rivals->count == 2 && port_width(first) == 8) ? last : NULL;
}

static bool choose_data(const struct host_evidence *e, struct attached *attached,
                        struct host_ports *p, struct diagnostic *error)
{
    strings rivals = {0};
    const struct top_port *data = byte_port(e, attached, HOST_DATA, &rivals);
    if (!data && rivals.count) {
        refuse(error, "the byte to send may be any of %s", strings_listed(&rivals));
        return advise(error, "Pick one with --host-data.");
    }
    if (!data) {
        refuse(error, "%s has no input of 8 bits, so it takes no bytes from a host",
               e->ports->design->name);
        return advise(error, "Name the core within it with --top, or the bits with --host-data. "
                             "For a design that writes by itself, use 'lcdsim run'.");
    }
    p->is_data_plain = name_suggests(data->name, HINT_HOST_DATA);
    for (int i = 0; i < port_width(data); i++)
        PUSH(*(i < 8 ? &p->given[HOST_DATA] : &attached->hosted), input_bit(data, i));
    p->data_name = port_width(data) == 8
                       ? data->name
                       : textf("%s[%d:%d]", data->name, port_index(data, 7), port_index(data, 0));
    return true;
}

/* A second byte; and unless a port is known as RS, the lowest bits of the other vectors. */
static void add_vectors(const struct host_evidence *e, struct attached *attached,
                        struct host_ports *p)
{
    bool has_rs = p->given[HOST_RS].count;
    EACH (port, e->ports->design->ports)
        has_rs |= port->direction == PORT_IN && port_width(port) == 1 &&
                  !is_taken(e, attached, port) && name_suggests(port->name, HINT_HOST_RS);
    EACH (port, e->ports->design->ports) {
        port_bits unused = {0};
        if (port->direction != PORT_IN || port_width(port) == 1 || is_taken(e, attached, port))
            continue;
        for (int i = 0; i < port_width(port); i++)
            if (!bits_have(&attached->hosted, input_bit(port, i)) &&
                !input_at(e->sets, input_bit(port, i)))
                PUSH(unused, input_bit(port, i));
        bool is_byte = !p->second_byte && port_width(port) == 8 && unused.count == 8;
        p->second_byte = is_byte ? port : p->second_byte;
        EACH (bit, unused)
            if (is_byte || (!has_rs && bit - unused.items < MOST_SPARE_OF_A_PORT &&
                            p->spare.count < MOST_SPARE)) {
                PUSH(p->spare, *bit);
                PUSH(attached->hosted, *bit);
            }
    }
}

static const struct connection *connection_to(const connections *pins, unsigned wanted)
{
    EACH (connection, *pins)
        if (connection->pin & wanted)
            return connection;
    return NULL;
}

static void choose_answer(const struct host_evidence *e, const struct attached *attached,
                          struct host_ports *p)
{
    const struct top_port *answer = byte_port(e, attached, HOST_ANSWER, &(strings){0});
    if (!answer || !connection_to(e->pins, LCDSIM_RW | LCDSIM_SDA))
        return;
    p->answer_name = answer->name;
    for (int i = 0; i < 8; i++)
        PUSH(p->given[HOST_ANSWER], output_bit(answer, i));
}

static bool reaches_a_missing_module(const struct netlist *netlist, struct port_bit bit)
{
    if (!netlist)
        return false;
    struct cone cone = cone_of_net(netlist, bit.net, THROUGH_ALL);
    return cone_find(&cone, CELL_MISSING);
}

/* An input that is named as an enable may well hold all the logic still, and is no reset for that.
 */
static void add_single_ports(const struct host_evidence *e, struct attached *attached,
                             port_bits *flags)
{
    const struct design *design = e->ports->design;
    EACH (port, design->ports) {
        if (port_width(port) > 1 || is_taken(e, attached, port))
            continue;
        if (port->direction == PORT_IN && name_suggests(port->name, HINT_HOST_ENABLE))
            bits_add_once(&attached->hosted, input_bit(port, 0));
        if (port->direction == PORT_OUT && port->type == TYPE_BITS && flags->count < MOST_FLAGS &&
            !reaches_a_missing_module(design->netlist, output_bit(port, 0)))
            bits_add_once(flags, output_bit(port, 0));
    }
}

bool host_ports_choose(const struct host_evidence *e, struct attached *attached,
                       struct host_ports *p, struct diagnostic *error)
{
    *p = (struct host_ports){.data_name = e->options[HOST_DATA],
                             .answer_name = e->options[HOST_ANSWER],
                             .is_data_plain = e->options[HOST_DATA]};
    attached->has_bench = true;
    for (enum host_role role = 0; role < HOST_ROLES; role++)
        if (!read_option(e, role, &p->given[role], error))
            return false;
    if (!p->data_name && !e->takes_no_bytes && !choose_data(e, attached, p, error))
        return false;
    if (!p->answer_name)
        choose_answer(e, attached, p);
    const struct connection *pulse = connection_to(e->pins, LCDSIM_E | LCDSIM_SCL);
    if (pulse)
        p->outputs[__builtin_ctzll(HOST_PULSE)] = pulse->at;

    port_bits flags = {0};
    for (enum host_role role = 0; role < HOST_ROLES; role++) {
        port_bits *list = !host_roles[role].is_output ? &attached->hosted
                          : role == HOST_ANSWER       ? &attached->sensed
                                                      : &flags;
        EACH (bit, p->given[role])
            bits_add_once(list, *bit);
    }
    add_vectors(e, attached, p);
    add_single_ports(e, attached, &flags);
    EACH (bit, flags) {
        p->outputs[FIRST_HOST_OUTPUT + (bit - flags.items)] = *bit;
        bits_add_once(&attached->sensed, *bit);
    }
    return true;
}

/* ---- After the build ---- */

/* Whether an option has filled this role, or another that makes it needless. */
static bool is_settled_by_option(const struct host_ports *p, enum host_role role)
{
    if (host_roles[role].is_output)
        return p->given[HOST_READY].count || p->given[HOST_BUSY].count || p->given[HOST_DONE].count;
    if (role == HOST_VALID || role == HOST_START)
        return p->given[HOST_VALID].count || p->given[HOST_START].count;
    return p->given[role].count;
}

/* A name counts only where no option speaks of the bit or of the role. */
static void give_roles(struct host_ports *p, struct port_bit at, uint64_t bit, bool is_output)
{
    bool has_option = false;
    for (enum host_role role = 0; role < HOST_ROLES; role++)
        has_option |= bits_have(&p->given[role], at);
    for (enum host_role role = 0; role < HOST_ROLES; role++) {
        if (host_roles[role].width != 1 || host_roles[role].is_output != is_output)
            continue;
        if (has_option || is_settled_by_option(p, role)
                ? bits_have(&p->given[role], at)
                : name_suggests(at.port->name, host_roles[role].hint))
            p->named[role] |= bit;
    }
}

static void number_outputs(struct host_ports *p)
{
    EACH (bit, p->given[HOST_ANSWER])
        p->outputs[bit - p->given[HOST_ANSWER].items] = *bit;
    for (int i = FIRST_HOST_OUTPUT; p->outputs[i].port; i++) {
        uint64_t bit = UINT64_C(1) << i;
        p->flags_out |= bit;
        p->active_low |= name_suggests(p->outputs[i].port->name, HINT_ACTIVE_LOW) ? bit : 0;
        give_roles(p, p->outputs[i], bit, true);
    }
}

static bool check_given_inputs(const struct host_ports *p, const inputs *all,
                               struct diagnostic *error)
{
    for (enum host_role role = 0; role < HOST_ROLES; role++)
        EACH (bit, p->given[role]) {
            const struct input *input = host_roles[role].is_output ? NULL : input_at(all, *bit);
            if (input && (input->kind == INPUT_CLOCK || input->sets.count))
                return refuse(error, "%s: %s is the clock, or is given by --set",
                              host_roles[role].option, input->name);
        }
    return true;
}

bool host_ports_number(struct host_ports *p, const struct testbed *testbed,
                       struct diagnostic *error)
{
    int next = FIRST_HOST_INPUT + (p->second_byte ? 8 : 0);
    number_outputs(p);
    EACH (input, testbed->inputs) {
        if ((input->kind != INPUT_HOST && input->kind != INPUT_RESET) ||
            input->at.port->direction != PORT_IN)
            continue;
        if (next == HOST_BITS) {
            refuse(error, "%s has too many inputs to try", testbed->design->name);
            return advise(error, "Give some of them a value with --set.");
        }
        int number = bit_index(&p->given[HOST_DATA], input->at);
        if (input->at.port == p->second_byte)
            number = SECOND_BYTE_AT + bit_index(&p->spare, input->at) -
                     bit_index(&p->spare, input_bit(p->second_byte, 0));
        number = number < 0 ? next++ : number;
        uint64_t bit = UINT64_C(1) << number;
        p->inputs[number] = input->at;
        p->resting_high |= input->rests_high ? bit : 0;
        if (input->kind == INPUT_RESET) {
            p->resets |= bit;
        } else if (bits_have(&p->spare, input->at)) {
            p->spare_in |= bit;
        } else if (!(bit & HOST_BYTE)) {
            p->flags_in |= bit;
            give_roles(p, input->at, bit, false);
        }
    }
    return check_given_inputs(p, &testbed->inputs, error);
}

static const char *names_in(const struct port_bit bits[HOST_BITS], uint64_t mask)
{
    strings names = {0};
    EACH_BIT (bit, mask)
        PUSH(names, bit_name(bits[__builtin_ctzll(bit)]));
    return strings_listed(&names);
}

const char *input_names(const struct host_ports *ports, uint64_t mask)
{
    return names_in(ports->inputs, mask);
}

const char *output_names(const struct host_ports *ports, uint64_t mask)
{
    return names_in(ports->outputs, mask);
}
