#include "sim/choose/inputs.h"

#include "waves/pins/names.h"

#include <string.h>

/* A wider port is a bus, and no bank of switches. */
enum { WIDEST_SWITCH_BANK = 18 };
/* Weighing an input takes a pass through the logic, so only this many unnamed ones get it. */
enum { MOST_WEIGHED = 96 };
enum { LOCK_CLOCKS = 4 };

struct search {
    const struct design *design;
    struct cone *cone;
    const struct attached *attached;
    const inputs *clocks;
    const struct input_options *options;
    struct port_bit given_reset; /* its port is NULL unless --reset names one */
    const char *given_level;     /* "=low", "=high" or NULL */
    int weighed;
    /* A net further in that is named as a reset may be only some counter's clear. So it counts as
     * evidence in a second search, which is made if the first has found no reset. */
    bool trusts_inner_names, has_met_inner_name;
    struct input_roles *roles;
};

static bool is_switch_bank(const struct top_port *port)
{
    return port->type == TYPE_BITS && port_width(port) <= WIDEST_SWITCH_BANK;
}

static bool is_pulled_up(const struct design *design, struct port_bit bit)
{
    bool is_up = constraints_pull_up(&design->project->constraints, bit.port->name,
                                     port_index(bit.port, bit.offset));
    if (design->netlist)
        EACH (pad, design->netlist->pulled_up)
            is_up |= pad->width && pad->bits[0] == bit.net;
    return is_up || bit.port->direction == PORT_INOUT;
}

/* For want of a netlist: whether some Verilog block waits for its fall, and none for its rise. */
static bool has_only_falling_edges(const struct design *design, const char *name)
{
    bool has_edge[2] = {false, false};
    EACH (copy, design->copies->all) {
        const struct tokens *t = &(*copy)->source->tokens;
        for (size_t i = 0; i < t->all.count; i++)
            if (token_is(t, i + 1, name) && token_in(t, i, " negedge posedge "))
                has_edge[token_is(t, i, "posedge")] = true;
    }
    return has_edge[0] && !has_edge[1];
}

/* An active-low button rests high, and so does a serial line. */
static bool seems_to_rest_high(const struct design *design, struct port_bit bit)
{
    const struct top_port *port = bit.port;
    strings names = names_of_bit(design, bit);
    EACH (name, names)
        if (name_suggests(*name, HINT_ACTIVE_LOW) ||
            (port_width(port) == 1 && name_suggests(*name, HINT_PS2)))
            return true;
    return is_pulled_up(design, bit) ||
           (port_width(port) <= 4 && name_suggests(port->name, HINT_BOARD_KEY)) ||
           (port_width(port) == 1 && name_suggests(port->name, HINT_RECEIVE_LINE));
}

/* A bit of a vector may be a button too, if it has a name of its own further in. */
static bool seems_to_be_button(const struct design *design, struct port_bit bit)
{
    const struct top_port *port = bit.port;
    if (port->type != TYPE_BITS && port->type != TYPE_BOOLEAN)
        return false;
    return port_width(port) == 1 ||
           (port_width(port) <= WIDEST_SWITCH_BANK &&
            (names_of_bit(design, bit).count > 1 || name_suggests(port->name, HINT_BUTTON) ||
             name_suggests(port->name, HINT_SWITCH)));
}

/* ---- Resets ---- */

/* What holding an input does to the logic behind the pins. */
struct weight {
    bool resets;      /* it is a reset */
    bool tells_level; /* it is a reset, or at least an asynchronous set or clear */
    bool active_high;
    struct forcing effect;
};

/* Whether a net that follows from this input alone, as through an inverter, is named as a reset. */
static bool makes_a_named_reset(const struct netlist *netlist, const struct forcing held[2])
{
    EACH (name, netlist->names)
        if (name->nets.width == 1 && held[0].levels[name->nets.bits[0]] != LEVEL_UNKNOWN &&
            held[1].levels[name->nets.bits[0]] != LEVEL_UNKNOWN &&
            name_suggests(name->name, HINT_RESET))
            return true;
    return false;
}

static size_t count_registers(const struct cone *cone)
{
    size_t count = 0;
    EACH (cell, cone->cells)
        count += (*cell)->kind == CELL_REGISTER && !(*cell)->is_twin;
    return count;
}

/* A synchroniser follows its input at either level. So what counts is how many more registers one
 * level fixes than the other. */
static struct weight weigh(struct search *s, const struct input *input)
{
    struct forcing held[] = {cone_force(s->cone, input->at.net, false),
                             cone_force(s->cone, input->at.net, true)};
    bool active = held[1].registers.count > held[0].registers.count;
    struct weight weight = {.active_high = active, .effect = held[active]};
    size_t surplus = held[active].registers.count - held[!active].registers.count;
    if (!surplus)
        return weight;
    net_id strobe = s->attached->strobe;
    bool stops_strobe = strobe && held[active].levels[strobe] != LEVEL_UNKNOWN &&
                        held[!active].levels[strobe] == LEVEL_UNKNOWN;
    bool fixes_most = 2 * surplus > count_registers(s->cone);
    bool has_inner_name = makes_a_named_reset(s->design->netlist, held);
    s->has_met_inner_name |= has_inner_name;
    weight.resets = name_suggests(input->name, HINT_RESET) ||
                    (has_inner_name && s->trusts_inner_names) || fixes_most ||
                    (stops_strobe && surplus > 1);
    weight.tells_level =
        weight.resets || (held[active].is_asynchronous && port_width(input->at.port) == 1);
    return weight;
}

