/* Where a name is given its value. */
#include "sim/explain/constants.h"

#include "sim/project/associations.h"
#include "sim/project/preprocess.h"
#include "sim/project/units.h"

#include <string.h>

const struct unit *unit_around(const struct project *project, const struct source *source,
                               size_t at)
{
    EACH (unit, project->needed)
        if ((*unit)->source == source && (*unit)->from <= at && at < (*unit)->to)
            return *unit;
    return NULL;
}

/* A table is taken apart, and so is a choice between values. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the brackets
static void add_values(definitions *all, const struct source *source, struct span value,
                       bool is_signal)
{
    const struct tokens *t = &source->tokens;
    size_t open = value.from + token_is(t, value.from, "'");
    size_t comma = token_find(t, open + 1, value.to - 1, " , => ");
    if (token_in(t, open, " ( { ") && token_closing(t, open) + 1 == value.to &&
        comma < value.to - 1) {
        for (size_t from = open + 1, end = 0; from < value.to - 1; from = end + 1) {
            end = token_find(t, from, value.to - 1, " , ");
            size_t arrow = token_find(t, from, end, " => ");
            add_values(all, source, (struct span){arrow < end ? arrow + 1 : from, end}, is_signal);
        }
        return;
    }
    for (size_t from = value.from, end = 0; from < value.to; from = end + 1) {
        end = token_find(t, from, value.to, " ? : when else ");
        if (!token_is(t, end, "?") && !token_is(t, from - 1, "when"))
            PUSH(*all, (struct definition){source, {from, end}, 0, is_signal});
    }
}

/* Whether the name at `at` is declared by one of these words, perhaps after other names. */
static bool is_declared_as(const struct tokens *t, size_t at, const char *words)
{
    while (at && !token_in(t, at,
                           " ; input output inout port generic parameter localparam constant "
                           "defparam enum begin "))
        at--;
    if (t->vhdl && token_is(t, at, ";")) /* it may be a later generic */
        while (at && !token_in(t, at, " port generic is signal variable constant begin "))
            at--;
    return token_in(t, at, words);
}

static void add_enumerated(definitions *all, const struct source *source, size_t at)
{
    const struct tokens *t = &source->tokens;
    uint64_t position = 0;
    for (; !token_is(t, at - 1, "{"); at -= 2, position++)
        if (!token_is(t, at - 1, ",") || !token_is_name(t, at - 2))
            return;
    PUSH(*all, (struct definition){source, .position = position});
}

static void add_definitions(definitions *all, const struct source *source, struct span span,
                            const char *name, bool takes_signals)
{
    const struct tokens *t = &source->tokens;
    for (size_t i = span.from; i < span.to; i++) {
        if (*name == '`' && token_is(t, i, "`define") && token_is(t, i + 1, name + 1))
            add_values(all, source, (struct span){i + 2, macro_directive_end(t, i)}, false);
        if (!token_is(t, i, name))
            continue;
        size_t sign = i + 1;
        while (token_is(t, sign, t->vhdl ? "(" : "["))
            sign = token_closing(t, sign) + 1;
        if (t->vhdl && token_is(t, sign, ":"))
            sign = token_find(t, sign, span.to, " := ; ) ");
        if (token_in(t, sign, " , } ") && !t->vhdl && is_declared_as(t, i, " enum "))
            add_enumerated(all, source, i);
        if (!token_in(t, sign, t->vhdl ? " := <= " : " = <= ") ||
            token_in(t, i - 1, " if elsif and or && || & | ") ||
            (token_is(t, sign, "<=") && token_is(t, i - 1, "(")))
            continue;
        bool is_signal =
            !is_declared_as(t, i, " parameter localparam constant generic defparam enum ");
        if (!is_signal || takes_signals)
            add_values(all, source,
                       (struct span){sign + 1, token_find(t, sign + 1, span.to, " ; , ) } ")},
                       is_signal);
    }
}

