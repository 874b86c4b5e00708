/* The command line of `check` and `run`. */
#ifndef LCDSIM_REQUEST_H
#define LCDSIM_REQUEST_H

#include "session.h"
#include "trace.h"

enum command { COMMAND_CHECK = 1, COMMAND_RUN = 2 };

struct list {
    const char **items;
    size_t count;
};

struct request {
    enum command command;
    bool wants_help;
    struct list files;

    struct settings settings;
    char settings_text[4096]; /* the same, for a simulator's process */
    bool all_chips, supply_given;
    const char *pins[ROLE_COUNT];
    const char *expected[MAX_ROWS];

    const char *json, *junit, *png, *waves, *log;
    const char *timescale, *sample_period;
    const char *clock, *top, *reset, *time, *simulator;
    struct list sets, includes, defines, parameters, expects;
};

/* `arguments` are those after the command's name, up to NULL. Free the request either way. */
bool request_parse(struct request *request, enum command command, char **arguments, char *error);
void request_free(struct request *request);
void request_print_options(FILE *out, unsigned commands);

#endif
