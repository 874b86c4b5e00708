#include <lcdsim_bench.h>

LCDSIM_BENCH(misspelt)
{
    lcdsim_set_port(b, "halve", 1);
}
