/* lcdsim bench rtl/lcd_master.v --clock 50MHz --with tb/examples/core_bench/my_bench.c */
#include <lcdsim_bench.h>

LCDSIM_BENCH(clear_holds_off_the_next_write)
{
    lcdsim_print(b, "old");
    lcdsim_command(b, 0x01);
    lcdsim_print(b, "A");

    lcdsim_expect_row(b, 1, "A");
}

LCDSIM_BENCH(a_glyph_is_stored)
{
    lcdsim_command(b, 0x40);
    for (unsigned row = 0; row < 8; row++)
        lcdsim_write(b, 1U << row % 5);

    int third = lcdsim_cgram(lcdsim_display(b), 1, 2);
    lcdsim_expect(b, third == 0x04, "The third row is 0x%02X", third);
}
