#include "sim/report/faults.h"

#include "sim/report/findings.h"

#include <inttypes.h>
#include <string.h>

static bool has_place(const struct finding *f)
{
    return finding_marks(f).count && finding_marks(f).items[0].place.file;
}

static bool is_same_fault(const struct finding *a, const struct finding *b)
{
    if (!has_place(a) || !has_place(b))
        return likeness_of(a, b) >= SAME_DEMAND;
    struct place x = finding_marks(a).items[0].place;
    struct place y = finding_marks(b).items[0].place;
    return a->rule == b->rule && strcmp(x.file, y.file) == 0 && x.line == y.line &&
           x.column == y.column;
}

/* The first finding of the same fault. One with a place is preferred. */
static const struct finding *first_alike(const struct session *s, const struct finding *f)
{
    const struct finding *found = NULL;
    for (const struct finding *other = s->findings; other < s->findings + s->finding_count; other++)
        if (is_same_fault(other, f) && (!found || (has_place(other) && !has_place(found))))
            found = other;
    return found;
}

static struct fault *fault_shown_by(faults *all, const struct finding *shown)
{
    EACH (fault, *all)
        if (fault->finding == shown)
            return fault;
    PUSH(*all, (struct fault){shown, shown, 0});
    return &all->items[all->count - 1];
}

faults faults_of(const struct session *s)
{
    faults all = {0};
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++) {
        /* One with no place may be like one that is not the first at its place. */
        struct fault *fault = fault_shown_by(&all, first_alike(s, first_alike(s, f)));
        fault->occurrences += f->count + f->unlisted;
        fault->first = f < fault->first ? f : fault->first;
    }
    return all;
}

const char *fault_when(const struct fault *fault)
{
    const struct finding *f = fault->first;
    const char *when = textf("%s%s%s", moment_text(f->time_ps).s, f->bench ? ", in the bench " : "",
                             f->bench ? f->bench : "");
    return fault->occurrences == 1
               ? textf("At %s.", when)
               : textf("First at %s; %" PRId64 " times.", when, fault->occurrences);
}

const char *margins_summary(const struct session *s)
{
    bool has_broken_margin = false;
    char shown[LCDSIM_TEXT_SIZE];
    if (s->verdict == LCDSIM_UNCHECKED || !model_totals(s->lcd)->characters ||
        session_failed_expects(s))
        return NULL;
    for (int row = 1; row <= MAX_ROWS; row++)
        if (session_row_differs(s, row, shown))
            return NULL;
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++) {
        if (!finding_is_margin(f))
            return NULL;
        has_broken_margin |= !model_settings(s->lcd)->waived[f->rule] &&
                             (f->is_measured || rules[f->rule].severity == LCDSIM_ERROR);
    }
    return has_broken_margin ? "No byte was lost, and the screen shows what was sent. Only margins "
                               "are broken: it may work on one module and fail on the next."
                             : NULL;
}
