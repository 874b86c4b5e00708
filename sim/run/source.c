#include "source.h"

#include "process.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_word_character(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '$';
}

static const char *skip_blanks(const char *text, bool vhdl)
{
    for (;;) {
        if (*text && ((unsigned char)*text <= ' ' || (unsigned char)*text > '~')) {
            text++;
        } else if (strncmp(text, vhdl ? "--" : "//", 2) == 0) {
            text += strcspn(text, "\n");
        } else if (strncmp(text, "/*", 2) == 0) {
            const char *end = strstr(text + 2, "*/");
            text = end ? end + 2 : text + strlen(text);
        } else {
            return text;
        }
    }
}

static size_t token_length(const char *text, bool vhdl)
{
    size_t length = 1;
    if (*text == '"') {
        for (; text[length] && text[length] != '"' && text[length] != '\n'; length++)
            length += !vhdl && text[length] == '\\' && text[length + 1];
        return length + (text[length] == '"');
    }
    if (vhdl && *text == '\'' && text[1] && text[2] == '\'')
        return 3;
    if (!is_word_character(*text))
        return text[1] && strchr("=!<>/:", *text) &&
                       (text[1] == '=' || (*text == '=' && text[1] == '>'))
                   ? 2
                   : 1;
    while (is_word_character(text[length]) || (!vhdl && text[length] == '\''))
        length++;
    return length;
}

static bool add_tokens(struct hdl_source *s, const char *text)
{
    for (text = skip_blanks(text, s->vhdl); *text; text = skip_blanks(text, s->vhdl)) {
        if (s->count == s->capacity) {
            struct lexeme *grown = realloc(s->tokens, (2 * s->count + 1024) * sizeof *grown);
            if (!grown)
                return false;
            s->tokens = grown;
            s->capacity = 2 * s->count + 1024;
        }
        s->tokens[s->count] = (struct lexeme){text, token_length(text, s->vhdl)};
        text += s->tokens[s->count++].length;
    }
    return true;
}

static bool is_vhdl(const char *file)
{
    const char *dot = strrchr(file, '.');
    return dot && (strcasecmp(dot, ".vhd") == 0 || strcasecmp(dot, ".vhdl") == 0);
}

bool source_read(struct hdl_source *s, const struct list *files, char *error)
{
    s->vhdl = is_vhdl(files->items[0]);
    s->texts = calloc(files->count, sizeof *s->texts);
    if (!s->texts)
        return fail(error, "out of memory");
    for (size_t i = 0; i < files->count; i++) {
        if (is_vhdl(files->items[i]) != s->vhdl)
            return fail(error, "no simulator here mixes Verilog and VHDL; dump a waveform in "
                               "yours, and use 'lcdsim check'");
        char *text = read_text_file(files->items[i], error);
        if (!text)
            return false;
        s->texts[s->text_count++] = text;
        if (!add_tokens(s, text))
            return fail(error, "out of memory");
    }
    return true;
}

void source_free(struct hdl_source *s)
{
    while (s->text_count)
        free(s->texts[--s->text_count]);
    free((void *)s->texts);
    free(s->tokens);
}

struct lexeme source_at(const struct hdl_source *s, size_t place)
{
    return place < s->count ? s->tokens[place] : (struct lexeme){"", 0};
}

bool source_is(const struct hdl_source *s, size_t place, const char *word)
{
    struct lexeme token = source_at(s, place);
    return token.length == strlen(word) &&
           (s->vhdl ? strncasecmp : strncmp)(token.text, word, token.length) == 0;
}

bool source_is_name(const struct hdl_source *s, size_t place)
{
    char first = *source_at(s, place).text;
    return isalpha((unsigned char)first) || first == '_';
}

struct phrase source_word(const struct hdl_source *s, size_t place)
{
    struct lexeme token = source_at(s, place);
    return phrase("%.*s", (int)MIN(token.length, sizeof(struct phrase)), token.text);
}

size_t source_closing(const struct hdl_source *s, size_t open)
{
    size_t place = open;
    for (int depth = 0; place < s->count; place++) {
        depth += source_is(s, place, "(") - source_is(s, place, ")");
        if (depth <= 0)
            break;
    }
    return place;
}

static bool declares(const struct hdl_source *s, size_t place)
{
    if (!s->vhdl)
        return source_is(s, place - 1, "module") && source_is_name(s, place);
    return source_is(s, place - 1, "entity") && source_is(s, place + 1, "is");
}

static bool is_instantiated(const struct hdl_source *s, const char *name)
{
    for (size_t i = 0; i < s->count; i++) {
        if (!source_is(s, i, name) || declares(s, i))
            continue;
        if (s->vhdl ? source_is(s, i + 1, "port") || source_is(s, i + 1, "generic") ||
                          source_is(s, i - 1, ".")
                    : source_is(s, i + 1, "#") ||
                          (source_is_name(s, i + 1) &&
                           (source_is(s, i + 2, "(") || source_is(s, i + 2, "["))))
            return true;
    }
    return false;
}

bool source_find_top(const struct hdl_source *s, const char *wanted, size_t *top, char *error)
{
    char names[LCDSIM_TEXT_SIZE / 2] = "";
    const char *kind = s->vhdl ? "entity" : "module";
    int found = 0;
    for (size_t i = 0; i < s->count; i++) {
        if (!declares(s, i))
            continue;
        struct phrase name = source_word(s, i);
        bool fits = wanted ? source_is(s, i, wanted) : !is_instantiated(s, name.s);
        if (fits && !(found && source_is(s, *top, name.s))) {
            *top = i;
            found++;
        }
        if (fits || wanted)
            append(names, sizeof names, " %s", name.s);
    }
    if (found == 1)
        return true;
    if (found)
        return fail(error, "more than one %s could be the top; pick one with --top:%s", kind,
                    names);
    return wanted ? fail(error, "there is no %s '%.80s'; the files have:%s", kind, wanted, names)
                  : fail(error, "the files hold no %s that could be the top", kind);
}
