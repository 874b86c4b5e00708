#include "sim/simulate/standing.h"

#include <string.h>

#define AFTER_ANSWER_PS MS(100)
#define AFTER_START_UP_PS MS(250)
#define RESTLESS_PS SECONDS(1)
#define LONGEST_PS SECONDS(10)
#define WHOLE_PICTURE_PS MS(5)
#define LOOK_PS MS(20) /* while writes are being counted */

enum {
    REDRAWS = 3,
    FEWEST_CELLS = 32,    /* a design may well draw more than its display has */
    RESTLESS_CHANGES = 4, /* one drawing may blank a cell, fill it, and correct it */
};

void standing_input(struct standing *s, int64_t time_ps)
{
    s->input_ps = MAX(time_ps, 0);
    if (!s->writes)
        return;
    s->writes = s->writes_since_fullest = 0;
    s->is_restless = false;
    memset(s->changes, 0, sizeof s->changes);
    s->seen = (struct stopping){0};
    s->shown.time_ps = time_ps;
    stopping_write(&s->seen, &s->shown);
}

void standing_await_answer(struct standing *s, int64_t now_ps)
{
    s->is_awaited = true;
    s->has_answered = false;
    standing_input(s, now_ps);
}

static void count_changes(struct standing *s, const struct screen *screen)
{
    for (int row = 0; row < screen->row_count; row++) {
        const char *old = s->shown.rows[row];
        const char *now = screen->rows[row];
        for (int column = 0; *old && *now && column < MOST_COLUMNS; column++) {
            if (strncmp(old, now, (size_t)(next_character(old) - old)) != 0)
                s->is_restless |= ++s->changes[row][column] >= RESTLESS_CHANGES;
            old = next_character(old);
            now = next_character(now);
        }
    }
}

void standing_write(struct standing *s, const struct screen *screen)
{
    size_t known = s->seen.screen_count;
    if (s->writes++) {
        s->gaps_ps[1] = s->gaps_ps[0];
        s->gaps_ps[0] = screen->time_ps - s->shown.time_ps;
    }
    stopping_write(&s->seen, screen);
    s->writes_since_fullest =
        stopping_is_at_fullest(&s->seen, screen->time_ps) ? 0 : s->writes_since_fullest + 1;
    if (s->seen.screen_count != known)
        count_changes(s, screen);
    s->has_answered |= s->is_awaited && !screen_is_same(screen, &s->shown);
    s->shown = *screen;
}

static int64_t quiet_ps(const struct standing *s, int64_t patience_ps)
{
    if (!s->seen.characters || (s->is_awaited && !s->has_answered))
        return patience_ps;
    return s->is_awaited ? AFTER_ANSWER_PS : AFTER_START_UP_PS;
}

static int64_t writes_of_redraws(const struct screen *screen)
{
    int cells = 0;
    for (const char *c = screen->rows[0]; *c; c = next_character(c))
        cells += screen->row_count;
    return (int64_t)REDRAWS * MAX(cells, FEWEST_CELLS);
}

/* Of a design that only redraws. One whose fullest picture does not come back is not waited for. */
static struct outlook outlook_of_redraws(const struct standing *s, int64_t now_ps, int64_t quiet_ps)
{
    const struct stopping *seen = &s->seen;
    int64_t due_ps = MAX(seen->newest_ps, s->input_ps) + quiet_ps;
    int64_t writes = seen->writes - seen->newest_writes;
    int64_t needed = writes_of_redraws(&s->shown);
    if (now_ps >= due_ps && writes >= needed) {
        bool stands = stopping_is_at_fullest(seen, now_ps) || s->writes_since_fullest >= needed;
        return (struct outlook){stands ? now_ps : INT64_MAX, !stands};
    }
    bool is_writing = s->writes && now_ps - s->shown.time_ps < LOOK_PS;
    return (struct outlook){is_writing ? MAX(due_ps, now_ps + LOOK_PS) : INT64_MAX, false};
}

struct outlook standing_outlook(const struct standing *s, int64_t now_ps, int64_t patience_ps)
{
    int64_t needed_ps = quiet_ps(s, patience_ps);
    int64_t pace_ps = MIN(s->gaps_ps[0], s->gaps_ps[1]);
    int64_t due_ps = MAX(s->shown.time_ps, s->input_ps) + MAX(needed_ps, 2 * pace_ps);
    due_ps = MIN(due_ps, s->input_ps + MAX(LONGEST_PS, patience_ps));
    if (s->is_restless) {
        int64_t from_ps = s->input_ps + RESTLESS_PS;
        int64_t whole_ps = MIN(s->seen.changed_ps + WHOLE_PICTURE_PS, from_ps + RESTLESS_PS / 4);
        due_ps = MIN(due_ps, MAX(from_ps, whole_ps));
    }
    struct outlook outlook = outlook_of_redraws(s, now_ps, needed_ps);
    outlook.due_ps = MIN(outlook.due_ps, due_ps);
    return outlook;
}
