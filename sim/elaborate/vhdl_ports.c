/* What GHDL refuses or gets wrong in port maps, and about the default values of ports. */
#include "sim/elaborate/vhdl_mends.h"

#include "sim/elaborate/ghdl_faults.h"
#include "sim/elaborate/vhdl_source.h"
#include "sim/project/units.h"

#include <string.h>
#include <strings.h>

struct connection {
    size_t label, number;
    size_t formal, actual, end; /* the first two are equal if it is made by position */
};

typedef VECTOR(struct connection) connections;

static connections connections_in(const struct copy *copy)
{
    const struct tokens *t = &copy->source->tokens;
    connections all = {0};
    for (size_t label = 0; label < t->all.count; label++) {
        if (!is_instance_label(t, label) || token_at(t, label).is_simulation_only)
            continue;
        size_t port = token_find(t, label, t->all.count, " port ; ");
        size_t close = token_is(t, port, "port") ? token_closing(t, port + 2) : 0;
        for (size_t from = port + 3, end = 0, number = 0; from < close; from = end + 1, number++) {
            end = token_find(t, from, close, " , ");
            size_t arrow = token_find(t, from, end, " => ");
            if (is_untouched(copy, end - 1))
                PUSH(all,
                     (struct connection){label, number, from, arrow < end ? arrow + 1 : from, end});
        }
    }
    return all;
}

/* ---- Expressions and conversion functions ---- */

static bool is_function(const struct copies *copies, const char *name)
{
    EACH (copy, copies->all) {
        const struct tokens *t = &(*copy)->source->tokens;
        for (size_t i = 1; t->vhdl && i < t->all.count; i++)
            if (token_is(t, i - 1, "function") && token_is(t, i, name))
                return true;
    }
    return false;
}

/* Whether the tokens are a call of one of the design's own functions. */
static bool is_call(const struct copies *copies, const struct tokens *t, size_t from, size_t to)
{
    while (token_is(t, from + 1, "."))
        from += 2;
    return token_is(t, from + 1, "(") && token_closing(t, from + 1) + 1 == to &&
           is_function(copies, token_word(t, from));
}

static bool is_expression(const struct copies *copies, const struct tokens *t,
                          const struct connection *c)
{
    size_t at = c->actual + 1;
    while (at < c->end && token_in(t, at, " ( . "))
        at = token_is(t, at, ".") ? at + 2 : token_closing(t, at) + 1;
    return at < c->end || token_is(t, c->actual, "not") || is_call(copies, t, c->actual, c->end);
}

/* A component, in the form of an entity. Verilog modules and vendors' parts have only that. */
static const struct unit *component_named(const struct copies *copies, const char *name)
{
    EACH (copy, copies->all) {
        const struct tokens *t = &(*copy)->source->tokens;
        for (size_t i = 2; t->vhdl && i < t->all.count; i++) {
            if (!token_is(t, i - 1, "component") || token_in(t, i - 2, " end : ") ||
                !token_is(t, i, name))
                continue;
            struct unit *component = NEW(struct unit, 1);
            *component = (struct unit){name, .source = (struct source *)(*copy)->source, i - 1, i,
                                       token_find(t, i, t->all.count, " end ")};
            return component;
        }
    }
    return NULL;
}

/* What the instance gives to its generic `number`, or else the default. */
static const char *value_of_generic(const struct tokens *t, size_t label, const struct unit *entity,
                                    const declarations *generics, size_t number)
{
    const struct tokens *inner = &entity->source->tokens;
    const struct declaration *generic = &generics->items[number];
    size_t map = token_find(t, label, t->all.count, " generic ; ");
    size_t close = token_is(t, map, "generic") ? token_closing(t, map + 2) : 0;
    for (size_t from = map + 3, end = 0, at = 0; from < close; from = end + 1, at++) {
        end = token_find(t, from, close, " , ");
        bool is_named = token_is(t, from + 1, "=>");
        if (is_named ? token_is(t, from, generic->name) : at == number)
            return tokens_text(t, is_named ? from + 2 : from, end);
    }
    return tokens_text(inner, generic->type_to + 1,
                       token_find(inner, generic->type_to, entity->to, " ; ) "));
}

/* The port's subtype, with the values of any generics in it. NULL if it is not known. */
static const char *type_of_port(const struct copies *copies, const struct copy *copy,
                                const struct connection *c)
{
    const struct tokens *t = &copy->source->tokens;
    size_t name = c->label + 2 + token_in(t, c->label + 2, " entity component ");
    while (token_is(t, name + 1, "."))
        name += 2;
    const struct unit *entity =
        sources_find(&copies->project->sources, token_word(t, name), copy->source, NULL);
    if (!entity || !entity->source->tokens.vhdl)
        entity = component_named(copies, token_word(t, name));
    if (!entity)
        return NULL;
    const struct tokens *inner = &entity->source->tokens;
    declarations ports = entity_declarations(entity, "port");
    declarations generics = entity_declarations(entity, "generic");
    EACH (port, ports) {
        bool is_named = c->actual == c->formal + 2 && token_is(t, c->formal, port->name);
        if (c->formal == c->actual ? port != ports.items + c->number : !is_named)
            continue;
        struct buffer type = {0};
        for (size_t i = port->type_from; i < port->type_to; i++) {
            const char *word = tokens_text(inner, i, i + 1);
            for (size_t g = 0; g < generics.count; g++)
                if (token_is(inner, i, generics.items[g].name))
                    word = textf("(%s)", value_of_generic(t, c->label, entity, &generics, g));
            bool is_glued = token_at(inner, i).text ==
                            token_at(inner, i - 1).text + token_at(inner, i - 1).length;
            buffer_add(&type, "%s%s", is_glued ? "" : " ", word);
        }
        return type.text;
    }
    return NULL;
}

