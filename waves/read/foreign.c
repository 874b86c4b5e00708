#include "waves/read/foreign.h"

#include "c-model/base/text.h"

#include <string.h>

#define MAGIC(bytes) bytes, sizeof(bytes) - 1
#define PACKED(name, command)                                                                      \
    "this is packed with " name ". Use '" command " FILE | lcdsim check -'"

static const struct {
    const char *magic;
    size_t length;
    const char *advice;
} formats[] = {
    {MAGIC("GHDLwave"),
     "this is GHDL's GHW format. Simulate with --fst=FILE or --vcd=FILE instead"},
    {MAGIC("\xFD"
           "7zXZ"),
     PACKED("xz", "xz -dc")},
    {MAGIC("\x28\xB5\x2F\xFD"), PACKED("zstd", "zstd -dc")},
    {MAGIC("BZh"), PACKED("bzip2", "bzip2 -dc")},
    {MAGIC("\x04\x22\x4D\x18"), PACKED("lz4", "lz4 -dc")},
    {MAGIC("7z\xBC\xAF"), PACKED("7-Zip", "7z x -so")},
    {MAGIC("<SALEAE>"), SALEAE_ADVICE},
};

const char *foreign_format(const char *start, size_t length)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (length >= formats[i].length && memcmp(start, formats[i].magic, formats[i].length) == 0)
            return formats[i].advice;
    return NULL;
}
