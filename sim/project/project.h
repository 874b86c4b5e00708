/* From what the user names (a folder, a project file or sources) to a top and all that it uses. */
#ifndef LCDSIM_PROJECT_H
#define LCDSIM_PROJECT_H

#include "sim/project/formats/constraints.h"
#include "sim/project/formats/manifest.h"
#include "sim/project/sources.h"

struct project_options {
    strings paths, include_folders, defines, parameters;
    const char *top; /* may be NULL */
    replaced_files replaced;
};

struct project {
    struct sources sources;
    struct constraints constraints;
    struct manifest manifest; /* its path is NULL if there is none */
    strings defines, parameters;

    struct unit *top;
    const char *top_reason;
    bool top_is_stated; /* by the user or by the project file */
    units needed;
    diagnostics notes; /* what else was chosen */
};

/* `vendor_folder` holds our models of the vendors' parts. */
bool project_open(struct project *project, const struct project_options *options,
                  const char *vendor_folder, struct diagnostic *error);

/* Whether an output by this name would replace a file that a project may read. */
bool is_project_file(const char *path);

/* The largest unit that has the LCD's pins and does not lead to the unit `name`, or NULL. It could
 * be run without that unit. With no name, it leads to no vendor's processor. */
const struct unit *project_part_without(const struct project *project, const char *name);

/* The arguments that make this unit the top: --top, and its files if the name alone is unclear. */
const char *project_top_options(const struct project *project, const struct unit *unit);

/* For project.c: sets `top` and `top_reason`. `wanted` may be NULL. */
bool project_choose_top(struct project *project, const char *wanted, struct diagnostic *error);

#endif
