/* The character ROMs, as Unicode (charset.c) and as dots (font.c). */
#ifndef LCDSIM_CHARSET_H
#define LCDSIM_CHARSET_H

#include "c-model/base/text.h"

/* Of ROM_UNKNOWN, such as Sitronix's, only the ASCII range is known here. */
enum rom { ROM_A00, ROM_A02, ROM_UNKNOWN };

/* Writes the character at `out`, at most 6 bytes and no NUL. Returns the end. */
char *charset_utf8(enum rom rom, uint8_t code, char *out);

bool charset_is_blank(enum rom rom, uint8_t code);

/* Fills up to 11 rows of `dots`, which the caller has zeroed. `code` is 0x10 or more. */
void charset_dots(enum rom rom, uint8_t code, uint8_t *dots);

/* Draws a code point; a hollow box if the font lacks it. */
void font_dots(unsigned code_point, uint8_t *dots);

/* The same in ten rows; false if the letter has no descender. */
bool font_descending_dots(unsigned code_point, uint8_t *dots);

#endif
