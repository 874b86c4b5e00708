/* The tools write the same three fields, in two orders:
 *
 *     top.v:7: ERROR: syntax error                 Yosys, Icarus and GCC
 *     top.vhd:7:12:warning: ...                    GHDL, which may leave the level of an error out
 *     %Error-PINNOTFOUND: top.v:7:12: ...          Verilator
 *     ghdl:error: ...                              any of them, with no place */
#include "sim/elaborate/messages.h"

#include <string.h>

enum { LONGEST_EXCERPT = 8 };

static const struct {
    const char *word;
    enum diagnostic_level level;
} levels[] = {
    {"error", DIAGNOSTIC_ERROR},     {"fatal error", DIAGNOSTIC_ERROR}, {"sorry", DIAGNOSTIC_ERROR},
    {"warning", DIAGNOSTIC_WARNING}, {"note", DIAGNOSTIC_NOTE},         {"info", DIAGNOSTIC_NOTE},
    {"", DIAGNOSTIC_NOTE}, /* Icarus goes on with its last message */
};

/* Takes "warning:" or "%Warning-WIDTH:". */
static bool take_level(const char **text, enum diagnostic_level *level)
{
    const char *field = *text + strspn(*text, " ");
    const char *colon = strchr(field, ':');
    bool is_verilators = *field == '%';
    field += is_verilators;
    const char *word = textf("%.*s", (int)strcspn(field, is_verilators ? "-:" : ":"), field);
    for (size_t i = 0; colon && i < COUNT(levels); i++)
        if (same_ignoring_case(word, levels[i].word)) {
            *level = levels[i].level;
            *text = colon + 1;
            return true;
        }
    return false;
}

/* Takes "file:7:" or "file:7:12:". The files that tools get have no blank in their names. */
static bool take_place(const char **text, places *list)
{
    const char *field = *text + strspn(*text, " ");
    size_t length = strcspn(field, ": ");
    struct place place = {.file = textf("%.*s", (int)length, field)};
    const char *end = place_read_range(&place, field + length);
    if (place.column) /* in our translation of VHDL, Yosys's own numbers follow the source's */
        end = place_read_range(&(struct place){0}, end);
    if (!length || end == field + length || *end != ':')
        return false;
    PUSH(*list, place);
    *text = end + 1;
    return true;
}

/* Takes a program's name, and the level behind it. */
static bool take_program_and_level(const char **text, enum diagnostic_level *level)
{
    const char *rest = *text + strcspn(*text, ": ");
    if (*rest++ != ':' || *rest == ':' || !take_level(&rest, level))
        return false;
    *text = rest;
    return true;
}

bool message_read(const char *line, struct diagnostic *message)
{
    *message = (struct diagnostic){DIAGNOSTIC_ERROR, .cause = line};
    if (*line == ' ' || *line == '\t')
        return false;
    if (starts_with(line, "raised ")) /* GHDL has crashed */
        return true;
    if (take_place(&line, &message->places))
        take_level(&line, &message->level);
    else if (take_level(&line, &message->level) || take_program_and_level(&line, &message->level))
        take_place(&line, &message->places);
    else
        return false;
    message->cause = line + strspn(line, " ");
    return true;
}

/* The indented lines from `first` on. Slang does not indent the source, but a caret follows it. */
static const char *excerpt_at(const strings *lines, size_t first)
{
    struct buffer text = {0};
    for (size_t i = first; i < MIN(lines->count, first + LONGEST_EXCERPT); i++) {
        const char *line = lines->items[i];
        const char *next = i + 1 < lines->count ? lines->items[i + 1] : "";
        const char *mark = next + strspn(next, " \t~");
        if (*line != ' ' && *line != '\t' && (i > first || *mark != '^'))
            break;
        if (!starts_with(line + strspn(line, " :"), "... ")) /* Verilator's asides */
            buffer_add(&text, "%s\n", line);
        if (line[strspn(line, " \t~|")] == '^')
            break;
    }
    return text.text;
}

struct diagnostic first_error_in(const char *output)
{
    struct diagnostic placeless = {0};
    struct diagnostic message;
    strings lines = lines_of(output);
    EACH (line, lines) {
        if (!message_read(*line, &message) || message.level != DIAGNOSTIC_ERROR)
            continue;
        message.tool_output = excerpt_at(&lines, (size_t)(line - lines.items) + 1);
        if (message.places.count)
            return message;
        if (!placeless.cause)
            placeless = message;
    }
    return placeless;
}

const char *module_missed(const struct diagnostic *error)
{
    static const char *const starts[] = {"Cannot find file containing module: '",
                                         "Unknown module type: ", "unknown module '"};
    for (size_t i = 0; error->tool && i < COUNT(starts); i++)
        if (starts_with(error->cause, starts[i])) {
            const char *name = error->cause + strlen(starts[i]);
            return textf("%.*s", (int)strcspn(name, "'"), name);
        }
    return NULL;
}
