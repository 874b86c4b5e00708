#include "sim/run/stopping.h"

#include "c-model/base/units.h"
#include "sim/report/screens.h"

#define QUIET_PS MS(250) /* the ST7032's longest wait is 200 ms */
#define QUIET_WHILE_BLANK_PS SECONDS(1)
#define SILENT_PS SECONDS(2)
#define LOOP_PS MS(100)
#define CAP_PS SECONDS(10)
#define TRIAL_CAP_PS SECONDS(2)
#define SAMPLING_PS MS(1) /* two of the rig's beats */
enum { LOOP_WRITES = 200, LAPS = 2 };

/* Work is clocks times cells. The simulator's own loop counts as some cells, and so does judging a
 * change of the pins. A design gets more of it until it has drawn its picture. */
#define WORK_LIMIT 1e11
#define WAITING_WORK_LIMIT 6e11
enum { LOOP_CELLS = 250, CHANGE_CELLS = 50000 };
#define WHOLE_PICTURE_PS MS(5) /* a screen that has stood for this long is not half-drawn */

static void restart_paces(struct stopping *s, int64_t time_ps)
{
    for (size_t i = 0; i < s->registers.count; i++)
        s->paces[i] = (struct pace){s->paces[i].value, .moved_ps = time_ps};
}

void stopping_begin(struct stopping *s)
{
    s->paces = NEW(struct pace, s->registers.count);
    s->blank = true;
}

void stopping_write(struct stopping *s, const struct lcdsim *lcd, int64_t time_ps)
{
    if (s->writes++)
        s->longest_gap_ps = MAX(s->longest_gap_ps, time_ps - s->last_write_ps);
    s->last_write_ps = time_ps;

    struct screen screen = screen_of(lcd, time_ps);
    s->blank = screen_is_blank(&screen);
    uint64_t before = s->screen;
    s->screen = 0;
    for (int row = 0; row < screen.row_count; row++)
        for (const char *c = screen.rows[row]; *c; c++)
            s->screen = s->screen * 1000003 + (unsigned char)*c;
    s->changed_ps = s->screen != before ? time_ps : s->changed_ps;
    for (size_t i = 0; i < MIN(s->screen_count, REMEMBERED_SCREENS); i++)
        if (s->screens[i] == s->screen)
            return;
    s->newest = s->screens[s->screen_count++ % REMEMBERED_SCREENS] = s->screen;
    s->newest_ps = time_ps;
    s->newest_writes = s->writes;
    restart_paces(s, time_ps);
}

void stopping_sample(struct stopping *s, size_t index, uint64_t value, int64_t time_ps)
{
    if (index >= s->registers.count)
        return;
    if (s->last_motion_ps <= s->last_input_ps && time_ps > s->last_input_ps)
        restart_paces(s, s->last_input_ps);
    struct pace *pace = &s->paces[index];
    pace->rises += value > pace->value;
    pace->falls += value < pace->value;
    pace->longest_rest_ps = MAX(pace->longest_rest_ps, time_ps - pace->moved_ps);
    pace->value = value;
    pace->moved_ps = s->last_motion_ps = time_ps;
}

/* A counter is on its way while it keeps moving in one direction. One that has gone round twice
 * with no new screen is only a prescaler: what matters then is the register that it steps. */
static const struct cell *counter_on_its_way(const struct stopping *s, int64_t now_ps)
{
    for (size_t i = 0; i < s->registers.count; i++) {
        const struct pace *pace = &s->paces[i];
        if (pace->rises + pace->falls && MIN(pace->rises, pace->falls) < LAPS &&
            now_ps - pace->moved_ps <= 2 * pace->longest_rest_ps + SAMPLING_PS)
            return s->registers.items[i];
    }
    return NULL;
}

/* What the pins alone say. */
static const char *reason_by_pins(const struct stopping *s, int64_t now_ps)
{
    bool is_still =
        s->registers.count && now_ps - MAX(s->last_motion_ps, s->last_input_ps) >= QUIET_PS;
    bool is_brief = s->is_trial || is_still;
    int64_t idle_ps = now_ps - MAX(s->last_write_ps, s->last_input_ps);
    int64_t quiet_ps = MAX(s->blank && !is_brief ? QUIET_WHILE_BLANK_PS : QUIET_PS,
                           is_still ? 0 : 2 * s->longest_gap_ps);
    if (!s->writes)
        return idle_ps >= (is_brief ? QUIET_PS : SILENT_PS) ? "nothing was written by then" : NULL;
    if (idle_ps >= quiet_ps)
        return "the screen had settled";
    /* A design that redraws for ever is stopped on its finished picture, not half-way. */
    bool loops = s->writes - s->newest_writes >= LOOP_WRITES && s->screen == s->newest &&
                 now_ps - MAX(s->newest_ps, s->last_input_ps) >=
                     (s->blank && !s->is_trial ? QUIET_WHILE_BLANK_PS : LOOP_PS);
    return loops ? "the design only redraws what it has shown before" : NULL;
}

static bool is_spent(const struct stopping *s, int64_t now_ps, double limit)
{
    double clocks = (double)(now_ps - s->last_input_ps) / (double)s->fastest_period_ps;
    double share =
        (clocks * (double)(s->cells + LOOP_CELLS) + (double)s->changes * CHANGE_CELLS) / limit;
    return share >= (now_ps - s->changed_ps >= WHOLE_PICTURE_PS ? 1 : 1.25);
}

const char *stopping_reason(const struct stopping *s, int64_t now_ps)
{
    int64_t elapsed_ps = now_ps - s->last_input_ps;
    const char *reason = elapsed_ps > 0 ? reason_by_pins(s, now_ps) : NULL;
    const struct cell *counter = reason ? counter_on_its_way(s, now_ps) : NULL;
    if (reason && !counter)
        return reason;
    bool has_drawn = s->has_text && (reason || s->writes >= LOOP_WRITES);
    bool is_capped = elapsed_ps >= (s->is_trial ? TRIAL_CAP_PS : CAP_PS);
    if (!is_capped &&
        !is_spent(s, now_ps, has_drawn || s->is_trial ? WORK_LIMIT : WAITING_WORK_LIMIT))
        return NULL;
    const char *running = counter
                              ? textf(", and %s (%s) was still counting",
                                      counter->name ? counter->name : "a register", counter->place)
                              : "";
    return textf("that is the cap%s%s; --time runs for longer", is_capped ? "" : " on work",
                 running);
}
