#include "waves/pins/wiring.h"
#include "c-model/base/pins.h"

#include "waves/output.h"
#include "waves/pins/guess.h"
#include "waves/pins/lookup.h"
#include "waves/pins/names.h"

#include <stdlib.h>
#include <string.h>

const struct role_info roles[ROLE_COUNT] = {
    [ROLE_E] = {"e", "SIG[,SIG]", "Name the enable pin, E. A 40x4 module has two.", "E", LCDSIM_E},
    [ROLE_RS] = {"rs", "SIG", "Name the register select pin, RS.", "RS", LCDSIM_RS},
    [ROLE_RW] = {"rw", "SIG|none",
                 "Name the read/write pin, R/W, or give 'none' if it is tied low.", "R/W",
                 LCDSIM_RW},
    [ROLE_DB] = {"db", "SIG[,SIG...]",
                 "Name the 4 or 8 data pins, DB, with the most significant first.", "DB", 1},
    [ROLE_DB_OE] = {"db-oe", "SIG|none", "Name the signal that is high while the design drives DB.",
                    "DB's output enable", LCDSIM_DB_DRIVEN},
    [ROLE_DB_IN] = {"db-in", "SIG[,SIG...]",
                    "Name the input on which the design reads DB, if --db is an output.",
                    "DB's input", 1U << DB_IN_SHIFT},
    [ROLE_SCL] = {"scl", "SIG", "Name the clock pin of an I2C or SPI bus.", "SCL", LCDSIM_SCL},
    [ROLE_SDA] = {"sda", "SIG", "Name the serial data pin: SDA on I2C, or SI on SPI.", "SDA",
                  LCDSIM_SDA},
    [ROLE_CS] = {"cs", "SIG", "Name the SPI chip select pin, which is active low.", "chip select",
                 LCDSIM_CSB},
    [ROLE_SO] = {"so", "SIG|none", "Name the serial output pin, SOD, of a KS0073.", "SOD",
                 SERIAL_OUTPUT << DB_IN_SHIFT},
};

static bool is_needed(enum role role, const struct settings *settings)
{
    return bus_pins(settings) & roles[role].pin;
}

/* DB's way back goes with its output enable. */
static bool is_allowed(enum role role, const struct settings *settings)
{
    const struct bus_kind *bus = &buses[settings->bus];
    if (role == ROLE_SO)
        return bus_has_serial_output(settings);
    return (bus->pins | bus->optional_pins) & roles[role == ROLE_DB_IN ? ROLE_DB_OE : role].pin;
}

struct wiring_job {
    struct wiring *wiring;
    const struct signals *signals;
    const struct settings *settings;
    const struct wave_signal *anchor;
    char chosen[ROLE_COUNT][CHOICE_SIZE];
    char trouble[LCDSIM_TEXT_SIZE]; /* the first role that could not be guessed */
    struct guess guess;
};

const struct tap *wiring_tap(const struct wiring *wiring, unsigned pin)
{
    for (size_t i = 0; i < wiring->tap_count; i++)
        if (wiring->taps[i].pin == pin)
            return &wiring->taps[i];
    return NULL;
}

static bool check_width(const struct wiring_job *job, enum role role, int count, char *error)
{
    const char *option = roles[role].option;
    const struct glass *glass = job->settings->glass;
    if (role == ROLE_DB || role == ROLE_DB_IN) {
        bool fits = role == ROLE_DB ? count == 4 || count == 8 : count == job->wiring->db_width;
        return fits || fail(error,
                            "--%s has %d bits, but DB takes 4 or 8, the same in and out; pick them "
                            "as in name[7:4]",
                            option, count);
    }
    if (role == ROLE_E && count != glass->controllers && count <= 2)
        return fail(error, "--e has %d signal%s, but a %s module has %s", count,
                    count == 1 ? "" : "s", glass->name,
                    count == 1 ? "two" : "one; for two, add --size 40x4");
    return count == 1 || (role == ROLE_E && count == 2) ||
           fail(error, "--%s has %d bits; pick one as in name[0]", option, count);
}

