/* One controller chip, with what the rules remember about it. A 40x4 module has two. */
#ifndef LCDSIM_UNIT_H
#define LCDSIM_UNIT_H

#include "c-model/chip/controller.h"
#include "c-model/rules/access.h"
#include "c-model/rules/miswiring.h"
#include "c-model/rules/recovery.h"
#include "c-model/rules/startup.h"
#include "c-model/rules/usage.h"
#include "c-model/rules/visibility.h"

struct lcd_unit {
    struct controller controller;
    struct busy busy;
    struct startup startup;
    struct recovery recovery;
    struct usage usage;
    struct visibility visibility;
    struct write_log log;

    /* The parallel bus keeps these two. */
    bool has_half; /* the first nibble of a byte is in */
    bool narrow;   /* DB3-0 have never been driven */
};

#endif
