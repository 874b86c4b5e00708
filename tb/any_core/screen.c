/* A core that takes cells or whole lines: its screen ends up as the host wrote it. */
#include "sim/bench/driver/driver.h"

static const char follow[] = "Follow the byte from the host's port to DB in the waveform.";

static void need_map(struct lcdsim_bench *b)
{
    if (!b->host->cells->map.count)
        host_skip(b, "lcdsim found no way to write to the cells");
}

/* Two fillings, since a cell may hold the first by chance. Then single cells, which must leave the
 * others alone: those at the ends of each row. */
HOST_BENCH(every_position_is_written, BENCH_SCREEN, NULL)
{
    const struct cell_map *map = &b->host->cells->map;
    need_map(b);
    int columns = map->glass->columns;
    for (int first = 1; first <= 2; first++) {
        cells_fill(b, first);
        cells_expect(b, "",
                     "Check that the buffer holds this cell, and that a repaint reaches it.");
    }
    for (int end = 0; end < 2 * map->glass->rows; end++) {
        cells_write(b, end / 2 * columns + end % 2 * (columns - 1), end % 2 ? ' ' : '~');
        cells_ask(b);
        cells_expect(b, "", follow);
    }
}

/* The codes below 0x20 are left out, since a core may give them a meaning. */
HOST_BENCH(every_character_is_shown, BENCH_SCREEN, NULL)
{
    need_map(b);
    for (int first = 0; first < 0x100 - ' '; first += b->host->cells->map.count) {
        cells_fill(b, first);
        cells_expect(b, "", follow);
    }
}

HOST_BENCH(writes_during_a_repaint_are_kept, BENCH_SCREEN, NULL)
{
    need_map(b);
    if (b->host->cells->no_haste)
        host_skip(b, b->host->cells->no_haste);
    cells_fill(b, 0);
    if (!cells_come_right(b))
        host_skip(b, "the screen is wrong even without such writes");
    cells_write_in_haste(b);
    cells_expect(b, " during a repaint",
                 "Remember a write that comes during a repaint, and paint again. Or say busy.");
}
