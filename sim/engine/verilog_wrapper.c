#include "sim/engine/wrappers.h"

#include "sim/jump/lower.h"
#include "sim/netlist/verilog.h"
#include "sim/os/files.h"
#include "sim/rig/rig.h"

static int held_bit(int controlled)
{
    return controlled / RIG_WORD_BITS * 2 * RIG_WORD_BITS + controlled % RIG_WORD_BITS;
}

/* For vendor/common.v, whose instances tell by their parameters which clock is theirs. */
static void define_generated_signals(const struct design *design, const struct hookup *hookup,
                                     struct command *command)
{
    struct buffer clock_text = {0};
    const char *lock = "1'b1";
    EACH (clock, hookup->clocks) {
        const struct cell *cell = clock->at.port ? NULL : driver_of(design->netlist, clock->at.net);
        if (cell)
            buffer_add(&clock_text,
                       "RATIO>%.11f&&RATIO<%.11f&&PERIOD_PS==%.0f?lcdsim_run.clock%td:",
                       cell->ratio - 1e-9, cell->ratio + 1e-9, cell->period_ps,
                       clock - hookup->clocks.items);
    }
    EACH (bit, hookup->controlled)
        if (!bit->port)
            lock = textf("lcdsim_run.held[%d]", held_bit(bit_index(&hookup->controlled, *bit)));
    command_add(command, "-DLCDSIM_CLOCK=%s1'b0", buffer_text(&clock_text));
    command_add(command, "-DLCDSIM_LOCK=%s", lock);
}

void add_verilog_sources(const struct design *design, const struct hookup *hookup,
                         struct command *command)
{
    const struct copies *copies = design->copies;
    if (design->is_as_synthesised) {
        define_generated_signals(design, hookup ? hookup : &(struct hookup){0}, command);
        command_add(command, "%s/run_synthesised.v", design->support);
    }
    /* These are only for an include whose name is not known. Verilator would also look there for
     * modules, which the cache knows nothing of. */
    EACH (folder, copies->project->sources.include_folders)
        if (copies->includes_unseen)
            command_add(command, "-I%s", path_absolute(*folder));
    EACH (define, copies->defines)
        command_add(command, "-D%s", *define);
    EACH (file, copies->verilog)
        command_add(command, "%s", *file);
    EACH (file, copies->vendor_verilog)
        command_add(command, "%s", *file);
}

/* The inputs pass through a register, since Verilator works out all logic behind a plain input
 * again at each clock edge. */
static void write_head(struct buffer *out, const struct hookup *hookup)
{
    int bits = 2 * RIG_WORD_BITS * rig_words(hookup->controlled.count);
    buffer_add(out, "module lcdsim_run (");
    for (size_t i = 0; i < hookup->clocks.count; i++)
        buffer_add(out, "input wire clock%zu, ", i);
    buffer_add(out,
               "input wire [%d:0] next, input wire load,\n"
               "                   output wire [63:0] high, output wire [63:0] floating);\n"
               "    reg [%d:0] held = 0;\n"
               "    wire powered = held[%d], never = held[%d];\n"
               "    always @(posedge load or negedge load) held <= next;\n",
               bits + 64, bits + 1, bits, bits + 1); /* `next` is always an array to the C++ */
}

static const char *input_text(const struct hookup *hookup, struct port_bit bit)
{
    int clock = clock_index(hookup, bit);
    int controlled = bit_index(&hookup->controlled, bit);
    bool is_high = bits_have(&hookup->tied_high, bit);
    return clock >= 0        ? textf("clock%d", clock)
           : controlled >= 0 ? textf("held[%d]", held_bit(controlled))
           : is_high         ? "1'b1"
                             : "1'b0";
}

static void write_sensed(struct buffer *out, size_t number, const char *high, const char *floating)
{
    buffer_add(out, "    assign high[%zu] = %s;\n    assign floating[%zu] = %s;\n", number, high,
               number, floating);
}

static const char *finish(struct buffer *out, const struct hookup *hookup)
{
    if (hookup->sensed.count < RIG_MOST_SENSED)
        buffer_add(out, "    assign high[63:%1$zu] = 0;\n    assign floating[63:%1$zu] = 0;\n",
                   hookup->sensed.count);
    buffer_add(out, "endmodule\n");
    return out->text;
}

/* ---- Around a netlist ---- */

bool is_doubled(const struct hookup *hookup, const struct clock *clock)
{
    EACH (bit, hookup->sensed)
        if (bit->net == clock->at.net)
            return false;
    return only_rises_matter(hookup->cone, clock->at.net);
}

/* A jump writes registers and memories behind Verilator's back. This block never writes one, but
 * Verilator cannot know that, so at each change of `load` it works out all the logic behind them
 * again. */
static void write_settling(struct buffer *out, const struct hookup *hookup,
                           const char *const *names)
{
    buffer_add(out, "`ifndef " INNER_SETTLING "\n");
    buffer_add(out, "    always @(posedge load or negedge load) if (never) begin\n");
    EACH (number, hookup->order.state)
        if (hookup->cone->cells.items[*number]->kind == CELL_REGISTER)
            buffer_add(out, "        %s <= 0;\n", names[*number]);
    const bool *is_used = cone_memories(hookup->cone);
    for (size_t i = 0; i < hookup->cone->netlist->memories.count; i++)
        if (is_used[i])
            buffer_add(out, "        m%zu[0] <= 0;\n", i);
    buffer_add(out, "    end\n");
    buffer_add(out, "`endif\n");
}

