/* Which address and which bits carry the byte and RS. */
#include "sim/bench/find_registers.h"

#include "sim/bench/find.h"
#include "sim/bench/find_cells.h"

#include <inttypes.h>

#define QUIET_PS MS(5)                 /* longer than a core's wait for any instruction */
enum { PROBE = 0x47, SWAPPED = 0x74 }; /* harmless as instructions */
enum { LIKELIEST = 4, OFFERS = 4 };

/* ---- Trials ---- */

static void with_a_lenient_display(struct lcdsim_bench *b)
{
    const struct bus_trial *t = b->context;
    host_mute(b, RULE_EXEC_TIME);
    b->patience_ps = REPLY_PATIENCE_PS;
    t->body(b);
}

struct bus_trial bus_try(struct map_search *s, void (*body)(struct lcdsim_bench *b),
                         uint64_t address, uint64_t data)
{
    struct bus_trial t = {{.body = with_a_lenient_display}, body, s, address, .data = data};
    s->broke_down = s->broke_down || !trial_run(s->core, &t.trial, s->error);
    return t;
}

bool bus_await_transfers(struct lcdsim_bench *b, int count)
{
    const struct trial *trial = b->context;
    for (int64_t start_ps = b->link->now_ps; trial->count < count;) {
        int64_t quiet_ps = b->link->now_ps - MAX(start_ps, trial->last_ps);
        if (quiet_ps > QUIET_PS + 2 * b->host->byte_ps)
            return false;
        host_wait(b, quiet_ps / 2 + US(2));
    }
    return true;
}

void bus_give_slowly(struct lcdsim_bench *b, bool rs, uint8_t byte)
{
    registers_give(b, (struct given){false, rs, byte});
    host_wait(b, QUIET_PS + 2 * b->host->byte_ps);
}

/* It holds if the display was between two nibbles before. `data` becomes the number of transfers
 * that it saw within the write. */
static void write_once(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    int64_t start_ps = b->link->now_ps;
    t->holds = model_is_between_nibbles(b->lcd, 0);
    const struct slave *slave = b->host->slave;
    if (slave->control == CONTROL_BEFORE)
        bus_write(b, slave->control_address, t->search->control);
    bus_write(b, t->address, t->data);
    if (slave->control == CONTROL_AFTER)
        bus_write(b, slave->control_address, t->search->control);
    t->data = (uint64_t)t->trial.count;
    if (bus_await_transfers(b, 1))
        host_wait(b, 4 * (t->trial.last_ps - start_ps) + US(200));
    t->trial.span_ps = t->trial.last_ps - start_ps;
}

/* Whether E follows the write line with no clock between them. */
static void look_for_a_wire(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    const struct slave *slave = b->host->slave;
    uint64_t before = b->link->sampled;
    port_set(b, bus_port(b, LINE_SELECT), !slave->is_active_low[LINE_SELECT]);
    port_set(b, bus_port(b, LINE_WRITE), !slave->is_active_low[LINE_WRITE]);
    host_clocks(b, 1);
    t->holds = (b->link->sampled ^ before) & HOST_PULSE;
    t->data = (uint64_t)(US(1) / b->link->period_ps + 1);
}

/* A bit that has to be cleared again, or a register that is a cell of the screen, fails here. */
static void offer_bytes(struct lcdsim_bench *b)
{
    struct bus_trial *t = b->context;
    bool rs = t->data;
    for (int i = 1; i <= OFFERS; i++)
        bus_give_slowly(b, rs, (uint8_t)(0x40 + 0x0D * i));
    t->holds = t->trial.counts[rs] >= OFFERS * t->search->transfers;
}

/* ---- The registers for writing ---- */

static bool came_in_nibbles(const struct trial *t)
{
    unsigned byte = (t->seen[0].byte & 0xF0) | t->seen[1].byte >> 4;
    return t->count == 2 && (byte == PROBE || byte == SWAPPED) && t->seen[0].rs == t->seen[1].rs;
}

/* A probe that is swapped or doubled is the core's fault, which is for the benches to report. */
static bool is_the_probe(const struct bus_trial *bus)
{
    const struct trial *t = &bus->trial;
    const struct given *seen = t->seen;
    if (!t->count || seen[0].read)
        return false;
    if (bus->holds)
        return t->count == 1 && (seen[0].byte & 0x0F) == PROBE >> 4;
    bool is_whole = seen[0].byte == PROBE || seen[0].byte == SWAPPED;
    bool is_doubled = t->count == 2 && seen[1].byte == seen[0].byte && seen[1].rs == seen[0].rs;
    return came_in_nibbles(t) || (is_whole && (t->count == 1 || is_doubled));
}

static int kinds_found(const struct map_search *s)
{
    return s->slave->access[false][false].exists + s->slave->access[false][true].exists;
}

