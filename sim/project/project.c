#include "sim/project/project.h"

#include "sim/os/files.h"
#include "sim/project/closed.h"
#include "sim/project/damage.h"
#include "sim/project/folder.h"
#include "sim/project/overrides.h"
#include "sim/project/preprocess.h"
#include "sim/project/vendor_parts.h"

#include <string.h>

enum { SHOWN_FILES = 4 };

bool is_project_file(const char *path)
{
    return is_file(path) && (is_manifest(path) || path_ends_in(path, VERILOG_ENDINGS) ||
                             path_ends_in(path, VHDL_ENDINGS) || path_ends_in(path, " vh svh ") ||
                             is_constraint_file(path));
}

static bool is_source(const char *path)
{
    return path_ends_in(path, VERILOG_ENDINGS) || path_ends_in(path, VHDL_ENDINGS);
}

/* A source is added, a constraint file is read, and any other file is passed over. */
static bool use_file(struct project *p, const char *path, enum rank rank, bool takes_constraints,
                     struct diagnostic *error)
{
    if (is_source(path))
        return sources_add(&p->sources, path, rank, error);
    return !takes_constraints || !is_constraint_file(path) ||
           constraints_read(&p->constraints, path, error);
}

static bool use_manifest(struct project *p, struct diagnostic *error)
{
    const struct manifest *m = &p->manifest;
    p->sources.root = path_folder(m->path);
    strings_add_all(&p->sources.include_folders, &m->include_folders);
    strings_add_all(&p->sources.other_files, &m->files);
    if (m->period_ps > 0)
        PUSH(p->constraints.clocks, (struct stated_clock){NULL, m->period_ps, m->path});
    EACH (file, m->files)
        if (!use_file(p, *file, RANK_LISTED, true, error))
            return false;
    EACH (file, m->global_includes)
        if (!sources_add(&p->sources, *file, RANK_LISTED, error))
            return false;
    if (!constraints_read(&p->constraints, m->path, error))
        return false;
    strings absent = {0};
    EACH (file, m->absent)
        if (is_source(*file) || is_constraint_file(*file) || is_manifest(*file))
            PUSH(absent, *file);
    if (absent.count)
        add_note(&p->notes, "%s lists files that are not there: %s.", m->path,
                 strings_listed(&absent));
    return true;
}

/* The project files in the folder itself or, if it has none, all below it. A .qpf stands for the
 * .qsf files beside it. */
static strings manifests_in(const char *folder, const strings *files)
{
    strings qpf_folders = {0};
    strings inside = {0};
    strings below = {0};
    EACH (file, *files)
        if (path_ends_in(*file, " qpf "))
            PUSH(qpf_folders, path_folder(*file));
    EACH (file, *files) {
        bool stood_for =
            path_ends_in(*file, " qsf ") && strings_have(&qpf_folders, path_folder(*file));
        if (!is_manifest(*file) || stood_for)
            continue;
        if (is_same_file(path_folder(*file), folder))
            PUSH(inside, *file);
        else
            PUSH(below, *file);
    }
    return inside.count ? inside : below;
}

/* A design may use the cores of a copy of lcdsim, but none of them is its top. */
static bool use_cores_of_copy(struct project *p, const char *copy, struct diagnostic *error)
{
    struct listing cores = {0};
    add_note(&p->notes, "%s is a copy of lcdsim, and was passed over except for its cores.", copy);
    if (!folder_list(path_join(copy, "rtl"), &cores, error))
        return false;
    EACH (file, cores.files)
        if (!use_file(p, *file, RANK_GENERATED, false, error))
            return false;
    return true;
}

/* Vivado writes a file *_ooc.xdc for each IP core, with a clock that is only a guess. */
static bool is_idle_constraint(const struct project *p, const char *path)
{
    EACH (idle, p->manifest.idle)
        if (is_same_file(*idle, path))
            return true;
    return ends_with(path, "_ooc.xdc");
}

/* The sources may be whole even though their project file is not. */
static void try_manifest(struct project *p, const char *path)
{
    struct diagnostic why;
    if (manifest_read(&p->manifest, path, &why))
        return;
    add_note(&p->notes, "The project file was not used: %s.", diagnostic_headline(&why))->level =
        DIAGNOSTIC_WARNING;
    p->manifest = (struct manifest){0};
}

static bool use_folder(struct project *p, const char *folder, bool look_for_manifest,
                       struct diagnostic *error)
{
    struct listing listing = {0};
    if (!folder_list(folder, &listing, error))
        return false;
    strings files = listing.files;
    if (listing.passed_over.count)
        add_note(&p->notes, "These folders hold a tool's results, and were passed over: %s.",
                 strings_listed(&listing.passed_over));
    strings_add_all(&p->sources.other_files, &files);
    strings manifests = look_for_manifest ? manifests_in(folder, &files) : (strings){0};
    if (manifests.count == 1)
        try_manifest(p, manifests.items[0]);
    if (manifests.count == 1 && p->manifest.path && !use_manifest(p, error))
        return false;
    if (manifests.count > 1)
        add_note(
            &p->notes,
            "None of the project files was used, since there are several; to use one, name it: %s.",
            strings_listed(&manifests));

    bool has_constraints = false;
    EACH (file, p->manifest.files)
        has_constraints |= is_constraint_file(*file);
    EACH (file, files)
        if (!use_file(p, *file, RANK_FOUND,
                      !has_constraints && is_constraint_file(*file) &&
                          !is_idle_constraint(p, *file),
                      error))
            return false;
    EACH (copy, listing.copies)
        if (!use_cores_of_copy(p, *copy, error))
            return false;
    return true;
}

