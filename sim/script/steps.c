#include "sim/script/steps.h"

#include "sim/os/files.h"
#include "sim/report/screens.h"
#include "sim/script/bits.h"
#include "sim/script/words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_STEP_PS SECONDS(24 * 3600)

enum {
    LONGEST_LINE = 16384,
    LOWEST_BAUD = 50,
    HIGHEST_BAUD = 100 * 1000 * 1000,
    MOST_CYCLES = 10000,
    HIGHEST_BIT = 1 << 16,
    MOST_FIELDS = 5,
};

enum field {
    NO_FIELD,
    FIELD_PORT,
    FIELD_OTHER_PORT,
    FIELD_VALUE,
    FIELD_BAUD,
    FIELD_ROW,
    FIELD_BIT,
    FIELD_OTHER_BIT,
    FIELD_CYCLES,
    FIELD_TEXT,
    FIELD_CODES,
    FIELD_TIME,
    FIELD_OPTIONAL_TIME,
};

static const struct {
    const char *name, *form, *example;
    enum field fields[MOST_FIELDS + 1];
} kinds[STEP_KINDS] = {
    [STEP_SET] = {"set", "PORT VALUE", "SW 0b101", {FIELD_PORT, FIELD_VALUE}},
    [STEP_PRESS] = {"press", "PORT [TIME]", "KEY[0] 2s", {FIELD_PORT, FIELD_OPTIONAL_TIME}},
    [STEP_UART] = {"uart",
                   "PORT BAUD TEXT",
                   "rx 9600 \"Hi\\r\"",
                   {FIELD_PORT, FIELD_BAUD, FIELD_TEXT}},
    [STEP_PS2] = {"ps2",
                  "CLOCK DATA HEX...",
                  "ps2_clk ps2_data 1C F0 1C",
                  {FIELD_PORT, FIELD_OTHER_PORT, FIELD_CODES}},
    [STEP_KEYPAD] = {"keypad",
                     "INPUTS OUTPUTS I J [TIME]",
                     "row col 0 3",
                     {FIELD_PORT, FIELD_OTHER_PORT, FIELD_BIT, FIELD_OTHER_BIT,
                      FIELD_OPTIONAL_TIME}},
    [STEP_TURN] = {"turn",
                   "A B STEPS",
                   "rot_a rot_b -2",
                   {FIELD_PORT, FIELD_OTHER_PORT, FIELD_CYCLES}},
    [STEP_WAIT] = {"wait", "TIME", "400ms", {FIELD_TIME}},
    [STEP_EXPECT] = {"expect", "ROW TEXT", "1 \"Hello\"", {FIELD_ROW, FIELD_TEXT}},
};

/* ---- Reading ---- */

static bool read_number(const char *word, const char *what, int lowest, int highest, int *number,
                        char *cause)
{
    char *end = NULL;
    long value = strtol(word, &end, 10);
    if (*end || value < lowest || value > highest)
        return fail(cause, "'%.60s' is not %s from %d to %d", word, what, lowest, highest);
    *number = (int)value;
    return true;
}

static bool read_time(const char *text, int64_t *time_ps, char *cause)
{
    return parse_time(text, time_ps, cause) &&
           (*time_ps <= LONGEST_STEP_PS || fail(cause, "a step may last a day at most"));
}

static bool read_codes(const char **line, struct buffer *bytes, char *cause)
{
    for (const char *word = NULL; *(word = take_word(line));) {
        const char *digits = word + (starts_with(word, "0x") ? 2 : 0);
        size_t count = strspn(digits, "0123456789abcdefABCDEF");
        if (!count || count > 2 || digits[count])
            return fail(cause, "'%.60s' is not a byte in hexadecimal", word);
        buffer_add_bytes(bytes, &(char){(char)strtol(digits, NULL, 16)}, 1);
    }
    return true;
}

static bool read_bytes(enum field field, const char **line, struct script_step *step, char *cause)
{
    struct buffer bytes = {0};
    if (!(field == FIELD_TEXT ? take_text : read_codes)(line, &bytes, cause))
        return false;
    step->bytes = buffer_text(&bytes);
    step->length = bytes.length;
    return step->kind != STEP_EXPECT || strlen(step->bytes) == step->length ||
           fail(cause, "a row cannot show a NUL; write a character as the report draws it");
}

/* A field that is one word. */
static bool read_word(enum field field, const char *word, struct script_step *step, char *cause)
{
    switch (field) {
    case FIELD_BAUD:
        return read_number(word, "a baud rate", LOWEST_BAUD, HIGHEST_BAUD, &step->baud, cause);
    case FIELD_ROW: return read_number(word, "a row", 1, MAX_ROWS, &step->row, cause);
    case FIELD_BIT:
    case FIELD_OTHER_BIT:
        return read_number(word, "a bit", 0, HIGHEST_BIT, &step->bits[field == FIELD_OTHER_BIT],
                           cause);
    case FIELD_CYCLES:
        return read_number(word, "a number of steps", -MOST_CYCLES, MOST_CYCLES, &step->cycles,
                           cause);
    case FIELD_VALUE:
        step->value = word;
        return value_bits(word, 4 * MAX(strlen(word), 16)) ||
               fail(cause, "'%.60s' is not a value, as 5, 0x1F and 0b101 are", word);
    default: step->ports[field == FIELD_OTHER_PORT] = word; return true;
    }
}

