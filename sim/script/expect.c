#include "sim/script/expect.h"

#define PATIENCE_PS SECONDS(1)
#define LOOK_PS MS(20)

/* One display's row. A text that only leads up to the next, as "Hel" does to "Hello", has not been
 * shown. */
struct lookout {
    struct session *session;
    lcdsim_listener *tap;
    void *tap_context;
    const struct script_step *step;
    struct screen row; /* that row alone, with the time at which it came */
    bool is_met;
};

static struct screen row_of(const struct lookout *l, int64_t time_ps)
{
    struct screen row = {time_ps, .row_count = 1};
    lcdsim_row(l->session->lcd, l->step->row, row.rows[0]);
    return row;
}

static bool has_text(const struct lookout *l)
{
    return row_shows(l->row.rows[0], l->step->bytes);
}

static void on_event(void *lookout, const struct lcdsim_event *event)
{
    struct lookout *l = lookout;
    if (l->tap)
        l->tap(l->tap_context, event);
    if (event->kind != LCDSIM_TRANSFER || event->read)
        return;
    struct screen row = row_of(l, event->time_ps);
    if (screen_is_same(&row, &l->row))
        return;
    l->is_met |= has_text(l) && (screen_is_blank(&row) || screen_has_lasted(&l->row, &row));
    l->row = row;
}

/* Returns whether all have seen the text. */
static bool look(struct lookout *all, size_t count, int64_t now_ps)
{
    bool are_all_met = true;
    for (struct lookout *l = all; l < all + count; l++) {
        l->is_met |= has_text(l) && now_ps - l->row.time_ps >= TYPING_PS;
        are_all_met &= l->is_met || l->session->is_for_information;
    }
    return are_all_met;
}

void expect_row_text(struct live *live, const struct script_step *step)
{
    const struct simulation *s = live_simulation(live);
    struct lookout *all = NEW(struct lookout, s->session_count);
    int64_t until_ps = live_now_ps(live) + PATIENCE_PS;
    for (size_t i = 0; i < s->session_count; i++) {
        struct session *session = s->sessions[i];
        all[i] = (struct lookout){session, session->tap, session->tap_context, .step = step};
        all[i].row = row_of(&all[i], live_now_ps(live));
        all[i].is_met = has_text(&all[i]);
        session->tap = on_event;
        session->tap_context = &all[i];
    }
    while (!look(all, s->session_count, live_now_ps(live)) && live_now_ps(live) < until_ps &&
           live_run_until(live, MIN(live_now_ps(live) + LOOK_PS, until_ps)))
        continue;
    for (struct lookout *l = all; l < all + s->session_count; l++) {
        l->session->tap = l->tap;
        l->session->tap_context = l->tap_context;
        bool is_met = l->is_met || has_text(l);
        if (is_met || live_now_ps(live) >= until_ps)
            PUSH(l->session->expectations,
                 (struct expectation){step->place, step->row, step->bytes,
                                      is_met ? EXPECT_MET : EXPECT_FAILED,
                                      screen_of(l->session->lcd, live_now_ps(live))});
    }
}
