/* The VCD and CSV readers, the pin finder and the model behind them. The wide VCD scan has to give
 * the very pins and errors of the plain reader. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size && (data[0] == 0 || data[0] == 0xFE)) /* FST is not our parser */
        return 0;
    const char *path = as_file(data, size);
    unsetenv("LCDSIM_NO_SIMD");
    struct reading wide = read_trace(path);
    setenv("LCDSIM_NO_SIMD", "1", true);
    struct reading plain = read_trace(path);
    if (wide.digest != plain.digest || strcmp(wide.error, plain.error) != 0) {
        fprintf(stderr, "the scans differ:\n%s\n%s\n", wide.error, plain.error);
        abort();
    }
    return 0;
}
