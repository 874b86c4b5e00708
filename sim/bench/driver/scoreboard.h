/* What the host has given, against what the display gets. */
#ifndef LCDSIM_BENCH_SCOREBOARD_H
#define LCDSIM_BENCH_SCOREBOARD_H

#include "c-model/lcdsim.h"

enum { MOST_PENDING = 1024 };

#define SAMPLE_IN_TIME "Sample DB at the end of the pulse, while E is still high."

struct given {
    bool read, rs;
    uint8_t byte;
};

struct host_scoreboard {
    struct lcdsim *lcd;
    bool is_on, has_failed;
    bool takes_instructions; /* if the host cannot give any, all of them are the core's own */
    int64_t ignored_writes;  /* what is still to come of the core's own start-up */
    bool was_first_early;    /* the first byte was given before that had ended */

    struct given pending[MOST_PENDING], last;
    size_t given, accepted, delivered; /* counts, which index `pending` as a ring */
    struct given on_the_port;          /* the inputs as they are now */
    uint8_t read_byte;                 /* the data that the display answered last */
};

void scoreboard_give(struct host_scoreboard *board, struct given given);
void scoreboard_hear(struct host_scoreboard *board, const struct lcdsim_event *transfer);

/* The oldest byte is still pending, and the core has had its time. */
void scoreboard_give_up(struct host_scoreboard *board, int64_t time_ps);
void scoreboard_answer(struct host_scoreboard *board, int64_t time_ps, uint8_t byte);

#endif
