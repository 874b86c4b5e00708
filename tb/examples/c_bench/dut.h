#ifndef DUT_H
#define DUT_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Runs one clock, and returns the LCD pins that are high, as a mask of lcdsim.h. */
unsigned dut_clock(bool reset);

#ifdef __cplusplus
}
#endif
#endif
