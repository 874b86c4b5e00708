#include "sim/report/remarks.h"

#include <inttypes.h>

static strings addresses_seen(const struct lcdsim *lcd, bool with_the_displays)
{
    strings seen = {0};
    for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++)
        if (model_saw_i2c_address(lcd, address) &&
            (with_the_displays || address != model_i2c_address(lcd)))
            PUSH(seen, textf("0x%02X", address));
    return seen;
}

/* Why traffic for this address did not reach the display, or NULL if nothing suggests why. */
static const char *address_hint(const struct lcdsim *lcd, unsigned address)
{
    const struct settings *s = model_settings(lcd);
    unsigned meant = unshifted_address(s, address);
    bool is_wanted = s->i2c_address ? address == s->i2c_address : is_display_address(s, address);
    if (is_wanted && s->is_capture && !model_i2c_address_answered(lcd, address))
        return textf("Nothing acknowledged 0x%02X: check the supply, the pull-ups and the address "
                     "jumpers. If SDA is only the master's output, waive i2c-nack",
                     address);
    if (s->bus == BUS_I2C && !is_display_address(s, address) &&
        is_display_address(&(struct settings){chip_named("st7036"), .bus = BUS_I2C}, address))
        return textf("An ST7036 can be at 0x%02X: --chip st7036", address);
    if (meant)
        return textf("0x%02X looks like 0x%02X %s", address, meant,
                     meant < address
                         ? "shifted left once too often"
                         : "sent as a whole byte, not shifted left to make room for R/W");
    return NULL;
}

static const char *explain_i2c_silence(const struct lcdsim *lcd)
{
    strings seen = addresses_seen(lcd, true);
    const char *hint = NULL;
    if (!seen.count)
        return "no transfer was seen: there is no I2C START with an address";
    for (unsigned address = 0; address < I2C_ADDRESS_COUNT && !hint; address++)
        if (model_saw_i2c_address(lcd, address))
            hint = address_hint(lcd, address);
    return textf("no transfer was seen for the display at %s; the I2C addresses seen are %s%s%s",
                 model_i2c_address(lcd) ? phrase("0x%02X", model_i2c_address(lcd)).s
                                        : display_addresses_text(model_settings(lcd)).s,
                 strings_listed(&seen), hint ? ". " : "", hint ? hint : "");
}

const char *remark_why_unchecked(const struct lcdsim *lcd)
{
    enum bus bus = model_settings(lcd)->bus;
    if (model_time_is_broken(lcd))
        return "time ran backwards, or past 26 days";
    if (model_totals(lcd)->transfers && !model_totals(lcd)->writes)
        return textf("nothing was written to the display: every transfer was a read%s",
                     model_read_only_ones(lcd)
                         ? ", and every status read returned all ones, so no display drove DB"
                         : "");
    if (bus == BUS_PARALLEL && model_e_stuck_since_ps(lcd) != LCDSIM_NEVER)
        return textf("no transfer was seen: E is high from %s and never falls, and the chip takes "
                     "a byte only at the fall",
                     moment_text(model_e_stuck_since_ps(lcd)).s);
    if (bus_has_serial_output(model_settings(lcd)))
        return "no transfer was seen: no byte followed a start byte, which is the bits 1, 1, "
               "1, 1, 1, R/W, RS, 0, with CSB low";
    if (buses[bus].silence)
        return textf("no transfer was seen: %s", buses[bus].silence);
    return explain_i2c_silence(lcd);
}

/* A clause on the backlight, and how to light it. */
static const char *backlight_clause(const struct lcdsim *lcd)
{
    const struct settings *s = model_settings(lcd);
    unsigned mask = s->backpack.backlight;
    if (!mask || model_backlight_is_on(lcd))
        return mask ? ", and its backlight is on" : "";
    return textf(
        ", and its backlight is off%s. To light it, %s P%d (0x%02X) in every byte for the port%s",
        model_backlight_was_on(lcd) ? " at the end" : " throughout",
        s->backpack.backlight_on_when_low ? "clear" : "set", __builtin_ctz(mask), mask,
        s->bus == BUS_MCP23008 ? ", and make that pin an output in IODIR" : "");
}

