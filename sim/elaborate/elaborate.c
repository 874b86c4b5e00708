/* Each front end stops at a unit of the other language, or at a vendor's part. The flattener then
 * asks for that one with its parameters. */
#include "sim/elaborate/elaborate.h"

#include "sim/base/mends.h"
#include "sim/elaborate/front_ends.h"
#include "sim/elaborate/generics.h"
#include "sim/elaborate/vendor_instances.h"
#include "sim/elaborate/verilog_mends.h"
#include "sim/elaborate/warnings.h"
#include "sim/os/files.h"
#include "sim/project/units.h"

#include <inttypes.h>
#include <string.h>

#define PARTS_FILE "lcdsim_parts.v"

static const struct unit *needed_unit(const struct copies *copies, const char *name,
                                      bool ignores_case)
{
    EACH (unit, copies->project->needed)
        if ((*unit)->kind == UNIT_MODULE &&
            (ignores_case || (*unit)->source->tokens.vhdl ? same_ignoring_case((*unit)->name, name)
                                                          : strcmp((*unit)->name, name) == 0))
            return *unit;
    return NULL;
}

struct linking {
    struct front_ends front;
    json_t *parts; /* by key_of(): the netlist's modules and the name of the one for that part */
    VECTOR(const json_t *) surveyed; /* the netlists whose parts have been built */
};

static const char *key_of(const struct unit *unit, const strings *parameters)
{
    return textf("\\%s %s", unit->name, verilog_overrides(parameters));
}

static const char *file_given(json_t *given)
{
    const char *name = given_text(given, "init_file");
    name = *name ? name : given_text(given, "lpm_file");
    return strcmp(name, "UNUSED") == 0 || strcmp(name, "NONE") == 0 ? "" : name;
}

/* The keys of the vendors' parts that are still to be built. One that reads a file is left out,
 * since it would take the others along if that file is gone. */
static strings parts_in(const struct linking *linking, const struct elaborated *user)
{
    strings keys = {0};
    const char *name = NULL;
    json_t *module = NULL;
    json_object_foreach (user->modules, name, module) {
        const char *label = NULL;
        json_t *cell = NULL;
        json_object_foreach (json_object_get(module, "cells"), label, cell) {
            const char *type = json_string_value(json_object_get(cell, "type"));
            json_t *given = json_object_get(cell, "parameters");
            const struct unit *unit = type && *type != '$'
                                          ? needed_unit(linking->front.copies, type, user->is_vhdl)
                                          : NULL;
            strings parameters = {0};
            if (unit && unit->source->rank == RANK_VENDOR && !*file_given(given) &&
                generics_for(unit, given, &parameters, NULL) &&
                !json_object_get(linking->parts, key_of(unit, &parameters)))
                strings_add_once(&keys, key_of(unit, &parameters));
        }
    }
    return keys;
}

/* Builds all the parts of one netlist in one run of Yosys, as the instances of a module that is
 * named after them. If that fails, each is later built alone. */
static void build_parts(struct linking *linking, const struct elaborated *user,
                        const struct unit *any)
{
    EACH (modules, linking->surveyed)
        if (*modules == user->modules)
            return;
    PUSH(linking->surveyed, user->modules);
    strings keys = parts_in(linking, user);
    struct buffer instances = {0};
    EACH (key, keys)
        buffer_add(&instances, "%s part%td ();\n", *key, key - keys.items);
    struct digest digest = {0};
    digest_text(&digest, buffer_text(&instances));
    struct unit all = {textf("lcdsim_parts_%016" PRIx64 "%016" PRIx64, digest.high, digest.low),
                       .source = any->source};
    struct copies *copies = linking->front.copies;
    struct elaborated built;
    PUSH(copies->vendor_verilog, PARTS_FILE);
    bool ok = keys.count > 1 &&
              file_write_text(path_join(copies->folder, PARTS_FILE),
                              textf("module %s;\n%sendmodule\n", all.name, instances.text), NULL) &&
              front_end_run(&linking->front, &all, &(strings){0}, &built);
    copies->vendor_verilog.count--;
    json_t *cells =
        ok ? json_object_get(json_object_get(built.modules, built.name), "cells") : NULL;
    for (size_t i = 0; cells && i < keys.count; i++) {
        json_t *type = json_object_get(json_object_get(cells, textf("part%zu", i)), "type");
        json_object_set_new_nocheck(linking->parts, keys.items[i],
                                    json_pack("[OO]", built.modules, type));
    }
}

