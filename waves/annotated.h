/* The annotated VCD: the pins, and beside them what the model made of them, as text. */
#ifndef LCDSIM_ANNOTATED_H
#define LCDSIM_ANNOTATED_H

#include "layout.h"

struct annotated;

/* `db_width` is 4 or 8. NULL, with the reason in `error`, on failure. */
struct annotated *annotated_open(const char *path, const struct lcdsim *lcd, int db_width,
                                 char *error);

/* Adds a signal of the design, before the first timestamp. `name` must outlive the writer.
 * Returns a handle for annotated_probe(), or -1 if there is no room. */
int annotated_add_probe(struct annotated *waves, const char *name, int width);
void annotated_probe(struct annotated *waves, int handle, uint32_t value);

void annotated_event(struct annotated *waves, const struct lcdsim_event *event);
void annotated_settled(struct annotated *waves, int64_t time_ps);

/* Ends the dump, writes its .gtkw, and frees the writer. */
bool annotated_close(struct annotated *waves, char *error);

#endif
