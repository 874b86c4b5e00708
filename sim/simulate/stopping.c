#include "sim/simulate/stopping.h"

#include "c-model/base/units.h"
#include "sim/base/hash.h"

#include <math.h>

/* How long the pins have to be quiet. */
#define QUIET_PS MS(250) /* the ST7032's longest wait is 200 ms */
#define QUIET_WHILE_BLANK_PS SECONDS(1)
#define QUIET_BEFORE_ANY_WRITE_PS SECONDS(2)

/* A design only redraws if this much time and this many writes have brought no new screen. */
#define REDRAW_PS MS(100)
enum { REDRAW_WRITES = 200 };

#define WHOLE_PICTURE_PS MS(5) /* a screen that has been shown for less may be half-drawn */
enum { OVERRUN = 4 };          /* up to a quarter more is spent, to end on a whole picture */

/* How long a run goes on with nothing new. It needs the work, and one of the other two. */
struct patience {
    double work; /* or as much as came before the stretch, if that is more */
    int64_t pin_changes, time_ps;
    double most_work; /* this much is enough without those */
};

/* A late fault would change a pass, so that is given up only after seconds of computing. Once a
 * design has failed, only the list of its faults is at stake. */
static const struct patience while_passing = {WORK_BUDGET / 3, 250000, SECONDS(600), INFINITY};
static const struct patience once_failed = {WORK_BUDGET / 15, 50000, SECONDS(2), WORK_BUDGET / 3};

/* In any case the start-up has to be over, counted from the last input. */
static const struct patience for_start_up = {0, 250000, MS(100), INFINITY};

#define BEFORE_TEXT_PS SECONDS(60) /* however busy the pins are, as when a design polls */
enum { MANY_FAILURES = 2000 };     /* from here on, only another rule counts as new */

static double weight_of_screen(const struct stopping *s, int64_t now_ps)
{
    return s->characters * (double)(now_ps - s->changed_ps);
}

static bool is_known(const struct stopping *s, uint64_t screen)
{
    for (size_t i = 0; i < MIN(s->screen_count, REMEMBERED_SCREENS); i++)
        if (s->known_screens[i] == screen)
            return true;
    return false;
}

void stopping_write(struct stopping *s, const struct screen *screen)
{
    int64_t time_ps = screen->time_ps;
    if (s->writes++)
        s->longest_gap_ps = MAX(s->longest_gap_ps, time_ps - s->last_write_ps);
    s->last_write_ps = time_ps;

    uint64_t before = s->screen;
    double weight_before = weight_of_screen(s, time_ps);
    s->screen = screen->has_two_lines;
    s->characters = 0;
    for (int row = 0; row < screen->row_count; row++)
        for (const char *c = screen->rows[row]; *c; c++) {
            s->screen = hash_add(s->screen, (unsigned char)*c);
            s->characters += *c != ' ';
        }
    if (s->screen == before && s->screen_count)
        return;
    if (weight_before > s->fullest_weight) {
        s->fullest = before;
        s->fullest_weight = weight_before;
    }
    if (s->spent >= 0.5)
        s->longest_shown_ps = MAX(s->longest_shown_ps, time_ps - s->changed_ps);
    s->changed_ps = time_ps;
    if (is_known(s, s->screen))
        return;
    s->fullest = s->known_screens[s->screen_count++ % REMEMBERED_SCREENS] = s->screen;
    s->fullest_weight = 0;
    s->newest_ps = time_ps;
    s->newest_writes = s->writes;
}

bool stopping_is_at_fullest(const struct stopping *s, int64_t now_ps)
{
    return s->screen == s->fullest || weight_of_screen(s, now_ps) > s->fullest_weight;
}

static bool only_redraws(const struct stopping *s, int64_t now_ps)
{
    int64_t needed_ps = !s->characters && !s->is_trial ? QUIET_WHILE_BLANK_PS : REDRAW_PS;
    return s->writes - s->newest_writes >= REDRAW_WRITES &&
           now_ps - MAX(s->newest_ps, s->last_input_ps) >= needed_ps;
}

/* Why the pins alone suggest that there is no more to come, or STOP_NONE. */
static enum stop_reason seems_over(const struct stopping *s, int64_t now_ps)
{
    int64_t idle_ps = now_ps - MAX(s->last_write_ps, s->last_input_ps);
    bool is_patient = !s->is_trial && !s->repeats;
    if (!s->writes)
        return idle_ps >= (is_patient ? QUIET_BEFORE_ANY_WRITE_PS : QUIET_PS) ? STOP_SILENT
                                                                              : STOP_NONE;
    int64_t quiet_ps = !s->characters && is_patient ? QUIET_WHILE_BLANK_PS : QUIET_PS;
    if (idle_ps >= MAX(quiet_ps, 2 * s->longest_gap_ps))
        return STOP_SETTLED;
    return only_redraws(s, now_ps) && stopping_is_at_fullest(s, now_ps) ? STOP_REDRAWING
                                                                        : STOP_NONE;
}

static int64_t cap_ps(const struct stopping *s)
{
    return s->is_trial ? SECONDS(s->can_jump ? 10 : 2) : SECONDS(s->can_jump ? 3600 : 10);
}

/* However costly a design is, it should get to its first picture. So until then the budget is 20
 * times as large, or 3 times if the pins have fallen quiet. */
