#include "c-model/chip/chips.h"

#include "c-model/base/units.h"

#include <stdlib.h>

/* clang-format off */
#define HITACHI  "Hitachi HD44780U (LCD-II), ADE-207-272(Z)"
#define SAMSUNG  "Samsung KS0066U"
#define SUNPLUS  "Sunplus SPLC780D, Version 1.2"
#define SITRONIX "Sitronix ST7032, V1.4"
#define ST7036   "Sitronix ST7036, V1.1"
#define KS0073   "Samsung KS0073"
#define AIP      "I-CORE AIP31068L, 2012-03-A1"
#define WINSTAR  "Winstar WS0010, version A"
#define NONE     NO_LIMIT

static const struct bus_timing
    /*               tCYC tPWH read tPWL  tAS tAH tDSW  tH tDDR tDHR */
    hd44780u_5v  = { 500, 230, 230, NONE,  40, 10,  80, 10, 160,   5, {HITACHI ", p.52", true}},
    hd44780u_3v3 = {1000, 450, 450, NONE,  60, 20, 195, 10, 360,   5, {HITACHI ", p.49", true}},
    original_5v  = {1000, 450, 450, NONE, 140, 10, 195, 10, 320,  20, {"module catalogue \"Dotmatrixdisplays 4x16\", p.6", false}},
    ks0066u_5v   = { 500, 230, 230,  230,  40, 10,  80, 10, 120,   5, {SAMSUNG ", Table 12, p.31", true}},
    ks0066u_3v3  = {1000, 450, 450,  450,  60, 20, 195, 10, 360,   5, {SAMSUNG ", Table 13, p.31", true}},
    st7032_5v    = { 280, 120, 120,  130,  20, 20,  80, 20, 400, 150, {SITRONIX ", p.44", true}},
    st7032_3v3   = { 400, 200, 200,  150,  20, 20, 100, 40, 500, 300, {SITRONIX ", p.44", true}},
    st7066u_5v   = {1200, 140, 140, NONE,   0, 10,  40, 10, 100,  10, {"a transcript of Sitronix ST7066U, V2.5, p.36", false}},
    st7066u_3v3  = {1200, 460, 480, NONE,   0, 10,  80, 10, 320,  10, {"a transcript of Newhaven 3 V module tables", false}},
    splc780d_5v  = { 500, 230, 230, NONE,  40, 10,  80, 10, 120,   5, {SUNPLUS ", p.26", true}},
    splc780d_3v3 = {1000, 450, 450, NONE,  60, 20, 195, 10, 360,   5, {SUNPLUS ", p.24", true}},
    st7036_5v    = { 280, 120, 120,  130,  20, 20,  80, 20, 400, 150, {ST7036 ", p.54", true}},
    st7036_3v3   = { 400, 200, 200,  150,  20, 20, 100, 40, 500, 300, {ST7036 ", p.54", true}},
    ks0073_5v    = { 500, 230, 230,  230,  40, 10,  60, 10, 160,   5, {KS0073 ", p.75", true}},
    ks0073_3v3   = {1000, 450, 450,  450,  60, 20, 195, 10, 360,   5, {KS0073 ", p.76", true}},
    ws0010       = { 500, 250, 250, NONE,  20,  0,  40, 20, 180,  10, {WINSTAR ", p.41", true}},
    serial_only  = {NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, {AIP ", pp.7-8", true}};

#define HITACHI_STARTUP .power_on_ms = {15, 40}, .reset_gap_us = {4100, 100}, .poll_after_resets = 3, \
    .fixes_lines = true
#define BORROWED_STARTUP HITACHI_STARTUP, .startup_source = {"assumed as the HD44780U's", false}

