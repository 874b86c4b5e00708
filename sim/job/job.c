#include "sim/job/job.h"

#include "c-model/library/steer.h"
#include "sim/base/escape.h"
#include "sim/os/cache.h"
#include "sim/os/files.h"
#include "sim/os/process.h"
#include "sim/os/progress.h"
#include "sim/report/outcome.h"
#include "sim/report/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool takes_stdout(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static bool stdout_is_free(const struct request *r)
{
    return !takes_stdout(r->json) && !takes_stdout(r->junit) && !takes_stdout(r->sarif) &&
           !takes_stdout(r->png) && !takes_stdout(r->fix);
}

bool job_has_free_stdout(const struct job *job)
{
    return stdout_is_free(job->request);
}

struct session *open_session(const struct settings *settings, struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct session *session = session_new(settings, cause);
    if (!session)
        refuse(error, "%s", cause);
    return session;
}

static bool add_session(struct job *job, const struct settings *settings)
{
    struct session *s = open_session(settings, &job->error);
    if (!s)
        return false;
    job->sessions[job->count++] = s;
    memcpy((void *)s->expected, (const void *)job->request->expected, sizeof s->expected);
    s->pins = job->wiring.options;
    if (job->wiring.db_ascending)
        add_note(&s->notes,
                 "The data bus has an ascending range. Its leftmost bit was taken as DB7.");
    return true;
}

void job_prepare(struct job *job)
{
    job->settings = job->request->settings;
    job->settings.shared_db = true;
    job->finder.settings = &job->settings;
    job->finder.bus_given = job->request->bus_given;
    job->finder.given = job->request->pins;
    job->finder.wiring = &job->wiring;
}

void job_free_sessions(struct job *job)
{
    while (job->count)
        session_free(job->sessions[--job->count]);
    if (job->log)
        fclose(job->log);
    job->log = NULL;
}

/* `run` may simulate a design several times, so its log is held back until the last. */
static bool open_log(struct job *job)
{
    FILE **log = &job->sessions[0]->transfer_log;
    *log = stdout_is_free(job->request) ? stdout : stderr;
    if (job->settings.expects_text)
        *log = job->log = tmpfile();
    return *log || refuse(&job->error, "cannot make a scratch file for --log");
}

static void print_held_log(const struct job *job)
{
    char line[LCDSIM_TEXT_SIZE];
    bool rewound = job->log && fseek(job->log, 0, SEEK_SET) == 0;
    while (rewound && fgets(line, sizeof line, job->log))
        fputs(line, stdout_is_free(job->request) ? stdout : stderr);
}

/* `all` means those that can take these pins, on this glass. */
static bool fits(struct settings settings, const struct session *first)
{
    char unused[LCDSIM_TEXT_SIZE];
    return settings.chip->bus[settings.supply] && settings_complete(&settings, unused) &&
           (settings.bus != BUS_SPI || !first ||
            settings.chip->frame == model_settings(first->lcd)->chip->frame);
}

static bool add_chip(struct job *job, const struct chip *chip, bool counts)
{
    const struct request *r = job->request;
    struct settings settings = job->settings;
    settings.chip = chip;
    for (settings.supply = 0; settings.supply < SUPPLY_COUNT; settings.supply++) {
        bool is_asked_for =
            settings.supply == r->settings.supply || (r->all_chips && !r->supply_given);
        if (!is_asked_for ||
            (r->all_chips && !fits(settings, job->count ? job->sessions[0] : NULL)))
            continue;
        if (!add_session(job, &settings))
            return false;
        job->sessions[job->count - 1]->is_for_information = !counts;
    }
    return true;
}

