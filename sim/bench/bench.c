#include "sim/bench/bench.h"

#include "sim/bench/host_kind.h"
#include "sim/bench/user_benches.h"
#include "sim/explain/explain.h"
#include "sim/os/files.h"
#include "sim/run/confirming.h"
#include "sim/run/prepare.h"
#include "sim/run/terms.h"
#include "sim/simulate/loops.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

/* What the source is to confirm: the first bench, and each that brings a new kind of error. */
struct to_confirm {
    recordings all;
    bool has_error[RULE_COUNT];
};

/* All benches on one core. */
struct suite {
    struct job *job;
    struct core *core;
    const struct design_terms *terms;
    struct bench_list *results;
    struct to_confirm *to_confirm;
    const struct prepared *prepared;
    const struct answerer *answerer;
};

/* One of them, at one frequency of the display's oscillator. */
struct task {
    const struct suite *suite;
    const struct host_bench *bench;
    int64_t slow_hz; /* 0 for the nominal frequency */
    struct outcome_of_bench *outcome;
    const char *waves;
};

/* A waveform is kept only of a bench that has failed. */
static bool keeps_waves(const void *context, char *why_not)
{
    const struct task *task = context;
    const struct job *job = task->suite->job;
    struct request with_it = *job->request;
    struct diagnostic error;
    with_it.waves = task->waves;
    if (!task->outcome->has_failed)
        return false;
    if (mkdir(with_it.waves_folder, 0777) != 0 && errno != EEXIST)
        return fail(why_not, "cannot create %s: %s", with_it.waves_folder, strerror(errno));
    return check_output_paths(&with_it, job->may_have_more_inputs, &error) ||
           fail(why_not, "%s", diagnostic_text(&error));
}

static const char *waves_path(const struct job *job, const struct host_bench *bench, bool is_slow)
{
    char *name = textf("%s%s.vcd", host_bench_name(bench).s, is_slow ? ".slowest" : "");
    for (char *slash = NULL; (slash = strchr(name, '/'));)
        *slash = '.';
    return path_join(job->request->waves_folder, name);
}

static bool remove_earlier_waves(struct job *job)
{
    bool ok = true;
    for (const struct host_bench *bench = host_benches(); bench; bench = bench->next)
        for (int is_slow = 0; is_slow < 2 && job->request->waves_folder; is_slow++)
            ok = ok && remove_own_waves(job->request, waves_path(job, bench, is_slow), &job->error);
    return ok;
}

static bool open_waves(struct task *task, struct session *session)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct job *job = task->suite->job;
    if (!job->request->waves_folder)
        return true;
    task->waves = waves_path(job, task->bench, task->slow_hz);
    session->waves_guard = (struct waves_guard){keeps_waves, task};
    return session_dump(session, task->waves, job->wiring.db_width, cause) ||
           refuse(&job->error, "%s", cause);
}

static bool close_waves(const struct task *task, struct session *session)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct annotated *waves = session->waves;
    session->waves = NULL;
    if (!waves)
        return true;
    if (annotated_close(waves, cause))
        snprintf(task->outcome->waves, PATH_SIZE, "%s", task->waves);
    return *task->outcome->waves || !task->outcome->has_failed ||
           refuse(&task->suite->job->error, "%s", cause);
}

static void keep_recording(const struct task *task)
{
    struct to_confirm *to_confirm = task->suite->to_confirm;
    bool is_news = !to_confirm->all.count;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (rules[rule].severity == LCDSIM_ERROR &&
            task->outcome->counts.tallies[rule].violations) {
            is_news |= !to_confirm->has_error[rule];
            to_confirm->has_error[rule] = true;
        }
    if (is_news)
        PUSH(to_confirm->all, remote_recording(task->suite->core->remote));
}

/* A finding that an earlier bench has had, with the same times, has the same explanation. */
static void explain_bench(const struct task *task)
{
    struct outcome_of_bench *own = task->outcome;
    for (struct finding *f = own->findings; f < own->findings + own->finding_count; f++)
        EACH_BENCH (o, task->suite->results)
            for (const struct finding *known = o->findings; known < o->findings + o->finding_count;
                 known++)
                if (known->explanation && known->rule == f->rule &&
                    known->measured_ps == f->measured_ps && known->limit_ps == f->limit_ps)
                    f->explanation = known->explanation;
    struct recording recording = remote_recording(task->suite->core->remote);
    if (!task->slow_hz && task->bench->kind != BENCH_USERS)
        explain_findings(&(struct past_run){&task->suite->prepared->testbed, task->suite->answerer,
                                            &recording.changes},
                         own->findings, own->finding_count);
}

