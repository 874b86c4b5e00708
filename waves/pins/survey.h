/* Finding the pins by what they do: the wiring under which the traffic is a start-up and then text.
 * It is for signals whose names do not tell. */
#ifndef LCDSIM_SURVEY_H
#define LCDSIM_SURVEY_H

#include "waves/pins/wiring.h"

enum { MAX_CHANNELS = 64, KEPT_EDGES = 8192, NO_CHANNEL = -1 };

/* The levels of all channels, around an edge of one. */
struct edge {
    int64_t time_ps;
    uint64_t before, after;
};

struct channel {
    struct tap tap;
    struct edge *edges; /* the first KEPT_EDGES */
    size_t count;
};

/* A channel for each pin. */
struct assignment {
    enum bus bus;
    int e, rs, rw, scl, sda;
    int db[8], db_width; /* DB7 first */
    unsigned address;    /* on I2C, if other devices might be taken for the display; else 0 */
    bool lacks_address;  /* on I2C, a start-up follows START with none */
};

struct survey {
    const struct signals *signals;
    const struct chip *chip;  /* NULL if the user has named none */
    unsigned i2c_address;     /* likewise 0 */
    struct backpack backpack; /* likewise all 0 */
    struct channel channels[MAX_CHANNELS];
    int count;
    uint64_t levels, pending;
    int64_t pending_ps;
    bool started, has_pending;
};

enum survey_result {
    SURVEY_NOTHING,
    SURVEY_HINT, /* an I2C address that a display could have, but no start-up */
    SURVEY_FOUND,
    SURVEY_RIVALS, /* two wirings fit equally well */
};

struct survey_answer {
    enum survey_result result;
    struct assignment first, second;

    bool lacks_text; /* a start-up alone was seen, so more traffic may change the answer */
    /* A bit for the E of each further display: under it too, the traffic is a start-up and text. */
    uint64_t other_enables;
};

/* Returns the bit's channel, which it may have had already; NO_CHANNEL if there is no room. */
int survey_add(struct survey *survey, struct tap bit);
/* Forgets what was recorded, and keeps the channels. */
void survey_restart(struct survey *survey);
void survey_free(struct survey *survey);

/* Bit N of `levels` is channel N. Changes with one time are simultaneous. */
void survey_change(struct survey *survey, int64_t time_ps, uint64_t levels);

/* The channels of the pins in `pins` that `wiring` has; the rest are NO_CHANNEL. */
struct assignment survey_known(struct survey *survey, const struct wiring *wiring, unsigned pins);

/* The pins that `known` has stay as they are. */
struct survey_answer survey_parallel(struct survey *survey, const struct assignment *known);
struct survey_answer survey_i2c(struct survey *survey, const struct assignment *known);

/* The addresses that were used on the SCL and SDA of `known`, as a list; it may be empty. */
struct phrase survey_i2c_addresses(struct survey *survey, const struct assignment *known);

/* The value of the role's option that picks these channels; empty if the role has none. */
void survey_option(const struct survey *survey, const struct assignment *assignment, enum role role,
                   char text[CHOICE_SIZE]);

/* Lets the last change take effect. */
void survey_settle(struct survey *survey);
bool survey_is_copy(const struct survey *survey, int channel); /* of an earlier one */

#endif
