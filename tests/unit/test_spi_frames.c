/* Frames that carry RS themselves. Samsung KS0073, pp.50-52, 75-76; I-CORE AIP31068L, pp.7-10. */
#include "tests/unit/unit.h"

enum { CS_SETUP, LOW, HIGH, DATA_HOLD, CS_HOLD, TIMES };
static int64_t t[TIMES];

static struct wire *selected(const char *settings, int which, int64_t time_ps)
{
    static const int64_t relaxed[TIMES] = {US(1), US(1), US(1), US(1), US(1)};
    memcpy(t, relaxed, sizeof t);
    t[which] = time_ps;
    struct wire *w = wire_open(8, "bus=spi %s", settings);
    set(w, LCDSIM_CSB | LCDSIM_SCL, LCDSIM_CSB | LCDSIM_SCL);
    pass(w, MS(50));
    set(w, LCDSIM_CSB, 0);
    pass(w, t[CS_SETUP]);
    return w;
}

/* A blank is a pause for any execution. Returns the bits on SOD, the first at the right. */
static unsigned send(struct wire *w, const char *bits)
{
    unsigned answer = 0;
    for (int count = 0; *bits; bits++) {
        if (*bits == ' ') {
            pass(w, LONG_PS);
            continue;
        }
        set(w, LCDSIM_SCL | LCDSIM_SDA, *bits == '1' ? LCDSIM_SDA : 0);
        pass(w, t[LOW]);
        answer |= (w->drive.high & w->drive.enabled & 1) << count++ % 8;
        set(w, LCDSIM_SCL, LCDSIM_SCL);
        pass(w, t[HIGH]);
    }
    return answer;
}

#define COMMANDS "11111000"
#define DATA "11111010"
#define READ_STATUS "11111100"
#define READ_DATA "11111110"
#define ON "0011000000000000 "       /* 0x0C */
#define LETTER_O "1111000000100000 " /* 0x4F, whose four 1s are no start byte */
#define LETTER_K "1101000000100000 " /* 0x4B */

TEST(bytes_follow_a_start_byte_lowest_bit_first)
{
    struct wire *w = selected("chip=ks0073", LOW, US(1));
    send(w, COMMANDS ON DATA LETTER_O LETTER_K);
    assert_row(w, 1, "OK");
    assert_findings(w, "");
}

TEST(reads_give_eight_bits_with_bf_last)
{
    struct wire *w = selected("chip=ks0073", LOW, US(1));
    send(w, COMMANDS ON DATA LETTER_O LETTER_K COMMANDS "0000000000010000" READ_STATUS);
    assert_int_equal(send(w, "00000000 "), 0x80);
    assert_int_equal(send(w, "00000000"), 0x00);
    send(w, READ_DATA); /* seven 1s */
    assert_int_equal(send(w, "00000000 "), 'O');
    assert_int_equal(send(w, "00000000 "), 'K');
    assert_findings(w, "");
}

TEST(faults_in_a_ks0073s_frames)
{
    static const char *const cases[][3] = {
        {DATA "0100000011110000"
              "1111000000100000",
         "exec-time", "came"},
        {DATA "0100111100000000 ", "serial-framing", "four 0s"},
        {DATA "0100" DATA, "serial-framing", "in the middle of a byte"},
        {"11111011", "serial-framing", "ended in a 1"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = selected("chip=ks0073", LOW, US(1));
        send(w, COMMANDS ON DATA LETTER_O);
        send(w, cases[i][0]);
        assert_findings(w, cases[i][1]);
        assert_mentions(w->message, cases[i][2]);
    }
    struct wire *w = selected("chip=ks0073", LOW, US(1));
    send(w, "00001100");
    set(w, LCDSIM_CSB, LCDSIM_CSB);
    assert_findings(w, "serial-framing");
    assert_mentions(w->message, "no start byte");
}

TEST(a_ks0073s_serial_figures_at_their_limits_and_past)
{
    static const struct {
        const char *settings, *rule;
        int which, ns, step;
    } cases[] = {
        {"chip=ks0073", "spi-cs-setup", CS_SETUP, 60, -1},
        {"chip=ks0073", "spi-low", LOW, 200, -1},
        {"chip=ks0073", "spi-high", HIGH, 200, -1},
        {"chip=ks0073 vcc=3.3", "spi-low", LOW, 400, -1},
        {"chip=ks0073 vcc=3.3", "spi-high", HIGH, 400, -1},
        {"chip=ks0073", "spi-cycle", LOW, 19000, 1}, /* 20 us at most, and pauses do not count */
    };
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        int past = (int)i % 2;
        struct wire *w = selected(cases[i / 2].settings, cases[i / 2].which,
                                  NS(cases[i / 2].ns) + (int64_t)past * cases[i / 2].step);
        send(w, COMMANDS " " ON ON);
        assert_findings(w, past ? cases[i / 2].rule : "");
    }
}

TEST(an_aip31068_takes_words_of_nine_bits)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = selected("chip=aip31068", LOW, NS(160) - under);
        send(w, "000101000 000001100 000000001 101001111 101001011 ");
        assert_row(w, 1, "OK");
        assert_findings(w, under ? "spi-low" : "");
    }
}
