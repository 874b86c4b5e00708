/* An I2C target: its input filter (i2c_filter.c), bits, conditions and timing (i2c.c), whose bytes
 * they are (i2c_addresses.c), and what they do (i2c_devices.c). */
#ifndef LCDSIM_I2C_H
#define LCDSIM_I2C_H

#include "c-model/bus/buses.h"
#include "c-model/bus/i2c_log.h"
#include "c-model/rules/miswiring.h"

struct module;

/* From SCL's fall to the target's change of SDA. The datasheets give only a maximum, if any. */
#define I2C_OUTPUT_DELAY_PS 100000

enum i2c_state {
    I2C_IDLE,
    I2C_ADDRESS,
    I2C_WRITING,
    I2C_READING,
    I2C_UNHEARD, /* a write whose address a display might have, but nothing acknowledged */
    I2C_NOT_OURS,
};

/* An interval that counts only if the address turns out to be the display's. */
struct i2c_interval {
    enum rule_id rule;
    int64_t from_ps, to_ps;
};

/* SCL is [0], and SDA [1]. */
struct i2c_filter {
    struct lcdsim_pins raw, passed;
    int64_t since_ps[2]; /* when `raw` came to differ from `passed`; else LCDSIM_NEVER */
    bool has_clock;      /* SCL has been low, and then high, for longer than a spike */
    int64_t spikes;
};

/* All bytes on the bus, whoever they are for. */
struct i2c_traffic {
    struct i2c_log log;
    unsigned clocks, levels; /* since the last START */
};

struct i2c {
    struct i2c_filter filter;

    enum i2c_state state;
    unsigned bits;     /* SCL rises in this byte; the ninth is the acknowledge */
    uint8_t byte;      /* as SDA shows it */
    uint8_t answer;    /* in a read, as the display sends it, */
    int64_t answer_ps; /* and when it took that from its pins */
    bool acknowledged;
    int64_t start_ps, stop_ps, rise_ps, fall_ps, data_ps;
    struct i2c_interval held[48];
    unsigned held_count;
    bool pulling, was_pulling; /* SDA, since and before `pull_ps` */
    int64_t pull_ps;

    bool seen[I2C_ADDRESS_COUNT];          /* every address on the bus */
    bool answered[I2C_ADDRESS_COUNT];      /* SDA has shown its acknowledge */
    int64_t unheard_ps[I2C_ADDRESS_COUNT]; /* its first byte that was lost so; 0 if none */
    unsigned target;                       /* that of this transfer */
    unsigned address;                      /* the display's; 0 until a backpack's is known */

    struct i2c_traffic all;
    struct i2c_log log; /* what was written to the display */
    bool was_lit;       /* the backlight, since the first write to the LCD */
    bool is_first_byte;
    bool expect_control, last_control, rs; /* a controller with I2C of its own */
    uint8_t port;                          /* an expander's output latch */
    uint8_t registers[MCP23008_REGISTERS];
    unsigned pointer;
};

void i2c_change(struct module *m, int64_t time_ps, struct lcdsim_pins now);
/* When the next change will have lasted long enough to be no spike; LCDSIM_NEVER if none waits. */
int64_t i2c_due_ps(const struct module *m);
/* Lets that change through. */
void i2c_pass(struct module *m);
int64_t i2c_spike_ps(const struct module *m);

void i2c_init(struct i2c *i2c);
void i2c_edge(struct module *m, int64_t time_ps, struct lcdsim_pins before, struct lcdsim_pins now);
struct lcdsim_drive i2c_drive(const struct module *m, int64_t time_ps);
void i2c_finish(struct module *m);

/* Returns whether the display acknowledges `target`. */
bool i2c_is_addressed(struct module *m, int64_t time_ps, bool read);
/* What follows the address, now that its acknowledge has been seen or missed. */
enum i2c_state i2c_after_address(struct module *m, bool is_addressed, bool read);
/* Returns whether the byte that has just been written reaches the display. */
bool i2c_is_heard(struct module *m, int64_t time_ps);

void i2c_device_init(struct module *m);
void i2c_device_write(struct module *m, int64_t time_ps, uint8_t byte);
uint8_t i2c_device_read(struct module *m, int64_t time_ps);
/* A recording shows `byte` where the device sent what it had read at `time_ps`. */
void i2c_device_was_read(struct module *m, int64_t time_ps, uint8_t byte);
bool i2c_backlight_on(const struct module *m);

/* i2c_faults.c: whether the bytes that follow each START are meant for the display itself. */
bool i2c_lacks_addresses(const struct module *m);
/* Replaces `best` if another device or pin map explains the log better. */
void i2c_try_other_devices(const struct module *m, struct suspect *best);

#endif
