/* What the user asks of `check`, `run` or `bench`. */
#ifndef LCDSIM_REQUEST_H
#define LCDSIM_REQUEST_H

#include "sim/base/diagnostic.h"
#include "sim/report/screens.h"
#include "waves/pins/wiring.h"

/* The ports of a core's host side. */
enum host_role {
    HOST_DATA,
    HOST_RS,
    HOST_VALID,
    HOST_START,
    HOST_READ,
    HOST_READY,
    HOST_BUSY,
    HOST_DONE,
    HOST_ANSWER,
    HOST_ROLES
};

struct request {
    bool wants_help;
    strings files;

    struct settings settings;
    struct buffer settings_text; /* the same, for a simulator's process */
    /* With several chips: a bit for each that is listed, and for those whose verdict counts. */
    uint32_t listed_chips, counted_chips;
    bool all_chips, supply_given, bus_given;
    const char *pins[ROLE_COUNT];
    const char *expected[MAX_ROWS];

    const char *json, *junit, *sarif, *png, *waves, *fix, *log, *screens;
    const char *timescale, *sample_period;
    const char *top, *reset, *time, *simulator, *lockstep, *quick;
    const char *script, *explore;
    strings clocks, sets, includes, defines, parameters, expects;

    const char *host[HOST_ROLES], *host_waits, *waves_folder;
    strings user_benches;
};

#endif
