#include "sim/explore/novelty.h"

#include "sim/base/hash.h"

#include <ctype.h>

enum { NEW_BRANCH = 1, NEW_MODE = 0, NEW_LAYOUT = 1, NEW_STATE = 1, NEW_SCREEN = 3 };
enum { FRESH_LAYOUTS = 32 }; /* a terminal has no end of them */

/* The more of a kind there are, the less another one is worth. */
static int rank_after(int rank, size_t count)
{
    return rank + (63 - __builtin_clzll(count / 2 + 1));
}

static bool add_if_new(numbers *list, uint64_t number)
{
    size_t before = list->count;
    numbers_add_once(list, number);
    return list->count > before;
}

static int take_screen(struct novelty *seen, const struct screen *screen, const strings *path)
{
    uint64_t layout = 0;
    EACH (known, seen->screens)
        if (screen_is_same(&known->screen, screen))
            return NOTHING_NEW;
    seen->has_more_screens |= seen->screens.count == MOST_SCREENS;
    if (seen->has_more_screens)
        return NOTHING_NEW;
    PUSH(seen->screens, (struct found_screen){*screen, *path});
    for (int row = 0; row < screen->row_count; row++)
        for (const unsigned char *c = (const unsigned char *)screen->rows[row]; *c; c++)
            layout = hash_add(layout, isdigit(*c) ? '0' : *c);
    if (!add_if_new(&seen->layouts, layout))
        return rank_after(NEW_SCREEN, seen->screens.count);
    seen->gains += seen->layouts.count <= FRESH_LAYOUTS;
    return rank_after(NEW_LAYOUT, seen->layouts.count / 2);
}

int novelty_of(struct novelty *seen, const struct sight *sight, const strings *path)
{
    int rank = NOTHING_NEW;
    for (size_t i = 0; i < MOST_PROBES; i++)
        if (!seen->is_reached[i] && sight->reached[i / 32] >> i % 32 & 1) {
            seen->is_reached[i] = true;
            seen->gains++;
            rank = NEW_BRANCH;
        }
    if (sight->has_ended)
        return NOTHING_NEW;
    if (add_if_new(&seen->modes, sight->modes)) {
        seen->gains++;
        rank = MIN(rank, NEW_MODE);
    }
    for (size_t i = 0; i < sight->screen_count && !sight->is_upset; i++) {
        int own = take_screen(seen, &sight->screens[i], path);
        rank = MIN(rank, own);
    }
    for (size_t i = 0; i < MOST_WATCHED; i++) {
        struct watched_register *r = &seen->registers[i];
        if (r->is_restless || sight->values[i] >= SMALL_VALUES || r->has_had[sight->values[i]])
            continue;
        r->has_had[sight->values[i]] = true;
        r->value_count++;
        rank = MIN(rank, rank_after(NEW_STATE, (size_t)r->value_count));
    }
    return rank;
}
