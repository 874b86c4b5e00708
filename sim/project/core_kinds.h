/* The generators whose cores have a model, with their settings and ports. */
#ifndef LCDSIM_CORE_KINDS_H
#define LCDSIM_CORE_KINDS_H

#include "sim/project/sources.h"

/* A core with no wrapper has a port if its C_MEM_TYPE is among `types`, and if the setting `needs`
 * is not 0. A single bit has no `width`. */
struct core_port {
    const char *name, *width, *types, *needs;
    bool is_output;
};

enum core_family {
    MEMORY,       /* its ports are listed in the generator's order */
    OLDER_MEMORY, /* known only by its wrapper. It loads its file if `loads` is 0 */
    CLOCK_WIZARD, /* known only by its .xci. The setting C_PORT_PORT has the name of PORT */
};

/* A core is of the kind whose `mark` is among its settings. The model gets those of `numbers` and
 * `texts`. The others choose its ports, or the primitives that it is built of. */
struct core_kind {
    const char *model, *mark, *loads, *mif, *numbers, *texts;
    const struct core_port *ports;
    enum core_family family;
};

/* NULL if there is none. */
const struct core_kind *core_kind_of(const strings *settings);

#endif
