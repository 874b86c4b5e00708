/* A name stands for all its bits, and for every instance of its entity. */
#include "sim/project/vhdl_reach.h"

#include "sim/project/statements.h"

#include <ctype.h>
#include <jansson.h>

/* Each end is "entity.name", in lower case. */
struct flow {
    const char *from, *to;
    bool is_optional;
};

typedef VECTOR(struct flow) flows;

struct port {
    const char *name;
    bool takes, gives;
};

typedef VECTOR(struct port) port_list;

static const char *key_of(const struct unit *unit, const char *name)
{
    char *key = textf("%s.%s", unit->name, name);
    for (char *c = key; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return key;
}

static void add_flows(flows *all, const struct unit *unit, struct span span, struct flow flow)
{
    const struct tokens *t = &unit->source->tokens;
    for (size_t i = span.from; i < span.to; i++)
        if (token_is_name(t, i)) {
            flow.from = key_of(unit, token_word(t, i));
            PUSH(*all, flow);
        }
}

static void add_assignment(flows *all, const struct unit *unit, const struct hdl_assignment *a)
{
    struct flow flow = {NULL, key_of(unit, token_word(&unit->source->tokens, a->target.from)),
                        a->branch->is_optional};
    add_flows(all, unit, (struct span){a->target.from, a->value.to}, flow);
    for (const struct hdl_branch *outer = a->branch; outer; outer = outer->outer)
        for (const struct hdl_branch *branch = outer; branch; branch = branch->earlier)
            add_flows(all, unit, branch->condition, flow);
}

static port_list ports_of(const struct unit *entity)
{
    const struct tokens *t = &entity->source->tokens;
    size_t open = token_find(t, entity->name_at, entity->to, " port ") + 1;
    size_t close = open < entity->to ? token_closing(t, open) : open;
    port_list ports = {0};
    for (size_t at = open + 1; at < close; at = token_find(t, at, close, " ; ") + 1) {
        size_t colon = token_find(t, at, close, " : ");
        for (size_t i = at + token_is(t, at, "signal"); i < colon; i += 2)
            PUSH(ports, (struct port){token_word(t, i), !token_in(t, colon + 1, " out buffer "),
                                      token_in(t, colon + 1, " out buffer inout ")});
    }
    return ports;
}

static void add_instance(flows *all, const struct unit *unit, const struct vhdl_instance *instance,
                         const struct unit *entity)
{
    const struct tokens *t = &unit->source->tokens;
    port_list ports = ports_of(entity);
    size_t position = 0;
    for (size_t at = instance->ports.from; at < instance->ports.to; position++) {
        size_t end = token_find(t, at, instance->ports.to, " , ");
        size_t arrow = token_find(t, at, end, " => ");
        struct span actual = {arrow < end ? arrow + 1 : at, end};
        EACH (port, ports) {
            if (arrow < end ? !token_is(t, at, port->name) : port != ports.items + position)
                continue;
            const char *formal = key_of(entity, port->name);
            if (port->takes)
                add_flows(all, unit, actual, (struct flow){NULL, formal, instance->is_optional});
            if (port->gives)
                PUSH(*all, (struct flow){formal, key_of(unit, token_word(t, actual.from)),
                                         instance->is_optional});
        }
        at = end + 1;
    }
}

static flows flows_of(const struct project *project)
{
    flows all = {0};
    EACH (unit, project->needed) {
        struct hdl_statements statements = vhdl_statements_of(*unit);
        EACH (branch, statements.branches)
            EACH (assignment, (*branch)->assignments)
                add_assignment(&all, *unit, assignment);
        EACH (instance, statements.instances) {
            const struct unit *entity =
                sources_find(&project->sources, instance->unit, (*unit)->source, NULL);
            if (entity && entity->source->tokens.vhdl)
                add_instance(&all, *unit, instance, entity);
        }
    }
    return all;
}

/* `reached` is a set of keys. */
static void spread(const flows *all, bool through_optional, json_t *reached)
{
    for (size_t before = 0; before != json_object_size(reached);) {
        before = json_object_size(reached);
        EACH (flow, *all)
            if ((through_optional || !flow->is_optional) && json_object_get(reached, flow->from))
                json_object_set_new_nocheck(reached, flow->to, json_true());
    }
}

enum certainty vhdl_reaches(const struct project *project, const struct unit *unit,
                            const char *name, const strings *ports)
{
    flows all = flows_of(project);
    json_t *reached = json_object();
    enum certainty answer = CERTAINLY_NOT;
    json_object_set_new_nocheck(reached, key_of(unit, name), json_true());
    for (int through_optional = 0; through_optional < 2 && !answer; through_optional++) {
        spread(&all, through_optional, reached);
        EACH (port, *ports)
            if (json_object_get(reached, key_of(project->top, *port)))
                answer = through_optional ? PERHAPS : CERTAINLY;
    }
    json_decref(reached);
    return answer;
}
