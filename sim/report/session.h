/* One display from start to verdict, with all that its reports need. */
#ifndef LCDSIM_SESSION_H
#define LCDSIM_SESSION_H

#include "c-model/library/inspect.h"
#include "c-model/library/setup.h"
#include "sim/report/finding.h"
#include "sim/report/screens.h"
#include "waves/annotated.h"

enum { KEPT_PER_RULE = 8 };

enum expect_outcome { EXPECT_MET, EXPECT_FAILED, EXPECT_NOT_REACHED };

/* What came of a script's `expect`. */
struct expectation {
    struct place place;
    int row; /* from 1 */
    const char *text;
    enum expect_outcome outcome;
    struct screen screen; /* at its end */
};

struct session {
    struct lcdsim *lcd;
    struct annotated *waves;
    struct waves_guard waves_guard; /* for session_dump(), if the file may be another's */
    FILE *transfer_log;
    lcdsim_listener *tap; /* hears every event as well */
    void *tap_context;
    const struct design_terms *terms; /* NULL if there is no design */
    struct screens *screens;          /* NULL unless they are wanted */

    /* A few different messages of each rule; once finished, the most important first. */
    struct finding findings[RULE_COUNT * KEPT_PER_RULE];
    size_t finding_count;
    int64_t since_ps; /* the model's, when they were kept */

    struct drawn_screen drawn; /* for screen_again() */

    diagnostics notes;
    strings closing;  /* sentences for just before the verdict */
    const char *pins; /* the options that name the signals that were used; may be empty */
    const char *expected[MAX_ROWS]; /* NULL: anything */
    VECTOR(struct expectation) expectations;
    struct place unplayed; /* the step at which the script was cut short; else it has no file */
    const char *untried;   /* the sentence on the inputs that never moved, or NULL */
    bool sample_is_guessed;
    bool is_for_information;          /* among several chips, its verdict does not count */
    const struct bench_list *benches; /* if it is their sum */

    enum lcdsim_verdict verdict;
    const char *why_unchecked; /* NULL if it has a verdict */
};

/* NULL, with the reason in `error`, on failure. */
struct session *session_new(const struct settings *settings, char *error);
/* The display and its findings so far, with no waveform, log, tap or list of screens. NULL if there
 * is no memory. */
struct session *session_copy(const struct session *session);
void session_free(struct session *session);

bool session_dump(struct session *session, const char *vcd_path, int db_width, char *error);

/* Starts the counts and the findings afresh. */
void session_forget(struct session *session);

/* Sets the verdict and closes the dump. False if the dump could not be written. */
bool session_finish(struct session *session, char *error);

/* Whether row `row` (from 1) fails its expectation. `shown` gets the row. */
bool session_row_differs(const struct session *session, int row, char shown[LCDSIM_TEXT_SIZE]);

/* How many of a script's expects have failed. */
int session_failed_expects(const struct session *session);

/* The first finding that makes the run fail, else the first warning, else NULL. */
const struct finding *session_first_reason(const struct session *session);

const char *verdict_name(enum lcdsim_verdict verdict);

#endif