/* Execution columns: {kHz, {0, Clear, Home, other instructions, RAM access}} in ns. */
const struct chip chips[] = {
    {
        .name = "hd44780u", .title = "Hitachi HD44780U",
        .bus = {&hd44780u_5v, &hd44780u_3v3},
        /* The table leaves Clear's time empty; it is taken as Home's. */
        .exec = {{270, {0, 1520000, 1520000, 37000, 37000}}},
        .exec_source = {HITACHI ", Table 6, pp.24-25", true},
        .slowest_khz = 190, .fastest_khz = 350, .address_delay_ns = 4000,
        HITACHI_STARTUP, .internal_reset_ms = {10, 0},
        .startup_source = {HITACHI ", pp.23, 45-46", true},
    },
    {
        .name = "hd44780", .title = "the original Hitachi HD44780",
        .bus = {&original_5v},
        .exec = {{250, {0, 1640000, 1640000, 40000, 40000}}},
        .exec_source = {"application notes and module manuals", false},
        .address_delay_ns = 6000,
        BORROWED_STARTUP,
    },
    {
        .name = "hd44780-160k", .title = "old HD44780 modules with a 160 kHz oscillator",
        .bus = {&original_5v},
        .exec = {{160, {0, 4900000, 4800000, 120000, 120000}}},
        .exec_source = {"module manuals", false},
        .fixed_times = true,
        BORROWED_STARTUP,
    },
    {
        .name = "generic", .title = "a module that does not name its chip",
        .bus = {&original_5v},
        .exec = {{250, {0, 1640000, 1640000, 40000, 46000}}},
        .exec_source = {"the instruction table common in module manuals", false},
        .blind_wait_percent = 10,
        BORROWED_STARTUP,
    },
    {
        .name = "ks0066u", .title = "Samsung KS0066U",
        .bus = {&ks0066u_5v, &ks0066u_3v3},
        .exec = {{270, {0, 1530000, 1530000, 39000, 43000}}},
        .exec_source = {SAMSUNG ", Table 7, p.18", true},
        .slowest_khz = 190, .fastest_khz = 350,
        .power_on_ms = {30, 40},
        .startup_source = {SAMSUNG ", pp.26-27; at 3.3 V, Samsung S6A0069, pp.28-29", true},
        .half_clock_after_poll = true, .no_wait_after_lone_2 = true,
    },
    {
        .name = "st7032", .title = "Sitronix ST7032 in extension mode",
        .bus = {&st7032_5v, &st7032_3v3},
        .exec = {{540, {0,  760000,  760000, 18500, 18500}},
                 {380, {0, 1080000, 1080000, 26300, 26300}},
                 {700, {0,  590000,  590000, 14300, 14300}}},
        .exec_source = {SITRONIX ", pp.19-20", true},
        .slowest_khz = 350, .fastest_khz = 1100,
        .power_on_ms = {40, 40}, .reset_gap_us = {1600, 0}, .reset_gap_is_4bit_only = true, .poll_after_resets = 2,
        .startup_source = {SITRONIX ", pp.28-33", true},
        .set = SET_ST7032, .frame = FRAME_RS_PIN, .first_i2c_address = 0x3E, .last_i2c_address = 0x3E,
    },
    {
        .name = "st7066u", .title = "Sitronix ST7066U",
        .bus = {&st7066u_5v, &st7066u_3v3},
        .exec = {{270, {0, 1520000, 1520000, 37000, 37000}}},
        .exec_source = {"Sitronix ST7066U, V2.0, instruction table", true},
        .slowest_khz = 190, .fastest_khz = 350, /* assumed as the ST7066's */
        .power_on_ms = {40, 40}, .poll_after_resets = 2, .poll_after_us = 80,
        .startup_source = {"redrawn charts in drivers and course notes", false},
        .pair_switches_to_4bit = true,
    },
    {
        .name = "splc780d", .title = "Sunplus SPLC780D",
        .bus = {&splc780d_5v, &splc780d_3v3},
        .exec = {{270, {0, 1520000, 1520000, 38000, 38000}},
                 {190, {0, 2160000, 2160000, 53000, 53000}},
                 {350, {0, 1180000, 1180000, 29000, 29000}}},
        .exec_source = {SUNPLUS ", p.8", true},
        .slowest_khz = 190, .fastest_khz = 350,
        HITACHI_STARTUP,
        .startup_source = {SUNPLUS ", pp.11-12", true},
    },
    {
        .name = "ks0072", .title = "a KS0072, assumed from a footnote; no datasheet was found",
        .set = SET_KS0072, .is_assumed = true, .is_optional = true,
        .bus = {&original_5v},
        .exec = {{250, {0, 1640000, 1640000, 40000, 46000}}},
        .exec_source = {"assumed as in the instruction table that has the footnote", false},
        .blind_wait_percent = 10,
        .power_on_ms = {15, 40}, .reset_gap_us = {4100, 100}, .poll_after_resets = 3,
        .startup_source = {"assumed as the HD44780U's", false},
    },
    {
        .name = "ks0073", .title = "Samsung KS0073, with its pin IE high",
        .set = SET_KS0073, .is_optional = true, .frame = FRAME_START_BYTE,
        .bus = {&ks0073_5v, &ks0073_3v3},
        .exec = {{270, {0, 1530000, 1530000, 39000, 43000}}},
        .exec_source = {KS0073 ", pp.26-28, 73", true},
        .slowest_khz = 190, .fastest_khz = 350,
        .power_on_ms = {20, 20},
        .startup_source = {KS0073 ", pp.58-59; its 5 V wait is assumed for 3.3 V", true},
        .half_clock_after_poll = true,
    },
    {
        .name = "st7036", .title = "Sitronix ST7036 in extension mode",
        .set = SET_ST7036, .is_optional = true,
        .frame = FRAME_RS_PIN, .first_i2c_address = 0x3C, .last_i2c_address = 0x3F,
        .bus = {&st7036_5v, &st7036_3v3},
        .exec = {{540, {0,  760000,  760000, 18500, 18500}},
                 {380, {0, 1080000, 1080000, 26300, 26300}},
                 {700, {0,  590000,  590000, 14300, 14300}}},
        .exec_source = {ST7036 ", pp.26-28, 58-59", true},
        .slowest_khz = 350, .fastest_khz = 1100,
        .power_on_ms = {40, 40}, .reset_gap_us = {1600, 0}, .reset_gap_is_4bit_only = true, .poll_after_resets = 2,
        .startup_source = {ST7036 ", pp.38-43", true},
    },
    {
        .name = "aip31068", .title = "I-CORE AiP31068L, which has serial buses only",
        .is_optional = true, .lacks_parallel = true,
        .frame = FRAME_NINE_BITS, .first_i2c_address = 0x3E, .last_i2c_address = 0x3E,
        .bus = {&serial_only, &serial_only},
        .exec = {{270, {0, 1530000, 1530000, 39000, 43000}}},
        .exec_source = {AIP ", pp.6-7, 18", true},
        .slowest_khz = 190, .fastest_khz = 350,
        .power_on_ms = {15, 15},
        .startup_source = {AIP ", p.20; its 5 V wait is assumed for 3.3 V", true},
    },
    {
        .name = "ws0010", .title = "Winstar WS0010, for OLED modules",
        .set = SET_WS0010, .is_optional = true,
        .bus = {&ws0010, &ws0010},
        .exec = {{250, {0, 6200000, 0, 0, 0}}},
        .exec_source = {WINSTAR ", p.24, which prints all times but Clear's as 0", true},
        .fixed_times = true,
        .power_on_ms = {500, 500}, .internal_reset_ms = {10, 10},
        .startup_source = {WINSTAR ", pp.18, 21-22, 43", true},
    },
};

