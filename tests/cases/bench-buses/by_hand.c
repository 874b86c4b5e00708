#include <lcdsim_bench.h>

LCDSIM_BENCH(nibbles_make_a_character)
{
    for (const char *c = "Hi"; *c; c++) {
        while (!lcdsim_get_port(b, "state[1]"))
            lcdsim_clock(b, 100);
        lcdsim_set_port(b, "half", (unsigned)*c >> 4);
        lcdsim_set_port(b, "step", 1);
        lcdsim_clock(b, 1);
        lcdsim_set_port(b, "half", *c & 0x0FU);
        lcdsim_set_port(b, "step[1:0]", 2);
        lcdsim_clock(b, 1);
        lcdsim_set_port(b, "step", 0);
        lcdsim_clock(b, 1);
    }
    lcdsim_expect_row(b, 1, "Hi");
}
