#include "c-model/bus/backpacks.h"

#include <string.h>

/* From the board list of the duinoWitchery hd44780 library, 1.3.2. */
const struct backpack backpacks[] = {
    {"ywrobot", 0x01, 0x02, 0x04, {0x10, 0x20, 0x40, 0x80}, 0x08, false},
    {"lcm1602", 0x01, 0x02, 0x04, {0x10, 0x20, 0x40, 0x80}, 0x08, true},
    {"mjkdz", 0x40, 0x20, 0x10, {0x01, 0x02, 0x04, 0x08}, 0x80, true},
    {"lcdxio", 0x10, 0x20, 0x40, {0x01, 0x02, 0x04, 0x08}, 0x80, true},
    /* Adafruit's I2C/SPI LCD backpack schematic, 2011-12: an MCP23008, with R/W grounded. */
    {"adafruit", 0x02, 0x00, 0x04, {0x08, 0x10, 0x20, 0x40}, 0x80, false},
};

const size_t backpack_count = COUNT(backpacks);

enum { RS, RW, E, DB4, DB5, DB6, DB7_KEY, LIGHT, LIGHT_LOW, KEYS };
static const char *const keys[KEYS] = {"rs", "rw", "e", "db4", "db5", "db6", "db7", "bl", "bl-low"};

static bool parse_pins(const char *text, unsigned masks[KEYS], char *error)
{
    while (*text) {
        size_t length = strcspn(text, ":,");
        int key =
            find_name(NAMES(keys), "backpack pin", phrase("%.*s", (int)length, text).s, error);
        const char *number = text + length + (text[length] == ':');
        if (key < 0)
            return false;
        if (*number < '0' || *number > '7' || (number[1] && number[1] != ',') || masks[key])
            return fail(error, "%s needs one port bit from 0 to 7, as in %s:4", keys[key],
                        keys[key]);
        masks[key] = 1U << (*number - '0');
        text = number + 1 + strspn(number + 1, ", ");
    }
    return true;
}

bool backpack_parse(const char *text, struct backpack *map, char *error)
{
    unsigned masks[KEYS] = {0};
    if (!strchr(text, ':')) {
        int found = find_name(NAMES(backpacks), "backpack", text, error);
        *map = backpacks[MAX(found, 0)];
        return found >= 0;
    }
    if (!parse_pins(text, masks, error))
        return false;
    if (!masks[RS] || !masks[E] || !masks[DB4] || (masks[LIGHT] && masks[LIGHT_LOW]))
        return fail(error, "a pin map needs rs, e and db4, and bl or bl-low but not both");
    unsigned used = 0;
    for (int key = 0; key < KEYS; key++) {
        if (key > DB4 && key <= DB7_KEY && !masks[key])
            masks[key] = masks[key - 1] << 1;
        if (masks[key] > UINT8_MAX || (masks[key] & used))
            return fail(error, "%s would be %s; db5 to db7 follow db4 unless they are given",
                        keys[key], masks[key] & used ? "on the bit of another pin" : "past bit 7");
        used |= masks[key];
    }
    *map = (struct backpack){NULL,
                             masks[RS],
                             masks[RW],
                             masks[E],
                             .backlight = masks[LIGHT] | masks[LIGHT_LOW],
                             .backlight_on_when_low = masks[LIGHT_LOW]};
    memcpy(map->db, masks + DB4, sizeof map->db);
    return true;
}

struct phrase backpack_text(const struct backpack *map)
{
    const unsigned masks[] = {map->rs,    map->rw,    map->e,    map->db[0],
                              map->db[1], map->db[2], map->db[3]};
    struct phrase text = phrase("%s", map->name ? map->name : "");
    for (size_t key = 0; !map->name && key < COUNT(masks); key++)
        if (masks[key] && (key <= DB4 || masks[key] != masks[key - 1] << 1))
            append(text.s, sizeof text.s, "%s%s:%d", key ? "," : "", keys[key],
                   __builtin_ctz(masks[key]));
    return text;
}

unsigned backpack_db(const struct backpack *map, unsigned port)
{
    unsigned db = 0;
    for (size_t i = 0; i < COUNT(map->db); i++)
        db |= port & map->db[i] ? 0x10U << i : 0;
    return db;
}

unsigned backpack_port(const struct backpack *map, unsigned db)
{
    unsigned port = 0;
    for (size_t i = 0; i < COUNT(map->db); i++)
        port |= db & 0x10U << i ? map->db[i] : 0;
    return port;
}
