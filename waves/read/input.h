/* A window onto a file or standard input, unzipped and as UTF-8. */
#ifndef LCDSIM_INPUT_H
#define LCDSIM_INPUT_H

#include "c-model/base/text.h"

#include <zlib.h>

enum {
    MAX_TOKEN = 1 << 20, /* a VCD token or a CSV line */
    INPUT_PADDING = 128, /* NULs behind `end`, so that a scan may look ahead */
};

enum encoding { ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

struct input {
    gzFile file;
    enum encoding encoding;
    char *buffer, *next, *end; /* `next` is the first byte not yet used */
    bool at_end;               /* nothing follows `end` */
    bool cut_short;            /* the gzip stream stops in mid-air */
    int64_t line;              /* of `next`, from 1 */
    int64_t size;              /* of the file; 0 for a pipe */
    unsigned blocks;
    void (*progress)(double fraction);
};

/* Takes over `fd`, and reads the first block. */
bool input_open(struct input *in, int fd, char *error);
void input_close(struct input *in);

/* Drops what is before `next`, and reads on. Pointers into the window become invalid. */
bool input_fill(struct input *in, char *error);

#endif
