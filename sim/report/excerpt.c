#include "sim/report/excerpt.h"

#include "sim/base/escape.h"
#include "sim/os/files.h"
#include "sim/report/paint.h"

#include <ctype.h>
#include <string.h>

enum { TAB_WIDTH = 4, WIDEST = 100, BEFORE_CARET = 40, LONGEST_TEXT = 200, GUTTER = 5 };

#define BLANKS " \t\f\v"
#define REPLACEMENT "\xEF\xBF\xBD"

static const char *line_of(struct place place)
{
    const char *text = place.file && place.line ? file_read_input(place.file, NULL) : NULL;
    for (unsigned line = 1; text && line < place.line; line++) {
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
    return text && *text ? textf("%.*s", (int)strcspn(text, "\n"), text) : NULL;
}

static size_t end_of_word(const char *line, size_t from)
{
    while (isalnum((unsigned char)line[from]) || line[from] == '_')
        from++;
    return from;
}

struct excerpt excerpt_at(struct place place)
{
    struct excerpt e = {.line = line_of(place)};
    if (!e.line)
        return e;
    size_t length = strlen(e.line);
    while (length && strchr(BLANKS, e.line[length - 1]))
        length--;
    e.line = textf("%.*s", (int)length, e.line);
    e.from = place.column ? MIN(place.column - 1, length) : strspn(e.line, BLANKS);
    e.to = !place.column || place.end_line > place.line ? length
           : place.end_column > place.column            ? MIN(place.end_column - 1, length)
                                                        : end_of_word(e.line, e.from);
    return e;
}

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

const char *excerpt_text(struct place place)
{
    struct excerpt e = excerpt_at(place);
    if (!e.line)
        return "";
    const char *text = e.line + strspn(e.line, BLANKS);
    if (strlen(text) <= LONGEST_TEXT)
        return text;
    text = MAX(text, e.line + e.from);
    size_t length = MIN(strlen(text), LONGEST_TEXT);
    while (length && continues_character(text[length]))
        length--;
    return textf("%.*s", (int)length, text);
}

const char *place_with_column(struct place place)
{
    return place.file && place.line && place.column
               ? textf("%s:%u", place_text(place), place.column)
               : place_text(place);
}

/* ---- On the terminal ---- */

/* One character of a line, as it is shown. */
struct glyph {
    const char *bytes;
    size_t shown_length, length, width;
};

/* Unicode's main blocks of combining and of East Asian wide characters. */
static size_t width_of(unsigned code)
{
    static const struct {
        unsigned first, last, width;
    } ranges[] = {{0x0300, 0x036F, 0},   {0x1100, 0x115F, 2},  {0x2E80, 0xA4CF, 2},
                  {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},  {0xFE00, 0xFE0F, 0},
                  {0xFE30, 0xFE6F, 2},   {0xFF00, 0xFF60, 2},  {0xFFE0, 0xFFE6, 2},
                  {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
    for (size_t i = 0; i < COUNT(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].width;
    return 1;
}

/* These are invisible, break the line, or turn the direction of writing round. */
static bool steers_layout(unsigned code)
{
    return (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2060 && code <= 0x2069) || code == 0xFEFF;
}

static struct glyph glyph_at(const char *text, size_t column)
{
    size_t length = printable_length(text);
    size_t to_tab_stop = TAB_WIDTH - column % TAB_WIDTH;
    if (*text == '\t')
        return (struct glyph){"        ", to_tab_stop, 1, to_tab_stop};
    unsigned code = (unsigned char)*text & (length > 1 ? 0x7FU >> length : 0xFFU);
    for (size_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    if (!length || steers_layout(code))
        return (struct glyph){REPLACEMENT, strlen(REPLACEMENT), MAX(length, 1), 1};
    return (struct glyph){text, length, length, width_of(code)};
}

/* The terminal's column, from 0, of the character that holds the byte at `offset`. */
static size_t column_of(const char *line, size_t offset)
{
    size_t column = 0;
    for (size_t at = 0; line[at];) {
        struct glyph glyph = glyph_at(line + at, column);
        at += glyph.length;
        if (at > offset)
            break;
        column += glyph.width;
    }
    return column;
}

/* As much of a line as fits, and the columns of it that are marked. */
struct window {
    const char *text;
    size_t caret, end;
};

static struct window window_on(struct excerpt e)
{
    size_t from = column_of(e.line, e.from);
    size_t to = column_of(e.line, e.to);
    size_t left = to > WIDEST && from > BEFORE_CARET ? from - BEFORE_CARET : 0;
    struct buffer text = {0};
    struct window window = {0};
    size_t shown = left ? strlen("...") : 0;
    size_t column = 0;
    const char *rest = e.line;
    buffer_add(&text, "%s", left ? "..." : "");
    while (*rest && column < left + WIDEST && text.length < 8 * (size_t)WIDEST) {
        struct glyph glyph = glyph_at(rest, column);
        if (column >= left) {
            buffer_add_bytes(&text, glyph.bytes, glyph.shown_length);
            shown += glyph.width;
        }
        rest += glyph.length;
        column += glyph.width;
        window.caret = column <= from ? shown : window.caret;
        window.end = column <= to ? shown : window.end;
    }
    window.text = textf("%s%s", buffer_text(&text), *rest ? "..." : "");
    return window;
}

static void print_carets(FILE *out, struct window window, const char *label, const char *style)
{
    struct buffer carets = {0};
    buffer_add(&carets, "^");
    for (size_t column = window.caret + 1; column < window.end; column++)
        buffer_add(&carets, "~");
    if (label)
        buffer_add(&carets, " %s", printable(label));
    fprintf(out, " %*s", (int)window.caret, "");
    paint(out, style, carets.text);
    fputc('\n', out);
}

void print_excerpts(FILE *out, const marks *source, const char *style)
{
    int gutter = GUTTER;
    EACH (mark, *source)
        gutter = MAX(gutter, snprintf(NULL, 0, " %u", mark->place.line));
    struct place last = {.file = source->count ? source->items[0].place.file : NULL};
    const char *last_text = "";
    EACH (mark, *source) {
        struct excerpt e = excerpt_at(mark->place);
        if (!e.line) {
            paragraph(out, DIM, "   note:",
                      textf("%s%s%s", place_with_column(mark->place), mark->label ? ": " : "",
                            mark->label ? mark->label : ""));
            continue;
        }
        struct window window = window_on(e);
        bool is_in_last_file = last.file && strcmp(last.file, mark->place.file) == 0;
        if (!is_in_last_file)
            fprintf(out, "   %s:\n", printable(place_with_column(mark->place)));
        if (!is_in_last_file || last.line != mark->place.line ||
            strcmp(last_text, window.text) != 0) {
            paint(out, DIM, phrase("%*u |", gutter, mark->place.line).s);
            fprintf(out, " %s\n", window.text);
        }
        paint(out, DIM, phrase("%*s |", gutter, "").s);
        print_carets(out, window, mark->label, mark == source->items ? style : CYAN);
        last = mark->place;
        last_text = window.text;
    }
}
