/* Saleae:  Time [s],E,RS,...          Kingst:  Time[s], E, RS, ...
 * sigrok:  "; Channels (6/8): E, RS" and "; Samplerate: 1 MHz", then logic,logic,...
 * Vivado:  Sample in Buffer,Sample in Window,TRIGGER,top/db[7:0],... and a row of radixes */
#include "waves/read/csv.h"

#include "waves/read/words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_PREAMBLE_LINES = 200 };

/* The lines above the first row that matter. */
struct preamble {
    char *header, *comment, *channels, *radixes;
};

static void keep(char **place, const char *text)
{
    free(*place);
    *place = strdup(text);
}

static void read_comment(struct trace *trace, struct preamble *p, const char *line)
{
    char unused[LCDSIM_TEXT_SIZE];
    const char *colon = strchr(line, ':');
    const char *value = colon ? colon + 1 + strspn(colon + 1, " ") : "";
    if (strcasestr(line, "samplerate:") || strcasestr(line, "sample rate:")) {
        if (!parse_period(value, &trace->sample, unused))
            parse_period(phrase("%sHz", value).s, &trace->sample, unused);
    } else if (strstr(line, "Channels (") && colon) {
        keep(&p->channels, value);
    } else {
        keep(&p->comment, line + strspn(line, "#;/ "));
    }
}

/* Spoils `line`. A row has several cells, and most are numbers. */
static bool is_row(char *line, struct cells *cells)
{
    int numbers = 0;
    int64_t unused = 0;
    if (!csv_split(line, csv_guess_delimiter(line), cells))
        return false;
    for (int i = 0; i < cells->count; i++)
        numbers += csv_number(cells->cell[i], -20, &unused);
    return numbers >= 2 && 2 * numbers >= cells->count;
}

static bool read_preamble(struct trace *trace, struct preamble *p, char *error)
{
    struct csv *csv = trace->state;
    struct input *in = &trace->input;
    for (int lines = 0; lines < MOST_PREAMBLE_LINES; lines++) {
        if (!csv_read_line(csv, in, error))
            return false;
        if (!csv->has_line)
            break;
        size_t length = strlen(csv->line);
        const char *original = in->next - length;
        if (csv_is_comment(csv->line) || strncmp(csv->line, "META ", 5) == 0) {
            read_comment(trace, p, csv->line);
        } else if (strncmp(csv->line + (*csv->line == '"'), "Radix", 5) == 0) {
            keep(&p->radixes, csv->line);
        } else if (is_row(csv->line, &csv->cells)) {
            in->next -= length;
            memcpy(csv->line, original, length);
            csv->line[length] = '\0';
            return true;
        } else if (csv->cells.count > 1) {
            free(p->header);
            p->header = strndup(original, length);
        }
    }
    trace->has_lines = false;
    return fail(error, "this is not a waveform: the formats are VCD, FST, sigrok .sr, and CSV with "
                       "a header and rows of samples");
}

/* The power of ten from the unit in a column's name to picoseconds, or -1. */
static int unit_in(const char *name)
{
    static const char *const units[] = {" ps picoseconds ", " ns nanoseconds ", " us microseconds ",
                                        " ms milliseconds ", " s sec secs seconds "};
    struct words words = words_of(name);
    if (strstr(name, "\u00B5s") || strstr(name, "\u03BCs") || strstr(name, "\xB5s"))
        return 6;
    for (int i = 0; i < (int)COUNT(units); i++)
        if (words_find(&words, units[i]) >= 0)
            return 3 * i;
    return -1;
}

static bool names_time(const char *name)
{
    struct words words = words_of(name);
    if (!words.count)
        return false;
    bool bare_t = strcmp(words.word[0], "t") == 0 && (words.count == 1 || unit_in(name) >= 0);
    bool is_signal = strchr(name, ':') || strchr(name, '/');
    return !is_signal &&
           (bare_t ||
            word_in(words.word[0],
                    " time timestamp seconds milliseconds microseconds nanoseconds picoseconds "));
}

static bool names_samples(const char *name)
{
    struct words words = words_of(name);
    return words.count && word_in(words.word[0], " sample samples ") && !strchr(name, '[');
}