static bool is_given_reset(const struct search *s, struct port_bit bit)
{
    return s->given_reset.port && same_bit(s->given_reset, bit);
}

static void make_reset(struct search *s, struct input *input, struct weight weight)
{
    struct reset_choice choice = {input->name, .evidence = weight.resets ? BY_NETLIST : BY_NAME};
    if (is_given_reset(s, input->at) && s->given_level) {
        input->rests_high = strcmp(s->given_level, "=low") == 0;
        choice.evidence = BY_OPTION;
        if (s->design->netlist)
            weight.effect = cone_force(s->cone, input->at.net, !input->rests_high);
    }
    choice.is_active_low = input->rests_high;
    choice.registers_reset = weight.effect.registers.count;
    choice.registers = count_registers(s->cone);
    input->kind = INPUT_RESET;
    input->is_level_guessed = choice.evidence == BY_NAME;
    input->may_be_pressed &= !s->options->reset;
    PUSH(s->roles->resets.all, choice);
    PUSH(s->roles->reset_effects, weight.effect);
}

/* With --set rst_n=1@5ms, the user means the reset to be held until then. */
static bool is_released_by_a_set(const struct search *s, const struct input *input)
{
    const struct input *given = input_at(&s->options->sets, input->at);
    const struct timed_level *first = NULL;
    if (given && port_width(input->at.port) == 1)
        EACH (set, given->sets)
            first = !first || set->time_ps < first->time_ps ? set : first;
    return first && first->level == input->rests_high;
}

/* Makes the input a reset, if it is one. Its effect on the logic may also tell where it rests. */
static void consider_as_reset(struct search *s, struct input *input)
{
    const struct top_port *port = input->at.port;
    bool is_given = is_given_reset(s, input->at);
    bool is_named = port_width(port) == 1 && port->direction == PORT_IN &&
                    name_suggests(input->name, HINT_RESET);
    strings names = s->design->netlist ? (strings){0} : names_of_bit(s->design, input->at);
    EACH (name, names)
        is_named |= port->direction == PORT_IN && name_suggests(*name, HINT_RESET);
    bool may_weigh = s->design->netlist && (is_given || is_named ||
                                            (is_switch_bank(port) && s->weighed++ < MOST_WEIGHED));
    struct weight weight = may_weigh ? weigh(s, input) : (struct weight){0};
    bool is_reset = s->options->reset ? is_given : weight.resets || is_named;
    /* The user has said that this is no reset, and its name agrees. */
    bool is_overruled = !is_reset && weight.resets && !is_named;
    if (weight.tells_level && !is_overruled)
        input->rests_high = !weight.active_high;
    else if (is_reset && !s->design->netlist && s->design->copies)
        input->rests_high |= has_only_falling_edges(s->design, input->name);
    if (is_reset && !is_given && is_released_by_a_set(s, input))
        input->rests_high = !input->rests_high;
    else if (is_reset)
        make_reset(s, input, weight);
}

static bool read_reset_option(struct search *s, const struct ports *ports, struct diagnostic *error)
{
    const char *given = s->options->reset;
    if (!given || strcmp(given, "none") == 0)
        return true;
    s->given_level = strchr(given, '=');
    if (s->given_level && strcmp(s->given_level, "=low") != 0 &&
        strcmp(s->given_level, "=high") != 0)
        return refuse(error, "--reset is PORT=low, PORT=high or none, not '%s'", given);
    if (!ports_find_input(ports, "--reset", textf("%.*s", (int)strcspn(given, "="), given),
                          &s->given_reset, error))
        return false;
    return !input_at(s->clocks, s->given_reset) ||
           refuse(error, "--reset: %s is the clock", bit_name(s->given_reset));
}

/* ---- Each bit ---- */

/* Until a timed --set, an input is what it would be with none. */
static bool is_set_from_the_start(const struct search *s, struct port_bit bit)
{
    const struct input *given = input_at(&s->options->sets, bit);
    bool is_set = false;
    if (given)
        EACH (set, given->sets)
            is_set |= !set->time_ps;
    return is_set;
}

/* Without a netlist, nothing tells whether the design drives an inout itself. */
static bool is_spoken_for(const struct search *s, struct port_bit bit)
{
    bool is_driven_inout = bit.port->direction == PORT_INOUT &&
                           (bits_have(&s->attached->sensed, bit) ||
                            (!s->design->netlist && !input_at(&s->options->sets, bit)));
    return input_at(s->clocks, bit) || bits_have(&s->attached->answered, bit) || is_driven_inout ||
           (is_set_from_the_start(s, bit) && !is_given_reset(s, bit));
}

