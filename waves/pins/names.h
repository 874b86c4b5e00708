/* What a signal's or a module's name suggests. Every such hint is a row of one table, in names.c.
 */
#ifndef LCDSIM_NAMES_H
#define LCDSIM_NAMES_H

#include "waves/pins/words.h"

enum hint {
    /* The display, and its pins */
    HINT_LCD,
    HINT_DISPLAY, /* weaker: it may be a seven-segment display too */
    HINT_E,
    HINT_RS,
    HINT_RW,
    HINT_DATA,
    HINT_SCL,
    HINT_SDA,
    HINT_CS,
    HINT_SO,
    HINT_USUAL_PIN_WORD,
    HINT_RARE_PIN_WORD,
    HINT_I2C_PIN_WORD,
    HINT_OUTPUT,
    HINT_INPUT,
    HINT_OUTPUT_ENABLE,
    HINT_DATA_INPUT,
    HINT_NOT,
    HINT_BAR,
    HINT_FILLER, /* it says nothing about what the signal is for */
    HINT_SUPPLY, /* beside the LCD's name */
    HINT_OTHER_DEVICE,

    /* A board's inputs */
    HINT_CLOCK,
    HINT_DIVIDED,
    HINT_RESET,
    HINT_ACTIVE_LOW,
    HINT_BUTTON,
    HINT_BOARD_KEY, /* the KEY buttons of Terasic's boards, which are active low */
    HINT_SWITCH,
    HINT_RECEIVE_LINE,
    HINT_ENCODER,
    HINT_KEYPAD,
    HINT_PS2,       /* either of a keyboard's two lines */
    HINT_PS2_CLOCK, /* beside that */

    /* A core's host side */
    HINT_HOST_DATA,
    HINT_HOST_RS,
    HINT_HOST_VALID,
    HINT_HOST_START,
    HINT_HOST_READY,
    HINT_HOST_BUSY,
    HINT_HOST_DONE,
    HINT_HOST_ANSWER,
    HINT_HOST_CELL,
    HINT_HOST_ENABLE,
    HINT_HOST_TAKES_ANSWER,

    /* Modules */
    HINT_TESTBENCH,
    HINT_MAYBE_TESTBENCH,

    HINT_NONE, /* no name suggests it */
    HINT_COUNT
};

bool name_suggests(const char *name, enum hint hint);

/* These go by the hint's whole words alone. The second returns the index of the last, or -1. */
bool word_suggests(const char *word, enum hint hint);
int words_find_hint(const struct words *words, enum hint hint);

#endif
