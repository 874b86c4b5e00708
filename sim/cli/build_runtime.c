/* A program that only `make` runs: it builds Verilator's runtime with the command's own code. */
#include "sim/engine/verilator_runtime.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    struct diagnostic error = {0};
    if (argc != 3) {
        fputs("usage: build-runtime SUPPORT_FOLDER VERILATOR_ROOT\n", stderr);
        return 2;
    }
    process_catch_interrupts();
    /* A failure does not stop the build, since `lcdsim check` and the library need no runtime. */
    if (!runtime_provide(argv[1], argv[2], &error))
        fprintf(stderr, "warning: %s. 'lcdsim run' will try again.\n", diagnostic_text(&error));
    pool_release();
    return interrupted;
}
