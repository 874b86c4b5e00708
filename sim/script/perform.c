#include "sim/script/perform.h"

#include "sim/script/bits.h"
#include "sim/script/expect.h"

#define PS2_BIT_PS US(80)      /* a keyboard's clock has 10 to 16.7 kHz */
#define PS2_BYTE_GAP_PS MS(2)  /* between the bytes of one code */
#define PS2_CODE_GAP_PS MS(50) /* between codes, as in quick typing */
#define QUARTER_TURN_PS                                                                            \
    MS(30) /* so each line keeps its level for longer than a debouncer waits                       \
            */

enum { UART_FRAME_BITS = 10, PS2_FRAME_BITS = 11, IDLE_UART_BITS = 2 * UART_FRAME_BITS };

struct action {
    struct live *live;
    const struct script_step *step;
    struct step_bits bits;
    int64_t from_ps;
};

/* ---- Each orders its changes, and returns the time at which the step ends ---- */

static int64_t set(const struct action *a)
{
    for (size_t i = 0; i < a->bits.of[0].count; i++)
        live_change(a->live, a->bits.of[0].items[i], a->from_ps, a->bits.value[i]);
    return a->from_ps;
}

static int64_t release_ps(const struct action *a)
{
    return a->from_ps + (a->step->time_ps ? a->step->time_ps : PRESS_PS);
}

static int64_t press(const struct action *a)
{
    EACH (bit, a->bits.of[0]) {
        bool rest = live_level(a->live, *bit);
        live_change(a->live, *bit, a->from_ps, !rest);
        live_change(a->live, *bit, release_ps(a), rest);
    }
    return release_ps(a) + PRESS_PS;
}

static int64_t uart_bit_ps(const struct action *a, int64_t bit)
{
    return a->from_ps + periods_to_ps((struct period){SECONDS(1), a->step->baud}, (uint64_t)bit);
}

/* A line that is low is first let go idle, so that the receiver can find the start bit. */
static int64_t uart(const struct action *a)
{
    struct port_bit line = a->bits.of[0].items[0];
    int64_t bit = live_level(a->live, line) ? 0 : IDLE_UART_BITS;
    live_change(a->live, line, a->from_ps, true);
    for (size_t i = 0; i < a->step->length; i++) {
        unsigned frame = (unsigned)(unsigned char)a->step->bytes[i] << 1 | 1U << 9;
        for (int at = 0; at < UART_FRAME_BITS; at++)
            live_change(a->live, line, uart_bit_ps(a, bit++), frame >> at & 1);
    }
    return uart_bit_ps(a, bit);
}

/* A frame is a 0, the byte from bit 0 up, odd parity and a 1. Data changes while the clock is high.
 */
static int64_t ps2_frame(const struct action *a, unsigned char byte, int64_t from_ps)
{
    struct port_bit clock = a->bits.of[0].items[0];
    struct port_bit data = a->bits.of[1].items[0];
    unsigned frame = (unsigned)byte << 1 | (unsigned)!__builtin_parity(byte) << 9 | 1U << 10;
    for (int bit = 0; bit < PS2_FRAME_BITS; bit++, from_ps += PS2_BIT_PS) {
        live_change(a->live, data, from_ps, frame >> bit & 1);
        live_change(a->live, clock, from_ps + PS2_BIT_PS / 4, false);
        live_change(a->live, clock, from_ps + PS2_BIT_PS * 3 / 4, true);
    }
    return from_ps;
}

static int64_t ps2(const struct action *a)
{
    int64_t time_ps = a->from_ps;
    int64_t gap_ps = 0;
    for (int line = 0; line < 2; line++)
        if (!live_level(a->live, a->bits.of[line].items[0])) {
            live_change(a->live, a->bits.of[line].items[0], time_ps, true);
            gap_ps = PS2_CODE_GAP_PS;
        }
    for (size_t i = 0; i < a->step->length; i++) {
        unsigned char byte = (unsigned char)a->step->bytes[i];
        time_ps = ps2_frame(a, byte, time_ps + gap_ps);
        gap_ps = byte == 0xE0 || byte == 0xE1 || byte == 0xF0 ? PS2_BYTE_GAP_PS : PS2_CODE_GAP_PS;
    }
    return time_ps;
}

static int64_t keypad(const struct action *a)
{
    live_join(a->live, a->bits.key[0], a->bits.key[1], a->from_ps, release_ps(a));
    return release_ps(a) + PRESS_PS;
}

/* From unequal levels, the line that leads is the second to change. */
static int64_t turn(const struct action *a)
{
    struct port_bit lines[] = {a->bits.of[0].items[0], a->bits.of[1].items[0]};
    bool levels[] = {live_level(a->live, lines[0]), live_level(a->live, lines[1])};
    int cycles = a->step->cycles;
    bool line = (cycles < 0) != (levels[0] != levels[1]);
    int64_t time_ps = a->from_ps;
    for (int edge = 0; edge < 4 * MAX(cycles, -cycles); edge++, line = !line) {
        levels[line] = !levels[line];
        live_change(a->live, lines[line], time_ps, levels[line]);
        time_ps += QUARTER_TURN_PS;
    }
    return time_ps;
}

static int64_t let_time_pass(const struct action *a)
{
    return live_now_ps(a->live) + a->step->time_ps;
}

static int64_t expect(const struct action *a)
{
    expect_row_text(a->live, a->step);
    return 0;
}

static int64_t (*const actions[STEP_KINDS])(const struct action *) = {
    [STEP_SET] = set,
    [STEP_PRESS] = press,
    [STEP_UART] = uart,
    [STEP_PS2] = ps2,
    [STEP_KEYPAD] = keypad,
    [STEP_TURN] = turn,
    [STEP_WAIT] = let_time_pass,
    [STEP_EXPECT] = expect,
};

static bool are_wired(const struct hookup *hookup, enum step_kind kind,
                      const struct step_bits *bits)
{
    if (kind == STEP_KEYPAD)
        return bits_have(&hookup->controlled, bits->key[0]) &&
               bits_have(&hookup->sensed, bits->key[1]);
    for (int i = 0; i < 2; i++)
        EACH (bit, bits->of[i])
            if (!bits_have(&hookup->controlled, *bit))
                return false;
    return true;
}

bool step_is_wired(const struct testbed *testbed, const struct script_step *step)
{
    struct step_bits bits;
    return step_find_bits(testbed->design, step, &bits, NULL) &&
           are_wired(&testbed->hookup, step->kind, &bits);
}

bool step_perform(struct live *live, const struct script_step *step)
{
    const struct testbed *testbed = live_simulation(live)->testbed;
    struct action a = {live, step, .from_ps = (live_now_ps(live) / US(1) + 1) * US(1)};
    struct diagnostic error;
    if (!live_goes_on(live))
        return false;
    if (!step_find_bits(testbed->design, step, &a.bits, &error))
        return live_fail(live, error);
    if (!are_wired(&testbed->hookup, step->kind, &a.bits)) {
        refuse_at(&error, step->place, "the simulation cannot work the ports of '%s'",
                  step_text(step));
        return live_fail(live, error);
    }
    if (live_shows_steps(live))
        live_show_step(live, step_text(step));
    if (step->ports[0])
        live_await_answer(live);
    return live_run_until(live, actions[step->kind](&a));
}
