#include "waves/read/vcd.h"

#include "waves/read/foreign.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool vcd_token(struct input *in, struct token *token, char *error)
{
    for (;;) {
        char *start = in->next;
        for (; start < in->end && is_blank(*start); start++)
            in->line += *start == '\n';
        char *end = in->next = start;
        while (!is_blank(*end))
            end++;
        *token = (struct token){start, (size_t)(end - start)};
        if (token->length > MAX_TOKEN)
            return fail(error, "a token is longer than the limit of %d bytes", MAX_TOKEN);
        if (end < in->end || in->at_end) {
            in->next = end;
            return true;
        }
        if (!input_fill(in, error))
            return false;
    }
}

bool vcd_is(struct token token, const char *word)
{
    return token.length == strlen(word) && memcmp(token.text, word, token.length) == 0;
}

bool vcd_section(struct input *in, char *text, size_t size, bool *closed, char *error)
{
    struct token token;
    size_t used = 0;
    *text = '\0';
    while (vcd_token(in, &token, error)) {
        *closed = vcd_is(token, "$end");
        if (*closed || !token.length)
            return true;
        if (used && used + 1 < size)
            text[used++] = ' ';
        size_t length = MIN(token.length, size - 1 - used);
        memcpy(text + used, token.text, length);
        text[used += length] = '\0';
    }
    return false;
}

static char *next_word(char **text)
{
    char *word = *text;
    *text += strcspn(*text, " ");
    if (**text)
        *(*text)++ = '\0';
    return word;
}

static bool declare_variable(struct trace *trace, char *text, char *error)
{
    const char *type = next_word(&text);
    const char *size = next_word(&text);
    const char *id = next_word(&text);
    char *end = NULL;
    long long width = strtoll(size, &end, 10);
    if (strstr(type, "real") || strcmp(type, "string") == 0 || strcmp(type, "event") == 0)
        return true;
    if (strcmp(type, "port") == 0)
        return fail(error, EVCD_ADVICE);
    if (!*text || *end || width < 0)
        return fail(error, "a $var needs a type, a width, an identifier and a name");
    if (strstr(text, " $var "))
        return fail(error, "a $var lacks its $end");
    return width == 0 || signals_add(&trace->signals, text, width, id, error);
}

/* libsigrok writes "Acquisition with 6/8 channels at 200 kHz". */
static void read_sample_rate(struct trace *trace, const char *comment)
{
    static const char marker[] = " channels at ";
    char unused[LCDSIM_TEXT_SIZE];
    const char *rate = strstr(comment, marker);
    if (rate && strstr(comment, "Acquisition with"))
        parse_period(rate + strlen(marker), &trace->sample, unused);
}

static bool declare(struct trace *trace, const char *keyword, char *text, char *error)
{
    if (strcmp(keyword, "$var") == 0)
        return declare_variable(trace, text, error);
    if (strcmp(keyword, "$scope") == 0) {
        next_word(&text);
        return signals_enter(&trace->signals, text, error);
    }
    if (strcmp(keyword, "$upscope") == 0)
        signals_leave(&trace->signals);
    if (strcmp(keyword, "$comment") == 0)
        read_sample_rate(trace, text);
    if (strcmp(keyword, "$timescale") == 0 && !trace->options.timescale.ps &&
        !parse_period(text, &trace->tick, error))
        return fail(error, "the timescale '%.40s' is not a time; give one with --timescale", text);
    return true;
}

static void explain_timescale(struct trace *trace)
{
    if (!trace->options.timescale.ps && trace->tick.ps == SECONDS(1) && trace->tick.per == 1)
        trace_note(
            trace,
            "Warning: the timescale is 1 s, which simulators write for a design with no "
            "`timescale. If that is wrong, so is this verdict: give the unit with --timescale.");
}

bool vcd_open(struct trace *trace, char *error)
{
    char text[3 * MAX_PATH_LENGTH];
    struct token token;
    bool begun = false; /* some tools put a line of their own first */
    bool closed = true;
    while (closed && vcd_token(&trace->input, &token, error)) {
        if (!token.length)
            break;
        struct phrase keyword = phrase("%.*s", (int)MIN(token.length, 40), token.text);
        if (*token.text != '$' && begun)
            return fail(error,
                        "expected a declaration such as $var or $enddefinitions, but found '%s'",
                        keyword.s);
        if (*token.text != '$' || vcd_is(token, "$end"))
            continue;
        begun = true;
        if (!vcd_section(&trace->input, text, sizeof text, &closed, error) ||
            (closed && !declare(trace, keyword.s, text, error)))
            return false;
        if (strcmp(keyword.s, "$enddefinitions") == 0) {
            explain_timescale(trace);
            return true;
        }
    }
    return !closed || !token.length
               ? fail(error, "the file ends inside its header, before $enddefinitions")
               : false;
}
