/* Yosys 0.23 reads no array with two packed dimensions. So it becomes one vector:
 *
 *     logic [0:31][7:0] text;    ... text[i] ... text[2:3]
 *     logic [255:0] text;        ... text[(31 - i) * 8 +: 8] ... text[(31 - 3) * 8 +: 16]
 */
#include "sim/elaborate/verilog_blocks.h"
#include "sim/elaborate/verilog_mends.h"

struct packed {
    struct copy *copy;
    struct span module;
    const char *left, *right, *width;
};

static size_t colon_in(const struct tokens *t, size_t open)
{
    return token_find(t, open + 1, token_closing(t, open), " : ");
}

static const char *length_of(const struct tokens *t, size_t open)
{
    size_t colon = colon_in(t, open);
    return textf("((%1$s) < (%2$s) ? (%2$s) - (%1$s) + 1 : (%1$s) - (%2$s) + 1)",
                 tokens_text(t, open + 1, colon),
                 tokens_text(t, colon + 1, token_closing(t, open)));
}

/* Whether each use of the name that is declared at `name` is the whole array, an element or a
 * range of them, and stands where it was written. */
static bool has_plain_uses(const struct packed *p, size_t name)
{
    const struct tokens *t = &p->copy->source->tokens;
    for (size_t i = p->module.from; i < p->module.to; i++) {
        if (*token_at(t, i).text == '`')
            return false;
        if (i == name || !token_is(t, i, token_word(t, name)))
            continue;
        bool selects = token_is(t, i + 1, "[");
        size_t close = selects ? token_closing(t, i + 1) : i;
        size_t colon = selects ? colon_in(t, i + 1) : i;
        if (p->copy->edits[FOR_SYNTHESIS][i] || token_is(t, close + 1, "[") ||
            token_in(t, i - 1, " ] logic reg wire bit int integer input output ") ||
            (token_is(t, i - 1, "(") && *token_at(t, i - 2).text == '$') ||
            (selects && token_is(t, i - 1, ".")) ||
            (colon < close &&
             (token_in(t, colon - 1, " + - ") || token_find(t, i + 2, close, " ? ") < close)))
            return false;
    }
    return true;
}

static void mend_select(const struct packed *p, size_t open)
{
    const struct tokens *t = &p->copy->source->tokens;
    const char **edits = p->copy->edits[FOR_SYNTHESIS];
    size_t close = token_closing(t, open);
    size_t colon = colon_in(t, open);
    for (size_t i = open + 1; colon < close && i <= colon; i++)
        edits[i] = "";
    edits[open] = textf("[((%1$s) < (%2$s) ? -1 : 1) * ($unsigned(", p->left, p->right);
    edits[close] = textf(") - (%1$s)) * %2$s +: %2$s * %3$s]", p->right, p->width,
                         colon < close ? length_of(t, open) : "1");
}

static bool flatten(struct packed *p, size_t outer)
{
    const struct tokens *t = &p->copy->source->tokens;
    size_t inner = token_closing(t, outer) + 1;
    size_t first = token_closing(t, inner) + 1;
    VECTOR(size_t) names = {0};
    for (size_t at = first;; at += 2) {
        if (!token_is_name(t, at) || !token_in(t, at + 1, " , ; ) = ") || !has_plain_uses(p, at))
            return false;
        PUSH(names, at);
        at = token_find(t, at, p->module.to, " , ; ) ") - 1;
        if (!token_is(t, at + 1, ",") || token_in(t, at + 2, " input output inout "))
            break;
    }
    p->left = tokens_text(t, outer + 1, colon_in(t, outer));
    p->right = tokens_text(t, colon_in(t, outer) + 1, inner - 1);
    p->width = length_of(t, inner);
    for (size_t i = outer; i < first; i++)
        p->copy->edits[FOR_SYNTHESIS][i] =
            i == outer ? textf("[%s * %s - 1:0] ", length_of(t, outer), p->width) : "";
    EACH (name, names)
        for (size_t i = p->module.from; i < p->module.to; i++)
            if (token_is(t, i, token_word(t, *name)) && token_is(t, i + 1, "["))
                mend_select(p, i + 1);
    return true;
}

bool mend_packed_arrays(struct copy *copy)
{
    const struct tokens *t = &copy->source->tokens;
    struct packed p = {.copy = copy};
    bool changed = false;
    for (size_t i = 0; i < t->all.count; i++) {
        if (token_is(t, i, "module"))
            p.module = (struct span){i, token_find(t, i, t->all.count, " endmodule ")};
        if (i < p.module.to && token_is(t, i, "[") && !copy->edits[FOR_SYNTHESIS][i] &&
            token_is(t, token_closing(t, i) + 1, "[") &&
            token_in(t, i - 1, " logic reg wire bit input output inout ") &&
            !token_in(t, i - 2, " typedef function automatic "))
            changed |= flatten(&p, i);
    }
    return changed;
}
