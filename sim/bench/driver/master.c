/* The master of a processor's bus. Trials get the plainest transfers. While the scoreboard is on,
 * the master also takes the liberties that the specification gives it. */
#include "sim/bench/driver/slave.h"

#include <inttypes.h>

struct transfer {
    struct lcdsim_bench *b;
    const struct slave *slave;
    bool is_write;
    uint64_t address, data;
    int64_t end_ps;
};

const struct named_port *bus_port(const struct lcdsim_bench *b, enum bus_line line)
{
    const char *name = b->host->slave->names[line];
    return name ? port_named(b->link, name) : NULL;
}

static void drive(const struct transfer *t, enum bus_line line, uint64_t value)
{
    port_set(t->b, bus_port(t->b, line), t->slave->is_active_low[line] ? ~value : value);
}

static bool has(const struct transfer *t, enum bus_line line)
{
    return t->slave->names[line];
}

static bool sees(const struct transfer *t, enum bus_line line)
{
    return has(t, line) &&
           (port_get(t->b, bus_port(t->b, line)) != 0) != t->slave->is_active_low[line];
}

/* One clock. If the inputs `are_as_before`, it goes on until an edge sees the slave's reply change.
 * False if the time is up. */
static bool next_edge(const struct transfer *t, bool are_as_before)
{
    const struct link *link = t->b->link;
    uint64_t watched = 0;
    if (link->now_ps > t->end_ps)
        return false;
    for (enum bus_line line = LINE_DONE; are_as_before && line < LINE_ERROR; line++)
        watched |= port_sensed(bus_port(t->b, line));
    if (are_as_before && t->slave->protocol == WISHBONE)
        watched |= port_sensed(bus_port(t->b, LINE_ERROR));
    host_clocks_until(t->b, watched,
                      are_as_before ? (t->end_ps - link->now_ps) / link->period_ps + 1 : 1);
    return true;
}

static bool await_line(const struct transfer *t, enum bus_line line, bool level)
{
    for (bool is_again = false; next_edge(t, is_again); is_again = true)
        if (!has(t, line) || sees(t, line) == level)
            return true;
    return false;
}

/* Lines that mean nothing any more may have any value. */
static void let_go(const struct transfer *t, enum bus_line line, uint64_t value)
{
    if (t->b->scrambles)
        drive(t, line, ~value);
}

static void take_data(struct transfer *t)
{
    if (!t->is_write)
        t->data = port_get(t->b, bus_port(t->b, LINE_READ_DATA));
}

static void present(const struct transfer *t)
{
    drive(t, LINE_ADDRESS, t->address);
    drive(t, LINE_LANES, t->is_write || t->slave->protocol != APB ? UINT64_MAX : 0);
    if (t->is_write)
        drive(t, LINE_WRITE_DATA, t->data);
}

/* Wishbone B4, 3.1.3 and 3.2: single cycles. A slave with STALL is pipelined. */
static enum bus_reply wishbone(struct transfer *t)
{
    present(t);
    drive(t, LINE_WRITE, t->is_write);
    drive(t, LINE_SELECT, true);
    drive(t, LINE_STROBE, true);
    bool is_asking = true;
    for (bool is_again = false; next_edge(t, is_again);) {
        if (sees(t, LINE_ERROR) || sees(t, LINE_RETRY))
            return BUS_REFUSED;
        if (sees(t, LINE_DONE)) {
            take_data(t);
            return BUS_OKAY;
        }
        is_again = !(is_asking && has(t, LINE_WAIT) && !sees(t, LINE_WAIT));
        if (is_again)
            continue;
        is_asking = false;
        drive(t, LINE_STROBE, false);
        let_go(t, LINE_ADDRESS, t->address);
        let_go(t, LINE_WRITE_DATA, t->data);
    }
    return BUS_SILENT;
}

static void stretch(const struct transfer *t)
{
    if (t->slave->stretch)
        host_clocks(t->b, t->slave->stretch);
}

