#include "sim/project/instances.h"

#include "sim/project/associations.h"
#include "sim/project/units.h"

static size_t misfits_of_component(const struct unit *unit, const struct source *user, size_t name)
{
    struct source copy = *user;
    struct unit component = {.source = &copy, .name_at = name, .to = user->tokens.all.count};
    declarations ports = entity_declarations(&component, "port");
    size_t fitting = 0;
    EACH (port, ports)
        fitting += strings_have_any_case(&unit->port_words, port->name);
    return ports.count - fitting + (unit->port_words.count - MIN(fitting, unit->port_words.count));
}

/* A port that is given by name has to exist. Ports that are given by position have to be all. */
static size_t misfits_of_instance(const struct unit *unit, const struct instantiation *instance)
{
    size_t misfits = 0;
    bool has_names = false;
    EACH (port, instance->ports) {
        has_names |= port->name_at != 0;
        misfits += port->name_at &&
                   !strings_have_any_case(&unit->port_words,
                                          token_word(&instance->source->tokens, port->name_at));
    }
    return misfits +
           (!has_names && instance->ports.count && instance->ports.count != unit->port_words.count);
}

size_t count_misfits(const struct unit *unit, const struct source *user)
{
    const struct tokens *t = &user->tokens;
    size_t misfits = 0;
    instantiations all = instantiations_in(user);
    EACH (instance, all)
        if (token_is(t, instance->module_at, unit->name))
            misfits += misfits_of_instance(unit, instance);
    for (size_t i = 0; t->vhdl && i < t->all.count; i++)
        if (token_is(t, i, unit->name) && token_is(t, i - 1, "component") &&
            !token_in(t, i - 2, " end : "))
            misfits += misfits_of_component(unit, user, i);
    return misfits;
}
