/* The parts of the terminal's report that only `bench` has. */
#ifndef LCDSIM_BENCH_TABLES_H
#define LCDSIM_BENCH_TABLES_H

#include "sim/report/outcome.h"

void print_benches(FILE *out, const struct bench_list *benches);

/* For each instruction, the shortest wait after it against the one that it needs. */
void print_waits(FILE *out, const struct lcdsim *lcd);

/* "9 passed, 1 failed, 2 skipped; " */
struct phrase benches_counted(const struct bench_list *benches);
int64_t benches_time_ps(const struct bench_list *benches);

#endif
