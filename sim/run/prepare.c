#include "sim/run/prepare.h"

#include "sim/choose/route.h"
#include "sim/choose/sets.h"
#include "sim/os/files.h"
#include "sim/project/closed.h"
#include "sim/script/bits.h"
#include "sim/simulate/loops.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_VALUE = 900 };

/* A mistake in these should be told before anything is built. */
static bool read_pace(const struct request *r, struct pace *pace, struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    int64_t hz = 0;
    *pace = (struct pace){.is_lockstep = r->lockstep};
    EACH (clock, r->clocks)
        if (!parse_frequency(strrchr(*clock, '=') ? strrchr(*clock, '=') + 1 : *clock, &hz, cause))
            return refuse(error, "--clock: %s", cause);
    if (r->time && !parse_time(r->time, &pace->limit_ps, cause))
        return refuse(error, "--time: %s", cause);
    return !r->time || pace->limit_ps || refuse(error, "--time: it cannot be 0");
}

/* lcdsim's own files lie beside the command in the build folder, and one level up once installed.
 */
static const char *support_folder(struct diagnostic *error)
{
    char self[PATH_SIZE] = "";
    const char *bin =
        readlink("/proc/self/exe", self, sizeof self - 1) > 0 ? path_folder(self) : ".";
    const char *folder =
        path_join(bin, is_folder(path_join(bin, "lib/lcdsim")) ? "lib/lcdsim" : "../lib/lcdsim");
    if (is_folder(folder))
        return folder;
    refuse(error, "the simulator bindings are missing from %s", folder);
    return NULL;
}

/* A macro may have no value, but it may not end in a backslash, which would take in the next line.
 */
static bool is_assignment(const char *item, bool is_macro)
{
    const char *rest = item;
    while (isalnum((unsigned char)*rest) || *rest == '_')
        rest++;
    if (rest == item || strpbrk(rest, "\n\r") || strlen(rest) > LONGEST_VALUE)
        return false;
    return is_macro ? (*rest == '=' || !*rest) && !ends_with(rest, "\\") : *rest == '=';
}

static bool check_assignments(const struct project *project, struct diagnostic *error)
{
    EACH (item, project->parameters)
        if (!is_assignment(*item, false))
            return refuse(error, "--param is NAME=VALUE on one line, not '%s'", *item);
    EACH (item, project->defines)
        if (!is_assignment(*item, true))
            return refuse(error, "--define is NAME=VALUE on one line, not '%s'", *item);
    return true;
}

/* NULL on failure. */
static struct copies *copy_project(struct job *job, const char *support, const char *scratch,
                                   const replaced_files *patch)
{
    const struct request *r = job->request;
    struct project_options options = {r->files,      r->includes, r->defines,
                                      r->parameters, r->top,      *patch};
    struct project *project = NEW(struct project, 1);
    struct copies *copies = NEW(struct copies, 1);
    bool is_open = project_open(project, &options, path_join(support, "vendor"), &job->error);
    add_notes(&job->notes, &project->notes);
    if (!is_open)
        return NULL;
    job->choices.top = project->top->name;
    job->choices.top_file = project->top->source->path;
    job->choices.top_reason = project->top_reason;
    if (!check_assignments(project, &job->error) ||
        (job->script && !script_check_names(project, job->script, &job->error)) ||
        !copies_prepare(copies, project, scratch, &job->error))
        return NULL;
    add_notes(&job->notes, &copies->notes);
    job->may_have_more_inputs = !copies->digest_is_complete || copies->computes_file_names;
    return check_output_paths(r, job->may_have_more_inputs, &job->error) ? copies : NULL;
}

