/* sigrok's .sr: a zip archive with an INI file called metadata, and the samples in numbered parts.
 */
#include "waves/read/foreign.h"
#include "waves/read/trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { MAX_METADATA = 1 << 16, MAX_UNIT = 8, BLOCK = 1 << 16 };

struct sigrok {
    zip_t *archive;
    struct phrase capture; /* what the parts' names start with */
    size_t unit;           /* bytes a sample */

    uint64_t mask, last, count;
    uint8_t block[BLOCK + 2 * MAX_UNIT];
    size_t spare; /* bytes of a sample that a block ended in */
};

static bool read_setting(struct trace *trace, char *line, char *error)
{
    struct sigrok *s = trace->state;
    char *value = strchr(line, '=');
    if (!value)
        return true;
    for (char *end = value; end > line && end[-1] == ' ';)
        *--end = '\0';
    *value++ = '\0';
    value += strspn(value, " ");

    if (strcmp(line, "capturefile") == 0)
        s->capture = phrase("%s", value);
    if (strcmp(line, "unitsize") == 0)
        s->unit = strtoul(value, NULL, 10);
    if (strcmp(line, "samplerate") == 0 && !parse_period(value, &trace->sample, error))
        parse_period(phrase("%sHz", value).s, &trace->sample, error);
    if (strncmp(line, "probe", 5) != 0)
        return true;
    long probe = strtol(line + 5, NULL, 10);
    if (probe < 1 || probe > 8L * MAX_UNIT)
        return fail(error, "the capture has a channel beyond the limit of %d", 8 * MAX_UNIT);
    return signals_add(&trace->signals, value, 1, phrase("%ld", probe - 1).s, error);
}

static bool sigrok_open(struct trace *trace, char *error)
{
    struct sigrok *s = trace->state = calloc(1, sizeof *s);
    if (!s)
        return fail(error, "out of memory");
    s->archive = zip_open(trace->path, ZIP_RDONLY, NULL);
    if (!s->archive)
        return fail(error, "the zip archive is corrupt or cut short");
    zip_file_t *file = zip_fopen(s->archive, "metadata", 0);
    if (!file && zip_name_locate(s->archive, "meta.json", 0) >= 0)
        return fail(error, SALEAE_ADVICE);
    if (!file)
        return fail(error, "this zip archive is not a sigrok session: it has no metadata. Unpack "
                           "it, or export the capture as VCD or CSV");
    char *text = (char *)s->block;
    zip_int64_t length = zip_fread(file, text, MAX_METADATA);
    bool intact = length >= 0 && zip_fread(file, text + length, 1) == 0;
    zip_fclose(file);
    if (!intact)
        return fail(error,
                    "the archive's metadata is corrupt, or longer than the limit of %d bytes",
                    MAX_METADATA);

    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest))
        if (!read_setting(trace, line, error))
            return false;
    return (*s->capture.s && s->unit >= 1 && s->unit <= MAX_UNIT) ||
           fail(error,
                "the archive's metadata describes no logic capture of 1 to %d bytes a sample",
                MAX_UNIT);
}

static unsigned channel_of(const struct router *router, size_t source)
{
    return (unsigned)strtoul(router->sources[source].id, NULL, 10);
}

static uint64_t load_sample(const uint8_t *bytes)
{
    uint64_t sample = 0;
    memcpy(&sample, bytes, sizeof sample);
    return le64toh(sample);
}

static bool play_block(struct trace *trace, struct router *router, size_t length, char *error)
{
    struct sigrok *s = trace->state;
    size_t at = 0;
    for (; at + s->unit <= length; at += s->unit, s->count++) {
        uint64_t sample = load_sample(s->block + at) & s->mask;
        if (sample == s->last && s->count)
            continue;
        s->last = sample;
        int64_t time_ps = 0;
        if (!trace_time(trace, s->count, &time_ps, error))
            return false;
        for (size_t source = 0; source < router->source_count; source++)
            router_set_number(router, source, sample >> channel_of(router, source) & 1);
        router_send(router, time_ps);
    }
    s->spare = length - at;
    memmove(s->block, s->block + at, s->spare);
    return true;
}

static bool play_part(struct trace *trace, struct router *router, const char *name, char *error)
{
    struct sigrok *s = trace->state;
    zip_file_t *file = zip_fopen(s->archive, name, 0);
    if (!file)
        return fail(error, "the archive is corrupt: %s is missing", name);
    zip_int64_t length = 0;
    bool ok = true;
    while (ok && (length = zip_fread(file, s->block + s->spare, BLOCK)) > 0)
        ok = play_block(trace, router, s->spare + (size_t)length, error);
    if (length < 0)
        ok = fail(error, "the archive is corrupt: %s: %s", name, zip_file_strerror(file));
    zip_fclose(file);
    return ok;
}

static bool sigrok_play(struct trace *trace, struct router *router, char *error)
{
    struct sigrok *s = trace->state;
    for (size_t source = 0; source < router->source_count; source++) {
        if (channel_of(router, source) >= 8 * s->unit)
            return fail(error, "the archive is corrupt: a channel lies outside its samples");
        s->mask |= UINT64_C(1) << channel_of(router, source);
    }
    int parts = 0;
    struct phrase prefix = phrase("%s-", s->capture.s);
    for (zip_int64_t i = 0; i < zip_get_num_entries(s->archive, 0); i++) {
        const char *name = zip_get_name(s->archive, (zip_uint64_t)i, 0);
        parts += name && strncmp(name, prefix.s, strlen(prefix.s)) == 0;
    }
    if (!parts &&
        !play_part(trace, router, s->capture.s, error)) /* the first version of the format */
        return false;
    for (int part = 1; part <= parts; part++) {
        if (!play_part(trace, router, phrase("%s%d", prefix.s, part).s, error))
            return false;
        if (trace->options.progress)
            trace->options.progress((double)part / parts);
    }
    int64_t end_ps = 0;
    if (!trace_time(trace, s->count, &end_ps, error))
        return false;
    router_end(router, end_ps);
    return true;
}

static void sigrok_close(struct trace *trace)
{
    struct sigrok *s = trace->state;
    if (s && s->archive)
        zip_discard(s->archive);
    free(s);
}

const struct format sigrok_format = {sigrok_open, sigrok_play, sigrok_close};
