/* A simulator that dumps a bus bit by bit lists the bits from left to right, so bit 0 first
 * suggests a range of [0:7]. But some tools list any bus so. The traffic tells which it is. */
#ifndef LCDSIM_BIT_ORDER_H
#define LCDSIM_BIT_ORDER_H

#include "waves/read/trace.h"

/* Whether DB came as single bits of one name, with the lowest index first. */
bool bit_order_is_open(const struct trace *trace, const struct wiring *wiring);

/* Plays the trace. Returns whether it makes more sense with the highest index as DB7. */
bool bit_order_is_descending(struct trace *trace, const struct wiring *wiring);

/* The value of --db that takes the bits the other way round. */
void bit_order_reversed(const struct signals *signals, const struct wiring *wiring,
                        char text[CHOICE_SIZE]);

#endif