static double budget(const struct stopping *s, bool is_quiet)
{
    if (s->is_trial)
        return is_quiet ? WORK_BUDGET / 5 : 3 * WORK_BUDGET;
    if (s->has_drawn)
        return WORK_BUDGET;
    return is_quiet ? 3 * WORK_BUDGET : 20 * WORK_BUDGET;
}

double stopping_work(const struct stopping *s)
{
    return s->work + (double)s->pin_changes * WORK_OF_A_PIN_CHANGE;
}

static struct milestone milestone_at(const struct stopping *s, int64_t now_ps)
{
    return (struct milestone){stopping_work(s), s->pin_changes, MAX(now_ps - s->last_input_ps, 0)};
}

/* One that repeats itself has no more to show. */
static bool has_shown_text(const struct stopping *s)
{
    return (s->has_drawn && s->has_letters) || s->repeats;
}

void stopping_novelty(struct stopping *s, int64_t now_ps)
{
    s->last_novelty = milestone_at(s, now_ps);
}

void stopping_results(struct stopping *s, struct results results, int64_t now_ps)
{
    if (results.broken_rules != s->results.broken_rules)
        s->last_novelty = s->last_new_rule = milestone_at(s, now_ps);
    if (results.margins != s->results.margins)
        s->last_novelty = milestone_at(s, now_ps);
    s->results = results;
}

static bool keeps_failing(const struct stopping *s)
{
    return s->results.failures >= MANY_FAILURES && has_shown_text(s);
}

/* A design that has drawn only blanks may yet be woken, and then be judged afresh. */
static struct patience patience_of(const struct stopping *s)
{
    bool is_blank = s->has_drawn && !s->has_letters;
    struct patience patience =
        (s->results.failures || s->is_trial) && !is_blank ? once_failed : while_passing;
    if (!s->has_drawn && !keeps_failing(s)) {
        patience.pin_changes = INT64_MAX;
        patience.time_ps = BEFORE_TEXT_PS;
        patience.most_work = INFINITY;
    }
    return patience;
}

static double share_of_stretch(struct patience p, struct milestone from, struct milestone to)
{
    double of_pins = (double)(to.pin_changes - from.pin_changes) / (double)p.pin_changes;
    double of_time = (double)(to.time_ps - from.time_ps) / (double)p.time_ps;
    return MAX(MAX(of_pins, of_time), (to.work - from.work) / p.most_work);
}

static double share_of_patience(const struct stopping *s, struct milestone now)
{
    struct patience p = patience_of(s);
    struct milestone from = keeps_failing(s) ? s->last_new_rule : s->last_novelty;
    double of_work = (now.work - from.work) / MAX(p.work, from.work);
    double of_stretch = share_of_stretch(p, from, now);
    double of_start_up = share_of_stretch(for_start_up, (struct milestone){0}, now);
    double of_least = (double)now.time_ps / (double)MAX(s->least_ps - s->last_input_ps, 1);
    return MIN(MIN(of_work, of_stretch), MIN(of_start_up, of_least));
}

/* If no screen lasts, the second half of the overrun makes do with one that is full. If all have
 * been blank, there is no picture to wait for. */
static bool shows_whole_picture(const struct stopping *s, int64_t now_ps)
{
    bool has_lasted = now_ps - s->changed_ps >= MAX(WHOLE_PICTURE_PS, s->longest_shown_ps / 2);
    bool is_full = s->spent >= 1 + 0.5 / OVERRUN && s->characters >= s->most_characters;
    if (!s->characters)
        return !s->most_characters;
    return !only_redraws(s, now_ps) && (has_lasted || is_full);
}

int64_t stopping_due_ps(const struct stopping *s, int64_t now_ps)
{
    int64_t due_ps = s->last_input_ps + cap_ps(s);
    return now_ps < due_ps ? due_ps : due_ps + cap_ps(s) / OVERRUN;
}

/* With jumps, quiet pins cost little, so the run goes on in case the design writes again. */
enum stop_reason stopping_reason(struct stopping *s, int64_t now_ps)
{
    if (now_ps <= s->last_input_ps)
        return STOP_NONE;
    enum stop_reason quiet = seems_over(s, now_ps);
    if (quiet && !s->can_jump)
        return quiet;
    if (quiet && s->repeats)
        return STOP_REPEATING;
    struct milestone now = milestone_at(s, now_ps);
    if (!has_shown_text(s))
        s->last_new_rule = now;
    s->has_drawn |= s->has_text && (quiet || s->writes >= REDRAW_WRITES);
    double of_time = (double)now.time_ps / (double)cap_ps(s);
    double of_work = now.work / budget(s, quiet);
    double of_patience = share_of_patience(s, now);
    s->spent = MAX(MAX(of_time, of_work), of_patience);
    if (s->spent < 0.5)
        s->longest_shown_ps = s->most_characters = 0;
    s->most_characters = MAX(s->most_characters, s->characters);
    double allowed = quiet || shows_whole_picture(s, now_ps) ? 1 : 1 + 1.0 / OVERRUN;
    if (s->spent < allowed)
        return STOP_NONE;
    if (of_patience > MAX(of_time, of_work))
        return keeps_failing(s) ? STOP_FAILING : STOP_STALE;
    return of_time > of_work ? STOP_CAP : STOP_WORK;
}
