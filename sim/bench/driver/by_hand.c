/* The part of lcdsim_bench.h that goes straight to a core's ports. */
#include "sim/bench/driver/slave.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define SETTLED_PS MS(5) /* longer than a core's wait for any instruction */

struct slice {
    const struct named_port *port;
    int offset, width;
};

/* A mistake in the bench is no fault of the core's, so there is no verdict. */
PRINTF_LIKE(2) static _Noreturn void mistake(struct lcdsim_bench *b, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_format(b->mistake, sizeof b->mistake, format, args);
    va_end(args);
    b->outcome->broke_down = true;
    host_end(b);
}

/* -1 if the port has no bit of the index at `*text`. */
static int read_offset(const struct named_port *port, const char **text)
{
    char *end = NULL;
    long index = strtol(*text, &end, 10);
    bool is_valid = end != *text && index >= MIN(port->left, port->right) &&
                    index <= MAX(port->left, port->right);
    *text = end;
    return is_valid ? (int)labs(index - port->right) : -1;
}

static struct slice read_slice(struct lcdsim_bench *b, const char *name)
{
    char plain[LCDSIM_TEXT_SIZE];
    const char *rest = name + strcspn(name, "[");
    text_set(plain, "%.*s", (int)(rest - name), name);
    const struct named_port *port = port_named(b->link, plain);
    if (!port)
        mistake(b, "the core has no port %s", plain);
    if (!*rest++)
        return (struct slice){port, 0, port->width};
    int high = read_offset(port, &rest);
    int low = high;
    if (*rest == ':') {
        rest++;
        low = read_offset(port, &rest);
    }
    if (low < 0 || high < low || strcmp(rest, "]") != 0)
        mistake(b, "%s is no part of %s[%d:%d]", name, port->name, port->left, port->right);
    return (struct slice){port, low, high - low + 1};
}

static struct slice find_slice(struct lcdsim_bench *b, const char *name, bool is_output)
{
    struct slice s = read_slice(b, name ? name : "NULL");
    bool is_reached = s.width > 0;
    if (s.port->is_output != is_output)
        mistake(b, "%s is no %s", name, is_output ? "output" : "input");
    if (s.width > 64)
        mistake(b, "%s has more than 64 bits; name a part of it, as in %s[7:0]", name,
                s.port->name);
    for (int i = 0; i < s.width; i++)
        is_reached &= s.port->bits[s.offset + i].place >= 0;
    if (!is_reached && is_output)
        mistake(b, "only the lowest %d bits of %s are among the 64 that lcdsim can watch",
                s.port->reach, s.port->name);
    if (!is_reached)
        mistake(b,
                "%s cannot be set: it is a clock, the display or --set drives it, or the core has "
                "too many inputs",
                name);
    return s;
}

/* The scoreboard cannot know what such traffic should bring to the display. */
static void leave_the_scoreboard(struct lcdsim_bench *b)
{
    if (b->board.is_on)
        host_finish(b);
    b->board.is_on = false;
    b->is_by_hand = true;
}

void host_await_settling(struct lcdsim_bench *b)
{
    int64_t start_ps = b->link->now_ps;
    while (b->link->now_ps - MAX(start_ps, b->last_write_ps) < SETTLED_PS &&
           b->link->now_ps - start_ps < BYTE_PATIENCE_PS)
        host_wait(b, MS(1));
}

void lcdsim_set_port(struct lcdsim_bench *b, const char *name, uint64_t value)
{
    struct slice s = find_slice(b, name, false);
    if (s.width < 64 && value >> s.width)
        mistake(b, "0x%" PRIX64 " does not fit in %s", value, name);
    leave_the_scoreboard(b);
    for (int i = 0; i < s.width; i++)
        port_set_bit(b, s.port, s.offset + i, value >> i & 1);
}

uint64_t lcdsim_get_port(struct lcdsim_bench *b, const char *name)
{
    struct slice s = find_slice(b, name, true);
    uint64_t value = 0;
    for (int i = 0; i < s.width; i++)
        value |= (b->link->sensed >> s.port->bits[s.offset + i].place & 1) << i;
    return value;
}

void lcdsim_clock(struct lcdsim_bench *b, int64_t clocks)
{
    if (clocks > 0)
        host_clocks(b, MIN(clocks, LONGEST_BENCH_PS / b->link->period_ps + 1));
}

static void need_bus(struct lcdsim_bench *b, enum bus_line line)
{
    if (!b->host->slave)
        host_skip(b, "the core is on no bus");
    if (!b->host->slave->names[line])
        host_skip(b, "the core's bus port cannot be read");
    leave_the_scoreboard(b);
}

void lcdsim_bus_write(struct lcdsim_bench *b, uint32_t address, uint32_t data)
{
    need_bus(b, LINE_WRITE_DATA);
    bus_store(b, address, data);
}

uint32_t lcdsim_bus_read(struct lcdsim_bench *b, uint32_t address)
{
    need_bus(b, LINE_READ_DATA);
    return (uint32_t)bus_load(b, address);
}
