/* The CSV reader's parts: lines and cells (csv_cells.c), the header (csv_header.c), the rows
 * (csv_rows.c), and the sample rate behind a column of times (csv_rate.c). */
#ifndef LCDSIM_CSV_H
#define LCDSIM_CSV_H

#include "waves/read/trace.h"

enum { MAX_COLUMNS = 1024, NO_COLUMN = -1 };

struct cells {
    char *cell[MAX_COLUMNS];
    int count; /* up to the last that is not empty */
};

struct csv {
    char line[MAX_TOKEN + 1];
    bool has_line;     /* false at the end of the file */
    bool line_is_last; /* nothing ends it, so it may be cut off */
    char delimiter;
    struct cells cells;
    int columns;
    int time_column;        /* NO_COLUMN: each row is one sample */
    bool has_unit;          /* else the column counts ticks */
    int time_exponent;      /* from its unit to picoseconds */
    int radix[MAX_COLUMNS]; /* of a bus; 0 if the file does not say */
};

/* Reads the next line that is not blank into `line`. `input.line` stays on it until the next. */
bool csv_read_line(struct csv *csv, struct input *in, char *error);
bool csv_is_comment(const char *line);
char csv_guess_delimiter(const char *line);
/* Splits in place. False if there are too many cells. */
bool csv_split(char *line, char delimiter, struct cells *cells);
/* A number with a point or a comma, times 10^`exponent`. */
bool csv_number(const char *cell, int exponent, int64_t *value);

/* Leaves the input in front of the first row. */
bool csv_open(struct trace *trace, char *error);
bool csv_row_time(const struct trace *trace, const struct csv *csv, int64_t *time_ps, char *error);
void csv_infer_rate(struct trace *trace);

#endif
