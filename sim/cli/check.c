/* `lcdsim check`: a recorded waveform through the model. */
#include "job.h"
#include "progress.h"

static void on_change(void *context, int64_t time_ps, struct lcdsim_pins pins)
{
    const struct job *job = context;
    for (size_t i = 0; i < job->count; i++)
        lcdsim_update(job->sessions[i]->lcd, time_ps, pins);
}

static void on_gap(void *context, int64_t time_ps)
{
    const struct job *job = context;
    for (size_t i = 0; i < job->count; i++)
        model_lose_sight(job->sessions[i]->lcd, time_ps);
}

static void on_progress(double fraction)
{
    progress_show("Reading: %.0f %%", 100 * fraction);
}

static bool read_period(const char *option, const char *text, struct period *period, char *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    return !text || parse_period(text, period, cause) || fail(error, "%s: %s", option, cause);
}

static bool play(struct job *job, struct trace *trace)
{
    const struct request *r = job->request;
    char cause[LCDSIM_TEXT_SIZE];
    if (!wiring_find(&job->wiring, &trace->signals, &r->settings, r->pins, cause))
        return fail(job->error, "%s: %s", trace->path, cause);

    int64_t doubt_ps = trace->sample.ps ? MAX(periods_to_ps(trace->sample, 1), 1) : 0;
    if (!job_start(job, doubt_ps) ||
        !trace_play(trace, &job->wiring, (struct pin_sink){on_change, on_gap, job}, job->error))
        return false;

    struct session *first = job->sessions[0];
    if (doubt_ps)
        session_note(
            first,
            "One sample is %s: a finding stands only if it holds with that much doubt, and a "
            "shorter pulse may be missing.",
            time_text(doubt_ps).s);
    if (first->lcd->settings.shared_db && first->lcd->floating_reads)
        session_note(
            first,
            "Warning: nothing answered the reads, so a design that polls did not behave as it "
            "would with a display. Use 'lcdsim run', or put lcdsim_display in the bench.");
    for (size_t i = 0; i < trace->note_count; i++)
        session_note(first, "%s", trace->notes[i]);
    fail(job->hint, "If those are the wrong signals, name the right ones; or record for longer.\n");
    return true;
}

bool check_waveform(struct job *job)
{
    const struct request *r = job->request;
    struct trace_options options = {.progress = on_progress};
    if (!read_period("--timescale", r->timescale, &options.timescale, job->error) ||
        !read_period("--sample-period", r->sample_period, &options.sample_period, job->error))
        return false;
    struct trace trace;
    bool ok = trace_open(&trace, r->files.items[0], options, job->error) && play(job, &trace);
    trace_close(&trace);
    return ok;
}
