/* The pin finder of `check` and `run`: by the user's options, then by names, then by behaviour. */
#ifndef LCDSIM_FINDER_H
#define LCDSIM_FINDER_H

#include "waves/pins/survey.h"

struct finder {
    /* What the user says. The finder fills in the bus, and on a busy I2C bus the address. */
    struct settings *settings;
    bool bus_given;
    const char *const *given; /* by role; NULL where there is no option */
    bool
        takes_several; /* the caller judges each of several displays; otherwise the user is asked */

    struct wiring *wiring;
    struct wiring serial;           /* SCL and SDA, as far as names tell, while the bus is open */
    char unnamed[LCDSIM_TEXT_SIZE]; /* why names were not enough */
    struct survey survey;
    struct survey_answer answer;
    struct phrase i2c_addresses; /* those used on the named SCL and SDA, if none is a display's */

    char found[ROLE_COUNT][CHOICE_SIZE];
    char other_enables[MAX_CHANNELS][CHOICE_SIZE]; /* the value of --e for each further display */
    int other_count;
    /* --scl and --sda for a second display on I2C lines of its own, or else "". */
    char second_scl[CHOICE_SIZE], second_sda[CHOICE_SIZE];
};

enum naming {
    NAMING_DONE,
    NAMING_OPEN, /* the traffic has to tell */
    NAMING_FAILED,
};

enum naming finder_by_name(struct finder *finder, const struct signals *signals, char *error);

/* Whether names or options have left no doubt about SCL and SDA. */
bool finder_knows_i2c(const struct finder *finder);

/* Starts a survey with no channels. The caller adds them, in the order of the signals. */
void finder_begin_survey(struct finder *finder, const struct signals *signals);

/* Weighs what the survey has recorded so far. */
enum survey_result finder_weigh(struct finder *finder);

/* Wires the pins as the last weighing found them, among `signals`, which have the survey's names.
 */
bool finder_conclude(struct finder *finder, const struct signals *signals, char *error);

/* A sentence on what the traffic has shown. */
void finder_describe(const struct finder *finder, char text[LCDSIM_TEXT_SIZE]);

#endif
