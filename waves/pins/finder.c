#include "waves/pins/finder.h"

#include "c-model/base/pins.h"

#include <stdio.h>
#include <string.h>

static bool may_be_parallel(const struct finder *f)
{
    if (f->bus_given)
        return f->settings->bus == BUS_PARALLEL;
    return !f->given[ROLE_SCL] && !f->given[ROLE_SDA] && !f->settings->backpack.e &&
           !f->settings->i2c_address;
}

static bool may_be_i2c(const struct finder *f)
{
    if (f->bus_given)
        return buses[f->settings->bus].is_i2c;
    for (enum role role = 0; role < ROLE_COUNT; role++)
        if (f->given[role] && role != ROLE_SCL && role != ROLE_SDA)
            return false;
    return f->settings->glass->controllers == 1;
}

enum naming finder_by_name(struct finder *f, const struct signals *signals, char *error)
{
    struct settings serial = *f->settings;
    f->other_count = 0;
    *f->second_scl = *f->i2c_addresses.s = '\0';
    serial.bus = f->bus_given ? serial.bus : BUS_PCF8574;
    memset(&f->serial, 0, sizeof f->serial);
    bool is_serial = !may_be_parallel(f) && may_be_i2c(f);
    bool named =
        wiring_find(f->wiring, signals, is_serial ? &serial : f->settings, f->given, error);
    snprintf(f->unnamed, sizeof f->unnamed, "%s",
             named ? "no display's start-up was seen on SCL and SDA, so its kind is not known; "
                     "give --bus i2c or --bus pcf8574"
                   : error);
    if (named && (f->bus_given || !is_serial))
        return NAMING_DONE;
    if (!named &&
        (!f->wiring->unnamed || f->settings->bus == BUS_SPI || f->settings->glass->controllers > 1))
        return NAMING_FAILED;
    char unused[LCDSIM_TEXT_SIZE];
    if (may_be_i2c(f))
        wiring_find(&f->serial, signals, &serial, f->given, unused);
    return NAMING_OPEN;
}

bool finder_knows_i2c(const struct finder *f)
{
    return (f->serial.certain & I2C_PINS) == I2C_PINS;
}

void finder_begin_survey(struct finder *f, const struct signals *signals)
{
    survey_free(&f->survey);
    f->survey = (struct survey){.signals = signals,
                                .chip = f->settings->chip,
                                .i2c_address = f->settings->i2c_address,
                                .backpack = f->settings->backpack};
    f->answer.result = SURVEY_NOTHING;
}

static unsigned given_pins(const struct finder *f)
{
    unsigned pins = 0;
    for (enum role role = 0; role < ROLE_COUNT; role++)
        pins |= !f->given[role] ? 0 : role == ROLE_DB ? LCDSIM_DB : roles[role].pin;
    return pins;
}

/* The search first keeps the pins that names have suggested. If that finds nothing, it keeps only
 * those that the user gave, and an R/W that is named like a neighbour: any other signal in its
 * place could pass off awkward writes as reads. */
static void search(struct finder *f, const struct wiring *named,
                   struct survey_answer (*look)(struct survey *, const struct assignment *))
{
    unsigned kept = given_pins(f) | (named->certain & (LCDSIM_E | LCDSIM_RS) ? LCDSIM_RW : 0);
    unsigned choices[] = {named->certain, named->certain & kept};
    for (size_t i = 0; i < (choices[0] == choices[1] ? 1 : 2) && f->answer.result < SURVEY_FOUND;
         i++) {
        struct assignment known = survey_known(&f->survey, named, choices[i]);
        struct survey_answer answer = look(&f->survey, &known);
        if (answer.result > f->answer.result)
            f->answer = answer;
    }
}

/* A later survey may be shorter, or of other pins, so what has been seen is kept. */
static void note_i2c_addresses(struct finder *f)
{
    struct assignment known = survey_known(&f->survey, &f->serial, I2C_PINS);
    if (known.scl == NO_CHANNEL || known.sda == NO_CHANNEL)
        return;
    struct phrase seen = survey_i2c_addresses(&f->survey, &known);
    if (strlen(seen.s) > strlen(f->i2c_addresses.s))
        f->i2c_addresses = seen;
}

enum survey_result finder_weigh(struct finder *f)
{
    f->answer.result = SURVEY_NOTHING;
    if (may_be_i2c(f))
        search(f, &f->serial, survey_i2c);
    if (may_be_i2c(f) && finder_knows_i2c(f) && f->answer.result == SURVEY_NOTHING)
        note_i2c_addresses(f);
    if (may_be_parallel(f))
        search(f, f->wiring, survey_parallel);
    for (enum role role = 0; role < ROLE_COUNT && f->answer.result != SURVEY_NOTHING; role++)
        survey_option(&f->survey, &f->answer.first, role, f->found[role]);
    struct assignment other = f->answer.first;
    f->other_count = 0;
    for (other.e = 0; other.e < f->survey.count && f->answer.result != SURVEY_NOTHING; other.e++)
        if (f->answer.other_enables >> other.e & 1)
            survey_option(&f->survey, &other, ROLE_E, f->other_enables[f->other_count++]);
    return f->answer.result;
}

