#include "run.h"

#include <stdlib.h>
#include <string.h>

static struct arguments compiler(const struct run *run, const char *top)
{
    struct arguments command = {0};
    command_add_all(&command, run->dialect ? "iverilog -g2012 -s" : "iverilog -g2005 -s");
    command_add(&command, "%s", top);
    command_add(&command, "-o");
    command_add(&command, "%s/design.vvp", run->folder.s);
    return command;
}

/* In the compiled text the top's scope comes first, with lines such as
 *     .port_info 3 /OUTPUT 4 "db";     and     v0x55 .net "db", 7 4, ... */
static bool read_ports(struct run *run, char *text)
{
    char *scope = strstr(text, phrase(".scope module, \"%s\"", run->top.s).s);
    char *end = scope ? strstr(scope + 1, " .scope ") : NULL;
    if (end)
        *end = '\0';
    for (char *line = scope; line && (line = strstr(line + 1, ".port_info "));) {
        char *kind = strchr(line, '/');
        char *name = strchr(line, '"');
        if (!kind || !name)
            break;
        enum direction direction = kind[1] == 'O'   ? PORT_OUT
                                   : kind[3] == 'O' ? PORT_INOUT
                                                    : PORT_IN;
        struct top_port *port =
            run_add_port(run, path("%.*s", (int)strcspn(name + 1, "\""), name + 1).s, direction);
        if (!port)
            return false;
        port->left = (int)strtol(kind + strcspn(kind, " "), NULL, 10) - 1;
        char *range = strstr(line, path(" \"%s\", ", port->name.s).s);
        if (range) {
            port->left = (int)strtol(range + strlen(port->name.s) + 4, &range, 10);
            port->right = (int)strtol(range, NULL, 10);
        }
        port->is_vector = port->left || port->right;
    }
    return true;
}

static bool inspect(struct run *run)
{
    struct arguments command = compiler(run, run->top.s);
    verilog_add_parameters(run, &command, path("-P%s.", run->top.s).s);
    verilog_add_sources(run, &command);
    char *text = run_and_read(run, &command, path("%s/design.vvp", run->folder.s).s);
    bool ok = text && read_ports(run, text);
    free(text);
    return ok;
}

static struct phrase nanoseconds(int64_t time_ps)
{
    return phrase("%lld.%03lld", (long long)time_ps / 1000, (long long)time_ps % 1000);
}

static bool build(struct run *run)
{
    struct path wrapper = path("%s/lcdsim_run.v", run->folder.s);
    if (!verilog_write_wrapper(run, wrapper.s))
        return false;
    struct arguments command = compiler(run, "lcdsim_run_bench");
    command_add(&command, "-Plcdsim_run_bench.HIGH_NS=%s", nanoseconds(run->period_ps / 2).s);
    command_add(&command, "-Plcdsim_run_bench.LOW_NS=%s",
                nanoseconds(run->period_ps - run->period_ps / 2).s);
    command_add(&command, "-Plcdsim_run_bench.RESET_FROM=%d",
                run_reset_clocks(run, RESET_FROM_CLOCK));
    command_add(&command, "-Plcdsim_run_bench.RESET_TO=%d", run_reset_clocks(run, RESET_TO_CLOCK));
    command_add(&command, "%s/lcdsim_binding.v", run->support.s);
    command_add(&command, "%s/run_icarus.v", run->support.s);
    command_add(&command, "%s", wrapper.s);
    verilog_add_sources(run, &command);
    return process_run(&command, run->log.s, run->error);
}

static void simulate(const struct run *run, struct arguments *command)
{
    command_add_all(command, "vvp -N -m");
    command_add(command, "%s/lcdsim.vpi", run->support.s);
    command_add(command, "%s/design.vvp", run->folder.s);
    command_add(command,
                "-none"); /* a $dumpfile in the design must not write to the user's folder */
}

const struct simulator icarus = {"icarus", false, inspect, build, simulate};
