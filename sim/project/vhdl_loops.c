#include "sim/project/vhdl_loops.h"

#include "sim/project/statements.h"

#define CONVERSIONS                                                                                \
    " std_logic_vector std_ulogic_vector unsigned signed to_unsigned to_signed to_integer resize " \
    "conv_integer conv_std_logic_vector not mod "

/* One assignment that is being looked at. */
struct suspect {
    const struct project *project;
    const struct tokens *t;
    const struct hdl_assignment *assignment;
    const char *name;
};

static bool same_tokens(const struct tokens *t, struct span span, size_t at)
{
    for (size_t i = span.from; i < span.to; i++, at++)
        if (token_is_string(t, i) ? !token_is(t, at, tokens_text(t, i, i + 1))
                                  : !token_is(t, at, token_word(t, i)))
            return false;
    return true;
}

static bool mentions(const struct suspect *s, struct span span)
{
    for (size_t i = span.from; i < span.to; i++)
        if (token_is(s->t, i, s->name) && !token_is(s->t, i - 1, "."))
            return true;
    return false;
}

/* Whether the very target, and no other part of it, stands beside +, - or not in the value. Any
 * other function around it could end the counting, and so could a condition in the value. */
static enum certainty steps_itself(const struct suspect *s)
{
    const struct tokens *t = s->t;
    struct span target = s->assignment->target;
    struct span value = s->assignment->value;
    size_t end = token_find(t, value.from, value.to, " when ");
    bool steps = false;
    bool is_plain = !mentions(s, (struct span){end, token_find(t, end, value.to, " else ")});
    for (size_t i = value.from; i < end; i++) {
        size_t after = i + target.to - target.from;
        if (token_is(t, i, "after"))
            return CERTAINLY_NOT;
        if (!same_tokens(t, target, i) || token_in(t, i - 1, " . ' ")) {
            is_plain &=
                !token_in(t, i, " and or nand nor / * ") &&
                (!token_is_name(t, i) || !token_is(t, i + 1, "(") || token_in(t, i, CONVERSIONS));
            continue;
        }
        if (token_in(t, after, " ( . ' "))
            continue;
        while (token_is(t, after, ")"))
            after++;
        steps |= token_in(t, after, " + - ") || token_in(t, i - 1, " + not ") ||
                 (token_is(t, i - 1, "(") && token_is(t, i - 2, "not"));
        i += target.to - target.from - 1;
    }
    return !steps ? CERTAINLY_NOT : is_plain ? CERTAINLY : PERHAPS;
}

/* ---- Whether the process gives it a fresh value anyway ---- */

static bool gives_fresh_value(const struct suspect *s, const struct hdl_assignment *a)
{
    bool is_call = a->value.from == a->value.to;
    return is_call ? mentions(s, a->target)
                   : token_is(s->t, a->target.from, s->name) && !mentions(s, a->value);
}

/* Whether all ways through the branch do so, or any of them. */
// NOLINTNEXTLINE(misc-no-recursion): the reader of the statements limits their depth
static bool refreshes(const struct suspect *s, const struct hdl_branch *branch, bool in_all_ways)
{
    EACH (assignment, branch->assignments)
        if (gives_fresh_value(s, assignment))
            return true;
    EACH (last, branch->inner) {
        bool all = (*last)->is_complete;
        bool any = false;
        for (const struct hdl_branch *way = *last; way; way = way->earlier) {
            bool does = refreshes(s, way, in_all_ways);
            all &= does;
            any |= does;
        }
        if (in_all_ways ? all : any)
            return true;
    }
    return false;
}

static bool is_around(const struct hdl_branch *branch, const struct hdl_assignment *a)
{
    for (const struct hdl_branch *outer = a->branch; outer; outer = outer->outer)
        for (const struct hdl_branch *way = outer; way; way = way->earlier)
            if (way == branch)
                return true;
    return false;
}

/* Whether the assignment stands under a condition that has a name in common with `condition`. */
static bool shares_condition(const struct suspect *s, struct span condition)
{
    struct suspect other = *s;
    for (size_t i = condition.from + 1; i < condition.to; i++) {
        other.name = token_word(s->t, i);
        if (!token_is_name(s->t, i) || token_in(s->t, i, " and or not ") ||
            token_is(s->t, i, s->name))
            continue;
        for (const struct hdl_branch *outer = s->assignment->branch; outer; outer = outer->outer)
            if (mentions(&other, outer->condition))
                return true;
    }
    return false;
}

