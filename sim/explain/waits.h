/* The counters that took up the time between two changes of the pins. They are found by asking,
 * again and again, what had to happen before the last thing could. */
#ifndef LCDSIM_WAITS_H
#define LCDSIM_WAITS_H

#include "sim/explain/history.h"

struct counted_wait {
    const struct cell *counter;
    const struct cell *test; /* the comparison that ends it; NULL if a bit of the counter does */
    int bit;                 /* that bit; or the lowest that the comparison looks at */
    int limit_input;         /* the comparison's other input */
    frame_id loaded, ended;  /* the first is 0 if the counter was not loaded since power-on */
    bool began_before;       /* it was loaded before the first of the two changes */
    bool counts_down;
    bool is_partial; /* the comparison looks at only some bits of the counter */
    bool rests;      /* the pin did not change meanwhile */
    bool is_divider; /* other logic takes its steps from it, so it scales the whole time */
    int64_t steps;   /* between the two changes */
    double step_ps;
    int times; /* that it has run */
};

typedef VECTOR(struct counted_wait) counted_waits;

/* Those that are the likeliest to be meant as the delay come first. `net` has changed in the frame
 * `to`. Behind a serial bus, any long count of the sequencer goes before the bus's own clock. */
counted_waits waits_before(struct history *history, net_id net, frame_id from, frame_id to,
                           bool is_serial);

/* Where the net's level comes from, through all cells that only pass it on. */
net_id source_of(struct history *history, net_id net, frame_id frame);

bool is_comparison(const struct cell *cell);

#endif
