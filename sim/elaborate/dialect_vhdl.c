/* VHDL that the vendors' tools take and GHDL does not, or gets wrong. */
#include "sim/elaborate/copies.h"

#include "sim/elaborate/vhdl_mends.h"
#include "sim/elaborate/vhdl_source.h"
#include "sim/project/units.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define WIDTH_COMPLAINT "mismatching vector length; got "

/* Everything is analysed into `work`, our models of the vendors' packages too. A package that is
 * nowhere stops nothing, until something in it is used. */
static void fold_library(const struct copies *copies, struct copy *copy, const char *library)
{
    const struct tokens *t = &copy->source->tokens;
    for (size_t i = 0; i < t->all.count; i++) {
        if (!token_is(t, i, library) || !token_is(t, i + 1, ".") || !is_untouched(copy, i))
            continue;
        bool known =
            sources_find(&copies->project->sources, token_word(t, i + 2), copy->source, NULL);
        if (token_is(t, i - 1, "use") && !known)
            copy_edit(copy, i - 1, token_find(t, i, t->all.count, " ; ") + 1, "");
        else
            copy_edit(copy, i, i + 1, "work");
    }
}

/* GHDL 2.0's synthesis drops what is connected to a component's inout port, without a word. As a
 * buffer it stays connected, and the entity's port is still an inout. */
static void keep_inouts_connected(struct copy *copy, size_t component)
{
    const struct tokens *t = &copy->source->tokens;
    size_t end = token_find(t, component, t->all.count, " end ");
    for (size_t i = component; i < end; i++)
        if (token_is(t, i, "inout"))
            copy->edits[FOR_SYNTHESIS][i] = "buffer";
}

/* GHDL calls the net on port `rs` of instance `lcd` lcd_rs, even if the design has that name. */
static void keep_net_names_apart(struct copy *copy, size_t label)
{
    const struct tokens *t = &copy->source->tokens;
    struct token name = token_at(t, label);
    bool clashes = false;
    EACH (token, t->all)
        clashes |= token->length > name.length && token->text[name.length] == '_' &&
                   strncasecmp(token->text, name.text, name.length) == 0;
    const char *word = token_word(t, label);
    for (size_t i = 0; clashes && i < t->all.count; i++)
        if (token_is(t, i, word) && is_untouched(copy, i) &&
            (is_instance_label(t, i) ||
             (token_in(t, i - 1, " for of ") && token_is(t, i + 1, ":"))))
            copy->edits[FOR_SYNTHESIS][i] = textf("%s_i0", word);
}

void adapt_vhdl(struct copies *copies, struct copy *copy)
{
    const struct tokens *t = &copy->source->tokens;
    bool in_library_clause = false;
    for (size_t i = 0; i < t->all.count; i++) {
        in_library_clause =
            token_is(t, i - 1, "library") || (in_library_clause && !token_is(t, i, ";"));
        if (in_library_clause && token_is_name(t, i) && !token_in(t, i, " ieee std work ")) {
            fold_library(copies, copy, token_word(t, i));
            copy_edit(copy, i, i + is_untouched(copy, i), "work");
        }
        if (!is_untouched(copy, i))
            continue;
        if (token_is(t, i, "component") && !token_in(t, i - 1, " end : "))
            keep_inouts_connected(copy, i);
        if (is_instance_label(t, i))
            keep_net_names_apart(copy, i);
    }
}

/* ---- Choices that are not locally static, such as those made from a generic ---- */

/* The condition under which `subject` meets the choices from `from` up to `to`. */
static const char *condition(const struct tokens *t, const char *subject, size_t from, size_t to)
{
    struct buffer text = {0};
    for (size_t end = 0; from < to; from = end + 1) {
        end = token_find(t, from, to, " | ");
        size_t middle = token_find(t, from, end, " to downto ");
        const char *left = tokens_text(t, from, middle);
        const char *right = tokens_text(t, middle + 1, end);
        bool rises = token_is(t, middle, "to");
        buffer_add(&text, "%s", text.length ? " or " : "");
        if (middle == end)
            buffer_add(&text, "(%s) = (%s)", subject, left);
        else
            buffer_add(&text, "((%s) >= (%s) and (%s) <= (%s))", subject, rises ? left : right,
                       subject, rises ? right : left);
    }
    return buffer_text(&text);
}

