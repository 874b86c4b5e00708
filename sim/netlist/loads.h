/* What a register's asynchronous load means beyond its edge. */
#ifndef LCDSIM_LOADS_H
#define LCDSIM_LOADS_H

#include "sim/netlist/netlist.h"

/* Sets `starts_by_preset` on nets and `follows_load` on cells, once the wires are resolved. */
void netlist_read_loads(struct netlist *netlist);

#endif
