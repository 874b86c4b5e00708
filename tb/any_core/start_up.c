/* From power-on to the first text. Hitachi HD44780U, pp.23, 45-46. */
#include "tb/any_core/traffic.h"

static void write_first_cells(struct lcdsim_bench *b)
{
    host_await_silence(b);
    b->link->is_starting = false;
    if (!b->host->cells->map.count)
        return;
    for (int cell = 0; cell < 6; cell++)
        cells_write(b, cell, (uint8_t) "lcdsim"[cell]);
    cells_ask(b);
    cells_expect(b, "", "Check that the buffer holds this cell, and that a repaint reaches it.");
}

/* The host offers its first byte as soon as the core's outputs let it. */
HOST_BENCH(the_first_text_arrives, BENCH_START_UP, NULL)
{
    const struct host *host = b->host;
    host_await_hint(b);
    if (host->cells) {
        write_first_cells(b);
        return;
    }
    bool tells_when_free = host->handshake != HANDSHAKE_START_DONE && !host->has_no_flag;
    if (host->starts_itself && (tells_when_free || host->started.mask)) {
        host_await(b, host->started, START_PATIENCE_PS);
        b->board.ignored_writes = host->own_writes - b->writes;
        b->patience_ps = START_PATIENCE_PS;
    } else {
        host_await_silence(b);
    }
    if (!host->starts_itself)
        host_send_start_up(b);
    b->link->is_starting = false;
    b->board.is_on = true;
    if (host->starts_itself)
        host_send_start_up(b);

    do_access(b, AN_INSTRUCTION, 0);
    for (const char *c = "lcdsim"; *c; c++)
        do_access(b, A_CHARACTER, (uint8_t)*c);
}
