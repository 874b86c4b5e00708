#include "sim/rig/rig.h"

#include "c-model/base/pins.h"
#include "c-model/base/units.h"
#include "sim/rig/coverage.h"
#include "sim/rig/insight.h"
#include "sim/rig/orders.h"
#include "sim/rig/records.h"
#include "sim/rig/replay.h"
#include "sim/rig/snapshots.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BEAT_PS US(500)

enum { SURVEYED_EDGES = 8192 };

static struct {
    struct rig_plan plan;
    struct schedule schedule;
    FILE *channel;
    char batch[RIG_BATCH_BYTES];
    struct lcdsim *display;
    struct orders orders;
    struct insight insight;
    struct recorder recorder;
    struct snapshots snapshots;
    uint32_t *covered;
    struct replay replay;
    struct replay_step replayed; /* the step that is to be made next */
    int64_t skipped_ps;          /* by how much the design's time is ahead of the simulator's */

    unsigned pins_of_bit[RIG_MOST_SENSED], unwired_pins, answered_pins;
    uint64_t high, unknown, floating, surveyed_levels;
    unsigned edges[RIG_MOST_SENSED];
    struct lcdsim_pins pins;
    struct lcdsim_drive drive;
    bool levels[RIG_MOST_CONTROLLED], released[RIG_MOST_CONTROLLED];
    int64_t beat_ps;
} rig;

static _Noreturn void give_up(const char *why)
{
    fprintf(stderr, "lcdsim: %s\n", why);
    _exit(LCDSIM_UNCHECKED);
}

static void read_jumps(FILE *file)
{
    size_t count = rig.plan.jump_count;
    struct rig_jump *jumps = calloc(count + 1, sizeof *jumps);
    if (!jumps || fread(jumps, sizeof *jumps, count, file) != count)
        give_up("the simulation cannot read its plan");
    rig.replay = (struct replay){jumps, count, rig.plan.clocks_ps, .depth = 0};
}

static void read_changes(FILE *file)
{
    rig.schedule = (struct schedule){&rig.plan, rig.channel, rig.levels, rig.released, .done = 0};
    for (uint32_t i = 0; i < rig.plan.change_count; i++) {
        struct rig_change change;
        if (fread(&change, sizeof change, 1, file) != 1)
            give_up("the simulation cannot read its plan");
        schedule_add(&rig.schedule, change);
        rig.insight.last_input_ps = MAX(change.time_ps, 0);
    }
}

static void list_pins(void)
{
    for (int pin = 0; pin < RIG_PINS; pin++) {
        int bit = rig.plan.sensed_of_pin[pin];
        *(bit == RIG_NONE ? &rig.unwired_pins : &rig.pins_of_bit[bit]) |= 1U << pin;
        rig.answered_pins |= (unsigned)(rig.plan.controlled_of_pin[pin] != RIG_NONE) << pin;
    }
}

static void read_plan(void)
{
    char error[LCDSIM_TEXT_SIZE];
    const char *path = getenv(RIG_PLAN_VARIABLE);
    FILE *file = path ? fopen(path, "rbe") : NULL;
    if (!file || fread(&rig.plan, sizeof rig.plan, 1, file) != 1)
        give_up("the simulation cannot read its plan");
    rig.channel = fdopen(rig.plan.socket, "w");
    if (!rig.channel)
        give_up("the simulation cannot reach the command");
    setvbuf(rig.channel, rig.batch, _IOFBF, sizeof rig.batch);
    list_pins();
    read_changes(file);
    read_jumps(file);
    fclose(file);
    bool cannot_read = (rig.unwired_pins & (LCDSIM_E | LCDSIM_RW)) == LCDSIM_RW;
    bool needs_display = *rig.plan.settings && !cannot_read;
    rig.display = needs_display ? lcdsim_new(rig.plan.settings, error) : NULL;
    if (needs_display && !rig.display)
        give_up(error);
    rig.orders = (struct orders){&rig.plan, rig.channel, rig.display, &rig.schedule, .stop_ps = 0};
    rig.recorder = (struct recorder){&rig.plan, rig.channel, .count = 0};
    rig.snapshots =
        (struct snapshots){&rig.plan, rig.channel, rig.insight.design, rig.levels, .window = 0};
    rig.insight.recorder = &rig.recorder;
    rig.insight.plan = &rig.plan;
    rig.insight.channel = rig.channel;
}

void lcdsim_rig_sense(int word, int high, int unknown, int floating)
{
    int shift = word * RIG_WORD_BITS;
    uint64_t others = ~(((UINT64_C(1) << RIG_WORD_BITS) - 1) << shift);
    rig.high = (rig.high & others) | (uint64_t)high << shift;
    rig.unknown = (rig.unknown & others) | (uint64_t)unknown << shift;
    rig.floating = (rig.floating & others) | (uint64_t)floating << shift;
}

