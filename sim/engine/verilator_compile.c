/* Each translation unit has to load Verilator's headers. So a small design is a single one, and a
 * large design has one for each core. */
#include "sim/engine/verilator_compile.h"

#include "sim/engine/verilator_runtime.h"
#include "sim/os/files.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PREFIX "Vlcdsim_run"

/* In characters other than blanks. The bench takes as long to compile as this much of a design. */
enum { SIZE_OF_THE_BENCH = 40000, SMALLEST_UNIT = 60000 };

struct piece {
    const char *file;
    size_t size;
};

typedef VECTOR(struct piece) pieces;

struct unit_text {
    struct buffer text;
    size_t size;
};

/* The generated makefile names Verilator's own folder. */
static const char *verilator_root(const char *folder, struct diagnostic *error)
{
    static const char setting[] = "\nVERILATOR_ROOT = ";
    const char *rules = file_read(path_join(folder, PREFIX ".mk"), NULL, NULL);
    const char *root = rules ? strstr(rules, setting) : NULL;
    if (!root) {
        refuse(error, "Verilator's makefile does not name its folder");
        return NULL;
    }
    root += strlen(setting);
    return textf("%.*s", (int)strcspn(root, "\n"), root);
}

static int by_falling_size(const void *a, const void *b)
{
    const struct piece *x = a;
    const struct piece *y = b;
    return x->size != y->size ? (x->size < y->size ? 1 : -1) : strcmp(x->file, y->file);
}

static bool list_pieces(const char *folder, pieces *all, struct diagnostic *error)
{
    const char *classes = file_read(path_join(folder, PREFIX "_classes.mk"), NULL, error);
    for (const char *name = classes; name && (name = strstr(name + 1, PREFIX));) {
        if (name[-1] != '\t' && !starts_with(name - 2, "  "))
            continue;
        struct piece piece = {textf("%.*s.cpp", (int)strcspn(name, " \n"), name), 0};
        const char *code = file_read(path_join(folder, piece.file), NULL, NULL);
        for (; code && *code; code++)
            piece.size += *code != ' ';
        PUSH(*all, piece);
    }
    if (all->count)
        qsort(all->items, all->count, sizeof *all->items, by_falling_size);
    return classes;
}

static size_t count_units(const pieces *all)
{
    cpu_set_t cores;
    size_t size = SIZE_OF_THE_BENCH;
    EACH (piece, *all)
        size += piece->size;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0)
        return 1;
    return MAX(1, MIN(MIN(size / SMALLEST_UNIT, all->count), (size_t)CPU_COUNT(&cores)));
}

/* The first has the bench, and the file that declares the inner functions which that calls. */
static bool write_units(const char *folder, const pieces *all, size_t count,
                        const char *definitions, struct diagnostic *error)
{
    struct unit_text *units = NEW(struct unit_text, count);
    units[0].size = SIZE_OF_THE_BENCH;
    EACH (piece, *all) {
        struct unit_text *lightest = units;
        for (size_t i = 1; i < count && strcmp(piece->file, PREFIX ".cpp") != 0; i++)
            lightest = units[i].size < lightest->size ? &units[i] : lightest;
        buffer_add(&lightest->text, "#include \"%s\"\n", piece->file);
        lightest->size += piece->size;
    }
    buffer_add(&units[0].text, "%s#include \"run_verilator.cpp\"\n", definitions);
    for (size_t i = 0; i < count; i++)
        if (!file_write_text(
                path_join(folder, textf("unit%zu.cpp", i)),
                textf("#include \"" RUNTIME_HEADER "\"\n%s", buffer_text(&units[i].text)), error))
            return false;
    return true;
}

/* The limits keep GCC's time in proportion to the length of a function. */
static struct command compiler(const struct design *design, const char *root, const char *runtime)
{
    struct command command = runtime_compiler(design->copies->folder, root);
    command_add_all(&command, "--param=sccvn-max-alias-queries-per-access=50 "
                              "--param=dse-max-alias-queries-per-store=16 "
                              "--param=ipa-max-aa-steps=200");
    command_add(&command, "-I%s", runtime);
    command_add(&command, "-I%s", design->support);
    return command;
}

/* One that fails out of sight is run again, for its message. */
static bool compile_together(const struct design *design, const struct command *commands,
                             size_t count, struct diagnostic *error)
{
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    pid_t *pids = NEW(pid_t, count);
    struct diagnostic unused = {0};
    for (size_t i = 1; i < count; i++)
        pids[i] = process_start(&commands[i], nowhere, nowhere, -1, &unused);
    close(nowhere);
    bool ok = tool_run_once(design->copies, commands, "Compiling", error);
    for (size_t i = 1; i < count; i++)
        if (ok)
            ok = process_wait(pids[i]) ||
                 tool_run_once(design->copies, &commands[i], "Compiling", error);
        else if (pids[i] > 0)
            process_kill(pids[i]);
    return ok;
}

bool verilator_compile(const struct design *design, const char *definitions,
                       struct diagnostic *error)
{
    const char *folder = design->copies->folder;
    const char *root = verilator_root(folder, error);
    const char *runtime = root ? runtime_find(design->support, folder, root, error) : NULL;
    pieces all = {0};
    if (!runtime || !list_pieces(folder, &all, error))
        return false;
    size_t count = count_units(&all);
    struct command *commands = NEW(struct command, count);
    struct command link = compiler(design, root, runtime);
    for (size_t i = 0; i < count; i++) {
        commands[i] = compiler(design, root, runtime);
        command_add_all(&commands[i], textf("-c unit%zu.cpp", i));
        command_add(&link, "unit%zu.%s", i, count > 1 ? "o" : "cpp");
    }
    runtime_link(&link, runtime);
    command_add(&link, "%s/liblcdsim-rig.a", design->support);
    command_add_all(&link, program_identity("ld.gold") ? "-fuse-ld=gold" : ""); /* it is quicker */
    command_add_all(&link, "-s -o design");
    remove(path_join(folder, "design")); /* the cache may share the last one */
    return write_units(folder, &all, count, definitions, error) &&
           (count == 1 || compile_together(design, commands, count, error)) &&
           tool_run_once(design->copies, &link, "Compiling", error);
}
