/* Jumping over a design's waits, inside the simulator's process.
 *
 * The ticks are watched for a stretch that has just happened twice in the same way, or that has
 * followed such a tick before. That is only a
 * guess, and a wrong one costs only time: proof.h says how often it will happen again, and the
 * simulator is moved to the end of those laps. A loop is then one step of a longer stretch, which
 * is how a counter behind a prescaler is found. */
#ifndef LCDSIM_JUMP_H
#define LCDSIM_JUMP_H

#include "sim/jump/simulated.h"

#include <stdbool.h>

/* Work is counted, not timed, so that a run ends at the same tick on every machine. A tick costs
 * this much for the simulator's own loop, and some more for each statement of the design. */
enum { WORK_OF_A_TICK = 250 };

struct jump_totals {
    uint64_t work, simulated_ticks, jumped_ticks;
};

struct jump;

/* NULL if the circuit's file cannot be read. */
struct jump *jump_open(struct simulated *design);

const struct jump_totals *jump_totals(const struct jump *jump);

/* Counts ticks that the simulator has made. */
void jump_count(struct jump *jump, int64_t ticks);

/* Call it after jump_count(). It may move the design on, to a tick before `limit_ps`, whose logic
 * then has to settle. Returns how many ticks may pass before the next call. */
int64_t jump_try(struct jump *jump, int64_t limit_ps);

/* The loops that the last jump_try() has skipped, one after the other. */
struct landings {
    const struct step *all;
    size_t count;
};

const struct landings *jump_landings(const struct jump *jump);

/* Whether the last jump passed over a change of this variable. */
bool jump_has_moved(const struct jump *jump, size_t variable);

/* The least time from a change of one clock to its next. */
int64_t jump_shortest_tick_ps(const struct jump *jump);

/* Call it when a sensed bit or an input may have changed. */
void jump_note_change(struct jump *jump);

/* Whether the whole state is one that was seen in an earlier call, after `since_ps`. */
bool jump_recurs(struct jump *jump, struct outside outside, int64_t since_ps);

/* The sensed bits that cannot change again, unless an input does. */
uint64_t jump_resting_bits(struct jump *jump);

/* The variable that has most often done something new, while ticks were watched. */
size_t jump_obstacle(const struct jump *jump);

#endif
