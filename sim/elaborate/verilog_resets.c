/* Of a block's asynchronous branches, Yosys 0.23 lets the one with the greatest value win, and no
 * version takes one branch for two signals. So each branch gets a wire of its own, which is high
 * only while no earlier branch is taken:
 *
 *     always @(posedge clk or posedge r or posedge s) if (r) ... else if (s) ... else ...
 *
 *     wire a = r, b = !r && s;
 *     always @(posedge clk or posedge a or posedge b) if (a) ... else if (b) ... else ... */
#include "sim/elaborate/verilog_blocks.h"
#include "sim/elaborate/verilog_mends.h"

/* The conditions of the leading branches from `at` on, if they test all of `signals` but one. That
 * one, the clock, is then all that is left of them. */
static spans asynchronous_conditions(const struct tokens *t, size_t at, spans *signals)
{
    spans conditions = {0};
    while (signals->count > 1) {
        while (token_is(t, at, "begin"))
            at += token_is(t, at + 1, ":") ? 3 : 1;
        if (!token_is(t, at, "if") || !token_is(t, at + 1, "("))
            return (spans){0};
        struct span condition = {at + 2, token_closing(t, at + 1)};
        spans untested = {0};
        EACH (signal, *signals)
            if (!span_mentions(t, condition, *signal))
                PUSH(untested, *signal);
        at = verilog_statement_end(t, condition.to + 1);
        if (!untested.count || untested.count == signals->count || !token_is(t, at++, "else"))
            return (spans){0};
        *signals = untested;
        PUSH(conditions, condition);
    }
    return conditions;
}

static void replace(struct copy *copy, struct span span, const char *text)
{
    for (size_t at = span.from; at < span.to; at++)
        copy->edits[FOR_SYNTHESIS][at] = at == span.from ? text : "";
}

void mend_reset_priority(struct copy *copy, size_t always)
{
    const struct tokens *t = &copy->source->tokens;
    if (!token_is(t, always + 1, "@") || !token_is(t, always + 2, "(") ||
        copy->edits[FOR_SYNTHESIS][always] ||
        token_in(t, always - 1, " ) else ")) /* no wire can be declared there */
        return;
    struct span edges = {always + 3, token_closing(t, always + 2)};
    spans signals = verilog_edges_in(t, always + 2, edges.to);
    spans conditions =
        signals.count > 2 ? asynchronous_conditions(t, edges.to + 1, &signals) : (spans){0};
    EACH (condition, conditions)
        if (!span_names_only(t, *condition, edges))
            return;
    if (!conditions.count)
        return;

    struct buffer wires = {0};
    struct buffer events = {0};
    const char *none_before = "";
    buffer_add(&events, "%s", synthesis_text(copy, signals.items->from - 1, signals.items->to));
    EACH (condition, conditions) {
        const char *wire = textf("branch$%zu", condition->from);
        const char *test = synthesis_text(copy, condition->from, condition->to);
        buffer_add(&wires, " wire %s = %s|(%s); ", wire, none_before, test);
        buffer_add(&events, " or posedge %s", wire);
        none_before = textf("%s!(%s) && ", none_before, test);
        replace(copy, *condition, wire);
    }
    replace(copy, edges, events.text);
    surround_token(copy, always, wires.text, "");
}

/* The one statement in any `begin`s from `at` on. It is empty if there are more. */
static struct span only_statement(const struct tokens *t, size_t at)
{
    size_t end = verilog_statement_end(t, at);
    for (; token_is(t, at, "begin") && token_is(t, end - 1, "end"); end--)
        at++;
    return verilog_statement_end(t, at) == end ? (struct span){at, end} : (struct span){0};
}

/* for (...) if (r) A else B    becomes    if (r) for (...) A else for (...) B */
void hoist_reset(struct copy *copy, size_t always)
{
    const struct tokens *t = &copy->source->tokens;
    struct span edges = {always + 3, token_closing(t, always + 2)};
    if (!token_is(t, always + 1, "@") || !token_is(t, always + 2, "(") ||
        verilog_edges_in(t, always + 2, edges.to).count != 2)
        return;
    size_t loop = only_statement(t, edges.to + 1).from;
    if (!loop || !token_is(t, loop, "for"))
        return;
    size_t body = token_closing(t, loop + 1) + 1;
    size_t test = only_statement(t, body).from;
    if (!test || !token_is(t, test, "if"))
        return;
    struct span condition = {test + 2, token_closing(t, test + 1)};
    size_t other = verilog_statement_end(t, condition.to + 1);
    if (!span_names_only(t, condition, edges) || !token_is(t, other, "else"))
        return;
    const char *reset =
        textf("%s begin %s %s end else ", synthesis_text(copy, test, condition.to + 1),
              synthesis_text(copy, loop, body), synthesis_text(copy, condition.to + 1, other));
    replace(copy, (struct span){test, other + 1}, "");
    surround_token(copy, loop, reset, "");
}
