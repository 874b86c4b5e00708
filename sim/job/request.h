/* What the user asks of `check` or `run`. */
#ifndef LCDSIM_REQUEST_H
#define LCDSIM_REQUEST_H

#include "sim/host/pool.h"
#include "sim/report/screens.h"
#include "waves/read/wiring.h"

struct request {
    bool wants_help;
    strings files;

    struct settings settings;
    struct buffer settings_text; /* the same, for a simulator's process */
    bool all_chips, supply_given, bus_given;
    const char *pins[ROLE_COUNT];
    const char *expected[MAX_ROWS];

    const char *json, *junit, *png, *waves, *log, *screens;
    const char *timescale, *sample_period;
    const char *top, *reset, *time, *simulator;
    strings clocks, sets, includes, defines, parameters, expects;
};

#endif
