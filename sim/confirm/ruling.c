#include "sim/confirm/ruling.h"

#include "sim/confirm/ambiguities.h"
#include "sim/confirm/extent.h"
#include "sim/confirm/vhdl_copy.h"
#include "sim/simulate/stopping.h"

#include <stdio.h>

/* A difference is worth more work than the search for one. */
enum { SECOND_OPINION = 8 };
enum { FOR_A_SCREEN = 3 }; /* budgets that GHDL gets, if they take it to the first screen */
enum { WORK_OF_A_COUNTED_BIT = 60 };
/* In GHDL each vendor's part is a process that works bit by bit. */
enum { FEW_PARTS = 16, WORK_OF_A_PART = 4000 };
enum { MOST_CPU_SECONDS = 10 }; /* a budget usually takes 1 to 4 s */

const struct referee *jury_referee(struct jury *p, enum reading reading)
{
    if (!p->referees[reading])
        p->referees[reading] = referee_open(p->netlist, p->answerer, reading);
    return p->referees[reading];
}

/* A source has all its logic simulated, and not only what can reach the pins. */
static int64_t budget_ps(const struct testbed *netlist, const struct engine *engine)
{
    double work_of_a_clock = (double)(netlist->design->netlist->cells.count + WORK_OF_A_CLOCK);
    size_t parts = netlist->design->netlist->parts.count;
    work_of_a_clock += WORK_OF_A_PART * (double)(parts - MIN(parts, FEW_PARTS));
    double clocks_per_ps = 0;
    EACH (clock, netlist->hookup.clocks)
        clocks_per_ps += 1 / (double)clock->period_ps;
    return (int64_t)MIN(engine->confirming_work / work_of_a_clock / clocks_per_ps, 1e17);
}

/* GHDL adds vectors bit by bit, which can take far longer than all else. A second opinion puts up
 * with that. */
static int64_t first_budget_ps(const struct testbed *netlist, const struct engine *engine)
{
    double work = (double)(netlist->design->netlist->cells.count + WORK_OF_A_CLOCK);
    int bits = engine == &ghdl_engine ? vhdl_counted_bits(netlist->design->copies) : 0;
    double slowness = MAX(1, WORK_OF_A_COUNTED_BIT * bits / work);
    return (int64_t)((double)budget_ps(netlist, engine) / slowness);
}

static struct ruling hear(struct jury *p, const struct recording *r, enum reading reading,
                          int64_t goal_ps, int budgets)
{
    const struct referee *referee = jury_referee(p, reading);
    struct ruling ruling = {.reading = reading};
    if (referee->refusal.cause) {
        text_set(ruling.why, "%s", diagnostic_headline(&referee->refusal));
        return ruling;
    }
    const struct engine *engine = referee->testbed.engine;
    int64_t allowed_ps =
        budgets > 1 ? budgets * budget_ps(p->netlist, engine) : first_budget_ps(p->netlist, engine);
    int64_t clocks_ps = reading_jumps(reading) ? common_period_ps(&p->netlist->hookup) : 0;
    struct extent extent = extent_of(r, goal_ps, allowed_ps, clocks_ps);
    if (engine == &ghdl_engine && r->screen_ps && !covers_goal(r, extent.until_ps)) {
        struct extent longer = extent_of(r, goal_ps, FOR_A_SCREEN * allowed_ps, clocks_ps);
        extent = covers_goal(r, longer.until_ps) ? longer : extent;
    }
    if (budgets > 1)
        extent.until_ps = MIN(extent.until_ps, goal_ps);
    extent.most_cpu_seconds = budgets * MOST_CPU_SECONDS;
    snprintf(ruling.simulator, sizeof ruling.simulator, "%s", engine->name);
    ruling.comparison = compare(referee, r, p->roles, &extent);
    return ruling;
}

static bool differs(const struct ruling *ruling)
{
    return ruling->comparison.ending == ENDS_DIFFERING;
}

static bool agrees(const struct ruling *ruling)
{
    return ruling->comparison.ending == ENDS_AGREED;
}

static struct ruling explained(struct ruling ruling, enum standing standing,
                               const struct diagnostic *why)
{
    ruling.standing = standing;
    text_set(ruling.why, "%s", diagnostic_headline(why));
    text_set(ruling.help, "%s", why->help);
    return ruling;
}

/* Only code that can reach the pin which differs can explain the difference. */
static const struct testbed *behind_pin(const struct jury *p, const struct ruling *ruling)
{
    port_bits pin = {0};
    PUSH(pin, p->netlist->hookup.sensed.items[ruling->comparison.bit]);
    struct testbed *part = NEW(struct testbed, 1);
    *part = *p->netlist;
    part->cone = cone_behind(p->netlist->design->netlist, &pin);
    return part;
}

/* The source differs even with complete sensitivity lists. */
static struct ruling blame(const struct jury *p, struct ruling ruling)
{
    struct diagnostic why;
    const struct testbed *part = behind_pin(p, &ruling);
    if (find_unset_preset(part, &why))
        return explained(ruling, NETLIST_STANDS, &why);
    if (find_race(part, &why))
        return explained(ruling, CODE_IS_AMBIGUOUS, &why);
    ruling.standing = SOURCE_COUNTS;
    return ruling;
}

