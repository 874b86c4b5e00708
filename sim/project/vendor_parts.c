#include "sim/project/vendor_parts.h"

#include "sim/os/files.h"
#include "sim/project/associations.h"
#include "sim/project/cores.h"
#include "sim/project/libraries.h"
#include "sim/project/model_items.h"
#include "sim/project/preprocess.h"
#include "sim/project/units.h"

#include <string.h>

enum { BANNER_BYTES = 2000 };

/* A name that the user's files instantiate. */
struct wanted {
    const char *name;
    bool is_vhdl;
    instantiations uses; /* none if the name is only a macro's value */
};

struct chosen {
    const char *name;
    const struct unit *model;
    struct library *library;
    bool is_for_vhdl;
};

struct search {
    struct sources *sources;
    struct libraries libraries;
    VECTOR(struct wanted) wanted;
    VECTOR(struct chosen) chosen;
};

static struct wanted *want(struct search *s, const char *name, bool is_vhdl)
{
    EACH (known, s->wanted)
        if (known->is_vhdl == is_vhdl &&
            (is_vhdl ? same_ignoring_case(known->name, name) : strcmp(known->name, name) == 0))
            return known;
    PUSH(s->wanted, (struct wanted){name, is_vhdl, {0}});
    return &s->wanted.items[s->wanted.count - 1];
}

static void find_wanted(struct search *s, const struct source *source)
{
    const struct tokens *t = &source->tokens;
    instantiations all = instantiations_in(source);
    EACH (use, all) {
        struct wanted *wanted = want(s, token_word(t, use->module_at), t->vhdl);
        PUSH(wanted->uses, *use);
    }
    for (size_t i = 0; source->macros.count && i < t->all.count; i++)
        if (token_is(t, i, "`define") && macro_directive_end(t, i) == i + 3 &&
            token_is_name(t, i + 2))
            want(s, token_word(t, i + 2), false);
}

/* ---- Choosing ---- */

/* Whether the unit stands in a copy of a vendor's own simulation library, which no tool for
 * synthesis reads. */
static bool is_vendors_own(const struct unit *unit)
{
    const char *banner = textf("%.*s", BANNER_BYTES, unit->source->text);
    return !unit->source->is_named && strcasestr(banner, "copyright") &&
           (strstr(banner, "Xilinx, Inc") || strstr(banner, "Altera Corporation") ||
            strstr(banner, "Intel Corporation"));
}

/* Several vendors, and many users, have a DFF or a LUT4. So the ports have to fit. By position,
 * an instance has them all, or else a name that only an iCE40 has. */
static bool fits(const struct instantiation *use, const struct unit *model,
                 const model_items *items)
{
    size_t count = 0;
    EACH (item, *items)
        count += item->kind != ITEM_PARAMETER;
    bool has_all =
        use->ports.count == count || (use->ports.count < count && starts_with(model->name, "SB_"));
    EACH (port, use->ports)
        if (port->name_at
                ? !model_item_named(items, token_word(&use->source->tokens, port->name_at), true)
                : !has_all)
            return false;
    return true;
}

static size_t count_fitting(const struct wanted *wanted, const struct unit *model)
{
    model_items items = model_items_of(model);
    size_t count = !wanted->uses.count;
    bool has_output = false;
    EACH (item, items)
        has_output |= item->kind == ITEM_OUTPUT || item->kind == ITEM_INOUT;
    EACH (use, wanted->uses)
        count += fits(use, model, &items);
    return has_output ? count : 0;
}

/* Yosys has to be started for its models, so it is asked only about a name that could be one. */
static struct chosen best_model(struct search *s, const struct wanted *wanted, bool asks_yosys)
{
    struct chosen best = {0};
    size_t most = 0;
    asks_yosys &= wanted->uses.count &&
                  (wanted->is_vhdl || !strpbrk(wanted->name, "abcdefghijklmnopqrstuvwxyz"));
    EACH (library, s->libraries.all) {
        if (most >= MAX(wanted->uses.count, 1) || (!library->text && !asks_yosys))
            break;
        units models = library_find(&s->libraries, library, wanted->name);
        EACH (model, models) {
            bool is_named = wanted->is_vhdl || strcmp((*model)->name, wanted->name) == 0 ||
                            (library->ignores_case && wanted->uses.count);
            size_t fitting = is_named ? count_fitting(wanted, *model) : 0;
            if (fitting > most)
                best = (struct chosen){wanted->is_vhdl ? (*model)->name : wanted->name, *model,
                                       library, wanted->is_vhdl};
            most = MAX(most, fitting);
        }
    }
    return best;
}

static void add_chosen(struct search *s, struct chosen new)
{
    EACH (old, s->chosen)
        if (strcmp(old->name, new.name) == 0) {
            old->is_for_vhdl |= new.is_for_vhdl;
            return;
        }
    PUSH(s->chosen, new);
}

