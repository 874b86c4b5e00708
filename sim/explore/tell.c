#include "sim/explore/explore.h"

#include "c-model/library/steer.h"
#include "sim/explain/explain.h"
#include "sim/explore/branches.h"
#include "sim/explore/search.h"
#include "sim/report/findings.h"
#include "sim/report/paint.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_SCREENS = 12, SHOWN_BRANCHES = 24 };

/* ---- Findings ---- */

static bool is_known(const struct session *s, const struct finding *f)
{
    for (size_t i = 0; i < s->finding_count; i++)
        if (likeness_of(&s->findings[i], f) >= SAME_DEMAND)
            return true;
    return false;
}

static void add_finding(struct session *s, const struct finding *f)
{
    struct tally tallies[RULE_COUNT];
    struct totals totals = *model_totals(s->lcd);
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        tallies[rule] = *model_tally(s->lcd, rule);
    struct tally *t = &tallies[f->rule];
    t->checked += f->count + f->unlisted;
    t->violations += f->count + f->unlisted;
    if (f->is_measured && (!t->measured || rule_slack_ps(f->rule, f->measured_ps, f->limit_ps) <
                                               rule_slack_ps(f->rule, t->worst_ps, t->limit_ps))) {
        t->measured = true;
        t->worst_ps = f->measured_ps;
        t->limit_ps = f->limit_ps;
    }
    totals.slowest_fosc_hz = f->rule == RULE_EXEC_TIME || f->rule == RULE_EXEC_MARGIN
                                 ? 0 /* it no longer holds */
                                 : totals.slowest_fosc_hz;
    model_set_counts(s->lcd, tallies, &totals);
    findings_keep(s->findings, &s->finding_count, COUNT(s->findings), KEPT_PER_RULE, f);
}

static void add_upset(struct session *s, const struct finding *cause, const char *script)
{
    struct finding f = {RULE_RESET_UPSET, cause->time_ps, 1, .is_lost = cause->is_lost,
                        .script = script};
    text_set(f.cause, "A reset led to %s: %s", rules[cause->rule].name, cause->cause);
    text_set(f.help, "%s", rules[RULE_RESET_UPSET].fix);
    if (!model_settings(s->lcd)->waived[cause->rule])
        add_finding(s, &f);
}

/* The script is played from power-on, just as --script would play it. */
static bool replay(const struct exploration *e, const struct input_search *search, size_t chip,
                   const struct discovery *found, const char *script, struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    struct session *judged = e->run.sessions[chip];
    struct session *session = session_new(model_settings(judged->lcd), cause);
    struct simulation simulation = search->ground.simulation;
    struct simulation_result result;
    script_steps steps = steps_of_text(script);
    if (!session)
        return refuse(error, "%s", cause);
    simulation.sessions = &session;
    simulation.steering = script_steering(&steps);
    simulation.answerer.settings = answerer_settings(e->settings_text, model_settings(judged->lcd));
    bool ok = simulate(&simulation, &result, error);
    bool has_recurred = chip;
    for (struct finding *f = session->findings; f < session->findings + session->finding_count;
         f++) {
        bool is_wanted =
            likeness_of(f, &found->sighted.finding) >= (chip ? SAME_RULE : SAME_DEMAND);
        has_recurred |= is_wanted;
        if (!ok || !is_wanted || is_known(judged, f))
            continue;
        f->script = script;
        if (!chip)
            explain_findings(
                &(struct past_run){simulation.testbed, &simulation.answerer, &result.changes}, f,
                1);
        add_finding(judged, f);
    }
    if (ok && !has_recurred) { /* there was no room for it, or Ctrl-C came */
        struct finding sighted = found->sighted.finding;
        sighted.script = script;
        add_finding(judged, &sighted);
    }
    session_free(session);
    return ok;
}

