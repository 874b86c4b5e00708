#include "sim/bindings/rig.h"

#include "c-model/base/units.h"
#include "sim/bindings/rig_orders.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHORTEST_BEAT_PS US(250)

enum {
    MOST_WATCHED = 1024,
    TRACED_CHANGES = 32, /* of a register, after each change of the pins */
    SURVEYED_EDGES = 8192,
};

struct watched {
    const void *value;
    size_t bytes;
    uint64_t sampled;
};

static struct {
    struct rig_plan plan;
    struct rig_change *changes;
    size_t changes_done;
    FILE *pipe;
    struct lcdsim *display;
    struct orders orders;

    uint64_t high, unknown, floating, surveyed_levels;
    unsigned edges[RIG_MOST_SENSED];
    struct lcdsim_pins pins;
    struct lcdsim_drive drive;
    bool levels[RIG_MOST_CONTROLLED], released[RIG_MOST_CONTROLLED];

    int64_t beat_ps;
    uint32_t jitter;
    struct watched watched[MOST_WATCHED];
    size_t watched_count;
    uint64_t traced[RIG_MOST_TRACED];
    int credit[RIG_MOST_TRACED]; /* the changes that are still to be traced; -1: it is let go */
    bool is_traced[RIG_MOST_TRACED];
} rig;

static _Noreturn void give_up(const char *why)
{
    fprintf(stderr, "lcdsim: %s\n", why);
    _exit(LCDSIM_UNCHECKED);
}

static void read_plan(void)
{
    char error[LCDSIM_TEXT_SIZE];
    const char *path = getenv(RIG_PLAN_VARIABLE);
    FILE *file = path ? fopen(path, "rbe") : NULL;
    if (!file || fread(&rig.plan, sizeof rig.plan, 1, file) != 1)
        give_up("the simulation cannot read its plan");
    size_t count = rig.plan.change_count;
    rig.changes = calloc(count + 1, sizeof *rig.changes);
    rig.pipe = fdopen(rig.plan.pipe, "w");
    if (!rig.changes || fread(rig.changes, sizeof *rig.changes, count, file) != count || !rig.pipe)
        give_up("the simulation cannot reach the command");
    fclose(file);
    rig.changes[count].time_ps = LCDSIM_NEVER;
    rig.display = *rig.plan.settings ? lcdsim_new(rig.plan.settings, error) : NULL;
    if (*rig.plan.settings && !rig.display)
        give_up(error);
    rig.orders = (struct orders){&rig.plan, rig.pipe, rig.display, rig.levels, .stop_ps = 0};
}

static void send(struct rig_record record)
{
    fwrite(&record, sizeof record, 1, rig.pipe);
}

void lcdsim_hdl_rig_sense(int word, int high, int unknown, int floating)
{
    int shift = word * RIG_WORD_BITS;
    uint64_t others = ~(((UINT64_C(1) << RIG_WORD_BITS) - 1) << shift);
    rig.high = (rig.high & others) | (uint64_t)high << shift;
    rig.unknown = (rig.unknown & others) | (uint64_t)unknown << shift;
    rig.floating = (rig.floating & others) | (uint64_t)floating << shift;
}

