#include "run.h"

#include <stdlib.h>
#include <string.h>

static struct arguments ghdl_command(const struct run *run, const char *action)
{
    struct arguments command = {0};
    command_add_all(&command, phrase("ghdl %s --std=%s -fsynopsys -fexplicit -frelaxed", action,
                                     run->dialect ? "08" : "93c")
                                  .s);
    command_add(&command, "--workdir=%s", run->folder.s);
    return command;
}

static struct arguments unit_command(const struct run *run, const char *action, const char *unit)
{
    struct arguments command = ghdl_command(run, action);
    command_add(&command, "%s", unit);
    return command;
}

/* The other back ends link a program in the user's folder, and cannot load our library by name. */
static bool is_mcode(struct run *run)
{
    struct arguments command = {0};
    command_add_all(&command, "ghdl --version");
    char *version = run_and_read(run, &command, run->log.s);
    bool ok = version && (strstr(version, "mcode") ||
                          fail(run->error, "this needs GHDL's mcode back end (ghdl-mcode)"));
    free(version);
    return ok;
}

static void add_run_options(const struct run *run, struct arguments *command)
{
    for (size_t i = 0; i < run->request->parameters.count; i++)
        command_add(command, "-g%s", run->request->parameters.items[i]);
    command_add(command, "--ieee-asserts=disable");
}

/* The header of a dump says how wide each port came out, and which are made of logic bits. */
static bool read_widths(struct run *run, const char *dump)
{
    struct trace trace;
    bool ok = trace_open(&trace, dump, (struct trace_options){.progress = NULL}, run->error);
    const struct signals *signals = &trace.signals;
    for (const struct wave_signal *s = signals->all; ok && s < signals->all + signals->count; s++)
        for (struct top_port *port = run->ports; port < run->ports + run->port_count; port++)
            if (s->depth <= 1 && port->type == TYPE_OTHER && (s->indexed || signal_width(s) == 1) &&
                same_ignoring_case(signal_text(signals, s->name), port->name.s)) {
                port->type = TYPE_BITS;
                port->left = s->left;
                port->right = s->right;
                port->is_vector = s->indexed;
            }
    trace_close(&trace);
    return ok;
}

static bool inspect(struct run *run)
{
    struct path dump = path("%s/ports.vcd", run->folder.s);
    if (!is_mcode(run))
        return false;
    struct arguments command = ghdl_command(run, "-i");
    run_add_files(run, &command);
    if (!process_run(&command, run->log.s, run->error))
        return false;
    command = unit_command(run, "-m", run->top.s);
    if (!process_run(&command, run->log.s, run->error))
        return false;
    command = unit_command(run, "--elab-run", run->top.s);
    add_run_options(run, &command);
    command_add_all(&command, "--stop-time=0ns --assert-level=none");
    command_add(&command, "--vcd=%s", dump.s);
    return process_run(&command, run->log.s, run->error) && vhdl_read_ports(run) &&
           (!run->port_count || read_widths(run, dump.s));
}

static bool build(struct run *run)
{
    const char *others = getenv("LD_LIBRARY_PATH");
    setenv("LD_LIBRARY_PATH",
           path("%s%s%s", run->support.s, others ? ":" : "", others ? others : "").s, true);
    struct path wrapper = path("%s/lcdsim_run.vhd", run->folder.s);
    if (!vhdl_write_wrapper(run, wrapper.s))
        return false;
    struct arguments command = ghdl_command(run, "-a");
    command_add(&command, "%s/lcdsim.vhd", run->support.s);
    command_add(&command, "%s", wrapper.s);
    return process_run(&command, run->log.s, run->error);
}

static void simulate(const struct run *run, struct arguments *command)
{
    *command = unit_command(run, "--elab-run", "lcdsim_run");
    add_run_options(run, command);
}

const struct simulator ghdl = {"ghdl", true, inspect, build, simulate};
