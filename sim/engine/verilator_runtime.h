/* Verilator's runtime and its precompiled header, which are the same for every design. `make`
 * builds them beside lcdsim's other files. For any other compiler or Verilator they are built on
 * first use, and cached. `root` is always Verilator's own folder. */
#ifndef LCDSIM_VERILATOR_RUNTIME_H
#define LCDSIM_VERILATOR_RUNTIME_H

#include "sim/os/cache.h"
#include "sim/os/process.h"

/* A translation unit has to include this file first, from the runtime's folder. */
#define RUNTIME_HEADER "runtime.h"

/* The C++ compiler, with the flags that the runtime is built with. */
struct command runtime_compiler(const char *folder, const char *root);

/* Adds the compiler, its flags and Verilator to `key`. */
void digest_tools(struct digest *key);

/* The folder of a runtime that fits the tools: the one under `support`, one in the cache, or else
 * `scratch`, where it is then built. NULL on failure. */
const char *runtime_find(const char *support, const char *scratch, const char *root,
                         struct diagnostic *error);

/* Adds the object files in the folder `runtime` to a link. */
void runtime_link(struct command *command, const char *runtime);

/* Builds the runtime under `support`, unless the one there is whole and fits the tools. */
bool runtime_provide(const char *support, const char *root, struct diagnostic *error);

#endif