static unsigned pins_of(uint64_t bits)
{
    unsigned pins = 0;
    for (; bits; bits &= bits - 1)
        pins |= rig.pins_of_bit[__builtin_ctzll(bits)];
    return pins;
}

/* The master's side of the pins. An unwired DB pin floats, and any other is low. */
static struct lcdsim_pins sensed_pins(void)
{
    struct lcdsim_pins pins = {pins_of(rig.high), .unknown = pins_of(rig.unknown),
                               .floating = pins_of(rig.floating) | (LCDSIM_DB & rig.unwired_pins)};
    if (rig.plan.has_split_db &&
        rig.plan.sensed_of_pin[__builtin_ctz(LCDSIM_DB_DRIVEN)] == RIG_NONE)
        pins.high |= pins.high & LCDSIM_RW ? 0 : LCDSIM_DB_DRIVEN;
    if (!rig.plan.has_split_db) {
        if (rig.plan.senses_resolved_nets)
            pins.floating |= rig.drive.enabled & LCDSIM_DB & ~pins.unknown;
        pins.high |= ~pins.floating & LCDSIM_DB ? LCDSIM_DB_DRIVEN : 0;
    } else if (!((pins.high | pins.unknown) & LCDSIM_DB_DRIVEN)) {
        pins.unknown &= ~LCDSIM_DB;
        pins.floating |= LCDSIM_DB;
    }
    pins.high &= ~(pins.floating | pins.unknown);
    return pins;
}

/* A line that nobody drives is pulled up. With separate data ports the master reads itself back. */
static void answer(void)
{
    for (unsigned pins = rig.answered_pins; pins; pins &= pins - 1) {
        int pin = __builtin_ctz(pins);
        int bit = rig.plan.controlled_of_pin[pin];
        rig.released[bit] = !(rig.drive.enabled >> pin & 1);
        rig.levels[bit] = rig.plan.has_split_db && (rig.pins.high & LCDSIM_DB_DRIVEN)
                              ? rig.pins.high >> pin & 1
                              : rig.released[bit] || rig.drive.high >> pin & 1;
    }
}

/* A bit that has changed often enough stops causing records, but is still part of those that others
 * cause. */
static void survey(int64_t now_ps)
{
    uint64_t levels = rig.high | rig.floating;
    bool is_news = now_ps == 0; /* the levels that it begins with */
    for (uint64_t moved = (levels ^ rig.surveyed_levels) & rig.plan.surveyed; moved;
         moved &= moved - 1)
        is_news |= rig.edges[__builtin_ctzll(moved)]++ < SURVEYED_EDGES;
    if (is_news)
        record_send(rig.channel, (struct rig_record){now_ps, RIG_SURVEY_RECORD, .high = levels});
    rig.surveyed_levels = levels;
}

/* With separate data ports, the master's own bits come back to it even while E is low. */
static uint64_t idle_strobes(void)
{
    const int *sensed = rig.plan.sensed_of_pin;
    int e = sensed[__builtin_ctz(LCDSIM_E)];
    int e2 = sensed[__builtin_ctz(LCDSIM_E2)];
    if (e == RIG_NONE || rig.plan.has_split_db ||
        (rig.pins.high | rig.pins.floating) & (LCDSIM_E | LCDSIM_E2))
        return 0;
    return UINT64_C(1) << e | UINT64_C(1) << (e2 == RIG_NONE ? e : e2);
}

static void inform(int64_t now_ps, unsigned moved_pins, int64_t wake_ps)
{
    struct insight *in = &rig.insight;
    in->has_stepped = true;
    in->wake_ps = wake_ps;
    in->idle_strobes = idle_strobes();
    if (rig.drive.enabled)
        in->answerer = rig.display;
    if (moved_pins & (LCDSIM_E | LCDSIM_E2 | LCDSIM_SCL))
        in->strobe_ps = now_ps;
    if (moved_pins)
        insight_renew_traces(in);
}

/* Returns the time of the next stop. */
static int64_t take_orders(int64_t now_ps)
{
    schedule_follow(&rig.schedule, now_ps, rig.high, rig.unknown | rig.floating);
    if (rig.plan.beats_at_stops && rig.insight.design && now_ps >= rig.orders.stop_ps) {
        coverage_send(&rig.plan, rig.insight.design, rig.channel, &rig.covered);
        insight_beat(&rig.insight);
    }
    return orders_step(&rig.orders, now_ps, rig.high);
}

