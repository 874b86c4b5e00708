/* Every bench begins at power-on, and most begin alike. So at a mark the simulator is left waiting,
 * and the benches go on in copies of it. As long as one gives the same orders as before, it gets
 * the answers from a log; where it departs from them, a copy is made at the last mark before that.
 */
#include "sim/bench/remote.h"

#include "sim/bench/core_tracks.h"
#include "sim/bench/named_ports.h"
#include "sim/bench/user_benches.h"
#include "sim/os/progress.h"
#include "sim/simulate/traces.h"

#include <string.h>

struct exchange {
    struct rig_order order;
    size_t records_end;
};

struct remote {
    struct link link;
    const struct host_ports *ports;
    struct rig_client *client;
    struct diagnostic *error;
    int64_t first_edge_ps;
    int sensed[HOST_BITS]; /* the index of each output among the rig's; or -1 */

    VECTOR(struct exchange) log; /* the first is time 0, which has no order */
    VECTOR(struct rig_record) records;
    VECTOR(size_t) marks; /* the lengths of the log at which a simulator waits */
    size_t position;
    bool is_live;
    bool was_slow, has_broken_down;

    struct rig_plan plan;
    rig_changes planned; /* the changes of the inputs that no bench drives */
    struct recording recording;
    uint64_t inputs;
    bool levels[RIG_MOST_CONTROLLED], wanted[RIG_MOST_CONTROLLED]; /* of those set by name */
    VECTOR(int) touched;                                           /* since the last order */

    struct session *session;
    const char *name;
    struct lcdsim_pins pins;
    struct core_tracks tracks;
    struct register_tracks registers;
};

static bool receive(struct remote *r, struct rig_record *record)
{
    if (rig_receive(r->client, record, r->error) != RIG_GOT_RECORD)
        return false;
    r->was_slow |= record->kind == RIG_SLOW_RECORD;
    return true;
}

bool remote_was_slow(const struct remote *r)
{
    return r->was_slow;
}

bool remote_has_broken_down(const struct remote *r)
{
    return r->has_broken_down;
}

static bool end_simulator(struct remote *r)
{
    struct rig_record record = {0};
    rig_order(r->client, (struct rig_order){.kind = RIG_QUIT});
    while (record.kind != RIG_ENDED_RECORD)
        if (!receive(r, &record))
            return false;
    return true;
}

static uint64_t to_sensed(const struct remote *r, uint64_t outputs)
{
    uint64_t sensed = 0;
    EACH_BIT (bit, outputs)
        sensed |= r->sensed[__builtin_ctzll(bit)] < 0
                      ? 0
                      : UINT64_C(1) << r->sensed[__builtin_ctzll(bit)];
    return sensed;
}

static uint64_t to_outputs(const struct remote *r, uint64_t sensed)
{
    uint64_t outputs = 0;
    EACH_BIT (bit, HOST_BYTE | HOST_PULSE | r->ports->flags_out)
        outputs |= sensed & to_sensed(r, bit) ? bit : 0;
    return outputs;
}

static void take_record(struct remote *r, const struct rig_record *record)
{
    if (record->kind == RIG_PINS_RECORD)
        r->pins = pins_of_record(record);
    recording_take(&r->recording, record);
    if (record->kind != RIG_JUMP_RECORD) /* it may be later than the trace that follows it */
        lcdsim_update(r->session->lcd, record->time_ps, r->pins);
    if (record->kind == RIG_SHOWN_RECORD)
        core_tracks_show_outputs(&r->tracks, to_outputs(r, record->high), record->high);
    if (record->kind == RIG_TRACE_RECORD)
        tracks_show_register(&r->registers, r->session->waves, record);
    if (record->kind == RIG_STOP_RECORD) {
        r->link.now_ps = record->time_ps;
        r->link.sensed = record->high;
        r->link.sampled = to_outputs(r, record->high);
        r->link.moved |= to_outputs(r, record->unknown);
    }
}

/* Up to the next stop. */
static bool follow(struct remote *r, bool is_news, bool is_logged)
{
    struct rig_record record = {0};
    while (record.kind != RIG_STOP_RECORD) {
        if (!receive(r, &record))
            return false;
        if (record.kind == RIG_ENDED_RECORD)
            return refuse(r->error, "the design or its simulator ended the simulation after %s",
                          time_text(r->link.now_ps).s);
        if (is_logged)
            PUSH(r->records, record);
        if (is_news)
            take_record(r, &record);
    }
    return true;
}

