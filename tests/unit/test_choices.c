/* The choice of clocks, resets and resting levels, on designs that are built by hand. */
#include "sim/choose/clocks.h"
#include "sim/choose/inputs.h"
#include "sim/choose/sets.h"
#include "tests/unit/unit.h"

static struct {
    struct project project;
    struct netlist netlist;
    struct design design;
    struct ports ports;
    struct cone cone;
    struct attached attached;
    struct input_options options;
    struct clocks clocks;
    struct input_roles roles;
    struct diagnostic error;
} t;

/* A design with these one-bit inputs, and no netlist. */
static void declare(const char *names)
{
    ports_free(&t.ports);
    memset(&t, 0, sizeof t);
    t.design = (struct design){"top", .project = &t.project};
    char *rest = textf("%s", names);
    for (const char *name = NULL; (name = strsep(&rest, " "));)
        PUSH(t.design.ports, (struct top_port){name, .direction = PORT_IN});
    assert_true(ports_declare(&t.ports, &t.design, (struct ways_back){0}, &t.error));
}

static struct bus_of_nets net_of(size_t port)
{
    return t.design.ports.items[port].nets->in;
}

/* Gives it a netlist: E is a register that toggles at the port `clock`, while the port `enable`
 * is 1. Otherwise it is 0. */
static void add_toggle(size_t clock, size_t enable)
{
    while (t.netlist.nets.count < FIRST_NET)
        netlist_new_net(&t.netlist);
    EACH (port, t.design.ports) {
        struct netlist_port *nets = NEW(struct netlist_port, 1);
        nets->in = bus_filled(1, netlist_new_net(&t.netlist));
        port->nets = nets;
    }
    struct cell *e = netlist_add(&t.netlist, (struct cell){.kind = CELL_REGISTER}, 1);
    net_id other = netlist_gate(&t.netlist, "$xor", e->out, bus_filled(1, NET_1));
    e->in[IN_D] =
        bus_filled(1, netlist_gate(&t.netlist, "$and", bus_filled(1, other), net_of(enable)));
    e->in[IN_CLOCK] = net_of(clock);
    t.design.netlist = &t.netlist;
    t.attached.strobe = e->out.bits[0];
    t.cone = cone_of_net(&t.netlist, t.attached.strobe, THROUGH_ALL);
}

static bool choose(const char *clock_option)
{
    if (clock_option)
        PUSH(t.options.clocks, clock_option);
    return choose_clocks(&t.ports, &t.cone, t.attached.strobe, &t.options, &t.clocks, &t.error) &&
           choose_inputs(&t.ports, &t.cone, &t.attached, &t.clocks.all, &t.options, &t.roles,
                         &t.error);
}

static const struct input *input_of(size_t port)
{
    const struct input *input = input_at(&t.roles.all, input_bit(&t.design.ports.items[port], 0));
    assert_non_null(input);
    return input;
}

TEST(with_only_names_the_plainest_is_the_clock)
{
    declare("ps2_clk clk rst");
    assert_true(choose("3MHz"));
    assert_string_equal(t.clocks.main.name, "clk");
    assert_int_equal(t.clocks.main.period_ps, 333334);
    assert_int_equal(t.clocks.all.count, 1);
}

TEST(two_equal_clocks_are_a_question)
{
    declare("clk_a clk_b");
    assert_false(choose("1MHz"));
    assert_mentions(t.error.help, "--clock clk_a=1MHz or --clock clk_b=1MHz");
}

TEST(a_constraint_beats_a_name_and_an_option_beats_both)
{
    declare("CLOCK_50");
    assert_true(choose(NULL));
    assert_int_equal(t.clocks.main.period_ps, 20000);
    assert_int_equal(t.clocks.choices.items[0].evidence, BY_NAME);
    PUSH(t.project.constraints.clocks, (struct stated_clock){"CLOCK_50", 10000, "a.sdc"});
    assert_true(choose(NULL));
    assert_int_equal(t.clocks.main.period_ps, 10000);
    PUSH(t.project.constraints.clocks, (struct stated_clock){"CLOCK_50", 40000, "b.sdc"});
    assert_false(choose(NULL));
    assert_true(choose("1MHz"));
    assert_int_equal(t.clocks.choices.items[0].evidence, BY_OPTION);
}

