#include "tb/regress/scoreboard.h"

static const int sizes[] = {[TEXT] = 80, [GLYPHS] = 64, [ICONS] = 16};

void scoreboard_power_on(struct scoreboard *s)
{
    for (int i = 0; i < 80; i++)
        s->cells[GLYPHS][i] = s->cells[ICONS][i] = UNWRITTEN;
    scoreboard_restart(s);
}

void scoreboard_restart(struct scoreboard *s)
{
    scoreboard_clear(s);
    s->follows = false;
    s->on = true;
}

void scoreboard_clear(struct scoreboard *s)
{
    for (int i = 0; i < 80; i++)
        s->cells[TEXT][i] = ' ';
    s->step = 1;
    scoreboard_home(s);
}

void scoreboard_home(struct scoreboard *s)
{
    scoreboard_point(s, TEXT, 0);
    s->offset = 0;
    s->readable = false;
}

void scoreboard_point(struct scoreboard *s, enum memory memory, int place)
{
    s->memory = memory;
    s->place = place;
    s->readable = true;
}

void scoreboard_move(struct scoreboard *s, int step)
{
    s->place = (s->place + step + sizes[s->memory]) % sizes[s->memory];
}

void scoreboard_scroll(struct scoreboard *s, int left)
{
    s->offset = (s->offset + left + 40) % 40;
}

void scoreboard_write(struct scoreboard *s, int value)
{
    s->cells[s->memory][s->place] = value;
    s->readable = false;
    scoreboard_move(s, s->step);
    if (s->follows && s->memory == TEXT)
        scoreboard_scroll(s, s->step);
}

int scoreboard_read(struct scoreboard *s)
{
    int value = s->cells[s->memory][s->place];
    scoreboard_move(s, s->step);
    return value;
}

int scoreboard_address(const struct scoreboard *s)
{
    return s->memory == TEXT && s->place >= 40 ? 0x40 + s->place - 40 : s->place;
}

void scoreboard_row(const struct scoreboard *s, int row, char text[17])
{
    for (int column = 0; column < 16; column++)
        text[column] = (char)(s->on ? s->cells[TEXT][40 * row + (s->offset + column) % 40] : ' ');
    text[16] = '\0';
}
