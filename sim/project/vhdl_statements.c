#include "sim/project/statements.h"

#include "waves/pins/names.h"

#include <string.h>

enum { DEEPEST_NESTING = 200 };

struct reader_of_statements {
    const struct tokens *t;
    size_t at, end;
    struct hdl_statements found;
    VECTOR(bool) generates; /* those that are open: whether each has a condition */
    const char *level_clock;
    int depth;
};

static size_t next(const struct reader_of_statements *r, const char *list)
{
    return token_find(r->t, r->at, r->end, list);
}

static bool has_any(const struct tokens *t, struct span span, const char *list)
{
    for (size_t i = span.from; i < span.to; i++)
        if (token_in(t, i, list))
            return true;
    return false;
}

static bool has_edge(const struct reader_of_statements *r, struct span span)
{
    return has_any(r->t, span, " rising_edge falling_edge event stable guarded ") ||
           (r->level_clock && has_any(r->t, span, textf(" %s ", r->level_clock)));
}

/* Some vendors' tools take `process (clk) ... if clk = '1'` for an edge, as a simulator does. This
 * returns the clock if the sensitivity list at `open` has nothing else but a reset. */
static const char *level_clock_of(const struct tokens *t, size_t open)
{
    const char *clock = NULL;
    size_t close = token_closing(t, open);
    for (size_t i = open + 1; i < close; i += 2) {
        if (!clock && name_suggests(token_word(t, i), HINT_CLOCK))
            clock = token_word(t, i);
        else if (!name_suggests(token_word(t, i), HINT_RESET))
            return NULL;
    }
    return clock;
}

static bool is_optional(const struct reader_of_statements *r)
{
    EACH (has_condition, r->generates)
        if (*has_condition)
            return true;
    return false;
}

static struct hdl_branch *add_branch(struct reader_of_statements *r, const struct hdl_branch *outer,
                                     const struct hdl_branch *earlier, struct span condition)
{
    struct hdl_branch *branch = NEW(struct hdl_branch, 1);
    *branch = (struct hdl_branch){outer, earlier, condition, .is_optional = is_optional(r)};
    branch->is_clocked =
        has_edge(r, condition) || (outer && outer->is_clocked) || (earlier && earlier->is_clocked);
    PUSH(r->found.branches, branch);
    return branch;
}

static void read_assignment(struct reader_of_statements *r, struct hdl_branch *branch)
{
    size_t sign = next(r, " <= := ; ");
    size_t end = next(r, " ; ");
    bool is_keyword = token_in(r->t, r->at, " assert report exit next null return wait ");
    if (!is_keyword && token_is_read_by(token_at(r->t, r->at), READER_SYNTHESIS))
        PUSH(branch->assignments,
             (struct hdl_assignment){{r->at, sign}, {MIN(sign + 1, end), end}, branch});
    r->at = end + 1;
}

/* ---- Inside a process ---- */

static void read_sequence(struct reader_of_statements *r, struct hdl_branch *branch);

