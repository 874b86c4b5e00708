#include "c-model/base/units.h"

#include <inttypes.h>
#include <string.h>

struct unit {
    const char *name;
    int exponent;
};

static const struct unit time_units[] = {{"fs", -3},     {"ps", 0},      {"ns", 3}, {"us", 6},
                                         {"\u00B5s", 6}, {"\u03BCs", 6}, {"ms", 9}, {"s", 12}};
static const struct unit frequency_units[] = {{"Hz", 0}, {"kHz", 3}, {"MHz", 6}, {"GHz", 9}};

int64_t periods_to_ps(struct period period, uint64_t count)
{
    __extension__ typedef unsigned __int128 wide;
    wide ps = (wide)count * (uint64_t)period.ps;
    if (period.per != 1) {
        ps += (uint64_t)period.per / 2;
        ps = ps >> 64 ? ps / (uint64_t)period.per : (uint64_t)ps / (uint64_t)period.per;
    }
    return ps > MAX_TIME_PS ? -1 : (int64_t)ps;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *parse_exponent(const char *text, int *exponent)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digits))
        return text;
    int power = 0;
    for (; is_digit(*digits); digits++)
        power = MIN(power * 10 + (*digits - '0'), 1000);
    *exponent += text[1] == '-' ? -power : power;
    return digits;
}

const char *parse_decimal(const char *text, int exponent, int64_t *value)
{
    bool negative = *text == '-';
    text += negative || *text == '+';
    if (!is_digit(text[*text == '.']))
        return NULL;

    int64_t number = 0;
    for (bool fraction = false; is_digit(*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
        } else if (number < INT64_MAX / 10) {
            number = number * 10 + (*text - '0');
            exponent -= fraction;
        } else {
            exponent += !fraction;
        }
    }
    text = parse_exponent(text, &exponent);
    for (; exponent < 0; exponent++)
        number = number / 10 + (exponent == -1 && number % 10 >= 5);
    for (; exponent > 0 && number <= MAX_TIME_PS / 10; exponent--)
        number *= 10;
    if (exponent > 0 || number > MAX_TIME_PS)
        return NULL;
    *value = negative ? -number : number;
    return text;
}

/* A number that is not negative, then one of `units`; the result is scaled by 10^`extra`. */
static bool parse_quantity(const char *text, struct names units, int extra, int64_t *value)
{
    const char *unit = parse_decimal(text, -100, value);
    if (!unit || *text == '-')
        return false;
    int found = find_name(units, "unit", unit + strspn(unit, " "), NULL);
    const struct unit *table = units.rows;
    return found >= 0 && parse_decimal(text, table[found].exponent + extra, value);
}

bool parse_time(const char *text, int64_t *time_ps, char *error)
{
    return parse_quantity(text, NAMES(time_units), 0, time_ps) ||
           fail(error,
                "'%.60s' is not a time: write a number and a unit, such as 300ns or 1.5ms "
                "(26 days at most)",
                text);
}

bool parse_frequency(const char *text, int64_t *hz, char *error)
{
    return (parse_quantity(text, NAMES(frequency_units), 0, hz) && *hz > 0) ||
           fail(error, "'%.60s' is not a frequency: write a number and a unit, such as 270kHz",
                text);
}

bool parse_period(const char *text, struct period *period, char *error)
{
    int64_t value = 0;
    if (parse_quantity(text, NAMES(time_units), 3, &value) && value > 0)
        *period = value % 1000 ? (struct period){value, 1000} : (struct period){value / 1000, 1};
    else if (parse_quantity(text, NAMES(frequency_units), 0, &value) && value > 0)
        *period = (struct period){SECONDS(1), value};
    else
        return fail(error, "'%.60s' is not a period: write a time or a rate, such as 20ns or 50MHz",
                    text);
    return true;
}

/* Cuts after three decimals and does not round, so that 36.9999 us never reads as 37 us. */
static struct phrase scaled_text(int64_t value, const char *const *units, size_t count)
{
    const char *sign = value < 0 ? "-" : "";
    int64_t whole = value < 0 ? -value : value;
    int thousandths = 0;
    size_t unit = 0;
    for (; whole >= 1000 && unit + 1 < count; unit++) {
        thousandths = (int)(whole % 1000);
        whole /= 1000;
    }
    int decimals = 3;
    for (; decimals > 0 && thousandths % 10 == 0; decimals--)
        thousandths /= 10;
    char digits[32] = "";
    char *first = digits + sizeof digits - 1;
    for (int i = 0; i < decimals; i++, thousandths /= 10)
        *--first = (char)('0' + thousandths % 10);
    if (decimals)
        *--first = '.';
    do
        *--first = (char)('0' + whole % 10);
    while (whole /= 10);
    return phrase("%s%s %s", sign, first, units[unit]);
}

struct phrase time_text(int64_t time_ps)
{
    static const char *const units[] = {"ps", "ns", "us", "ms", "s"};
    return time_ps ? scaled_text(time_ps, units, COUNT(units)) : phrase("0 ns");
}

struct phrase moment_text(int64_t time_ps)
{
    int64_t fraction = time_ps % MS(1) / 1000;
    int decimals = 6;
    for (; decimals > 3 && fraction % 10 == 0; decimals--)
        fraction /= 10;
    return phrase("%" PRId64 ".%0*" PRId64 " ms", time_ps / MS(1), decimals, fraction);
}

struct phrase frequency_text(int64_t hz)
{
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    return scaled_text(hz, units, COUNT(units));
}