/* The first is the one that the pins were found for. If none that counts fits, the others count. */
static bool add_chips(struct job *job)
{
    const struct request *r = job->request;
    const struct chip *first = job->settings.chip;
    if (first && !add_chip(job, first, true))
        return false;
    for (size_t i = 0; i < chip_count; i++)
        if ((r->counted_chips >> i & 1) && &chips[i] != first && !add_chip(job, &chips[i], true))
            return false;
    bool has_counted = job->count;
    for (size_t i = 0; i < chip_count; i++)
        if (((r->listed_chips & ~r->counted_chips) >> i & 1) &&
            !add_chip(job, &chips[i], !has_counted))
            return false;
    return job->count || add_session(job, &job->settings);
}

bool job_start(struct job *job)
{
    const struct request *r = job->request;
    job_free_sessions(job);
    job->sessions = NEW(struct session *, chip_count * SUPPLY_COUNT);
    if (!(r->listed_chips ? add_chips(job) : add_session(job, &job->settings)))
        return false;
    if (r->log && !open_log(job))
        return false;
    if (r->screens && !(job->sessions[0]->screens = calloc(1, sizeof(struct screens))))
        return refuse(&job->error, "out of memory");
    char cause[LCDSIM_TEXT_SIZE];
    return !r->waves || session_dump(job->sessions[0], r->waves, job->wiring.db_width, cause) ||
           refuse(&job->error, "%s", cause);
}

bool job_restart_session(struct job *job, size_t index)
{
    struct session *old = job->sessions[index];
    size_t count = job->count;
    job->count = index;
    bool ok = add_session(job, model_settings(old->lcd));
    job->count = count;
    if (ok) {
        job->sessions[index]->is_for_information = old->is_for_information;
        session_free(old);
    }
    return ok;
}

bool job_in_scratch_folder(struct job *job, bool (*work)(struct job *job, const char *scratch))
{
    char *folder = textf("%s/lcdsim.XXXXXX", path_absolute(program_chosen("TMPDIR", "/tmp")));
    job->may_have_more_inputs = true;
    process_catch_interrupts();
    if (!mkdtemp(folder))
        return refuse(&job->error, "cannot create %s: %s", folder, strerror(errno));
    bool ok = work(job, folder);
    remove_folder(folder);
    cache_report(&job->notes);
    return ok;
}

static void refuse_unchecked(struct job *job, const struct session *s)
{
    const char *name = job->request->files.items[0];
    if (job->choices.top)
        refuse(&job->error, "%s", s->why_unchecked);
    else
        refuse(&job->error, "%s: %s", takes_stdout(name) ? "standard input" : name,
               s->why_unchecked);
    PUSH(job->error.notes, textf("The pins were %s", s->pins));
    if (!model_totals(s->lcd)->writes)
        job->error.help = job->if_silent;
}

static enum lcdsim_verdict finish_sessions(struct job *job)
{
    char cause[LCDSIM_TEXT_SIZE];
    enum lcdsim_verdict worst = LCDSIM_PASS;
    for (size_t i = 0; i < job->count; i++) {
        struct session *s = job->sessions[i];
        s->untried = untried_words(&job->choices);
        if (job->mismatch.cause)
            model_judge(s->lcd, RULE_SOURCE_MISMATCH, job->mismatch_ps, job->mismatch.cause,
                        job->mismatch.help);
        if (!session_finish(s, cause)) {
            refuse(&job->error, "%s", cause);
            return LCDSIM_UNCHECKED;
        }
        if (s->is_for_information)
            continue;
        if (job->is_unfinished && !lcdsim_errors(job->sessions[0]->lcd)) {
            s->verdict = LCDSIM_UNCHECKED;
            if (stdout_is_free(job->request))
                report_terminal(stdout, s);
            refuse(&job->error, "the run was interrupted at %s, with no error so far",
                   time_text(model_now_ps(s->lcd)).s);
            return LCDSIM_UNCHECKED;
        }
        if (s->verdict == LCDSIM_UNCHECKED) {
            refuse_unchecked(job, s);
            return LCDSIM_UNCHECKED;
        }
        worst = MAX(worst, s->verdict);
    }
    return worst;
}