/* As in `if a then n := 0; end if; if a then n := n + 1; end if;`. */
static bool may_be_refreshed(const struct suspect *s, const struct hdl_branch *branch)
{
    EACH (last, branch->inner) {
        bool is_ours = false;
        bool may = false;
        for (const struct hdl_branch *way = *last; way; way = way->earlier) {
            is_ours |= is_around(way, s->assignment);
            may |= refreshes(s, way, false) && shares_condition(s, way->condition);
        }
        if (may && !is_ours)
            return true;
    }
    return false;
}

/* ---- Whether its conditions can hold for good ---- */

/* Whether a unit declares the name as a function, or as a generic or a constant. */
static bool is_declared_as(const struct project *project, const char *name, bool as_function)
{
    EACH (unit, project->needed) {
        const struct tokens *t = &(*unit)->source->tokens;
        size_t end = 0; /* of the declaration that is being passed */
        for (size_t i = (*unit)->from; t->vhdl && i < (*unit)->to; i++) {
            if (token_in(t, i, as_function ? " function " : " constant "))
                end = as_function ? i + 2 : token_find(t, i, (*unit)->to, " : ");
            else if (!as_function && token_is(t, i, "generic") && token_is(t, i + 1, "("))
                end = token_closing(t, i + 1);
            else if (i < end && token_is(t, i, name) &&
                     (as_function || token_in(t, i + 1, " , : ")))
                return true;
        }
    }
    return false;
}

/* A function may hide an edge, and a constant that is tested by itself may switch the code off. */
static bool is_doubtful(const struct suspect *s, struct span condition)
{
    for (size_t i = condition.from + 1; i < condition.to; i++) {
        const char *word = token_word(s->t, i);
        bool leads =
            token_in(s->t, i - 1, " if elsif case when and not ( ") && token_is_name(s->t, i);
        if (leads && (token_is(s->t, i, "false") || is_declared_as(s->project, word, true) ||
                      is_declared_as(s->project, word, false)))
            return true;
    }
    return false;
}

/* A count that tests itself stops at its limit, unless it is also set back. */
static bool may_stop(const struct suspect *s, const struct hdl_branch *branch)
{
    if (!mentions(s, branch->condition))
        return false;
    EACH (last, branch->outer->inner) {
        bool tests_it = false;
        for (const struct hdl_branch *way = *last; way; way = way->earlier)
            tests_it |= mentions(s, way->condition);
        for (const struct hdl_branch *way = *last; way && tests_it; way = way->earlier)
            if (refreshes(s, way, false) && (way->is_complete || mentions(s, way->condition)))
                return false;
    }
    return true;
}

static enum certainty is_loop(const struct suspect *s)
{
    const struct hdl_branch *own = s->assignment->branch;
    struct span value = s->assignment->value;
    struct span choices = {token_find(s->t, value.from, value.to, " when "), value.to};
    enum certainty certainty = own->is_clocked ? CERTAINLY_NOT : steps_itself(s);
    bool is_in_doubt = certainty && (own->is_optional || is_doubtful(s, choices));
    for (const struct hdl_branch *outer = own; certainty && outer; outer = outer->outer) {
        if (refreshes(s, outer, true) || may_be_refreshed(s, outer))
            return CERTAINLY_NOT;
        for (const struct hdl_branch *way = outer; way && way->outer; way = way->earlier)
            is_in_doubt |= is_doubtful(s, way->condition) || may_stop(s, way);
    }
    return is_in_doubt ? PERHAPS : certainty;
}

static void look_at(struct suspect s, const struct unit *unit, const strings *ports,
                    vhdl_loops *found)
{
    s.name = token_word(s.t, s.assignment->target.from);
    enum certainty certainty =
        token_is_name(s.t, s.assignment->target.from) ? is_loop(&s) : CERTAINLY_NOT;
    enum certainty reach = certainty ? vhdl_reaches(s.project, unit, s.name, ports) : CERTAINLY_NOT;
    if (reach)
        PUSH(*found,
             (struct vhdl_loop){s.name, source_place(unit->source, s.assignment->target.from),
                                certainty == CERTAINLY && reach == CERTAINLY});
}

vhdl_loops vhdl_loops_behind(const struct project *project, const strings *ports)
{
    vhdl_loops found = {0};
    EACH (unit, project->needed) {
        struct hdl_statements statements = vhdl_statements_of(*unit);
        EACH (branch, statements.branches)
            EACH (assignment, (*branch)->assignments)
                look_at((struct suspect){project, &(*unit)->source->tokens, assignment, NULL},
                        *unit, ports, &found);
    }
    return found;
}
