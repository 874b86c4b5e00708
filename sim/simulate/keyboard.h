/* What a PS/2 keyboard puts on its two lines. */
#ifndef LCDSIM_KEYBOARD_H
#define LCDSIM_KEYBOARD_H

#include "sim/simulate/inputs.h"

/* Adds one byte to the `sets` of the lines, from `from_ps` on. Returns when the next may begin. */
int64_t keyboard_send(struct input *clock, struct input *data, uint8_t byte, int64_t from_ps);

#endif
