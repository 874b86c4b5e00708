/* The steps of a script, to and from text. docs/scripts.md defines the format, which every later
 * release has to read. */
#ifndef LCDSIM_STEPS_H
#define LCDSIM_STEPS_H

#include "c-model/base/units.h"
#include "sim/base/diagnostic.h"

/* How long a press lasts unless it says otherwise, and how long the input rests after it. */
#define PRESS_PS MS(100)

/* Each has a row in the table of steps.c, and one in that of perform.c. */
enum step_kind {
    STEP_SET,    /* ports[0], value */
    STEP_PRESS,  /* ports[0], time_ps */
    STEP_UART,   /* ports[0], baud, bytes */
    STEP_PS2,    /* the clock and the data in ports, bytes */
    STEP_KEYPAD, /* the inputs and the scanning outputs in ports, a bit of each, time_ps */
    STEP_TURN,   /* A and B in ports, cycles */
    STEP_WAIT,   /* time_ps */
    STEP_EXPECT, /* row, bytes */
    STEP_KINDS
};

/* It names ports as text, so that one script serves a netlist, its source and a patched copy. */
struct script_step {
    enum step_kind kind;
    const char *ports[2]; /* "KEY", "KEY[2]", "SW[3:0]", or a list of such: "up,down" */
    const char *value;    /* "5", "0x1F" or "0b101" */
    const char *bytes;    /* those of an expect have a NUL behind them, and none among them */
    size_t length;        /* of the bytes */
    int64_t time_ps;      /* of a press or a key, 0 stands for PRESS_PS */
    int baud, row;
    int bits[2];
    int cycles;         /* negative if B leads */
    struct place place; /* its file is NULL for a step that was not read */
};

typedef VECTOR(struct script_step) script_steps;

/* Appends the step on this line, which has no newline. A blank line or a comment adds none. */
bool script_read_line(const char *line, struct place place, script_steps *steps,
                      struct diagnostic *error);

/* Appends the steps of a file, which is remembered as an input. */
bool script_read_file(const char *path, script_steps *steps, struct diagnostic *error);

/* Refuses an expect of a row that the display does not have. */
bool script_check_rows(const script_steps *steps, int rows, struct diagnostic *error);

/* The line that reads back as this step, with no newline. */
const char *step_text(const struct script_step *step);

/* The same for all, each with a newline behind it. */
const char *script_text(const script_steps *steps);

#endif
