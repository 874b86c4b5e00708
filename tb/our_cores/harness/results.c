#include "tb/our_cores/harness/results.h"

#include <sys/stat.h>

void results_add(struct results *results, const struct result *result)
{
    PUSH(results->cases,
         (struct junit_case){textf("%s", result->group.s), textf("%s", result->name.s),
                             result->outcome, .message = textf("%s", result->message)});
    results->failed += result->outcome != OUTCOME_PASSED;
}

static bool write_junit(const struct results *results, const char *suite, const char *path,
                        char *error)
{
    FILE *file = output_open(path, error);
    if (!file)
        return false;
    junit_begin(file);
    junit_suite(file, suite, results->cases.items, results->cases.count);
    junit_end(file);
    return output_close(file, path, error);
}

int results_finish(struct results *results, const char *suite, const char *junit_path)
{
    char error[LCDSIM_TEXT_SIZE] = "nothing was selected to run";
    printf("%s: %zu passed, %zu failed\n", suite, results->cases.count - results->failed,
           results->failed);
    bool sound =
        results->cases.count && (!junit_path || write_junit(results, suite, junit_path, error));
    if (!sound)
        fprintf(stderr, "%s: %s\n", suite, error);

    return !sound ? 2 : results->failed > 0;
}

void dump_path(const char *name, const char *detail, char path[PATH_SIZE])
{
    /* If the folder cannot be made, opening the dump says why. */
    mkdir("waves", 0777);
    mkdir(WAVES_FOLDER, 0777);
    snprintf(path, PATH_SIZE, WAVES_FOLDER "/%s%s%s.vcd", name, *detail ? "." : "", detail);
}
