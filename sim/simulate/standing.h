/* When the screen stands, so that the next step of a script may begin. It goes by the writes and by
 * simulated time alone, and so is the same on both routes. The screen stands once one of these
 * holds, each counted from the last change of an input:
 *
 * - Nothing is written for a while. That is 100 ms after an answer with text, 250 ms after a
 *   start-up with text, and otherwise the caller's patience. A slow writer gets two of its gaps.
 * - For as long, and for three screens' worth of writes, the design only redraws. It is then paused
 *   on its fullest picture.
 * - The screen is restless, like a stopwatch: one cell has changed four times, and 1 s has passed.
 * - 10 s have passed, or the caller's patience if that is longer. */
#ifndef LCDSIM_STANDING_H
#define LCDSIM_STANDING_H

#include "c-model/base/units.h"
#include "sim/simulate/stopping.h"

/* The patience between the steps of a script. */
#define STANDING_PATIENCE_PS MS(250)

enum { MOST_COLUMNS = 80 };

/* It starts as zeros. */
struct standing {
    bool is_awaited, has_answered;
    int64_t input_ps; /* of the last change */
    int64_t
        gaps_ps[2]; /* the last between two writes that had no change of an input between them */
    struct screen shown;

    /* Since that change. */
    struct stopping seen; /* it begins with the screen of that time, as if that had been written */
    int64_t writes, writes_since_fullest;
    unsigned char changes[MAX_ROWS][MOST_COLUMNS]; /* that led to a new screen */
    bool is_restless;
};

void standing_await_answer(struct standing *standing, int64_t now_ps);
void standing_input(struct standing *standing, int64_t time_ps);

/* After each write, with the screen and its time. */
void standing_write(struct standing *standing, const struct screen *screen);

struct outlook {
    int64_t due_ps;    /* when to ask again. If that is not in the future, the screen stands */
    bool awaits_write; /* ask after the next write too */
};

struct outlook standing_outlook(const struct standing *standing, int64_t now_ps,
                                int64_t patience_ps);

#endif
