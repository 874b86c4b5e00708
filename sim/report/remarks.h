/* What a person should know about a finished run that breaks no rule. */
#ifndef LCDSIM_REMARKS_H
#define LCDSIM_REMARKS_H

#include "sim/report/session.h"

void remark_why_unchecked(const struct lcdsim *lcd, char why[LCDSIM_TEXT_SIZE]);

/* Adds the closing notes to a session that has a verdict. */
void remark_on_run(struct session *session);

#endif