/* An empty box gives way to a model, and so does a copy of the vendor's own. */
static void choose(struct search *s, const struct wanted *wanted)
{
    units boxes = {0};
    bool has_copy = false;
    EACH (entry, s->sources->all) {
        struct unit *unit = *entry;
        bool is_named = wanted->is_vhdl || unit->source->tokens.vhdl
                            ? same_ignoring_case(unit->name, wanted->name)
                            : strcmp(unit->name, wanted->name) == 0;
        if (!is_named || unit->kind != UNIT_MODULE)
            continue;
        bool is_box = unit->is_empty || is_empty_for_synthesis(unit, &s->sources->all);
        if (!is_box && !is_vendors_own(unit))
            return;
        has_copy |= !is_box;
        PUSH(boxes, unit);
    }
    struct chosen best = best_model(s, wanted, !has_copy);
    if (!best.model)
        return;
    add_chosen(s, best);
    EACH (box, boxes)
        (*box)->is_empty = true;
}

/* A model is built of our own models, or else of those in its library. */
static void choose_inner(struct search *s, struct chosen outer, const char *name)
{
    EACH (library, s->libraries.all) {
        units models = library->text || library == outer.library
                           ? library_find(&s->libraries, library, name)
                           : (units){0};
        EACH (model, models)
            if (strcmp((*model)->name, name) == 0) {
                add_chosen(s, (struct chosen){name, *model, library, false});
                return;
            }
    }
}

/* ---- Adding ---- */

static void add_models(struct search *s, const struct library *library)
{
    struct buffer text = {0};
    EACH (chosen, s->chosen) {
        if (chosen->library != library)
            continue;
        const struct tokens *t = &chosen->model->source->tokens;
        struct token name = token_at(t, chosen->model->name_at);
        struct token last = token_at(t, chosen->model->to - 1);
        buffer_add(&text, "module %s%.*s\n", chosen->name,
                   (int)(last.text + last.length - name.text - name.length),
                   name.text + name.length);
    }
    const char *path = textf("the models from %s", library->file + (library->text ? 0 : 2));
    if (text.length)
        sources_add_text(s->sources, path, text.text, false, RANK_VENDOR);
}

/* The first of the library's packages that the user's VHDL names and does not supply, or "". */
static const char *package_of(const struct library *library, const strings *packages)
{
    const char *first = NULL;
    const char *package = "";
    EACH (name, *packages) {
        const char *at = strcasestr(library->packages, textf(" %s ", *name));
        if (at && (!first || at < first)) {
            first = at;
            package = *name;
        }
    }
    return package;
}

static void add_packages(struct search *s)
{
    strings named = {0};
    strings packages = {0};
    EACH (unit, s->sources->all)
        if ((*unit)->source->tokens.vhdl)
            strings_add_all(&named, &(*unit)->mentions);
    EACH (library, s->libraries.all)
        for (char *rest = textf("%s", library->packages), *name = NULL;
             (name = strsep(&rest, " "));)
            EACH (mention, named)
                if (same_ignoring_case(*mention, name) &&
                    !sources_find(s->sources, name, NULL, NULL))
                    strings_add_once(&packages, name);
    EACH (package, packages) {
        struct buffer text = {0};
        buffer_add(&text, "library ieee;\nuse ieee.std_logic_1164.all;\npackage %s is\n", *package);
        if (strcmp(*package, "lpm_components") == 0)
            buffer_add(&text, "type std_logic_2d is array (natural range <>, natural range <>) of "
                              "std_logic;\n");
        EACH (chosen, s->chosen)
            if (chosen->is_for_vhdl && package_of(chosen->library, &packages) == *package)
                buffer_add(&text, "%s", model_as_component(chosen->model));
        buffer_add(&text, "end package;\n");
        sources_add_text(s->sources, textf("the package %s", *package), text.text, true,
                         RANK_VENDOR);
    }
}

/* This file keeps its conditions, which tell the tools apart. */
static bool add_common(struct search *s, const char *path, struct diagnostic *error)
{
    struct sources own = {.root = "."};
    struct source *source = sources_add(&own, path, RANK_VENDOR, error);
    if (!source || !preprocess(&own, error))
        return false;
    sources_adopt(s->sources, source);
    return true;
}

bool vendor_parts_add(struct sources *sources, const char *folder, struct diagnostic *error)
{
    struct search s = {sources, .wanted = {0}};
    const char *common = path_join(folder, "common.v");
    if (!is_file(common))
        return true;
    if (!libraries_open(&s.libraries, folder, error))
        return false;
    size_t count = sources->files.count;
    for (size_t i = 0; i < count; i++)
        find_wanted(&s, sources->files.items[i]);
    if (!replace_core_wrappers(sources, error))
        return false;
    EACH (wanted, s.wanted)
        if (!supply_described_core(sources, wanted->name, wanted->is_vhdl, &wanted->uses, error))
            return false;
    while (count < sources->files.count)
        find_wanted(&s, sources->files.items[count++]);

    EACH (wanted, s.wanted)
        choose(&s, wanted);
    for (size_t i = 0; i < s.chosen.count; i++)
        EACH (name, s.chosen.items[i].model->mentions)
            choose_inner(&s, s.chosen.items[i], *name);
    if (s.chosen.count && !add_common(&s, common, error))
        return false;
    EACH (library, s.libraries.all)
        add_models(&s, library);
    add_packages(&s);
    return true;
}
