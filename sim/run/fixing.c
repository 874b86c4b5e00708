#include "sim/run/fixing.h"

#include "sim/os/files.h"
#include "waves/output.h"

static net_list other_outputs(const struct testbed *testbed)
{
    net_list nets = {0};
    EACH (port, testbed->design->ports)
        for (int i = 0; port->direction != PORT_IN && i < port_width(port); i++)
            if (!bits_have(&testbed->hookup.sensed, output_bit(port, i)))
                PUSH(nets, output_bit(port, i).net);
    return nets;
}

void explain_run(struct job *job, const struct simulation *simulation, const rig_changes *inputs,
                 struct attempt *attempt)
{
    const struct testbed *testbed = simulation->testbed;
    struct session *session = job->sessions[0];
    struct answerer answerer = {
        simulation->answerer.pins,
        answerer_settings(buffer_text(&job->request->settings_text), model_settings(session->lcd))};
    lcdsim_finish(session->lcd); /* some findings are told only then */
    attempt->remedies = explain_findings(&(struct past_run){testbed, &answerer, inputs},
                                         session->findings, session->finding_count);
    for (size_t i = 0; i < session->finding_count; i++)
        PUSH(attempt->findings, session->findings[i]);
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        attempt->is_broken[rule] = model_tally(session->lcd, rule)->violations &&
                                   !model_settings(session->lcd)->waived[rule];
    attempt->has_sent_all = job->choices.stop == STOP_FINISHED;
    if (testbed->engine->takes_netlist) {
        attempt->netlist = testbed->design->netlist;
        attempt->other_outputs = other_outputs(testbed);
    }
}

struct trials {
    const struct job *job;
    const char *scratch;
    design_judge *judge;
};

/* In a job of its own, which writes no reports. Its netlist is not confirmed, since only numbers
 * have changed. */
static bool run_patched(void *context, struct attempt *attempt)
{
    const struct trials *trials = context;
    struct request request = *trials->job->request;
    struct job *job = NEW(struct job, 1);
    const char *folder = path_join(trials->scratch, "patched");
    request.waves = request.log = request.screens = request.lockstep = request.explore =
        request.script = NULL;
    request.quick = "";
    job->request = &request;
    job->script = trials->job->script;
    bool ok = make_folders(folder) && trials->judge(job, folder, attempt) && !interrupted;
    job_free_sessions(job);
    survey_free(&job->finder.survey);
    remove_folder(folder);
    return ok;
}

bool write_patch(struct job *job, const char *scratch, design_judge *judge,
                 const struct attempt *original)
{
    char cause[LCDSIM_TEXT_SIZE];
    const char *path = job->request->fix;
    if (!path ||
        !check_output_paths(job->request, job->may_have_more_inputs, original ? &job->error : NULL))
        return !path;
    const char *diff =
        original ? find_patch(original, run_patched, &(struct trials){job, scratch, judge}, path,
                              &job->sessions[0]->closing)
                 : "";
    FILE *file = output_open(path, cause);
    if (file)
        fputs(diff, file);
    return (file && output_close(file, path, cause)) ||
           refuse(original ? &job->error : NULL, "%s", cause);
}