static bool is_generated(const struct tokens *t, size_t begin, size_t at)
{
    int depth = 0;
    for (size_t i = begin; i < at; i++)
        if (token_is(t, i, "generate"))
            depth += token_is(t, i - 1, "end") ? -1 : 1;
    return depth > 0;
}

/* Puts a signal between the actual and its port. False if that cannot be declared. */
static bool give_signal(const struct copies *copies, struct copy *copy, const struct connection *c,
                        enum purpose purpose)
{
    const struct tokens *t = &copy->source->tokens;
    const char **edits = copy->edits[purpose];
    const char *type = type_of_port(copies, copy, c);
    size_t begin = vhdl_begin_after(t, vhdl_architecture_around(t, c->label) + 1);
    if (!type || begin > c->label || is_generated(t, begin, c->label) || edits[c->end - 1])
        return false;
    const char *signal = textf("lcdsim_actual_%zu", c->actual);
    edits[begin] = textf("signal %1$s : %2$s; %3$s %1$s <= %4$s;", signal, type,
                         edits[begin] ? edits[begin] : "begin", tokens_text(t, c->actual, c->end));
    for (size_t i = c->actual; i < c->end; i++)
        edits[i] = i == c->actual ? signal : "";
    return true;
}

bool mend_vhdl_actuals(const struct copies *copies, struct copy *copy, unsigned line)
{
    const struct tokens *t = &copy->source->tokens;
    connections all = connections_in(copy);
    bool changed = false;
    EACH (c, all)
        if (token_at(t, c->formal).line <= line && token_at(t, c->end - 1).line >= line &&
            is_expression(copies, t, c))
            for (enum purpose purpose = 0; purpose < PURPOSE_COUNT; purpose++)
                changed |= give_signal(copies, copy, c, purpose);
    return changed;
}

/* Only a call whose one argument is a signal is a conversion. */
static bool converts_actual(const struct copies *copies, const struct copy *copy,
                            const struct connection *c)
{
    const struct tokens *t = &copy->source->tokens;
    size_t argument = c->actual + 1;
    while (argument < c->end && !token_is(t, argument - 1, "("))
        argument++;
    return is_call(copies, t, c->actual, c->end) &&
           token_find(t, argument, c->end - 1, " , ") == c->end - 1 &&
           vhdl_signal_type(copies, copy, argument).copy;
}

bool mend_vhdl_conversions(const struct copies *copies, struct copy *copy, bool of_inputs,
                           struct diagnostic *error)
{
    const struct tokens *t = &copy->source->tokens;
    connections all = connections_in(copy);
    EACH (c, all)
        if ((c->formal < c->actual && is_call(copies, t, c->formal, c->actual - 1)) ||
            (of_inputs && converts_actual(copies, copy, c) &&
             !give_signal(copies, copy, c, FOR_SYNTHESIS)))
            return refuse_at(error, source_place(copy->source, c->formal),
                             "GHDL's synthesis drops this conversion function");
    return true;
}

/* ---- Latches on outputs ---- */

/* The architecture's statements move into a block, where a signal hides the port. */
static void hide_port(struct copy *copy, const struct unit *body, const char *name,
                      const char *type_and_value)
{
    const struct tokens *t = &copy->source->tokens;
    size_t begin = vhdl_begin_after(t, body->name_at);
    size_t end = body->to - 1;
    while (end > begin && !token_is(t, end, "end"))
        end--;
    vhdl_add_before(copy, begin, textf("alias lcdsim_port_%1$s is %1$s;", name));
    vhdl_add_after(copy, begin,
                   textf("lcdsim_%1$s : block signal %1$s : %2$s; begin "
                         "lcdsim_port_%1$s <= %1$s; assert %1$s = %1$s;",
                         name, type_and_value));
    vhdl_add_before(copy, end, "end block;");
}

static bool is_latched(const ghdl_latches *latches, const char *entity, const char *port)
{
    EACH (latch, *latches) /* GHDL adds the values of generics to an entity's name */
        if (same_ignoring_case(latch->signal, port) &&
            strncasecmp(latch->entity, entity, strlen(entity)) == 0)
            return true;
    return false;
}

bool mend_latched_ports(struct copies *copies, const char *netlist)
{
    ghdl_latches latches = ghdl_latched_ports_in(netlist);
    bool changed = false;
    EACH (body, copies->project->needed) {
        const struct tokens *t = &(*body)->source->tokens;
        size_t architecture = vhdl_architecture_around(t, (*body)->name_at);
        if (!latches.count || !t->vhdl || (*body)->kind != UNIT_BODY ||
            architecture == t->all.count)
            continue;
        const struct unit *entity = sources_find(
            &copies->project->sources, token_word(t, architecture + 3), (*body)->source, NULL);
        struct copy *copy = copy_of(copies, (*body)->source);
        declarations ports = entity ? entity_declarations(entity, "port") : (declarations){0};
        EACH (port, ports) {
            const struct tokens *inner = &entity->source->tokens;
            const char *begin = copy->edits[FOR_SYNTHESIS][vhdl_begin_after(t, (*body)->name_at)];
            if (!token_is(inner, port->type_to, ":=") ||
                !token_in(inner, port->mode_at, " out buffer ") ||
                !is_latched(&latches, entity->name, port->name) ||
                (begin && strstr(begin, textf("lcdsim_port_%s ", port->name))))
                continue;
            size_t end = token_find(inner, port->type_to, entity->to, " ; ) ");
            hide_port(copy, *body, port->name, tokens_text(inner, port->type_from, end));
            changed = true;
        }
    }
    return changed;
}
