/* A simulation that is steered as it goes. It is paused between the calls, and can be copied then.
 *
 *     live = live_open(&simulation, &error);
 *     live_stand(live, patience);                  the start-up, once
 *     copy = live_copy(live);                      `live` is the saved state from here on
 *     step_perform(copy, &step);  live_stand(copy, STANDING_PATIENCE_PS);
 *     ... live_session(copy)->findings, live_screen(copy) ...
 *     live_close(copy, NULL);  live_close(live, &result);
 *
 * It takes no notice of the rules of stopping.h. But it does stop for good at --time, at
 * `most_work`, at Ctrl-C, when the design ends or fails, and when a trial or a survey has its
 * answer. A function that returns a bool returns whether the simulation can go on. */
#ifndef LCDSIM_LIVE_H
#define LCDSIM_LIVE_H

#include "sim/simulate/simulate.h"
#include "sim/simulate/standing.h"

/* Paused at time 0, or NULL on failure. The simulation's `steering` is not used. `error` also gets
 * the reason if this or a copy fails later. With `is_trial`, the first text ends it. */
struct live *live_open(const struct simulation *simulation, struct diagnostic *error);

/* Another simulation in the same state, in a process of its own; NULL if `live` cannot go on. It
 * costs a fork, and either of the two can go on or be copied without regard to the other. That also
 * holds in a fork of the command, as long as neither process lets the copied one go on.
 *
 * The copy owns a copy of the first session, with its findings so far but with no waveform, log or
 * list of screens. It has no recording and no survey, and what its design prints is not shown.
 * Closing the live that was opened ends all that descend from it, so close that one last. */
struct live *live_copy(const struct live *live);

/* Ends and frees it. Returns false if it has failed. `result` may be NULL. */
bool live_close(struct live *live, struct simulation_result *result);

/* ---- Going on ---- */

/* A time that has passed is no error. */
bool live_run_until(struct live *live, int64_t time_ps);

/* Until the screen stands, as standing.h defines it. That may be so already. */
bool live_stand(struct live *live, int64_t patience_ps);

/* Orders a change of a controlled bit, for a time that is still to come. */
void live_change(struct live *live, struct port_bit input, int64_t time_ps, bool level);

/* Between these times, which are still to come, the controlled `input` follows the sensed `output`.
 * While that floats, and afterwards, the input has its present level. One join at a time. */
void live_join(struct live *live, struct port_bit input, struct port_bit output, int64_t from_ps,
               int64_t to_ps);

/* Inputs are about to change. Only a screen that comes from now on is an answer to them. */
void live_await_answer(struct live *live);

/* It stops with STOP_WORK once its `totals.work` has passed this. 0 lifts the limit. */
void live_limit_work(struct live *live, uint64_t most_work);

/* Stops it for good, with this error. Returns false. */
bool live_fail(struct live *live, struct diagnostic error);

/* ---- Asking ---- */

bool live_goes_on(const struct live *live);
int64_t live_now_ps(const struct live *live);
const struct simulation *live_simulation(const struct live *live);

/* So far: its `stop`, whether text has come, and the work since power-on. It has no `changes`. */
const struct simulation_result *live_result(const struct live *live);

/* The first one, or NULL in a survey. Some findings come only with lcdsim_finish(), after which the
 * display takes no more; session_copy() gives one to finish in its place. */
struct session *live_session(const struct live *live);

/* Blank in a survey. */
struct screen live_screen(const struct live *live);

/* Whether the screen has changed since live_await_answer(). */
bool live_has_answered(const struct live *live);

/* Of a controlled bit. */
bool live_level(const struct live *live, struct port_bit input);

/* Every change of an input since before power-on, those of joins too. As a plan, it repeats the
 * simulation up to now. */
rig_changes live_changes(const struct live *live);

/* ---- The waveform ---- */

bool live_shows_steps(const struct live *live);
void live_show_step(struct live *live, const char *text);

#endif