static size_t last_mark(const struct remote *r)
{
    return r->marks.items[r->marks.count - 1];
}

static void cut_log(struct remote *r, size_t length)
{
    r->log.count = length;
    r->records.count = r->log.items[length - 1].records_end;
}

static bool go_live(struct remote *r)
{
    for (; last_mark(r) > r->position; r->marks.count--)
        if (!end_simulator(r))
            return false;
    rig_order(r->client, (struct rig_order){.kind = RIG_FORK});
    r->is_live = true;
    for (size_t i = last_mark(r); i < r->position; i++) {
        rig_order(r->client, r->log.items[i].order);
        if (r->log.items[i].order.kind == RIG_RUN && !follow(r, false, false))
            return false;
    }
    cut_log(r, r->position);
    return true;
}

static void replay(struct remote *r)
{
    const struct exchange *e = &r->log.items[r->position++];
    for (size_t i = e == r->log.items ? 0 : e[-1].records_end; i < e->records_end; i++)
        take_record(r, &r->records.items[i]);
}

/* An order flips these inputs at the time of the last stop. */
static void record_inputs(struct remote *r, uint64_t inputs)
{
    EACH_BIT (bit, inputs ^ r->inputs) {
        int controlled = r->plan.worked[__builtin_ctzll(bit)];
        if (controlled != RIG_NONE)
            changes_add(&r->recording.changes,
                        (struct rig_change){r->link.now_ps, controlled,
                                            ((inputs ^ r->ports->resting_high) & bit) != 0});
    }
    r->inputs = inputs;
}

static bool give(struct remote *r, struct rig_order order)
{
    if (!r->is_live && r->position < last_mark(r) &&
        memcmp(&order, &r->log.items[r->position].order, sizeof order) == 0) {
        replay(r);
        return true;
    }
    if (!r->is_live && !go_live(r))
        return false;
    rig_order(r->client, order);
    if (order.kind == RIG_RUN && !follow(r, true, r->link.is_starting))
        return false;
    if (r->link.is_starting)
        PUSH(r->log, (struct exchange){order, r->records.count});
    r->position++;
    return true;
}

static void set_input(struct link *link, int controlled, bool level)
{
    struct remote *r = (struct remote *)link;
    if (r->wanted[controlled] != level)
        PUSH(r->touched, controlled);
    r->wanted[controlled] = level;
}

static bool give_changes(struct remote *r)
{
    EACH (bit, r->touched) {
        struct rig_change change = {r->link.now_ps, *bit, r->wanted[*bit]};
        if (r->levels[*bit] == r->wanted[*bit])
            continue;
        r->levels[*bit] = r->wanted[*bit];
        changes_add(&r->recording.changes, change);
        if (!give(r, (struct rig_order){RIG_CHANGE, .change = change}))
            return false;
    }
    r->touched.count = 0;
    return true;
}

static bool run_core(struct link *link, uint64_t inputs, uint64_t watched, int64_t most)
{
    struct remote *r = (struct remote *)link;
    int64_t last_edge_ps = link->now_ps ? link->now_ps - 1 : r->first_edge_ps - link->period_ps;
    struct rig_order order = {RIG_RUN, last_edge_ps + most * link->period_ps, inputs,
                              to_sensed(r, watched) | link->watched_sensed,
                              .fosc_hz = link->fosc_hz};
    keep_alive();
    progress_show("%.60s: %s. Ctrl-C stops.", r->name, time_text(link->now_ps / MS(1) * MS(1)).s);
    core_tracks_show_inputs(&r->tracks, inputs ^ r->ports->resting_high, r->wanted);
    record_inputs(r, inputs);
    return give_changes(r) && give(r, order);
}

static void mark(struct link *link)
{
    struct remote *r = (struct remote *)link;
    if (r->is_live)
        PUSH(r->marks, r->position);
    r->is_live = false;
}

/* ---- A bench ---- */

static void rest_named_inputs(struct remote *r)
{
    r->touched.count = 0;
    for (const struct named_port *port = r->link.ports; port->name; port++)
        for (const struct named_bit *bit = port->bits; bit < port->bits + port->width; bit++)
            if (!port->is_output && bit->place >= 0)
                r->levels[bit->place] = r->wanted[bit->place] = bit->rests_high;
}

