/* What came of one bench, and the sum of several. */
#ifndef LCDSIM_OUTCOME_H
#define LCDSIM_OUTCOME_H

#include "sim/report/session.h"

enum { KEPT_PER_BENCH = 24, KEPT_PER_BENCH_AND_RULE = 4 };

struct counts {
    struct tally tallies[RULE_COUNT];
    struct totals totals;
};

/* It points at nothing, so that another process can fill it in. */
struct outcome_of_bench {
    struct phrase name;
    int64_t fosc_hz, began_ps, ended_ps;
    int64_t covers_hz; /* the slowest oscillator, if the same pins stand for that too; else 0 */
    char skipped[LCDSIM_TEXT_SIZE]; /* the reason; empty if it ran */
    bool broke_down, never_rests, has_read;
    bool has_other_waits; /* than those that the core keeps for its host */
    bool is_slow, has_failed;
    int64_t errors, warnings;
    struct counts counts;
    struct finding findings[KEPT_PER_BENCH];
    size_t finding_count;
    int reason; /* the finding that it fails by, else its first warning, else -1 */
    char waves[PATH_SIZE];
};

struct bench_list {
    struct outcome_of_bench *all;
    size_t count;
};

#define EACH_BENCH(o, benches)                                                                     \
    for (const struct outcome_of_bench *(o) = (benches)->all;                                      \
         (o) < (benches)->all + (benches)->count; (o)++)

/* Adds the session's counts and findings, but for the `muted` rules. */
void outcome_add(struct outcome_of_bench *outcome, struct session *session,
                 const bool muted[RULE_COUNT]);
void outcome_conclude(struct outcome_of_bench *outcome, const struct settings *settings);
const char *outcome_word(const struct outcome_of_bench *outcome);
/* "270 kHz", or "270, 190 kHz" */
struct phrase outcome_oscillators(const struct outcome_of_bench *outcome);
/* Why it was skipped, or its first finding; else nothing. */
const char *outcome_message(const struct outcome_of_bench *outcome,
                            const struct design_terms *terms);

/* The row of the table of waits at `index`, from 0 to OP_COUNT - 1, in the datasheet's order. It is
 * of the waits with no polling, if there were any. Its count may be 0. */
struct wait_row {
    const char *after;
    bool is_polled;
    struct wait wait;
};
struct wait_row wait_row_at(const struct lcdsim *lcd, int index);

/* Makes `session` the sum of the benches, which its reports then list. */
void outcome_sum(struct session *session, const struct bench_list *benches);

#endif
