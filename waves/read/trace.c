#include "waves/read/trace.h"

#include "waves/read/foreign.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void trace_note(struct trace *trace, const char *format, ...)
{
    if (trace->note_count == MAX_TRACE_NOTES)
        return;
    char *note = trace->notes[trace->note_count];
    va_list args;
    va_start(args, format);
    vsnprintf(note, LCDSIM_TEXT_SIZE, format, args);
    va_end(args);
    for (size_t i = 0; i < trace->note_count; i++)
        if (strcmp(trace->notes[i], note) == 0)
            return;
    trace->note_count++;
}

void trace_note_cut_off(struct trace *trace)
{
    trace_note(trace, "Warning: the file is cut off, as by a killed simulation. It was checked as "
                      "far as it goes.");
}

void trace_note_gap(struct trace *trace)
{
    trace_note(trace,
               "Warning: dumping was switched off for a while. What was sent meanwhile is missing, "
               "and later bytes may be misread.");
}

bool trace_time(const struct trace *trace, uint64_t ticks, int64_t *time_ps, char *error)
{
    *time_ps = periods_to_ps(trace->tick, ticks);
    return *time_ps >= 0 ||
           fail(error,
                "the time %" PRIu64 " overflows the limit of 26 days; if the file's "
                "unit is wrong, give the right one with --timescale",
                ticks);
}

static bool locate_error(const struct trace *trace, char *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    snprintf(cause, sizeof cause, "%s", error);
    for (char *c = cause; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    size_t length = strlen(trace->path);
    const char *name = strcmp(trace->path, "-") == 0
                           ? "standard input"
                           : trace->path + (length > 160 ? length - 160 : 0);
    return fail(error, "%s%s: %s", name,
                trace->has_lines ? phrase(":%" PRId64, trace->input.line).s : "", cause);
}

static bool looks_like_vcd(const char *start, size_t length)
{
    static const char *const keywords[] = {"$var", "$scope", "$timescale", "$enddefinitions"};
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (memmem(start, MIN(length, 4096), keywords[i], strlen(keywords[i])))
            return true;
    return start[strspn(start, " \t\r\n")] == '$';
}

static bool recognise(struct trace *trace, char *error)
{
    const struct input *in = &trace->input;
    size_t length = (size_t)(in->end - in->next);
    if (strspn(in->next, " \t\r\n") == length && in->at_end)
        return fail(error, in->cut_short ? "the gzip data is corrupt" : "the file is empty");
    if (foreign_format(in->next, length))
        return fail(error, "%s", foreign_format(in->next, length));

    /* An FST file opens with its header block of 329 bytes, or with a block that wraps it all. */
    bool fst = length > 17 && (memcmp(in->next, "\0\0\0\0\0\0\0\1\x49", 9) == 0 ||
                               memcmp(in->next, "\xFE\0\0", 3) == 0);
    if (fst || memcmp(in->next, "PK\3\4", 4) == 0) {
        trace->format = fst ? &fst_format : &sigrok_format;
        return (in->size && strcmp(trace->path, "-") != 0 && gzdirect(in->file)) ||
               fail(error,
                    "an FST or sigrok file has to be a plain file, not a pipe and not gzipped");
    }
    if (memchr(in->next, '\0', MIN(length, 512)))
        return fail(error, "this is not a waveform: the formats are VCD, FST, sigrok .sr and CSV");
    trace->format = looks_like_vcd(in->next, length) ? &vcd_format : &csv_format;
    trace->has_lines = true;
    return true;
}

static bool settle_time(struct trace *trace, char *error)
{
    const struct trace_options *options = &trace->options;
    if (options->timescale.ps)
        trace->tick = options->timescale;
    if (options->sample_period.ps)
        trace->sample = options->sample_period;
    if (!trace->tick.ps)
        trace->tick = trace->sample;
    return trace->tick.ps ||
           fail(error, "the file does not say what its unit of time is. Give it with "
                       "--timescale, or for a logic analyser with --sample-period");
}

bool trace_open(struct trace *trace, const char *path, struct trace_options options, char *error)
{
    memset(trace, 0, sizeof *trace);
    trace->path = path;
    trace->options = options;
    int fd = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    bool ok = fd >= 0 || fail(error, "%s", strerror(errno));
    ok = ok && input_open(&trace->input, fd, error) && recognise(trace, error) &&
         trace->format->open(trace, error) && settle_time(trace, error);
    trace->input.progress = options.progress;
    return ok || locate_error(trace, error);
}

bool trace_play(struct trace *trace, const struct wiring *wiring, struct pin_sink sink, char *error)
{
    struct router router;
    router_init(&router, &trace->signals, wiring, sink);
    if (!trace->format->play(trace, &router, error))
        return locate_error(trace, error);
    if (trace->input.cut_short)
        trace_note_cut_off(trace);
    return true;
}

void trace_close(struct trace *trace)
{
    if (trace->format && trace->format->close)
        trace->format->close(trace);
    input_close(&trace->input);
    signals_free(&trace->signals);
}
