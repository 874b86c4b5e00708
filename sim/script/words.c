#include "sim/script/words.h"

#include "sim/base/escape.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

static const char escape_letters[] = "abfnrtv\\\"'?";
static const char escaped_bytes[] = "\a\b\f\n\r\t\v\\\"'?";

const char *take_word(const char **line)
{
    const char *word = *line + strspn(*line, BLANKS);
    size_t length = *word == '#' ? 0 : strcspn(word, BLANKS);
    *line = word + length;
    return textf("%.*s", (int)length, word);
}

const char *take_rest(const char **line)
{
    const char *from = *line + strspn(*line, BLANKS);
    const char *to = from;
    while (*take_word(line))
        to = *line;
    return textf("%.*s", (int)(to - from), from);
}

/* `*at` is behind the backslash. Unlike C's, a \x ends after two digits. Returns the byte, or -1.
 */
static int take_escape(const char **at)
{
    const char *letter = **at ? strchr(escape_letters, **at) : NULL;
    if (letter) {
        ++*at;
        return escaped_bytes[letter - escape_letters];
    }
    bool is_hex = **at == 'x';
    const char *digits = *at + is_hex;
    size_t count = strspn(digits, is_hex ? "0123456789abcdefABCDEF" : "01234567");
    count = MIN(count, is_hex ? 2U : 3U);
    long value = strtol(phrase("%.*s", (int)count, digits).s, NULL, is_hex ? 16 : 8);
    *at = digits + count;
    return count && value <= UCHAR_MAX ? (int)value : -1;
}

bool take_text(const char **line, struct buffer *text, char cause[LCDSIM_TEXT_SIZE])
{
    const char *at = *line + strspn(*line, BLANKS);
    if (*at != '"') {
        buffer_add(text, "%s", take_rest(line));
        if (!text->length)
            return fail(cause, "the text is missing; an empty one is \"\"");
        return !strchr(text->text, '\\') ||
               fail(cause, "a text with a backslash has to be in double quotes");
    }
    for (at++; *at != '"';) {
        const char *start = at++;
        if (!*start)
            return fail(cause, "the closing quote is missing");
        int byte = *start == '\\' ? take_escape(&at) : (unsigned char)*start;
        if (byte < 0)
            return fail(cause, "'%.*s' is not an escape, as \\n, \\\\ and \\x0C are",
                        (int)MAX(at - start, 2), start);
        buffer_add_bytes(text, &(char){(char)byte}, 1);
    }
    *line = at + 1;
    return true;
}

const char *quoted_text(const char *bytes, size_t length)
{
    struct buffer whole = {0};
    struct buffer text = {0};
    buffer_add_bytes(&whole, bytes ? bytes : "", length);
    for (const char *c = whole.text; c < whole.text + length;) {
        const char *special = *c && !strchr("'?", *c) ? strchr(escaped_bytes, *c) : NULL;
        size_t plain = *c && !special ? printable_length(c) : 0;
        if (plain)
            buffer_add_bytes(&text, c, plain);
        else if (special)
            buffer_add(&text, "\\%c", escape_letters[special - escaped_bytes]);
        else
            buffer_add(&text, "\\x%02X", (unsigned char)*c);
        c += MAX(plain, 1);
    }
    return textf("\"%s\"", buffer_text(&text));
}
