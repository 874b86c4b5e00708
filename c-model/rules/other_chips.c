#include "c-model/rules/other_chips.h"

enum sign { US2066, ST7036, SITRONIX, KS0073, WS0010_ZEROS, WS0010_MODE, SIGNS };

/* The first that has been seen, and that the chip does not understand, is told. */
static const struct {
    unsigned understood_by; /* a bit for each instruction set */
    const char *traffic, *chip, *advice;
} signs[SIGNS] = {
    [US2066] = {0, "Function Set with bit 1, and then 0x71, 0x72 or 0x79, sets up an OLED with",
                "a US2066 or an SSD1311", "That chip is not modelled"},
    [ST7036] = {1U << SET_ST7036 | 1U << SET_KS0073 | 1U << SET_WS0010,
                "Function Set with IS2 = 1, and then Double Height Position, is meant for",
                "an ST7036", "If that is your chip, give --chip st7036"},
    [SITRONIX] =
        {1U << SET_ST7032 | 1U << SET_ST7036,
         "Function Set with IS = 1, and then power, contrast and follower, is the start-up of",
         "an ST7032 or an ST7036", "If that is your chip, give --chip st7032 or --chip st7036"},
    [KS0073] = {1U << SET_KS0073,
                "Function Set with RE = 1, and then NW = 1, sets up the four lines of", "a KS0073",
                "If that is your chip, give --chip ks0073"},
    [WS0010_ZEROS] = {1U << SET_WS0010, "Five zero nibbles are the synchronisation of", "a WS0010",
                      "If that is your chip, give --chip ws0010"},
    [WS0010_MODE] = {1U << SET_WS0010, "0x17 in the start-up switches on the power of", "a WS0010",
                     "If that is your chip, give --chip ws0010"},
};

static unsigned signs_of(const struct other_chips *o, uint8_t byte)
{
    enum { POWER = 1 << 5, FOLLOWER = 1 << 6, CONTRAST = 1 << 7 };
    unsigned bits = o->function_set & 0x07U;
    bool is_analogue = (o->followers & FOLLOWER) && (o->followers & (POWER | CONTRAST));
    bool is_oled = byte == 0x71 || byte == 0x72 || byte == 0x79;
    return (unsigned)(((bits & 0x03) == FUNCTION_SET_IS2 && is_oled) << US2066 |
                      ((bits & 0x03) == FUNCTION_SET_IS2 && (byte & 0xF7) == 0x10 &&
                       !(o->followers & ~2U))
                          << ST7036 |
                      ((bits & FUNCTION_SET_IS) && is_analogue) << SITRONIX |
                      ((bits & FUNCTION_SET_RE) && (byte & 0xFD) == 0x09) << KS0073 |
                      (!o->has_text && !(bits & FUNCTION_SET_IS) && byte == 0x17) << WS0010_MODE);
}

void other_chips_byte(struct other_chips *o, const struct access *write)
{
    bool is_function_set = !write->rs && write->byte >> 5 == 1;
    o->has_text |= write->rs;
    if (write->rs || write->lone_nibble || is_function_set) {
        o->function_set = is_function_set && !write->lone_nibble ? write->byte : 0;
        o->has_extension |= o->function_set & FUNCTION_SET_IS;
        o->followers = 0;
        return;
    }
    o->followers |= 1U << (write->byte >> 4);
    o->seen |= signs_of(o, write->byte);
}

void other_chips_zeros(struct other_chips *o)
{
    o->seen |= 1U << WS0010_ZEROS;
}

bool other_chips_hint(const struct other_chips *o, const struct settings *s,
                      char text[LCDSIM_TEXT_SIZE])
{
    for (enum sign sign = 0; sign < SIGNS; sign++)
        if ((o->seen >> sign & 1) && !(signs[sign].understood_by >> s->chip->set & 1)) {
            text_set(text, "%s %s, and means something else to the %s. %s.", signs[sign].traffic,
                     signs[sign].chip, s->chip->name, signs[sign].advice);
            return true;
        }
    if (!is_sitronix(s->chip->set) || !o->has_text || o->has_extension || s->start != START_RESET)
        return false;
    text_set(text, "The start-up never sets IS, as if for a chip with no follower. If yours is %s.",
             s->bus == BUS_I2C ? "an AiP31068L, as on Grove modules, give --chip aip31068"
                               : "one, give it with --chip");
    return true;
}
