/* The scanner of users' HDL, in both languages, and the parser of settings. */
#include "fuzz.h"
#include "run.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void scan(const char *target, const char *extension)
{
    static struct run run;
    char error[LCDSIM_TEXT_SIZE];
    struct phrase name = phrase("/tmp/lcdsim-fuzz-%d.%s", getpid(), extension);
    const char *file = name.s;
    run.source = (struct hdl_source){.count = 0};
    run.port_count = 0;
    run.error = error;
    if (symlink(target, file) != 0)
        abort();
    if (source_read(&run.source, &(struct list){&file, 1}, error) &&
        source_find_top(&run.source, NULL, &run.top_at, error)) {
        source_polarity(&run.source, "rst");
        if (run.source.vhdl)
            vhdl_read_ports(&run);
    }
    source_free(&run.source);
    unlink(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = as_file(data, size);
    scan(path, "v");
    scan(path, "vhd");
    char *text = strndup((const char *)data, size);
    lcdsim_free(lcdsim_new(text, NULL));
    verilog_literal(text);
    free(text);
    return 0;
}
