#include "waves/view.h"

#include "c-model/base/units.h"

#include <stdlib.h>
#include <string.h>

/* A finding's importance is added to FOCUS_TEXT. */
enum { FOCUS_NONE, FOCUS_TRANSFER, FOCUS_TEXT };

enum { PIXELS_PER_LETTER = 7 }; /* of a marker's name, which is centred on it */

static void look_at(struct view *v, int focus, int64_t from_ps, int64_t at_ps, int transfers)
{
    v->focus = focus;
    v->from_ps = from_ps;
    v->to_ps = v->cursor_ps = at_ps;
    v->transfers_wanted = transfers;
}

/* A long pause would squeeze what came before it out of sight. */
static void take_in(struct view *v, int64_t transfer_ps)
{
    int64_t span_ps = v->to_ps - v->from_ps;
    if (v->transfers_wanted > 0 && transfer_ps > v->to_ps &&
        (!span_ps || (transfer_ps - v->to_ps) / 4 <= span_ps)) {
        v->transfers_wanted--;
        v->to_ps = transfer_ps;
    }
}

/* A finding that is made long after its time is mostly about the start-up or the last bytes. */
static void remember(struct view *v, int64_t transfer_ps)
{
    enum { EARLIEST = REMEMBERED_TRANSFERS / 2, LATEST = REMEMBERED_TRANSFERS / 4 };
    if (v->transfer_count == REMEMBERED_TRANSFERS) {
        memcpy(&v->transfers_ps[EARLIEST], &v->transfers_ps[REMEMBERED_TRANSFERS - LATEST],
               LATEST * sizeof *v->transfers_ps);
        v->transfer_count = EARLIEST + LATEST;
    }
    v->transfers_ps[v->transfer_count++] = transfer_ps;
}

void view_transfer(struct view *v, const struct lcdsim_event *event)
{
    int focus = event->rs && !event->read ? FOCUS_TEXT : FOCUS_TRANSFER;
    take_in(v, event->time_ps);
    remember(v, event->time_ps);
    if (focus > v->focus)
        look_at(v, focus, event->time_ps, event->time_ps, 3);
}

static void look_at_bytes(struct view *v, int focus, int64_t time_ps)
{
    size_t next = 0;
    while (next < v->transfer_count && v->transfers_ps[next] < time_ps)
        next++;
    look_at(v, focus, next ? v->transfers_ps[next - 1] : time_ps, time_ps, 2);
    for (; next < v->transfer_count; next++)
        take_in(v, v->transfers_ps[next]);
}

/* The time that was wanted is in view too, unless that would make the fault too small to see. */
static void look_at_interval(struct view *v, int focus, struct sighting s)
{
    int64_t length_ps = s.event->time_ps - s.from_ps;
    look_at(v, focus, s.from_ps, s.event->time_ps, 0);
    v->to_ps = MAX(v->to_ps, s.from_ps + MIN(s.wanted_ps, MAX(2 * length_ps, NS(100))));
}

static void note_first(struct view *v, const struct lcdsim_event *event)
{
    for (int i = 0; i < v->first_count; i++)
        if (v->firsts[i].name == event->rule)
            return;
    v->firsts[v->first_count++] = (struct marker){event->time_ps, event->rule};
}

void view_finding(struct view *v, struct sighting s, int importance)
{
    int focus = FOCUS_TEXT + importance;
    note_first(v, s.event);
    if (focus < v->focus || (focus == v->focus && s.event->time_ps >= v->cursor_ps))
        return;
    v->rule = s.event->rule;
    v->is_measured = s.is_measured;
    text_set(v->text, "%s", s.event->text);
    if (s.cause_ps || s.is_about_bytes)
        look_at_bytes(v, focus, s.cause_ps ? s.cause_ps : s.event->time_ps);
    else
        look_at_interval(v, focus, s);
}

void view_forget(struct view *v)
{
    v->focus = FOCUS_NONE;
    v->first_count = 0;
    v->rule = NULL;
    *v->text = '\0';
}

static int64_t span_ps(const struct view *v)
{
    return v->to_ps > v->from_ps ? v->to_ps - v->from_ps : US(50);
}

int64_t view_start_ps(const struct view *v)
{
    return MAX(v->from_ps - span_ps(v) / 3, 0);
}

/* Texts begin where their bytes end, so there is more room behind than in front. */
int64_t view_width_ps(const struct view *v)
{
    return 2 * span_ps(v);
}

bool view_shows_finding_at(const struct view *v, int64_t time_ps)
{
    return v->rule && time_ps <= view_start_ps(v) + view_width_ps(v);
}

int64_t view_dump_end_ps(const struct view *v)
{
    int64_t start_ps = view_start_ps(v); /* there is enough for a window of twice the width */
    return start_ps + MIN(view_width_ps(v), (INT64_MAX - start_ps) / 3) * 3;
}

static bool is_clear_of(const struct view *v, struct marker a, struct marker b)
{
    double apart = (double)llabs(a.time_ps - b.time_ps) * VIEW_PIXELS / (double)view_width_ps(v);
    return 2 * apart >= (double)((strlen(a.name) + strlen(b.name) + 2) * PIXELS_PER_LETTER);
}

static int add_if_clear(const struct view *v, struct marker *markers, int count, struct marker new)
{
    bool is_clear = count < MAX_MARKERS;
    for (int i = 0; i < count; i++)
        is_clear &= is_clear_of(v, markers[i], new);
    if (is_clear)
        markers[count++] = new;
    return count;
}

int view_markers(const struct view *v, struct marker markers[MAX_MARKERS])
{
    int count = 0;
    if (v->rule)
        markers[count++] = (struct marker){v->cursor_ps, v->rule};
    if (v->rule && v->is_measured && v->from_ps > 0)
        count = add_if_clear(v, markers, count, (struct marker){v->from_ps, "from"});
    for (int i = 0; i < v->first_count; i++)
        count = add_if_clear(v, markers, count, v->firsts[i]);
    return count;
}
