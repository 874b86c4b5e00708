/* The reports of a finished session. Write failures show in output_close(). */
#ifndef LCDSIM_REPORT_H
#define LCDSIM_REPORT_H

#include "sim/report/choices.h"
#include "sim/report/session.h"

void report_terminal(FILE *out, const struct session *session);
void report_finding(FILE *out, const struct session *session, const struct finding *finding);

/* For what is shown while a run goes on. */
void report_screen(FILE *out, const struct screen *screen);
void report_headline(FILE *out, enum lcdsim_severity severity, const char *cause, const char *tag);

/* Why there is no verdict, and then the notes on what had been chosen by then. */
void report_error(FILE *out, const struct diagnostic *error, const diagnostics *notes);

/* One line for each of several chips. */
void report_survey(FILE *out, struct session *const *sessions, size_t count);

/* With more than one session, the first is the main one and all are listed under "chips". */
bool report_json(FILE *out, struct session *const *sessions, size_t count,
                 enum lcdsim_verdict verdict, const struct choices *choices);
void report_junit(FILE *out, struct session *const *sessions, size_t count);
bool report_png(FILE *out, const struct lcdsim *lcd);

/* For a run that could not be checked, so that CI does not pick up an older file. */
bool report_json_error(FILE *out, const struct diagnostic *error, const struct choices *choices);
void report_junit_error(FILE *out, const struct diagnostic *error);

/* `input` is the file to which a finding is attached if it has no place. */
bool report_sarif(FILE *out, struct session *const *sessions, size_t count, const char *input);
bool report_sarif_error(FILE *out, const struct diagnostic *error, const char *input);

/* "hd44780u at 5 V" */
struct phrase report_title(const struct lcdsim *lcd);

#endif
