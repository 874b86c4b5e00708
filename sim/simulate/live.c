#include "sim/simulate/state.h"

#include <stdlib.h>

struct live *live_open(const struct simulation *simulation, struct diagnostic *error)
{
    struct live *live = live_start(simulation, true, error);
    if (live)
        live_follow(live);
    return live;
}

struct live *live_copy(const struct live *live)
{
    struct live *copy = live_goes_on(live) ? malloc(sizeof *copy) : NULL;
    if (!copy)
        return NULL;
    *copy = *live;
    struct simulation *s = &copy->simulation;
    struct change_log *shared = NEW(struct change_log, 1);
    *shared = live->log;
    copy->log = (struct change_log){.earlier = shared};
    copy->tracks = (struct input_tracks){0};
    copy->own_session = s->session_count ? session_copy(s->sessions[0]) : NULL;
    s->sessions = &copy->own_session;
    s->session_count = copy->own_session != NULL;
    s->recording = NULL;
    s->sent = NULL;
    s->survey = NULL;
    copy->client = rig_copy(live->client, copy->error);
    if (!copy->client || (live->simulation.session_count && !copy->own_session)) {
        live_close(copy, NULL);
        return NULL;
    }
    live_listen(copy);
    return copy;
}

/* ---- Going on ---- */

/* It pauses a picosecond after `time_ps`, or sooner after a change of a `watched` bit. */
static bool run(struct live *live, int64_t time_ps, uint64_t watched)
{
    if (!live_goes_on(live) || time_ps <= live->now_ps)
        return live_goes_on(live);
    if (time_ps > MAX_TIME_PS) {
        struct diagnostic error;
        refuse(&error, "the simulation would pass the limit of 26 days");
        return live_fail(live, error);
    }
    time_ps = live->limit_ps ? MIN(time_ps, live->limit_ps) : time_ps;
    rig_order(live->client, (struct rig_order){RIG_RUN, time_ps, .watched = watched});
    live->is_paused = false;
    live_follow(live);
    return live_goes_on(live);
}

bool live_run_until(struct live *live, int64_t time_ps)
{
    return run(live, time_ps, 0);
}

bool live_stand(struct live *live, int64_t patience_ps)
{
    const struct simulation *s = &live->simulation;
    uint64_t strobes =
        sensed_bits_of(s->testbed, &s->answerer.pins, LCDSIM_E | LCDSIM_E2 | LCDSIM_SCL);
    for (;;) {
        struct outlook outlook = standing_outlook(&live->standing, live->now_ps, patience_ps);
        if (outlook.due_ps <= live->now_ps ||
            !run(live, outlook.due_ps, outlook.awaits_write ? strobes : 0))
            return live_goes_on(live);
    }
}

static int controlled_of(const struct live *live, struct port_bit input)
{
    return bit_index(&live->simulation.testbed->hookup.controlled, input);
}

/* An inout is left to its pull-up, since the design may pull it low too. */
static struct rig_change change_of(const struct live *live, struct port_bit input, int64_t time_ps,
                                   bool level)
{
    return (struct rig_change){time_ps, controlled_of(live, input),
                               level && input.port->direction == PORT_INOUT ? RIG_RELEASED : level};
}

void live_change(struct live *live, struct port_bit input, int64_t time_ps, bool level)
{
    rig_order(live->client,
              (struct rig_order){RIG_CHANGE, .change = change_of(live, input, time_ps, level)});
}

void live_join(struct live *live, struct port_bit input, struct port_bit output, int64_t from_ps,
               int64_t to_ps)
{
    int sensed = bit_index(&live->simulation.testbed->hookup.sensed, output);
    rig_order(live->client, (struct rig_order){RIG_JOIN, to_ps, .watched = UINT64_C(1) << sensed,
                                               .change = change_of(live, input, from_ps,
                                                                   live_level(live, input))});
}

void live_await_answer(struct live *live)
{
    standing_await_answer(&live->standing, live->now_ps);
}

void live_limit_work(struct live *live, uint64_t most_work)
{
    live->most_work = most_work;
}

bool live_fail(struct live *live, struct diagnostic error)
{
    if (live->error)
        *live->error = error;
    live->has_failed = true;
    return false;
}

/* ---- Asking ---- */

bool live_goes_on(const struct live *live)
{
    return !live->has_failed && !live->result.stop;
}

int64_t live_now_ps(const struct live *live)
{
    return live->now_ps;
}

const struct simulation *live_simulation(const struct live *live)
{
    return &live->simulation;
}

const struct simulation_result *live_result(const struct live *live)
{
    return &live->result;
}

struct session *live_session(const struct live *live)
{
    return live->simulation.session_count ? live->simulation.sessions[0] : NULL;
}

struct screen live_screen(const struct live *live)
{
    const struct session *session = live_session(live);
    return session ? screen_of(session->lcd, live->now_ps)
                   : (struct screen){.time_ps = live->now_ps};
}

bool live_has_answered(const struct live *live)
{
    return live->standing.has_answered;
}

bool live_level(const struct live *live, struct port_bit input)
{
    return live->levels[controlled_of(live, input)];
}

rig_changes live_changes(const struct live *live)
{
    size_t count = 0;
    for (const struct change_log *log = &live->log; log; log = log->earlier)
        count += log->changes.count;
    rig_changes all = {NEW(struct rig_change, count), count, count};
    for (const struct change_log *log = &live->log; log; log = log->earlier)
        for (size_t i = log->changes.count; i--;)
            all.items[--count] = log->changes.items[i];
    return all;
}

bool live_shows_steps(const struct live *live)
{
    return live->tracks.has_steps;
}

void live_show_step(struct live *live, const char *text)
{
    tracks_show_step(&live->tracks, text);
}
