/* The level at which a keypad's inputs rest. A design that scans with one output low at a time
 * needs pull-ups on them, and one that scans with one output high needs pull-downs. */
#ifndef LCDSIM_KEYPADS_H
#define LCDSIM_KEYPADS_H

#include "sim/script/play.h"

/* Watches the scan of each keypad that the script names, or else that the ports' names suggest, and
 * gives the testbed's inputs their levels. The testbed need not be built. */
void choose_keypad_levels(struct testbed *testbed, const keypads *of_script);

#endif
