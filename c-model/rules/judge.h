/* Keeping the tallies, and telling the listener. */
#ifndef LCDSIM_JUDGE_H
#define LCDSIM_JUDGE_H

#include "c-model/rules/settings.h"

/* The time of an edge that was never seen. */
#define NOT_SEEN INT64_MIN

/* What the rules go by, and what they have found. */
struct ledger {
    struct settings settings;
    int64_t limit_ps[RULE_COUNT]; /* the user's, or else the datasheet's */
    struct tally tally[RULE_COUNT];
    struct totals totals;
    int64_t now_ps; /* of the latest call */
    lcdsim_listener *listener;
    void *listener_context;
};

void ledger_init(struct ledger *ledger, const struct settings *settings);

/* Sets the tallies and the totals to nothing. */
void ledger_forget(struct ledger *ledger);

/* Counts a check of `rule`. Returns `broken`. */
bool judge(struct ledger *ledger, enum rule_id rule, bool broken);

/* Counts a measurement. Returns whether it breaks the limit beyond a sample's doubt. */
bool measure(struct ledger *ledger, enum rule_id rule, int64_t value_ps, int64_t limit_ps);

/* Counts a check that the recording cannot decide. */
void judge_unresolved(struct ledger *ledger, enum rule_id rule);

/* For a time that is only known to be `value_ps` or more: under the limit, it is unresolved. */
void measure_at_least(struct ledger *ledger, enum rule_id rule, int64_t value_ps, int64_t limit_ps);

/* Counts a violation. The message is the formatted text, then the rule's fix. */
PRINTF_LIKE(4)
void report(struct ledger *ledger, enum rule_id rule, int64_t time_ps, const char *format, ...);

/* The same with another fix than the rule's, unless `cure` is empty. */
PRINTF_LIKE(5)
void report_with_cure(struct ledger *ledger, enum rule_id rule, int64_t time_ps, const char *cure,
                      const char *format, ...);

/* Measures `from_ps`..`to_ps` against the rule's figure, and reports it as a fault in `where`. */
void judge_interval(struct ledger *ledger, enum rule_id rule, int64_t from_ps, int64_t to_ps,
                    const char *where);

/* The same against another figure. */
void judge_interval_against(struct ledger *ledger, enum rule_id rule, int64_t from_ps,
                            int64_t to_ps, const char *where, int64_t limit_ps);

void announce(struct ledger *ledger, struct lcdsim_event event);

#endif
