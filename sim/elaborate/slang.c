#include "sim/elaborate/slang.h"

#include "sim/elaborate/messages.h"
#include "sim/os/files.h"

#include <string.h>

/* The words that start a Yosys which has read_slang, or NULL. */
static const char *yosys_with_slang(const struct copies *copies)
{
    static const char *const ways[] = {"yosys", "yosys -m slang"};
    static const char *found;
    static size_t tried; /* so that a run asks only once */
    for (; !found && tried < COUNT(ways); tried++) {
        struct diagnostic unused = {0};
        const char *help = "";
        struct command command = command_in(copies->folder, textf("%s -h read_slang", ways[tried]));
        if (process_run(&command, "Starting Yosys", NULL, &help, &unused) &&
            strstr(help, "--best-effort-hierarchy"))
            found = ways[tried];
    }
    return found;
}

bool slang_is_installed(const struct copies *copies)
{
    return yosys_with_slang(copies);
}

bool refusal_is_of_verilog(const struct copies *copies, const struct diagnostic *why)
{
    if (!why->places.count)
        return copies->verilog.count && why->tool && strcmp(why->tool, "Yosys") == 0;
    EACH (copy, copies->all)
        if (strcmp((*copy)->source->path, why->places.items->file) == 0)
            return !(*copy)->source->tokens.vhdl && (*copy)->source->rank != RANK_VENDOR;
    return false;
}

bool slang_might_help(const struct copies *copies, const struct diagnostic *why)
{
    return why->tool && strcmp(why->tool, "Yosys") == 0 && refusal_is_of_verilog(copies, why) &&
           !slang_is_installed(copies);
}

struct reading {
    const struct copies *copies;
    const char *yosys;
    const strings *files;
    bool is_flat;
};

/* The script holds only names of our own. Yosys's option -q would hide slang's errors. */
static struct command command_of(void *context, enum standard standard)
{
    const struct reading *r = context;
    struct command command = command_in(r->copies->folder, textf("%s -Q -T -p", r->yosys));
    command_add(&command,
                "read_slang -j 1 --no-proc --single-unit --compat vcs --allow-use-before-declare "
                "--allow-merging-ansi-ports --allow-dup-initial-drivers --ignore-timing "
                "--ignore-assertions "
                "--timescale 1ns/1ps --unroll-limit 1000000 -D YOSYS --top lcdsim_link %s %s "
                "macros.v %s boxes.sv link.v; "
                "script passes.ys",
                r->is_flat ? "" : "--best-effort-hierarchy",
                standard == STANDARD_OLDER ? "--map-keyword-version 1364-2005+lcdsim-*.v" : "",
                strings_joined(r->files, " "));
    return command;
}

/* Slang's remarks on style name their option. What is left is of the netlist. */
static bool keep_warnings(const struct copies *copies, struct diagnostic *error)
{
    const char *path = path_join(copies->folder, tool_log_name("Yosys"));
    const char *log = file_read(path, NULL, error);
    strings lines = lines_of(log ? log : "");
    struct buffer kept = {0};
    EACH (line, lines) {
        struct diagnostic message;
        if (!message_read(*line, &message) || message.level != DIAGNOSTIC_WARNING ||
            strstr(message.cause, " [-W"))
            continue;
        if (starts_with(message.cause, "high-impedance state"))
            return refuse_at(error, copies_place_in(copies, *line),
                             "Yosys's slang reader drops this Z");
        buffer_add(&kept, "%s\n", *line);
    }
    return log && file_write_text(path, buffer_text(&kept), error);
}

/* A name that reaches into an instance needs a flat design, whose signals have longer names. */
bool slang_read_design(struct copies *copies, const strings *files, struct diagnostic *error)
{
    struct reading reading = {copies, yosys_with_slang(copies), files, false};
    struct tool_run tool = {"Yosys", "Elaborating", FOR_SLANG, command_of, &reading, NULL};
    if (!reading.yosys)
        return refuse(error, "Yosys has no slang reader");
    slang_adapt_copies(copies, NULL);
    for (;;) {
        enum standard standard = STANDARD_OLDER;
        if (!file_write_text(path_join(copies->folder, "boxes.sv"),
                             strings_joined(&copies->slang_boxes, ""), error))
            return false;
        if (tool_read_design(copies, &tool, &standard, error))
            return keep_warnings(copies, error);
        const char *missing = module_missed(error);
        if (!reading.is_flat && strstr(error->cause, "module boundary"))
            reading.is_flat = true;
        else if (!missing || !slang_adapt_copies(copies, missing))
            return false;
    }
}
