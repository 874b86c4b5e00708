#include "sim/confirm/compare.h"

#include "sim/os/progress.h"

static char level_of(uint64_t high, uint64_t floating, int bit)
{
    return (char)(floating >> bit & 1 ? 'Z' : '0' + (high >> bit & 1));
}

static bool end_at(struct comparer *c, enum ending ending, int64_t time_ps, uint64_t bits)
{
    uint64_t first = bits & c->roles.strobes ? bits & c->roles.strobes : bits;
    c->result = (struct comparison){ending, time_ps, first ? __builtin_ctzll(first) : 0, 0, 0};
    return false;
}

/* A pin may be unknown from power-on to the first strobe, since the display does not look at it.
 * Once a netlist has finished, it is only known that its strobes rest. */
static bool compare_levels(struct comparer *c, int64_t time_ps)
{
    const struct recording *r = c->recording;
    const struct sample *netlist = &r->samples.items[c->sample];
    const struct rig_record *source = &c->source;
    uint64_t known = time_ps < r->end_ps ? r->bits : c->roles.strobes;
    c->has_strobed |= (netlist->high ^ r->samples.items[0].high) & c->roles.strobes;
    c->ever_known |= ~source->unknown;
    uint64_t unknown =
        source->unknown & known & c->roles.pins & (c->has_strobed ? UINT64_MAX : c->ever_known);
    if (unknown)
        return end_at(c, ENDS_UNKNOWN, unknown & ~c->ever_known ? 0 : time_ps, unknown);
    /* A display that holds SDA low hides a STOP from itself only on a source's net. */
    uint64_t hidden = (source->floating & ~source->high) | (netlist->floating & ~netlist->high);
    uint64_t differing = ((source->high ^ netlist->high) |
                          ((source->floating ^ netlist->floating) & c->roles.data)) &
                         known & ~source->unknown & ~hidden;
    if (!differing)
        return true;
    end_at(c, ENDS_DIFFERING, time_ps, differing);
    c->result.source_level = level_of(source->high, source->floating, c->result.bit);
    c->result.netlist_level = level_of(netlist->high, netlist->floating, c->result.bit);
    return false;
}

/* The source's levels have stood from the time that was reached until just before `time_ps`. */
static bool compare_until(struct comparer *c, int64_t time_ps)
{
    const struct recording *r = c->recording;
    while (c->result.time_ps < time_ps) {
        int64_t next_ps =
            c->sample + 1 < r->samples.count ? r->samples.items[c->sample + 1].time_ps : INT64_MAX;
        if (next_ps <= c->result.time_ps)
            c->sample++;
        else if (compare_levels(c, c->result.time_ps))
            c->result.time_ps = MIN(next_ps, time_ps);
        else
            return false;
    }
    return true;
}

bool comparer_take(struct comparer *c, const struct rig_record *record)
{
    if (!compare_until(c, MIN(record->time_ps, c->until_ps)))
        return false;
    if (record->kind == RIG_SENSED_RECORD)
        c->source = *record;
    if (record->time_ps < c->until_ps && record->kind != RIG_FULL_RECORD)
        return true;
    uint64_t never_known = c->roles.pins & c->recording->bits & ~c->ever_known;
    return never_known ? end_at(c, ENDS_UNKNOWN, 0, never_known)
                       : end_at(c, ENDS_AGREED, c->result.time_ps, 0);
}

static void follow(struct comparer *c, struct rig_client *client, int most_cpu_seconds)
{
    struct rig_record record;
    for (;;) {
        if (rig_is_drained(client)) {
            progress_show("Comparing with the source: %s. --quick leaves this out.",
                          time_text(c->result.time_ps / MS(1) * MS(1)).s);
            if (rig_cpu_seconds(client) >= most_cpu_seconds) {
                c->result.ending = ENDS_CUT;
                return;
            }
        }
        enum rig_news news = rig_receive(client, &record, NULL);
        if (news != RIG_GOT_RECORD)
            c->result.ending = news == RIG_INTERRUPTED ? ENDS_CUT : ENDS_BROKEN;
        if (news != RIG_GOT_RECORD || !comparer_take(c, &record))
            return;
    }
}

struct comparison compare(const struct referee *referee, const struct recording *recording,
                          struct bit_roles roles, const struct extent *extent)
{
    const struct testbed *testbed = &referee->testbed;
    struct comparer c = {recording, roles, extent->until_ps, .sample = 0};
    struct rig_launch launch;
    if (referee->refusal.cause ||
        !testbed_launch(testbed, &testbed->inputs, &referee->answerer, &launch, NULL))
        return c.result;
    launch.changes = referee_changes(referee, &recording->changes);
    launch.jumps = extent->jumps;
    launch.plan.clocks_ps = common_period_ps(&referee->netlist->hookup);
    launch.is_muted = true;
    launch.plan.recorded = recording->bits;
    struct rig_client *client = rig_start(&launch, NULL);
    if (client)
        follow(&c, client, extent->most_cpu_seconds);
    rig_stop(client);
    return c.result;
}
