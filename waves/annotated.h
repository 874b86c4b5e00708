/* The annotated VCD: the pins, and beside them what the model made of them, as text. */
#ifndef LCDSIM_ANNOTATED_H
#define LCDSIM_ANNOTATED_H

#include "waves/layout.h"

struct annotated;

/* If `allows` is set, the dump goes to a scratch file, and at the end to its path if that says so.
 */
struct waves_guard {
    bool (*allows)(const void *context, char *error);
    const void *context;
};

/* `db_width` is 4 or 8. NULL, with the reason in `error`, on failure. */
struct annotated *annotated_open(const char *path, const struct lcdsim *lcd, int db_width,
                                 struct waves_guard guard, char *error);

/* Adds a signal of up to 64 bits to a group of layout.h, before the first timestamp.
 * Returns a handle, or -1 if there is no room. */
int annotated_add_probe(struct annotated *waves, const char *group, const char *name, int width);
void annotated_probe(struct annotated *waves, int handle, uint64_t value);
/* It shows Z, for "not followed here", until its next value. */
void annotated_probe_pause(struct annotated *waves, int handle);

/* The same for a text. There is room for it before any probe has been added. */
int annotated_add_text(struct annotated *waves, const char *group, const char *name);
void annotated_text(struct annotated *waves, int handle, const char *text);

/* A transfer or a serial byte. */
void annotated_traffic(struct annotated *waves, const struct lcdsim_event *event);
/* While the model announces it. The view opens on the first of the highest `importance`, from 1. */
void annotated_finding(struct annotated *waves, const struct lcdsim_event *event, int importance);
void annotated_settled(struct annotated *waves, int64_t time_ps);
/* A wait has been given up. If that brings a finding, the view opens where the wait began. */
void annotated_time_out(struct annotated *waves, int64_t began_ps, int64_t ended_ps);

/* The view is not to open on anything so far. */
void annotated_refocus(struct annotated *waves);

/* Ends the dump, writes its .gtkw, and frees the writer. */
bool annotated_close(struct annotated *waves, char *error);

#endif