/* The first bench's session stays, to become the sum of all. */
static bool perform(void *context)
{
    struct task *task = context;
    struct job *job = task->suite->job;
    struct core *core = task->suite->core;
    struct lcdsim_bench b = {&core->host, .outcome = task->outcome, .slow_hz = task->slow_hz,
                             .log = job->log};
    b.session = open_session(&job->settings, &job->error);
    if (!b.session)
        return false;
    b.session->terms = task->suite->terms;
    if (task->outcome == task->suite->results->all)
        judge_loops_of_source(&task->suite->prepared->testbed, &task->suite->prepared->pins,
                              &b.session, 1);
    bool ok = open_waves(task, b.session) && remote_bench(core->remote, &b, task->bench) &&
              close_waves(task, b.session);
    if (!ok && b.session->waves)
        task->outcome->has_failed = false; /* so that half a waveform is not kept */
    if (ok)
        explain_bench(task);
    if (ok && !task->slow_hz && !core->host.not_found)
        keep_recording(task);
    if (ok && !job->count)
        job->sessions[job->count++] = b.session;
    else
        session_free(b.session);
    return ok;
}

static bool run_bench(const struct suite *suite, const struct host_bench *bench, int64_t slow_hz)
{
    struct outcome_of_bench *outcome = &suite->results->all[suite->results->count++];
    const struct outcome_of_bench *start_up = suite->results->all;
    struct task task = {suite, bench, slow_hz, outcome, NULL};
    if (outcome != start_up && start_up->counts.tallies[RULE_HANG].violations) {
        *outcome = (struct outcome_of_bench){.name = host_bench_name(bench), .reason = -1};
        text_set(outcome->skipped, "the core hangs before its first text");
        return true;
    }
    if (bench->kind == BENCH_USERS)
        return run_apart(bench->name, perform, &task, outcome, &suite->job->error);
    return perform(&task);
}

/* A bench in which the core reads runs again with the display's slowest oscillator. In any other,
 * the pins cannot depend on the oscillator, and `exec-margin` has judged them against the slowest.
 * The start-up's second turn comes last, since it undoes the link's marks. */
static bool run_benches(const struct suite *suite)
{
    const struct chip *chip = suite->job->settings.chip;
    struct bench_list *results = suite->results;
    int64_t slow_hz = suite->job->request->settings.fosc_hz ? 0 : chip->slowest_khz * INT64_C(1000);
    results->all = NEW(struct outcome_of_bench, 2 * host_bench_count());
    for (const struct host_bench *bench = host_benches(); bench; bench = bench->next) {
        struct outcome_of_bench *nominal = &results->all[results->count];
        if (bench->kind == (suite->core->host.cells ? BENCH_SHARED : BENCH_SCREEN) ||
            (bench->applies && !bench->applies(chip)))
            continue;
        if (!run_bench(suite, bench, 0))
            return false;
        nominal->covers_hz = nominal->has_read ? 0 : slow_hz;
        bool runs_again =
            nominal->has_read && slow_hz && !*nominal->skipped && bench->kind != BENCH_START_UP;
        if (runs_again && !run_bench(suite, bench, slow_hz))
            return false;
    }
    return !results->all->has_read || !slow_hz || run_bench(suite, host_benches(), slow_hz);
}

/* A bench that never got past the start-up has tried nothing, so that is no pass. */
static bool check_benches_ran(const struct suite *suite)
{
    const struct outcome_of_bench *unbegun = NULL;
    EACH_BENCH (o, suite->results) {
        if (o->has_failed || o->counts.tallies[RULE_HANG].violations)
            return true;
        if (!unbegun && *o->skipped && !o->began_ps)
            unbegun = o;
    }
    if (!unbegun)
        return true;
    refuse(&suite->job->error, "the bench %s could send nothing: %s", unbegun->name.s,
           unbegun->skipped);
    return advise(&suite->job->error, "Use 'lcdsim run' to see what the start-up does.");
}

/* If not, the job's error still says why no host was found. */
static bool has_judged_anything(const struct suite *suite)
{
    bool has_judged = false;
    EACH_BENCH (o, suite->results)
        has_judged |= o->has_failed || o->counts.totals.writes;
    return has_judged ||
           advise(&suite->job->error, "None of your benches made it write to the display either.");
}

