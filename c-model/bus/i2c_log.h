/* The first bytes on an I2C bus, and what they would be to a display. */
#ifndef LCDSIM_I2C_LOG_H
#define LCDSIM_I2C_LOG_H

#include "c-model/rules/sense.h"
#include "c-model/rules/settings.h"

enum { I2C_LOGGED_BYTES = 2048 };

struct i2c_log {
    uint8_t bytes[I2C_LOGGED_BYTES];
    bool is_first[I2C_LOGGED_BYTES]; /* of its transfer */
    size_t count;
    int64_t first_ps;
};

/* Returns whether there was room. */
bool i2c_log_add(struct i2c_log *log, int64_t time_ps, uint8_t byte, bool is_first);

/* What the first byte of each transfer is to a port expander. */
enum first_byte { FIRST_IS_PORT, FIRST_IS_REGISTER, FIRST_IS_ADDRESS };

struct sense i2c_log_through_port(const struct i2c_log *log, const struct backpack *map,
                                  enum first_byte first, enum instruction_set set);

/* As a controller with I2C of its own takes the bytes. */
struct sense i2c_log_with_control_bytes(const struct i2c_log *log);

/* For a log of all bytes, with those that stand where addresses belong: whether they are a start-up
 * that no address comes before. `map` is tried beside the known ones, unless it is all 0. */
bool i2c_log_lacks_addresses(const struct i2c_log *log, const struct backpack *map);

#endif