/* The place of a parameter or a generic among those of its unit, or -1. */
static long parameter_position(const struct unit *unit, const char *name)
{
    const struct tokens *t = &unit->source->tokens;
    declarations generics = t->vhdl ? entity_declarations(unit, "generic") : (declarations){0};
    long position = 0;
    for (size_t i = unit->from; !t->vhdl && i < unit->to; i++)
        if (token_is(t, i + 1, "=") && is_declared_as(t, i, " parameter "))
            PUSH(generics, (struct declaration){.name = token_word(t, i)});
    EACH (generic, generics) {
        if (same_ignoring_case(generic->name, name))
            return position;
        position++;
    }
    return -1;
}

static void add_associated(definitions *all, const struct instantiation *instance,
                           const associations *list, const char *name, long position)
{
    const struct tokens *t = &instance->source->tokens;
    EACH (item, *list)
        if (item->name_at ? same_ignoring_case(token_word(t, item->name_at), name)
                          : item - list->items == position)
            add_values(all, instance->source, (struct span){item->from, item->to}, false);
}

/* What the instances of a unit give to its parameter or port. */
static void add_overrides(definitions *all, const struct project *project, const struct unit *unit,
                          const char *name)
{
    const struct unit *owner = sources_find(&project->sources, unit->name, unit->source, NULL);
    long position = owner ? parameter_position(owner, name) : -1;
    if (!owner || (position < 0 && !strings_have_any_case(&owner->port_words, name)))
        return;
    EACH (user, project->needed) {
        instantiations instances = strings_have_any_case(&(*user)->mentions, unit->name)
                                       ? instantiations_in((*user)->source)
                                       : (instantiations){0};
        const struct tokens *t = &(*user)->source->tokens;
        EACH (instance, instances)
            if (same_ignoring_case(token_word(t, instance->module_at), unit->name))
                add_associated(all, instance,
                               position < 0 ? &instance->ports : &instance->parameters, name,
                               position);
        for (size_t i = (*user)->from; t->vhdl && i < (*user)->to;
             i++) /* a component has defaults too */
            if (token_is(t, i, "component") && token_is(t, i + 1, unit->name) &&
                !token_in(t, i - 1, " end : "))
                add_definitions(all, (*user)->source,
                                (struct span){i, token_find(t, i, (*user)->to, " end ")}, name,
                                false);
        for (size_t i = (*user)->from; instances.count && !t->vhdl && i < (*user)->to; i++)
            if (token_is(t, i, ".") && token_is(t, i + 1, name) && token_is(t, i + 2, "="))
                add_definitions(all, (*user)->source,
                                (struct span){i + 1, token_find(t, i, (*user)->to, " ; , ") + 1},
                                name, false);
    }
}

static definitions look_up(const struct project *project, const struct source *source,
                           const struct unit *unit, const char *name)
{
    definitions all = {0};
    if (unit)
        add_overrides(&all, project, unit, name);
    EACH (part, project->needed) /* an entity and its architecture have one name */
        if (unit && same_ignoring_case((*part)->name, unit->name))
            add_definitions(&all, (*part)->source, (struct span){(*part)->from, (*part)->to}, name,
                            true);
    bool is_local = all.count && *name != '`';
    EACH (file, project->sources.files) {
        bool is_used = (*file)->is_included || !(*file)->has_units || *name == '`';
        EACH (part, project->needed)
            is_used |=
                (*part)->source == *file && ((*part)->kind == UNIT_PACKAGE || *file == source);
        if (is_used && !is_local && (*file)->rank != RANK_VENDOR)
            add_definitions(&all, *file, (struct span){0, (*file)->tokens.all.count}, name, false);
    }
    return all;
}

/* Each name is looked for once, since that takes a pass through the unit. */
definitions definitions_of(const struct project *project, const struct source *source, size_t at)
{
    static VECTOR(struct known {
        const struct source *source;
        const struct unit *unit;
        const char *name;
        definitions found;
    }) known;
    const struct unit *unit = unit_around(project, source, at);
    EACH (entry, known)
        if (entry->source == source && entry->unit == unit &&
            token_is(&source->tokens, at, entry->name))
            return entry->found;
    const char *name = token_word(&source->tokens, at);
    PUSH(known, (struct known){source, unit, name, look_up(project, source, unit, name)});
    return known.items[known.count - 1].found;
}