/* Avalon Interface Specifications, 3.5.1 to 3.5.4. */
static enum bus_reply avalon(struct transfer *t)
{
    enum bus_line command = t->is_write ? LINE_WRITE : LINE_READ;
    present(t);
    drive(t, LINE_SELECT, true);
    stretch(t);
    drive(t, command, true);
    drive(t, LINE_BEGIN, true);
    next_edge(t, false);
    drive(t, LINE_BEGIN, false);
    stretch(t);
    if (sees(t, LINE_WAIT) && !await_line(t, LINE_WAIT, false))
        return BUS_SILENT;
    take_data(t);
    drive(t, command, false);
    stretch(t);
    drive(t, LINE_SELECT, false);
    if (t->is_write || !(has(t, LINE_DATA_VALID) || t->slave->read_latency))
        return BUS_OKAY;
    if (!has(t, LINE_DATA_VALID))
        host_clocks(t->b, t->slave->read_latency);
    else if (!sees(t, LINE_DATA_VALID) && !await_line(t, LINE_DATA_VALID, true))
        return BUS_SILENT;
    take_data(t);
    return BUS_OKAY;
}

/* AMBA APB, IHI 0024, chapter 3. */
static enum bus_reply apb(struct transfer *t)
{
    present(t);
    drive(t, LINE_WRITE, t->is_write);
    drive(t, LINE_SELECT, true);
    next_edge(t, false);
    drive(t, LINE_STROBE, true);
    if (!await_line(t, LINE_DONE, true))
        return BUS_SILENT;
    take_data(t);
    return sees(t, LINE_ERROR) ? BUS_REFUSED : BUS_OKAY;
}

/* A write lasts one clock, once the slave is ready for its address. A read needs no strobe. */
static enum bus_reply plain_ports(struct transfer *t)
{
    present(t);
    drive(t, LINE_READ_ADDRESS, t->address);
    if (t->is_write && !await_line(t, LINE_WRITE_READY, true))
        return BUS_SILENT;
    drive(t, LINE_WRITE, t->is_write);
    next_edge(t, false);
    take_data(t);
    return BUS_OKAY;
}

/* ---- AMBA AXI, IHI 0022, A3.2 and A3.3 ---- */

struct channel {
    enum bus_line valid, ready, payload;
    uint64_t value;
    int delay; /* in clocks */
    bool is_done;
};

static void break_rule(const struct transfer *t, enum bus_line line, const char *what)
{
    if (t->b->board.is_on || t->b->is_by_hand)
        host_report(t->b, RULE_SCOREBOARD, "%s %s, which AXI forbids.", t->slave->names[line],
                    what);
}

static bool axi_request(const struct transfer *t, struct channel *channels, int count,
                        enum bus_line response)
{
    bool is_again = false;
    for (int clock = 0, left = count; left; clock++) {
        for (struct channel *c = channels; c < channels + count; c++) {
            is_again &= clock > c->delay;
            if (clock != c->delay)
                continue;
            drive(t, c->payload, c->value);
            drive(t, c->valid, true);
        }
        if (!next_edge(t, is_again))
            return false;
        if (sees(t, response))
            break_rule(t, response, "is high before the slave has taken the whole request");
        is_again = true;
        for (struct channel *c = channels; c < channels + count; c++) {
            if (c->is_done || clock < c->delay || !sees(t, c->ready))
                continue;
            c->is_done = true;
            left--;
            is_again = false;
            drive(t, c->valid, false);
            let_go(t, c->payload, c->value);
        }
    }
    return true;
}

