#include "waves/read/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Small enough to stay in the processor's cache between the read and the scan. */
enum { BLOCK = 128 << 10, CAPACITY = 2 * MAX_TOKEN + 2 * BLOCK };

/* Converts in place: the input lies at the back of a 2 * BLOCK area, and the output grows from the
 * front too slowly to overwrite it. */
static size_t to_utf8(char *area, size_t length, enum encoding encoding)
{
    const unsigned char *in = memmove(area + BLOCK, area, length);
    size_t high = encoding == ENCODING_UTF16_LE;
    char *out = area;
    for (size_t i = 0; i + 1 < length; i += 2) {
        unsigned c = (unsigned)in[i + high] << 8 | in[i + 1 - high];
        if (c >= 0x800)
            *out++ = (char)(0xE0 | c >> 12);
        if (c >= 0x80)
            *out++ = (char)(c >= 0x800 ? 0x80 | (c >> 6 & 0x3F) : 0xC0 | c >> 6);
        *out++ = (char)(c >= 0x80 ? 0x80 | (c & 0x3F) : c);
    }
    return (size_t)(out - area);
}

static enum encoding sniff_encoding(const char *start, size_t length)
{
    if (length < 4)
        return ENCODING_UTF8;
    if (memcmp(start, "\xFF\xFE", 2) == 0 || (start[0] > 0 && !start[1] && start[2] && !start[3]))
        return ENCODING_UTF16_LE;
    if (memcmp(start, "\xFE\xFF", 2) == 0 || (!start[0] && start[1] > 0 && !start[2] && start[3]))
        return ENCODING_UTF16_BE;
    return ENCODING_UTF8;
}

bool input_fill(struct input *in, char *error)
{
    bool first = !in->line;
    size_t kept = (size_t)(in->end - in->next);
    if (kept > CAPACITY - 2 * BLOCK)
        return fail(error, "a token or line is longer than the limit of %d bytes", MAX_TOKEN);
    memmove(in->buffer, in->next, kept);
    in->next = in->buffer;
    in->end = in->buffer + kept;

    int got = gzread(in->file, in->end, BLOCK);
    int status = Z_OK;
    gzerror(in->file, &status);
    in->cut_short |= status == Z_BUF_ERROR;
    if (status != Z_OK && status != Z_BUF_ERROR)
        return status == Z_ERRNO ? fail(error, "cannot read: %s", strerror(errno))
                                 : fail(error, "the gzip data is corrupt");
    size_t length = (size_t)MAX(got, 0);
    in->at_end = length < BLOCK;
    if (first)
        in->encoding = sniff_encoding(in->end, length);
    in->end += in->encoding == ENCODING_UTF8 ? length : to_utf8(in->end, length, in->encoding);
    memset(in->end, 0, INPUT_PADDING);
    if (in->progress && in->size && ++in->blocks % 64 == 0)
        in->progress((double)gzoffset(in->file) / (double)in->size);
    return true;
}

bool input_open(struct input *in, int fd, char *error)
{
    struct stat status;
    *in = (struct input){.file = gzdopen(fd, "rb"), .buffer = malloc(CAPACITY + INPUT_PADDING)};
    if (!in->file)
        close(fd);
    if (!in->file || !in->buffer)
        return fail(error, "out of memory");
    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode))
        in->size = status.st_size;
    in->next = in->end = in->buffer;
    if (!input_fill(in, error))
        return false;
    in->line = 1;
    while (memcmp(in->next, "\xEF\xBB\xBF", 3) == 0)
        in->next += 3;
    return true;
}

void input_close(struct input *in)
{
    if (in->file)
        gzclose(in->file);
    free(in->buffer);
    *in = (struct input){0};
}
