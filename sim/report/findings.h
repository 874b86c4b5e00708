/* A list of findings: which are kept in it, and in what order. */
#ifndef LCDSIM_FINDINGS_H
#define LCDSIM_FINDINGS_H

#include "sim/report/finding.h"

/* How much two findings have in common. Each step includes those before it. */
enum likeness { UNLIKE, SAME_RULE, SAME_DEMAND, SAME_MEASUREMENT, SAME_MESSAGE };

/* The demand is the limit and the help. */
enum likeness likeness_of(const struct finding *a, const struct finding *b);

/* Counts `finding` in the list, which has room for `room` in all and `per_rule` of its rule. If
 * that is used up, it takes the place of one that adds less to those before it. */
void findings_keep(struct finding *list, size_t *count, size_t room, size_t per_rule,
                   const struct finding *finding);

/* By importance, and then by time. Those that are waived come last. */
void findings_sort(struct finding *list, size_t count, const struct settings *settings);

#endif
