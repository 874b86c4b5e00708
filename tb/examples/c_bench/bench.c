/* A C bench for a design of your own, here first.v with its bugs. It needs only the installed
 * library. Since the design is wrong, it prints findings and exits with 1. */
#include "dut.h"

#include <lcdsim.h>
#include <stdio.h>

enum { PERIOD_PS = 20000, CLOCKS = 2500000 }; /* 50 ms at 50 MHz */

static void print_finding(void *context, const struct lcdsim_event *event)
{
    (void)context;
    if (event->kind == LCDSIM_FINDING)
        printf("%.3f ms %s: %s\n", (double)event->time_ps / 1e9, event->rule, event->text);
}

int main(void)
{
    char text[LCDSIM_TEXT_SIZE];
    struct lcdsim *lcd = lcdsim_new("chip=hd44780u size=16x2", text);
    if (!lcd) {
        fprintf(stderr, "%s\n", text);
        return LCDSIM_UNCHECKED;
    }
    lcdsim_listen(lcd, print_finding, NULL);

    unsigned before = ~0U;
    for (int64_t clock = 0; clock < CLOCKS; clock++) {
        unsigned pins = dut_clock(clock < 2);
        if (pins != before)
            lcdsim_update(lcd, clock * PERIOD_PS, (struct lcdsim_pins){.high = pins});
        before = pins;
    }

    enum lcdsim_verdict verdict = lcdsim_finish(lcd);
    for (int row = 1; lcdsim_row(lcd, row, text); row++)
        printf("[%s]\n", text);
    lcdsim_free(lcd);
    return (int)verdict;
}
