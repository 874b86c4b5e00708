/* `lcdsim chips` and `lcdsim rules`. `name` picks one, or is NULL. */
#ifndef LCDSIM_LISTINGS_H
#define LCDSIM_LISTINGS_H

#include <stdbool.h>

bool list_chips(const char *name, char *error);
bool list_rules(const char *name, char *error);

#endif
