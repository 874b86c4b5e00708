/* One controller chip, with what the rules remember about it. A 40x4 module has two. */
#ifndef LCDSIM_UNIT_H
#define LCDSIM_UNIT_H

#include "c-model/chip/controller.h"
#include "c-model/rules/access.h"
#include "c-model/rules/startup.h"
#include "c-model/rules/usage.h"

struct lcd_unit {
    struct controller controller;
    struct busy busy;
    struct startup startup;
    struct usage usage;

    /* The parallel bus keeps these two. */
    bool has_half; /* the first nibble of a byte is in */
    bool narrow;   /* DB3-0 have never been driven */
};

#endif