static void remark_on_i2c(struct session *s)
{
    const struct lcdsim *lcd = s->lcd;
    const struct settings *settings = model_settings(lcd);
    strings others = addresses_seen(lcd, false);
    unsigned address = model_i2c_address(lcd);
    int64_t spike_ps = 0;
    int64_t spikes = model_i2c_spikes(lcd, &spike_ps);
    if (settings->backpack.e)
        add_note(&s->notes, "The backpack is at 0x%02X%s.", address, backlight_clause(lcd));
    if (settings->shared_db && !settings->expects_text && !model_i2c_address_answered(lcd, address))
        add_note(&s->notes,
                 "Nothing acknowledged 0x%02X, as in a simulation with no device on the bus. "
                 "The bytes were decoded as if a display had.",
                 address);
    if (spikes)
        add_note(&s->notes,
                 "Pulses of SCL that were ignored as spikes, of %s or less: %" PRId64 ".",
                 time_text(spike_ps).s, spikes);
    if (others.count)
        add_note(&s->notes, "Traffic for other I2C addresses was ignored: %s.",
                 strings_listed(&others));
}

/* Where the screen may not be what a real module shows. */
static void remark_on_modes(struct session *s)
{
    const struct controller *c = model_controller(s->lcd, 0);
    const struct glass *glass = model_settings(s->lcd)->glass;
    char hint[LCDSIM_TEXT_SIZE];
    if (model_other_chip(s->lcd, hint))
        add_note(&s->notes, "%s", hint);
    if (c->graphics || c->has_drawn)
        add_note(&s->notes,
                 "Graphics mode is not modelled. Its traffic was judged, but what it draws "
                 "is not shown%s.",
                 c->graphics ? ", so the screen is left blank" : "");
    if (c->font_table)
        add_note(&s->notes, "Font table %d is not modelled: only ASCII is shown.", c->font_table);
    if (c->wide_font)
        add_note(&s->notes,
                 "FW is 1, so cells are 6 dots wide. Usual glass has 5, and would show the "
                 "text out of place.");
    if (c->has_shifted_nothing)
        add_note(&s->notes, "A display shift moved nothing, since no line was enabled for it. Send "
                            "Function Set with DH = 1, then with RE = 1, and then 0x1F.");
    if (c->double_height && controller_lines(c).count == 3)
        add_note(&s->notes,
                 "An assumption: with double height, the lines at 0x00 and 0x10 are shown.");
    if (c->set == SET_KS0072 && glass->columns * glass->rows > KS0072_CELLS)
        add_note(&s->notes, "Its 16 cells fill only the start of %s glass; try --size 16x1.",
                 glass->name);
}

void remark_on_run(struct session *s)
{
    const struct lcdsim *lcd = s->lcd;
    const struct totals *totals = model_totals(lcd);
    char idle_line[LCDSIM_TEXT_SIZE];
    remark_on_modes(s);
    if (totals->transfers && !totals->writes)
        add_note(&s->notes, "Nothing was written to the display: every transfer was a read.");
    if (totals->transfers && model_e_stuck_since_ps(lcd) != LCDSIM_NEVER)
        add_note(&s->notes,
                 "E stays high from %s and never falls, while the other pins go on changing.",
                 moment_text(model_e_stuck_since_ps(lcd)).s);
    if (model_is_between_nibbles(lcd, 0) || model_is_between_nibbles(lcd, 1))
        add_note(&s->notes, "The run ends between the two nibbles of a byte.");
    if (model_fails_on(lcd, RULE_EXEC_TIME) && !model_fails_on(lcd, RULE_WIRING))
        add_note(
            &s->notes,
            "Ignored bytes are missing from the screen. Waive exec-time to see what was meant.");
    if (totals->doubtful_writes)
        add_note(&s->notes,
                 "Writes whose pins changed in the sample in which E fell: %" PRId64
                 ". The earlier levels were taken, and no error rests on them; sample faster "
                 "to be sure of the screen.",
                 totals->doubtful_writes);
    if (s->screens && s->screens->overflowed)
        add_note(&s->notes, "Only the first %d different screens are listed.", MOST_SCREENS);
    if (model_idle_line(lcd, idle_line))
        add_note(&s->notes, "%s", idle_line);
    if (buses[model_settings(lcd)->bus].is_i2c && !model_i2c_lacks_addresses(lcd))
        remark_on_i2c(s);
}
