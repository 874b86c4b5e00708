#include "sim/report/screens.h"

#include "c-model/library/inspect.h"

#include <string.h>

#define GLIMPSE_PS MS(1)

struct screen screen_of(const struct lcdsim *lcd, int64_t time_ps)
{
    struct screen screen = {time_ps, .has_two_lines = model_controller(lcd, 0)->two_lines};
    while (screen.row_count < MAX_ROWS &&
           lcdsim_row(lcd, screen.row_count + 1, screen.rows[screen.row_count]))
        screen.row_count++;
    return screen;
}

/* Brings `kept` up to date. Returns whether more has changed than where the next byte goes. */
static bool renew(struct controller *kept, const struct controller *now)
{
    kept->selected = now->selected;
    kept->address = now->address;
    kept->data = now->data;
    kept->prefetched = now->prefetched;
    if (memcmp((const char *)kept, (const char *)now, sizeof *kept) == 0) /* with the padding */
        return false;
    memcpy(kept, now, sizeof *kept);
    return true;
}

const struct screen *screen_again(struct drawn_screen *drawn, const struct lcdsim *lcd,
                                  int64_t time_ps)
{
    bool has_changed = !drawn->screen.row_count;
    for (int unit = 0; unit < model_settings(lcd)->glass->controllers; unit++)
        has_changed |= renew(&drawn->controllers[unit], model_controller(lcd, unit));
    if (has_changed)
        drawn->screen = screen_of(lcd, time_ps);
    drawn->screen.time_ps = time_ps;
    return &drawn->screen;
}

bool screen_is_blank(const struct screen *screen)
{
    for (int row = 0; row < screen->row_count; row++)
        if (screen->rows[row][strspn(screen->rows[row], " ")])
            return false;
    return true;
}

bool screen_is_same(const struct screen *a, const struct screen *b)
{
    for (int row = 0; row < MAX_ROWS; row++)
        if (strcmp(a->rows[row], b->rows[row]) != 0)
            return false;
    return true;
}

static size_t length_without_blanks(const char *text)
{
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    return length;
}

bool row_shows(const char *row, const char *text)
{
    size_t length = length_without_blanks(row);
    return length == length_without_blanks(text) && memcmp(row, text, length) == 0;
}

const char *next_character(const char *text)
{
    do
        text++;
    while ((*text & 0xC0) == 0x80);
    return text;
}

bool screen_only_adds(const struct screen *before, const struct screen *after)
{
    for (int row = 0; row < before->row_count; row++) {
        const char *old = before->rows[row];
        for (const char *new = after->rows[row]; *old &&*new;
             old = next_character(old), new = next_character(new))
            if (*old != ' ' && strncmp(old, new, (size_t)(next_character(old) - old)) != 0)
                return false;
    }
    return true;
}

bool screen_has_lasted(const struct screen *before, const struct screen *after)
{
    return after->time_ps - before->time_ps >=
           (screen_only_adds(before, after) ? TYPING_PS : GLIMPSE_PS);
}

void screens_finish(struct screens *s)
{
    for (size_t i = 0; i < s->count; i++)
        if (screen_is_same(&s->all[i], &s->shown))
            return;
    s->overflowed |= s->count == MOST_SCREENS;
    if (!s->overflowed && (s->count || !screen_is_blank(&s->shown)))
        s->all[s->count++] = s->shown;
}

void screens_look(struct screens *s, const struct screen *now)
{
    if (screen_is_same(now, &s->shown))
        return;
    if (screen_has_lasted(&s->shown, now))
        screens_finish(s);
    s->shown = *now;
}