/* Nothing but agreement is believed of a source that has jumped. */
static struct ruling hear_vhdl(struct jury *p, const struct recording *r, int64_t goal_ps)
{
    if (!extent_of(r, goal_ps, first_budget_ps(p->netlist, &ghdl_engine),
                   common_period_ps(&p->netlist->hookup))
             .jumps.count)
        return hear(p, r, AS_WRITTEN, goal_ps, 1);
    struct ruling ruling = hear(p, r, WITH_JUMPS, goal_ps, 1);
    if (agrees(&ruling) || ruling.comparison.ending == ENDS_CUT)
        return ruling;
    int64_t time_ps = ruling.comparison.time_ps;
    bool needs_more = differs(&ruling) && time_ps > first_budget_ps(p->netlist, &ghdl_engine) &&
                      time_ps < SECOND_OPINION * budget_ps(p->netlist, &ghdl_engine);
    return needs_more ? hear(p, r, AS_WRITTEN, time_ps + 1, SECOND_OPINION)
                      : hear(p, r, AS_WRITTEN, goal_ps, 1);
}

/* Where the language's rules stop a source, it may still go on as an FPGA would. */
static struct ruling unless_lenient_agrees(struct jury *p, const struct recording *r,
                                           int64_t goal_ps, struct ruling stopped)
{
    struct ruling lenient = hear(p, r, LENIENT, goal_ps, 1);
    return agrees(&lenient) && lenient.comparison.time_ps > stopped.comparison.time_ps ? lenient
                                                                                       : stopped;
}

/* A U makes a comparison false, and so can give a pin a wrong level that is not U itself. */
static struct ruling rule_on_vhdl(struct jury *p, const struct recording *r, int64_t goal_ps)
{
    struct diagnostic why;
    struct ruling written = hear_vhdl(p, r, goal_ps);
    if (written.comparison.ending == ENDS_BROKEN)
        return unless_lenient_agrees(p, r, goal_ps, written);
    if (!differs(&written))
        return written;
    struct ruling listed = written;
    if (find_incomplete_list(p->netlist, &why)) {
        listed =
            hear(p, r, WITH_LISTS, MAX(goal_ps, written.comparison.time_ps + 1), SECOND_OPINION);
        if (!differs(&listed))
            return explained(written, CODE_IS_AMBIGUOUS, &why);
    }
    struct ruling synthesised =
        hear(p, r, AS_SYNTHESISED, listed.comparison.time_ps + 1, SECOND_OPINION);
    if (differs(&synthesised))
        return blame(p, synthesised);
    if (!agrees(&synthesised))
        return synthesised;

    why = (struct diagnostic){.cause = "a signal in the source is U", .help = ""};
    return unless_lenient_agrees(p, r, goal_ps, explained(listed, NETLIST_STANDS, &why));
}

/* Icarus knows X and heeds sensitivity lists, and Verilator is quick but has to compile first. So
 * Icarus is asked if it can get to the goal, or if it alone can show what matters. */
static struct ruling rule_on_verilog(struct jury *p, const struct recording *r, int64_t goal_ps)
{
    struct diagnostic why;
    struct ruling written = {0};
    bool is_near = goal_ps <= budget_ps(p->netlist, &icarus_engine);
    bool has_list = find_incomplete_list(p->netlist, &why);
    if (is_near || has_list)
        written = hear(p, r, AS_WRITTEN, goal_ps, 1);
    if ((is_near && agrees(&written)) || interrupted)
        return written;
    struct ruling quick = hear(p, r, AS_SYNTHESISED, goal_ps, 1);
    if (quick.comparison.ending == ENDS_REFUSED)
        quick = is_near || has_list ? written : (written = hear(p, r, AS_WRITTEN, goal_ps, 1));
    if (differs(&written) && (!differs(&quick) || quick.reading == AS_WRITTEN) &&
        (has_list || find_race(behind_pin(p, &written), &why)))
        return explained(written, CODE_IS_AMBIGUOUS, &why);
    if (!differs(&quick))
        return written.comparison.ending == ENDS_UNKNOWN ? written : quick;

    int64_t time_ps = quick.comparison.time_ps;
    if (!is_near && quick.reading != AS_WRITTEN &&
        time_ps < SECOND_OPINION * budget_ps(p->netlist, &icarus_engine))
        written = hear(p, r, AS_WRITTEN, time_ps + 1, SECOND_OPINION);
    bool is_unknown =
        written.comparison.ending == ENDS_UNKNOWN && written.comparison.time_ps <= time_ps;
    bool is_outvoted = !differs(&written) && written.comparison.time_ps > time_ps;
    return is_unknown || is_outvoted ? written : blame(p, quick);
}

struct ruling rule_on(struct jury *p, const struct recording *r)
{
    return (top_is_vhdl(p->netlist->design) ? rule_on_vhdl : rule_on_verilog)(p, r, goal_of(r));
}
