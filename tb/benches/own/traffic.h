#ifndef LCDSIM_TRAFFIC_H
#define LCDSIM_TRAFFIC_H

#include "tb/harness/bench.h"

/* Every kind of transfer, each followed by every other, as fast as the core takes them. */
static inline void mixed_traffic(struct bench *b)
{
    bench_command(b, SET_DDRAM | 5);
    bench_print(b, "Az");
    bench_read(b, false);
    bench_read(b, false);
    bench_write(b, 0xA5);
    bench_command(b, SET_DDRAM | 5);
    bench_command(b, SET_DDRAM | 6);
    bench_read(b, true);
    bench_read(b, true);
    bench_read(b, false);
    bench_read(b, true);
    bench_write(b, 0x5A);
    bench_command(b, SET_DDRAM);
    bench_read(b, true);
    bench_command(b, SET_DDRAM);
    bench_read(b, false);
    bench_command(b, 0x0E);
    bench_await_ready(b);
}

#endif
