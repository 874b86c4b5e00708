/* What the search has seen, and how much it is worth to go on from something new. */
#ifndef LCDSIM_NOVELTY_H
#define LCDSIM_NOVELTY_H

#include "sim/explore/walker.h"

enum { NOTHING_NEW = 1000, SMALL_VALUES = 256 };

struct watched_register {
    bool is_restless; /* it changes with no input, so its values mean nothing */
    int value_count;
    bool has_had[SMALL_VALUES];
};

/* A screen, and the moves that led to it. */
struct found_screen {
    struct screen screen;
    strings path;
};

/* It starts as zeros. */
struct novelty {
    bool is_reached[MOST_PROBES];
    struct watched_register registers[MOST_WATCHED];
    numbers layouts, modes; /* a layout is a screen in which all digits are alike */
    VECTOR(struct found_screen) screens;
    bool has_more_screens;
    size_t gains; /* how often a branch, a mode or a layout was new */
};

/* Takes in the sight at the end of `path`. Returns a rank, as moves have, or NOTHING_NEW. */
int novelty_of(struct novelty *seen, const struct sight *sight, const strings *path);

#endif
