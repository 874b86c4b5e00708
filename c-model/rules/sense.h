/* How much sense a run of write pulses makes as a start-up and then text. Timing plays no part.
 * Comparing the senses of two wirings is what finds unnamed pins, and wiring faults. */
#ifndef LCDSIM_SENSE_H
#define LCDSIM_SENSE_H

#include "c-model/chip/instructions.h"

/* The usual parts of a start-up, in their usual forms. */
enum {
    KIND_FUNCTION_SET = 1,
    KIND_TWO_LINES = 2,
    KIND_DISPLAY_ON = 4,
    KIND_CLEAR = 8,
    KIND_ENTRY = 16,
    KIND_ADDRESS = 32,
};

enum { MOST_STRAYS = 2 };

struct sense {
    bool four_wires;  /* DB3-0 carry nothing */
    bool whole_bytes; /* on a chip's own serial bus, whatever DL says */
    enum instruction_set set;

    enum table table;
    unsigned zeros;
    bool four_bit, has_half, half_rs, in_cgram, display_on;
    bool enters_oddly;   /* Entry Mode 0x05, which is 0x06 with two lines exchanged */
    bool is_oddly_off;   /* with a cursor */
    bool has_odd_nibble; /* a single pulse that is no part of a reset */
    unsigned half, last;

    unsigned kinds;
    int strays;     /* bytes before the first Function Set */
    int odd;        /* instructions before the text that no usual start-up has */
    int broken;     /* pairs whose halves differ in RS */
    int characters; /* of which: */
    int unprintable;
    int absurd;          /* blank in the usual ROM, or control codes */
    int half_characters; /* written in 8-bit mode on four wires */
    int cgram_text;      /* printable bytes that went to CGRAM */

    /* The surprise of the traffic, and of its part before the text: the fewer, the more usual. */
    int bits, startup_bits;
    uint64_t hash; /* of the bytes */
};

/* `db` is DB7-0. */
void sense_pulse(struct sense *sense, bool rs, unsigned db);

/* Whether all that has come could still be the beginning of a flawless start-up. */
bool sense_may_be_valid(const struct sense *sense);

/* Whether it is a flawless start-up, and any text is mostly printable. */
bool sense_is_valid(const struct sense *sense);

/* Whether it sets a display up and keeps it in step, however unusual it is. */
bool sense_works(const struct sense *sense);

/* Whether it also shows text, so that there is nothing to explain. */
bool sense_shows_text(const struct sense *sense);

#endif