/* Frame rates in Hz for F2-0 = 0..7. Sitronix ST7032, V1.4, pp.26, 50-51. */
static const int frame_hz[SUPPLY_COUNT][8] = {
    {120, 133, 149, 167, 192, 227, 277, 347},
    {122, 131, 144, 161, 183, 221, 274, 347},
};
/* clang-format on */

const size_t chip_count = COUNT(chips);

struct names chip_names(void)
{
    return NAMES(chips);
}

const struct chip *chip_named(const char *name)
{
    return &chips[find_name(chip_names(), "chip", name, NULL)];
}

const struct bus_timing *chip_bus(const struct chip *chip, enum supply supply)
{
    return chip->bus[supply] ? chip->bus[supply] : chip->bus[SUPPLY_5V];
}

int64_t chip_nominal_hz(const struct chip *chip)
{
    return chip->exec[0].fosc_khz * INT64_C(1000);
}

/* Times go as 1/fosc (Hitachi HD44780U, p.25), from the nearest printed column. */
int64_t chip_exec_ps(const struct chip *chip, enum duration duration, int64_t fosc_hz)
{
    const struct exec_column *nearest = &chip->exec[0];
    if (fosc_hz == chip_nominal_hz(chip))
        return NS(nearest->ns[duration]);
    for (size_t i = 1; i < COUNT(chip->exec) && chip->exec[i].fosc_khz; i++)
        if (llabs(chip->exec[i].fosc_khz - fosc_hz / 1000) <
            llabs(nearest->fosc_khz - fosc_hz / 1000))
            nearest = &chip->exec[i];
    return NS(nearest->ns[duration]) * nearest->fosc_khz * 1000 / fosc_hz;
}

/* Clear and Home: the original HD44780's tables in module manuals. The rest: Sitronix ST7032, V1.4,
 * p.20, at 700 kHz. */
int64_t chip_shortest_ps(const struct chip *chip, enum duration duration)
{
    static const int ns[DURATION_COUNT] = {0, 82000, 40000, 14300, 14300};
    int64_t fastest_hz =
        chip->fastest_khz ? chip->fastest_khz * INT64_C(1000) : chip_nominal_hz(chip);
    return MIN(NS(ns[duration]), chip_exec_ps(chip, duration, fastest_hz));
}

int64_t chip_tuned_hz(const struct chip *chip, enum supply supply, int64_t fosc_hz, unsigned bits)
{
    if (bits == ST7032_RESET_OSCILLATOR)
        return fosc_hz;
    int64_t tuned = fosc_hz * frame_hz[supply][bits] / frame_hz[supply][ST7032_RESET_OSCILLATOR];
    return MAX(tuned, MIN(fosc_hz, chip->slowest_khz * INT64_C(1000)));
}

int64_t chip_blink_clocks(const struct chip *chip)
{
    /* 64 frames of 3400 clocks (Sitronix ST7032, p.22); 370 ms at 270 kHz (Samsung KS0073, p.42);
     * 409.6 ms at 250 kHz (Hitachi, p.26). */
    return is_sitronix(chip->set) ? 64 * 3400 : chip->set == SET_KS0073 ? 370 * 270 : 102400;
}
