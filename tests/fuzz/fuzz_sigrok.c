/* The sigrok reader. The input is the metadata, a NUL, and the samples; the archive is made here.
 */
#include "tests/fuzz/fuzz.h"

#include <string.h>
#include <unistd.h>
#include <zip.h>

static void add(zip_t *archive, const char *name, const uint8_t *data, size_t size)
{
    zip_int64_t index = zip_file_add(archive, name, zip_source_buffer(archive, data, size, 0), 0);
    zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct phrase path = phrase("/tmp/lcdsim-fuzz-%d.sr", getpid());
    size_t text = strnlen((const char *)data, size);
    size_t half = (size - text) / 2;
    zip_t *archive = zip_open(path.s, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    add(archive, "metadata", data, text);
    add(archive, "logic-1-1", data + text, half);
    add(archive, "logic-1-2", data + text + half, size - text - half);
    zip_close(archive);
    read_trace(path.s);
    unlink(path.s);
    return 0;
}
