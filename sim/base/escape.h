/* Users' text, made safe for JSON, XML and the terminal. */
#ifndef LCDSIM_ESCAPE_H
#define LCDSIM_ESCAPE_H

#include <stdio.h>

/* Replaces each byte that is not part of valid UTF-8 with '?'. */
void repair_utf8(char *text);

/* Fit for an attribute or for content. */
void write_xml_text(FILE *out, const char *text);

/* The length of the character at `text`, or 0 if a terminal might take it for a command. */
size_t printable_length(const char *text);

/* One line for the terminal. A control character, or a byte that is not UTF-8, is shown as \x1B. */
const char *printable(const char *text);

/* The same for what a program has printed, whose newlines and tabs stay. */
void write_printable_lines(FILE *out, const char *text, size_t length);

#endif
