/* Takes out of the vendors' models what their constant inputs make idle. */
#ifndef LCDSIM_SHORTCUTS_H
#define LCDSIM_SHORTCUTS_H

#include "sim/netlist/netlist.h"

/* A model serves every use of its part, so a clock may pass gates that never close, and an output
 * may seem to depend on inputs that are never chosen. The cells that read such a net get the
 * constant, or the net that it copies. No cell or net is added or removed. */
void netlist_take_shortcuts(struct netlist *netlist);

/* The net that bit `i` of the cell's output always equals, which may be that bit itself. `levels`
 * says which nets are constant. */
net_id shortcut_of(const struct netlist *netlist, const unsigned char *levels,
                   const struct cell *cell, int i);

#endif
