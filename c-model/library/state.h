/* The inside of a display. Only this folder sees it; the others ask through inspect.h. */
#ifndef LCDSIM_STATE_H
#define LCDSIM_STATE_H

#include "c-model/bus/module.h"

struct lcdsim {
    struct module module;
    struct lcdsim_pins pending; /* as of the ledger's `now_ps`, and not yet in effect */
    bool has_pending, finished, time_broken;
    unsigned e_edges[MAX_CONTROLLERS]; /* within `now_ps` */
    void (*on_settled)(void *context, int64_t time_ps);
};

#endif
