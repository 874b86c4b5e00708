#include "sim/run/prompt.h"

#include "sim/base/escape.h"
#include "sim/choose/released_reset.h"
#include "sim/os/progress.h"
#include "sim/report/expectations.h"
#include "sim/report/report.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct prompt {
    struct job *job;
    struct prepared *prepared;
    script_steps *steps;
    FILE *out;
    bool is_typed; /* by a person, who can try again after a mistake */
    bool releases_resets;
    struct session *session;
    struct live *live;
    size_t signalling; /* how many such inputs the testbed was prepared for */
    bool is_told[RULE_COUNT];
};

/* ---- The simulation ---- */

static bool end_simulation(struct prompt *p)
{
    bool ok = !p->live || live_close(p->live, NULL);
    session_free(p->session);
    p->live = NULL;
    p->session = NULL;
    return ok;
}

/* It goes through the first `count` steps again. */
static bool begin_simulation(struct prompt *p, size_t count)
{
    struct job *job = p->job;
    const struct testbed *testbed = &p->prepared->testbed;
    p->session = open_session(model_settings(job->sessions[0]->lcd), &job->error);
    if (!p->session)
        return false;
    struct simulation simulation = {
        testbed,
        inputs_copy(&testbed->inputs),
        {p->prepared->pins, answerer_settings(buffer_text(&job->request->settings_text),
                                              model_settings(p->session->lcd))},
        p->prepared->pace,
        .sessions = &p->session,
        .session_count = 1};
    if (p->releases_resets)
        release_resets(&simulation.inputs);
    p->live = live_open(&simulation, &job->error);
    if (!p->live)
        return false;
    script_begin(p->live);
    for (size_t i = 0; i < count; i++)
        script_play_step(p->live, &p->steps->items[i]);
    return true;
}

/* ---- What is shown ---- */

/* The report has the details. */
static void show_news(struct prompt *p, size_t expectations_before)
{
    const struct session *s = p->session;
    struct screen screen = live_screen(p->live);
    progress_clear();
    report_screen(p->out, &screen);
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++) {
        if (!p->is_told[f->rule] && !model_settings(s->lcd)->waived[f->rule])
            report_headline(p->out, rules[f->rule].severity, f->cause, rules[f->rule].name);
        p->is_told[f->rule] = true;
    }
    for (size_t i = expectations_before; i < s->expectations.count; i++)
        if (s->expectations.items[i].outcome == EXPECT_FAILED)
            report_headline(p->out, LCDSIM_ERROR, expectation_message(&s->expectations.items[i]),
                            "expect");
    if (!live_goes_on(p->live) && !interrupted)
        fprintf(p->out, "The simulation has stopped at %s, and takes no more steps.\n",
                time_text(live_now_ps(p->live)).s);
}

static void greet(const struct prompt *p)
{
    enum { MOST_NAMED = 16 };
    const struct testbed *testbed = &p->prepared->testbed;
    strings names = {0};
    EACH (port, testbed->design->ports)
        if (port->direction == PORT_IN &&
            (port_width(port) > 1 || clock_index(&testbed->hookup, input_bit(port, 0)) < 0))
            PUSH(names, port->name);
    progress_clear();
    fprintf(p->out,
            "The steps are set, press, uart, ps2, keypad, turn, wait and expect. Ctrl-D ends them "
            "and gives the report.\nThe inputs of %s are: %s.\n",
            printable(testbed->design->name),
            names.count ? printable(strings_abridged(&names, MOST_NAMED)) : "none");
}

/* ---- One line ---- */

/* NULL at the end of the input. It may have come from Windows. */
static const char *read_line(const struct prompt *p, bool *has_nul)
{
    char *bytes = NULL;
    size_t room = 0;
    if (p->is_typed)
        fprintf(p->out, "%s> ", time_text(live_now_ps(p->live) / MS(1) * MS(1)).s);
    fflush(p->out);
    ssize_t length = interrupted ? -1 : getline(&bytes, &room, stdin);
    char *line = length < 0 ? NULL : textf("%s", bytes);
    free(bytes);
    if (!line)
        return NULL;
    *has_nul = strlen(line) != (size_t)length;
    for (size_t end = strlen(line); end && strchr("\r\n", line[end - 1]);)
        line[--end] = '\0';
    return starts_with(line, "\xEF\xBB\xBF") ? line + 3 : line;
}

/* Adds the line's step, if it has one that fits. `uses` are then those of all steps. */
static bool take_line(const struct prompt *p, const char *line, struct place place,
                      struct script_uses *uses, struct diagnostic *error)
{
    struct testbed trial = p->prepared->testbed;
    size_t count = p->steps->count;
    bool ok = script_read_line(line, place, p->steps, error) &&
              script_check_rows(p->steps, model_settings(p->session->lcd)->glass->rows, error) &&
              script_find_uses(trial.design, p->steps, uses, error) &&
              script_check_pins(uses, &p->prepared->pins, error) &&
              script_wire(uses, &trial, error);
    if (!ok)
        p->steps->count = count;
    return ok;
}

/* A step may need ports that are not wired yet, or tell at which level they should have rested. */
static bool play_last_step(struct prompt *p, const struct script_uses *uses)
{
    const struct script_step *step = &p->steps->items[p->steps->count - 1];
    if (!p->is_typed)
        fprintf(p->out, "%s\n", printable(step_text(step)));
    if (!step_is_wired(&p->prepared->testbed, step) || uses->signalling.count != p->signalling) {
        p->signalling = uses->signalling.count;
        if (!end_simulation(p) || !prepare_other_pins(p->job, p->prepared) ||
            !begin_simulation(p, p->steps->count - 1))
            return false;
    }
    size_t expectations = p->session->expectations.count;
    script_play_step(p->live, step);
    show_news(p, expectations);
    return true;
}

static bool converse(struct prompt *p)
{
    struct diagnostic *error = &p->job->error;
    struct place place = {.file = p->is_typed ? NULL : "standard input"};
    bool has_nul = false;
    for (const char *line = NULL; (line = read_line(p, &has_nul));) {
        struct script_uses uses;
        struct diagnostic mistake;
        size_t count = p->steps->count;
        place.line++;
        if (has_nul) {
            refuse(error, "standard input is not UTF-8 text");
            return advise(error, "If it is a script in UTF-16, name its file: --script FILE.");
        }
        if (!take_line(p, line, place, &uses, p->is_typed ? &mistake : error)) {
            if (!p->is_typed)
                return false;
            report_error(p->out, &mistake, &(diagnostics){0});
        } else if (p->steps->count > count) {
            p->steps->items[count].place.file = "standard input";
            if (!play_last_step(p, &uses))
                return false;
        }
    }
    fputc('\n', p->out);
    if (interrupted || ferror(stdin))
        return refuse(error, interrupted ? "interrupted" : "cannot read standard input");
    return true;
}

bool prompt_for_steps(struct job *job, struct prepared *prepared, script_steps *steps)
{
    struct prompt p = {job,
                       prepared,
                       steps,
                       job_has_free_stdout(job) ? stdout : stderr,
                       isatty(STDIN_FILENO),
                       .releases_resets = job->choices.resets.is_released};
    bool ok = begin_simulation(&p, 0);
    if (ok && p.is_typed)
        greet(&p);
    if (ok)
        show_news(&p, 0);
    ok = ok && converse(&p);
    return end_simulation(&p) && ok && prepare_other_pins(job, prepared);
}
