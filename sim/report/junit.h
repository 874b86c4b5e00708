/* JUnit XML, for the command's reports and for the benches. */
#ifndef LCDSIM_JUNIT_H
#define LCDSIM_JUNIT_H

#include "sim/base/place.h"

#include <stdio.h>

enum outcome { OUTCOME_PASSED, OUTCOME_FAILED, OUTCOME_ERROR, OUTCOME_SKIPPED, OUTCOME_COUNT };

struct junit_case {
    const char *group, *name;
    enum outcome outcome;
    const char *message; /* of a passed case, its output; may be empty */
    marks source;        /* the first is the case's own file and line */
    const char *details; /* further lines, or NULL */
};

void junit_begin(FILE *out);
void junit_suite(FILE *out, const char *name, const struct junit_case *cases, size_t count);
void junit_end(FILE *out);

#endif
