#include "sim/explore/walker.h"

#include "sim/explore/moves.h"
#include "sim/report/findings.h"

#include <string.h>

/* A reset that comes this soon after a change of a pin may cut a transfer or its wait short. */
#define BUSY_PS MS(5)
enum { UPSET_WRITES = 3 }; /* after these, a display on 8 bits has got over that */

/* What goes with a saved simulation. */
struct point {
    struct live *live; /* NULL if the move did not get there */
    uint32_t reached[MOST_PROBES / 32], values[MOST_WATCHED];
    struct survey survey;
    struct screen shown;
    uint64_t active_resets; /* as sensed bits */
    int64_t pin_change_ps;
    int upset_writes; /* that are still to come */
    bool is_upset;    /* for good */
};

struct walker {
    const struct ground *ground;
    VECTOR(struct point) path;
    struct point now;
    struct sight *sight;
    int *watched_at; /* by register: its place in `values`, from 1 */
    uint64_t resets, low_resets;
    lcdsim_listener *tap; /* the simulation's own */
    void *tap_context;
};

/* ---- Listening ---- */

/* On 4 bits or a serial bus, even a whole new start-up may find the display out of step. */
static void take_reset(struct walker *w, int64_t time_ps)
{
    const struct lcdsim *lcd = live_session(w->now.live)->lcd;
    if (!model_totals(lcd)->transfers)
        return;
    if (model_settings(lcd)->bus != BUS_PARALLEL || !model_controller(lcd, 0)->eight_bit)
        w->now.is_upset = true;
    else if (time_ps - w->now.pin_change_ps < BUSY_PS || (model_pins(lcd).high & LCDSIM_E))
        w->now.upset_writes = UPSET_WRITES;
}

static void take_sensed(struct walker *w, const struct rig_record *r)
{
    uint64_t active = (r->high ^ w->low_resets) & w->resets;
    if (w->ground->simulation.survey && w->path.count)
        survey_change(w->ground->simulation.survey, r->time_ps, r->high);
    if ((active & ~w->now.active_resets) && w->path.count)
        take_reset(w, r->time_ps);
    w->now.active_resets = active;
}

static void overhear(void *walker, const struct rig_record *r)
{
    struct walker *w = walker;
    size_t registers = w->ground->simulation.testbed->hookup.order.state.count;
    if (r->kind == RIG_PINS_RECORD)
        w->now.pin_change_ps = r->time_ps;
    else if (r->kind == RIG_SURVEY_RECORD)
        take_sensed(w, r);
    else if (r->kind == RIG_COVER_RECORD && r->index >= registers)
        w->now.reached[r->index - registers] = (uint32_t)r->high;
    else if (r->kind == RIG_COVER_RECORD && w->watched_at[r->index])
        w->now.values[w->watched_at[r->index] - 1] = (uint32_t)r->high;
}

static void take_finding(struct walker *w, const struct finding *f)
{
    struct sight *sight = w->sight;
    w->now.is_upset |= w->now.upset_writes > 0;
    for (size_t i = 0; i < w->ground->known_count; i++)
        if (likeness_of(&w->ground->known[i], f) >= SAME_DEMAND)
            return;
    for (size_t i = 0; i < sight->finding_count; i++)
        if (likeness_of(&sight->findings[i].finding, f) >= SAME_DEMAND)
            return;
    if (sight->finding_count < SIGHTED_FINDINGS)
        sight->findings[sight->finding_count++] = (struct sighted_finding){*f, w->now.is_upset};
}

static void keep_screen(struct sight *sight, const struct screen *screen)
{
    for (size_t i = 0; i < sight->screen_count; i++)
        if (screen_is_same(&sight->screens[i], screen))
            return;
    sight->screen_count += sight->screen_count < SIGHTED_SCREENS;
    sight->screens[sight->screen_count - 1] = *screen;
}

/* A screen counts if a person could read it. */
static void on_event(void *walker, const struct lcdsim_event *event)
{
    struct walker *w = walker;
    struct session *session = live_session(w->now.live);
    const struct lcdsim *lcd = session->lcd;
    w->tap(w->tap_context, event);
    if (event->kind == LCDSIM_FINDING) {
        struct finding finding = finding_of(lcd, event);
        take_finding(w, &finding);
    }
    if (event->kind != LCDSIM_TRANSFER || event->read)
        return;
    w->now.upset_writes -= w->now.upset_writes > 0;
    const struct screen *screen = screen_again(&session->drawn, lcd, event->time_ps);
    if (screen_is_same(screen, &w->now.shown))
        return;
    w->sight->has_echo |= event->rs && event->byte == TRIAL_BYTE;
    if (screen->time_ps - w->now.shown.time_ps >= 4 * TYPING_PS && !screen_is_blank(&w->now.shown))
        keep_screen(w->sight, &w->now.shown);
    w->now.shown = *screen;
}

/* ---- Moving ---- */

/* A search's budget was fitted with this figure, which covers the jump that follows as well. */
enum { WORK_OF_A_SEARCHED_CHANGE = 40000 };

