/* One more handshake: the bytes go to a slave's registers, as a processor's driver sends them. */
#include "sim/bench/driver/slave.h"

/* A pause grows with the time that has passed, so a byte is at most that share later than it could
 * be. */
enum { PAUSE_SHARE = 16 };

static void pause_since(struct lcdsim_bench *b, int64_t start_ps, const char *complaint)
{
    int64_t waited_ps = b->link->now_ps - start_ps;
    if (waited_ps > b->patience_ps)
        host_report(b, RULE_HANG, "%s for %s.", complaint, time_text(b->patience_ps).s);
    host_wait(b, waited_ps / PAUSE_SHARE + NS(500));
}

static void poll_status(struct lcdsim_bench *b)
{
    const struct slave *slave = b->host->slave;
    int64_t start_ps = b->link->now_ps;
    if (!slave->free.mask)
        return;
    host_clocks(b, STATUS_LAG);
    while ((bus_load(b, slave->status_address) & slave->free.mask) != slave->free.levels)
        pause_since(b, start_ps, "The core's status has said busy");
}

/* A slave that has no room may refuse a write, and then it is made again. */
static void store(struct lcdsim_bench *b, uint64_t address, uint64_t data)
{
    int64_t start_ps = b->link->now_ps;
    enum bus_reply reply = bus_write(b, address, data);
    for (; reply == BUS_REFUSED; reply = bus_write(b, address, data))
        pause_since(b, start_ps, "The core has refused a write");
    bus_expect_okay(b, reply, true, address);
}

bool registers_can(const struct slave *slave, bool read, bool rs)
{
    return slave->access[read][rs].exists;
}

/* Only a slave that holds the bus off can be expected to keep a byte through its start-up. */
void registers_give(struct lcdsim_bench *b, struct given given)
{
    const struct slave *slave = b->host->slave;
    const struct register_access *access = &slave->access[given.read][given.rs];
    if (!slave->holds_off && b->writes < b->host->own_writes)
        host_await_silence(b);
    if (!slave->is_polled_after)
        poll_status(b);
    b->board.on_the_port = given;
    scoreboard_give(&b->board, given);
    if (slave->ends_late) /* so an earlier byte that is still pending has been lost */
        b->board.accepted = b->board.given;
    if (slave->control == CONTROL_BEFORE)
        store(b, slave->control_address, access->control);
    if (given.read && !slave->answer.exists)
        b->bus_answer = bus_load(b, access->address);
    else
        store(b, access->address, access->data | (uint64_t)given.byte << slave->byte_shift);
    if (slave->control == CONTROL_AFTER)
        store(b, slave->control_address, access->control);
    if (slave->is_polled_after)
        poll_status(b);
}

uint8_t registers_answer(struct lcdsim_bench *b)
{
    const struct slave *slave = b->host->slave;
    if (slave->answer.exists) {
        host_finish(b);
        host_wait(b, ANSWER_DELAY_PS);
        b->bus_answer = bus_load(b, slave->answer.address);
    }
    return (uint8_t)(b->bus_answer >> slave->byte_shift);
}