bool tell_findings(const struct exploration *e, const struct input_search *search,
                   const char *start, struct diagnostic *error)
{
    EACH (found, search->discoveries) {
        const char *script = textf("%s%s\n", start, strings_joined(&found->steps, "\n"));
        if (found->sighted.is_upset)
            add_upset(e->run.sessions[0], &found->sighted.finding, script);
        for (size_t chip = 0; chip < e->run.session_count && !found->sighted.is_upset; chip++)
            if (!replay(e, search, chip, found, script, error))
                return false;
    }
    return true;
}

/* ---- Screens ---- */

static const char *path_in_words(const strings *path)
{
    strings steps = lines_of(strings_joined(path, "\n"));
    strings runs = {0};
    for (size_t from = 0, end = 0; from < steps.count; from = end) {
        while (end < steps.count && strcmp(steps.items[end], steps.items[from]) == 0)
            end++;
        PUSH(runs, end - from > 1 ? textf("%s (%zu times)", steps.items[from], end - from)
                                  : steps.items[from]);
    }
    return runs.count ? strings_joined(&runs, "; ") : NULL;
}

bool tell_screens(struct session *session, const struct input_search *search,
                  struct diagnostic *error)
{
    if (!session->screens) {
        if (!(session->screens = calloc(1, sizeof *session->screens)))
            return refuse(error, "out of memory");
        session->screens->most_printed = SHOWN_SCREENS;
        session->screens->shown = screen_of(session->lcd, model_now_ps(session->lcd));
    }
    struct screens *list = session->screens;
    struct screen last = list->shown;
    EACH (found, search->seen.screens) {
        size_t before = list->count;
        list->shown = found->screen;
        screens_finish(list);
        if (list->count > before)
            list->steps[before] = path_in_words(&found->path);
    }
    list->shown = last;
    list->overflowed |= search->seen.has_more_screens;
    return true;
}

/* ---- How far it got ---- */

static void tell_branches(const struct input_search *s, diagnostics *notes)
{
    const struct testbed *t = s->ground.simulation.testbed;
    struct branch_coverage coverage =
        branch_coverage_of(t->design->project, t->design->netlist, t->probes, s->seen.is_reached);
    strings missed = {0};
    EACH (place, coverage.missed)
        if (!missed.count || strcmp(missed.items[missed.count - 1], place_text(*place)) != 0)
            PUSH(missed, place_text(*place));
    const char *sum =
        textf("It reached %zu of %s%zu branches of the LCD's logic.", coverage.reached,
              t->probes->is_cut ? "the first " : "the ", coverage.count);
    const char *lead = " These were never reached, or never changed anything: ";
    struct diagnostic *note = missed.count
                                  ? add_note(notes, "%s%s%s.", sum, lead, strings_listed(&missed))
                                  : add_note(notes, "%s", sum);
    if (missed.count > SHOWN_BRANCHES)
        note->brief = textf("%s%s%s, which --json lists.", sum, lead,
                            strings_abridged(&missed, SHOWN_BRANCHES));
}

void tell_extent(const struct input_search *s, size_t chips, diagnostics *notes)
{
    static const char *const ends[] = {[SEARCH_EXHAUSTED] = "no move was left",
                                       [SEARCH_STALE] = "hundreds of moves had brought nothing new",
                                       [SEARCH_SPENT] = "its budget of work was used up",
                                       [SEARCH_INTERRUPTED] = "it was interrupted"};
    add_note(notes,
             "The search made %s%s%s, saw %s, and stopped when %s. It used %.0f %% of its "
             "budget.",
             counted((int64_t)s->move_count, "move").s, s->moved.count ? " on " : "",
             strings_listed(&s->moved), counted((int64_t)s->seen.screens.count, "screen").s,
             ends[s->end], 100 * s->work / s->budget);
    if (s->ended_count)
        add_note(notes,
                 "%zu of the moves were given up, since they took too much work or ended "
                 "the simulation.",
                 s->ended_count);
    if (s->ground.simulation.testbed->probes)
        tell_branches(s, notes);
    else
        add_note(notes, "The source was simulated, so the search went by the screens alone, and "
                        "cannot tell which branches it missed.");
    if (chips > 1)
        add_note(notes, "The search used the first chip. The others were tried only with the "
                        "scripts of its findings.");
}
