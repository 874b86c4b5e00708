#include "sim/fix/patch.h"

#include "sim/os/files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum { CONTEXT = 3 };

static int by_place_then_extent(const void *a, const void *b)
{
    const struct edit *x = a;
    const struct edit *y = b;
    if (x->source != y->source)
        return x->source->number < y->source->number ? -1 : 1;
    if (x->from != y->from)
        return x->from < y->from ? -1 : 1;
    return (x->extent < y->extent) - (x->extent > y->extent);
}

replaced_files patch_with(const replaced_files *patch, edits more)
{
    replaced_files all = {0};
    struct buffer text = {0};
    const char *done = NULL;
    qsort(more.items, more.count, sizeof *more.items, by_place_then_extent);
    EACH (edit, more) {
        done = done ? done : edit->source->text;
        if (edit->from >= done) {
            buffer_add(&text, "%.*s%s", (int)(edit->from - done), done, edit->text);
            done = edit->to;
        }
        if (edit + 1 < more.items + more.count && edit[1].source == edit->source)
            continue;
        PUSH(all, (struct replaced_file){edit->source->path, textf("%s%s", text.text, done)});
        text = (struct buffer){0};
        done = NULL;
    }
    EACH (file, *patch)
        if (!replaced_text(&all, file->path))
            PUSH(all, *file);
    return all;
}

/* Each with its line end, if it has one. */
static strings whole_lines_of(const char *text)
{
    strings lines = {0};
    for (size_t length = 0; *text; text += length) {
        length = strcspn(text, "\n");
        length += text[length] == '\n';
        PUSH(lines, textf("%.*s", (int)length, text));
    }
    return lines;
}

/* The line of the file, with the content of the text's line in the place of its own. */
static const char *in_style_of(const char *file_line, const char *text_line)
{
    const char *mark = starts_with(file_line, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    return textf("%s%.*s%s", mark, (int)strcspn(text_line, "\n"), text_line,
                 file_line + strcspn(file_line, "\r\n"));
}

bool can_be_patched(const char *path)
{
    size_t length = 0;
    const char *bytes = file_read(path, &length, NULL);
    for (const char *c = bytes; c && (c = strchr(c, '\r')); c++)
        if (c[1] != '\n')
            return false;
    return bytes && strlen(bytes) == length;
}

static void add_line(struct buffer *diff, char sign, const char *line)
{
    buffer_add(diff, "%c%s%s", sign, line,
               ends_with(line, "\n") ? "" : "\n\\ No newline at end of file\n");
}

static void add_hunks(struct buffer *diff, const strings *old, const strings *new)
{
    for (size_t first = 0, end = 0; first < old->count; first = MAX(end, first + 1)) {
        if (strcmp(old->items[first], new->items[first]) == 0)
            continue;
        size_t last = first;
        for (size_t i = first; i < MIN(old->count, last + 2 * (size_t)CONTEXT + 2); i++)
            last = strcmp(old->items[i], new->items[i]) != 0 ? i : last;
        size_t from = first - MIN(first, CONTEXT);
        end = MIN(last + 1 + CONTEXT, old->count);
        buffer_add(diff, "@@ -%1$zu,%2$zu +%1$zu,%2$zu @@\n", from + 1, end - from);
        for (size_t i = from; i < end; i++) {
            bool differs = strcmp(old->items[i], new->items[i]) != 0;
            add_line(diff, differs ? '-' : ' ', old->items[i]);
            if (differs)
                add_line(diff, '+', new->items[i]);
        }
    }
}

/* `patch` reads a name with odd characters in quotes, with C's escapes. */
static const char *header_name(char side, const char *name)
{
    struct buffer quoted = {0};
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        buffer_add(&quoted, *c < ' ' || *c == '"' || *c == '\\' ? "\\%03o" : "%c", *c);
    const char *text = buffer_text(&quoted);
    return textf(strpbrk(text, " \\") ? "\"%c/%s\"" : "%c/%s", side, text);
}

static const char *real_path(const char *path)
{
    char *real = NEW(char, PATH_MAX);
    return realpath(path, real) ? real : path;
}

const char *patch_as_diff(const replaced_files *patch, const char **folder)
{
    struct buffer diff = {0};
    const char *root = real_path(".");
    *folder = NULL;
    EACH (file, *patch)
        while (root[1] && !starts_with(real_path(file->path), textf("%s/", root)))
            *folder = root = path_folder(root);
    EACH (file, *patch) {
        const char *bytes = file_read(file->path, NULL, NULL);
        const char *name = real_path(file->path) + strlen(root) + (root[1] != '\0');
        strings old = whole_lines_of(bytes ? bytes : "");
        strings text = whole_lines_of(file->text);
        strings new = {0};
        for (size_t i = 0; i < old.count; i++)
            PUSH(new, i < text.count ? in_style_of(old.items[i], text.items[i]) : old.items[i]);
        buffer_add(&diff, "--- %s\n+++ %s\n", header_name('a', name), header_name('b', name));
        add_hunks(&diff, &old, &new);
    }
    return buffer_text(&diff);
}
