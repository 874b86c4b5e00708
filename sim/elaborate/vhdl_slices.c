/* GHDL synthesises a slice only if its length is constant, and vendors' tools take a bound that
 * varies alone. So an assignment to such a slice becomes a loop over the elements:
 *
 *     v(7 - n downto 0) <= w(7 downto n);
 *     for i in v'range loop if i >= 0 and i <= 7 - n then v(i) <= w(i - 0 + n); end if; end loop;
 */
#include "sim/elaborate/vhdl_mends.h"

#include "sim/elaborate/vhdl_source.h"

struct slice {
    const char *name, *low, *high;
    bool descends;
    size_t end; /* the token after it; 0 if there is no slice */
};

static struct slice slice_at(const struct copy *copy, size_t at)
{
    const struct tokens *t = &copy->source->tokens;
    size_t close = token_closing(t, at + 1);
    size_t middle = token_find(t, at + 2, close, " to downto ");
    if (!token_is_name(t, at) || !token_is(t, at + 1, "(") || middle >= close)
        return (struct slice){0};
    const char *left = vhdl_text(copy, at + 2, middle);
    const char *right = vhdl_text(copy, middle + 1, close);
    bool descends = token_is(t, middle, "downto");
    return (struct slice){token_word(t, at), descends ? right : left, descends ? left : right,
                          descends, close + 1};
}

/* The element of the value that goes to the index lcdsim_i; or NULL. A variable is not copied into
 * itself, since the order of the elements would then matter. */
static const char *element_of(const struct copy *copy, struct slice target, size_t end)
{
    const struct tokens *t = &copy->source->tokens;
    size_t at = target.end + 1;
    if (token_is(t, at + 1, "others") && token_closing(t, at) + 1 == end)
        return vhdl_text(copy, at + 3, end - 1);
    struct slice source = slice_at(copy, at);
    if (source.end != end ||
        (token_is(t, target.end, ":=") && same_ignoring_case(source.name, target.name)))
        return NULL;
    return source.descends == target.descends
               ? textf("%s(lcdsim_i - (%s) + (%s))", source.name, target.low, source.low)
               : textf("%s((%s) - lcdsim_i + (%s))", source.name, target.high, source.low);
}

bool mend_vhdl_slice(struct copy *copy, unsigned line)
{
    const struct tokens *t = &copy->source->tokens;
    bool changed = false;
    for (size_t at = 0; at < t->all.count && token_at(t, at).line <= line; at++) {
        struct slice target = token_in(t, at - 1, " ; then else begin loop => ")
                                  ? slice_at(copy, at)
                                  : (struct slice){0};
        if (!target.end || !token_in(t, target.end, " <= := ") ||
            copy->edits[FOR_SYNTHESIS][target.end])
            continue;
        size_t end = token_find(t, target.end, t->all.count, " ; ");
        const char *element = token_at(t, end).line >= line ? element_of(copy, target, end) : NULL;
        if (!element)
            continue;
        vhdl_replace(
            copy, at, end,
            textf(
                "for lcdsim_i in %1$s'range loop if lcdsim_i >= (%2$s) and lcdsim_i <= (%3$s) then "
                "%1$s(lcdsim_i) %4$s %5$s; end if; end loop",
                target.name, target.low, target.high, token_word(t, target.end), element));
        changed = true;
    }
    return changed;
}

/* ---- A result that is wider than its target ---- */

/* ISE keeps the low bits of a sum or a concatenation, with a warning. */
static bool cut_assignment(const struct copies *copies, struct copy *copy, size_t arrow, long width)
{
    const struct tokens *t = &copy->source->tokens;
    size_t end = token_find(t, arrow, t->all.count, " ; ");
    size_t begin = vhdl_begin_after(t, vhdl_architecture_around(t, arrow) + 1);
    struct vhdl_subtype type = vhdl_signal_type(copies, copy, arrow - 1);
    if (!type.copy || begin > arrow || token_find(t, arrow, end, " + - * & ") == end ||
        token_find(t, arrow, end, " after ") < end ||
        !token_is(&type.copy->source->tokens, type.from + 1, "("))
        return false;
    const char *function =
        textf("function lcdsim_low_%1$zu (v : %2$s) return %2$s is variable w : %2$s (v'length - 1 "
              "downto 0); "
              "begin w := v; return w (%3$ld downto 0); end;",
              arrow, token_word(&type.copy->source->tokens, type.from), width - 1);
    for (size_t purpose = 0; purpose < PURPOSE_COUNT; purpose++) {
        const char **edits = copy->edits[purpose];
        edits[begin] = textf("%s %s", function, edits[begin] ? edits[begin] : "begin");
        edits[arrow] = textf("<= lcdsim_low_%zu (", arrow);
        bool is_open = true;
        for (size_t at = arrow; (at = token_find(t, at + 1, end, " when else ")) < end;) {
            is_open = token_is(t, at, "else");
            edits[at] = is_open ? textf("else lcdsim_low_%zu (", arrow) : ") when";
        }
        edits[end] = textf("%s%s", is_open ? ")" : "", edits[end] ? edits[end] : ";");
    }
    return true;
}

bool mend_vhdl_width(const struct copies *copies, struct copy *copy, unsigned line, long width)
{
    const struct tokens *t = &copy->source->tokens;
    for (size_t at = 0; at < t->all.count && token_at(t, at).line <= line; at++)
        if (token_is(t, at, "<=") && token_in(t, at - 2, " ; then else begin loop => ") &&
            is_untouched(copy, at) &&
            token_at(t, token_find(t, at, t->all.count, " ; ")).line >= line)
            return cut_assignment(copies, copy, at, width);
    return false;
}