int64_t lcdsim_rig_step_at(int64_t now_ps)
{
    if (!rig.channel)
        read_plan();
    schedule_apply(&rig.schedule, now_ps);
    if (now_ps < 0) {
        answer();
        return now_ps;
    }
    struct lcdsim_pins pins = sensed_pins();
    unsigned moved = now_ps == 0 ? UINT_MAX : pins_changed(pins, rig.pins);
    bool beats = now_ps >= rig.beat_ps;
    rig.pins = pins;
    if (moved || beats)
        record_send(rig.channel, (struct rig_record){now_ps, RIG_PINS_RECORD, 0, pins.high,
                                                     pins.unknown, pins.floating});
    if (rig.plan.surveyed)
        survey(now_ps);
    if (beats) { /* A source's simulator shows by this that it is alive. */
        rig.beat_ps = now_ps + BEAT_PS;
        records_flush(rig.channel);
    }
    rig.drive = rig.display ? lcdsim_update(rig.display, now_ps, pins)
                            : (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
    unsigned pulled_up =
        rig.plan.recorded && (pins.high & LCDSIM_RW) ? LCDSIM_DB & ~rig.drive.enabled : 0;
    if (rig.plan.senses_resolved_nets) { /* a netlist reads Z as 1, and its source has to as well */
        rig.drive.enabled |= pulled_up;
        rig.drive.high |= pulled_up;
    }
    answer();
    if (rig.plan.recorded)
        recorder_sense(
            &rig.recorder,
            (struct rig_record){now_ps, RIG_SENSED_RECORD, 0, rig.high, rig.unknown, rig.floating},
            rig.drive.enabled | pulled_up);
    int64_t stop_ps = rig.plan.takes_orders ? take_orders(now_ps) : LCDSIM_NEVER;
    int64_t change_ps = schedule_next_ps(&rig.schedule, now_ps);
    int64_t next_ps = MIN(MIN(rig.beat_ps, change_ps), MIN(rig.drive.until_ps, stop_ps));
    inform(now_ps, moved, next_ps);
    snapshots_take(&rig.snapshots, now_ps);
    return next_ps;
}

int lcdsim_rig_step(double now_ns)
{
    int64_t now_ps = llround(now_ns * 1000) + rig.skipped_ps;
    int64_t wait_ps = lcdsim_rig_step_at(now_ps) - now_ps;
    return (int)MIN(wait_ps, INT_MAX);
}

int lcdsim_rig_next_at_rest(void)
{
    static int next;
    int at = next;
    next = (next + 1) % (RIG_MOST_CONTROLLED + 1);
    if (!at)
        lcdsim_rig_step_at(-1);
    return next ? lcdsim_rig_drive(at / RIG_WORD_BITS) >> at % RIG_WORD_BITS & 1 : -1;
}

double lcdsim_rig_next_jump(void)
{
    if (!rig.channel)
        read_plan();
    int64_t now_ps = rig.replayed.at_ps + rig.replayed.skipped_ps;
    rig.skipped_ps += rig.replayed.skipped_ps;
    rig.replayed = replay_next(&rig.replay);
    return rig.replayed.at_ps == INT64_MAX ? -1 : (double)(rig.replayed.at_ps - now_ps);
}

int lcdsim_rig_jump_depth(void)
{
    return rig.replayed.depth;
}

int lcdsim_rig_jump_laps(void)
{
    return rig.replayed.laps;
}

void lcdsim_rig_show(struct simulated *design)
{
    rig.beat_ps = LCDSIM_NEVER;
    rig.insight.design = design;
    rig.insight.jump = jump_open(design);
    if (!rig.insight.jump)
        give_up("the simulation cannot read its circuit");
}

int64_t lcdsim_rig_look(int64_t ticks)
{
    int64_t most = insight_look(&rig.insight, ticks);
    snapshots_take(&rig.snapshots, rig.insight.design->now_ps);
    return most;
}

int lcdsim_rig_traces(void)
{
    return rig.plan.traced[0] != RIG_NONE || rig.plan.window_count;
}

void lcdsim_rig_trace(void)
{
    insight_trace(&rig.insight);
    snapshots_take(&rig.snapshots, rig.insight.design->now_ps);
}

void lcdsim_rig_unsettled(int64_t now_ps, const uint32_t *moving, uint32_t count)
{
    if (!rig.channel)
        read_plan();
    for (uint32_t i = 0; i <= count; i++)
        record_send(rig.channel, (struct rig_record){now_ps, RIG_MOVING_RECORD,
                                                     .index = i < count ? moving[i] : UINT32_MAX});
    record_send(rig.channel, (struct rig_record){now_ps, .kind = RIG_UNSETTLED_RECORD});
    records_flush(rig.channel);
    _exit(LCDSIM_UNCHECKED);
}

int lcdsim_rig_drive(int word)
{
    int drive = 0;
    for (int i = 0; i < RIG_WORD_BITS; i++) {
        int bit = word * RIG_WORD_BITS + i;
        drive |= rig.levels[bit] << i | !rig.released[bit] << (RIG_WORD_BITS + i);
    }
    return drive;
}

void lcdsim_rig_end(double now_ns)
{
    if (!rig.channel)
        return;
    rig.beat_ps = 0;
    lcdsim_rig_step(now_ns);
}
