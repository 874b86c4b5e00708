#include "sim/project/cores.h"

#include "sim/os/files.h"
#include "sim/project/core_kinds.h"
#include "sim/project/units.h"

#include <stdlib.h>
#include <string.h>

struct core {
    const char *name, *path;
    bool is_vhdl;
    strings settings;
    strings port_names; /* as its wrapper has them, if it has one */
    const struct core_kind *kind;
    strings described; /* the settings in its .xci or .xco */
    strings generics, values, ports, model_ports, connections; /* as its language writes them */
};

static bool is_on(const struct core *core, const char *key)
{
    const char *value = core_setting(&core->settings, key);
    return value && strcmp(value, "0") != 0;
}

/* False if the value is not a plain number, or a text that can stand between quotes. */
static bool give(struct core *core, const char *key, const char *value, bool is_text)
{
    for (const char *c = value; *c; c++)
        if (is_text ? *c == '"' || *c == '`' || (unsigned char)*c < ' ' : *c < '0' || *c > '9')
            return false;
    const char *literal = is_text ? textf("\"%s\"", value) : value;
    PUSH(core->generics, textf("%s : %s", key, is_text ? "string" : "integer"));
    PUSH(core->values,
         core->is_vhdl ? textf("%s => %s", key, literal) : textf(".%s(%s)", key, literal));
    return *value;
}

static bool give_all(struct core *core, const char *keys, bool are_texts)
{
    char *rest = textf("%s", keys);
    for (const char *key = NULL; (key = strsep(&rest, " "));)
        if (core_setting(&core->settings, key) &&
            !give(core, key, core_setting(&core->settings, key), are_texts))
            return false;
    return true;
}

/* The generator's file for the core that lies nearest to `near`, or NULL. */
static const char *description_of(const struct sources *sources, const struct source *near,
                                  const char *name)
{
    const char *xci = sources_locate(sources, near, textf("%s.xci", name));
    return xci ? xci : sources_locate(sources, near, textf("%s.xco", name));
}

/* ISE built its netlist with the .mif that it made of the .coe. Vivado reads the .coe anew. */
static bool give_contents(struct core *core, const struct sources *sources)
{
    if (!core->kind->loads ||
        is_on(core, core->kind->loads) == (core->kind->family == OLDER_MEMORY))
        return true;
    struct source here = {.path = core->path};
    const char *description = description_of(sources, &here, core->name);
    const char *mif = core_setting(&core->settings, core->kind->mif);
    const char *coe = core_setting(&core->described, "COE_FILE");
    mif = mif ? mif : textf("%s.mif", core->name);
    bool has_mif = sources_locate(sources, &here, mif);
    bool takes_coe =
        coe &&
        (!has_mif || (path_ends_in(description, " xci ") && sources_locate(sources, &here, coe)));
    char *name = textf("%s", takes_coe ? coe : mif);
    for (char *slash = name; (slash = strchr(slash, '\\'));)
        *slash = '/';
    return give(core, "INIT_FILE", name, true) &&
           give(core, "IS_BINARY", takes_coe ? "0" : "1", false);
}

/* NULL if the settings give no plain name. */
static const char *name_of_port(const struct core *core, const struct core_port *port)
{
    if (core->kind->family != CLOCK_WIZARD)
        return port->name;
    const char *name = core_setting(&core->settings, textf("C_%s_PORT", port->name));
    struct tokens words = tokens_of(name ? name : "", true);
    return words.all.count == 1 && token_is_name(&words, 0) ? token_word(&words, 0) : NULL;
}

static bool add_port(struct core *core, const char *name)
{
    const struct core_port *port = core->kind->ports;
    while (port->name &&
           !(name_of_port(core, port) && same_ignoring_case(name_of_port(core, port), name)))
        port++;
    if (!port->name)
        return false;
    const char *width = port->width ? core_setting(&core->settings, port->width) : NULL;
    long top = width ? strtol(width, NULL, 10) - 1 : 0;
    const char *type = textf("%s std_logic%s", port->is_output ? "out" : "in",
                             port->width ? textf("_vector(%ld downto 0)", top) : "");
    PUSH(core->ports,
         core->is_vhdl ? textf("%s : %s", name, type)
                       : textf("%s [%ld:0] %s", port->is_output ? "output" : "input", top, name));
    PUSH(core->model_ports, textf("%s : %s", port->name, type));
    PUSH(core->connections, textf(core->is_vhdl ? "%s => %s" : ".%s(%s)", port->name, name));
    return true;
}

