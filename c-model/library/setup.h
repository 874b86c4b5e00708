/* Making a display from settings, and what the project's tools may do to one beyond lcdsim.h.
 * The library, the command and the HDL share the one table of settings. */
#ifndef LCDSIM_SETUP_H
#define LCDSIM_SETUP_H

#include "c-model/bus/buses.h"

struct setting {
    const char *name;
    const char *value; /* its placeholder in help; NULL for a switch */
    const char *help;  /* NULL: not an option of the command */
    bool (*apply)(struct settings *settings, const char *value, char *error);
};

extern const struct setting setting_table[];
extern const size_t setting_count;
extern const char *const supply_names[SUPPLY_COUNT];

struct settings settings_default(void);

/* Applies "name=value name=value ...". */
bool settings_parse(struct settings *settings, const char *list, char *error);

/* Fills in defaults that depend on other settings, and rejects those that do not go together. */
bool settings_complete(struct settings *settings, char *error);

/* A sentence for every report, if no datasheet stands behind the chip or the glass; else NULL. */
const char *settings_assumption(const struct settings *settings);

/* `settings` has been through settings_complete(). NULL if memory ran out. */
struct lcdsim *model_new(const struct settings *settings);

/* `on_settled` is called with the listener's context once a timestamp has taken effect. */
void model_watch_timestamps(struct lcdsim *lcd, void (*on_settled)(void *context, int64_t time_ps));

/* The recording has a gap from here: forget the pins, and any pulse in progress. */
void model_lose_sight(struct lcdsim *lcd, int64_t time_ps);

#endif