static void note_waits(const struct host *host, bool is_asked, const struct lcdsim *lcd,
                       diagnostics *notes)
{
    const struct wait *wait = &model_totals(lcd)->waits[OP_WRITE_DATA][WAIT_BLIND];
    if (wait->count && wait->gap_ps < wait->needed_ps / 4 && !host->starts_itself)
        add_note(notes, "The core hardly waits at all. If it is meant to leave the execution times "
                        "to its host, say so with --host-waits.");
    if (is_asked)
        add_note(notes, "The bench keeps the execution times, as --host-waits says.");
}

/* A loop ends the simulator, and with it all benches. It is then the report's only finding. */
static bool fail_on_loop(struct job *job)
{
    struct diagnostic loop = job->error;
    struct session *session = open_session(&job->settings, &job->error);
    if (!session)
        return false;
    if (job->count)
        session_free(job->sessions[0]);
    job->sessions[0] = session;
    job->count = 1;
    session->pins = job->wiring.options;
    judge_logic_loop(job->sessions, 1, 0, &loop);
    return true;
}

/* If the source differs from the netlist, `*source` is set, and nothing is left of the benches. */
static bool bench_testbed(struct job *job, const struct prepared *prepared,
                          const struct host_choice *choice, const struct design **source)
{
    const struct host_ports *ports = &choice->ports;
    const struct testbed *testbed = &prepared->testbed;
    /* The display that answers takes every byte. The one that judges says which came too early. */
    const char *settings =
        answerer_settings(buffer_text(&job->request->settings_text), &job->settings);
    struct answerer answerer = {prepared->pins, textf("%s waive=exec-time", settings)};
    struct core core = {testbed->design->name, ports, &job->settings, .host.reset = ports->resets,
                        .found = choice->found};
    struct suite suite = {job,
                          &core,
                          design_terms_of(testbed, &prepared->pins),
                          NEW(struct bench_list, 1),
                          NEW(struct to_confirm, 1),
                          prepared,
                          &answerer};
    core.host.reset_clocks = job->choices.resets.length_ps / testbed->main_clock.period_ps;
    struct remote_options options = {prepared->pace.is_lockstep, is_to_be_confirmed(job),
                                     job->request->waves_folder};
    core.remote = remote_open(testbed, &answerer, ports, options, &job->error);
    if (!core.remote)
        return is_logic_loop(&job->error) && fail_on_loop(job);
    bool ok = find_any_host(job, choice, &core);
    core.host.leaves_waits |= job->request->host_waits != NULL;
    /* The netlist may be why no host was found. */
    if ((!ok || core.host.not_found) && remote_recording(core.remote).samples.count)
        PUSH(suite.to_confirm->all, remote_recording(core.remote));
    ok = ok && remove_earlier_waves(job) && run_benches(&suite) &&
         (core.host.not_found ? has_judged_anything(&suite) : check_benches_ran(&suite));
    if (remote_was_slow(core.remote))
        note_unknown_verilator(job);
    remote_close(core.remote);
    if (!ok && is_logic_loop(&job->error))
        return fail_on_loop(job);
    *source = confirm_job(job, testbed, &answerer, &suite.to_confirm->all);
    if (*source)
        job_free_sessions(job);
    if (*source || !ok)
        return *source;
    outcome_sum(job->sessions[0], suite.results);
    job->sessions[0]->pins = job->wiring.options;
    note_waits(&core.host, job->request->host_waits, job->sessions[0]->lcd, &job->notes);
    return true;
}

static bool bench_prepared(struct job *job, const struct prepared *prepared,
                           struct host_choice *choice, const struct design **source)
{
    char cause[LCDSIM_TEXT_SIZE];
    job->settings.expects_text = false;
    job->sessions = NEW(struct session *, 1);
    if (job->request->log && !(job->log = tmpfile()))
        return refuse(&job->error, "cannot make a scratch file for --log");
    if (!settings_complete(&job->settings, cause))
        return refuse(&job->error, "%s", cause);
    return host_ports_number(&choice->ports, &prepared->testbed, &job->error) &&
           bench_testbed(job, prepared, choice, source);
}

static bool prepare_and_bench(struct job *job, const char *scratch)
{
    struct host_choice host = {.request = job->request};
    struct host_chooser chooser = {choose_host, &host};
    struct prepared prepared;
    const struct design *source = NULL;
    if (!prepare_design(job, scratch, &(replaced_files){0}, &chooser, &prepared) ||
        !load_user_benches(&job->request->user_benches, prepared.testbed.design->support, scratch,
                           &job->error) ||
        !bench_prepared(job, &prepared, &host, &source))
        return false;
    return !source || (prepare_source(job, source, &prepared) &&
                       bench_prepared(job, &prepared, &host, &source));
}

bool bench_core(struct job *job)
{
    return job_in_scratch_folder(job, prepare_and_bench);
}
