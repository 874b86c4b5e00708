/* The command's end of the rig: it starts a simulator with a plan, and talks to it. */
#ifndef LCDSIM_CLIENT_H
#define LCDSIM_CLIENT_H

#include "c-model/base/units.h"
#include "sim/os/process.h"
#include "sim/rig/rig.h"

#include <time.h>

typedef VECTOR(struct rig_change) rig_changes;
typedef VECTOR(struct rig_jump) rig_jumps;
typedef VECTOR(uint32_t) rig_variables; /* by their numbers */

struct rig_client;

struct rig_launch {
    const char *simulator; /* its name, for messages */
    const struct command *command;
    const char *scratch; /* a folder for the plan */
    struct rig_plan plan;
    rig_changes changes; /* in order of time */
    rig_jumps jumps;     /* those that a source is to take */
    bool is_muted;       /* what the design prints is not shown */

    /* Words the error for a design that does not come to rest. */
    void (*explain_unsettled)(const void *context, const rig_variables *moving,
                              struct diagnostic *error);
    const void *context;
};

/* NULL on failure. */
struct rig_client *rig_start(const struct rig_launch *launch, struct diagnostic *error);

/* A copy of a simulator that waits for an order; NULL on failure. It lasts until rig_stop(), which
 * frees it, or until the one that was started is stopped. */
struct rig_client *rig_copy(const struct rig_client *client, struct diagnostic *error);

enum rig_news {
    RIG_GOT_RECORD,
    RIG_ENDED_WELL,  /* the design has ended the simulation */
    RIG_INTERRUPTED, /* by Ctrl-C */
    RIG_UNSETTLED,   /* the design does not come to rest */
    RIG_BROKE_DOWN,  /* it has crashed or is stuck */
};

/* Waits for the next record. Whatever else comes, `error` says what it was. */
enum rig_news rig_receive(struct rig_client *client, struct rig_record *record,
                          struct diagnostic *error);

/* Whether rig_receive() would have to wait. That is a good moment to show progress. */
bool rig_is_drained(const struct rig_client *client);

/* How long the simulator has computed so far. */
time_t rig_cpu_seconds(const struct rig_client *client);

/* If the simulator has gone, the next rig_receive() says so. */
void rig_order(const struct rig_client *client, struct rig_order order);

/* Ends the simulator, if it still runs. `client` may be NULL. */
void rig_stop(struct rig_client *client);

static inline struct lcdsim_pins pins_of_record(const struct rig_record *record)
{
    return (struct lcdsim_pins){(unsigned)record->high, (unsigned)record->unknown,
                                (unsigned)record->floating};
}

#endif
