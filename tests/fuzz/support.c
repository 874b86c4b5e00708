#include "tests/fuzz/fuzz.h"
#include "waves/read/trace.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

const char *as_file(const uint8_t *data, size_t size)
{
    static int fd;
    static struct phrase path;
    if (!fd)
        fd = memfd_create("input", 0);
    if (ftruncate(fd, 0) != 0 || pwrite(fd, data, size, 0) != (ssize_t)size)
        abort();
    path = phrase("/proc/self/fd/%d", fd);
    return path.s;
}

struct listener {
    struct lcdsim *lcd;
    uint64_t digest;
};

static void on_change(void *context, int64_t time_ps, struct lcdsim_pins pins)
{
    struct listener *l = context;
    l->digest = (((l->digest * 31 + (uint64_t)time_ps) * 31 + pins.high) * 31 + pins.unknown) * 31 +
                pins.floating;
    lcdsim_update(l->lcd, time_ps, pins);
}

static void on_gap(void *context, int64_t time_ps)
{
    on_change(context, time_ps, (struct lcdsim_pins){0, 0, 0});
}

struct reading read_trace(const char *path)
{
    static const char *const none[ROLE_COUNT];
    struct reading reading = {0, ""};
    struct listener listener = {lcdsim_new("db=bus", NULL), 0};
    struct settings settings = settings_default();
    struct wiring wiring;
    struct trace trace;
    bool ok =
        trace_open(&trace, path, (struct trace_options){.progress = NULL}, reading.error) &&
        wiring_find(&wiring, &trace.signals, &settings, none, reading.error) &&
        trace_play(&trace, &wiring, (struct pin_sink){on_change, on_gap, &listener}, reading.error);
    if (ok)
        *reading.error = '\0';
    trace_close(&trace);
    lcdsim_finish(listener.lcd);
    lcdsim_free(listener.lcd);
    reading.digest = listener.digest;
    return reading;
}
