/* -f FILE: files and options, as simulators take them. */
#include "sim/cli/options.h"
#include "sim/os/files.h"

#include <string.h>
#include <unistd.h>

enum { DEEPEST_FILE = 8, MOST_WORDS = 100000 };

/* Quotes keep blanks in a word. # and // begin a comment. */
static strings split(const char *text)
{
    strings words = {0};
    while (*(text += strspn(text, " \t\n"))) {
        if (*text == '#' || starts_with(text, "//")) {
            text += strcspn(text, "\n");
            continue;
        }
        struct buffer word = {0};
        for (char quote = 0; *text && *text != '\n' && (quote || !strchr(" \t", *text)); text++)
            if (quote ? *text == quote : *text == '"' || (*text == '\'' && !word.length))
                quote = (char)(quote ? 0 : *text);
            else
                buffer_add_bytes(&word, text, 1);
        PUSH(words, buffer_text(&word));
    }
    return words;
}

/* A path is taken from the present folder if it is there, and else from the list's own. */
static const char *located(const char *folder, const char *path)
{
    bool is_beside_list =
        folder && access(path, F_OK) != 0 && access(path_join(folder, path), F_OK) == 0;
    return is_beside_list ? path_join(folder, path) : path;
}

/* +incdir+a+b and +define+A+B=1 */
static void add_plus_list(strings *words, const char *folder, const char *option, const char *list)
{
    char *rest = textf("%s", list);
    for (const char *item = NULL; (item = strsep(&rest, "+"));)
        if (*item)
            PUSH(*words, textf("%s%s", option, located(folder, item)));
}

/* Most options' values, such as a report's name, are not files to look for beside the list. */
static bool may_be_source(const strings *words)
{
    const char *last = words->count ? words->items[words->count - 1] : "";
    return !strstr(" --json --junit --sarif --fix --png --waves --top ", phrase(" %s ", last).s);
}

// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_FILE bounds it
static bool expand(const strings *given, const char *folder, int depth, strings *words,
                   struct diagnostic *error)
{
    for (size_t i = 0; i < given->count; i++) {
        const char *word = given->items[i];
        if (strcmp(word, "-f") == 0 && !strings_have(words, "--")) {
            if (++i == given->count)
                return refuse(error, "-f needs a file that lists sources and options");
            const char *path = located(folder, given->items[i]);
            const char *text = file_read_input(path, error);
            if (text && (depth == DEEPEST_FILE || words->count > MOST_WORDS))
                return refuse(error, "%s: the lists name each other in a loop, or too deeply",
                              path);
            strings inner = split(text ? text : "");
            if (!text || !expand(&inner, path_folder(path), depth + 1, words, error))
                return false;
        } else if (folder && starts_with(word, "+incdir+")) {
            add_plus_list(words, folder, "-I", word + strlen("+incdir+"));
        } else if (folder && starts_with(word, "+define+")) {
            add_plus_list(words, NULL, "-D", word + strlen("+define+"));
        } else if (starts_with(word, "-I") && word[2]) {
            PUSH(*words, textf("-I%s", located(folder, word + 2)));
        } else {
            PUSH(*words, may_be_source(words) ? located(folder, word) : word);
        }
    }
    return true;
}

bool options_expand(char **arguments, strings *words, struct diagnostic *error)
{
    strings given = {0};
    for (; *arguments; arguments++)
        PUSH(given, *arguments);
    return expand(&given, NULL, 0, words, error);
}
