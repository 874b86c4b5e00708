#ifndef LCDSIM_FUZZ_H
#define LCDSIM_FUZZ_H

#include "c-model/base/text.h"

#include <stdio.h>

struct reading {
    uint64_t digest; /* of every change of the pins */
    char error[LCDSIM_TEXT_SIZE];
};

/* The path of a file in memory with these contents, until the next call. */
const char *as_file(const uint8_t *data, size_t size);
struct reading read_trace(const char *path);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
