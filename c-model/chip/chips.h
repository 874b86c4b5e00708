/* The chips' datasheet figures. Those of the serial buses are in rules/limits.c. */
#ifndef LCDSIM_CHIPS_H
#define LCDSIM_CHIPS_H

#include "c-model/base/text.h"

#define NO_LIMIT (-1)

enum supply { SUPPLY_5V, SUPPLY_3V3, SUPPLY_COUNT };

struct citation {
    const char *text;
    bool first_hand; /* read in the chip maker's own datasheet */
};

/* In ns; NO_LIMIT where the datasheet gives none. */
struct bus_timing {
    int cycle, high, read_high, low, addr_setup, addr_hold, data_setup, data_hold, read_delay,
        read_hold;
    struct citation source;
};

enum duration {
    DURATION_NONE,
    DURATION_CLEAR,
    DURATION_HOME,
    DURATION_INSTRUCTION,
    DURATION_RAM,
    DURATION_COUNT
};

/* One oscillator column of an instruction table. */
struct exec_column {
    int fosc_khz;
    int ns[DURATION_COUNT];
};

enum instruction_set { SET_PLAIN, SET_KS0072, SET_ST7032, SET_ST7036, SET_KS0073, SET_WS0010 };

/* How bytes are framed on a chip's own clocked serial bus. */
enum frame {
    FRAME_NONE,
    FRAME_RS_PIN,     /* eight bits, and RS on a wire of its own */
    FRAME_NINE_BITS,  /* RS, and then the eight */
    FRAME_START_BYTE, /* 11111 R/W RS 0, and then bytes as two padded nibbles */
};

struct chip {
    const char *name, *title;
    enum instruction_set set;
    bool is_assumed;  /* there is no datasheet, not even at second hand */
    bool is_optional; /* `--chip all` lists it for information only */

    bool lacks_parallel;
    enum frame frame;
    unsigned first_i2c_address, last_i2c_address; /* 0 if it has no I2C */
    const struct bus_timing *bus[SUPPLY_COUNT];   /* NULL: not specified at that supply */

    struct exec_column exec[3]; /* the first is nominal; unused ones are zero */
    struct citation exec_source;
    bool fixed_times;             /* the times do not follow the oscillator */
    int slowest_khz, fastest_khz; /* the legal range; 0 if not known */
    int blind_wait_percent;       /* asked of a master that does not poll, on top of the time */
    int address_delay_ns;         /* tADD at the nominal oscillator */

    int power_on_ms[SUPPLY_COUNT];
    int internal_reset_ms[SUPPLY_COUNT]; /* BF is 1; 0 if not given, for the whole power-on wait */
    int reset_gap_us[2];                 /* of the three-write reset; 0 if none is published */
    bool reset_gap_is_4bit_only;         /* its 8-bit chart asks for no more than the usual wait */
    struct citation startup_source;

    int poll_after_resets; /* how many writes of 3 must come before BF is read */
    int poll_after_us;     /* and how long after each instruction */
    bool fixes_lines;      /* N and F may not change after other instructions */
    bool half_clock_after_poll;
    bool no_wait_after_lone_2;  /* its chart sends the Function Set pair right behind the 2 */
    bool pair_switches_to_4bit; /* its chart sends 3, then Function Set as a pair, twice */
};

/* A follower and a booster drive its glass, and bit 2 of Function Set doubles the height. */
static inline bool is_sitronix(enum instruction_set set)
{
    return set == SET_ST7032 || set == SET_ST7036;
}

extern const struct chip chips[];
extern const size_t chip_count;
struct names chip_names(void);
/* One that is in the table. */
const struct chip *chip_named(const char *name);

enum {
    WS0010_SYNC_ZEROS = 5,
    ST7032_RESET_OSCILLATOR = 4,
    ST7032_RESET_CONTRAST = 0x20,
    ST7032_RESET_RATIO = 2,
};

/* The chip's figures at `supply`, or at 5 V if it has none there. */
const struct bus_timing *chip_bus(const struct chip *chip, enum supply supply);

int64_t chip_nominal_hz(const struct chip *chip);
int64_t chip_exec_ps(const struct chip *chip, enum duration duration, int64_t fosc_hz);

/* The least that any table gives for any chip, or that this chip takes at its fastest. */
int64_t chip_shortest_ps(const struct chip *chip, enum duration duration);

/* `fosc_hz` after an ST7032's F2-0 bits have tuned it. */
int64_t chip_tuned_hz(const struct chip *chip, enum supply supply, int64_t fosc_hz, unsigned bits);

/* Oscillator clocks in each half of a blink. */
int64_t chip_blink_clocks(const struct chip *chip);

#endif