static bool connect_role(struct wiring_job *job, enum role role, char *error)
{
    struct wiring *w = job->wiring;
    struct bits bits;
    if (!lookup_bits(job->signals, job->chosen[role], &bits, error) ||
        !check_width(job, role, bits.count, error))
        return false;
    for (int i = 0; i < bits.count; i++) {
        struct tap tap = bits.bit[i];
        tap.pin = roles[role].pin << (bits.count < 4 ? i : 7 - i);
        for (size_t j = 0; j < w->tap_count; j++)
            if (w->taps[j].signal == tap.signal && w->taps[j].offset == tap.offset &&
                tap.pin > LCDSIM_DB)
                return fail(error, "'%s' is given for two pins", job->chosen[role]);
        w->taps[w->tap_count++] = tap;
        w->pins |= tap.pin;
    }
    if (role == ROLE_DB) {
        w->db_width = bits.count;
        w->db_ascending = bits.bit[0].signal->left < bits.bit[0].signal->right &&
                          bits.bit[0].offset > bits.bit[1].offset;
    }
    if (!job->anchor || role == ROLE_RS) /* RS has the most distinctive name */
        job->anchor = bits.bit[0].signal;
    return true;
}

static bool connect_certain(struct wiring_job *job, enum role role, char *error)
{
    unsigned before = job->wiring->pins;
    bool ok = connect_role(job, role, error);
    job->wiring->certain |= job->wiring->pins & ~before;
    return ok;
}

/* Returns whether the choice is clear. */
static bool guess_part(struct wiring_job *job, enum role role, int which)
{
    const struct role_info *info = &roles[role];
    const struct guess *guess = &job->guess;
    char *chosen = job->chosen[role];
    bool needed = is_needed(role, job->settings);
    guess_role(&job->guess, job->signals, role, which, job->anchor);
    if (guess->count || needed)
        append(chosen, CHOICE_SIZE, "%s%s", *chosen ? "," : "",
               guess->count ? guess->choices[0] : "SIG");
    if (guess->count == 1 || (!guess->count && !needed))
        return guess->count;

    if (!*job->trouble)
        text_set(job->trouble,
                 guess->count ? "it is not clear which signal is %s"
                              : "no signal is named like the LCD's %s",
                 info->label);
    for (int i = 0; i < guess->count; i++)
        append(job->wiring->candidates, ADVICE_SIZE, "%s %s",
               i ? " or" : phrase("%s could be", info->label).s, guess->choices[i]);
    if (guess->count)
        append(job->wiring->candidates, ADVICE_SIZE, "%s\n",
               guess->has_more ? ", or yet another" : "");
    return false;
}

static bool worth_guessing(const struct wiring_job *job, enum role role)
{
    const struct tap *db7 = wiring_tap(job->wiring, DB7);
    bool outward = db7 && name_suggests(signal_text(job->signals, db7->signal->name), HINT_OUTPUT);
    if (role == ROLE_DB_OE || role == ROLE_DB_IN)
        return outward && (role == ROLE_DB_OE || (job->wiring->pins & LCDSIM_DB_DRIVEN));
    if (role == ROLE_RS)
        return is_needed(role, job->settings);
    return role != ROLE_RW || job->settings->bus == BUS_PARALLEL;
}

static bool settle_role(struct wiring_job *job, enum role role, const char *given, char *error)
{
    const struct role_info *info = &roles[role];
    enum bus bus = job->settings->bus;
    if (!is_allowed(role, job->settings))
        return !given || fail(error, "--%s does not go with --bus %s%s", info->option,
                              buses[bus].name, bus == BUS_SPI ? " on this chip" : "");
    if (given && strcmp(given, "none") == 0)
        return !is_needed(role, job->settings) || fail(error, "--%s cannot be none", info->option);
    if (given) {
        append(job->chosen[role], CHOICE_SIZE, "%s", given);
        return connect_certain(job, role, error);
    }
    if (!worth_guessing(job, role))
        return true;
    bool two = role == ROLE_E && job->settings->glass->controllers > 1;
    bool clear = guess_part(job, role, two);
    if (two)
        clear &= guess_part(job, role, 2);
    char unused[LCDSIM_TEXT_SIZE];
    if (!clear && job->guess.count > 1 && !job->anchor)
        connect_role(job, role, unused); /* so that the suggested options belong together */
    return !clear || connect_certain(job, role, error);
}

