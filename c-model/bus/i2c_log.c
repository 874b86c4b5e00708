#include "c-model/bus/i2c_log.h"

#include "c-model/bus/backpacks.h"
#include "c-model/bus/buses.h"

bool i2c_log_add(struct i2c_log *log, int64_t time_ps, uint8_t byte, bool is_first)
{
    if (log->count == I2C_LOGGED_BYTES)
        return false;
    log->first_ps = log->count ? log->first_ps : time_ps;
    log->is_first[log->count] = is_first;
    log->bytes[log->count++] = byte;
    return true;
}

struct sense i2c_log_through_port(const struct i2c_log *log, const struct backpack *map,
                                  enum first_byte first, enum instruction_set set)
{
    struct sense sense = {.four_wires = true, .set = set};
    unsigned port = 0;
    bool is_port = true;
    for (size_t i = 0; i < log->count && sense_may_be_valid(&sense); i++) {
        unsigned byte = log->bytes[i];
        if (first != FIRST_IS_PORT && log->is_first[i]) {
            is_port = first == FIRST_IS_ADDRESS || byte == MCP23008_GPIO || byte == MCP23008_OLAT;
        } else if (is_port) {
            bool is_probe = port == UINT8_MAX;
            if ((port & ~byte & map->e) && !(port & map->rw) && !is_probe) {
                sense_pulse(&sense, port & map->rs, backpack_db(map, port));
                sense.bits += backpack_db(map, port ^ byte) != 0; /* drivers hold their data */
            }
            port = byte;
        }
    }
    return sense;
}

struct sense i2c_log_with_control_bytes(const struct i2c_log *log)
{
    struct sense sense = {.whole_bytes = true, .set = SET_ST7032};
    unsigned control = 0;
    bool expects_control = true;
    for (size_t i = 0; i < log->count; i++) {
        expects_control |= log->is_first[i];
        if (expects_control)
            control = log->bytes[i];
        else
            sense_pulse(&sense, control & CONTROL_RS, log->bytes[i]);
        sense.broken += (control & CONTROL_ZEROS) != 0;
        expects_control = !expects_control && (control & CONTROL_CO);
    }
    return sense;
}

static bool starts_through_port(const struct i2c_log *log, const struct backpack *map,
                                enum first_byte first)
{
    struct sense sense = i2c_log_through_port(log, map, first, SET_PLAIN);
    return sense_is_valid(&sense);
}

/* Whether each transfer opens with the levels of its first pulse, and E still low. */
static bool first_bytes_set_up(const struct i2c_log *log, const struct backpack *map)
{
    for (size_t i = 1; i < log->count; i++)
        if (log->is_first[i - 1] && !log->is_first[i] &&
            ((log->bytes[i - 1] ^ log->bytes[i]) & ~map->e))
            return false;
    return true;
}

/* A wrong address may be harmless as a port byte. So the first bytes have to be needed, or to fit.
 */
static bool is_bare_port(const struct i2c_log *log, const struct backpack *map)
{
    return starts_through_port(log, map, FIRST_IS_REGISTER) ||
           (starts_through_port(log, map, FIRST_IS_PORT) &&
            (!starts_through_port(log, map, FIRST_IS_ADDRESS) || first_bytes_set_up(log, map)));
}

static bool is_bare(const struct i2c_log *log, const struct backpack *map)
{
    struct sense own = i2c_log_with_control_bytes(log);
    bool lacks = sense_is_valid(&own) || (map->e && is_bare_port(log, map));
    for (size_t i = 0; i < backpack_count && !lacks; i++)
        lacks = is_bare_port(log, &backpacks[i]);
    return lacks;
}

/* A bare byte may happen to address a backpack for a read. Its answer then garbles what follows, so
 * the bytes before that are tried alone too. */
bool i2c_log_lacks_addresses(const struct i2c_log *log, const struct backpack *map)
{
    struct i2c_log unanswered = *log;
    for (size_t i = 0; i < unanswered.count; i++)
        if (log->is_first[i] && (log->bytes[i] & 1) && is_pcf8574_address(log->bytes[i] >> 1))
            unanswered.count = i;
    return is_bare(log, map) || (unanswered.count < log->count && is_bare(&unanswered, map));
}
