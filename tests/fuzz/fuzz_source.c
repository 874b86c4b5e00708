/* All that reads the text of a user's project or script, the reader of GHDL's netlist, and the
 * settings. */
#include "sim/base/escape.h"
#include "sim/elaborate/copies.h"
#include "sim/elaborate/ghdl_netlist.h"
#include "sim/elaborate/memory_file.h"
#include "sim/elaborate/messages.h"
#include "sim/os/files.h"
#include "sim/project/damage.h"
#include "sim/script/steps.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void read_design(const char *path, struct diagnostic *error)
{
    struct project project = {.sources.root = "."};
    struct copies copies = {0};
    if (sources_add(&project.sources, path, RANK_LISTED, error) &&
        sources_link(&project.sources, error) && project_choose_top(&project, NULL, error) &&
        sources_needed(&project.sources, project.top, &project.needed, error) &&
        check_for_damage(&project, false, error))
        copies_prepare(&copies, &project, "/nonexistent", error);
}

static void read_as(const char *target, const char *ending)
{
    struct diagnostic error;
    size_t length = 0;
    const char *path = textf("/tmp/lcdsim-fuzz-%d.%s", getpid(), ending);
    if (symlink(target, path) != 0)
        abort();
    if (path_ends_in(path, VERILOG_ENDINGS VHDL_ENDINGS))
        read_design(path, &error);
    else if (is_manifest(path))
        manifest_read(&(struct manifest){0}, path, &error);
    else if (is_constraint_file(path))
        constraints_read(&(struct constraints){0}, path, &error);
    else
        memory_file_read(path, &length, &error);
    unlink(path);
}

/* What is read has to be printed so that it reads back. */
static void read_as_script(const char *path)
{
    script_steps steps = {0};
    script_steps again = {0};
    script_read_file(path, &steps, &(struct diagnostic){0});
    EACH (step, steps)
        if (!script_read_line(step_text(step), step->place, &again, NULL))
            abort();
    if (strcmp(script_text(&steps), script_text(&again)) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const endings[] = {"v",   "vhd", "qsf", "xpr", "xise", "gprj", "xdc",
                                          "ucf", "pcf", "lpf", "cst", "mif",  "hex",  "coe"};
    const char *path = as_file(data, size);
    for (size_t i = 0; i < COUNT(endings); i++)
        read_as(path, endings[i]);
    read_as_script(path);

    struct diagnostic error;
    const char *top = NULL;
    char *text = strndup((const char *)data, size);
    ghdl_netlist_as_verilog(text, &top, &error);
    first_error_in(text);
    printable(text);
    lcdsim_free(lcdsim_new(text, NULL));
    free(text);
    *files_read_as_input() = (strings){0};
    pool_release();
    return 0;
}
