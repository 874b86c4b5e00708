/* GHDL, on the source. */
#include "sim/engine/ghdl.h"

#include "sim/engine/vhdl_parts.h"
#include "sim/engine/wrappers.h"
#include "sim/os/files.h"
#include "sim/project/units.h"
#include "waves/read/trace.h"

#include <stdlib.h>
#include <string.h>

static bool has_parts(const struct design *design)
{
    return design->engine == &ghdl_engine && design->netlist && design->netlist->parts.count;
}

/* It compiles in memory and runs in one step, so it leaves no library behind. */
static struct command simulation(const struct design *design, enum standard standard,
                                 const char *wrapper, const char *top)
{
    struct command command = ghdl_command(design->copies, "-c", FOR_SIMULATION, standard);
    command_add_all(&command, has_parts(design) ? "--warn-no-shared" : "");
    command_add(&command, "%s/run_ghdl_jumps.vhd", design->support);
    EACH (file, design->copies->vhdl)
        command_add(&command, "%s", *file);
    command_add_all(&command, has_parts(design) ? VHDL_PARTS_FILE : "");
    command_add_all(&command, wrapper);
    command_add(&command, "-r");
    command_add(&command, "%s", top);
    EACH (item, design->copies->parameters)
        command_add(&command, "-g%s", *item);
    command_add(&command, "--ieee-asserts=disable");
    return command;
}

static struct command dump_ports(void *context, enum standard standard)
{
    const struct design *design = context;
    struct command command = simulation(design, standard, "", design->name);
    command_add_all(&command, "--stop-time=0ns --assert-level=none --vcd=ports.vcd");
    return command;
}

/* The header of a dump says which ports are made of logic bits, and what their ranges came to. */
static bool read_ranges(struct design *design, struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct trace trace;
    bool ok = trace_open(&trace, path_join(design->copies->folder, "ports.vcd"),
                         (struct trace_options){.progress = NULL}, cause);
    const struct signals *signals = &trace.signals;
    for (size_t i = 0; ok && i < signals->count; i++) {
        const struct wave_signal *s = &signals->all[i];
        EACH (port, design->ports) {
            bool fits = port->nets ? signal_width(s) == port_width(port) : port->type == TYPE_OTHER;
            if (s->depth > 1 || !fits || !(s->indexed || signal_width(s) == 1) ||
                !same_ignoring_case(signal_text(signals, s->name), port->name))
                continue;
            port->type = TYPE_BITS;
            port->left = s->left;
            port->right = s->right;
            port->is_vector = s->indexed;
        }
    }
    trace_close(&trace);
    return ok || refuse(error, "%s", cause);
}

static bool describe(struct design *design, struct diagnostic *error)
{
    struct tool_run tool = {"GHDL", "Reading the source", FOR_SIMULATION, dump_ports, design, NULL};
    return tool_read_design(design->copies, &tool, &design->standard, error);
}

void ghdl_restore_ranges(struct design *design)
{
    struct diagnostic unused;
    describe(design, &unused); /* the header stands even if time 0 then fails */
    read_ranges(design, &unused);
    design->standard = STANDARD_OLDER;
}

/* The other back ends link a program in the user's folder, and cannot load our library by name. */
static bool is_mcode(const struct design *design, struct diagnostic *error)
{
    const char *version = "";
    struct command command = command_in(design->copies->folder, "ghdl --version");
    return process_run(&command, "Starting GHDL", NULL, &version, error) &&
           (strstr(version, "mcode") ||
            refuse(error, "this needs GHDL's mcode back end (ghdl-mcode)"));
}

static bool inspect(struct design *design, struct diagnostic *error)
{
    const struct unit *top = design->project->top;
    const struct tokens *t = &top->source->tokens;
    if (!is_mcode(design, error) || (has_parts(design) && !vhdl_parts_declare(design, error)) ||
        !describe(design, error))
        return false;
    declarations ports = entity_declarations(top, "port");
    EACH (port, ports) {
        bool integer = token_in(t, port->type_from, " integer natural positive ");
        PUSH(design->ports,
             (struct top_port){port->name,
                               token_is(t, port->mode_at, "inout")          ? PORT_INOUT
                               : token_in(t, port->mode_at, " out buffer ") ? PORT_OUT
                                                                            : PORT_IN,
                               .left = integer ? 30 : 0,
                               .type = integer                                   ? TYPE_INTEGER
                                       : token_is(t, port->type_from, "boolean") ? TYPE_BOOLEAN
                                                                                 : TYPE_OTHER,
                               .declaration = tokens_text(t, port->type_from, port->type_to)});
    }
    return read_ranges(design, error);
}

static bool build(const struct design *design, const struct hookup *hookup, struct command *command,
                  struct diagnostic *error)
{
    if (!vhdl_parts_can_run(design, hookup, error) ||
        (has_parts(design) && !vhdl_parts_write(design, hookup, error)))
        return false;
    const char *others = program_chosen("LD_LIBRARY_PATH", NULL);
    setenv("LD_LIBRARY_PATH", others ? textf("%s:%s", design->support, others) : design->support,
           true);
    const char *rig = file_read(path_join(design->support, "run_ghdl.vhd"), NULL, error);
    *command = simulation(design, design->standard, "lcdsim_run.vhd", "lcdsim_run");
    command_add_all(command, design->is_as_synthesised ? "--assert-level=none" : "");
    return rig && file_write_text(path_join(design->copies->folder, "lcdsim_run.vhd"),
                                  textf("%s%s", rig, vhdl_wrapper(design, hookup)), error);
}

const struct engine ghdl_engine = {
    .name = "ghdl",
    .takes_vhdl = true,
    .senses_resolved_nets = true,
    .search_clocks = 4000000,
    .confirming_work = 1e9,
    .inspect = inspect,
    .build = build,
};
