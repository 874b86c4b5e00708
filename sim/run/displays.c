#include "sim/run/displays.h"

#include "c-model/library/inspect.h"
#include "sim/choose/released_reset.h"
#include "sim/os/files.h"

enum { FEWEST_WRITES = 4, I2C_ADDRESSES = 128 };

static const char *options_of(const struct job *job, const struct session *session)
{
    unsigned address = model_i2c_address(session->lcd);
    return address ? textf("%s --address 0x%02X", job->wiring.options, address)
                   : job->wiring.options;
}

static void note_display(diagnostics *notes, const struct session *session, const char *pins)
{
    strings broken = {0};
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (rules[rule].severity == LCDSIM_ERROR && model_tally(session->lcd, rule)->violations)
            PUSH(broken, rules[rule].name);
    add_note(notes,
             "There is another display. Its first row shows \"%s\", and it has %s. For its own "
             "report, add %s",
             screen_of(session->lcd, 0).rows[0],
             broken.count ? textf("the errors %s", strings_listed(&broken)) : "no errors", pins);
}

static struct request *request_for(const struct job *job, const struct other_display *display)
{
    struct request *request = NEW(struct request, 1);
    *request = *job->request;
    request->pins[ROLE_E] = display->e;
    request->pins[ROLE_SCL] = display->scl;
    request->pins[ROLE_SDA] = display->sda;
    request->settings.i2c_address = display->address;
    return request;
}

/* In a job of its own, which writes no reports. NULL if no display is found on that pin. */
static struct session *judge_apart(const struct job *job, struct prepared prepared,
                                   const struct other_display *display, struct job *other)
{
    struct simulation_result result;
    struct request *request = request_for(job, display);
    request->bus_given &= display->e != NULL;
    other->request = request;
    other->script = job->script;
    prepared.route_notes = 0;
    bool ok = prepare_other_pins(other, &prepared);
    survey_free(&other->finder.survey);
    /* A port expander that is no backpack gets bytes too, but no start-up. */
    ok = ok && (display->e || other->finder.answer.result >= SURVEY_FOUND);
    const struct settings *settings =
        display->e ? model_settings(job->sessions[0]->lcd) : &other->settings;
    struct session *session = ok ? open_session(settings, &other->error) : NULL;
    if (!session)
        return NULL;
    if (job->choices.resets.is_released)
        release_resets(&prepared.testbed.inputs);
    struct simulation simulation = {
        &prepared.testbed,
        prepared.testbed.inputs,
        {prepared.pins, answerer_settings(buffer_text(&job->request->settings_text),
                                          model_settings(session->lcd))},
        prepared.pace,
        .steering = script_steering(job->script),
        .sessions = &session,
        .session_count = 1};
    bool has_run = simulate(&simulation, &result, &other->error);
    lcdsim_finish(session->lcd);
    if (has_run && model_totals(session->lcd)->writes >= FEWEST_WRITES)
        return session;
    session_free(session);
    return NULL;
}

/* Further displays on the same I2C lines are known by the addresses that the design has sent. */
static other_displays others_of(const struct job *job, const struct prepared *prepared)
{
    const struct lcdsim *lcd = job->sessions[0]->lcd;
    other_displays others = prepared->other_displays;
    struct other_display neighbour = {0};
    EACH (c, prepared->pins)
        if (c->pin & I2C_PINS)
            *(c->pin & LCDSIM_SCL ? &neighbour.scl : &neighbour.sda) = bit_name(c->at);
    for (; job->finder.takes_several && neighbour.address < I2C_ADDRESSES; neighbour.address++)
        if (is_pcf8574_address(neighbour.address) && neighbour.address != model_i2c_address(lcd) &&
            model_saw_i2c_address(lcd, neighbour.address))
            PUSH(others, neighbour);
    return others;
}

bool judge_other_displays(struct job *job, const struct prepared *prepared, diagnostics *notes,
                          bool *has_switched)
{
    const struct other_display *failing = NULL;
    bool has_failed = lcdsim_finish(job->sessions[0]->lcd) == LCDSIM_FAIL ||
                      session_failed_expects(job->sessions[0]);
    other_displays others = others_of(job, prepared);
    EACH (display, others) {
        struct job *other = NEW(struct job, 1);
        struct session *session = judge_apart(job, *prepared, display, other);
        if (!session && display->e)
            add_note(notes,
                     "%s is named like a display's E, but no display was found on it. To see why, "
                     "add --e %s.",
                     display->e, shell_word(display->e));
        else if (!session)
            continue;
        else if (!failing && !has_failed && lcdsim_finish(session->lcd) == LCDSIM_FAIL)
            failing = display;
        else
            note_display(notes, session, options_of(other, session));
        session_free(session);
    }
    *has_switched = failing;
    if (failing) {
        note_display(notes, job->sessions[0], options_of(job, job->sessions[0]));
        job->request = request_for(job, failing);
    }
    return !interrupted || !others.count || refuse(&job->error, "interrupted");
}