/* An if, a case or a loop. A loop is taken to run. */
// NOLINTNEXTLINE(misc-no-recursion): it stops at DEEPEST_NESTING
static void read_compound(struct reader_of_statements *r, struct hdl_branch *outer)
{
    bool is_if = token_is(r->t, r->at, "if");
    bool is_case = token_is(r->t, r->at, "case");
    struct span selector = {r->at, is_case ? next(r, " is ") : r->at};
    struct hdl_branch *last = NULL;
    r->at = is_case ? selector.to + 1 : r->at;
    while (r->at < r->end && !token_is(r->t, r->at, "end")) {
        bool is_else = token_is(r->t, r->at, "else");
        struct span head = {r->at, is_else ? r->at : next(r, " then => loop ")};
        last = add_branch(r, outer, last, is_case ? selector : head);
        last->is_complete = is_else || !is_if;
        last->head_at = head.from;
        last->choices = is_case ? (struct span){head.from + 1, head.to} : (struct span){0};
        r->at = head.to + 1;
        read_sequence(r, last);
    }
    if (last)
        PUSH(outer->inner, last);
    r->at = next(r, " ; ") + 1;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void read_sequence(struct reader_of_statements *r, struct hdl_branch *branch)
{
    branch->body.from = r->at;
    if (++r->depth > DEEPEST_NESTING)
        r->at = r->end;
    while (r->at < r->end && !token_in(r->t, r->at, " end elsif else when ")) {
        if (token_is(r->t, r->at + 1, ":"))
            r->at += 2;
        else if (token_in(r->t, r->at, " if case for while loop "))
            read_compound(r, branch);
        else
            read_assignment(r, branch);
    }
    r->depth--;
    branch->body.to = r->at;
}

/* Goes past the `begin` that ends these declarations. Each subprogram's body has one too. */
static void skip_declarations(struct reader_of_statements *r)
{
    for (int bodies = 0; r->at < r->end;) {
        if (token_in(r->t, r->at, " function procedure ") && !token_in(r->t, r->at - 1, " end : "))
            bodies += token_is(r->t, next(r, " ; is "), "is");
        if (token_is(r->t, r->at++, "begin") && !bodies--)
            return;
    }
}

static void read_process(struct reader_of_statements *r)
{
    struct hdl_branch *process = add_branch(r, NULL, NULL, (struct span){0});
    bool has_list = token_is(r->t, ++r->at, "(");
    process->is_clocked = !has_list;
    r->level_clock = has_list ? level_clock_of(r->t, r->at) : NULL;
    skip_declarations(r);
    read_sequence(r, process);
    r->level_clock = NULL;
    r->at = next(r, " ; ") + 1;
}

/* ---- Among the processes ---- */

static void read_concurrent_assignment(struct reader_of_statements *r)
{
    struct span all = {r->at, next(r, " ; ")};
    struct span selector = {r->at, token_is(r->t, r->at, "with") ? next(r, " select ") + 1 : r->at};
    struct hdl_branch *branch = add_branch(r, NULL, NULL, selector);
    branch->is_clocked = has_edge(r, all);
    branch->body = all;
    r->at = selector.to;
    read_assignment(r, branch);
}

/* `map` is the first such word of the statement. An architecture's name may stand before it. */
static void read_instance(struct reader_of_statements *r, size_t map)
{
    size_t name = token_find(r->t, r->at, map - 1, " ( ") - 1;
    size_t end = next(r, " ; ");
    size_t open = token_find(r->t, r->at, end, " port ") + 2;
    if (open < end)
        PUSH(r->found.instances, (struct vhdl_instance){token_word(r->t, name),
                                                        {open + 1, token_closing(r->t, open)},
                                                        is_optional(r)});
    r->at = end + 1;
}

static void read_concurrent(struct reader_of_statements *r)
{
    const struct tokens *t = r->t;
    size_t stop = next(r, " ; generate map ");
    if (token_is(t, r->at + 1, ":")) {
        r->at += 2;
    } else if (token_in(t, r->at, " begin postponed is ")) {
        r->at++;
    } else if (token_is(t, r->at, "process")) {
        read_process(r);
    } else if (token_in(t, r->at, " block function procedure signal constant type component ")) {
        skip_declarations(r);
    } else if (token_is(t, r->at, "end")) {
        r->generates.count -= r->generates.count && token_is(t, stop, "generate");
        r->at = next(r, " ; ") + 1;
    } else if (token_is(t, r->at, "when")) {
        r->at = next(r, " => ") + 1;
    } else if (token_is(t, stop, "generate")) {
        if (!token_in(t, r->at, " elsif else "))
            PUSH(r->generates, !token_is(t, r->at, "for"));
        r->at = stop + 1;
    } else if (token_is(t, stop, "map")) {
        read_instance(r, stop);
    } else {
        read_concurrent_assignment(r);
    }
}

struct hdl_statements vhdl_statements_of(const struct unit *unit)
{
    struct reader_of_statements r = {&unit->source->tokens, unit->name_at, .end = unit->to};
    if (!r.t->vhdl || unit->kind != UNIT_BODY || !token_is(r.t, unit->name_at - 1, "of"))
        return r.found;
    skip_declarations(&r);
    while (r.at < r.end)
        read_concurrent(&r);
    return r.found;
}

/* Only the line counts, since the tools read copies in which the columns may have moved. A line
 * that also has code with no clock counts as clocked. */
static bool has_line(const struct tokens *t, struct span span, unsigned line)
{
    return span.from < span.to && token_at(t, span.from).line <= line &&
           line <= token_at(t, span.to - 1).line;
}

bool vhdl_is_clocked_at(const units *needed, struct place place)
{
    EACH (unit, *needed) {
        if (!place.file || strcmp(unit_place(*unit).file, place.file) != 0)
            continue;
        struct hdl_statements statements = vhdl_statements_of(*unit);
        EACH (branch, statements.branches)
            if ((*branch)->is_clocked &&
                has_line(&(*unit)->source->tokens, (*branch)->body, place.line))
                return true;
    }
    return false;
}
