#include "sim/explore/search.h"

#include "sim/os/progress.h"
#include "sim/report/findings.h"

enum { SHARE_OF_A_SCRIPT = 6 }; /* of the budget, for shortening one */

/* After how many of its steps the task has brought what is wanted; 0 if it has not. */
static size_t steps_needed(const struct task *task, const struct sighted_finding *wanted)
{
    for (size_t at = task->known; at < task->path.count; at++) {
        const struct sight *sight = &task->sights[at - task->known];
        if (!wanted && sight->has_text)
            return at + 1;
        for (size_t i = 0; wanted && i < sight->finding_count; i++)
            if (likeness_of(&sight->findings[i].finding, &wanted->finding) >= SAME_DEMAND &&
                sight->findings[i].is_upset == wanted->is_upset)
                return at + 1;
    }
    return 0;
}

static struct task without(const strings *steps, size_t from, size_t count)
{
    struct task task = {.known = from};
    for (size_t i = 0; i < steps->count; i++)
        if (i < from || i >= from + count)
            PUSH(task.path, steps->items[i]);
    return task;
}

/* It leaves out ever shorter runs of steps, two attempts at a time. The last step always stays. */
bool search_shorten(struct input_search *s, strings *steps, const struct sighted_finding *wanted,
                    struct diagnostic *error)
{
    double end_work = s->crew.work + s->budget / SHARE_OF_A_SCRIPT;
    for (size_t run = steps->count - 1; run; run = run > 2 ? (run + 1) / 2 : run - 1)
        for (size_t from = 0; from + run < steps->count && s->crew.work < end_work;) {
            tasks batch = {0};
            progress_show("Shortening a script: %zu steps. Ctrl-C stops.", steps->count);
            for (; batch.count < CREW_SIZE && from + run < steps->count; from += run)
                PUSH(batch, without(steps, from, run));
            if (!crew_run(&s->crew, &batch, error))
                return false;
            EACH (task, batch)
                if (steps_needed(task, wanted)) {
                    *steps = (strings){task->path.items, steps_needed(task, wanted), 0};
                    from = task->known;
                    break;
                }
        }
    return true;
}
