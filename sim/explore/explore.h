/* --explore: the search of the inputs, and what it adds to the report of a run. */
#ifndef LCDSIM_EXPLORE_H
#define LCDSIM_EXPLORE_H

#include "sim/script/play.h"

struct exploration {
    /* The run that has been judged, with its inputs at rest. Its testbed is built again. */
    struct simulation run;
    const char *settings_text;  /* the user's */
    const script_steps *before; /* the search begins after these; may be NULL */

    /* The results. Findings and screens go to the run's sessions. */
    diagnostics notes;
    strings moved; /* the ports that it has worked */
};

bool explore(struct exploration *exploration, struct diagnostic *error);

/* ---- tell.c ---- */

struct input_search;

/* `start` is the text of the steps that come before each script. */
bool tell_findings(const struct exploration *exploration, const struct input_search *search,
                   const char *start, struct diagnostic *error);
bool tell_screens(struct session *session, const struct input_search *search,
                  struct diagnostic *error);
void tell_extent(const struct input_search *search, size_t chips, diagnostics *notes);

#endif
