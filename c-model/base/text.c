#include "c-model/base/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

/* As vsnprintf(), for a format whose only conversion is %s. Returns -1 for any other. */
static ptrdiff_t join_strings(char *text, size_t size, const char *format, va_list args)
{
    size_t length = 0;
    for (; *format; format++) {
        if (*format != '%') {
            text[MIN(length, size - 1)] = *format;
            length++;
            continue;
        }
        const char *part = *++format == 's' ? va_arg(args, const char *) : NULL;
        if (!part)
            return -1;
        size_t count = strlen(part);
        if (length < size)
            memcpy(text + length, part, MIN(count, size - length));
        length += count;
    }
    text[MIN(length, size - 1)] = '\0';
    return (ptrdiff_t)length;
}

/* Each transfer and each finding has a few texts that only join strings, over which vsnprintf()
 * takes several times as long. Returns the length of the whole text. */
static size_t format_into(char *text, size_t size, const char *format, va_list args)
{
    va_list copy;
    va_copy(copy, args);
    ptrdiff_t length = size ? join_strings(text, size, format, copy) : -1;
    va_end(copy);
    if (length < 0)
        length = vsnprintf(text, size, format, args);
    return (size_t)MAX(length, 0);
}

struct phrase phrase(const char *format, ...)
{
    struct phrase result;
    va_list args;
    va_start(args, format);
    format_into(result.s, sizeof result.s, format, args);
    va_end(args);
    return result;
}

void text_format(char *text, size_t size, const char *format, va_list args)
{
    static const char mark[] = "...";
    if (format_into(text, size, format, args) >= size && size >= sizeof mark)
        memcpy(text + size - sizeof mark, mark, sizeof mark);
}

void append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list args;
    va_start(args, format);
    text_format(text + used, size - used, format, args);
    va_end(args);
}

void text_set(char *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_format(text, LCDSIM_TEXT_SIZE, format, args);
    va_end(args);
}

bool fail(char *error, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_format(error, LCDSIM_TEXT_SIZE, format, args);
    va_end(args);
    return false;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

bool same_ignoring_case(const char *a, const char *b)
{
    while (*a && same_letter(*a, *b)) {
        a++;
        b++;
    }
    return !*a && !*b;
}

static const char *name_at(struct names names, size_t index)
{
    return *(const char *const *)((const char *)names.rows + index * names.stride);
}

enum { LONGEST_COMPARED = 64 };

static size_t edit_distance(const char *a, const char *b)
{
    size_t length = MIN(strlen(b), LONGEST_COMPARED);
    size_t row[LONGEST_COMPARED + 1];
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + !same_letter(*a, b[j - 1]);
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

const char *nearest_name(struct names names, const char *name)
{
    const char *best = NULL;
    size_t best_distance = 2 + strlen(name) / 3;
    for (size_t i = 0; i < names.count; i++) {
        size_t distance = edit_distance(name_at(names, i), name);
        if (distance < best_distance) {
            best = name_at(names, i);
            best_distance = distance;
        }
    }
    return best;
}

int find_name(struct names names, const char *what, const char *name, char *error)
{
    for (size_t i = 0; i < names.count; i++)
        if (same_ignoring_case(name_at(names, i), name))
            return (int)i;
    if (!error)
        return -1;

    fail(error, "unknown %s '%.60s'", what, name);
    const char *near = nearest_name(names, name);
    if (near)
        append(error, LCDSIM_TEXT_SIZE, "; did you mean '%s'?", near);
    else if (names.count <= 16)
        for (size_t i = 0; i < names.count; i++)
            append(error, LCDSIM_TEXT_SIZE, "%s%s", i ? ", " : "; choose from ", name_at(names, i));
    return -1;
}