/* The stages that follow from the route. They are gone through again if that changes. */
static bool set_up(struct job *job, const struct design *design, struct pace pace,
                   const struct host_chooser *host, struct pin_choice *pins, struct setup *setup)
{
    const struct request *r = job->request;
    struct diagnostic *error = &job->error;
    struct input_options options = {r->clocks, r->reset, .pace = pace};
    struct ports *ports = NEW(struct ports, 1);
    job_prepare(job);
    job->settings.expects_text = true;
    job->finder.takes_several = !host && !r->pins[ROLE_E] && !r->settings.i2c_address;
    struct ways_back back = {r->pins[ROLE_DB_IN] || r->pins[ROLE_SO],
                             bus_has_serial_output(&job->settings)};
    *pins = (struct pin_choice){0};
    bool ok = ports_declare(ports, design, back, error) &&
              read_sets(ports, &r->sets, &options.sets, error) &&
              script_find_uses(design, job->script, &options.script, error) &&
              choose_pins(ports, &options, &job->finder, pins, error) &&
              script_check_pins(&options.script, &pins->connections, error);
    *setup = pins->survey;
    ok = ok &&
         (!host || host->choose(host->context, ports, &pins->connections, &options.sets,
                                &pins->attached, error)) &&
         choose_setup(ports, &pins->attached, &options, setup, error);
    ports_free(ports);
    return ok;
}

static void take_setup(struct job *job, const struct pin_choice *pins, const struct setup *setup,
                       struct prepared *prepared)
{
    job->choices.clocks = setup->clocks;
    job->choices.resets = setup->resets;
    add_notes(&job->notes, &pins->notes);
    add_notes(&job->notes, &setup->notes);
    if (setup->testbed.command.words.count)
        note_feedback(&setup->testbed, &pins->connections, &job->notes);
    prepared->testbed = setup->testbed;
    prepared->pins = pins->connections;
    prepared->waking = pins->survey.waking;
    prepared->other_displays = pins->others;
}

static bool prepare_again(struct job *job, const struct design *design, struct prepared *prepared)
{
    struct pin_choice pins = {0};
    struct setup setup = {0};
    bool ok = set_up(job, design, prepared->pace, prepared->host, &pins, &setup);
    job->notes.count = prepared->route_notes;
    take_setup(job, &pins, &setup, prepared);
    return ok;
}

bool prepare_source(struct job *job, const struct design *source, struct prepared *prepared)
{
    job->choices.route = (struct route_choice){source->engine->name, .is_overruled = true};
    return prepare_again(job, source, prepared);
}

bool prepare_other_pins(struct job *job, struct prepared *prepared)
{
    return prepare_again(job, prepared->testbed.design, prepared);
}

bool prepare_design(struct job *job, const char *scratch, const replaced_files *patch,
                    const struct host_chooser *host, struct prepared *prepared)
{
    struct diagnostic *error = &job->error;
    struct route *route = NEW(struct route, 1);
    struct pin_choice pins = {0};
    struct setup setup = {0};
    struct pace pace = {0};
    const char *support = read_pace(job->request, &pace, error) ? support_folder(error) : NULL;
    struct copies *copies = support ? copy_project(job, support, scratch, patch) : NULL;
    bool ok = copies && choose_route(copies, support, job->request->simulator, route, error) &&
              set_up(job, &route->design, pace, host, &pins, &setup);
    if (!ok && setup.needs_source)
        ok = fall_back_to_source(route, *error, error) &&
             set_up(job, &route->design, pace, host, &pins, &setup);

    bool is_of_script =
        job->script && error->places.count && error->places.items[0].file == job->request->script;
    if (!ok && copies && !interrupted && !is_of_script &&
        (error->tool || error->places.count || !error->help))
        blame_processor(copies->project, error);

    job->choices.route = route->choice;
    add_notes(&job->notes, &route->notes);
    *prepared = (struct prepared){.pace = pace, host, job->notes.count};
    take_setup(job, &pins, &setup, prepared);
    return ok;
}

void note_unknown_verilator(struct job *job)
{
    add_note(&job->notes, "lcdsim does not know this version of Verilator, so each clock took "
                          "longer to simulate. The result is the same.");
}
