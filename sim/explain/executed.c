/* The tools give no place for an assignment, but they do for each if and case. So each assignment
 * to the net's name is held against what those decided, and against the value that came of it. */
#include "sim/explain/executed.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_COPIES = 3 }; /* from one signal to another, as in `e <= next_e` */

enum outcome { NOT_TAKEN, UNDECIDED, TAKEN };

struct question {
    struct history *h;
    const struct project *project;
    const struct source *source;
    net_id net;
    frame_id frame; /* in which the conditions were tested */
    bool level;     /* that the net got */
};

/* The cell of the cone that was made of the statement at `at`. Where a module has several
 * instances, the nets of each lie close together. */
static const struct cell *cell_of_statement(const struct question *q, size_t at,
                                            const char *keywords, enum cell_kind kind)
{
    const struct tokens *t = &q->source->tokens;
    const struct cell *best = NULL;
    int64_t best_distance = INT64_MAX;
    EACH (entry, q->h->testbed->cone->cells) {
        const struct cell *cell = *entry;
        if (cell->kind != kind || cell->place.line != token_at(t, at).line || cell->is_twin ||
            strcmp(cell->place.file, q->source->path) != 0)
            continue;
        unsigned columns = distance_to(q->source, at, cell->place);
        bool is_nearest = true;
        for (size_t i = at - MIN(at, 50); i < at + 50; i++)
            is_nearest &=
                !token_in(t, i, keywords) || distance_to(q->source, i, cell->place) >= columns;
        int64_t distance = (int64_t)columns << 32 | abs(cell->out.bits[0] - q->net);
        if (is_nearest && distance < best_distance) {
            best = cell;
            best_distance = distance;
        }
    }
    return best;
}

/* GHDL writes `a when condition = '0' else b`. */
static enum outcome outcome_of_if(const struct question *q, size_t at)
{
    const struct cell *select =
        cell_of_statement(q, at, " if elsif case casez casex ", CELL_SELECT);
    if (!select || select->in[IN_S].width != 1)
        return UNDECIDED;
    return (selected_word(q->h, select, q->frame) == 0) != q->source->tokens.vhdl ? TAKEN
                                                                                  : NOT_TAKEN;
}

/* GHDL makes a comparison of each choice, at the place of its `when`. */
static enum outcome outcome_of_vhdl_item(const struct question *q, const struct hdl_branch *item)
{
    const struct cell *test = cell_of_statement(q, item->head_at, " when if ", CELL_OPERATOR);
    if (!test || token_find(&q->source->tokens, item->choices.from, item->choices.to,
                            " | to downto ") < item->choices.to)
        return UNDECIDED;
    return level_at(q->h, test->out.bits[0], q->frame) ? TAKEN : NOT_TAKEN;
}

/* Yosys gives all comparisons of a case the same place, so the choices have to be worked out. */
static enum outcome outcome_of_verilog_item(const struct question *q, const struct hdl_branch *item)
{
    const struct tokens *t = &q->source->tokens;
    const struct cell *test =
        cell_of_statement(q, item->condition.from, " if case casez casex ", CELL_OPERATOR);
    enum outcome outcome = test && test->in[IN_B].width ? NOT_TAKEN : UNDECIDED;
    for (size_t from = item->choices.from, end = 0; outcome == NOT_TAKEN && from < item->choices.to;
         from = end + 1) {
        end = token_find(t, from, item->choices.to, " , ");
        terms readings = constants_of(q->project, q->source, (struct span){from, end});
        outcome = readings.count ? NOT_TAKEN : UNDECIDED;
        EACH (reading, readings)
            if (term_value(*reading, NULL, 0) == (double)value_at(q->h, test->in[IN_A], q->frame))
                outcome = TAKEN;
    }
    return outcome;
}

static bool is_otherwise(const struct tokens *t, const struct hdl_branch *branch)
{
    return token_is(t, branch->head_at, "else") ||
           (branch->choices.to && token_in(t, branch->choices.from, " default others "));
}

static enum outcome own_outcome(const struct question *q, const struct hdl_branch *branch)
{
    const struct tokens *t = &q->source->tokens;
    if (branch->choices.to && !is_otherwise(t, branch))
        return t->vhdl ? outcome_of_vhdl_item(q, branch) : outcome_of_verilog_item(q, branch);
    bool is_edge =
        branch->is_clocked && !branch->outer->is_clocked; /* GHDL joins other conditions to it */
    return !is_edge && token_in(t, branch->head_at, " if elsif ")
               ? outcome_of_if(q, branch->head_at)
               : UNDECIDED;
}

