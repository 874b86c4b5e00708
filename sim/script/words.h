/* The words and the quoted texts of a script's line. */
#ifndef LCDSIM_SCRIPT_WORDS_H
#define LCDSIM_SCRIPT_WORDS_H

#include "sim/base/pool.h"

/* Each of these three steps `*line` past what it takes. A # that begins a word ends the line. */

/* Empty at the end of the line. */
const char *take_word(const char **line);
/* All further words, with the blanks between them. */
const char *take_rest(const char **line);
/* A text in quotes, or else the rest. On failure, `cause` says why. */
bool take_text(const char **line, struct buffer *text, char cause[LCDSIM_TEXT_SIZE]);

/* In quotes, as take_text() reads it back. */
const char *quoted_text(const char *bytes, size_t length);

#endif