bool remote_bench(struct remote *r, struct lcdsim_bench *b, const struct host_bench *bench)
{
    r->link = (struct link){run_core, mark, .period_ps = r->link.period_ps, .ports = r->link.ports,
                            .set = set_input};
    rest_named_inputs(r);
    r->session = b->session;
    r->name = bench->name;
    r->pins = (struct lcdsim_pins){.unknown = ALL_PINS};
    r->position = 0;
    r->inputs = 0;
    r->recording = (struct recording){bench->name, r->plan.recorded, .changes = r->planned};
    r->recording.changes.capacity = 0; /* so that the planned ones stay as they are */
    b->link = &r->link;
    r->tracks = core_tracks_add(r->session->waves, b->host, r->ports, &r->link);
    if (r->session->waves)
        tracks_add_registers(&r->registers, r->session->waves);
    replay(r);

    host_bench_run(b, bench);
    bool ok = !b->outcome->broke_down && (!r->is_live || end_simulator(r));
    if (*b->mistake)
        refuse(r->error, "the bench %s: %s", bench->name, b->mistake);
    r->has_broken_down |= !ok;
    r->is_live = false;
    cut_log(r, last_mark(r));
    recording_close(&r->recording, b->outcome->findings, b->outcome->finding_count, r->link.now_ps);
    return ok;
}

const struct named_port *remote_port(const struct remote *r, const char *name)
{
    return port_named(&r->link, name);
}

struct recording remote_recording(const struct remote *r)
{
    return r->recording;
}

/* ---- The simulator ---- */

/* The host goes by the edge that most of the core's registers take. */
static int64_t first_edge_ps(const struct testbed *testbed)
{
    int64_t period_ps = testbed->main_clock.period_ps;
    int falling = 0;
    int rising = 0;
    EACH (cell, testbed->cone->cells)
        if ((*cell)->kind == CELL_REGISTER &&
            (*cell)->in[IN_CLOCK].bits[0] == testbed->main_clock.at.net)
            ++*((*cell)->falling ? &falling : &rising);
    return falling > rising ? period_ps : period_ps - period_ps / 2;
}

static void plan_orders(struct remote *r, const struct hookup *hookup, struct rig_plan *plan)
{
    const struct host_ports *p = r->ports;
    plan->takes_orders = true;
    plan->first_edge_ps = r->first_edge_ps;
    plan->period_ps = r->link.period_ps;
    for (int i = 0; i < HOST_BITS; i++) {
        plan->worked[i] =
            p->inputs[i].port ? bit_index(&hookup->controlled, p->inputs[i]) : RIG_NONE;
        r->sensed[i] = p->outputs[i].port ? bit_index(&hookup->sensed, p->outputs[i]) : -1;
    }
    plan->shown = to_sensed(r, p->flags_out);
}

struct remote *remote_open(const struct testbed *testbed, const struct answerer *answerer,
                           const struct host_ports *ports, struct remote_options options,
                           struct diagnostic *error)
{
    struct remote *r = NEW(struct remote, 1);
    struct rig_launch launch;
    *r = (struct remote){.link.period_ps = testbed->main_clock.period_ps,
                         .link.ports = ports_by_name(testbed, ports),
                         .ports = ports,
                         .error = error,
                         .first_edge_ps = first_edge_ps(testbed)};
    if (!testbed_launch(testbed, &testbed->inputs, answerer, &launch, error))
        return NULL;
    launch.plan.is_lockstep = options.is_lockstep;
    if (options.is_traced)
        r->registers = trace_registers(testbed, &answerer->pins, &launch.plan);
    plan_orders(r, &testbed->hookup, &launch.plan);
    for (const struct named_port *port = r->link.ports; options.is_traced && port->name; port++)
        launch.plan.shown |= port->is_output ? port_sensed(port) : 0;
    if (options.is_recorded)
        launch.plan.recorded = sensed_bits_of(testbed, &answerer->pins, ALL_PINS) |
                               to_sensed(r, HOST_BYTE | ports->flags_out);
    r->plan = launch.plan;
    r->planned = launch.changes;
    r->client = rig_start(&launch, error);
    if (!r->client || !follow(r, false, true)) {
        remote_close(r);
        return NULL;
    }
    PUSH(r->log, (struct exchange){.records_end = r->records.count});
    PUSH(r->marks, 1);
    return r;
}

void remote_close(struct remote *r)
{
    rig_stop(r->client);
}
