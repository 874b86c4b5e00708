/* An analyser's export lists the times of changes, but not the sample rate that they came from.
 * The intervals give it away: each is a whole number of samples, but for rounding. */
#include "waves/read/csv.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_INTERVALS = 2000 };

/* Rates whose period is not a whole number of nanoseconds, slowest first. */
static const int odd_rates_khz[] = {3000,  6000,  12000, 16000,  24000, 32000,
                                    48000, 64000, 80000, 160000, 400000};

static int64_t gcd(int64_t a, int64_t b)
{
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Reads ahead within the window. The first and last rows are the capture's limits, not changes. */
static size_t peek_intervals(struct trace *trace, int64_t *intervals_ps)
{
    struct csv *csv = trace->state;
    struct input ahead = trace->input;
    char unused[LCDSIM_TEXT_SIZE];
    size_t rows = 0;
    int64_t last_ps = 0;
    ahead.at_end = true;
    while (rows < MOST_INTERVALS && csv_read_line(csv, &ahead, unused) && !csv->line_is_last) {
        int64_t time_ps = 0;
        if (!csv_split(csv->line, csv->delimiter, &csv->cells) ||
            csv->cells.count <= csv->time_column || !csv_row_time(trace, csv, &time_ps, unused))
            continue;
        if (rows++ >= 2)
            intervals_ps[rows - 3] = llabs(time_ps - last_ps);
        last_ps = time_ps;
    }
    return rows > 3 ? rows - 3 : 0;
}

static bool all_multiples(const int64_t *intervals_ps, size_t count, struct period period,
                          int64_t slack_ps)
{
    for (size_t i = 0; i < count; i++) {
        double samples = (double)intervals_ps[i] * (double)period.per / (double)period.ps;
        if (llabs(periods_to_ps(period, (uint64_t)(samples + 0.5)) - intervals_ps[i]) > slack_ps)
            return false;
    }
    return true;
}

void csv_infer_rate(struct trace *trace)
{
    int64_t intervals_ps[MOST_INTERVALS];
    size_t count = peek_intervals(trace, intervals_ps);
    int64_t step_ps = 0;
    for (size_t i = 0; i < count; i++)
        step_ps = gcd(step_ps, intervals_ps[i]);
    if (!step_ps)
        return;

    trace->sample = (struct period){step_ps, 1};
    for (size_t i = 0; i < COUNT(odd_rates_khz) && step_ps <= NS(1); i++) {
        struct period period = {MS(1), odd_rates_khz[i]};
        if (periods_to_ps(period, 1) > 4 * step_ps &&
            all_multiples(intervals_ps, count, period, step_ps)) {
            trace->sample = period;
            break;
        }
    }
    trace_note(trace,
               "The sample period was inferred from the first rows; --sample-period sets it.");
}