/* The master's side of the pins. An unwired DB pin floats, and any other is low. */
static struct lcdsim_pins sensed_pins(void)
{
    struct lcdsim_pins pins = {0};
    for (int pin = 0; pin < RIG_PINS; pin++) {
        int bit = rig.plan.sensed_of_pin[pin];
        if (bit == RIG_NONE) {
            pins.floating |= LCDSIM_DB & 1U << pin;
            continue;
        }
        pins.high |= (unsigned)(rig.high >> bit & 1) << pin;
        pins.unknown |= (unsigned)(rig.unknown >> bit & 1) << pin;
        pins.floating |= (unsigned)(rig.floating >> bit & 1) << pin;
    }
    if (rig.plan.sensed_of_pin[__builtin_ctz(LCDSIM_DB_DRIVEN)] == RIG_NONE) {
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
    bool split = rig.plan.sensed_of_pin[__builtin_ctz(LCDSIM_DB_DRIVEN)] != RIG_NONE;
    for (int pin = 0; pin < RIG_PINS; pin++) {
        int bit = rig.plan.controlled_of_pin[pin];
        if (bit == RIG_NONE)
            continue;
        rig.released[bit] = !(rig.drive.enabled >> pin & 1);
        rig.levels[bit] = split && (rig.pins.high & LCDSIM_DB_DRIVEN)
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
        send((struct rig_record){now_ps, RIG_SURVEY_RECORD, .high = levels});
    rig.surveyed_levels = levels;
}

static uint64_t value_of(const struct watched *watched)
{
    uint64_t value = 0;
    memcpy(&value, watched->value, watched->bytes);
    return value;
}

/* The beats are uneven, or a fast counter whose period is near theirs would look like a slow one.
 */
static void beat(int64_t now_ps)
{
    for (uint32_t i = 0; i < rig.watched_count; i++) {
        uint64_t value = value_of(&rig.watched[i]);
        if (value != rig.watched[i].sampled && !rig.plan.takes_orders)
            send((struct rig_record){now_ps, RIG_SAMPLE_RECORD, i, .high = value});
        rig.watched[i].sampled = value;
    }
    rig.jitter = rig.jitter * 1664525 + 1013904223;
    rig.beat_ps = now_ps + SHORTEST_BEAT_PS + NS(rig.jitter >> 8) % SHORTEST_BEAT_PS;
    fflush(stdout); /* what the design has printed, since the command ends us without warning */
    if (fflush(rig.pipe) != 0)
        _exit(LCDSIM_UNCHECKED); /* the command has gone */
}

void lcdsim_hdl_rig_watch(const void *value, int bytes)
{
    if (rig.watched_count < MOST_WATCHED)
        rig.watched[rig.watched_count++] =
            (struct watched){value, MIN((size_t)bytes, sizeof(uint64_t)), 0};
}

int lcdsim_hdl_rig_traces(void)
{
    return rig.plan.traced[0] != RIG_NONE;
}

void lcdsim_hdl_rig_trace(double now_ns)
{
    for (uint32_t i = 0; i < RIG_MOST_TRACED && rig.plan.traced[i] != RIG_NONE; i++) {
        if (rig.credit[i] < 0 || (size_t)rig.plan.traced[i] >= rig.watched_count)
            continue;
        uint64_t value = value_of(&rig.watched[rig.plan.traced[i]]);
        if (value == rig.traced[i] && rig.is_traced[i])
            continue;
        rig.traced[i] = value;
        rig.is_traced[i] = --rig.credit[i] >= 0;
        send((struct rig_record){llround(now_ns * 1000), RIG_TRACE_RECORD, i, value,
                                 .floating = !rig.is_traced[i]});
    }
}

int lcdsim_hdl_rig_step(double now_ns)
{
    int64_t now_ps = llround(now_ns * 1000);
    if (!rig.pipe)
        read_plan();
    for (; rig.changes[rig.changes_done].time_ps <= now_ps; rig.changes_done++) {
        const struct rig_change *change = &rig.changes[rig.changes_done];
        rig.levels[change->controlled] = change->level;
        rig.released[change->controlled] = change->level == RIG_RELEASED;
    }
    if (now_ps < 0) {
        answer();
        return 0;
    }
    struct lcdsim_pins pins = sensed_pins();
    bool moved = memcmp(&pins, &rig.pins, sizeof pins) != 0 || now_ps == 0;
    bool beats = now_ps >= rig.beat_ps;
    rig.pins = pins;
    for (size_t i = 0; moved && i < RIG_MOST_TRACED; i++)
        rig.credit[i] = TRACED_CHANGES;
    if (moved || beats)
        send((struct rig_record){now_ps, RIG_PINS_RECORD, 0, pins.high, pins.unknown,
                                 pins.floating});
    if (rig.plan.surveyed)
        survey(now_ps);
    if (beats)
        beat(now_ps);
    rig.drive = rig.display ? lcdsim_update(rig.display, now_ps, pins)
                            : (struct lcdsim_drive){.until_ps = LCDSIM_NEVER};
    answer();
    int64_t next_ps = MIN(rig.beat_ps, rig.changes[rig.changes_done].time_ps);
    if (rig.plan.takes_orders) {
        int64_t stop_ps = orders_step(&rig.orders, now_ps, rig.high);
        next_ps = MIN(next_ps, stop_ps);
    }
    return (int)(MIN(rig.drive.until_ps, next_ps) - now_ps);
}

int lcdsim_hdl_rig_drive(int word)
{
    int drive = 0;
    for (int i = 0; i < RIG_WORD_BITS; i++) {
        int bit = word * RIG_WORD_BITS + i;
        drive |= rig.levels[bit] << i | !rig.released[bit] << (RIG_WORD_BITS + i);
    }
    return drive;
}

void lcdsim_hdl_rig_end(double now_ns)
{
    if (!rig.pipe)
        return;
    rig.beat_ps = 0;
    lcdsim_hdl_rig_step(now_ns);
}
