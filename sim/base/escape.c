#include "sim/base/escape.h"

#include "sim/base/pool.h"

#include <string.h>

/* The length of the character at `text`, or 0 if it is not one that XML and JSON both allow. */
static size_t character_length(const char *text)
{
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *c = (const unsigned char *)text;
    if (c[0] < 0x80)
        return 1;
    size_t length = c[0] >= 0xF8 ? 0 : c[0] >= 0xF0 ? 4 : c[0] >= 0xE0 ? 3 : c[0] >= 0xC0 ? 2 : 0;
    unsigned value = c[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((c[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (c[i] & 0x3FU);
    }
    bool forbidden = (value >= 0xD800 && value <= 0xDFFF) || value == 0xFFFE || value == 0xFFFF;
    return value < smallest[length] || value > 0x10FFFF || forbidden ? 0 : length;
}

void repair_utf8(char *text)
{
    while (*text) {
        size_t length = character_length(text);
        if (!length)
            *text = '?';
        text += length;
    }
}

void write_xml_text(FILE *out, const char *text)
{
    while (*text) {
        size_t length = character_length(text);
        if (strchr("<>&\"'\n\t", *text))
            fprintf(out, "&#%d;", *text);
        else if (!length || (unsigned char)*text < ' ')
            fputc('?', out);
        else
            fwrite(text, 1, length, out);
        text += length ? length : 1;
    }
}

size_t printable_length(const char *text)
{
    const unsigned char *c = (const unsigned char *)text;
    bool is_control = c[0] < ' ' || c[0] == 0x7F || (c[0] == 0xC2 && c[1] < 0xA0);
    return is_control ? 0 : character_length(text);
}

const char *printable(const char *text)
{
    struct buffer shown = {0};
    while (*text) {
        size_t length = printable_length(text);
        if (length)
            buffer_add_bytes(&shown, text, length);
        else
            buffer_add(&shown, "\\x%02X", (unsigned char)*text);
        text += length ? length : 1;
    }
    return buffer_text(&shown);
}

void write_printable_lines(FILE *out, const char *text, size_t length)
{
    char chunk[BUFSIZ]; /* since standard error has no buffer of its own */
    size_t used = 0;
    for (const char *end = text + length; text < end;) {
        char next[5] = "";
        memcpy(next, text, MIN(sizeof next - 1, (size_t)(end - text)));
        size_t taken = *next == '\n' || *next == '\t' ? 1 : printable_length(next);
        if (taken)
            memcpy(chunk + used, next, taken);
        used += taken ? taken : (size_t)snprintf(chunk + used, 5, "\\x%02X", (unsigned char)*next);
        text += taken ? taken : 1;
        if (text == end || used + sizeof next > sizeof chunk) {
            fwrite(chunk, 1, used, out);
            used = 0;
        }
    }
}
