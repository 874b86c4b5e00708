#include <lcdsim_bench.h>

LCDSIM_BENCH(prints)
{
    lcdsim_print(b, "Hi");
}