static double work_of(const struct live *live)
{
    const struct simulation_result *result = live_result(live);
    bool counts_all = live_simulation(live)->testbed->engine->can_jump;
    return (double)result->totals.work +
           (counts_all ? (double)result->pin_changes * WORK_OF_A_SEARCHED_CHANGE : 0);
}

static uint64_t modes_of(const struct lcdsim *lcd)
{
    const struct controller *c = model_controller(lcd, 0);
    bool modes[] = {model_totals(lcd)->writes > 0, c->display_on, c->eight_bit, c->two_lines,
                    c->increment};
    uint64_t all = 0;
    for (size_t i = 0; i < COUNT(modes); i++)
        all = all << 1 | modes[i];
    return all;
}

/* A survey is sure only of what a second look has borne out. */
static void look_around(struct walker *w, struct sight *sight)
{
    const struct simulation *s = &w->ground->simulation;
    const struct session *session = live_session(w->now.live);
    sight->has_ended = !live_goes_on(w->now.live);
    sight->has_text = live_result(w->now.live)->succeeded;
    for (int look = 0; look < 2 && s->survey && w->path.count && !sight->has_text; look++)
        sight->has_text = s->look(s->context) == SURVEY_HAS_ANSWER;
    if (s->survey)
        w->now.survey = *s->survey;
    sight->is_upset = w->now.is_upset;
    sight->modes = session ? modes_of(session->lcd) : 0;
    if (session && !sight->has_ended)
        keep_screen(sight, &w->now.shown);
    memcpy(sight->reached, w->now.reached, sizeof sight->reached);
    memcpy(sight->values, w->now.values, sizeof sight->values);
    PUSH(w->path, w->now);
}

static void go_back_to(struct walker *w, size_t count)
{
    for (; w->path.count > count; w->path.count--)
        if (w->path.items[w->path.count - 1].live)
            live_close(w->path.items[w->path.count - 1].live, NULL);
}

script_steps steps_of_text(const char *text)
{
    script_steps steps = {0};
    strings lines = lines_of(text);
    struct diagnostic unused;
    EACH (line, lines)
        if (!script_read_line(*line, (struct place){0}, &steps, &unused))
            return (script_steps){0};
    return steps;
}

void walker_move(struct walker *w, size_t depth, const char *move, struct sight *sight)
{
    script_steps steps = steps_of_text(move);
    go_back_to(w, depth + 1);
    w->now = w->path.items[depth];
    w->now.live = w->now.live && steps.count ? live_copy(w->now.live) : NULL;
    w->sight = sight;
    *sight = (struct sight){.has_ended = true};
    if (!w->now.live) {
        PUSH(w->path, w->now);
        return;
    }
    struct session *session = live_session(w->now.live);
    if (session) {
        w->tap = session->tap;
        w->tap_context = session->tap_context;
        session->tap = on_event;
        session->tap_context = w;
    } else {
        *w->ground->simulation.survey = w->now.survey;
    }
    double before = work_of(w->now.live);
    live_limit_work(w->now.live,
                    live_result(w->now.live)->totals.work + (uint64_t)w->ground->most_work);
    EACH (step, steps)
        if (step_perform(w->now.live, step))
            live_stand(w->now.live, w->ground->patience_ps);
    sight->work = (uint64_t)(work_of(w->now.live) - before + w->ground->work_of_a_copy);
    look_around(w, sight);
}

struct live *walker_live(const struct walker *w)
{
    return w->path.items[w->path.count - 1].live;
}

static void prepare_listening(struct walker *w)
{
    const struct hookup *hookup = &w->ground->simulation.testbed->hookup;
    w->watched_at = NEW(int, hookup->order.state.count);
    for (size_t i = 0; i < w->ground->watched.count; i++)
        w->watched_at[w->ground->watched.items[i]] = (int)i + 1;
    EACH (reset, w->ground->resets) {
        uint64_t bit = UINT64_C(1)
                       << bit_index(&hookup->sensed, (struct port_bit){.net = reset->net});
        w->resets |= bit;
        w->low_resets |= reset->is_active_high ? 0 : bit;
    }
}

struct walker *walker_open(const struct ground *ground, struct sight *sight,
                           struct diagnostic *error)
{
    struct walker *w = NEW(struct walker, 1);
    struct simulation simulation = ground->simulation;
    w->ground = ground;
    prepare_listening(w);
    simulation.observer = (struct observer){overhear, w, w->resets};
    if (simulation.survey)
        survey_restart(simulation.survey);
    w->now.live = live_open(&simulation, error);
    if (!w->now.live)
        return NULL;
    live_limit_work(w->now.live, (uint64_t)ground->most_start_up_work);
    ground->begin.steer(w->now.live, ground->begin.context);
    w->now.shown = live_screen(w->now.live);
    *sight = (struct sight){0};
    look_around(w, sight);
    return w;
}

void walker_close(struct walker *w)
{
    if (w)
        go_back_to(w, 0);
}
