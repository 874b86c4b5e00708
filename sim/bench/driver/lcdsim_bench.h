/* A C bench of your own, for `lcdsim bench core.v --with my_bench.c`.
 *
 *     #include <lcdsim_bench.h>
 *
 *     LCDSIM_BENCH(clear_holds_off_the_next_write)
 *     {
 *         lcdsim_command(b, 0x01);
 *         lcdsim_print(b, "A");
 *         lcdsim_expect_row(b, 1, "A");
 *     }
 *
 * Each begins on a display that has just been started. The rules and the scoreboard watch all of
 * it, though the scoreboard stops once a bench sets a port or uses the bus. A call that the core
 * has no port for skips the bench. */
#ifndef LCDSIM_BENCH_API_H
#define LCDSIM_BENCH_API_H

#ifndef LCDSIM_H
#include <lcdsim.h>
#endif

struct lcdsim_bench;

#define LCDSIM_BENCH(name)                                                                         \
    static void name(struct lcdsim_bench *b);                                                      \
    __attribute__((constructor)) static void lcdsim_add_##name(void)                               \
    {                                                                                              \
        lcdsim_add_bench(#name, name);                                                             \
    }                                                                                              \
    static void name(struct lcdsim_bench *b)

void lcdsim_add_bench(const char *name, void (*body)(struct lcdsim_bench *b));

/* These return as soon as the core has taken the byte, so that bytes follow back to back. */
void lcdsim_command(struct lcdsim_bench *b, unsigned byte);
void lcdsim_write(struct lcdsim_bench *b, unsigned byte);
void lcdsim_print(struct lcdsim_bench *b, const char *text);

/* Data if `rs`, else the busy flag and the address. */
unsigned lcdsim_read(struct lcdsim_bench *b, bool rs);

void lcdsim_wait_ns(struct lcdsim_bench *b, int64_t time_ns);

/* Resets the core, and returns when the display has been started again. */
void lcdsim_reset(struct lcdsim_bench *b);

/* Both wait until the core has sent all that it took. Ask the display with lcdsim.h. Rows count
 * from 1, and trailing blanks do not count. */
const struct lcdsim *lcdsim_display(struct lcdsim_bench *b);
void lcdsim_expect_row(struct lcdsim_bench *b, int row, const char *text);

/* A port of the core, or a part of one such as "line[159:152]". An input is seen by the next clock
 * edge, and an output is as the last edge saw it. */
void lcdsim_set_port(struct lcdsim_bench *b, const char *name, uint64_t value);
uint64_t lcdsim_get_port(struct lcdsim_bench *b, const char *name);
void lcdsim_clock(struct lcdsim_bench *b, int64_t clocks);

/* One transfer on the core's Wishbone, Avalon-MM, AXI4-Lite or APB port. */
void lcdsim_bus_write(struct lcdsim_bench *b, uint32_t address, uint32_t data);
uint32_t lcdsim_bus_read(struct lcdsim_bench *b, uint32_t address);

/* Unless `holds`, the bench fails with this message, and ends. */
__attribute__((format(printf, 3, 4))) void lcdsim_expect(struct lcdsim_bench *b, bool holds,
                                                         const char *format, ...);

#endif
