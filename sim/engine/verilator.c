/* Verilator, on a netlist or on the source. */
#include "sim/elaborate/verilog_z.h"
#include "sim/engine/verilator_build.h"
#include "sim/engine/verilator_ports.h"
#include "sim/engine/wrappers.h"
#include "sim/jump/circuit.h"
#include "sim/netlist/contents.h"
#include "sim/os/files.h"

#include <inttypes.h>
#include <string.h>

static const char *definitions(const struct hookup *hookup, bool is_netlist)
{
    struct buffer text = {0};
    buffer_add(&text, "enum { SENSED_WORDS = %d, CONTROLLED_WORDS = %d };\n#define CLOCKS(top) ",
               rig_words(hookup->sensed.count), rig_words(hookup->controlled.count));
    EACH (clock, hookup->clocks) {
        int64_t high_ps = clock->period_ps / 2;
        int64_t low_ps = clock->period_ps - high_ps;
        bool doubled = is_netlist && is_doubled(hookup, clock);
        buffer_add(&text, "{&top.clock%td, %" PRId64 ", {%" PRId64 ", %" PRId64 "}}, ",
                   clock - hookup->clocks.items, low_ps, doubled ? clock->period_ps : low_ps,
                   doubled ? clock->period_ps : high_ps);
    }
    buffer_add(&text, "\n");
    return text.text;
}

/* In the order that lower_cone() asks for. */
static const char *variables(const struct hookup *hookup, const char *const *names)
{
    const struct cone *cone = hookup->cone;
    struct buffer text = {0};
    const bool *is_read = cone_memories(cone);
    buffer_add(&text, "#define AT(top, name) {&top.rootp->name, sizeof top.rootp->name},\n"
                      "#define VARIABLES(top)");
    EACH (number, hookup->order.state)
        buffer_add(&text, " AT(top, lcdsim_run__DOT__%s)", names[*number]);
    buffer_add(&text, " AT(top, next)");
    for (size_t i = 0; i < cone->netlist->memories.count; i++)
        buffer_add(&text, "%s", is_read[i] ? textf(" AT(top, lcdsim_run__DOT__m%zu)", i) : " {},");
    return textf("%s%s\n", text.text, hookup->probes ? " AT(top, lcdsim_run__DOT__reached)" : "");
}

static bool build_netlist(const struct design *design, const struct hookup *hookup,
                          struct command *command, struct diagnostic *error)
{
    const bool *is_read = cone_memories(hookup->cone);
    EACH (memory, hookup->cone->netlist->memories)
        if (is_read[(*memory)->number] &&
            !file_write_text(path_join(design->copies->folder, memory_file_name(*memory)),
                             memory_file_text(*memory), error))
            return false;
    struct netlist_wrapper wrapper = netlist_wrapper(hookup);
    struct buffer circuit = netlist_circuit(hookup, wrapper.statements);
    if (!file_write(path_join(design->copies->folder, CIRCUIT_FILE), circuit.text, circuit.length,
                    error))
        return false;
    struct command verilate = verilator_command(design);
    command_add_all(&verilate, "-Wno-UNOPTFLAT -Wno-MULTIDRIVEN");
    /* The processes are to stay as they are. In version 5.006, a table can lose a condition. */
    command_add_all(&verilate, "-fno-split -fno-reorder -fno-table");
    return verilator_build(
        design, verilate, wrapper.text,
        textf("%s%s", definitions(hookup, true), variables(hookup, wrapper.names)),
        (struct digest){0}, command, error);
}

const struct engine netlist_engine = {
    .name = "verilator",
    .takes_netlist = true,
    .can_jump = true,
    .shows_registers = true,
    .starts_at_zero = true,
    .search_clocks = 240000000,
    .build = build_netlist,
};

/* ---- The source ---- */

/* Our models of the vendors' parts leave out the parameters and ports that change nothing. */
static struct command source_command(const struct design *design, const struct hookup *hookup,
                                     enum standard standard)
{
    struct command command = verilator_command(design);
    command_add_all(&command, standard == STANDARD_OLDER ? "+1364-2005ext+v" : "");
    command_add_all(&command, design->copies->vendor_verilog.count
                                  ? "-Wno-PINNOTFOUND -DLCDSIM_TWO_STATE"
                                  : "");
    if (!design->is_as_synthesised && design->copies->vendor_verilog.count) {
        command_add(&command, "-DLCDSIM_TICK=%s", hookup ? "lcdsim_run.load" : "0");
        command_add(&command, "%s/run_verilator_clocks.sv", design->support);
    }
    add_verilog_sources(design, hookup, &command);
    return command;
}

struct inspection {
    const struct design *design;
    enum description format;
};

static struct command describe(void *context, enum standard standard)
{
    const struct inspection *inspection = context;
    const struct design *design = inspection->design;
    struct command command = source_command(design, NULL, standard);
    command_add_all(&command, verilator_describing_options(inspection->format));
    command_add_all(&command, "--top-module");
    command_add(&command, "%s", design->name);
    EACH (item, design->copies->parameters) {
        int length = (int)strcspn(*item, "=");
        command_add(&command, "-G%.*s=%s", length, *item, verilog_literal(*item + length + 1));
    }
    return command;
}

static bool inspect(struct design *design, struct diagnostic *error)
{
    struct inspection inspection = {design, verilator_description(design)};
    struct tool_run tool = {"Verilator", "Reading the source", FOR_SIMULATION,
                            describe,    &inspection,          NULL};
    return tool_read_design(design->copies, &tool, &design->standard, error) &&
           verilator_read_ports(design, inspection.format, error);
}

static bool check_z_spares_pins(const struct design *design, const struct hookup *hookup,
                                struct diagnostic *error)
{
    strings names = {0};
    if (design->copies->procedural_z.file)
        procedural_z_only_drives_pads(design->copies, &names);
    EACH (bit, hookup->sensed)
        if (strings_have(&names, bit->port->name))
            return refuse_at(error, design->copies->procedural_z,
                             "Verilator gets a variable wrong that is given Z, and one drives %s",
                             bit->port->name) ||
                   advise(error, "Add --sim icarus.");
    return true;
}

static bool build_source(const struct design *design, const struct hookup *hookup,
                         struct command *command, struct diagnostic *error)
{
    if (!check_z_spares_pins(design, hookup, error))
        return false;
    /* Version 5.006 takes `a[i] <= 0` only in a loop that it has unrolled, and unrolling is slow.
     */
    for (bool unrolls = false;; unrolls = true) {
        struct command verilate = source_command(design, hookup, design->standard);
        command_add_all(&verilate, unrolls ? "--unroll-count 4096 --unroll-stmts 1000000" : "");
        if (verilator_build(design, verilate, source_wrapper(design, hookup),
                            definitions(hookup, false), design->copies->digest, command, error))
            return true;
        if (unrolls || !strstr(error->cause, "array inside for loops"))
            return false;
    }
}

const struct engine verilator_engine = {
    .name = "verilator",
    .senses_resolved_nets = true,

    .misreads_procedural_z = true,
    .stand_in = &icarus_engine,
    .search_clocks = 120000000,
    .confirming_work = 1.5e10,
    .inspect = inspect,
    .build = build_source,
};
