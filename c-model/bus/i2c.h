/* An I2C target: bits, conditions and timing (i2c.c), and the two devices (i2c_devices.c). */
#ifndef LCDSIM_I2C_H
#define LCDSIM_I2C_H

#include "c-model/rules/rules.h"

struct module;

/* From SCL's fall to the target's change of SDA. No datasheet here gives it. */
#define I2C_OUTPUT_DELAY_PS 50000

enum i2c_state { I2C_IDLE, I2C_ADDRESS, I2C_WRITING, I2C_READING, I2C_NOT_OURS };

/* An interval that counts only if the address turns out to be the display's. */
struct i2c_interval {
    enum rule_id rule;
    int64_t from_ps, to_ps;
};

struct i2c {
    enum i2c_state state;
    unsigned bits; /* SCL rises in this byte; the ninth is the acknowledge */
    uint8_t byte;
    int64_t start_ps, stop_ps, rise_ps, fall_ps, data_ps;
    struct i2c_interval held[48];
    unsigned held_count;
    bool pulling, was_pulling; /* SDA, since and before `pull_ps` */
    int64_t pull_ps;

    bool seen[128];   /* every address on the bus */
    unsigned target;  /* that of this transaction */
    unsigned address; /* the display's; 0 until a backpack's is known */

    bool expect_control, last_control, rs; /* ST7032 */
    uint8_t port;                          /* PCF8574 */
};

void i2c_init(struct i2c *i2c);
void i2c_change(struct module *m, int64_t time_ps, struct lcdsim_pins now);
struct lcdsim_drive i2c_drive(const struct module *m, int64_t time_ps);

void i2c_device_init(struct module *m);
/* Returns whether the display acknowledges the address. */
bool i2c_device_addressed(struct module *m, int64_t time_ps, unsigned address, bool read);
void i2c_device_write(struct module *m, int64_t time_ps, uint8_t byte);
uint8_t i2c_device_read(const struct module *m, int64_t time_ps);
bool i2c_backlight_on(const struct module *m);

#endif
