#include "sim/project/statements.h"

enum { DEEPEST_NESTING = 2000 }; /* each `else if` counts */

struct reader_of_statements {
    const struct tokens *t;
    size_t at, end;
    struct hdl_statements found;
    int depth;
};

static struct hdl_branch *add_branch(struct reader_of_statements *r, const struct hdl_branch *outer,
                                     const struct hdl_branch *earlier, struct span condition)
{
    struct hdl_branch *branch = NEW(struct hdl_branch, 1);
    *branch = (struct hdl_branch){outer, earlier, condition, .head_at = r->at};
    PUSH(r->found.branches, branch);
    return branch;
}

/* One statement may have several, as in `assign a = 1, b = 0;`. */
static void read_assignments(struct reader_of_statements *r, struct hdl_branch *branch)
{
    size_t stop = token_find(r->t, r->at, r->end, " ; end endcase ");
    for (size_t end = 0; r->at < stop; r->at = end + 1) {
        end = token_find(r->t, r->at, stop, " , ");
        size_t sign = token_find(r->t, r->at, end, " <= = ");
        if (sign < end && token_is_read_by(token_at(r->t, r->at), READER_SYNTHESIS))
            PUSH(branch->assignments,
                 (struct hdl_assignment){{r->at, sign}, {sign + 1, end}, branch});
    }
    r->at = stop + token_is(r->t, stop, ";");
}

static void read_statement(struct reader_of_statements *r, struct hdl_branch *branch);

// NOLINTNEXTLINE(misc-no-recursion): it stops at DEEPEST_NESTING
static void read_body(struct reader_of_statements *r, struct hdl_branch *branch, size_t from)
{
    r->at = branch->body.from = from;
    read_statement(r, branch);
    branch->body.to = r->at;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void read_if(struct reader_of_statements *r, const struct hdl_branch *outer)
{
    struct span condition = {r->at, token_closing(r->t, r->at + 1) + 1};
    struct hdl_branch *then = add_branch(r, outer, NULL, condition);
    read_body(r, then, condition.to);
    if (token_is(r->t, r->at, "else"))
        read_body(r, add_branch(r, outer, then, (struct span){0}), r->at + 1);
}

// NOLINTNEXTLINE(misc-no-recursion)
static void read_case(struct reader_of_statements *r, const struct hdl_branch *outer)
{
    struct span selector = {r->at, token_closing(r->t, r->at + 1) + 1};
    struct hdl_branch *item = NULL;
    for (r->at = selector.to; r->at < r->end && !token_is(r->t, r->at, "endcase");) {
        item = add_branch(r, outer, item, selector);
        size_t colon =
            token_is(r->t, r->at, "default") ? r->at + 1 : token_find(r->t, r->at, r->end, " : ");
        item->choices = (struct span){r->at, colon};
        read_body(r, item, colon + token_is(r->t, colon, ":"));
    }
    r->at++;
}

/* Goes past what may stand in front of a statement: a loop's head, an event, a delay or a label. */
static void skip_prefixes(struct reader_of_statements *r)
{
    for (;;) {
        if (token_in(r->t, r->at, " for while repeat foreach @ # "))
            r->at = token_closing(r->t, r->at + 1) + 1;
        else if (token_in(r->t, r->at, " unique unique0 priority forever "))
            r->at++;
        else if (token_is(r->t, r->at, "(") && token_is(r->t, r->at + 1, "*"))
            r->at = token_closing(r->t, r->at) + 1;
        else
            return;
    }
}

// NOLINTNEXTLINE(misc-no-recursion)
static void read_statement(struct reader_of_statements *r, struct hdl_branch *branch)
{
    skip_prefixes(r);
    size_t start = r->at;
    if (++r->depth > DEEPEST_NESTING) {
        r->at = r->end;
    } else if (token_is(r->t, r->at, "begin")) {
        r->at += token_is(r->t, r->at + 1, ":") ? 3 : 1;
        while (r->at < r->end && !token_is(r->t, r->at, "end"))
            read_statement(r, branch);
        r->at += token_is(r->t, r->at + 1, ":") ? 3 : 1;
    } else if (token_is(r->t, r->at, "if")) {
        read_if(r, branch);
    } else if (token_in(r->t, r->at, " case casez casex ")) {
        read_case(r, branch);
    } else {
        read_assignments(r, branch);
    }
    r->at = MAX(r->at, start + 1);
    r->depth--;
}

struct hdl_statements verilog_statements_of(const struct unit *unit)
{
    struct reader_of_statements r = {&unit->source->tokens, unit->name_at, .end = unit->to};
    r.at = token_find(r.t, r.at, r.end, " ; ");
    while (r.at < r.end)
        if (token_in(r.t, r.at, " always always_ff always_comb always_latch assign wire "))
            read_body(&r, add_branch(&r, NULL, NULL, (struct span){0}), r.at + 1);
        else
            r.at++;
    return r.found;
}