static void write_options(const struct wiring_job *job, char *text, size_t size)
{
    FILE *stream = fmemopen(text, size - 1, "w");
    const char *blank = "";
    for (enum role role = 0; stream && role < ROLE_COUNT; role++) {
        bool tied_low =
            role == ROLE_RW && job->settings->bus == BUS_PARALLEL && !*job->chosen[role];
        if (!*job->chosen[role] && !tied_low)
            continue;
        fprintf(stream, "%s--%s ", blank, roles[role].option);
        output_shell_word(stream, tied_low ? "none" : job->chosen[role]);
        blank = " ";
    }
    if (stream)
        fclose(stream);
}

static void list_signals(struct wiring_job *job)
{
    enum { MOST_LISTED = 30 };
    const struct signals *signals = job->signals;
    char *advice = job->wiring->candidates;
    char path[2 * MAX_PATH_LENGTH];
    append(advice, ADVICE_SIZE, "The signals are:%s", signals->count ? "" : " none");
    for (size_t i = 0; i < MIN(signals->count, MOST_LISTED); i++) {
        const struct wave_signal *s = &signals->all[i];
        append(advice, ADVICE_SIZE, " %s", signal_path(signals, s, path));
        if (s->left != s->right || s->indexed)
            append(advice, ADVICE_SIZE, s->left != s->right ? "[%d:%d]" : "[%d]", s->left,
                   s->right);
    }
    if (signals->count > MOST_LISTED)
        append(advice, ADVICE_SIZE, " and %zu more", signals->count - MOST_LISTED);
    append(advice, ADVICE_SIZE, "\n");
}

static void write_advice(struct wiring_job *job)
{
    char *advice = job->wiring->candidates;
    bool parallel = job->settings->bus == BUS_PARALLEL;
    if (!*advice)
        list_signals(job);
    append(job->wiring->help, ADVICE_SIZE, "Name the pins, as in: %s", job->wiring->options);
    guess_role(&job->guess, job->signals, ROLE_E, 2, job->anchor);
    if (parallel && job->guess.count && job->settings->glass->controllers == 1)
        append(advice, ADVICE_SIZE, "For a module with two E pins, add --size 40x4.\n");
    guess_role(&job->guess, job->signals, ROLE_SCL, 0, NULL);
    if (parallel && job->guess.count)
        append(advice, ADVICE_SIZE,
               "For a serial display, add --bus i2c, --bus pcf8574 or --bus spi.\n");
}

bool wiring_find(struct wiring *wiring, const struct signals *signals,
                 const struct settings *settings, const char *const given[ROLE_COUNT], char *error)
{
    /* The most distinctive name comes first, and anchors the rest. */
    static const enum role order[] = {ROLE_SCL,   ROLE_RS,    ROLE_E,   ROLE_RW, ROLE_DB,
                                      ROLE_DB_OE, ROLE_DB_IN, ROLE_SDA, ROLE_CS, ROLE_SO};
    memset(wiring, 0, sizeof *wiring);
    struct wiring_job *job = calloc(1, sizeof *job);
    if (!job)
        return fail(error, "out of memory");
    job->wiring = wiring;
    job->signals = signals;
    job->settings = settings;
    job->guess.bus = settings->bus;

    bool ok = true;
    for (int guessing = 0; guessing < 2; guessing++)
        for (size_t i = 0; ok && i < COUNT(order); i++)
            if (guessing == (given[order[i]] == NULL))
                ok = settle_role(job, order[i], given[order[i]], error);
    write_options(job, wiring->options, sizeof wiring->options);
    if (ok && *job->chosen[ROLE_DB_IN] && !(wiring->pins & (LCDSIM_DB_DRIVEN | LCDSIM_RW)))
        ok = fail(error, "--db-in needs --db-oe, or an R/W pin that gives the direction");
    if (ok && *job->trouble) {
        wiring->unnamed = true;
        write_advice(job);
        ok = fail(error, "%s", job->trouble);
    }
    free(job);
    return ok;
}