static void add_bit(struct search *s, struct port_bit bit)
{
    struct input input = {bit, bit_name(bit), INPUT_TIED,
                          .rests_high =
                              is_switch_bank(bit.port) && seems_to_rest_high(s->design, bit)};
    bool matters = !s->design->netlist || s->cone->has[bit.net] || is_given_reset(s, bit);
    bool is_hosted = bits_have(&s->attached->hosted, bit);
    bool is_driven = bits_have(&s->attached->driven, bit);
    input.is_worked = is_driven || bits_have(&s->attached->changed, bit);
    if (s->attached->has_bench && (is_hosted || port_width(bit.port) == 1)) {
        input.kind = INPUT_HOST;
        if (matters && !is_hosted)
            consider_as_reset(s, &input);
    } else if (matters && !is_driven) {
        input.may_be_pressed =
            seems_to_be_button(s->design, bit) && !input_at(&s->options->sets, bit);
        input.kind = input.may_be_pressed ? INPUT_BUTTON : INPUT_TIED;
        input.rests_high |= bits_have(&s->options->script.serial, bit);
        if (is_given_reset(s, bit) || !bits_have(&s->options->script.signalling, bit))
            consider_as_reset(s, &input);
        if (input.kind != INPUT_RESET)
            PUSH(s->roles->resting, bit);
    }
    if (input.kind != INPUT_TIED || input.rests_high || input.is_worked)
        PUSH(s->roles->all, input);
}

static void add_sets(inputs *all, const inputs *sets)
{
    EACH (set, *sets) {
        struct input *known = input_at(all, set->at);
        if (known && known->kind != INPUT_CLOCK)
            known->sets = set->sets;
        else
            PUSH(*all, *set);
    }
}

static void add_locks(const struct search *s)
{
    int64_t lock_ps = 0;
    EACH (clock, *s->clocks)
        lock_ps = MAX(lock_ps, LOCK_CLOCKS * clock->period_ps);
    EACH (cell, s->cone->cells)
        if ((*cell)->kind == CELL_LOCK)
            PUSH(s->roles->all, (struct input){{.net = (*cell)->out.bits[0]},
                                               (*cell)->name,
                                               INPUT_LOCK,
                                               .until_ps = lock_ps});
}

/* A few bits of a port are named one by one. */
static const char *names_of_bits(const port_bits *bits)
{
    strings names = {0};
    EACH (bit, *bits) {
        int count = 0;
        EACH (other, *bits)
            count += other->port == bit->port;
        if (count == port_width(bit->port))
            strings_add_once(&names, bit->port->name);
        else
            strings_add_once(&names, count > 3 ? textf("%d bits of %s", count, bit->port->name)
                                               : bit_name(*bit));
    }
    return strings_listed(&names);
}

void note_resting_levels(const inputs *all, const port_bits *resting, diagnostics *notes)
{
    port_bits low = {0};
    port_bits high = {0};
    EACH (bit, *resting) {
        const struct input *input = input_at(all, *bit);
        PUSH(*(input && input->rests_high ? &high : &low), *bit);
    }
    if (resting->count)
        add_note(notes, "%s%sChange them with --set PORT=VALUE.",
                 low.count ? textf("Tied low: %s. ", names_of_bits(&low)) : "",
                 high.count ? textf("Resting high, as active-low buttons and idle lines do: %s. ",
                                    names_of_bits(&high))
                            : "");
}

static void add_ports(struct search *s)
{
    *s->roles = (struct input_roles){.all = inputs_copy(s->clocks)};
    EACH (bit, s->attached->answered)
        PUSH(s->roles->all,
             (struct input){*bit, bit_name(*bit), INPUT_DISPLAY, .rests_high = true});
    EACH (port, s->design->ports)
        for (int i = port_width(port);
             port->direction != PORT_OUT && port->type != TYPE_OTHER && i--;)
            if (!is_spoken_for(s, input_bit(port, i)))
                add_bit(s, input_bit(port, i));
}

bool choose_inputs(const struct ports *ports, struct cone *cone, const struct attached *attached,
                   const inputs *clocks, const struct input_options *options,
                   struct input_roles *roles, struct diagnostic *error)
{
    const struct design *design = ports->design;
    struct search s = {design, cone, attached, clocks, options, .roles = roles};
    *roles = (struct input_roles){0};
    if (!read_reset_option(&s, ports, error))
        return false;
    s.trusts_inner_names = options->reset;
    struct search second = s;
    add_ports(&s);
    if (!roles->resets.all.count && s.has_met_inner_name && !s.trusts_inner_names) {
        s = second;
        s.trusts_inner_names = true;
        add_ports(&s);
    }
    add_sets(&roles->all, &options->sets);
    add_locks(&s);
    roles->resets.is_chosen = true;
    roles->resets.why_none = options->reset ? BY_OPTION : design->netlist ? BY_NETLIST : BY_NAME;
    return true;
}
