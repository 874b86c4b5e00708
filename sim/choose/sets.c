#include "sim/choose/sets.h"

#include "sim/script/bits.h"
#include "waves/pins/lookup.h"

#include <stdlib.h>
#include <string.h>

static void add_level(inputs *sets, struct port_bit bit, struct timed_level level)
{
    if (!input_at(sets, bit))
        PUSH(*sets, (struct input){bit, bit_name(bit), .kind = INPUT_TIED});
    struct input *input = input_at(sets, bit);
    PUSH(input->sets, level);
}

static bool read_set(const struct ports *ports, const char *option, inputs *sets,
                     struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    char *rest = textf("%s", option);
    char *name = strsep(&rest, "=");
    const char *value = strsep(&rest, "@");
    int64_t time_ps = 0;
    if (!value)
        return refuse(error, "--set is PORT=VALUE or PORT=VALUE@TIME, not '%s'", option);
    if (rest && strcmp(rest, "0") != 0 && !parse_time(rest, &time_ps, cause))
        return refuse(error, "--set: %s", cause);

    int32_t left = 0;
    int32_t right = 0;
    struct bits ends;
    bool is_part = split_range(name, &left, &right);
    const struct wave_signal *signal = lookup_signal(&ports->inputs, name, cause);
    if (!signal ||
        (is_part && !lookup_bits(&ports->inputs, textf("%s[%d],%s[%d]", name, left, name, right),
                                 &ends, cause)))
        return refuse(error, "--set: among the inputs of %s, %s", ports->design->name, cause);

    const struct top_port *port = port_of(ports, &ports->inputs, signal);
    int from = is_part ? MIN(ends.bit[0].offset, ends.bit[1].offset) : 0;
    int width = is_part ? abs(left - right) + 1 : port_width(port);
    const bool *bits = value_bits(value, (size_t)width);
    if (port->type == TYPE_OTHER || !bits) {
        refuse(error, "--set: '%s' is not a value for the %d bit%s of %s", value, width,
               width == 1 ? "" : "s", name);
        return advise(error, "Write a number that fits, such as 5, 0x1F or 0b101.");
    }
    for (int i = 0; i < width; i++)
        add_level(sets, input_bit(port, from + i), (struct timed_level){time_ps, bits[i]});
    return true;
}

bool read_sets(const struct ports *ports, const strings *options, inputs *sets,
               struct diagnostic *error)
{
    *sets = (inputs){0};
    EACH (option, *options)
        if (!read_set(ports, *option, sets, error))
            return false;
    return true;
}