static void append_options(const struct finder *f, const struct assignment *a, char *text)
{
    char value[CHOICE_SIZE];
    if (a->bus != BUS_PARALLEL)
        append(text, ADVICE_SIZE, " --bus %s%s", buses[a->bus].name,
               a->address ? phrase(" --address 0x%02X", a->address).s : "");
    for (enum role role = 0; role < ROLE_COUNT; role++) {
        survey_option(&f->survey, a, role, value);
        if (*value)
            append(text, ADVICE_SIZE, strpbrk(value, "[ ") ? " --%s '%s'" : " --%s %s",
                   roles[role].option, value);
    }
}

static bool ask_which_display(struct finder *f, char *error)
{
    *f->wiring->candidates = '\0';
    snprintf(f->wiring->help, ADVICE_SIZE, "Check each in turn: --e '%s'", f->found[ROLE_E]);
    for (int i = 0; i < f->other_count; i++)
        append(f->wiring->help, ADVICE_SIZE, " and --e '%s'", f->other_enables[i]);
    return fail(error,
                "the traffic is for several displays (a module with two E pins needs --size 40x4)");
}

/* Two addresses on one pair of lines, or two pairs of lines. Pairs that share one line are two
 * readings of the same traffic. */
static bool has_two_i2c_displays(const struct survey_answer *answer)
{
    const struct assignment *a = &answer->first;
    const struct assignment *b = &answer->second;
    return answer->result == SURVEY_RIVALS && a->bus != BUS_PARALLEL && b->bus != BUS_PARALLEL &&
           (a->scl == b->scl) == (a->sda == b->sda);
}

bool finder_conclude(struct finder *f, const struct signals *signals, char *error)
{
    const struct assignment *found = &f->answer.first;
    if (f->other_count && !f->takes_several)
        return ask_which_display(f, error);
    if (f->takes_several && has_two_i2c_displays(&f->answer)) {
        if (found->scl != f->answer.second.scl) {
            survey_option(&f->survey, &f->answer.second, ROLE_SCL, f->second_scl);
            survey_option(&f->survey, &f->answer.second, ROLE_SDA, f->second_sda);
        }
    } else if (f->answer.result == SURVEY_RIVALS) {
        bool has_two_enables = found->bus == BUS_PARALLEL && found->e != f->answer.second.e;
        char *advice = f->wiring->help;
        *f->wiring->candidates = '\0';
        snprintf(advice, ADVICE_SIZE, "Pick one:");
        append_options(f, found, advice);
        append(advice, ADVICE_SIZE, " or");
        append_options(f, &f->answer.second, advice);
        return fail(error, "two wirings fit the traffic%s",
                    has_two_enables ? " (a module with two E pins needs --size 40x4)" : "");
    }
    /* An address alone is enough only on lines that are named for I2C, or if the user has given
     * one. */
    if (f->answer.result == SURVEY_NOTHING ||
        (f->answer.result == SURVEY_HINT && !finder_knows_i2c(f) && !f->settings->i2c_address))
        return fail(
            error, "%s%s%s%s", f->unnamed,
            f->wiring->unnamed ? ", and no wiring makes the traffic a start-up and text" : "",
            *f->i2c_addresses.s ? "; the I2C traffic is for no display's address, but for " : "",
            f->i2c_addresses.s);

    const char *options[ROLE_COUNT];
    for (enum role role = 0; role < ROLE_COUNT; role++)
        options[role] = f->given[role] ? f->given[role] : *f->found[role] ? f->found[role] : NULL;
    f->settings->bus = f->bus_given ? f->settings->bus : found->bus;
    if (buses[f->settings->bus].backpack && !f->settings->i2c_address)
        f->settings->i2c_address = found->address;
    return wiring_find(f->wiring, signals, f->settings, options, error);
}

void finder_describe(const struct finder *f, char text[LCDSIM_TEXT_SIZE])
{
    enum bus bus = f->settings->bus;
    snprintf(
        text, LCDSIM_TEXT_SIZE, "%s",
        f->other_count || *f->second_scl
            ? "Names did not tell the pins; the traffic did. Check them against the board."
        : bus == BUS_PARALLEL ? "Names did not tell the pins. This is the one wiring under "
                                "which the traffic makes sense; check it against the board."
        : f->bus_given ? "Names did not tell the pins. These two carry I2C traffic for the display."
        : f->answer.first.lacks_address
            ? "No I2C address tells the kind of display; a PCF8574 backpack was assumed."
        : bus == BUS_I2C
            ? "The I2C traffic has the control bytes of a chip with I2C of its own (--bus i2c)."
            : "The I2C traffic goes to a PCF8574 backpack's address (--bus pcf8574).");
}
