/* Icarus Verilog, on the source. It honours delays, and shows X. */
#include "sim/engine/wrappers.h"
#include "sim/os/files.h"
#include "sim/rig/rig.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static struct command compiler(const struct design *design, enum standard standard, const char *top)
{
    struct command command = command_in(
        design->copies->folder, standard == STANDARD_NEWER ? "iverilog -g2012" : "iverilog -g2005");
    command_add_all(&command, "-o design.vvp -s");
    command_add(&command, "%s", top);
    return command;
}

static struct command compile_alone(void *context, enum standard standard)
{
    const struct design *design = context;
    const char *top = design->name;
    struct command command = compiler(design, standard, top);
    EACH (item, design->copies->parameters) {
        int length = (int)strcspn(*item, "=");
        command_add(&command, "-P%s.%.*s=%s", top, length, *item,
                    verilog_literal(*item + length + 1));
    }
    add_verilog_sources(design, NULL, &command);
    return command;
}

/* In the compiled text the top's scope comes first, with lines such as
 *     .port_info 3 /OUTPUT 4 "db";     and     v0x55 .net "db", 7 4, ... */
static void read_ports(struct design *design, char *text)
{
    char *scope = strstr(text, textf(".scope module, \"%s\"", design->name));
    char *end = scope ? strstr(scope + 1, " .scope ") : NULL;
    if (end)
        *end = '\0';
    for (char *line = scope; line && (line = strstr(line + 1, ".port_info "));) {
        char *kind = strchr(line, '/');
        char *name = strchr(line, '"');
        if (!kind || !name)
            break;
        struct top_port port = {textf("%.*s", (int)strcspn(name + 1, "\""), name + 1),
                                kind[1] == 'O'   ? PORT_OUT
                                : kind[3] == 'O' ? PORT_INOUT
                                                 : PORT_IN,
                                .left = (int)strtol(kind + strcspn(kind, " "), NULL, 10) - 1};
        char *range = strstr(line, textf(" \"%s\", ", port.name));
        if (range) {
            port.left = (int)strtol(range + strlen(port.name) + 4, &range, 10);
            port.right = (int)strtol(range, NULL, 10);
        }
        port.is_vector = port.left || port.right;
        PUSH(design->ports, port);
    }
}

static bool inspect(struct design *design, struct diagnostic *error)
{
    struct tool_run tool = {"Icarus", "Reading the source", FOR_SIMULATION, compile_alone, design,
                            NULL};
    char *text = tool_read_design(design->copies, &tool, &design->standard, error)
                     ? file_read(path_join(design->copies->folder, "design.vvp"), NULL, error)
                     : NULL;
    if (text)
        read_ports(design, text);
    return text;
}

static const char *nanoseconds(int64_t time_ps)
{
    return textf("%" PRId64 ".%03" PRId64, time_ps / 1000, time_ps % 1000);
}

/* The user's files that have no timescale inherit that of the bench, which is read first.
 * In a netlist, a clock's edge sees an input that changes with it. So a source that is compared
 * with one gets its clocks 0.1 ps late. */
static const char *bench(const struct hookup *hookup, bool has_late_clocks)
{
    struct buffer text = {0};
    buffer_add(&text,
               "`timescale 1ns / %s\nmodule lcdsim_run_bench;\n    localparam SENSED_WORDS = %d, "
               "CONTROLLED_WORDS = %d;\n"
               "`include \"run_icarus.vh\"\n",
               has_late_clocks ? "1fs" : "1ps", rig_words(hookup->sensed.count),
               rig_words(hookup->controlled.count));
    struct buffer clocks = {0};
    EACH (clock, hookup->clocks) {
        const char *name = textf("clock%td", clock - hookup->clocks.items);
        buffer_add(&text,
                   "    reg %1$s = 1'b0;\n    initial %2$s forever begin #%3$s %1$s = 1'b1; #%4$s "
                   "%1$s = 1'b0; end\n",
                   name, has_late_clocks ? "#0.0001" : "",
                   nanoseconds(clock->period_ps - clock->period_ps / 2),
                   nanoseconds(clock->period_ps / 2));
        buffer_add(&clocks, "%s, ", name);
    }
    buffer_add(&text, "    lcdsim_run wrapper (%snext, load, high, floating);\nendmodule\n",
               buffer_text(&clocks));
    return text.text;
}

static bool build(const struct design *design, const struct hookup *hookup, struct command *command,
                  struct diagnostic *error)
{
    const char *folder = design->copies->folder;
    struct command compile = compiler(design, design->standard, "lcdsim_run_bench");
    command_add(&compile, "-I%s", design->support);
    command_add(&compile, "lcdsim_run.v");
    add_verilog_sources(design, hookup, &compile);

    *command = command_in(folder, "vvp -N -m");
    command_add(command, "%s/lcdsim-rig.vpi", design->support);
    command_add(command, "%s/design.vvp", folder);
    command_add(command, "-none"); /* a $dumpfile in the design writes nothing */
    command_add_all(command, design->is_as_synthesised ? RIG_ZERO_OPTION : "");
    return file_write_text(path_join(folder, "lcdsim_run.v"),
                           textf("%s%s", bench(hookup, design->is_as_synthesised),
                                 source_wrapper(design, hookup)),
                           error) &&
           tool_run_once(design->copies, &compile, "Compiling", error);
}

const struct engine icarus_engine = {
    .name = "icarus",
    .senses_resolved_nets = true,
    .search_clocks = 2000000,
    .confirming_work = 1e8,
    .inspect = inspect,
    .build = build,
};