static const char *text_of(const struct core *core)
{
    const char *values = strings_listed(&core->values);
    const char *connections = strings_listed(&core->connections);
    if (!core->is_vhdl)
        return textf("module \\%s (%s); %s #(%s) core (%s); endmodule\n", core->name,
                     strings_listed(&core->ports), core->kind->model, values, connections);
    return textf("library ieee; use ieee.std_logic_1164.all; entity %1$s is port (%2$s); end;\n"
                 "architecture generated of %1$s is component %3$s generic (%4$s);\nport (%7$s);\n"
                 "end component; begin core : %3$s\ngeneric map (%5$s) port map (%6$s); end;\n",
                 core->name, strings_joined(&core->ports, "; "), core->kind->model,
                 strings_joined(&core->generics, "; "), values, connections,
                 strings_joined(&core->model_ports, "; "));
}

static strings described_ports(const struct core *core)
{
    strings names = {0};
    const char *type = core_setting(&core->settings, "C_MEM_TYPE");
    for (const struct core_port *port = core->kind->ports; port->name; port++)
        if ((!type || strstr(port->types, type)) && (!port->needs || is_on(core, port->needs)) &&
            name_of_port(core, port))
            PUSH(names, name_of_port(core, port));
    return names;
}

/* False if the core cannot be made out. */
static bool add_core(struct sources *sources, struct core core, enum rank rank)
{
    if (!give_all(&core, core.kind->numbers, false) || !give_all(&core, core.kind->texts, true) ||
        !give_contents(&core, sources))
        return false;
    EACH (name, core.port_names)
        if (!add_port(&core, *name))
            return false;
    sources_add_text(sources, core.path, text_of(&core), core.is_vhdl, rank);
    return true;
}

bool replace_core_wrappers(struct sources *sources, struct diagnostic *error)
{
    for (size_t i = 0, count = sources->all.count; i < count; i++) {
        const struct unit *body = sources->all.items[i];
        const struct source *source = body->source;
        struct core core = {body->name, source->path, source->tokens.vhdl,
                            .settings = settings_in_tokens(&source->tokens, body->from, body->to)};
        struct unit *wrapper = sources->all.items[i - (i && body->kind == UNIT_BODY)];
        core.port_names = wrapper->port_words;
        core.kind = core_kind_of(&core.settings);
        if (!core.kind || !core.port_names.count || !same_ignoring_case(wrapper->name, body->name))
            continue;
        const char *description = description_of(sources, source, core.name);
        if (description && !settings_in_file(description, &core.described, error))
            return false;
        wrapper->is_empty |= add_core(sources, core, source->rank);
    }
    return true;
}

/* The wizard's versions order the ports differently, and it has options that add further ones. */
static bool are_all_named(const instantiations *uses, const strings *names)
{
    EACH (use, *uses)
        EACH (port, use->ports)
            if (!port->name_at ||
                !strings_have_any_case(names, token_word(&use->source->tokens, port->name_at)))
                return false;
    return true;
}

bool supply_described_core(struct sources *sources, const char *name, bool in_vhdl,
                           const instantiations *uses, struct diagnostic *error)
{
    struct source user = {.path = "", .tokens.vhdl = in_vhdl};
    struct unit *unit = sources_find(sources, name, &user, NULL);
    if (unit && !unit->is_empty && !is_empty_for_synthesis(unit, &sources->all))
        return true;
    struct core core = {name, NULL, in_vhdl, .kind = NULL};
    EACH (file, sources->other_files)
        if (path_ends_in(*file, " xci xco ") && same_ignoring_case(path_stem(*file), name))
            core.path = description_of(sources, unit ? unit->source : NULL, name);
    if (core.path && !settings_in_file(core.path, &core.described, error))
        return false;
    core.settings = core.described;
    core.kind = core_kind_of(&core.settings);
    if (!core.kind || core.kind->family == OLDER_MEMORY)
        return true;
    core.port_names = unit && unit->port_words.count ? unit->port_words : described_ports(&core);
    if (!unit && core.kind->family == CLOCK_WIZARD && !are_all_named(uses, &core.port_names))
        return true;
    if (add_core(sources, core, RANK_LISTED) && unit)
        unit->is_empty = true;
    return true;
}
