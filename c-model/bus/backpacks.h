/* Which pin of an I2C port expander is which pin of the display. */
#ifndef LCDSIM_BACKPACKS_H
#define LCDSIM_BACKPACKS_H

#include "c-model/rules/settings.h"

/* The boards that have a name. */
extern const struct backpack backpacks[];
extern const size_t backpack_count;

/* A name, or a list such as "rs:4,rw:5,e:7,db4:0". */
bool backpack_parse(const char *text, struct backpack *map, char *error);

/* What backpack_parse() takes for this map. */
struct phrase backpack_text(const struct backpack *map);

/* DB7-4 in a byte of the port, and back. */
unsigned backpack_db(const struct backpack *map, unsigned port);
unsigned backpack_port(const struct backpack *map, unsigned db);

#endif
