#include "sim/report/findings.h"

#include <stdlib.h>
#include <string.h>

enum likeness likeness_of(const struct finding *a, const struct finding *b)
{
    if (a->rule != b->rule)
        return UNLIKE;
    if (a->is_lost != b->is_lost || a->is_measured != b->is_measured ||
        (a->is_measured && a->limit_ps != b->limit_ps) || strcmp(a->help, b->help) != 0)
        return SAME_RULE;
    if (strcmp(a->cause, b->cause) == 0)
        return SAME_MESSAGE;
    return !a->is_measured || a->measured_ps == b->measured_ps ? SAME_MEASUREMENT : SAME_DEMAND;
}

struct match {
    struct finding *finding;
    enum likeness likeness;
};

static struct match best_match(struct finding *list, size_t count, const struct finding *f)
{
    struct match best = {NULL, UNLIKE};
    for (size_t i = 0; i < count && best.likeness != SAME_MESSAGE; i++) {
        enum likeness likeness = likeness_of(&list[i], f);
        if (likeness > best.likeness)
            best = (struct match){&list[i], likeness};
    }
    return best;
}

static void count_as_unlisted(struct match match, const struct finding *f)
{
    if (match.likeness >= SAME_DEMAND)
        match.finding->unlisted += f->count + f->unlisted;
}

/* Removes the last of those that are most like an earlier one, if that is more than `likeness`. */
static bool make_room(struct finding *list, size_t *count, enum rule_id rule,
                      enum likeness likeness)
{
    struct match best = {NULL, likeness};
    size_t dropped = 0;
    for (size_t i = *count; i-- && best.likeness < SAME_MEASUREMENT;) {
        if (likeness != UNLIKE && list[i].rule != rule)
            continue;
        struct match match = best_match(list, i, &list[i]);
        if (match.likeness > best.likeness) {
            best = match;
            dropped = i;
        }
    }
    if (!best.finding)
        return false;
    count_as_unlisted(best, &list[dropped]);
    --*count;
    memmove(&list[dropped], &list[dropped + 1], (*count - dropped) * sizeof *list);
    return true;
}

void findings_keep(struct finding *list, size_t *count, size_t room, size_t per_rule,
                   const struct finding *f)
{
    struct match match = best_match(list, *count, f);
    if (match.likeness == SAME_MESSAGE) {
        match.finding->count += f->count;
        match.finding->unlisted += f->unlisted;
        return;
    }
    size_t of_rule = 0;
    for (size_t i = 0; i < *count; i++)
        of_rule += list[i].rule == f->rule;
    if ((*count < room && of_rule < per_rule) || make_room(list, count, f->rule, match.likeness))
        list[(*count)++] = *f;
    else
        count_as_unlisted(match, f);
}

static int by_importance(const void *a, const void *b, void *settings)
{
    const struct finding *x = a;
    const struct finding *y = b;
    const bool *waived = ((const struct settings *)settings)->waived;
    if (waived[x->rule] != waived[y->rule])
        return waived[x->rule] ? 1 : -1;
    if (finding_importance(x) != finding_importance(y))
        return finding_importance(y) - finding_importance(x);
    if (x->bench != y->bench) /* their names lie in memory in the order in which they ran */
        return x->bench < y->bench ? -1 : 1;
    if (x->time_ps != y->time_ps)
        return x->time_ps < y->time_ps ? -1 : 1;
    return (int)x->rule - (int)y->rule;
}

void findings_sort(struct finding *list, size_t count, const struct settings *settings)
{
    qsort_r(list, count, sizeof *list, by_importance, (void *)settings);
}