static bool link_part(struct linking *linking, const struct elaborated *user,
                      const struct unit *unit, const strings *parameters, struct elaborated *found)
{
    build_parts(linking, user, unit);
    json_t *part = json_object_get(linking->parts, key_of(unit, parameters));
    if (part)
        *found =
            (struct elaborated){json_array_get(part, 0), json_string_value(json_array_get(part, 1)),
                                .is_vendors = true};
    /* A part that cannot be built, such as a ROM whose file is gone, may not concern the LCD. */
    else if (!front_end_run(&linking->front, unit, parameters, found))
        *found = (struct elaborated){.why_not = diagnostic_headline(linking->front.error)};
    *linking->front.error = (struct diagnostic){0};
    return !interrupted || refuse(linking->front.error, "interrupted");
}

static bool link_unit(void *context, const struct elaborated *user, const char *module,
                      json_t *given, struct elaborated *found)
{
    struct linking *linking = context;
    struct front_ends *front = &linking->front;
    module += starts_with(module, EMPTY_PREFIX) ? strlen(EMPTY_PREFIX) : 0;
    const struct unit *unit = needed_unit(front->copies, module, user->is_vhdl);
    *found = (struct elaborated){0};
    if (!unit)
        return true;
    bool is_vhdl = unit->source->tokens.vhdl;
    bool is_vendors = unit->source->rank == RANK_VENDOR;
    if (!is_vendors && is_empty_for_synthesis(unit, &front->copies->project->needed)) {
        *found = (struct elaborated){.name = unit->name, .why_not = "it is empty for synthesis"};
        return true;
    }
    if (!is_vendors && is_vhdl == user->is_vhdl)
        return refuse_at(front->error, unit_place(unit),
                         "%s did not take this for the %s that is instantiated",
                         is_vhdl ? "GHDL" : "Yosys", module);

    strings parameters = {0};
    if (!generics_for(unit, given, &parameters, front->error))
        return false;
    if (!is_vendors)
        return front_end_run(front, unit, &parameters, found);
    bool is_by_b = strcmp(given_text(given, "init_file_layout"), "PORT_B") == 0;
    fit_data_file(front->copies, file_given(given),
                  given_number(given, is_by_b ? "width_b" : "width_a") |
                      given_number(given, "lpm_width"));
    return link_part(linking, user, unit, &parameters, found);
}

/* Yosys writes file:line.column-line.column, and several such with | between them. */
/* Yosys gives a branch several places, with bars between them. The whole statement begins first. */
static struct place place_of(void *context, const char *attribute)
{
    const struct linking *linking = context;
    struct place first = copies_place_in(linking->front.copies, attribute);
    for (const char *bar = attribute; (bar = strchr(bar, '|'));) {
        struct place other = copies_place_in(linking->front.copies, ++bar);
        if (other.line && (!first.line || other.line < first.line ||
                           (other.line == first.line && other.column < first.column)))
            first = other;
    }
    return first;
}

enum elaboration elaborate(struct copies *copies, struct netlist *netlist, diagnostics *notes,
                           struct diagnostic *error)
{
    if (!program_identity("yosys")) {
        refuse(error, "Yosys is not installed");
        return REFUSED;
    }
    if (!copies_write(copies, FOR_SYNTHESIS, error))
        return BAD_INPUT;
    struct linking linking = {
        {copies, error, copies->digest, json_object(), {0}}, json_object(), {0}};
    struct front_ends *front = &linking.front;
    struct elaborated top;
    bool ok =
        front_end_run(front, copies->project->top, &copies->parameters, &top) &&
        netlist_flatten(netlist, &top, &(struct linker){link_unit, place_of, &linking}, error);
    json_decref(linking.parts);
    json_decref(front->built);
    if (ok) {
        if (mend_is_on("readmem-order"))
            mend_order_of_contents(copies, netlist);
        *notes = warnings_as_notes(&front->warnings);
        return ELABORATED;
    }
    bool lacks_data = error->tool && starts_with(error->cause, "Can not open file");
    if (lacks_data)
        advise(error, "Put it beside the source, or name its folder with -I.");
    if (lacks_data && copies->absent_data.cause)
        *error = copies->absent_data;
    return lacks_data || interrupted ? BAD_INPUT : REFUSED;
}
