/* What constraint files say about a design's ports. */
#ifndef LCDSIM_CONSTRAINTS_H
#define LCDSIM_CONSTRAINTS_H

#include "sim/host/pool.h"

#define CONSTRAINT_ENDINGS " sdc xdc ucf pcf cst lpf "

struct stated_clock {
    const char *port; /* NULL: the design's clock, whichever that is */
    double period_ps;
    const char *path;
};

struct pin_list {
    const char *path;
    strings ports; /* that it assigns to pins, without any bit's index */
};

struct constraints {
    VECTOR(struct stated_clock) clocks;
    VECTOR(struct pin_list) pin_lists;
};

bool constraints_read(struct constraints *constraints, const char *path, char *error);

/* From a time or a frequency; a bare number is in `unit`. 0 if it is neither. */
double period_ps_of(const char *text, const char *unit);

#endif
