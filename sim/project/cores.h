/* The memories and clocks that Xilinx's CORE Generator and Vivado make. Each becomes a
 * unit that hands the core's settings to a model in vendor/xilinx_cores.v. */
#ifndef LCDSIM_CORES_H
#define LCDSIM_CORES_H

#include "sim/project/associations.h"

/* Each wrapper that states a core's settings gets such a unit, and then counts as empty. */
bool replace_core_wrappers(struct sources *sources, struct diagnostic *error);

/* Adds such a unit if nothing supplies `name`, and a .xci or .xco file describes it. Both are false
 * only if such a file cannot be read. */
bool supply_described_core(struct sources *sources, const char *name, bool in_vhdl,
                           const instantiations *uses, struct diagnostic *error);

/* ---- core_settings.c ---- */

/* Items KEY=VALUE. The keys are a core's generics, such as C_MEM_TYPE, and COE_FILE. */
strings settings_in_tokens(const struct tokens *tokens, size_t from, size_t to);
bool settings_in_file(const char *path, strings *settings, struct diagnostic *error);

/* NULL if it is not set. Case does not count. */
const char *core_setting(const strings *settings, const char *key);

#endif
