#include "sim/explore/branches.h"

#include "sim/explain/executed.h"

#include <stdlib.h>
#include <string.h>

struct probed_branch {
    const struct source *source;
    const struct hdl_branch *branch;
    bool is_reached;
};

struct read_unit {
    const struct unit *unit;
    struct hdl_statements statements;
};

struct mapping {
    const struct project *project;
    const struct netlist *netlist;
    VECTOR(struct read_unit) units;
    VECTOR(struct probed_branch) branches;

    /* Of the probe at hand. */
    const struct source *source;
    struct hdl_statements statements;
};

static bool turn_to(struct mapping *m, struct place place)
{
    struct passage p = passage_of(m->project, place);
    const struct unit *unit = p.source ? unit_around(m->project, p.source, p.tokens.to - 1) : NULL;
    m->source = p.source;
    EACH (known, m->units)
        if (known->unit == unit) {
            m->statements = known->statements;
            return unit;
        }
    m->statements = statements_around(m->project, p);
    PUSH(m->units, (struct read_unit){unit, m->statements});
    return unit;
}

/* The branch that has one of the keywords at this place. That is the first item of a case, and with
 * `is_item` the one whose `when` it is. The columns of a copy may have moved a little. */
static const struct hdl_branch *branch_at(const struct mapping *m, struct place place, bool is_item)
{
    const struct tokens *t = &m->source->tokens;
    const struct hdl_branch *best = NULL;
    unsigned best_distance = is_item ? 12 : 4;
    EACH (branch, m->statements.branches) {
        size_t at =
            (*branch)->choices.to && !is_item ? (*branch)->condition.from : (*branch)->head_at;
        if (!(*branch)->outer || token_at(t, at).line != place.line ||
            !token_in(t, at, is_item ? " when " : " if elsif case casez casex "))
            continue;
        if (distance_to(m->source, at, place) < best_distance) {
            best_distance = distance_to(m->source, at, place);
            best = *branch;
        }
    }
    return best;
}

static const struct hdl_branch *later_branch(const struct mapping *m,
                                             const struct hdl_branch *branch)
{
    EACH (other, m->statements.branches)
        if ((*other)->earlier == branch)
            return *other;
    return NULL;
}

static bool item_has(const struct mapping *m, const struct hdl_branch *item, struct bus_of_nets bus)
{
    const struct tokens *t = &m->source->tokens;
    uint64_t value = 0;
    for (int i = 0; i < MIN(bus.width, 64); i++)
        value |= (uint64_t)(bus.bits[i] == NET_1) << i;
    for (size_t from = item->choices.from, end = 0; from < item->choices.to; from = end + 1) {
        end = token_find(t, from, item->choices.to, " , ");
        terms readings = constants_of(m->project, m->source, (struct span){from, end});
        EACH (reading, readings)
            if (term_value(*reading, NULL, 0) == (double)value)
                return true;
    }
    return false;
}

/* The comparison with a choice, behind any gate that joins several of those. */
static const struct cell *test_of(const struct mapping *m, const struct probe *probe)
{
    const struct cell *test = driver_of(m->netlist, probe->cell->in[IN_S].bits[probe->outcome]);
    for (int depth = 0; test && test->operation && depth < 16; depth++) {
        bool tests_a_bit = m->source->tokens.vhdl && test->in[IN_A].bits[0] < FIRST_NET;
        if (compares_two(test) && !tests_a_bit)
            return test;
        test = driver_of(m->netlist, test->in[tests_a_bit && test->in[IN_B].width].bits[0]);
    }
    return NULL;
}

/* NULL unless exactly one item fits. */
static const struct hdl_branch *item_of(const struct mapping *m, const struct hdl_branch *item,
                                        const struct probe *probe)
{
    const struct cell *test = probe->outcome == OTHERWISE ? NULL : test_of(m, probe);
    const struct hdl_branch *found = NULL;
    int count = 0;
    if (test && m->source->tokens.vhdl)
        return branch_at(m, test->place, true);
    for (; item; item = later_branch(m, item))
        if (probe->outcome == OTHERWISE
                ? token_in(&m->source->tokens, item->choices.from, " default others ")
                : test && test->in[IN_B].bits[0] < FIRST_NET && item_has(m, item, test->in[IN_B])) {
            found = item;
            count++;
        }
    return count == 1 ? found : NULL;
}

/* GHDL writes `a when condition = '0' else b`. An elsif has a select of its own. */
static const struct hdl_branch *branch_of(struct mapping *m, const struct probe *probe)
{
    if (probe->cell->kind != CELL_SELECT || !turn_to(m, probe->cell->place))
        return NULL;
    const struct hdl_branch *first = branch_at(m, probe->cell->place, false);
    if (!first || (first->is_clocked && !first->outer->is_clocked))
        return NULL;
    if (first->choices.to)
        return item_of(m, first, probe);
    if ((probe->outcome == OTHERWISE) == m->source->tokens.vhdl)
        return first;
    const struct hdl_branch *other = later_branch(m, first);
    return other && token_is(&m->source->tokens, other->head_at, "else") ? other : NULL;
}

static struct probed_branch *entry_of(const struct mapping *m, const struct hdl_branch *branch)
{
    EACH (known, m->branches)
        if (known->branch == branch)
            return known;
    return NULL;
}

static bool lies_in_missed_branch(const struct mapping *m, const struct hdl_branch *branch)
{
    while ((branch = branch->outer))
        if (entry_of(m, branch) && !entry_of(m, branch)->is_reached)
            return true;
    return false;
}

static int by_place(const void *a, const void *b)
{
    const struct place *x = a;
    const struct place *y = b;
    int files = strcmp(x->file, y->file);
    return files ? files : (int)x->line - (int)y->line;
}

struct branch_coverage branch_coverage_of(const struct project *project,
                                          const struct netlist *netlist,
                                          const struct probes *probes, const bool *is_reached)
{
    struct mapping m = {project, .netlist = netlist};
    EACH (probe, probes->all) {
        const struct hdl_branch *branch = branch_of(&m, probe);
        if (branch && !entry_of(&m, branch))
            PUSH(m.branches, (struct probed_branch){m.source, branch, false});
        if (branch)
            entry_of(&m, branch)->is_reached |= is_reached[probe - probes->all.items];
    }
    struct branch_coverage coverage = {.count = m.branches.count};
    EACH (b, m.branches) {
        size_t at = b->branch->head_at;
        coverage.reached += b->is_reached;
        if (!b->is_reached && !lies_in_missed_branch(&m, b->branch))
            PUSH(coverage.missed, passage_place((struct passage){b->source, {at, at + 1}}));
    }
    if (coverage.missed.count)
        qsort(coverage.missed.items, coverage.missed.count, sizeof(struct place), by_place);
    return coverage;
}
