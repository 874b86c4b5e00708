/* Most of a plain Verilator build goes into its runtime and its headers. Those are built once and
 * kept in the user's cache; the design is then a single translation unit. */
#include "progress.h"
#include "run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define COMPILE_FLAGS "-std=gnu++17 -O1 -w -DVL_TIME_CONTEXT"

static const char *const runtime_parts[] = {"verilated", "verilated_threads"};

static const char *tool(const char *variable, const char *usual)
{
    const char *chosen = getenv(variable);
    return chosen && *chosen ? chosen : usual;
}

static struct arguments verilate(const struct run *run, const char *top, const char *prefix)
{
    struct arguments command = {0};
    command_add(&command, "%s", tool("VERILATOR", "verilator"));
    command_add_all(&command, "--cc -O3 --no-timing --timescale 1ns/1ps --x-assign 0 -Wno-fatal "
                              "-Wno-lint -Wno-style -Wno-BLKANDNBLK");
    if (!run->dialect)
        command_add(&command, "+1364-2005ext+v");
    command_add_all(&command, phrase("--prefix %s --top-module", prefix).s);
    command_add(&command, "%s", top);
    command_add(&command, "--Mdir");
    command_add(&command, "%s", run->folder.s);
    return command;
}

/* Verilator writes an odd character in a name as __0 and two hex digits, and marks C++ keywords. */
static struct path plain_name(const char *mangled, size_t length)
{
    struct path name = {""};
    for (size_t i = strncmp(mangled, "__SYM__", 7) == 0 ? 7 : 0; i < length; i++) {
        bool escaped = strncmp(mangled + i, "__0", 3) == 0 && i + 4 < length;
        append(name.s, sizeof name.s, "%c",
               escaped ? (int)strtol(phrase("%.2s", mangled + i + 3).s, NULL, 16) : mangled[i]);
        i += escaped ? 4 : 0;
    }
    return name;
}

/* The header gives every range as descending, so the source has to say otherwise: [0:7] name. */
static bool declared_ascending(const struct run *run, const struct top_port *port)
{
    const struct hdl_source *s = &run->source;
    for (size_t i = run->top_at; i < s->count && !source_is(s, i, "endmodule"); i++)
        if (source_is(s, i, port->name.s) && source_is(s, i - 1, "]") && source_is(s, i - 5, "["))
            return source_is(s, i - 4, phrase("%d", port->right).s);
    return false;
}

/* The generated header has a line such as VL_OUT8(&db,7,4); for each port. */
static bool read_ports(struct run *run, char *text)
{
    for (char *line = text; (line = strstr(line + 1, "  VL_"));) {
        const char *kind = line + strlen("  VL_");
        char *name = line + strcspn(line, "&\n");
        bool inout = strncmp(kind, "INOUT", 5) == 0;
        if (*name++ != '&' || (strncmp(kind, "IN", 2) != 0 && strncmp(kind, "OUT", 3) != 0))
            continue;
        char *range = name + strcspn(name, ",)");
        if (*range != ',')
            return fail(run->error,
                        "a port of %s is an array, which cannot be wired here; wrap the design",
                        run->top.s);
        struct top_port *port = run_add_port(run, plain_name(name, (size_t)(range - name)).s,
                                             inout          ? PORT_INOUT
                                             : *kind == 'I' ? PORT_IN
                                                            : PORT_OUT);
        if (!port)
            return false;
        int high = (int)strtol(range + 1, &range, 10);
        port->right = (int)strtol(range + 1, NULL, 10);
        port->left = high;
        port->is_vector = high || port->right;
        if (declared_ascending(run, port)) {
            port->left = port->right;
            port->right = high;
        }
    }
    return true;
}

static bool inspect(struct run *run)
{
    struct arguments command = verilate(run, run->top.s, "Vports");
    verilog_add_parameters(run, &command, "-G");
    verilog_add_sources(run, &command);
    char *text = run_and_read(run, &command, path("%s/Vports.h", run->folder.s).s);
    bool ok = text && read_ports(run, text);
    free(text);
    return ok;
}

static struct arguments compiler(const char *root)
{
    struct arguments command = {0};
    command_add_all(&command, tool("CXX", "c++"));
    command_add_all(&command, COMPILE_FLAGS);
    command_add(&command, "-I%s/include", root);
    command_add(&command, "-I%s/include/vltstd", root);
    return command;
}

static bool write_text(const char *file, const char *text, char *error)
{
    FILE *out = output_open(file, error);
    if (out)
        fputs(text, out);
    return out && output_close(out, file, error);
}

static bool build_runtime(struct run *run, const char *root, const char *folder)
{
    pid_t pids[COUNT(runtime_parts) + 1];
    if (!write_text(path("%s/runtime.h", folder).s, "#include \"verilated.h\"\n", run->error))
        return false;
    for (size_t i = 0; i < COUNT(pids); i++) {
        bool header = i == COUNT(runtime_parts);
        struct arguments command = compiler(root);
        command_add_all(&command, header ? "-x c++-header -o" : "-c -o");
        command_add(&command, "%s/%s", folder,
                    header ? "runtime.h.gch" : phrase("%s.o", runtime_parts[i]).s);
        command_add(&command, "%s",
                    header ? path("%s/runtime.h", folder).s
                           : path("%s/include/%s.cpp", root, runtime_parts[i]).s);
        pids[i] = process_start(&command, NULL, -1, run->error);
    }
    bool ok = true;
    for (size_t i = 0; i < COUNT(pids); i++)
        ok &=
            process_wait(pids[i]) ||
            (pids[i] > 0 &&
             fail(run->error, "Verilator's runtime did not compile; version 5 or later is needed"));
    return ok;
}

