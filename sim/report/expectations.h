/* What came of a script's expects, in words. */
#ifndef LCDSIM_EXPECTATIONS_H
#define LCDSIM_EXPECTATIONS_H

#include "sim/report/session.h"

/* A sentence: what the row showed, and when. */
const char *expectation_message(const struct expectation *expectation);

/* The screen in a frame of plain characters, a line for each row. */
const char *screen_text(const struct screen *screen);

#endif
