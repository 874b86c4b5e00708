#include "sim/project/overrides.h"

#include "sim/project/associations.h"

#include <stdlib.h>
#include <string.h>

static bool is_value(const struct tokens *t, size_t at, const char *value)
{
    const char *text = token_at(t, at).text;
    char *end = NULL;
    double number = strtod(value, &end);
    if (end == value || *end)
        return same_ignoring_case(token_word(t, at), value);
    return strtod(text + (*text == '"'), &end) == number && end > text + (*text == '"');
}

/* Whether the unit has `.NAME(value)`, `NAME = value` or `NAME => value`. */
static bool states_value(const struct unit *unit, const struct stated_parameter *given)
{
    const struct tokens *t = &unit->source->tokens;
    for (size_t i = unit->from; i < unit->to; i++)
        if (token_in(t, i + 1, " ( = => ") &&
            same_ignoring_case(token_word(t, i), given->parameter) &&
            is_value(t, i + 2, given->value))
            return true;
    return false;
}

/* The token of the instance's label, or 0. */
static size_t label_in(const struct unit *unit, const char *instance)
{
    const struct tokens *t = &unit->source->tokens;
    instantiations all = instantiations_in(unit->source);
    EACH (use, all)
        if (use->label_at > unit->name_at && use->label_at < unit->to &&
            same_ignoring_case(token_word(t, use->label_at), instance))
            return use->label_at;
    return 0;
}

/* Several units may have an instance of that name. Then one that agrees is taken to be meant. */
static bool check_override(const struct project *p, const struct stated_parameter *given,
                           struct diagnostic *error)
{
    struct place instance = {0};
    EACH (unit, p->needed) {
        size_t label = (*unit)->source->rank == RANK_VENDOR ? 0 : label_in(*unit, given->instance);
        if (label && states_value(*unit, given))
            return true;
        if (label)
            instance = source_place((*unit)->source, label);
    }
    if (!instance.file)
        return true;
    refuse_at(error, instance,
              "%s sets %s of the instance %s to %s, and lcdsim takes such values "
              "only from the source",
              given->path, given->parameter, given->instance, given->value);
    return advise(error, "Give the instance that value in the source too.");
}

bool check_overrides(const struct project *p, struct diagnostic *error)
{
    EACH (given, p->constraints.overrides)
        if (!check_override(p, given, error))
            return false;
    return true;
}
