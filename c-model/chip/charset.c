/* Each code point is a reading of a shape in Hitachi HD44780U, Table 4, pp.17-18. */
#include "c-model/chip/charset.h"

enum { REPLACEMENT = 0xFFFD, SUBSCRIPT_ZERO = 0x2080, SUPERSCRIPT_MINUS = 0x207B };

static const unsigned a00_from_e0[32] = {
    0x03B1, 0x00E4, 0x03B2, 0x03B5, 0x03BC, 0x03C3, 0x03C1, 'g',    0x221A, 0x207B, 'j',
    0x02E3, 0x00A2, 0x00A3, 0x00F1, 0x00F6, 'p',    'q',    0x03B8, 0x221E, 0x03A9, 0x00FC,
    0x03A3, 0x03C0, 0x0304, 'y',    0x5343, 0x4E07, 0x5186, 0x00F7, ' ',    0x2588,
};
static const unsigned a02_from_10[16] = {
    0x25B6, 0x25C0, 0x201C, 0x201D, 0x23EB, 0x23EC, 0x25CF, 0x21B5,
    0x2191, 0x2193, 0x2192, 0x2190, 0x2264, 0x2265, 0x25B2, 0x25BC,
};
static const unsigned a02_from_7f[34] = {
    0x2302, 0x0411,  0x0414, 0x0416, 0x0417, 0x0418, 0x0419, 0x041B, 0x041F, 0x0423, 0x0426, 0x0427,
    0x0428, 0x0429,  0x042A, 0x042B, 0x042D, 0x03B1, 0x266A, 0x0393, 0x03C0, 0x03A3, 0x03C3, 0x266C,
    0x03C4, 0x1F514, 0x0398, 0x03A9, 0x03B4, 0x221E, 0x2665, 0x03B5, 0x2229, 0x23F8,
};

static unsigned a00(uint8_t code)
{
    if (code >= 0xE0)
        return a00_from_e0[code - 0xE0];
    if (code > 0xA0)
        return 0xFF61U + code - 0xA1;
    switch (code) {
    case 0x5C: return 0x00A5;
    case 0x7E: return 0x2192;
    case 0x7F: return 0x2190;
    default: return code < 0x20 || code > 0x7F ? ' ' : code;
    }
}

static unsigned a02(uint8_t code)
{
    if (code < 0x20)
        return a02_from_10[code - 0x10];
    if (code >= 0x7F && code <= 0xA0)
        return a02_from_7f[code - 0x7F];
    switch (code) {
    case 0xA8: return 0x0192;
    case 0xAC: return 0x042E;
    case 0xAD: return 0x042F;
    case 0xAF: return 0x2018;
    case 0xB4: return 0x20A7;
    case 0xB8: return 0x03C9;
    case 0xD8: return 0x03A6;
    case 0xF8: return 0x03C6;
    default: return code;
    }
}

static unsigned code_point(enum rom rom, uint8_t code)
{
    if (code < 0x10)
        return SUBSCRIPT_ZERO + (code & 7U); /* a CGRAM glyph, by its number */
    if (rom == ROM_UNKNOWN && (code < 0x20 || code > 0x7F))
        return REPLACEMENT;
    return rom == ROM_A02 ? a02(code) : a00(code);
}

bool charset_is_blank(enum rom rom, uint8_t code)
{
    return code_point(rom, code) == ' ';
}

static char *put_utf8(unsigned c, char *out)
{
    static const unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(lead[more] | c >> 6 * more);
    while (more--)
        *out++ = (char)(0x80 | (c >> 6 * more & 0x3F));
    return out;
}

char *charset_utf8(enum rom rom, uint8_t code, char *out)
{
    unsigned c = code_point(rom, code);
    if (c == 0x0304) /* the bar over an x */
        *out++ = 'x';
    out = put_utf8(c, out);
    return c == SUPERSCRIPT_MINUS ? put_utf8(0x00B9, out) : out;
}

void charset_dots(enum rom rom, uint8_t code, uint8_t *dots)
{
    unsigned c = code_point(rom, code);
    /* Only A00's patterns from 0xE0 up are 5x10. Its other letters leave the cursor's row free. */
    if (!(rom == ROM_A00 && code >= 0xE0 && font_descending_dots(c, dots)))
        font_dots(c, dots);
}
