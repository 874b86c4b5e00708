/* What the project's reports and benches may ask a display beyond lcdsim.h. Nothing here changes
 * it, and nothing here is kept from one release to the next. `unit` is a controller, from 0. */
#ifndef LCDSIM_INSPECT_H
#define LCDSIM_INSPECT_H

#include "c-model/base/pins.h"
#include "c-model/bus/buses.h"

const struct settings *model_settings(const struct lcdsim *lcd);

/* ---- The run so far ---- */

int64_t model_now_ps(const struct lcdsim *lcd);
bool model_is_finished(const struct lcdsim *lcd);
bool model_time_is_broken(const struct lcdsim *lcd);
const struct totals *model_totals(const struct lcdsim *lcd);
const struct tally *model_tally(const struct lcdsim *lcd, enum rule_id rule);

/* Violations of the rules that are not waived. */
int64_t model_count(const struct lcdsim *lcd, enum lcdsim_severity severity);
bool model_fails_on(const struct lcdsim *lcd, enum rule_id rule);

/* Whether an error explains why nothing was written, so that there is a verdict all the same. */
bool model_knows_why_silent(const struct lcdsim *lcd);

/* ---- The controllers ---- */

const struct controller *model_controller(const struct lcdsim *lcd, int unit);
int model_unit_used_last(const struct lcdsim *lcd);
int64_t model_busy_until_ps(const struct lcdsim *lcd, int unit);
bool model_is_between_nibbles(const struct lcdsim *lcd, int unit);

/* A sentence on traffic that is meant for another chip; false if there is none. */
bool model_other_chip(const struct lcdsim *lcd, char text[LCDSIM_TEXT_SIZE]);

/* The icon segments of one address, bit 0 on the right. */
uint8_t model_icons(const struct lcdsim *lcd, int address);

/* ---- The pins, as of the last timestamp that has taken effect ---- */

/* At the connector; and RS, R/W, E and DB at the controller, behind any backpack. */
struct lcdsim_pins model_pins(const struct lcdsim *lcd);
struct lcdsim_pins model_wires(const struct lcdsim *lcd);

/* What the display drives on those at `time_ps`, which is not before that timestamp. */
struct lcdsim_drive model_drive(const struct lcdsim *lcd, int64_t time_ps);
struct lcdsim_drive model_wires_drive(const struct lcdsim *lcd, int64_t time_ps);

/* When E last rose, if it is still high and the other pins have moved on; else LCDSIM_NEVER. */
int64_t model_e_stuck_since_ps(const struct lcdsim *lcd);

/* Whether the last call changed a pin, and is still to take effect. */
bool model_has_pending_change(const struct lcdsim *lcd);

/* ---- I2C ---- */

/* The display's; 0 until a backpack's is known. */
unsigned model_i2c_address(const struct lcdsim *lcd);
bool model_saw_i2c_address(const struct lcdsim *lcd, unsigned address);
bool model_i2c_address_answered(const struct lcdsim *lcd, unsigned address);
/* Pulses of SCL that the device ignored, and how long such a one may be. */
int64_t model_i2c_spikes(const struct lcdsim *lcd, int64_t *longest_ps);
bool model_backlight_is_on(const struct lcdsim *lcd);
bool model_backlight_was_on(const struct lcdsim *lcd); /* at any time since the first write */

/* Causes that the traffic as a whole shows. `text` gets a note on the data line. */
bool model_i2c_lacks_addresses(const struct lcdsim *lcd);
bool model_read_only_ones(const struct lcdsim *lcd);
bool model_idle_line(const struct lcdsim *lcd, char text[LCDSIM_TEXT_SIZE]);

#endif
