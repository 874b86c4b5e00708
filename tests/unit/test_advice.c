/* Advice cures: each rule is broken, and then the traffic is changed as the finding says. */
#include "tests/unit/traffic.h"

#define RESET "30 30 30 38 "
#define SET_UP "0C 01 06 "
#define START RESET SET_UP
#define RESET_4 "nibbles=1 3 3 3 2 28 "
#define HI START "'Hi"
#define HI_4 RESET_4 SET_UP "'Hi"
#define I2C "bus=i2c start=8-bit"
#define I2C_HI "[ 7C 40 'H ] +0 [ 7C { 7C 40 'i ]"
#define SPI "bus=spi start=8-bit"
#define OWN_START(first) first "38 ] " first "0C ] " first "01 ] " first "06 ] "
/* One nibble through a backpack with E on P2, and then through one with E on P4. */
#define P2(to, high, low, e) "[ " to high low " " high e " " high low " ] "
#define P2_TWO(to, first, second) P2(to, first, "8", "C") P2(to, second, "8", "C")
#define P2_RESET(to) P2_TWO(to, "3", "3") P2_TWO(to, "3", "2")
#define P2_START(to) P2_RESET(to) P2_TWO(to, "2", "8") P2_TWO(to, "0", "C") P2_TWO(to, "0", "1")
#define P4(to, low) "[ " to "0" low " 1" low " 0" low " ] "
#define P4_TWO(to, first, second) P4(to, first) P4(to, second)
#define P4_RESET(to) P4_TWO(to, "3", "3") P4_TWO(to, "3", "2")
#define P4_START(to) P4_RESET(to) P4_TWO(to, "2", "8") P4_TWO(to, "0", "C") P4_TWO(to, "0", "1")

/* `faulty` and `cured` are traffic. With no `settings` they name runs of tests/cases instead, and
 * tests/cli/test_advice.py checks that those expect the rule, and no finding. */