static size_t end_of_case(const struct tokens *t, size_t start)
{
    size_t i = start;
    for (int depth = 0; i < t->all.count; i++) {
        depth += token_is(t, i, "case") ? (token_is(t, i - 1, "end") ? -1 : 1) : 0;
        if (!depth)
            break;
    }
    return i;
}

static void case_to_if(struct copy *copy, size_t start, size_t end)
{
    const struct tokens *t = &copy->source->tokens;
    size_t is = token_find(t, start, end, " is ");
    const char *subject = tokens_text(t, start + 1, is);
    copy_edit(copy, start, is + 1, "if false then ");
    for (size_t i = is + 1; i < end; i++) {
        if (token_is(t, i, "case"))
            i = end_of_case(t, i);
        if (!token_is(t, i, "when") || !token_in(t, i - 1, " is ; => "))
            continue;
        size_t arrow = token_find(t, i, end, " => ");
        copy_edit(copy, i, arrow + 1,
                  token_is(t, i + 1, "others")
                      ? "else "
                      : textf("elsif %s then ", condition(t, subject, i + 1, arrow)));
    }
    copy_edit(copy, end, end + 1, "if");
}

/* The choices cover all values, so the last needs no condition. */
static void selection_to_conditions(struct copy *copy, size_t start, size_t end)
{
    const struct tokens *t = &copy->source->tokens;
    size_t select = token_find(t, start, end, " select ");
    const char *subject = tokens_text(t, start + 1, select);
    copy_edit(copy, start, select + 1, "");
    for (size_t when = select; (when = token_find(t, when + 1, end, " when ")) < end;) {
        size_t comma = token_find(t, when, end, " , ");
        copy_edit(copy, when, MIN(comma + 1, end),
                  comma == end ? ""
                               : textf("when %s else ", condition(t, subject, when + 1, comma)));
    }
}

static bool avoid_choices(struct copy *copy, unsigned line)
{
    const struct tokens *t = &copy->source->tokens;
    for (size_t i = t->all.count; i--;) {
        bool is_case = token_is(t, i, "case") && !token_is(t, i - 1, "end");
        if (token_at(t, i).line > line || !is_untouched(copy, i) ||
            !(is_case || token_is(t, i, "with")))
            continue;
        size_t end = is_case ? end_of_case(t, i) : token_find(t, i, t->all.count, " ; ");
        if (token_at(t, end).line >= line) {
            (is_case ? case_to_if : selection_to_conditions)(copy, i, end);
            return true;
        }
    }
    return false;
}

/* ---- An entity that is instantiated as if it were a component ---- */

static bool declares_component(const struct copies *copies, const struct copy *copy,
                               const char *name)
{
    EACH (unit, copies->project->needed) {
        const struct tokens *t = &(*unit)->source->tokens;
        bool may_be_seen = (*unit)->source == copy->source || (*unit)->kind == UNIT_PACKAGE;
        for (size_t i = (*unit)->from; may_be_seen && i < (*unit)->to; i++)
            if (token_is(t, i, name) && token_is(t, i - 1, "component") && !token_is(t, i - 2, ":"))
                return true;
    }
    return false;
}

/* Mends the instance that the complaint is about, and all others for which there is no component.
 */
static bool instantiate_entities(const struct copies *copies, struct copy *copy, unsigned line,
                                 const char *complaint)
{
    const struct tokens *t = &copy->source->tokens;
    bool changed = false;
    for (size_t label = 0; label < t->all.count; label++) {
        if (!is_instance_label(t, label) || token_is(t, label + 2, "entity"))
            continue;
        size_t at = label + 2 + token_is(t, label + 2, "component");
        const char *name = token_word(t, at);
        const struct unit *unit = sources_find(&copies->project->sources, name, copy->source, NULL);
        bool is_blamed =
            token_at(t, at).line == line && strcasestr(complaint, textf("\"%s\"", name));
        if (!unit || unit->kind != UNIT_MODULE || !unit->source->tokens.vhdl ||
            !is_untouched(copy, at) || token_is(t, at + 1, ".") ||
            (!is_blamed && declares_component(copies, copy, name)))
            continue;
        copy_edit(copy, label + 2, at + 1, textf("entity work.%s", name));
        changed = true;
    }
    return changed;
}

