/* A simulator starts a register at U, keeps delays and checks ranges. An FPGA does none of that. */
#include "sim/confirm/vhdl_copy.h"
#include "sim/confirm/vhdl_processes.h"

#include <string.h>

typedef VECTOR(const struct object *) objects;

/* Each architecture of an entity has its own objects for the same ports. */
static bool is_among(const objects *list, const struct copy *copy, size_t name_at)
{
    EACH (object, *list)
        if ((*object)->copy == copy && (*object)->name_at == name_at)
            return true;
    return false;
}

static bool has_z(const struct process *p)
{
    const struct tokens *t = &p->copy->source->tokens;
    for (size_t i = p->from; i < p->end; i++)
        if (strchr("'\"", *token_at(t, i).text) && strspn(token_at(t, i).text + 1, "Z"))
            return true;
    return false;
}

static void add_unless_started(objects *list, const struct object *object)
{
    if (!token_is(&object->copy->source->tokens, object->type.to, ":=") &&
        !is_among(list, object->copy, object->name_at))
        PUSH(*list, object);
}

/* An inout often stands for an output that can be read. But a bus has no level to start at. */
static void add_register(objects *registers, const struct process *p, const struct object *object)
{
    object = whole_of(object);
    if (!token_is(&object->copy->source->tokens, object->colon + 1, "inout") || !has_z(p))
        add_unless_started(registers, object);
}

/* A port may leave its bounds open, and `others` then has no meaning. */
static bool may_lack_bounds(const struct copies *copies, struct vhdl_subtype type,
                            const char *start)
{
    if (!starts_with(start, "(others") || token_is(&type.copy->source->tokens, type.to - 1, ")"))
        return false;
    struct vhdl_subtype named = vhdl_definition_of(copies, type.copy, type.to - 1);
    const char *text =
        named.copy ? tokens_text(&named.copy->source->tokens, named.from, named.to) : "";
    return !strchr(text, '(') || strstr(text, "<>");
}

/* One declaration of several names becomes one for each, since only some may be registers. The
 * register's own ends behind its name, or it is the last and keeps the rest of the tokens. */
static void give_start(const struct copies *copies, const struct object *object)
{
    struct copy *copy = object->copy;
    const struct tokens *t = &copy->source->tokens;
    const char *start = vhdl_start_value(copies, object->type);
    if (!start || (object->kind == OBJECT_PORT && may_lack_bounds(copies, object->type, start)))
        return;
    const char *type = simulated_text(copy, object->colon, object->type.to);
    const char *next = object->kind == OBJECT_SIGNAL     ? "; signal "
                       : object->kind == OBJECT_VARIABLE ? "; variable "
                                                         : "; ";
    if (token_is(t, object->name_at - 1, ",") && is_untouched(copy, object->name_at - 1))
        simulate_instead(copy, object->name_at - 1, object->name_at, textf(" %s%s", type, next));
    if (object->name_at + 1 == object->colon)
        simulate_before(copy, object->type.to, textf(":= %s", start));
    else
        simulate_instead(copy, object->name_at + 1, object->name_at + 2,
                         textf(" %s := %s%s", type, start, next));
}

/* Whether an assignment schedules several values at once, as in `a <= '1', '0' after 1 ns`. */
static bool has_several_values(const struct tokens *t, size_t arrow, size_t end)
{
    bool is_in_choice = false;
    for (size_t i = arrow; (i = token_find(t, i + 1, end, " when else , ")) < end;) {
        if (token_is(t, i, ",") && !is_in_choice)
            return true;
        is_in_choice = token_is(t, i, "when");
    }
    return false;
}

