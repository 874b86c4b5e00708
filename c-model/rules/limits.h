/* The datasheet figure behind each rule that has a single one. */
#ifndef LCDSIM_LIMITS_H
#define LCDSIM_LIMITS_H

#include "c-model/rules/settings.h"

/* NO_LIMIT if the rule has none, or does not apply to the chip or the bus. */
int64_t rule_limit_ps(const struct chip *chip, enum supply supply, enum bus bus, enum rule_id rule);

#endif
