#include "run.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char *run_and_read(struct run *run, struct arguments *command, const char *file)
{
    return process_run(command, run->log.s, run->error) ? read_text_file(file, run->error) : NULL;
}

void run_add_files(const struct run *run, struct arguments *command)
{
    for (size_t i = 0; i < run->request->files.count; i++) {
        const char *file = run->request->files.items[i];
        command_add(command, "%s%s", strchr("-+@", *file) ? "./" : "", file);
    }
}

int run_reset_clocks(const struct run *run, int clocks)
{
    return *run->reset.s ? clocks : 0;
}

static bool check_assignments(const struct list *list, const char *option, bool needs_value,
                              char *error)
{
    for (size_t i = 0; i < list->count; i++) {
        const char *end = list->items[i];
        while (isalnum((unsigned char)*end) || *end == '_')
            end++;
        if (end == list->items[i] || (*end != '=' && (*end || needs_value)) || strchr(end, '\n') ||
            strlen(end) > 900)
            return fail(error, "%s is NAME=VALUE on one line, not '%.60s'", option, list->items[i]);
    }
    return true;
}

static bool read_options(struct run *run, int64_t *limit_ps)
{
    const struct request *r = run->request;
    char cause[LCDSIM_TEXT_SIZE];
    int64_t hz = 0;
    if (!r->clock)
        return fail(run->error, "'run' needs the design's clock frequency, as in --clock 50MHz");
    const char *equals = strchr(r->clock, '=');
    if (!parse_frequency(equals ? equals + 1 : r->clock, &hz, cause))
        return fail(run->error, "--clock: %s", cause);
    if (hz > INT64_C(10000000000))
        return fail(run->error, "--clock: the limit is 10 GHz");
    /* Rounded up, so that a wait counted exactly to its limit does not come out short. */
    run->period_ps = (SECONDS(1) + hz - 1) / hz;
    if (r->time &&
        (!parse_time(r->time, limit_ps, cause) || (!*limit_ps && !fail(cause, "it cannot be 0"))))
        return fail(run->error, "--time: %s", cause);
    return check_assignments(&r->parameters, "--param", true, run->error) &&
           check_assignments(&r->defines, "--define", false, run->error);
}

static bool choose_simulator(struct run *run)
{
    const struct simulator all[] = {verilator, icarus, ghdl};
    const struct simulator *const places[] = {&verilator, &icarus, &ghdl};
    const struct request *r = run->request;
    bool vhdl = run->source.vhdl;
    int found = find_name(NAMES(all), "simulator",
                          r->simulator ? r->simulator
                          : vhdl       ? "ghdl"
                                       : "verilator",
                          run->error);
    if (found < 0)
        return false;
    run->simulator = places[found];
    if (vhdl && (r->defines.count || r->includes.count))
        return fail(run->error, "--define and --include are for Verilog");
    return run->simulator->vhdl == vhdl || fail(run->error, "%s does not simulate %s",
                                                run->simulator->name, vhdl ? "VHDL" : "Verilog");
}

/* The bindings are in lib/lcdsim: beside the command in the build folder, one level up once
 * installed. */
static bool find_folders(struct run *run)
{
    char self[PATH_SIZE] = "";
    char *slash = readlink("/proc/self/exe", self, sizeof self - 1) > 0 ? strrchr(self, '/') : NULL;
    if (slash)
        *slash = '\0';
    run->support = path("%s/lib/lcdsim", self);
    if (access(run->support.s, R_OK) != 0)
        run->support = path("%s/../lib/lcdsim", self);
    if (access(run->support.s, R_OK) != 0)
        return fail(run->error, "the simulator bindings are missing from %s", run->support.s);

    const char *temporary = getenv("TMPDIR");
    struct path folder = path("%s/lcdsim-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(folder.s))
        return fail(run->error, "cannot create %s: %s", folder.s, strerror(errno));
    run->folder = folder;
    run->log = path("%s/log", folder.s);
    return true;
}

static bool show_log(const struct run *run)
{
    char unused[LCDSIM_TEXT_SIZE];
    char *text = interrupted ? NULL : read_text_file(run->log.s, unused);
    if (text)
        fputs(text, stderr);
    free(text);
    return interrupted ? fail(run->error, "interrupted") : false;
}

/* Old code uses the newer standard's keywords as names, and new code needs them: try both. */
static bool inspect(struct run *run)
{
    for (run->dialect = 0; run->dialect < 2 && !interrupted; run->dialect++) {
        run->port_count = 0;
        if (run->simulator->inspect(run))
            return true;
    }
    return show_log(run);
}

static void describe_choices(const struct run *run)
{
    struct job *job = run->job;
    char others[LCDSIM_TEXT_SIZE / 2] = "";
    for (const struct top_port *port = run->ports; port < run->ports + run->port_count; port++) {
        bool is_pin = false;
        for (size_t i = 0; i < job->wiring.tap_count; i++)
            is_pin |= strcmp(signal_text(&run->outputs, job->wiring.taps[i].signal->name),
                             port->name.s) == 0;
        if (port->direction == PORT_IN && !port->is_set && !is_pin && !strpbrk(port->ties, "1cr"))
            append(others, sizeof others, "%s%s", *others ? ", " : " Tied low: ", port->name.s);
    }
    const char *equals = strchr(run->request->clock, '=');
    struct path reset = *run->reset.s ? path("reset %s, active %s%s", run->reset.s,
                                             run->reset_low ? "low" : "high", run->reset_reason)
                                      : path("no reset");
    session_note(job->sessions[0], "Top %s, in %s; clock %s at %s; %s.%s%s", run->top.s,
                 run->simulator->name, run->clock.s, equals ? equals + 1 : run->request->clock,
                 reset.s, others, *others ? "." : "");
    if (*run->reset.s)
        fail(job->hint, "The design may be held in reset. Try the other polarity: --reset %s=%s\n",
             run->reset.s, run->reset_low ? "high" : "low");
    else
        fail(job->hint,
             "If the design has a reset, name it: --reset PORT=low or --reset PORT=high\n");
    if (*others)
        append(job->hint, sizeof job->hint,
               "If it waits for an input, give that a value: --set PORT=1\n");
}

static bool carry_out(struct run *run)
{
    int64_t limit_ps = 0;
    if (!read_options(run, &limit_ps) ||
        !source_read(&run->source, &run->request->files, run->error) || !choose_simulator(run) ||
        !source_find_top(&run->source, run->request->top, &run->top_at, run->error) ||
        !find_folders(run))
        return false;
    run->top = source_word(&run->source, run->top_at);
    if (!inspect(run) || !run_assign_ports(run) || !job_start(run->job, 0))
        return false;
    describe_choices(run);
    if (!run->simulator->build(run))
        return show_log(run);
    for (size_t i = 0; i < run->job->count; i++) {
        if (!run_watch(run, run->job->sessions[i], limit_ps))
            return false;
        while (interrupted && run->job->count > i + 1)
            session_free(run->job->sessions[--run->job->count]);
    }
    return true;
}

bool run_design(struct job *job)
{
    struct run *run = calloc(1, sizeof *run);
    if (!run)
        return fail(job->error, "out of memory");
    run->job = job;
    run->request = job->request;
    run->error = job->error;
    process_catch_interrupts();
    bool ok = carry_out(run);

    if (*run->folder.s)
        remove_folder(run->folder.s);
    for (size_t i = 0; i < run->port_count; i++)
        free(run->ports[i].ties);
    signals_free(&run->inputs);
    signals_free(&run->outputs);
    source_free(&run->source);
    free(run);
    return ok;
}