static void drop_delays(struct copy *copy)
{
    const struct tokens *t = &copy->source->tokens;
    for (size_t i = 0; i < t->all.count; i = token_closing(t, i) + 1) {
        if (!token_is(t, i, "<="))
            continue;
        size_t end = token_find(t, i, t->all.count, " ; then loop generate ");
        if (!token_is(t, end, ";") || has_several_values(t, i, end))
            continue;
        if (token_is(t, i + 1, "reject"))
            simulate_instead(copy, i + 1, token_find(t, i, end, " inertial "), "");
        while ((i = token_find(t, i + 1, end, " after ")) < end)
            simulate_instead(copy, i, token_find(t, i, end, " when "), "");
    }
}

static size_t first_name_before(const struct tokens *t, size_t colon)
{
    size_t first = colon - 1;
    while (token_is(t, first - 1, ","))
        first -= 2;
    return first;
}

/* The names before this colon, if they are signals or an entity's outputs. */
static void add_declared(objects *list, struct copy *copy, size_t colon, size_t end, bool is_port)
{
    const struct tokens *t = &copy->source->tokens;
    size_t first = first_name_before(t, colon);
    if (!is_untouched(copy, colon) || !(is_port || token_is(t, first - 1, "signal")))
        return;
    size_t type = colon + 1 + is_port;
    struct vhdl_subtype subtype = {copy, type, token_find(t, type, end, " ; := bus register ")};
    for (size_t name = first; name < colon; name += 2) {
        struct object *object = NEW(struct object, 1);
        *object = (struct object){
            NULL, is_port ? OBJECT_PORT : OBJECT_SIGNAL, copy, name, colon, subtype, NULL};
        add_unless_started(list, object);
    }
}

static void add_signals_of(objects *list, struct copy *copy, const struct unit *unit)
{
    const struct tokens *t = &copy->source->tokens;
    for (size_t i = unit->name_at; i < unit->to; i = token_closing(t, i) + 1) {
        bool has_ports = unit->kind == UNIT_MODULE && token_is(t, i - 1, "port");
        size_t close = has_ports ? token_closing(t, i) : 0;
        for (size_t at = i; at < close; at++)
            if (token_is(t, at, ":") && token_in(t, at + 1, " out buffer "))
                add_declared(list, copy, at, close, true);
        if (token_is(t, i, ":"))
            add_declared(list, copy, i, unit->to, false);
    }
}

static void start_at_zero(struct copies *copies, objects registers)
{
    processes all = vhdl_processes(copies);
    EACH (p, all) {
        if (!p->is_clocked)
            continue;
        EACH (write, p->writes)
            add_register(&registers, p, write->object);
        for (const struct object *object = p->scope; object; object = object->before)
            if (object->kind == OBJECT_VARIABLE)
                add_register(&registers, p, object);
    }
    EACH (object, registers)
        give_start(copies, *object);
    EACH (copy, copies->all)
        if ((*copy)->source->tokens.vhdl)
            drop_delays(*copy);
}

void vhdl_start_as_fpga(struct copies *copies)
{
    start_at_zero(copies, (objects){0});
}

void vhdl_start_without_u(struct copies *copies)
{
    objects signals = {0};
    EACH (unit, copies->project->needed)
        if ((*unit)->source->tokens.vhdl && copy_of(copies, (*unit)->source))
            add_signals_of(&signals, copy_of(copies, (*unit)->source), *unit);
    start_at_zero(copies, signals);
}

void vhdl_widen_ranges(struct copies *copies)
{
    EACH (copy, copies->all) {
        const struct tokens *t = &(*copy)->source->tokens;
        for (size_t i = 0; t->vhdl && i < t->all.count; i = token_closing(t, i) + 1) {
            if (!token_is(t, i, ":") || !token_in(t, i + 1, " integer natural positive ") ||
                !token_is(t, i + 2, "range") || !is_untouched(*copy, i))
                continue;
            size_t first = first_name_before(t, i);
            if (token_in(t, first - 1, " signal variable "))
                simulate_instead(*copy, i + 1, token_find(t, i, t->all.count, " ; := "),
                                 "integer ");
        }
    }
}