/* Returns whether the display saw anything at all. */
static bool try_write(struct map_search *s, uint64_t address, uint64_t bits, int shift)
{
    struct host *host = &s->core->host;
    struct bus_trial t = bus_try(s, write_once, address, bits | (uint64_t)PROBE << shift);
    struct register_access *access = &s->slave->access[false][t.trial.seen[0].rs];
    if (!is_the_probe(&t) || access->exists)
        return t.trial.count;
    *access = (struct register_access){true, address, bits, s->control};
    s->slave->byte_shift = shift;
    s->slave->ends_late = t.data;
    s->transfers = came_in_nibbles(&t.trial) ? 2 : 1;
    host->byte_ps = MAX(host->byte_ps, t.trial.span_ps);
    host->width = s->transfers == 2 ? 4 : host->width;
    return true;
}

static int data_width(const struct map_search *s)
{
    return MIN(remote_port(s->core->remote, s->slave->names[LINE_WRITE_DATA])->width, 32);
}

static void try_rs_in_the_data(struct map_search *s)
{
    const struct register_access *all = s->slave->access[false];
    struct register_access known = all[all[true].exists];
    int shift = s->slave->byte_shift;
    for (int bit = 0; bit < data_width(s) && kinds_found(s) == 1; bit++)
        if ((bit < shift || bit >= shift + 8) && !(known.data >> bit & 1))
            try_write(s, known.address, known.data | UINT64_C(1) << bit, shift);
}

/* If the display gets another byte than the probe, the byte lies elsewhere in the word. */
static void try_address(struct map_search *s, uint64_t address, uint64_t bits)
{
    static const int shifts[] = {1, 2, 8, 16, 24};
    int before = kinds_found(s);
    bool stirs = try_write(s, address, bits, s->slave->byte_shift);
    for (size_t i = 0; stirs && !kinds_found(s) && i < COUNT(shifts); i++)
        if (shifts[i] + 8 <= data_width(s) && !(bits >> shifts[i] & 0xFF))
            try_write(s, address, bits, shifts[i]);
    if (!before && kinds_found(s))
        try_rs_in_the_data(s);
}

static void find_writes(struct map_search *s)
{
    static const int go_bits[] = {8, 9, 10, 11, 15, 16, 31}; /* without which nothing is sent */
    EACH (address, s->addresses)
        if (kinds_found(s) < 2)
            try_address(s, *address, 0);
    for (size_t i = 0; i < MIN(s->addresses.count, LIKELIEST); i++)
        for (size_t j = 0; j < COUNT(go_bits) && !kinds_found(s); j++)
            if (go_bits[j] < data_width(s))
                try_address(s, s->addresses.items[i], UINT64_C(1) << go_bits[j]);
}

/* RS may stay in a register of its own, or a write to that may start the transfer. */
static void try_control(struct map_search *s, uint64_t address, enum control_write when)
{
    static const uint8_t values[] = {0, 1, 2, 3, 4, 5, 6, 8, 9};
    struct slave *slave = s->slave;
    for (size_t i = 0; i < MIN(s->addresses.count, LIKELIEST) && kinds_found(s) < 2; i++) {
        struct slave before = *slave;
        slave->control = when;
        slave->control_address = s->addresses.items[i];
        slave->access[false][false].exists = slave->access[false][true].exists = false;
        for (size_t j = 0; j < sizeof values && kinds_found(s) < 2; j++) {
            s->control = values[j];
            if (slave->control_address != address)
                try_write(s, address, 0, slave->byte_shift);
        }
        if (kinds_found(s) < 2)
            *slave = before;
    }
}

static void find_control(struct map_search *s)
{
    const struct register_access *writes = s->slave->access[false];
    if (kinds_found(s) == 1)
        try_control(s, writes[writes[true].exists].address, CONTROL_BEFORE);
    for (size_t i = 0; i < MIN(s->addresses.count, LIKELIEST) && !kinds_found(s); i++)
        try_control(s, s->addresses.items[i], CONTROL_AFTER);
}

/* An address may count bytes or words. */
static void list_addresses(struct map_search *s)
{
    static const uint8_t of_bytes[] = {0, 4, 8, 12, 1, 2, 3, 16, 20, 24, 28, 5, 6, 7, 32, 64, 128};
    static const uint8_t of_words[] = {0, 1, 2, 3, 4, 8, 12, 5, 6, 7, 16, 20, 24, 28, 32, 64, 128};
    const struct slave *slave = s->slave;
    const char *name = slave->names[LINE_ADDRESS];
    int width = name ? MIN(remote_port(s->core->remote, name)->width, 8) : 0;
    bool counts_bytes = slave->protocol != AVALON && data_width(s) > 16;
    for (size_t i = 0; i < sizeof of_bytes; i++) {
        unsigned address = (counts_bytes ? of_bytes : of_words)[i];
        if (!(address % (1U << slave->address_shift)) &&
            !(address >> slave->address_shift >> width))
            PUSH(s->addresses, address);
    }
}