static const char *clock_events(const struct hookup *hookup)
{
    strings events = {0};
    EACH (clock, hookup->clocks)
        PUSH(events,
             textf("posedge clock%1$td or negedge clock%1$td", clock - hookup->clocks.items));
    return strings_joined(&events, " or ");
}

struct netlist_wrapper netlist_wrapper(const struct hookup *hookup)
{
    struct buffer out = {0};
    struct buffer pins = {0};
    struct verilog_writer writer = verilog_writer(&hookup->simplified, &hookup->order);
    EACH (bit, hookup->controlled)
        writer.texts[bit->net] = input_text(hookup, *bit);
    EACH (clock, hookup->clocks) {
        writer.texts[clock->at.net] = input_text(hookup, clock->at);
        writer.clocking[clock->at.net] =
            is_doubled(hookup, clock) ? CLOCKING_DOUBLED : CLOCKING_DIRECT;
    }
    net_list sensed = levels_and_floats(hookup->cone->netlist, &hookup->sensed);
    for (size_t i = 0; i < sensed.count; i += 2) {
        const char *high = verilog_reading(&writer, bus_filled(1, sensed.items[i]));
        write_sensed(&pins, i / 2, high,
                     verilog_reading(&writer, bus_filled(1, sensed.items[i + 1])));
    }
    const char *probes =
        hookup->probes ? verilog_probes(&writer, hookup->cone, clock_events(hookup), hookup->probes)
                       : "";
    write_head(&out, hookup);
    /* With the inputs at 0 for a moment, a loop could close that never does in the run. */
    buffer_add(&out, "    initial held = next;\n");
    verilog_write_cone(&writer, &out);
    buffer_add(&out, "%s%s", probes, buffer_text(&pins));
    write_settling(&out, hookup, writer.names);
    return (struct netlist_wrapper){finish(&out, hookup), writer.names, writer.statements};
}

struct buffer netlist_circuit(const struct hookup *hookup, size_t statements)
{
    net_sources sources = {0};
    net_list sensed = levels_and_floats(hookup->cone->netlist, &hookup->sensed);
    EACH (bit, hookup->controlled)
        PUSH(sources, (struct net_source){bit->net, SOURCE_CONTROLLED,
                                          held_bit(bit_index(&hookup->controlled, *bit))});
    EACH (clock, hookup->clocks)
        PUSH(sources, (struct net_source){
                          clock->at.net,
                          is_doubled(hookup, clock) ? SOURCE_DOUBLED_CLOCK : SOURCE_CLOCK, 0});
    EACH (net, sensed)
        *net = hookup->simplified.stand_ins[*net];
    return lower_cone(&hookup->simplified.cone, &hookup->order, sources, sensed, statements);
}

/* ---- Around the source ---- */

static bool has_data_pin(const struct hookup *hookup, const struct top_port *port)
{
    EACH (pin, hookup->data_pins)
        if (pin->port == port)
            return true;
    return false;
}

/* A sensed output gets a driver too, which is never enabled: on a net with no tristate driver,
 * Verilator takes 0 for Z. */
static void write_drivers(struct buffer *out, const struct hookup *hookup,
                          const struct top_port *port, const char *net)
{
    for (int i = 0; i < port_width(port); i++) {
        struct port_bit bit = {port, i, 0};
        int controlled = bit_index(&hookup->controlled, bit);
        if (port->direction == PORT_IN || clock_index(hookup, bit) >= 0)
            buffer_add(out, "    assign %s[%d] = %s;\n", net, i, input_text(hookup, bit));
        else if (controlled >= 0)
            buffer_add(out, "    assign %s[%d] = held[%d] ? held[%d] : 1'bz;\n", net, i,
                       held_bit(controlled) + RIG_WORD_BITS, held_bit(controlled));
        else if (bits_have(&hookup->sensed, bit))
            buffer_add(out, "    assign %s[%d] = never ? 1'b0 : 1'bz;\n", net, i);
    }
}

const char *source_wrapper(const struct design *design, const struct hookup *hookup)
{
    struct buffer out = {0};
    struct buffer connections = {0};
    write_head(&out, hookup);
    EACH (port, design->ports) {
        const char *net = textf("p%td", port - design->ports.items);
        bool is_pulled_up = port->direction == PORT_INOUT && !has_data_pin(hookup, port);
        buffer_add(&out, "    %s [%d:0] %s %s;\n", is_pulled_up ? "tri1" : "wire",
                   port_width(port) - 1, net, port->declaration ? port->declaration : "");
        if (port->type == TYPE_BITS)
            write_drivers(&out, hookup, port, net);
        buffer_add(&connections, "%s\n        .\\%s (%s)", connections.length ? "," : "",
                   port->name, net);
    }
    buffer_add(&out, "    \\%s %s dut (%s);\n", design->name,
               verilog_overrides(&design->copies->parameters), buffer_text(&connections));
    EACH (bit, hookup->sensed) {
        const char *net = textf("p%td[%d]", bit->port - design->ports.items, bit->offset);
        write_sensed(&out, (size_t)(bit - hookup->sensed.items), net, textf("%s === 1'bz", net));
    }
    return finish(&out, hookup);
}
