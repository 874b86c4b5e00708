/* The host's side of the three handshakes. It is synchronous: it acts on what an edge has seen. */
#include "sim/bench/driver/slave.h"

enum { MOST_QUEUED = 3 }; /* with no flag: a trial has shown room for that many, beside one sent */

static void await_core(struct lcdsim_bench *b, struct condition condition, const char *what)
{
    if (host_await(b, condition, b->patience_ps))
        return;
    host_report(b, RULE_HANG, "The core did not %s within %s.", what, time_text(b->patience_ps).s);
}

bool host_can(const struct lcdsim_bench *b, bool read, bool rs)
{
    if (b->host->handshake == HANDSHAKE_REGISTERS)
        return registers_can(b->host->slave, read, rs);
    return b->host->strobe[read][rs];
}

void host_need(struct lcdsim_bench *b, bool read, bool rs)
{
    if (!host_can(b, read, rs))
        host_skip(b, read ? "the host cannot read through this core"
                     : rs ? "the host cannot give this core characters"
                          : "the host cannot give this core instructions");
}

static void present(struct lcdsim_bench *b, struct given given)
{
    b->board.on_the_port = given;
    b->inputs = (b->host->held ^ b->host->qualifiers[given.read][given.rs]) |
                (uint64_t)given.byte << b->host->byte_at[given.rs];
}

static void await_delivery(struct lcdsim_bench *b, size_t most_pending)
{
    struct host_scoreboard *board = &b->board;
    int64_t since_ps = b->link->now_ps;
    while (board->given - board->delivered > most_pending) {
        size_t delivered = board->delivered;
        int64_t waited_ps = b->link->now_ps - since_ps;
        if (waited_ps > b->patience_ps) {
            host_time_out(b, since_ps);
            scoreboard_give_up(board, b->link->now_ps);
            host_end(b);
        }
        host_wait(b, waited_ps / 4 + NS(500));
        since_ps = board->delivered > delivered ? b->link->now_ps : since_ps;
    }
}

void host_begin(struct lcdsim_bench *b, struct given given)
{
    const struct host *host = b->host;
    uint64_t strobe = host->strobe[given.read][given.rs];
    host_need(b, given.read, given.rs);
    await_delivery(b, (host->has_no_flag ? MOST_QUEUED : MOST_PENDING) - 1);
    if (host->handshake == HANDSHAKE_REGISTERS) {
        registers_give(b, given);
        return;
    }
    b->named_inputs &= ~(strobe | HOST_BYTE | host->qualifiers[false][false] |
                         host->qualifiers[true][true] | host->qualifiers[false][true]);
    if (host->handshake == HANDSHAKE_START_BUSY && !link_sees(b->link, host->status))
        await_core(b, host->status, "stop being busy");
    present(b, given);
    scoreboard_give(&b->board, given);
    b->inputs |= strobe;
    if (host->handshake == HANDSHAKE_VALID_READY)
        await_core(b, host->status, "become ready");
    else
        host_clocks(b, 1);
    if (!host->holds_start || host->handshake == HANDSHAKE_VALID_READY)
        b->inputs &= ~strobe;
}

static void await_answer_to_start(struct lcdsim_bench *b)
{
    const struct host *host = b->host;
    bool is_done = host->handshake == HANDSHAKE_START_DONE;
    if (link_sees(b->link, host->status) &&
        !host_await(b, opposite(host->status), b->patience_ps)) {
        if (b->board.delivered < b->board.given) {
            scoreboard_give_up(&b->board, b->link->now_ps);
            host_end(b);
        }
        host_report(b, RULE_HANG, "The core did not %s within %s of a start.",
                    is_done ? "take back its done" : "say busy", time_text(b->patience_ps).s);
    }
    if (is_done)
        await_core(b, host->status, "say done");
}

static void hand_over(struct lcdsim_bench *b, struct given given)
{
    const struct host *host = b->host;
    host_begin(b, given);
    if (host->handshake != HANDSHAKE_VALID_READY && host->handshake != HANDSHAKE_REGISTERS)
        await_answer_to_start(b);
    b->board.accepted = b->board.given;
    if (b->scrambles)
        given = (struct given){host_can(b, !given.read, !given.rs) != given.read, !given.rs,
                               (uint8_t)~given.byte};
    present(b, given);
}

/* A start that was held has to be seen low, and a done has to end, before the next start. */
static void rest(struct lcdsim_bench *b, struct given given)
{
    const struct host *host = b->host;
    if (host->done_falls && link_sees(b->link, host->status))
        await_core(b, opposite(host->status), "take back its done");
    else if (host->holds_start)
        host_clocks(b, 1);
    if (!host->leaves_waits || !(b->board.is_on || b->is_by_hand))
        return;
    const struct chip *chip = model_settings(b->lcd)->chip;
    enum op op = instruction_decode(given.rs, given.read, given.byte, TABLE_PLAIN);
    host_finish(b);
    /* Twice the table's time covers every chip's slowest oscillator, and its tADD. */
    host_wait(b, 2 * chip_exec_ps(chip, instructions[op].duration, chip_nominal_hz(chip)));
}

void host_give(struct lcdsim_bench *b, struct given given)
{
    hand_over(b, given);
    rest(b, given);
}

void host_finish(struct lcdsim_bench *b)
{
    if (b->is_by_hand && !b->host->cells)
        host_await_settling(b);
    if (b->host->cells)
        cells_settle(b, b->host->cells->quiet_ps);
    await_delivery(b, 0);
    if (b->host->is_free_when_idle)
        await_core(b, b->host->status, "become free again");
}

void lcdsim_command(struct lcdsim_bench *b, unsigned byte)
{
    host_give(b, (struct given){false, false, (uint8_t)byte});
}

void lcdsim_write(struct lcdsim_bench *b, unsigned byte)
{
    host_give(b, (struct given){false, true, (uint8_t)byte});
}

void lcdsim_print(struct lcdsim_bench *b, const char *text)
{
    while (*text)
        lcdsim_write(b, (uint8_t)*text++);
}

unsigned lcdsim_read(struct lcdsim_bench *b, bool rs)
{
    const struct host *host = b->host;
    struct given given = {true, rs, 0};
    hand_over(b, given);
    if (host->handshake != HANDSHAKE_START_DONE)
        await_core(b, host->answered.mask ? host->answered : host->status, "answer a read");
    uint8_t byte =
        host->handshake == HANDSHAKE_REGISTERS ? registers_answer(b) : b->link->sampled & HOST_BYTE;
    /* The busy flag may change within a pulse, and a poll may follow, so only data is compared. */
    if (rs && b->board.is_on) {
        await_delivery(b, 0);
        if (!lcdsim_errors(b->lcd))
            scoreboard_answer(&b->board, b->link->now_ps, byte);
        if (b->board.has_failed)
            host_end(b);
    }
    rest(b, given);
    return byte;
}
