/* The texts of patched sources, and their difference from the files. */
#ifndef LCDSIM_PATCH_H
#define LCDSIM_PATCH_H

#include "sim/explain/literals.h"

/* `patch` with these edits too, which are to the texts that it gives. */
replaced_files patch_with(const replaced_files *patch, edits more);

/* Whether the file's bytes are its text, but for line ends and a byte order mark. */
bool can_be_patched(const char *path);

/* A unified diff. `*folder` is where `patch -p1` takes it, or NULL for the working folder. */
const char *patch_as_diff(const replaced_files *patch, const char **folder);

#endif
