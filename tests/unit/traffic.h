/* A master for any bus, which follows a line of text. Its words are:
 *
 *   NAME=N   sets a figure of `enum figure` for what follows; times are in ns
 *   +N       the next gap, in us; it is long otherwise
 *   3  38    one pulse with that on DB7-4; an instruction, or on I2C a byte
 *   'Hi      characters
 *   ?  r     a status read; a data read
 *   ^        a glitch of E
 *   [ { ] .  on I2C: START, a repeated START, STOP, and one bit */
#ifndef LCDSIM_TRAFFIC_H
#define LCDSIM_TRAFFIC_H

#include "tests/unit/unit.h"

struct heard {
    char fired[LCDSIM_TEXT_SIZE];               /* the names of the broken rules */
    char message[RULE_COUNT][LCDSIM_TEXT_SIZE]; /* the first of each rule, or "" */
    struct tally tally[RULE_COUNT];             /* as it was announced */
    char idle_line[LCDSIM_TEXT_SIZE];
};

/* `settings` may begin with "capture ". The result lives until the next call. */
const struct heard *traffic(const char *settings, const char *words);

#endif