TEST(a_frequency_is_never_assumed)
{
    declare("clk");
    assert_false(choose(NULL));
    assert_mentions(t.error.help, "--clock");
}

TEST(with_only_names_a_resets_level_is_a_guess)
{
    declare("clk rst_n KEY uart_rx go");
    assert_true(choose("1MHz"));
    assert_int_equal(input_of(1)->kind, INPUT_RESET);
    assert_true(input_of(1)->rests_high && input_of(1)->is_level_guessed);
    assert_true(input_of(2)->rests_high && input_of(3)->rests_high);
    assert_false(input_of(4)->rests_high);
    t.options.reset = "go=high";
    assert_true(choose(NULL));
    assert_int_equal(input_of(1)->kind, INPUT_BUTTON);
    assert_int_equal(input_of(4)->kind, INPUT_RESET);
    assert_false(input_of(4)->is_level_guessed);
}

TEST(with_no_netlist_the_source_tells_a_reset_and_its_level)
{
    const char *text = "part p (.clk(clk), .i_rst_n(sw)); always @(posedge clk or negedge reset);";
    struct source source = {.tokens = tokens_of(text, false)};
    struct unit top = {.source = &source, .to = source.tokens.all.count};
    struct copy copy = {.source = &source};
    struct copies copies = {0};
    PUSH(copies.all, &copy);
    declare("clk sw reset");
    t.project.top = &top;
    t.design.copies = &copies;
    assert_true(choose("1MHz"));
    for (size_t port = 1; port <= 2; port++) {
        assert_int_equal(input_of(port)->kind, INPUT_RESET);
        assert_true(input_of(port)->rests_high);
    }
}

TEST(the_netlist_beats_the_names)
{
    declare("clk a rst");
    add_toggle(1, 2);
    assert_true(choose("1MHz"));
    assert_string_equal(t.clocks.main.name, "a");
    assert_int_equal(t.roles.resets.all.count, 1);
    assert_int_equal(t.roles.resets.all.items[0].evidence, BY_NETLIST);
    assert_true(t.roles.resets.all.items[0].is_active_low);
    assert_false(input_of(2)->is_level_guessed);
}

TEST(the_plan_has_every_source_of_changes_in_order_of_time)
{
    const char *options[] = {"go=1@2us", "tied=1"};
    struct hookup hookup = {0};
    declare("clk rst go tied");
    assert_true(
        read_sets(&t.ports, &(strings){options, COUNT(options), 0}, &t.options.sets, &t.error));
    assert_true(choose("1MHz"));
    EACH (input, t.roles.all) {
        input->until_ps = US(3);
        if (input->kind != INPUT_CLOCK)
            input_hook_up(input, &hookup);
    }
    assert_int_equal(hookup.tied_high.count, 1);
    EACH (bit, hookup.tied_high)
        assert_string_equal(bit_name(*bit), "tied");
    strings steps = {0};
    rig_changes changes = inputs_plan(&t.roles.all, &hookup);
    EACH (c, changes)
        EACH (bit, hookup.controlled)
            if (bit - hookup.controlled.items == c->controlled)
                PUSH(steps, textf("%s=%d@%d", bit_name(*bit), c->level, (int)c->time_ps));
    assert_string_equal(strings_joined(&steps, " "),
                        "rst=0@-1 go=0@-1 rst=1@0 go=1@2000000 rst=0@3000000");
}

TEST(an_input_rests_until_its_first_timed_set_unless_that_releases_a_reset)
{
    const char *options[] = {"KEY=0@1s", "rst_n=1@5ms", "clr_n=0@5ms"};
    declare("clk KEY rst_n clr_n");
    assert_true(
        read_sets(&t.ports, &(strings){options, COUNT(options), 0}, &t.options.sets, &t.error));
    assert_true(choose("1MHz"));
    assert_true(input_of(1)->rests_high);
    assert_true(input_of(2)->kind != INPUT_RESET && !input_of(2)->rests_high);
    assert_true(input_of(3)->kind == INPUT_RESET && input_of(3)->rests_high);
}
