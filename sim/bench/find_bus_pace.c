/* How a slave's host knows when it may give the next byte. */
#include "sim/bench/find_registers.h"

#include <inttypes.h>

#define USUAL_EXEC_PS US(37) /* Hitachi HD44780U, Table 6, p.24 */
enum { LONG_BURST = 1100 };  /* more than the scoreboard ever leaves with a core */
enum { SHORT_BURST = 8, SLACK_CLOCKS = 8 };

static void give_character(struct lcdsim_bench *b, int i)
{
    registers_give(b, (struct given){false, true, (uint8_t)('A' + i % 26)});
}

/* It holds if a write had to wait. Else `data` becomes the number of transfers that were lost. */
static void burst(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    int count = (int)t->data;
    int64_t slack_ps = SLACK_CLOCKS * b->link->period_ps;
    int64_t first_ps = USUAL_EXEC_PS / 2;
    for (int i = 0; i < count && !t->holds; i++) {
        int64_t start_ps = b->link->now_ps;
        give_character(b, i);
        int64_t took_ps = b->link->now_ps - start_ps;
        first_ps = i ? first_ps : MIN(first_ps, took_ps);
        t->holds = !b->host->slave->free.mask && took_ps > first_ps + slack_ps;
    }
    if (!t->holds && bus_await_transfers(b, count * t->search->transfers))
        t->data = 0;
}

/* The bits that a burst changes, and that are back once it is over. A status that is not back where
 * it began says "done". The result is in `moved`, `idle` and `holds`. */
static void watch_status(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    uint64_t before = 0;
    uint64_t during = 0;
    uint64_t after = 0;
    b->link->moved = 0;
    if (bus_read(b, t->address, &before) != BUS_OKAY)
        return;
    host_wait(b, 2 * b->host->byte_ps);
    if (b->link->moved & HOST_PULSE)
        return;
    for (int i = 0; i < (int)t->data; i++)
        give_character(b, i);
    host_clocks(b, STATUS_LAG);
    bus_read(b, t->address, &during);
    bus_await_transfers(b, INT32_MAX);
    bus_read(b, t->address, &after);
    uint64_t returning = (during ^ after) & ~(before ^ after);
    t->trial.moved = returning ? returning : during ^ after;
    t->trial.idle = after;
    t->holds = !returning;
}

/* One byte shows a busy flag, and only many show that a queue is full. */
static bool try_status(struct map_search *s, uint64_t address, int bytes)
{
    struct slave *slave = s->slave;
    struct bus_trial t = bus_try(s, watch_status, address, (uint64_t)bytes);
    if (!t.trial.moved)
        return false;
    slave->status_address = address;
    slave->free = (struct condition){t.trial.moved, t.trial.idle & t.trial.moved};
    slave->is_polled_after = t.holds;
    if (!bus_try(s, burst, 0, (uint64_t)MAX(bytes, SHORT_BURST)).data)
        return true;
    slave->free = (struct condition){0};
    slave->is_polled_after = false;
    return false;
}

static bool reaches_the_display(const struct slave *slave, uint64_t address)
{
    const struct register_access *reads = slave->access[true];
    return !slave->answer.exists && ((reads[false].exists && reads[false].address == address) ||
                                     (reads[true].exists && reads[true].address == address));
}

static bool find_status(struct map_search *s, int bytes)
{
    enum { MOST_ADDRESSES = 11 };
    struct slave *slave = s->slave;
    int usual = slave->read_latency;
    bool is_open = latency_is_open(slave) && !slave->access[true][true].exists;
    for (int i = 0; slave->names[LINE_READ_DATA] && i <= (is_open ? LONGEST_LATENCY : 0); i++) {
        slave->read_latency = (usual + i) % (LONGEST_LATENCY + 1);
        for (size_t j = 0; j < MIN(s->addresses.count, MOST_ADDRESSES); j++)
            if (!reaches_the_display(slave, s->addresses.items[j]) &&
                try_status(s, s->addresses.items[j], bytes))
                return true;
    }
    slave->read_latency = usual;
    return false;
}

/* It holds if the core waits neither after Clear Display nor after a character. */
static void look_for_waits(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    int64_t start_ps = b->link->now_ps;
    registers_give(b, (struct given){false, false, CLEAR});
    give_character(b, 0);
    give_character(b, 1);
    t->holds = bus_await_transfers(b, 3 * t->search->transfers) &&
               t->trial.last_ps - start_ps < 2 * USUAL_EXEC_PS + b->host->byte_ps;
}

/* A core that neither starts the display nor waits is a bridge, and leaves both to software. */
static bool check_bridge(struct map_search *s, diagnostics *notes)
{
    struct host *host = &s->core->host;
    if (host->starts_itself || !bus_try(s, look_for_waits, 0, 0).holds)
        return !s->broke_down;
    if (!s->slave->access[true][false].exists) {
        refuse(s->error,
               "%s sends each byte at once, and lcdsim found no way to read the busy flag "
               "through it",
               s->core->name);
        return advise(s->error, "If it leaves the execution times to software, give --host-waits.");
    }
    host->leaves_waits = true;
    add_note(notes,
             "The core keeps no execution times, and lets its host read the busy flag. So the "
             "bench keeps them, as with --host-waits.");
    return true;
}

/* The shortest burst that loses a byte, within a factor of four; or 0. */
static int burst_that_loses(struct map_search *s)
{
    for (int bytes = 4; bytes < 4 * LONG_BURST; bytes *= 4) {
        struct bus_trial t = bus_try(s, burst, 0, (uint64_t)MIN(bytes, LONG_BURST));
        s->slave->holds_off = t.holds;
        if (t.holds || t.data)
            return t.holds ? 0 : MIN(bytes, LONG_BURST);
    }
    return 0;
}

bool find_bus_pace(struct map_search *s, bool host_waits, diagnostics *notes)
{
    struct slave *slave = s->slave;
    if (!s->core->host.starts_itself)
        add_note(notes, "The core does not start the display. The bench does, through it.");
    if (host_waits)
        return !s->broke_down;
    int losing = burst_that_loses(s);
    bool is_polled = !slave->holds_off && (find_status(s, 1) || (losing && find_status(s, losing)));
    if (is_polled)
        add_note(notes,
                 "%s each byte, the host reads address 0x%" PRIX64 " until the bits 0x%" PRIX64
                 " are 0x%" PRIX64 ".",
                 slave->is_polled_after ? "After" : "Before", slave->status_address,
                 slave->free.mask, slave->free.levels);
    if (is_polled || !losing || s->broke_down)
        return check_bridge(s, notes);
    refuse(s->error, "%s ends a write at once even when it has no room for the byte, and %s",
           s->core->name,
           slave->names[LINE_READ_DATA] ? "no status bit that lcdsim polled kept it from losing one"
                                        : "has no status to read");
    return advise(s->error, "If software has to wait between bytes, give --host-waits. If not, the "
                            "core has to hold the bus off while it is busy.");
}
