/* build/benches: runs every bench on every design that it applies to, at every corner. */
#include "tb/our_cores/harness/bench.h"
#include "tb/our_cores/harness/results.h"

#include <getopt.h>
#include <stdlib.h>

static const char usage[] =
    "usage: benches [--list] [--dump] [--internals] [--lockstep] [--first-failure]\n"
    "               [--mutant N] [--junit FILE] [WORD...]\n"
    "Runs the benches whose name, SUBJECT/BENCH DESIGN.CORNER, holds every WORD.\n";

static struct bench_case *cases;

struct run {
    char **words;
    int list, dump, internals, lockstep, first_failure;
    struct results results;
};

void bench_register(struct bench_case *bench_case)
{
    struct bench_case **end = &cases;
    while (*end)
        end = &(*end)->next;
    *end = bench_case;
}

static bool applies(const struct bench_case *c, const struct design *core)
{
    if (!c->shared)
        return c->applies(core);
    /* They would be skipped, and a hard reset does upset the bus; neither is allowed of the rest.
     */
    if (WRITE_ONLY && (strstr(c->file, "/enable.c") || strstr(c->file, "/setup_hold.c") ||
                       strstr(c->file, "/readback.c")))
        return false;
    if (HARD && strstr(c->file, "/reset.c"))
        return false;
    return (SOUND || SOUND_I2C) &&
           (!c->shared->applies || c->shared->applies(chip_named(core->chip)));
}

static void add_shared_benches(void)
{
    static struct bench_case room[64];
    struct bench_case *c = room;
    for (const struct host_bench *shared = host_benches(); shared; shared = shared->next) {
        if (shared->kind == BENCH_SCREEN)
            continue;
        if (c == room + COUNT(room))
            abort();
        *c = (struct bench_case){shared->subject, shared->name, .shared = shared};
        bench_register(c++);
    }
}

static struct phrase full_name(const struct bench_case *c)
{
    const char *file = strrchr(c->file, '/') + 1;
    return phrase("%.*s/%s", (int)strcspn(file, "."), file, c->name);
}

static void run_one(struct run *run, const struct bench_case *c, const struct design *core,
                    enum corner corner)
{
    struct result result = {full_name(c), phrase("%s.%s", core->name, corner_names[corner]),
                            OUTCOME_PASSED, ""};
    for (char **word = run->words; *word; word++)
        if (!strstr(result.group.s, *word) && !strstr(result.name.s, *word))
            return;
    if (run->list) {
        printf("%s %s\n", result.group.s, result.name.s);
        return;
    }

    char path[PATH_SIZE];
    struct bench_options options = {.corner = corner,
                                    .internals = run->internals,
                                    .lockstep = run->lockstep,
                                    .shared = c->shared};
    const char *size = strstr(core->variant, "text-");
    size = size ? size + strlen("text-") : HAS("one-line") ? "8x1" : "16x2";
    struct phrase settings = phrase("size=%.*s", (int)strcspn(size, "+"), size);
    options.settings = settings.s;
    bool dump = run->dump || run->internals;
    /* Runs repeat exactly, so a failure is simply run again to get its waveform. */
    bool passed = !dump && bench_run(core, options, c->body, result.message);
    if (!passed && design_mutant && !dump) {
        printf("FAIL %s %s: %s\n", result.group.s, result.name.s, result.message);
    } else if (!passed) {
        dump_path(c->name, result.name.s, path);
        options.vcd_path = path;
        char second[LCDSIM_TEXT_SIZE];
        passed = bench_run(core, options, c->body, dump ? result.message : second) && dump;
        printf("%s %s %s%s%s\n", passed ? "ok  " : "FAIL", result.group.s, result.name.s,
               passed ? "" : ": ", result.message);
        layout_print_command(stdout, path);
    }
    result.outcome = passed ? OUTCOME_PASSED : OUTCOME_FAILED;
    results_add(&run->results, &result);
}

int main(int argc, char **argv)
{
    struct run run = {0};
    const char *junit_path = NULL;
    const struct option options[] = {
        {"list", no_argument, &run.list, 1},
        {"dump", no_argument, &run.dump, 1},
        {"internals", no_argument, &run.internals, 1},
        {"lockstep", no_argument, &run.lockstep, 1},
        {"first-failure", no_argument, &run.first_failure, 1},
        {"junit", required_argument, NULL, 'j'},
        {"mutant", required_argument, NULL, 'm'},
        {0},
    };
    for (int option = 0; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (option == '?') {
            fputs(usage, stderr);
            return 2;
        }
        if (option == 'j')
            junit_path = optarg;
        if (option == 'm')
            design_mutant = (unsigned)strtoul(optarg, NULL, 10);
    }
    add_shared_benches();
    run.words = argv + optind;
    size_t enough = run.first_failure ? 1 : 20;

    for (const struct bench_case *c = cases; c; c = c->next)
        for (const struct design *core = design_first(); core; core = core->next) {
            /* A core with overridden times is only meant to pass at the nominal corner. */
            bool overridden = HAS("bad-") || HAS("nominal-");
            enum corner corners = overridden ? 1 : CORNER_COUNT;
            for (enum corner corner = 0; corner < corners && applies(c, core); corner++)
                if (run.results.failed < enough)
                    run_one(&run, c, core, corner);
        }
    if (run.results.failed >= enough)
        puts("Stopped early, since more failures would say little.");
    return run.list ? 0 : results_finish(&run.results, "benches", junit_path);
}
