#include "sim/report/expectations.h"

#include <string.h>

const char *expectation_message(const struct expectation *e)
{
    const char *shown = e->screen.rows[e->row - 1];
    int length = (int)strlen(shown);
    while (length && shown[length - 1] == ' ')
        length--;
    switch (e->outcome) {
    case EXPECT_MET:
        return textf("Row %d showed \"%s\" by %s.", e->row, e->text,
                     time_text(e->screen.time_ps).s);
    case EXPECT_FAILED:
        return textf("Row %d shows \"%.*s\", not \"%s\", at %s.", e->row, length, shown, e->text,
                     time_text(e->screen.time_ps).s);
    default: return "The simulation had stopped before this step was done.";
    }
}

const char *screen_text(const struct screen *screen)
{
    strings rows = {0};
    for (int row = 0; row < screen->row_count; row++)
        PUSH(rows, textf("|%s|", screen->rows[row]));
    return strings_joined(&rows, "\n");
}