/* The address may come before the data or after it, and READY before VALID or after it. */
static enum bus_reply axi_lite(struct transfer *t)
{
    int64_t turn = t->b->board.is_on ? t->b->bus_transfers++ : 0;
    enum bus_line response = t->is_write ? LINE_DONE : LINE_DATA_VALID;
    enum bus_line takes = t->is_write ? LINE_TAKES_RESPONSE : LINE_TAKES_DATA;
    bool is_slow = turn % 5 >= 3 && has(t, takes) && has(t, response);
    struct channel channels[] = {
        {LINE_WRITE, LINE_WRITE_READY, LINE_ADDRESS, t->address, .delay = turn % 3 == 1 ? 2 : 0},
        {LINE_STROBE, LINE_STROBE_READY, LINE_WRITE_DATA, t->data, .delay = turn % 3 == 2 ? 2 : 0},
        {LINE_READ, LINE_READ_READY, LINE_READ_ADDRESS, t->address, .delay = 0}};
    drive(t, LINE_LANES, UINT64_MAX);
    drive(t, takes, !is_slow);
    if (!axi_request(t, t->is_write ? channels : channels + 2, t->is_write ? 2 : 1, response))
        return BUS_SILENT;
    bool was_early = !is_slow && sees(t, response);
    if (!was_early && !await_line(t, response, true))
        return BUS_SILENT;
    if (is_slow) {
        drive(t, takes, true);
        host_clocks(t->b, 1);
        if (!sees(t, response))
            break_rule(t, response, "falls before the master has taken the response");
    }
    take_data(t);
    return sees(t, t->is_write ? LINE_ERROR : LINE_READ_ERROR) ? BUS_REFUSED : BUS_OKAY;
}

/* ---- Any of them ---- */

void bus_rest(struct lcdsim_bench *b)
{
    struct transfer t = {b, .slave = b->host->slave};
    for (enum bus_line line = 0; line < LINE_ADDRESS; line++)
        drive(&t, line, line == LINE_SINGLE);
}

/* A Wishbone slave need not support block cycles, so it always gets an idle clock. */
static enum bus_reply perform(struct transfer *t)
{
    static enum bus_reply (*const masters[PROTOCOLS])(struct transfer *) = {[PLAIN_PORTS] =
                                                                                plain_ports,
                                                                            [WISHBONE] = wishbone,
                                                                            [AVALON] = avalon,
                                                                            [AXI_LITE] = axi_lite,
                                                                            [APB] = apb};
    struct lcdsim_bench *b = t->b;
    t->slave = b->host->slave;
    t->address >>= t->slave->address_shift;
    t->end_ps = b->link->now_ps + b->patience_ps;
    enum bus_reply reply = masters[t->slave->protocol](t);
    bus_rest(b);
    let_go(t, LINE_ADDRESS, t->address);
    let_go(t, LINE_WRITE_DATA, t->data);
    if (t->slave->protocol == WISHBONE || !b->board.is_on)
        host_clocks(b, 1);
    return reply;
}

enum bus_reply bus_write(struct lcdsim_bench *b, uint64_t address, uint64_t data)
{
    return perform(&(struct transfer){b, .is_write = true, address, data});
}

enum bus_reply bus_read(struct lcdsim_bench *b, uint64_t address, uint64_t *data)
{
    struct transfer t = {b, .address = address};
    enum bus_reply reply = perform(&t);
    *data = t.data;
    return reply;
}

void bus_expect_okay(struct lcdsim_bench *b, enum bus_reply reply, bool is_write, uint64_t address)
{
    struct phrase what = phrase("the %s %s address 0x%" PRIX64, b->host->slave->protocol_name,
                                is_write ? "write to" : "read of", address);
    if (reply == BUS_SILENT)
        host_report(b, RULE_HANG, "The core did not end %s within %s.", what.s,
                    time_text(b->patience_ps).s);
    if (reply == BUS_REFUSED)
        host_report(b, RULE_SCOREBOARD, "The core answered %s with an error.", what.s);
}

void bus_store(struct lcdsim_bench *b, uint64_t address, uint64_t data)
{
    bus_expect_okay(b, bus_write(b, address, data), true, address);
}

uint64_t bus_load(struct lcdsim_bench *b, uint64_t address)
{
    uint64_t data = 0;
    bus_expect_okay(b, bus_read(b, address, &data), false, address);
    return data;
}
