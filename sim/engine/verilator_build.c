/* Most of a plain Verilator build goes into its runtime and its headers, which are built only
 * once. The design itself is cached. */
#include "sim/engine/verilator_build.h"

#include "sim/engine/verilator_compile.h"
#include "sim/engine/verilator_runtime.h"
#include "sim/engine/wrappers.h"
#include "sim/os/files.h"

#include <string.h>

struct command verilator_command(const struct design *design)
{
    struct command command = {.folder = design->copies->folder};
    command_add(&command, "%s", program_chosen("VERILATOR", "verilator"));
    command_add_all(&command, "--no-timing --timescale 1ns/1ps --x-assign 0 -Wno-fatal -Wno-lint "
                              "-Wno-style -Wno-BLKANDNBLK --Mdir .");
    /* Where each bit of a vector feeds the next, Verilator needs a round for every bit. */
    command_add_all(&command, "--converge-limit 4093");
    /* In version 5.006, this optimisation can leave stray bits above a one-bit result. Any
     * -O would switch it on again, so that comes first. */
    command_add_all(&command, "-O3 -fno-const-bit-op-tree");
    return command;
}

/* In older versions of Verilator, the wrapper's settling blocks make each clock a quarter slower.
 * Those versions have an inner function for the job, so the wrapper is first tried without the
 * blocks. The cache remembers a Verilator that lacks the function. */
static bool translate(const struct design *design, const struct command *verilate,
                      const char *wrapper, const char **definitions, struct diagnostic *error)
{
    static const char function[] =
        "void Vlcdsim_run___024root___eval_settle(Vlcdsim_run___024root* vlSelf);";
    const char *folder = design->copies->folder;
    struct digest key = {0};
    digest_tools(&key);
    if (strstr(wrapper, INNER_SETTLING) && !cache_find("no-inner-settling", key)) {
        struct command trial = {.folder = verilate->folder};
        strings_add_all(&trial.words, &verilate->words);
        command_add(&trial, "-D" INNER_SETTLING);
        if (!tool_run_once(design->copies, &trial, "Verilating", error))
            return false;
        const char *code = file_read(path_join(folder, "Vlcdsim_run.cpp"), NULL, NULL);
        if (code && strstr(code, function)) {
            *definitions = textf("#define " INNER_SETTLING "\n%s", *definitions);
            return true;
        }
        cache_store("no-inner-settling", key, folder, (const char *[]){"Vlcdsim_run.mk", NULL});
    }
    return tool_run_once(design->copies, verilate, "Verilating", error);
}

bool verilator_build(const struct design *design, struct command verilate, const char *wrapper,
                     const char *definitions, struct digest key, struct command *command,
                     struct diagnostic *error)
{
    const char *folder = design->copies->folder;
    command_add_all(&verilate, "--cc --output-split 4000 "
                               "--prefix Vlcdsim_run --top-module lcdsim_run lcdsim_run.v");
    digest_tools(&key);
    digest_text(&key, program_identity("/proc/self/exe"));
    digest_text(&key, wrapper);
    digest_text(&key, definitions);
    digest_text(&key, strings_listed(&verilate.words));
    static const char *const linked[] = {"run_verilator.cpp", "simulated.h", "liblcdsim-rig.a"};
    for (size_t i = 0; i < COUNT(linked); i++) {
        size_t length = 0;
        const char *bytes = file_read(path_join(design->support, linked[i]), &length, NULL);
        digest_bytes(&key, bytes, length);
    }
    const char *cached = cache_find("design", key);
    *command = (struct command){.folder = folder};
    command_add(command, "%s/design", cached ? cached : folder);
    if (cached)
        return true;
    if (!file_write_text(path_join(folder, "lcdsim_run.v"), wrapper, error) ||
        !translate(design, &verilate, wrapper, &definitions, error) ||
        !verilator_compile(design, definitions, error))
        return false;
    if (!design->copies->includes_unseen)
        cache_store("design", key, folder, (const char *[]){"design", NULL});
    return true;
}