static bool read_field(enum field field, const char **line, struct script_step *step, char *cause)
{
    const char *ahead = *line;
    if (!*take_word(&ahead))
        return field == FIELD_OPTIONAL_TIME || fail(cause, "the line ends too early");
    if (field == FIELD_TEXT || field == FIELD_CODES)
        return read_bytes(field, line, step, cause);
    if (field != FIELD_TIME && field != FIELD_OPTIONAL_TIME)
        return read_word(field, take_word(line), step, cause);
    return read_time(take_rest(line), &step->time_ps, cause) &&
           (step->time_ps || field == FIELD_TIME || fail(cause, "a press cannot last for 0 s"));
}

static bool read_fields(const char *line, struct script_step *step, char *cause)
{
    for (const enum field *field = kinds[step->kind].fields; *field; field++)
        if (!read_field(*field, &line, step, cause))
            return false;
    const char *rest = take_rest(&line);
    return !*rest || fail(cause, "'%.60s' is left over", rest);
}

bool script_read_line(const char *line, struct place place, script_steps *steps,
                      struct diagnostic *error)
{
    char cause[LCDSIM_TEXT_SIZE];
    if (strlen(line) > LONGEST_LINE)
        return refuse_at(error, place, "the line is longer than the limit of %d bytes",
                         LONGEST_LINE);
    const char *name = take_word(&line);
    if (!*name)
        return true;
    int kind = find_name(NAMES(kinds), "step", name, cause);
    if (kind < 0)
        return refuse_at(error, place, "%s", cause);
    struct script_step step = {(enum step_kind)kind, .place = place};
    if (!read_fields(line, &step, cause)) {
        refuse_at(error, place, "%s", cause);
        return advise(error, "The step is '%1$s %2$s', as in: %1$s %3$s", kinds[kind].name,
                      kinds[kind].form, kinds[kind].example);
    }
    PUSH(*steps, step);
    return true;
}

/* A NUL would end the text early, and the steps behind it would be lost. UTF-16 has one among its
 * first bytes. */
static bool is_text(const char *path, const char *decoded)
{
    size_t length = 0;
    const char *bytes = file_read(path, &length, NULL);
    return bytes && (strlen(bytes) == length || (strlen(bytes) < 4 && *decoded));
}

bool script_read_file(const char *path, script_steps *steps, struct diagnostic *error)
{
    char *rest = file_read_input(path, error);
    if (!rest)
        return false;
    if (!is_text(path, rest))
        return refuse(error, "%s is not a text file", path);
    struct place place = {.file = path};
    for (const char *line = NULL; (line = strsep(&rest, "\n"));) {
        place.line++;
        if (!script_read_line(line, place, steps, error))
            return false;
    }
    return true;
}

bool script_check_rows(const script_steps *steps, int rows, struct diagnostic *error)
{
    EACH (step, *steps)
        if (step->kind == STEP_EXPECT && step->row > rows) {
            refuse_at(error, step->place, "the display has no row %d", step->row);
            return advise(error, "If it has more than %d, give its size, as in --size 20x4.", rows);
        }
    return true;
}

/* ---- Writing ---- */

/* In the largest unit that keeps it exact. */
static const char *exact_time(int64_t time_ps)
{
    static const char *const units[] = {"ps", "ns", "us", "ms", "s"};
    size_t unit = 0;
    for (; time_ps % 1000 == 0 && unit + 1 < COUNT(units); unit++)
        time_ps /= 1000;
    return textf("%" PRId64 "%s", time_ps, units[unit]);
}

static const char *codes_text(const struct script_step *step)
{
    strings codes = {0};
    for (size_t i = 0; i < step->length; i++)
        PUSH(codes, textf("%02X", (unsigned char)step->bytes[i]));
    return strings_joined(&codes, " ");
}

static const char *field_text(enum field field, const struct script_step *step)
{
    switch (field) {
    case FIELD_VALUE: return step->value;
    case FIELD_BAUD: return textf("%d", step->baud);
    case FIELD_ROW: return textf("%d", step->row);
    case FIELD_BIT:
    case FIELD_OTHER_BIT: return textf("%d", step->bits[field == FIELD_OTHER_BIT]);
    case FIELD_CYCLES: return textf("%d", step->cycles);
    case FIELD_TEXT: return quoted_text(step->bytes, step->length);
    case FIELD_CODES: return codes_text(step);
    case FIELD_TIME:
    case FIELD_OPTIONAL_TIME: return exact_time(step->time_ps);
    default: return step->ports[field == FIELD_OTHER_PORT];
    }
}

const char *step_text(const struct script_step *step)
{
    struct buffer text = {0};
    buffer_add(&text, "%s", kinds[step->kind].name);
    for (const enum field *field = kinds[step->kind].fields; *field; field++)
        if (*field != FIELD_OPTIONAL_TIME || step->time_ps)
            buffer_add(&text, " %s", field_text(*field, step));
    return text.text;
}

const char *script_text(const script_steps *steps)
{
    struct buffer text = {0};
    EACH (step, *steps)
        buffer_add(&text, "%s\n", step_text(step));
    return buffer_text(&text);
}