/* How many decisions lead to the branch; -1 if one leads away from it. */
static int support_for(const struct question *q, const struct hdl_branch *branch)
{
    int support = 0;
    for (; branch->outer; branch = branch->outer) {
        enum outcome own = own_outcome(q, branch);
        if (own == NOT_TAKEN)
            return -1;
        bool has_decided = own == TAKEN;
        for (const struct hdl_branch *other = branch->earlier;
             other && !(has_decided && branch->choices.to); other = other->earlier)
            if (own_outcome(q, other) == TAKEN)
                return -1;
        support +=
            has_decided || (branch->earlier && own_outcome(q, branch->earlier) == NOT_TAKEN &&
                            is_otherwise(&q->source->tokens, branch));
    }
    return support;
}

static bool assigns_to(const struct tokens *t, const struct hdl_assignment *a, const strings *names)
{
    int depth = 0;
    for (size_t i = a->target.from; i < a->target.to; i++) {
        depth += token_in(t, i, " [ ( ") - token_in(t, i, " ] ) ");
        const char *field = token_is(t, i + 1, ".")
                                ? textf("%s_%s", token_word(t, i), token_word(t, i + 2))
                                : ""; /* as GHDL names it */
        EACH (name, *names)
            if (!depth && (token_is(t, i, *name) || same_ignoring_case(field, *name)))
                return true;
    }
    return false;
}

/* Whether it gives a single bit a constant that is not the level which came. */
static bool gives_other_level(const struct question *q, const struct hdl_assignment *a)
{
    struct literal literal;
    return driver_of(q->h->testbed->cone->netlist, q->net)->out.width == 1 &&
           a->target.to == a->target.from + 1 && literal_read(q->source, a->value.from, &literal) &&
           literal.tokens.to == a->value.to && (literal.digits & 1) != q->level;
}

static bool is_in_block_at(const struct tokens *t, const struct hdl_branch *branch, unsigned line)
{
    while (branch->outer)
        branch = branch->outer;
    return token_at(t, branch->body.from - 1).line <= line &&
           line <= token_at(t, branch->body.to - 1).line;
}

/* Of two that are as well supported, the later one wins; but an asynchronous branch comes first. */
static const struct hdl_assignment *best_assignment(const struct question *q,
                                                    const struct cell *cell, struct passage passage,
                                                    bool is_loaded)
{
    const struct tokens *t = &q->source->tokens;
    struct hdl_statements statements = statements_around(q->project, passage);
    strings names = names_of_net(q->h->testbed->cone->netlist, q->net);
    const struct hdl_assignment *best = NULL;
    int64_t best_score = 0;
    EACH (branch, statements.branches)
        EACH (a, (*branch)->assignments) {
            int support = !assigns_to(t, a, &names) || gives_other_level(q, a) ? -1
                          : is_loaded                                          ? 0
                                      : support_for(q, *branch);
            int64_t order = (int64_t)(is_loaded ? t->all.count - a->target.from : a->target.from);
            int64_t score = (int64_t)is_in_block_at(t, *branch, cell->place.line) << 48 |
                            (int64_t)MAX(support, 0) << 32 | order;
            if (support >= 0 && score > best_score) {
                best = a;
                best_score = score;
            }
        }
    return best;
}

/* The net of the signal that is copied by this assignment, if it does so in every clock and further
 * logic chooses the value. */
static net_id copied_net(const struct question *q, const struct hdl_assignment *a, net_id net)
{
    const struct netlist *netlist = q->h->testbed->cone->netlist;
    const char *name = token_word(&q->source->tokens, a->value.from);
    for (const struct hdl_branch *branch = a->branch; branch->outer; branch = branch->outer)
        if (own_outcome(q, branch) == TAKEN)
            return 0;
    do {
        strings names = names_of_net(netlist, net);
        const struct cell *cell = driver_of(netlist, net);
        if (a->value.to == a->value.from + 1 && net != q->net && cell &&
            cell->kind == CELL_SELECT && strings_have_any_case(&names, name))
            return net;
    } while (passed_net(q->h, net, q->frame, &net));
    return 0;
}

struct executed executed_assignment(struct history *h, net_id net, frame_id frame)
{
    const struct netlist *netlist = h->testbed->cone->netlist;
    struct question q = {h, h->testbed->design->project, .frame = frame,
                         .level = level_at(h, net, frame)};
    struct executed found = {0};
    for (int copies = 0; copies < MOST_COPIES && driver_of(netlist, net); copies++) {
        const struct cell *cell = driver_of(netlist, net);
        struct passage passage = passage_of(q.project, cell->place);
        bool is_register = cell->kind == CELL_REGISTER;
        bool is_loaded =
            is_register && cell->in[IN_LOAD].width && level_at(h, cell->in[IN_LOAD].bits[0], frame);
        q.source = passage.source;
        q.net = net;
        q.frame -= is_register;
        const struct hdl_assignment *a =
            q.source ? best_assignment(&q, cell, passage, is_loaded) : NULL;
        if (!a)
            break;
        found = (struct executed){{q.source, {a->target.from, a->value.to}}, a->value};
        net = copied_net(&q, a,
                         is_register ? cell->in[IN_D].bits[netlist->nets.items[net].offset] : net);
    }
    return found;
}
