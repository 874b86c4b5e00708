/* What a two-line display has to hold after each operation. It is told what the traffic means, not
 * which bytes were sent, and shares no code with the model. */
#ifndef LCDSIM_SCOREBOARD_H
#define LCDSIM_SCOREBOARD_H

#include <stdbool.h>
#include <stdint.h>

enum memory { TEXT, GLYPHS, ICONS };
enum { UNWRITTEN = -1 };

struct scoreboard {
    int cells[3][80]; /* text is one ring of 80: line 1, then line 2 */
    enum memory memory;
    int place;
    int step;   /* 1 or -1 */
    int offset; /* of the first column */
    bool follows, on;
    bool readable; /* an address was set since the last write */
};

void scoreboard_power_on(struct scoreboard *s);
/* What lcd_master's start-up does. */
void scoreboard_restart(struct scoreboard *s);
void scoreboard_clear(struct scoreboard *s);
void scoreboard_home(struct scoreboard *s);
void scoreboard_point(struct scoreboard *s, enum memory memory, int place);
void scoreboard_move(struct scoreboard *s, int step);
void scoreboard_scroll(struct scoreboard *s, int left);
void scoreboard_write(struct scoreboard *s, int value);
int scoreboard_read(struct scoreboard *s);
int scoreboard_address(const struct scoreboard *s);
/* Of a 16x2 glass, from 0. */
void scoreboard_row(const struct scoreboard *s, int row, char text[17]);

#endif
