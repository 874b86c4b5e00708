/* One controller chip, with what the rules remember about it. A 40x4 module has two. */
#ifndef LCDSIM_UNIT_H
#define LCDSIM_UNIT_H

#include "c-model/chip/controller.h"
#include "c-model/rules/access.h"
#include "c-model/rules/leftovers.h"
#include "c-model/rules/miswiring.h"
#include "c-model/rules/other_chips.h"
#include "c-model/rules/power_on.h"
#include "c-model/rules/recovery.h"
#include "c-model/rules/startup.h"
#include "c-model/rules/usage.h"
#include "c-model/rules/visibility.h"

struct lcd_unit {
    struct controller controller;
    struct busy busy;
    struct early_write early_write;
    struct startup startup;
    struct recovery recovery;
    struct usage usage;
    struct visibility visibility;
    struct leftovers leftovers;
    struct write_log log;
    struct other_chips other_chips;

    /* The parallel bus keeps these. */
    unsigned zeros; /* instruction pulses in a row with nothing but 0s */
    bool has_half;  /* the first nibble of a byte is in */
    bool narrow;    /* DB3-0 have never been driven */
};

/* Winstar WS0010, version A, p.43: after five zeros, the next nibble counts as a low one. */
static inline bool unit_is_synchronised(const struct lcd_unit *unit)
{
    return unit->controller.set == SET_WS0010 && unit->zeros >= WS0010_SYNC_ZEROS;
}

#endif
