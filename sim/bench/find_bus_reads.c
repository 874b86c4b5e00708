/* Where a slave gives back what the display answers. */
#include "sim/bench/find_registers.h"

enum { CELL = 0x05, MARK = 0x6B, LAST_COMMAND_BIT = 15 };

/* It holds if the read reaches the display. */
static void read_once(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    b->link->moved = 0;
    bus_read(b, t->address, &t->data);
    host_wait(b, 2 * b->host->byte_ps + US(20));
    t->holds = b->link->moved & HOST_PULSE;
}

/* Leaves the cursor on a known character. */
static void seed(struct lcdsim_bench *b)
{
    struct trial *trial = b->context;
    if (!b->host->starts_itself)
        host_send_start_up(b);
    b->board.is_on = false;
    bus_give_slowly(b, false, SET_DDRAM | CELL);
    bus_give_slowly(b, true, MARK);
    bus_give_slowly(b, false, SET_DDRAM | CELL);
    trial->count = 0;
}

static bool has_read_data(const struct trial *trial)
{
    return trial->count == 1 && trial->seen[0].read;
}

/* It holds if the display has been read within the transfer. */
static void read_seeded(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    seed(b);
    bus_read(b, t->address, &t->data);
    t->data = (uint8_t)(t->data >> b->host->slave->byte_shift);
    t->holds = has_read_data(&t->trial);
    host_wait(b, 2 * b->host->byte_ps + US(20));
}

/* A wrong byte is the core's fault only if the latency is not the bench's guess. */
static void try_direct_read(struct map_search *s, uint64_t address)
{
    struct register_access *reads = s->slave->access[true];
    struct bus_trial t = bus_try(s, read_seeded, address, 0);
    bool is_data =
        has_read_data(&t.trial) && (t.data == MARK || (t.holds && !latency_is_open(s->slave)));
    if ((is_data || (!t.trial.count && t.data == CELL)) && !reads[is_data].exists)
        reads[is_data] = (struct register_access){true, .address = address};
}

/* It holds if the character comes back, and `address` then says where. */
static void ask_by_a_write(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    seed(b);
    bus_write(b, t->address, t->data);
    if (!bus_await_transfers(b, 1) || !has_read_data(&t->trial))
        return;
    host_wait(b, ANSWER_DELAY_PS / 2);
    EACH (address, t->search->addresses) {
        uint64_t data = 0;
        t->holds = bus_read(b, *address, &data) == BUS_OKAY &&
                   (uint8_t)(data >> b->host->slave->byte_shift) == MARK;
        t->address = *address;
        if (t->holds)
            return;
    }
}

static void try_commands(struct map_search *s)
{
    struct slave *slave = s->slave;
    int width = remote_port(s->core->remote, slave->names[LINE_WRITE_DATA])->width;
    for (int bit = 0; bit <= MIN(width - 1, LAST_COMMAND_BIT) && !slave->answer.exists; bit++) {
        struct register_access ask = slave->access[false][true];
        if ((ask.data | UINT64_C(0xFF) << slave->byte_shift) >> bit & 1)
            continue;
        ask.data |= UINT64_C(1) << bit;
        struct bus_trial t = bus_try(s, ask_by_a_write, ask.address, ask.data);
        if (!t.holds)
            continue;
        slave->access[true][true] = ask;
        slave->answer = (struct register_access){true, .address = t.address};
    }
}

void find_bus_reads(struct map_search *s)
{
    struct slave *slave = s->slave;
    const struct register_access *reads = slave->access[true];
    VECTOR(uint64_t) direct = {0};
    int usual = slave->read_latency;
    if (!slave->names[LINE_READ_DATA] || !slave->access[false][false].exists || slave->control)
        return;
    EACH (address, s->addresses)
        if (direct.count < 4 && bus_try(s, read_once, *address, 0).holds)
            PUSH(direct, *address);
    for (int i = 0; i <= (latency_is_open(slave) ? LONGEST_LATENCY : 0); i++) {
        slave->read_latency = (usual + i) % (LONGEST_LATENCY + 1);
        EACH (address, direct)
            try_direct_read(s, *address);
        if (reads[false].exists || reads[true].exists)
            return;
    }
    slave->read_latency = usual;
    try_commands(s);
}