/* ---- The result ---- */

static const char *access_text(const struct slave *slave, bool read, bool rs)
{
    const struct register_access *access = &slave->access[read][rs];
    if (slave->control)
        return textf("address 0x%" PRIX64 ", %s 0x%" PRIX64 " to address 0x%" PRIX64,
                     access->address, slave->control == CONTROL_BEFORE ? "after" : "followed by",
                     access->control, slave->control_address);
    return textf("address 0x%" PRIX64 "%s", access->address,
                 access->data ? textf(" with 0x%" PRIX64 " added", access->data) : "");
}

static const char *describe(const struct slave *slave)
{
    struct buffer text = {0};
    buffer_add(&text, "Trials found the registers: the byte is in bits %d to %d",
               slave->byte_shift + 7, slave->byte_shift);
    if (slave->access[false][false].exists)
        buffer_add(&text, "; an instruction goes to %s", access_text(slave, false, false));
    else
        buffer_add(&text, "; nothing that was tried sends an instruction");
    buffer_add(&text, "; a character goes to %s", access_text(slave, false, true));
    if (slave->access[true][false].exists)
        buffer_add(&text, "; the busy flag is read at %s", access_text(slave, true, false));
    if (slave->answer.exists)
        buffer_add(&text, "; a write to %s reads data, which comes back at address 0x%" PRIX64,
                   access_text(slave, true, true), slave->answer.address);
    else if (slave->access[true][true].exists)
        buffer_add(&text, "; data is read at %s", access_text(slave, true, true));
    return textf("%s.", text.text);
}

static bool give_up(const struct map_search *s, const char *what)
{
    strings tried = {0};
    EACH (address, s->addresses)
        PUSH(tried, textf("0x%" PRIX64, *address));
    refuse(s->error, "no %s write makes %s send %s; lcdsim tried %s %s", s->slave->protocol_name,
           s->core->name, what, tried.count > 1 ? "the addresses" : "the address",
           strings_listed(&tried));
    return advise(s->error, "Drive its registers from a bench of your own, with --with and "
                            "lcdsim_bus_write().");
}

static bool check_writes(struct map_search *s)
{
    const struct register_access *writes = s->slave->access[false];
    if (s->broke_down)
        return false;
    if (!writes[true].exists)
        return give_up(s, writes[false].exists ? "a character" : "the byte that was written");
    if (!writes[false].exists && !s->core->host.starts_itself)
        return give_up(s, "an instruction, and it does not start the display itself");
    for (int rs = 0; rs < 2; rs++)
        if (writes[rs].exists && !bus_try(s, offer_bytes, 0, (uint64_t)rs).holds)
            return !s->broke_down && give_up(s, "one byte after another");
    return true;
}

/* The bus's own READY and waitrequest say nothing about the start-up. */
static bool find_start_up_of_slave(struct job *job, struct core *core)
{
    const struct host_ports *ports = core->ports;
    struct host_ports unnamed = *ports;
    for (enum host_role role = 0; role < HOST_ROLES; role++)
        unnamed.named[role] = 0;
    unnamed.flags_in = 0;
    core->ports = &unnamed;
    bool ok = find_start_up(core, job->wiring.db_width, &(struct seen_outputs){0}, &job->notes,
                            &job->error);
    core->ports = ports;
    core->host.started = (struct condition){0};
    return ok;
}

bool find_registers(struct job *job, struct core *core)
{
    bus_attach(core, &job->notes);
    struct slave *slave = core->host.slave;
    struct map_search s = {core, slave, .error = &job->error};
    const struct cell_host *cells = claim_cells_on_bus(core);
    if (cells && !find_cells(core, cells, &job->notes, &job->error))
        return false;
    if (core->host.cells)
        return true;
    if (!find_start_up_of_slave(job, core))
        return false;
    if (slave->protocol == AVALON && !slave->names[LINE_WAIT]) {
        struct bus_trial wire = bus_try(&s, look_for_a_wire, 0, 0);
        slave->stretch = wire.holds ? (int64_t)wire.data : 0;
        slave->read_latency = !wire.holds;
    }
    if (slave->stretch)
        add_note(&job->notes,
                 "E follows %s, so the timing is the master's. Each transfer gets 1 us "
                 "of set-up, of wait and of hold.",
                 slave->names[LINE_WRITE]);
    core->host.handshake = HANDSHAKE_REGISTERS;
    list_addresses(&s);
    find_writes(&s);
    find_control(&s);
    if (!check_writes(&s))
        return false;
    find_bus_reads(&s);
    add_note(&job->notes, "%s", describe(slave));
    return find_bus_pace(&s, job->request->host_waits, &job->notes);
}