static const struct cure {
    const char *rule, *settings, *faulty, *says, *cured;
} cures[] = {
    /* clang-format off */
    {"wiring", "", "zeros=0x20 " HI, "open or shorted line", HI},
    {"wiring", "", "rs=1 " HI, "Hold RS low for instructions", HI},
    {"wiring", "", "rs=1 " HI_4, "start-up was sent with RS high", HI_4},
    {"wiring", "bus=i2c chip=aip31068", OWN_START("[ 7C 40 "), "control byte 0x00 before instructions", OWN_START("[ 7C 00 ")},
    {"wiring", "bus=i2c chip=aip31068", OWN_START("[ 00 "), "first send the display's address", OWN_START("[ 7C 00 ")},
    {"wiring", "bus=pcf8574", P2_START(""), "with no I2C address", P2_START("4E ")},
    {"wiring", "bus=pcf8574", P2_START("") "[ 49 0C 08 ]", "with no I2C address", P2_START("4E ")},
    {"wiring", "bus=pcf8574 backpack=mjkdz", P4_START(""), "with no I2C address", P4_START("4E ")},
    {"e-cycle", "", "high=250 as=50 ds=200 pair=450 " HI_4, "further apart", "high=250 as=50 ds=200 pair=500 " HI_4},
    {"e-width", "", "high=200 " HI, "E high for more", "high=230 " HI},
    {"e-low", "chip=ks0066u", "high=400 as=50 pair=600 " HI_4, "E low for more", "high=400 as=50 pair=630 " HI_4},
    {"addr-setup", "", "as=0 " HI, "raise E in a later state", "as=40 " HI},
    {"addr-hold", "", "ah=0 " HI, "Lower E first", "ah=10 " HI},
    {"addr-stable", "", "as=-100 " HI, "from before E rises", "as=40 " HI},
    {"data-setup", "", "ds=50 " HI, "on DB earlier", "ds=80 " HI},
    {"data-hold", "", "dh=0 " HI, "Lower E first", "dh=10 " HI},
    {"read-width", "chip=st7032 start=8-bit", "80 high=300 ?", "longer in a read", "80 high=400 ?"},
    {"contention", "", HI " answer=0 ?", "Release DB before E rises", HI " ?"},
    {"unknown-level", "", HI " x=1 'a", "drive it through each write", HI " 'a"},
    {"exec-time", "", START "'H +30 'i", "Wait at least 53 us", START "'H +53 'i"},
    {"exec-time", "", START "'H +30 'i", "poll the busy flag until it is 0", START "'H +30 ? +10 ? +2 'i"},
    {"exec-time", "", "30 +30 30 30 38 " SET_UP, "Wait at least 4.1 ms.", "30 +4100 30 30 38 " SET_UP},
    {"exec-time", "", START "high=3000000 01 high=600 +60 'Hi", "Lower E and then wait 2.16 ms", START "01 +2160 'Hi"},
    {"power-on", "", "+1000 " HI, "Wait longer after reset", "+15000 " HI},
    {"power-on", "", "+2 00 +20000 " HI, "Keep E low from reset", "+20002 " HI},
    {"nibble-pair", "", HI_4 " nibbles=0 ? nibbles=1 'a", "busy-flag reads too", HI_4 " ? 'a"},
    {"nibble-order", "", "nibbles=1 3 3 3 2 82 C0 10 60 '\x84\x96", "bits 7-4 first", HI_4},
    {"exec-margin", "", START "'H +40 'i", "Wait at least 53 us", START "'H +53 'i"},
    {"init-wait", "", "30 +2000 30 30 38 " SET_UP, "Wait at least 4.1 ms", "30 +4100 30 30 38 " SET_UP},
    {"init-sequence", "", "38 +60 0C 01 'Hi", "three single writes of 3 on DB7-4, and wait 4.1 ms after the first and 100 us", "30 +4100 30 +100 30 +100 38 +60 0C 01 'Hi"},
    {"init-sequence", "", "nibbles=1 2 28 0C 01 'Hi", "and one of 2", "nibbles=1 3 +4100 3 +100 3 +100 2 +100 28 0C 01 'Hi"},
    {"init-sequence", "chip=ks0066u", "30 +60 30 +60 30 +60 38 +60 0C 01 'Hi", "Wait 2.175 ms after that pulse", "30 +2175 30 +60 30 +60 38 +60 0C 01 'Hi"},
    {"early-poll", "", "? " HI, "fixed wait here", HI " ?"},
    {"e-glitch", "", HI " ^", "straight from a flip-flop", HI},
    {"address-range", "", HI " B0", "0x00-0x27, 0x40-0x67", HI " C0"},
    {"stale-read", "", START "r 'H r 'i", "read with RS low", START "? 'H ? 'i"},
    {"stale-read", "", HI " r 'a", "moved the cursor", HI " 82 r 82 'a"},
    {"bad-instruction", "", HI " 00", "leave it out", HI},
    {"read-mismatch", "capture ", HI " answer=0x05 ?", "a real chip", HI " answer=0x02 ?"},
    {"read-mismatch", "capture ", HI " answer=0xFF +10 ? +50 'a", "all ones", HI " +60 'a"},
    {"read-mismatch", "capture ", HI_4 " answer=0xFF ?", "use fixed waits", HI_4},
    {"text-in-cgram", "", START "40 'Hi", "Send Set DDRAM Address", START "40 80 'Hi"},
    {"late-function-set", "", "30 30 30 30 " SET_UP "38 'Hi", "before all other instructions", HI},
    {"line-mode", "", "30 30 30 30 " SET_UP "'Hi", "Change bit 3", HI},
    {"off-glass", "", START "8F 'Hi", "at the start of each row", START "8F 'H C0 'i"},
    {"blank-screen", "", RESET "01 06 'Hi", "Display Control 0x0C", RESET "01 06 'Hi 0C"},
    {"blank-screen", "", HI " 01", "Clear only before the text", HI},
    {"blank-screen", "", HI " 18 18", "Return Home", HI " 18 18 02"},
    {"undefined-glyph", "", HI "\x01", "Leave that byte out", HI},
    {"never-cleared", "", RESET "0C 06 'Hi", "Send Clear Display", HI},
    {"never-cleared", "size=8x2", RESET_4 "0C 'Hi", "write every cell", RESET_4 "0C 'Hi...... C0 '........"},
    {"power-settle", SPI, "39 60 6A 0C", "settle after Follower Control", "39 60 6A +200000 0C"},

    {"i2c-cycle", I2C, "low=1400 high=700 " I2C_HI, "Slow the I2C clock", "low=1700 high=850 " I2C_HI},
    {"i2c-low", I2C, "low=1250 high=1250 " I2C_HI, "SCL low for longer", "low=1300 high=1250 " I2C_HI},
    {"i2c-high", I2C, "high=500 " I2C_HI, "SCL high for longer", "high=600 " I2C_HI},
    {"i2c-data-setup", I2C, "dh=4950 " I2C_HI, "soon after SCL falls", I2C_HI},
    {"i2c-data-hold", I2C, "dh=2500 " I2C_HI, "sooner after SCL falls", "dh=900 " I2C_HI},
    {"i2c-start-setup", I2C, "sus=100 " I2C_HI, "raising SCL and lowering SDA", "sus=600 " I2C_HI},
    {"i2c-start-hold", I2C, "hds=100 " I2C_HI, "lowering SDA and lowering SCL", "hds=600 " I2C_HI},
    {"i2c-stop-setup", I2C, "sup=100 " I2C_HI, "raising SCL and raising SDA", "sup=600 " I2C_HI},
    {"i2c-bus-free", I2C, "buf=1000 " I2C_HI, "idle for longer", "buf=1300 " I2C_HI},
    {"i2c-nack", "capture " I2C, "ack=1 [ 7C 40 ack=0 'H ]", "the supply, the pull-ups", "ack=1 [ 7C 40 'H ]"},
    {"serial-read", I2C, I2C_HI " [ 7D ]", "fixed waits in place of the read", I2C_HI},
    {"serial-framing", I2C, "[ 7C 40 'H . . . ]", "whole bytes", "[ 7C 40 'Hi ]"},
    {"spi-cycle", SPI, "ds=20 dh=20 low=60 high=30 'Hi", "Slow the serial clock", "ds=20 dh=20 low=120 high=60 'Hi"},
    {"spi-low", SPI, "low=110 'Hi", "SCL low for longer", "low=120 'Hi"},
    {"spi-high", SPI, "high=10 'Hi", "SCL high for longer", "high=20 'Hi"},
    {"spi-addr-setup", SPI, "as=5 'Hi", "before the byte begins", "as=17000 'Hi"},
    {"spi-addr-hold", SPI, "ah=100 'Hi", "RS still for longer", "ah=150 'Hi"},
    {"spi-data-setup", SPI, "ds=5 'HI", "when SCL falls", "ds=1000 'HI"},
    {"spi-data-hold", SPI, "dh=5 'Hi", "when SCL falls", "dh=1000 'Hi"},
    {"spi-cs-setup", SPI, "sus=10 'Hi", "Lower CSB earlier", "sus=20 'Hi"},
    {"spi-cs-hold", SPI, "sup=100 'Hi", "CSB low for longer", "sup=200 'Hi"},

    {"no-text", NULL, "run-advice/no-text", NULL, "run-advice/input-given"},
    {"logic-loop", NULL, "run-advice/loop", NULL, "run-advice/input-given"},
    {"source-mismatch", NULL, "confirm-verilog/sensitivity-list", NULL, "confirm-verilog/agrees"},
    {"scoreboard", NULL, "bench-faults-start-busy/late", NULL, "bench-start-busy/write-only"},
    {"hang", NULL, "bench-faults-start-busy/hang", NULL, "bench-start-busy/write-only"},
    {"reset-upset", NULL, "bench-faults-start-busy/cut", NULL, "bench-start-busy/write-only"},
    {"bench-check", NULL, "bench-with-c/pass-fail-skip", NULL, "bench-with-c/example"},
    /* clang-format on */
};

