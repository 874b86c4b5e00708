/* What a bench may do to a display in the middle of a run. */
#ifndef LCDSIM_STEER_H
#define LCDSIM_STEER_H

#include "c-model/rules/rules.h"

/* Another display in the same state, with the same listener. NULL if there is no memory. */
struct lcdsim *model_copy(const struct lcdsim *lcd);

/* From here the oscillator runs at `fosc_hz`. A wait with no polling that is too short only for
 * that stays a matter for `exec-margin`. */
void model_slow_down(struct lcdsim *lcd, int64_t fosc_hz);

void model_waive(struct lcdsim *lcd, enum rule_id rule, bool waived);

/* Counts a check that the bench has made. It has failed unless `fault` is NULL. `cure` takes the
 * place of the rule's fix, unless it is empty. */
void model_judge(struct lcdsim *lcd, enum rule_id rule, int64_t time_ps, const char *fault,
                 const char *cure);

/* Sets the tallies and the totals to nothing, or to those of several runs together. */
void model_forget(struct lcdsim *lcd);
void model_set_counts(struct lcdsim *lcd, const struct tally tallies[RULE_COUNT],
                      const struct totals *totals);

#endif
