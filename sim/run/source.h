/* The user's HDL as tokens, for the few questions that no simulator answers: which module is the
 * top, how a reset is tested, and how a VHDL port is declared. It is not a parser. */
#ifndef LCDSIM_SOURCE_H
#define LCDSIM_SOURCE_H

#include "request.h"

struct lexeme {
    const char *text;
    size_t length;
};

struct hdl_source {
    bool vhdl;
    char **texts;
    size_t text_count;
    struct lexeme *tokens;
    size_t count, capacity;
};

bool source_read(struct hdl_source *source, const struct list *files, char *error);
void source_free(struct hdl_source *source);

/* Out of range, a token is empty. VHDL ignores case. */
struct lexeme source_at(const struct hdl_source *source, size_t place);
bool source_is(const struct hdl_source *source, size_t place, const char *word);
bool source_is_name(const struct hdl_source *source, size_t place);
struct phrase source_word(const struct hdl_source *source, size_t place);

/* The place of the parenthesis that closes the one at `open`. */
size_t source_closing(const struct hdl_source *source, size_t open);

/* The place of the top's name in its declaration. `wanted` may be NULL. */
bool source_find_top(const struct hdl_source *source, const char *wanted, size_t *top, char *error);

struct polarity {
    int low, high; /* evidence */
    bool as_reset; /* it is wired to something named like a reset, or is an asynchronous edge */
    int bit;       /* of a vector, or -1 */
};

struct polarity source_polarity(const struct hdl_source *source, const char *name);
bool is_named_as_reset(const char *name);
bool is_named_as_active_low(const char *name);

#endif