static bool find_time_column(struct trace *trace, const struct cells *names, char *error)
{
    struct csv *csv = trace->state;
    int counter = NO_COLUMN;
    csv->time_column = NO_COLUMN;
    for (int i = names->count - 1; i >= 0; i--) {
        if (names_samples(names->cell[i]))
            counter = i;
        if (!names_time(names->cell[i]))
            continue;
        if (csv->time_column != NO_COLUMN &&
            strcmp(names->cell[i], names->cell[csv->time_column]) == 0)
            return fail(
                error, "each channel has a time column of its own; export with one column for all");
        csv->time_column = i;
    }
    if (csv->time_column == NO_COLUMN) {
        csv->time_column = counter;
        return true;
    }
    csv->time_exponent = unit_in(names->cell[csv->time_column]);
    csv->has_unit = csv->time_exponent >= 0 && !trace->options.timescale.ps;
    if (csv->has_unit)
        trace->tick = (struct period){1, 1};
    return csv->has_unit || trace->options.timescale.ps ||
           fail(error,
                "the column '%.60s' does not name its unit; give it with --timescale, such as 1s",
                names->cell[csv->time_column]);
}

static void read_radixes(struct csv *csv, char *line)
{
    csv_split(line, csv->delimiter, &csv->cells);
    for (int i = 0; i < csv->cells.count; i++) {
        const char *name = csv->cells.cell[i];
        csv->radix[i] = strstr(name, "HEX")      ? 16
                        : strstr(name, "BIN")    ? 2
                        : strstr(name, "OCT")    ? 8
                        : strstr(name, "SIGNED") ? 10
                                                 : 0;
    }
}

static bool declare_columns(struct trace *trace, struct preamble *p, char *error)
{
    struct csv *csv = trace->state;
    struct cells *names = &csv->cells;
    struct cells channels = {.count = 0};
    if (p->channels)
        csv_split(p->channels, ',', &channels);
    bool vivado = names->count && strcasecmp(names->cell[0], "Sample in Buffer") == 0;
    int channel = 0;
    for (int i = 0; i < names->count; i++) {
        char *name = names->cell[i];
        if (i == csv->time_column || !*name)
            continue;
        if (strcmp(name, "logic") == 0 && channel < channels.count)
            name = channels.cell[channel];
        channel++;
        for (char *slash = NULL; vivado && (slash = strchr(name, '/')); name = slash + 1) {
            *slash = '\0';
            if (!signals_enter(&trace->signals, name, error))
                return false;
        }
        csv->radix[i] = vivado ? 16 : 0;
        if (!signals_add(&trace->signals, name, 0, phrase("%d", i).s, error))
            return false;
        while (trace->signals.depth)
            signals_leave(&trace->signals);
    }
    return true;
}

static bool read_header(struct trace *trace, struct preamble *p, char *error)
{
    struct csv *csv = trace->state;
    csv->delimiter = csv_guess_delimiter(csv->line);
    if (!p->header && p->channels)
        keep(&p->header, p->channels);
    char *header = p->header ? p->header : p->comment;
    if (!header)
        return fail(error, "the CSV has no header row to name its columns");
    if (!csv_split(header, csv_guess_delimiter(header), &csv->cells))
        return fail(error, "there are more columns than the limit of %d", MAX_COLUMNS);
    csv->columns = csv->cells.count;
    if (!find_time_column(trace, &csv->cells, error) || !declare_columns(trace, p, error))
        return false;
    if (p->radixes)
        read_radixes(csv, p->radixes);
    return true;
}

bool csv_open(struct trace *trace, char *error)
{
    struct csv *csv = trace->state = calloc(1, sizeof *csv);
    if (!csv)
        return fail(error, "out of memory");
    struct preamble p = {0};
    bool ok = read_preamble(trace, &p, error) && read_header(trace, &p, error);
    free(p.header);
    free(p.comment);
    free(p.channels);
    free(p.radixes);
    if (ok && csv->has_unit && !trace->sample.ps && !trace->options.sample_period.ps)
        csv_infer_rate(trace);
    return ok;
}
