/* A processor's own C driver, run against the RTL and the display together:
 *
 *     cd tb/examples/cpu_driver
 *     lcdsim bench ../../../rtl --top lcd_axi_lite --clock 50MHz --with driver_bench.c
 *
 * The driver's `base` is the bench, and each load and store becomes a transfer on the bus. */
#include <lcdsim_bench.h>

/* A processor takes some time over each turn of a polling loop. */
static uint32_t load(struct lcdsim_bench *b, uint32_t offset)
{
    lcdsim_wait_ns(b, 2000);
    return lcdsim_bus_read(b, offset);
}

#define LCD_LOAD(base, offset) load((struct lcdsim_bench *)(base), offset)
#define LCD_STORE(base, offset, value)                                                             \
    lcdsim_bus_write((struct lcdsim_bench *)(base), offset, value)
#include "lcd_registers.h"

LCDSIM_BENCH(the_driver_prints_two_rows)
{
    lcd_clear(b);
    lcd_print(b, "Hello from");
    lcd_move(b, 1, 2);
    lcd_print(b, "the driver");

    lcdsim_expect(b, lcd_finish(b), "The core reports an error");
    lcdsim_expect_row(b, 1, "Hello from");
    lcdsim_expect_row(b, 2, "  the driver");
}

LCDSIM_BENCH(the_driver_reads_a_character_back)
{
    lcd_print(b, "xyz");
    lcd_move(b, 0, 1);

    unsigned character = lcd_read(b, true);
    lcdsim_expect(b, character == 'y', "The driver read 0x%02X", character);
}
