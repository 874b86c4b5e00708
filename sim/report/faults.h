/* A fault is what one change to the design would cure: the findings of one rule that point to one
 * place or, with no place, that have one limit and one help. */
#ifndef LCDSIM_FAULTS_H
#define LCDSIM_FAULTS_H

#include "sim/report/session.h"

struct fault {
    const struct finding *finding; /* the one that is shown for it */
    const struct finding *first;   /* the earliest */
    int64_t occurrences;
};

typedef VECTOR(struct fault) faults;

/* In the order of the session's findings. */
faults faults_of(const struct session *session);

/* "First at 40.00025 ms; 11 times." */
const char *fault_when(const struct fault *fault);

/* The sentence for a finished session in which only margins are broken; else NULL. */
const char *margins_summary(const struct session *session);

#endif
