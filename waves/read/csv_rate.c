/* An analyser's export lists the times of changes, but not the sample rate that they came from.
 * The intervals give it away: each is a whole number of samples, but for rounding. */
#include "waves/read/csv.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 2000 };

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

/* Reads ahead within the window. */
static size_t peek_times(struct trace *trace, int64_t times_ps[MOST_ROWS])
{
    struct csv *csv = trace->state;
    struct input ahead = trace->input;
    char unused[LCDSIM_TEXT_SIZE];
    size_t rows = 0;
    ahead.at_end = true;
    while (rows < MOST_ROWS && csv_read_line(csv, &ahead, unused) && !csv->line_is_last)
        rows += csv_split(csv->line, csv->delimiter, &csv->cells) &&
                csv->cells.count > csv->time_column &&
                csv_row_time(trace, csv, &times_ps[rows], unused);
    return rows;
}

/* libsigrok 0.5 adds 41 ns a sample at 24 MHz, so its times run 1.6 % short. */
void csv_mend_truncated_step(struct trace *trace)
{
    struct csv *csv = trace->state;
    int64_t times_ps[MOST_ROWS];
    int64_t unit_ps = 1;
    for (int i = 0; i < csv->time_exponent; i++)
        unit_ps *= 10;
    int64_t step = trace->sample.ps / trace->sample.per / unit_ps;
    if (step < 1 || step > 1000 || step * unit_ps * trace->sample.per == trace->sample.ps)
        return;
    size_t count = peek_times(trace, times_ps);
    for (size_t i = 0; i < count; i++)
        if (times_ps[i] % (step * unit_ps) || (i && times_ps[i] == times_ps[i - 1]))
            return;
    if (count < 3)
        return;
    csv->has_unit = false;
    trace->tick = (struct period){trace->sample.ps, trace->sample.per * step};
    trace_note(trace,
               "The times go in steps of %s, which is the stated sample period rounded down. "
               "The stated one was used.",
               time_text(step * unit_ps).s);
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
    int64_t intervals_ps[MOST_ROWS];
    size_t rows = peek_times(trace, intervals_ps);
    size_t count = rows > 3 ? rows - 3 : 0; /* the first and last rows are limits, not changes */
    int64_t step_ps = 0;
    for (size_t i = 0; i < count; i++) {
        intervals_ps[i] = llabs(intervals_ps[i + 2] - intervals_ps[i + 1]);
        step_ps = gcd(step_ps, intervals_ps[i]);
    }
    if (!step_ps)
        return;

    trace->sample = (struct period){step_ps, 1};
    trace->sample_is_guessed = true;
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
