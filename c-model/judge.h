/* Keeping the tallies, and telling the listener. */
#ifndef LCDSIM_JUDGE_H
#define LCDSIM_JUDGE_H

#include "rules.h"

/* The time of an edge that was never seen. */
#define NOT_SEEN INT64_MIN

/* Counts a check of `rule`. Returns `broken`. */
bool judge(struct lcdsim *lcd, enum rule_id rule, bool broken);

/* Counts a measurement. Returns whether it breaks the limit beyond a sample's doubt. */
bool measure(struct lcdsim *lcd, enum rule_id rule, int64_t value_ps, int64_t limit_ps);

/* Counts a violation. The message is the formatted text, then the rule's fix. */
PRINTF_LIKE(4)
void report(struct lcdsim *lcd, enum rule_id rule, int64_t time_ps, const char *format, ...);

/* Measures `from_ps`..`to_ps` against the rule's figure, and reports it as a fault in `where`. */
void judge_interval(struct lcdsim *lcd, enum rule_id rule, int64_t from_ps, int64_t to_ps,
                    const char *where);

/* The same against another figure. */
void judge_interval_against(struct lcdsim *lcd, enum rule_id rule, int64_t from_ps, int64_t to_ps,
                            const char *where, int64_t limit_ps);

void announce(struct lcdsim *lcd, struct lcdsim_event event);

#endif
