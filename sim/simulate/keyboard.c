#include "sim/simulate/keyboard.h"

#define BIT_PS US(80) /* a keyboard's clock has 10 to 16.7 kHz */
#define PAUSE_PS MS(2)

enum { FRAME_BITS = 11 };

/* A frame is a 0, the byte from bit 0 up, odd parity and a 1. Data changes while the clock is high.
 */
int64_t keyboard_send(struct input *clock, struct input *data, uint8_t byte, int64_t from_ps)
{
    unsigned frame = (unsigned)byte << 1 | (unsigned)!__builtin_parity(byte) << 9 | 1U << 10;
    for (int bit = 0; bit < FRAME_BITS; bit++, from_ps += BIT_PS) {
        PUSH(data->sets, (struct timed_level){from_ps, frame >> bit & 1});
        PUSH(clock->sets, (struct timed_level){from_ps + BIT_PS / 4, false});
        PUSH(clock->sets, (struct timed_level){from_ps + BIT_PS * 3 / 4, true});
    }
    return from_ps + PAUSE_PS;
}