/* A project's folder is searched too, since Quartus finds a module by its name there. */
static bool use_path(struct project *p, const char *path, bool alone, struct diagnostic *error)
{
    if (is_folder(path)) {
        p->sources.root = alone ? path : p->sources.root;
        return use_folder(p, path, alone, error);
    }
    if (is_manifest(path) && p->manifest.path)
        return refuse(error, "name one project, not both %s and %s", p->manifest.path, path);
    if (is_manifest(path))
        return manifest_read(&p->manifest, path, error) && use_manifest(p, error) &&
               use_folder(p, path_folder(path), false, error);
    if (is_constraint_file(path))
        return constraints_read(&p->constraints, path, error);
    PUSH(p->sources.include_folders, path_folder(path));
    struct source *source = sources_add(&p->sources, path, RANK_LISTED, error);
    if (source)
        source->is_named = true;
    return source;
}

/* The user's NAME=VALUE replaces the project's. */
static strings merged(const strings *project, const strings *user)
{
    strings all = {0};
    for (size_t i = 0; i < project->count + user->count; i++) {
        const char *item = i < project->count ? project->items[i] : user->items[i - project->count];
        size_t length = strcspn(item, "=");
        size_t index = 0;
        while (index < all.count && (strcspn(all.items[index], "=") != length ||
                                     strncmp(all.items[index], item, length) != 0))
            index++;
        if (index == all.count)
            PUSH(all, item);
        else
            all.items[index] = item;
    }
    return all;
}

static void note_files(struct project *p)
{
    strings used = {0};
    strings left_out = {0};
    EACH (unit, p->needed)
        if ((*unit)->source->rank != RANK_VENDOR)
            strings_add_once(&used, (*unit)->source->path);
    EACH (file, p->sources.files)
        if ((*file)->has_units && (*file)->rank != RANK_VENDOR &&
            !strings_have(&used, (*file)->path))
            PUSH(left_out, (*file)->path);
    if (left_out.count)
        add_note(&p->notes, "The top uses %s. Left out: %s.", strings_listed(&used),
                 strings_listed(&left_out))
            ->brief =
            textf("The top uses %s. Left out: %s.%s", strings_abridged(&used, SHOWN_FILES),
                  strings_abridged(&left_out, SHOWN_FILES),
                  MAX(used.count, left_out.count) > SHOWN_FILES ? " --json lists them all." : "");
}

/* Macros outlast the unit that defines them, so those directives stay. */
static void hide_from_synthesis(const struct unit *unit)
{
    struct tokens *t = &unit->source->tokens;
    for (size_t i = unit->from; i < MIN(unit->to, t->all.count);
         i = MAX(macro_directive_end(t, i), i + 1))
        t->all.items[i].is_simulation_only |= macro_directive_end(t, i) == i;
}

/* A doubt about code that only simulators read does not stop the netlist. */
static bool find_needed(struct project *p, struct diagnostic *error)
{
    units synthesised = {0};
    struct diagnostic doubt;
    if (!sources_needed_by(&p->sources, READER_SYNTHESIS, p->top, &synthesised, error))
        return false;
    if (!sources_needed(&p->sources, p->top, &p->needed, &doubt)) {
        p->needed = synthesised;
        add_note(&p->notes, "The units that only a simulator would use are left out, since %s.",
                 diagnostic_headline(&doubt));
    }
    EACH (unit, p->needed)
        if (!units_have(&synthesised, *unit))
            hide_from_synthesis(*unit);
    return true;
}

static bool check_includes(const struct project *p, struct diagnostic *error)
{
    EACH (file, p->sources.files) {
        bool matters = (*file)->is_named;
        EACH (unit, p->needed)
            matters |= (*unit)->source == *file;
        if (matters && (*file)->endless_includes.cause) {
            *error = (*file)->endless_includes;
            return false;
        }
    }
    return true;
}

bool project_open(struct project *p, const struct project_options *options,
                  const char *vendor_folder, struct diagnostic *error)
{
    *p = (struct project){.sources = {.root = ".", .replaced = options->replaced}};
    strings_add_all(&p->sources.include_folders, &options->include_folders);
    EACH (path, options->paths)
        if (!use_path(p, *path, options->paths.count == 1, error))
            return false;
    if (!p->sources.files.count)
        return refuse(error, "%s holds no Verilog or VHDL", options->paths.items[0]);
    p->sources.defines = p->defines = merged(&p->manifest.defines, &options->defines);
    p->parameters = options->parameters;
    if (!sources_link(&p->sources, error) || !vendor_parts_add(&p->sources, vendor_folder, error))
        return false;
    mark_broken_files(p);
    if (!project_choose_top(p, options->top, error)) {
        p->top = NULL;
    } else if (!find_needed(p, error)) {
        blame_processor(p, error);
        p->top = NULL;
    }
    if (!check_includes(p, error) || !check_for_damage(p, p->top_is_stated, error) ||
        !check_overrides(p, error))
        return false;

    bool is_projects_top = p->manifest.top && same_ignoring_case(p->manifest.top, p->top->name);
    p->parameters =
        merged(is_projects_top ? &p->manifest.parameters : &(strings){0}, &options->parameters);
    add_notes(&p->notes, &p->constraints.unread);
    note_files(p);
    return true;
}
