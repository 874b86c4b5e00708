/* The different screens that a display has shown. */
#ifndef LCDSIM_SCREENS_H
#define LCDSIM_SCREENS_H

#include "c-model/base/units.h"
#include "c-model/chip/glass.h"

/* A screen that the next adds to within this time only leads up to that. */
#define TYPING_PS MS(50)

enum { MAX_ROWS = 4, MOST_SCREENS = 1000 };

struct screen {
    int64_t time_ps; /* when it came */
    int row_count;
    bool has_two_lines; /* the chip's N, which the rows need not show */
    char rows[MAX_ROWS][LCDSIM_TEXT_SIZE];
};

/* Each is listed once, at its first time. Left out are those that only lead up to the next: one
 * that lasts under 1 ms, and one that the next adds to within 50 ms. It starts as zeros. */
struct screens {
    struct screen all[MOST_SCREENS], shown;
    size_t count;
    bool overflowed;
    const char *steps[MOST_SCREENS]; /* after which a search saw it; else NULL */
    size_t most_printed;             /* 0: all */
};

/* One display's last screen, and the state that it was drawn from. It starts as zeros. */
struct drawn_screen {
    struct screen screen;
    struct controller controllers[MAX_CONTROLLERS];
};

struct screen screen_of(const struct lcdsim *lcd, int64_t time_ps);
/* The same, but it is drawn only if it may have changed. Most transfers change nothing. */
const struct screen *screen_again(struct drawn_screen *drawn, const struct lcdsim *lcd,
                                  int64_t time_ps);
bool screen_is_blank(const struct screen *screen);
bool screen_is_same(const struct screen *a, const struct screen *b);
/* Whether `after` differs only where `before` is blank. */
bool screen_only_adds(const struct screen *before, const struct screen *after);
/* Whether `before` was more than a step on the way to `after`. */
bool screen_has_lasted(const struct screen *before, const struct screen *after);

/* Blanks at the end of either do not count. */
bool row_shows(const char *row, const char *text);
/* Steps over one UTF-8 character. */
const char *next_character(const char *text);

/* After each transfer, and at the end. */
void screens_look(struct screens *screens, const struct screen *now);
void screens_finish(struct screens *screens);

#endif
