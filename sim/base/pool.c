#include "sim/base/pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct block {
    struct block *previous;
    max_align_t content[];
};

static struct block *newest;

static _Noreturn void out_of_memory(void)
{
    fputs("lcdsim: out of memory\n", stderr);
    exit(LCDSIM_UNCHECKED);
}

void *pool_alloc(size_t count, size_t size)
{
    bool fits = !size || count < (SIZE_MAX - sizeof(struct block)) / size;
    struct block *block = fits ? calloc(1, sizeof *block + count * size) : NULL;
    if (!block)
        out_of_memory();
    block->previous = newest;
    newest = block;
    return block->content;
}

void pool_release(void)
{
    while (newest) {
        struct block *previous = newest->previous;
        free(newest);
        newest = previous;
    }
}

void *pool_room(void *items, size_t count, size_t *capacity, size_t size)
{
    if (items && count < *capacity)
        return items;
    *capacity = 2 * count + 4;
    void *grown = pool_alloc(*capacity, size);
    return items ? memcpy(grown, items, count * size) : grown;
}

void buffer_add_bytes(struct buffer *buffer, const char *bytes, size_t length)
{
    if (!buffer->text || buffer->length + length >= buffer->capacity) {
        buffer->capacity = 2 * buffer->length + length + 1;
        buffer->text = memcpy(NEW(char, buffer->capacity), buffer_text(buffer), buffer->length);
    }
    if (length) /* an empty vector has no address */
        memcpy(buffer->text + buffer->length, bytes, length);
    buffer->length += length;
    buffer->text[buffer->length] = '\0';
}

static void add_formatted(struct buffer *buffer, const char *format, va_list args)
{
    char *text = NULL;
    int length = vasprintf(&text, format, args);
    if (length < 0)
        out_of_memory();
    buffer_add_bytes(buffer, text, (size_t)length);
    free(text);
}

void buffer_add(struct buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_formatted(buffer, format, args);
    va_end(args);
}

char *vtextf(const char *format, va_list args)
{
    struct buffer buffer = {0};
    add_formatted(&buffer, format, args);
    return buffer.text;
}

char *textf(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *text = vtextf(format, args);
    va_end(args);
    return text;
}

bool strings_have(const strings *list, const char *wanted)
{
    EACH (item, *list)
        if (strcmp(*item, wanted) == 0)
            return true;
    return false;
}

bool strings_have_any_case(const strings *list, const char *wanted)
{
    EACH (item, *list)
        if (same_ignoring_case(*item, wanted))
            return true;
    return false;
}

void strings_add_once(strings *list, const char *item)
{
    if (!strings_have(list, item))
        PUSH(*list, item);
}

strings lines_of(const char *text)
{
    strings lines = {0};
    char *rest = textf("%s", text);
    for (const char *line = NULL; (line = strsep(&rest, "\n"));)
        if (*line)
            PUSH(lines, line);
    return lines;
}

void strings_add_all(strings *list, const strings *more)
{
    EACH (item, *more)
        PUSH(*list, *item);
}

const char *strings_joined(const strings *list, const char *separator)
{
    struct buffer text = {0};
    for (size_t i = 0; i < list->count; i++)
        buffer_add(&text, "%s%s", i ? separator : "", list->items[i]);
    return buffer_text(&text);
}

const char *strings_listed(const strings *list)
{
    return strings_joined(list, ", ");
}

const char *strings_abridged(const strings *list, size_t most)
{
    if (list->count <= most)
        return strings_listed(list);
    return textf("%s and %zu more", strings_listed(&(strings){list->items, most, 0}),
                 list->count - most);
}

bool ends_with(const char *text, const char *end)
{
    size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}
