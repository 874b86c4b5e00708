/* `wiring` on I2C: the bytes for the display make no start-up, but would for a backpack with
 * another pin map, or for another kind of device. */
#include "c-model/bus/backpacks.h"
#include "c-model/bus/module.h"

#include <limits.h>

enum { PORT_BITS = 8, UNNAMED_MAP_BITS = 4, OTHER_DEVICE_BITS = 2 };

struct inquiry {
    const struct i2c_log *log;
    const struct settings *settings;
    struct sense as_wired;
    struct suspect *best;
};

static bool explains(struct inquiry *q, const struct sense *other, int prior_bits)
{
    /* With RS on the wrong pin the start-up is right as it is, and only the text is missing. */
    bool adds = other->characters >= 2 || !(q->as_wired.kinds & KIND_DISPLAY_ON);
    /* A reading that takes text for a read, and so skips it, must not win by being shorter. */
    int bits = other->bits + prior_bits - 16 * other->characters;
    if (!sense_is_valid(other) || !adds || bits >= q->best->bits)
        return false;
    *q->best = (struct suspect){bits, RULE_WIRING, "", {""}};
    return true;
}

static void try_map(struct inquiry *q, const struct backpack *map, bool has_registers)
{
    enum bus bus = has_registers ? BUS_MCP23008 : BUS_PCF8574;
    struct sense other = i2c_log_through_port(
        q->log, map, has_registers ? FIRST_IS_REGISTER : FIRST_IS_PORT, q->as_wired.set);
    bool same_device = q->settings->bus == bus;
    if (!explains(q, &other,
                  (map->name ? 0 : UNNAMED_MAP_BITS + !!map->rw) +
                      (same_device ? 0 : OTHER_DEVICE_BITS)))
        return;
    struct phrase option = backpack_text(map);
    if (same_device)
        text_set(q->best->cause,
                 "The traffic is nonsense with the pin map %s, and a valid start-up with %s.",
                 backpack_text(&q->settings->backpack).s, option.s);
    else
        text_set(q->best->cause, "The traffic is nonsense for %s, and a valid start-up as %s.",
                 buses[q->settings->bus].device,
                 has_registers ? "the register writes of an MCP23008" : "the port of a PCF8574");
    q->best->cure = phrase("If that is your board, give %s--backpack %s.",
                           same_device ? "" : phrase("--bus %s ", buses[bus].name).s, option.s);
}

/* Four data lines side by side, either way round, and E, RS and R/W on any of the other pins. */
static void try_all_maps(struct inquiry *q, bool has_registers)
{
    for (size_t i = 0; i < backpack_count; i++)
        try_map(q, &backpacks[i], has_registers);
    for (unsigned data = 0; data < 2 * (PORT_BITS - 3); data++) {
        struct backpack map = {.name = NULL};
        for (unsigned i = 0; i < 4; i++)
            map.db[i] = 1U << (data / 2 + (data % 2 ? 3 - i : i));
        for (unsigned pins = 0; pins < PORT_BITS * PORT_BITS * PORT_BITS; pins++) {
            map.e = 1U << pins % PORT_BITS;
            map.rs = 1U << pins / PORT_BITS % PORT_BITS;
            map.rw = 1U << pins / PORT_BITS / PORT_BITS & ~map.e; /* on E's pin: there is none */
            if (map.e != map.rs && map.rs != map.rw &&
                !((map.e | map.rs | map.rw) & backpack_port(&map, DB_HIGH)))
                try_map(q, &map, has_registers);
        }
    }
}

static void try_control_bytes(struct inquiry *q)
{
    struct sense other = i2c_log_with_control_bytes(q->log);
    if (!explains(q, &other, 0))
        return;
    text_set(q->best->cause,
             "The traffic is nonsense for %s, and a valid start-up with control bytes, as a "
             "controller with I2C of its own takes them.",
             buses[q->settings->bus].device);
    q->best->cure = phrase("If that is your display, give --bus i2c.");
}

/* With no control byte nothing tells text from instructions, so only the start-up is read. */
static void try_bare_bytes(struct inquiry *q)
{
    struct sense other = {.whole_bytes = true, .set = SET_ST7032};
    for (size_t i = 0; i < q->log->count && !sense_is_valid(&other); i++) {
        sense_pulse(&other, false, q->log->bytes[i]);
        other.kinds |= other.display_on ? KIND_CLEAR | KIND_ENTRY : 0; /* not asked for */
    }
    if (other.strays || !explains(q, &other, 0))
        return;
    text_set(q->best->cause, "The bytes are a valid start-up, but they come bare, and %s.",
             q->settings->bus == BUS_I2C
                 ? "the chip takes the first of each transfer as its control byte"
                 : "an expander only puts them on its pins");
    q->best->cure = phrase("%s", q->settings->bus == BUS_I2C
                                     ? "Send 0x00 before instructions, and 0x40 before text."
                                     : "Send each nibble with E high, and again with E low.");
}

bool i2c_lacks_addresses(const struct module *m)
{
    struct sense as_wired = miswiring_as_wired(&m->ledger, &m->ports[0].unit);
    return !sense_works(&as_wired) &&
           i2c_log_lacks_addresses(&m->i2c.all.log, &m->ledger.settings.backpack);
}

void i2c_try_other_devices(const struct module *m, struct suspect *best)
{
    const struct settings *settings = &m->ledger.settings;
    struct inquiry q = {&m->i2c.log, settings, miswiring_as_wired(&m->ledger, &m->ports[0].unit),
                        best};
    bool starts = (q.as_wired.kinds & KIND_DISPLAY_ON) && !q.as_wired.odd && !q.as_wired.broken;
    if (i2c_lacks_addresses(m)) {
        *best = (struct suspect){
            INT_MIN, RULE_WIRING,
            "The bytes are a valid start-up, but they follow START with no I2C address, so no "
            "display takes them.",
            phrase("After each START, first send the display's address, shifted left, with a write "
                   "bit of 0.")};
        return;
    }
    if (!q.log->count || sense_shows_text(&q.as_wired) || (starts && q.as_wired.characters))
        return;
    try_all_maps(&q, false);
    try_all_maps(&q, true);
    if (settings->bus != BUS_I2C)
        try_control_bytes(&q);
    try_bare_bytes(&q);
}