/* The file that stands for the whole design or recording. */
static const char *main_input(const struct job *job)
{
    const char *named = job->request->files.items[0];
    if (job->choices.top_file)
        return job->choices.top_file;
    if (is_folder(named) && files_read_as_input()->count)
        return files_read_as_input()->items[0];
    return takes_stdout(named) ? "standard-input" : named;
}

enum file_kind { FILE_PNG, FILE_JUNIT, FILE_SARIF, FILE_JSON };

static bool write_file(struct job *job, enum file_kind kind, const char *path,
                       enum lcdsim_verdict verdict)
{
    char error[LCDSIM_TEXT_SIZE];
    bool checked = verdict != LCDSIM_UNCHECKED;
    if (!path || (kind == FILE_PNG && !checked))
        return true;
    FILE *file = output_open(path, error);
    bool made = file;
    if (file && kind == FILE_PNG)
        made = report_png(file, job->sessions[0]->lcd);
    else if (file && kind == FILE_JSON)
        made = checked ? report_json(file, job->sessions, job->count, verdict, &job->choices)
                       : report_json_error(file, &job->error, &job->choices);
    else if (file && kind == FILE_SARIF)
        made = checked ? report_sarif(file, job->sessions, job->count, main_input(job))
                       : report_sarif_error(file, &job->error, main_input(job));
    else if (file && checked)
        report_junit(file, job->sessions, job->count);
    else if (file)
        report_junit_error(file, &job->error);

    bool written =
        file && output_close(file, path, error) && (made || fail(error, "cannot write %s", path));
    if (!written)
        fprintf(stderr, "lcdsim: %s\n", printable(error));
    return written;
}

static void print_report(const struct job *job)
{
    const struct request *r = job->request;
    if (r->log)
        fputc('\n', stdout);
    if (r->listed_chips)
        report_survey(stdout, job->sessions, job->count);
    else
        report_terminal(stdout, job->sessions[0]);
    if (r->waves)
        layout_print_command(stdout, r->waves);
    if (job->sessions[0]->benches)
        EACH_BENCH (o, job->sessions[0]->benches)
            if (*o->waves)
                layout_print_command(stdout, o->waves);
}

int job_end(struct job *job, bool ok)
{
    const struct request *r = job->request;
    progress_clear();
    diagnostics job_notes = choices_as_notes(&job->choices, &job->notes);
    diagnostics *notes = ok ? &job->sessions[0]->notes : &job_notes;
    if (ok)
        add_notes(notes, &job_notes);
    enum lcdsim_verdict verdict = ok ? finish_sessions(job) : LCDSIM_UNCHECKED;
    print_held_log(job);
    if (verdict == LCDSIM_UNCHECKED && job->mismatch.cause)
        add_note(notes, "At %s, %s", time_text(job->mismatch_ps).s, job->mismatch.cause);
    if (verdict == LCDSIM_UNCHECKED)
        report_error(stderr, &job->error, notes);
    else if (stdout_is_free(r))
        print_report(job);
    else
        EACH (note, *notes)
            fprintf(stderr, "lcdsim: %s\n", printable(diagnostic_text(note)));
    if (ok && (verdict == LCDSIM_UNCHECKED || !stdout_is_free(r)))
        EACH (sentence, job->sessions[0]->closing)
            fprintf(stderr, "lcdsim: %s\n", printable(*sentence));

    bool written = check_output_paths(r, job->may_have_more_inputs, NULL);
    if (written) {
        written &= write_file(job, FILE_PNG, r->png, verdict);
        written &= write_file(job, FILE_JUNIT, r->junit, verdict);
        written &= write_file(job, FILE_SARIF, r->sarif, verdict);
        written &= write_file(job, FILE_JSON, r->json, verdict);
    }
    job_free_sessions(job);
    survey_free(&job->finder.survey);
    return written ? (int)verdict : LCDSIM_UNCHECKED;
}
