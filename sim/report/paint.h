/* Colour and folding, where the output is a terminal. */
#ifndef LCDSIM_PAINT_H
#define LCDSIM_PAINT_H

#include "c-model/base/text.h"

#include <stdio.h>

#define RED "1;31"
#define YELLOW "1;33"
#define GREEN "1;32"
#define CYAN "1;36"
#define BOLD "1"
#define DIM "2"
#define BACKLIT "30;102"

void paint(FILE *out, const char *style, const char *text);

/* A label, then text that is folded on a terminal and left in one line for logs and grep.
 * The text may be the user's: no control character in it is printed as it is. */
void paragraph(FILE *out, const char *style, const char *label, const char *text);

/* "1 error", "2 errors" */
struct phrase counted(int64_t count, const char *noun);

#endif
