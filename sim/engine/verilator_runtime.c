#include "sim/engine/verilator_runtime.h"

#include "sim/os/files.h"
#include "sim/os/progress.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* The precompiled header needs the very same flags: GCC passes over it in silence if -pthread
 * differs, and can crash if -O does. Verilator's scheduler spends its time in short loops, which
 * are worth peeling. */
#define COMPILE_FLAGS                                                                              \
    "-std=gnu++17 -O1 -fpeel-loops -w -pipe -pthread "                                             \
    "-DVL_TIME_CONTEXT -DVL_USER_WARN -DVL_USER_FATAL"

#define HEADER_TEXT "#include \"verilated.h\"\n#include \"verilated_dpi.h\"\n"

/* The kind of its entries in the cache, and its folder among lcdsim's files. */
#define RUNTIME "runtime"

/* The header stays beside its precompiled form, for a compiler that cannot use that. */
enum { OBJECTS = 3, PRECOMPILED = OBJECTS };
static const char *const files[] = {"verilated.o",   "verilated_threads.o", "verilated_dpi.o",
                                    "runtime.h.gch", RUNTIME_HEADER,        NULL};

struct command runtime_compiler(const char *folder, const char *root)
{
    struct command command = command_in(folder, program_chosen("CXX", "c++"));
    command_add_all(&command, COMPILE_FLAGS);
    command_add(&command, "-I%s/include", root);
    command_add(&command, "-I%s/include/vltstd", root);
    return command;
}

void digest_tools(struct digest *key)
{
    struct command cxx = command_in("", program_chosen("CXX", "c++"));
    EACH (word, cxx.words) {
        digest_text(key, *word);
        digest_text(key, program_identity(*word));
    }
    digest_text(key, program_identity(program_chosen("VERILATOR", "verilator")));
    digest_text(key, program_chosen("VERILATOR_ROOT", ""));
    digest_text(key, COMPILE_FLAGS);
}

/* Nothing here depends on where lcdsim is, or on the times of its files. */
static struct digest runtime_key(const char *root)
{
    struct digest key = {0};
    digest_tools(&key);
    digest_text(&key, root);
    digest_text(&key, file_read(textf("%s/include/verilated_config.h", root), NULL, NULL));
    digest_text(&key, HEADER_TEXT);
    for (const char *const *file = files; *file; file++)
        digest_text(&key, *file);
    return key;
}

static bool build(const char *folder, const char *root, struct diagnostic *error)
{
    pid_t pids[OBJECTS + 1];
    if (!file_write_text(path_join(folder, RUNTIME_HEADER), HEADER_TEXT, error))
        return false;
    for (size_t i = 0; i < COUNT(pids); i++) {
        struct command command = runtime_compiler(folder, root);
        command_add_all(&command,
                        textf("%s -o %s", i == PRECOMPILED ? "-x c++-header" : "-c", files[i]));
        command_add(&command, "%s",
                    i == PRECOMPILED ? RUNTIME_HEADER
                                     : textf("%s/include/%s.cpp", root, path_stem(files[i])));
        pids[i] = process_start(&command, STDERR_FILENO, STDERR_FILENO, -1, error);
    }
    bool ok = true;
    for (size_t i = 0; i < COUNT(pids); i++)
        ok &= process_wait(pids[i]) ||
              (pids[i] > 0 &&
               refuse(error,
                      interrupted
                          ? "interrupted"
                          : "Verilator's runtime did not compile; version 5 or later is needed"));
    return ok;
}

const char *runtime_find(const char *support, const char *scratch, const char *root,
                         struct diagnostic *error)
{
    struct digest key = runtime_key(root);
    const char *installed = path_join(support, RUNTIME);
    if (is_sealed(installed, RUNTIME, key))
        return installed;
    const char *cached = cache_find(RUNTIME, key);
    if (cached || is_file(path_join(scratch, files[0])))
        return cached ? cached : scratch;
    progress_say("Building Verilator's runtime; later runs reuse it");
    if (!build(scratch, root, error))
        return NULL;
    cache_store(RUNTIME, key, scratch, files);
    return scratch;
}

void runtime_link(struct command *command, const char *runtime)
{
    for (size_t i = 0; i < OBJECTS; i++)
        command_add(command, "%s/%s", runtime, files[i]);
    command_add_all(command, "-Wl,--as-needed -latomic"); /* Clang's objects need it */
}

bool runtime_provide(const char *support, const char *root, struct diagnostic *error)
{
    struct digest key = runtime_key(root);
    const char *folder = path_join(support, RUNTIME);
    if (is_sealed(folder, RUNTIME, key))
        return true;
    remove_folder(folder);
    if (!make_folders(folder))
        return refuse(error, "cannot make %s: %s", folder, strerror(errno));
    if (build(folder, root, error) && seal(folder, RUNTIME, key, files, error))
        return true;
    remove_folder(folder);
    return false;
}