/* Names the cache entry after all that its objects depend on. */
static bool cache_key(struct run *run, const char *root, uint64_t *key)
{
    struct stat status = {0};
    struct arguments command = compiler(root);
    command_add(&command, "--version");
    char *version = run_and_read(run, &command, run->log.s);
    if (!version)
        return false;
    stat(path("%s/include/verilated.cpp", root).s, &status);
    struct path facts = path("%s %s %s %jd %jd %s", root, tool("CXX", ""), COMPILE_FLAGS,
                             (intmax_t)status.st_size, (intmax_t)status.st_mtime, version);
    free(version);
    *key = UINT64_C(14695981039346656037); /* FNV-1a */
    for (const char *c = facts.s; *c; c++)
        *key = (*key ^ (unsigned char)*c) * UINT64_C(1099511628211);
    return true;
}

/* An entry appears by a rename, so another run never sees half of one. */
static bool find_runtime(struct run *run, const char *root, struct path *runtime)
{
    uint64_t key = 0;
    if (!cache_key(run, root, &key))
        return false;
    struct path cache =
        path("%s", tool("XDG_CACHE_HOME", path("%s/.cache", tool("HOME", run->folder.s)).s));
    *runtime = path("%s/lcdsim/verilator-%016" PRIx64, cache.s, key);
    if (access(path("%s/verilated.o", runtime->s).s, R_OK) == 0)
        return true;

    mkdir(cache.s, 0700);
    mkdir(path("%s/lcdsim", cache.s).s, 0700);
    struct path fresh = path("%s.XXXXXX", runtime->s);
    if (!mkdtemp(fresh.s)) {
        *runtime = run->folder;
        return build_runtime(run, root, runtime->s);
    }
    if (isatty(STDERR_FILENO))
        fputs("Building Verilator's runtime; later runs reuse it.\n", stderr);
    bool ok = build_runtime(run, root, fresh.s);
    remove_folder(ok && access(path("%s/verilated.o", runtime->s).s, R_OK) != 0 ? runtime->s
                                                                                : fresh.s);
    if (ok && rename(fresh.s, runtime->s) != 0)
        remove_folder(fresh.s);
    return ok;
}

/* The generated makefile names Verilator's own folder; its list of classes, the design's files. */
static bool write_unit(struct run *run, struct path *root)
{
    char *rules_text = read_text_file(path("%s/Vlcdsim_run.mk", run->folder.s).s, run->error);
    char *classes = read_text_file(path("%s/Vlcdsim_run_classes.mk", run->folder.s).s, run->error);
    const char *setting = rules_text ? strstr(rules_text, "\nVERILATOR_ROOT = ") : NULL;
    struct path unit = path("%s/unit.cpp", run->folder.s);
    FILE *out = setting && classes ? output_open(unit.s, run->error) : NULL;
    if (out) {
        setting += strlen("\nVERILATOR_ROOT = ");
        *root = path("%.*s", (int)strcspn(setting, "\n"), setting);
        fputs("#include \"runtime.h\"\n", out);
        for (const char *name = classes; (name = strstr(name + 1, "Vlcdsim_run"));)
            if (name[-1] == '\t' || strncmp(name - 2, "  ", 2) == 0)
                fprintf(out, "#include \"%.*s.cpp\"\n", (int)strcspn(name, " \n"), name);
        if (strstr(classes, "verilated_dpi"))
            fputs("#include \"verilated_dpi.cpp\"\n", out);
        fputs("#include \"run_verilator.cpp\"\n", out);
    }
    free(rules_text);
    free(classes);
    return out && output_close(out, unit.s, run->error);
}

static bool build(struct run *run)
{
    struct path wrapper = path("%s/lcdsim_run.v", run->folder.s);
    struct path root;
    struct path runtime;
    if (!verilog_write_wrapper(run, wrapper.s))
        return false;
    struct arguments command = verilate(run, "lcdsim_run", "Vlcdsim_run");
    verilog_add_sources(run, &command);
    command_add(&command, "%s", wrapper.s);
    if (!process_run(&command, run->log.s, run->error) || !write_unit(run, &root) ||
        !find_runtime(run, root.s, &runtime))
        return false;

    progress_show("Compiling");
    command = compiler(root.s);
    command_add(&command, "-I%s", runtime.s);
    command_add(&command, "-I%s", run->support.s);
    command_add(&command, "%s/unit.cpp", run->folder.s);
    for (size_t i = 0; i < COUNT(runtime_parts); i++)
        command_add(&command, "%s/%s.o", runtime.s, runtime_parts[i]);
    command_add(&command, "%s/liblcdsim-hdl.a", run->support.s);
    command_add_all(&command, "-pthread -o");
    command_add(&command, "%s/design", run->folder.s);
    return process_run(&command, run->log.s, run->error);
}

static void simulate(const struct run *run, struct arguments *command)
{
    command_add(command, "%s/design", run->folder.s);
    command_add(command, "%" PRId64, run->period_ps);
    command_add(command, "%d", run_reset_clocks(run, RESET_FROM_CLOCK));
    command_add(command, "%d", run_reset_clocks(run, RESET_TO_CLOCK));
}

const struct simulator verilator = {"verilator", false, inspect, build, simulate};
