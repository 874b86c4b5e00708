#include "waves/output.h"

#include "c-model/base/text.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

FILE *output_open(const char *path, char *error)
{
    FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "wbe");
    if (!file)
        fail(error, "cannot write %s: %s", path, strerror(errno));
    return file;
}

bool output_close(FILE *file, const char *path, char *error)
{
    errno = 0;
    bool failed = fflush(file) != 0 || ferror(file);
    if (file != stdout)
        failed |= fclose(file) != 0;
    return !failed || fail(error, "cannot write %s: %s", file == stdout ? "standard output" : path,
                           errno ? strerror(errno) : "write error");
}

void output_shell_word(FILE *file, const char *word)
{
    bool plain = *word;
    for (const char *c = word; *c; c++)
        plain &= isalnum((unsigned char)*c) || strchr("_-+=.,/:@", *c);
    if (plain) {
        fputs(word, file);
        return;
    }
    fputc('\'', file);
    for (; *word; word++)
        if (*word == '\'')
            fputs("'\\''", file);
        else
            fputc(*word, file);
    fputc('\'', file);
}
