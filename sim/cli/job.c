#include "job.h"

#include "progress.h"
#include "report.h"

#include <string.h>

static bool takes_stdout(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static bool stdout_is_free(const struct request *r)
{
    return !takes_stdout(r->json) && !takes_stdout(r->junit) && !takes_stdout(r->png);
}

static bool add_session(struct job *job, const struct settings *settings)
{
    struct session *s = session_new(settings, job->error);
    if (!s)
        return false;
    job->sessions[job->count++] = s;
    memcpy((void *)s->expected, (const void *)job->request->expected, sizeof s->expected);
    snprintf(s->pins, sizeof s->pins, "%s", job->wiring.options);
    if (job->wiring.db_ascending)
        session_note(s, "The data bus has an ascending range. Its leftmost bit was taken as DB7.");
    return true;
}

bool job_start(struct job *job, int64_t doubt_ps)
{
    const struct request *r = job->request;
    struct settings settings = r->settings;
    settings.shared_db = true;
    settings.doubt_ps = doubt_ps;
    if (!r->all_chips && !add_session(job, &settings))
        return false;

    bool own_serial_bus = settings.bus == BUS_SPI || settings.bus == BUS_I2C;
    for (size_t i = 0; r->all_chips && i < (size_t)CHIP_COUNT * SUPPLY_COUNT; i++) {
        settings.chip = &chips[i / SUPPLY_COUNT];
        settings.supply = (enum supply)(i % SUPPLY_COUNT);
        bool wanted = settings.chip->bus[settings.supply] &&
                      (!own_serial_bus || settings.chip->extended) &&
                      (!r->supply_given || settings.supply == r->settings.supply);
        if (wanted && !add_session(job, &settings))
            return false;
    }
    if (r->log)
        job->sessions[0]->transfer_log = stdout_is_free(r) ? stdout : stderr;
    return !r->waves || session_dump(job->sessions[0], r->waves, job->wiring.db_width, job->error);
}

static enum lcdsim_verdict finish_sessions(struct job *job)
{
    enum lcdsim_verdict worst = LCDSIM_PASS;
    for (size_t i = 0; i < job->count; i++) {
        struct session *s = job->sessions[i];
        if (!session_finish(s, job->error))
            return LCDSIM_UNCHECKED;
        if (s->verdict == LCDSIM_UNCHECKED) {
            const char *name = job->request->files.items[0];
            fail(job->error, "%s: %s", takes_stdout(name) ? "standard input" : name,
                 s->why_unchecked);
            append(job->wiring.advice, ADVICE_SIZE, "The pins were %s\n", s->pins);
            for (size_t note = 0; note < s->note_count; note++)
                append(job->wiring.advice, ADVICE_SIZE, "%s\n", s->notes[note]);
            append(job->wiring.advice, ADVICE_SIZE, "%s", job->hint);
            return LCDSIM_UNCHECKED;
        }
        worst = MAX(worst, s->verdict);
    }
    return worst;
}

enum file_kind { FILE_PNG, FILE_JUNIT, FILE_JSON };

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
        made = checked ? report_json(file, job->sessions, job->count, verdict)
                       : report_json_error(file, job->error);
    else if (file && checked)
        report_junit(file, job->sessions, job->count);
    else if (file)
        report_junit_error(file, job->error);

    bool written =
        file && output_close(file, path, error) && (made || fail(error, "cannot write %s", path));
    if (!written)
        fprintf(stderr, "lcdsim: %s\n", error);
    return written;
}

static void print_report(const struct job *job)
{
    const struct request *r = job->request;
    if (r->log)
        fputc('\n', stdout);
    if (r->all_chips)
        report_survey(stdout, job->sessions, job->count);
    else
        report_terminal(stdout, job->sessions[0]);
    if (r->waves)
        layout_print_command(stdout, r->waves);
}

int job_end(struct job *job, bool ok)
{
    const struct request *r = job->request;
    progress_clear();
    enum lcdsim_verdict verdict = ok ? finish_sessions(job) : LCDSIM_UNCHECKED;
    if (verdict == LCDSIM_UNCHECKED)
        fprintf(stderr, "lcdsim: %s\n%s", job->error, job->wiring.advice);
    else if (stdout_is_free(r))
        print_report(job);
    else
        for (size_t i = 0; i < job->sessions[0]->note_count; i++)
            fprintf(stderr, "lcdsim: %s\n", job->sessions[0]->notes[i]);

    bool written = write_file(job, FILE_PNG, r->png, verdict);
    written &= write_file(job, FILE_JUNIT, r->junit, verdict);
    written &= write_file(job, FILE_JSON, r->json, verdict);
    for (size_t i = 0; i < job->count; i++)
        session_free(job->sessions[i]);
    return written ? (int)verdict : LCDSIM_UNCHECKED;
}
