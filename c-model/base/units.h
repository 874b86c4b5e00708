/* Times and frequencies, to and from text. Integer arithmetic, whatever the locale. */
#ifndef LCDSIM_UNITS_H
#define LCDSIM_UNITS_H

#include "c-model/base/text.h"

#define NS(n) ((int64_t)(n)*1000)
#define US(n) (NS(n) * 1000)
#define MS(n) (US(n) * 1000)
#define SECONDS(n) (MS(n) * 1000)

/* 26 days. Sums of a few times stay clear of overflow. */
#define MAX_TIME_PS (INT64_C(1) << 61)

/* One step of a time axis: `ps` / `per` picoseconds. Exact for femtoseconds and for 24 MHz. */
struct period {
    int64_t ps, per;
};

/* `count` periods, to the nearest picosecond; -1 if that is past MAX_TIME_PS. */
int64_t periods_to_ps(struct period period, uint64_t count);

/* Reads a decimal number such as -1.5e-3, times 10^`exponent`, to the nearest integer.
 * Returns where the number ends, or NULL if there is none or it is too large. */
const char *parse_decimal(const char *text, int exponent, int64_t *value);

bool parse_time(const char *text, int64_t *time_ps, char *error);
bool parse_frequency(const char *text, int64_t *hz, char *error);
/* A time, or a frequency for its reciprocal. Never zero. */
bool parse_period(const char *text, struct period *period, char *error);

struct phrase time_text(int64_t time_ps);
/* A point in time, in ms to the nanosecond, to be found again in a waveform viewer. */
struct phrase moment_text(int64_t time_ps);
struct phrase frequency_text(int64_t hz);

#endif