static bool cut_wide_result(struct copies *copies, struct copy *copy, unsigned line,
                            const char *complaint)
{
    char *rest = NULL;
    long got = strtol(complaint + strlen(WIDTH_COMPLAINT), &rest, 10);
    long width =
        starts_with(rest, ", expect ") ? strtol(rest + strlen(", expect "), NULL, 10) : got;
    if (got <= width || !mend_vhdl_width(copies, copy, line, width))
        return false;
    buffer_add(&copies->excused,
               "%s:%u:warning: a result of %ld bits is assigned to %ld. The low bits are kept, as "
               "ISE does; other tools refuse it\n",
               copy->name, line, got, width);
    return true;
}

bool adapt_vhdl_to_complaint(struct copies *copies, struct copy *copy, unsigned line,
                             const char *complaint)
{
    if (starts_with(complaint, WIDTH_COMPLAINT))
        return cut_wide_result(copies, copy, line, complaint);
    if (strstr(complaint, "IIR_PREDEFINED_IEEE_STD_LOGIC_UNSIGNED_"))
        return mend_synopsys_operators(copy, "unsigned");
    if (strstr(complaint, "IIR_PREDEFINED_IEEE_STD_LOGIC_SIGNED_"))
        return mend_synopsys_operators(copy, "signed");
    if (strstr(complaint, "locally static"))
        return avoid_choices(copy, line);
    if (strstr(complaint, "bounds of a slice") || strstr(complaint, "for dynamic slice"))
        return mend_vhdl_slice(copy, line);
    return (strstr(complaint, "component name expected") ||
            strstr(complaint, "no declaration for")) &&
           instantiate_entities(copies, copy, line, complaint);
}

/* ---- Latches ---- */

/* GHDL puts the labels of any blocks in front of a name. */
static bool is_among(const strings *names, const char *name)
{
    EACH (other, *names) {
        size_t extra = strlen(*other) - MIN(strlen(name), strlen(*other));
        if (same_ignoring_case(*other + extra, name) && (!extra || (*other)[extra - 1] == '_'))
            return true;
    }
    return false;
}

static bool add_readers(struct copy *copy, size_t signal, const strings *names)
{
    const struct tokens *t = &copy->source->tokens;
    bool added = false;
    for (size_t i = signal + 1; token_is_name(t, i) && token_in(t, i - 1, " signal , "); i += 2) {
        const char *name = tokens_text(t, i, i + 1);
        size_t begin = is_among(names, name) ? vhdl_begin_after(t, i) : t->all.count;
        if (begin == t->all.count)
            continue;
        vhdl_add_after(copy, begin, textf("assert %s = %s;", name, name));
        added = true;
    }
    return added;
}

/* GHDL 2.0 makes a constant X of a latch that no gate reads, only plain assignments. An assertion
 * is such a gate, and leaves nothing behind. A signal that is never assigned stays X. */
bool adapt_vhdl_to_netlist(struct copies *copies, const char *netlist)
{
    struct tokens gates = tokens_of(netlist, true);
    strings unknown = {0};
    for (size_t i = 0; i < gates.all.count; i++) {
        struct token value = token_at(&gates, i + 2);
        bool is_short = token_is(&gates, i + 3, ";") && value.length > 2 &&
                        strspn(value.text + 1, "X") == value.length - 2;
        bool is_long = token_is(&gates, i + 7, "'X'") && token_is(&gates, i + 9, ";") &&
                       token_is(&gates, i + 6, "=>"); /* (15 downto 0 => 'X') */
        if (token_is(&gates, i + 1, "<=") && (is_short || is_long))
            PUSH(unknown, token_word(&gates, i));
    }
    bool changed = mend_latched_ports(copies, netlist);
    EACH (copy, copies->all) {
        const struct tokens *t = &(*copy)->source->tokens;
        for (size_t i = 0; t->vhdl && unknown.count && i < t->all.count; i++)
            if (token_is(t, i, "signal") && token_in(t, i - 1, " is ; generate block ") &&
                is_untouched(*copy, i))
                changed |= add_readers(*copy, i, &unknown);
    }
    return changed;
}