TEST(every_rule_has_a_cure)
{
    for (const struct rule *rule = rules; rule < rules + RULE_COUNT; rule++)
        if (find_name(NAMES(cures), "", rule->name, NULL) < 0)
            fail_msg("%s has no row", rule->name);
}

TEST(following_the_advice_leaves_no_finding)
{
    int failures = 0;
    for (const struct cure *c = cures; c < cures + COUNT(cures); c++) {
        if (!c->settings)
            continue;
        int rule = find_name(NAMES(rules), "", c->rule, NULL);
        const char *message = traffic(c->settings, c->faulty)->message[rule];
        if (!strstr(message, c->says) && ++failures)
            print_error("%s does not say \"%s\", but \"%s\"\n", c->rule, c->says, message);
        if (strstr(message, ". ") && strstr(strstr(message, ". ") + 1, ". ") && ++failures)
            print_error("%s has more than two sentences: %s\n", c->rule, message);
        const char *left = traffic(c->settings, c->cured)->fired;
        if (*left && ++failures)
            print_error("After \"%s\" for %s, there is %s\n", c->says, c->rule, left);
    }
    assert_int_equal(failures, 0);
}

TEST(no_cause_is_named_without_its_evidence)
{
    static const struct {
        const char *rule, *settings, *words;
    } cases[] = {
        {"never-cleared", "start=8-bit", "38 80 'Hi"},
        {"never-cleared", "powered-for=1s", "'llo 38 0C 80 'Hello"}, /* it begins in mid-text */
        {"never-cleared", "", RESET "0C +10 01 'Hi"},                /* Clear is sent, and lost */
        {"wiring", "bus=pcf8574", P2_START("50 ")},                  /* another address */
        {"wiring", "bus=pcf8574", P2_START("9C ")},
        {"wiring", "powered-for=1s", "'8:00 48 '\x0C\x01\x06\x0E"}, /* a glyph, in mid-session */
        {"read-mismatch", "capture ", HI " answer=0xFF +10 ? answer=0x02 ?"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(traffic(cases[i].settings, cases[i].words)
                                ->message[find_name(NAMES(rules), "", cases[i].rule, NULL)],
                            "");
}

TEST(only_a_pulse_that_the_start_up_does_not_need_is_stray)
{
    static const struct {
        const char *words;
        bool is_stray;
    } cases[] = {
        {"+2 38 +20000 " HI, true},
        {"nibbles=1 +2 0 +20000 " HI_4, true},
        {"nibbles=1 +2 3 +20000 " HI_4, true},
        {"nibbles=1 +2 3 +20000 3 3 2 28", false},
        {"+2 38 +20000 0C 01", false},
        {"+2 38 +20000 38 +20000 38 +20000 38", false},
        {"+12000 " HI, false},
        {"+2 00 +10000 " HI, false},
        {"+2 00", false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct tally *tally = &traffic("", cases[i].words)->tally[RULE_POWER_ON];
        assert_true(tally->is_at_fault);
        assert_int_equal(tally->is_stray_pulse, cases[i].is_stray);
    }
}

/* Hitachi HD44780U, pp.24, 49, 52: 37 us at 270 kHz is 52.6 us at 190 kHz; tPWH at 3.3 V. */
TEST(a_finding_knows_what_would_be_enough)
{
    struct tally t = traffic("", START "'H +30 'i")->tally[RULE_EXEC_TIME];
    assert_true(t.safe_ps == US(37) * 270 / 190 && !t.other_supply_ps && !t.waits_with_e_high);
    t = traffic("", "high=200 " HI)->tally[RULE_E_WIDTH];
    assert_true(t.safe_ps == NS(230) && t.other_supply_ps == NS(450));
    t = traffic("", START "high=50000 'H high=600 +10 'i")->tally[RULE_EXEC_TIME];
    assert_true(t.waits_with_e_high);
    t = traffic("", START "high=25000 'H +26 'i")->tally[RULE_EXEC_TIME];
    assert_true(t.is_at_fault && !t.waits_with_e_high); /* longer pulses would cure it */
    t = traffic("", START "01 high=3000000 'H high=600 +10 'i")->tally[RULE_EXEC_TIME];
    assert_true(t.is_at_fault && !t.waits_with_e_high); /* that was the wait for Clear */
}

TEST(every_stuck_data_line_is_named)
{
    int failures = 0;
    for (int i = 0; i < 2 * (8 + 4); i++) {
        int line = i < 16 ? i / 2 : i / 2 - 4;
        char words[LCDSIM_TEXT_SIZE];
        text_set(words, "%s=%d %s" SET_UP "'Hello C0 'World", i % 2 ? "ones" : "zeros", 1 << line,
                 i < 16 ? RESET : RESET_4);
        const struct heard *heard = traffic("", words);
        const char *said = *heard->idle_line ? heard->idle_line : heard->message[RULE_WIRING];
        if (!strstr(said, phrase("DB%d is %d", line, i % 2).s) && ++failures)
            print_error("%s: %s\n", words, said);
    }
    assert_int_equal(failures, 0);
}

TEST(a_line_that_the_text_does_not_need_is_not_named)
{
    static const char *const sound[] = {HI,
                                        "00 " START "'Hello,world",
                                        START "'2024-12-31,23:59:58",
                                        RESET "0C 06 '02468",
                                        RESET "08 01 'Hi",
                                        HI_4,
                                        START "'+-*/"};
    for (size_t i = 0; i < COUNT(sound); i++) {
        const struct heard *heard = traffic("", sound[i]);
        assert_string_equal(heard->idle_line, "");
        assert_string_equal(heard->message[RULE_WIRING], "");
    }
}
