/* Sitronix ST7032, V1.4, pp.10-13, 46; Texas Instruments PCF8574, SCPS068K. */
#include "tests/unit/unit.h"

enum { LOW, HIGH, DATA_HOLD, START_SETUP, START_HOLD, STOP_SETUP, BUS_FREE, TIMES };
static int64_t t[TIMES];

static struct wire *idle(const char *settings)
{
    static const int64_t relaxed[TIMES] = {US(5), US(5), NS(300), US(5), US(5), US(5), US(5)};
    memcpy(t, relaxed, sizeof t);
    struct wire *w = wire_open(8, "%s", settings);
    release(w, LCDSIM_SCL | LCDSIM_SDA);
    pass(w, MS(50));
    return w;
}

static void line(struct wire *w, unsigned pin, bool high, int64_t then_ps)
{
    if (high)
        release(w, pin);
    else
        set(w, pin, 0);
    pass(w, then_ps);
}

/* Leaves SCL high, and returns SDA. */
static bool clock_bit(struct wire *w, bool level, int64_t high_ps)
{
    line(w, LCDSIM_SCL, false, t[DATA_HOLD]);
    line(w, LCDSIM_SDA, level, t[LOW] - t[DATA_HOLD]);
    line(w, LCDSIM_SCL, true, high_ps);
    return level && !(w->drive.enabled & LCDSIM_SDA);
}

static void start(struct wire *w)
{
    line(w, LCDSIM_SDA, false, t[START_HOLD]);
}

static void restart(struct wire *w)
{
    clock_bit(w, true, t[START_SETUP]);
    start(w);
}

static void stop(struct wire *w)
{
    clock_bit(w, false, t[STOP_SETUP]);
    line(w, LCDSIM_SDA, true, t[BUS_FREE]);
}

/* Returns whether every byte was acknowledged. */
static bool send_bytes(struct wire *w, const char *bytes, size_t count)
{
    bool acknowledged = true;
    for (size_t i = 0; i < count; i++) {
        for (int bit = 7; bit >= 0; bit--)
            clock_bit(w, bytes[i] >> bit & 1, t[HIGH]);
        acknowledged &= !clock_bit(w, true, t[HIGH]);
    }
    return acknowledged;
}

#define SEND(w, bytes) send_bytes(w, bytes, sizeof(bytes) - 1)

static bool transaction_of(struct wire *w, const char *bytes, size_t count)
{
    start(w);
    bool acknowledged = send_bytes(w, bytes, count);
    stop(w);
    return acknowledged;
}

#define TRANSACTION(w, bytes) transaction_of(w, bytes, sizeof(bytes) - 1)

static void two_transactions(struct wire *w)
{
    TRANSACTION(w, "\x7C\x40U");
    start(w);
    SEND(w, "\x7C");
    restart(w);
    SEND(w, "\x7C\x40V");
    stop(w);
    assert_row(w, 1, "UV");
}

TEST(each_i2c_figure_at_its_limit_and_under)
{
    static const struct {
        const char *rule;
        int ns;
    } figures[TIMES] = {
        {"i2c-low", 1300},        {"i2c-high", 600},       {"i2c-data-hold", 900},
        {"i2c-start-setup", 600}, {"i2c-start-hold", 600}, {"i2c-stop-setup", 600},
        {"i2c-bus-free", 1300},
    };
    for (int i = 0; i < 4 * TIMES; i++) {
        int beyond = i % 2;
        struct wire *w = idle(i / 2 % 2 ? "bus=i2c start=8-bit vcc=3.3" : "bus=i2c start=8-bit");
        t[i / 4] = NS(figures[i / 4].ns) + (i / 4 == DATA_HOLD ? beyond : -beyond);
        two_transactions(w);
        assert_findings(w, beyond ? figures[i / 4].rule : "");
    }
}

TEST(the_i2c_cycle_and_data_setup_at_their_limits_and_under)
{
    for (int i = 0; i < 4; i++) {
        int under = i % 2;
        struct wire *w = idle(i / 2 ? "bus=i2c start=8-bit vcc=3.3" : "bus=i2c start=8-bit");
        t[LOW] = NS(1500);
        t[HIGH] = US(1) - under;
        TRANSACTION(w, "\x7C\x40U");
        assert_findings(w, under ? "i2c-cycle" : "");

        w = idle(
            phrase("bus=i2c start=8-bit limit=i2c-data-hold=5us vcc=%s", supply_names[i / 2]).s);
        t[DATA_HOLD] = t[LOW] - NS(i / 2 ? 180 : 100) + under;
        two_transactions(w);
        assert_findings(w, under ? "i2c-data-setup" : "");

        w = idle("bus=pcf8574");
        t[HIGH] -= under;
        TRANSACTION(w, "\x4E\x08");
        assert_findings(w, under ? "i2c-cycle" : "");
    }
}

/* Texas Instruments PCF8574, SCPS068K, p.5. */
TEST(each_pcf8574_figure_at_its_limit_and_under)
{
    static const struct {
        const char *rule;
        int ns;
    } figures[TIMES] = {
        {"i2c-low", 4700},         {"i2c-high", 4000},       {"i2c-data-setup", 250},
        {"i2c-start-setup", 4700}, {"i2c-start-hold", 4000}, {"i2c-stop-setup", 4000},
        {"i2c-bus-free", 4700},
    };
    for (int i = 0; i < 2 * TIMES; i++) {
        int64_t time_ps = NS(figures[i / 2].ns) - i % 2;
        struct wire *w = idle("bus=pcf8574");
        t[LOW] = t[HIGH] = US(7);
        t[i / 2] = i / 2 == DATA_HOLD ? t[LOW] - time_ps : time_ps;
        TRANSACTION(w, "\x4E\x08");
        start(w);
        SEND(w, "\x4E");
        restart(w);
        SEND(w, "\x4E\x08");
        stop(w);
        assert_findings(w, i % 2 ? figures[i / 2].rule : "");
    }
}

TEST(the_acknowledge_of_the_address_is_a_clock_too)
{
    struct wire *w = idle("bus=i2c start=8-bit");
    start(w);
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(w, 0x7C >> bit & 1, t[HIGH]);
    t[LOW] = NS(1300) - 1;
    clock_bit(w, true, t[HIGH]);
    t[LOW] = US(5);
    SEND(w, "\x40U");
    stop(w);
    assert_findings(w, "i2c-low");
}

TEST(the_control_byte_says_what_follows)
{
    struct wire *w = idle("bus=i2c start=8-bit");
    assert_true(TRANSACTION(w, "\x7C\x80\xC1\xC0w\x80\x80\x40@yz"));
    assert_true(TRANSACTION(w, "\x7C\x00\x28\x85")); /* DL means nothing here */
    assert_true(TRANSACTION(w, "\x7C\x40!"));
    assert_row(w, 1, "@yz  !");
    assert_row(w, 2, " w");
    assert_findings(w, "");

    w = idle("bus=i2c start=8-bit");
    TRANSACTION(w, "\x7C\x0C");
    assert_findings(w, "bad-instruction");
}

TEST(a_byte_executes_at_its_acknowledge)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = idle("bus=i2c start=8-bit fosc=380kHz waive=exec-margin");
        start(w);
        SEND(w, "\x7C\x00\x01");
        pass(w, US(1080) - 9 * (t[LOW] + t[HIGH]) - under);
        SEND(w, "\x0C");
        assert_findings(w, under ? "exec-time" : "exec-margin");
    }
}

TEST(the_st7032_cannot_be_read_over_i2c)
{
    struct wire *w = idle("bus=i2c");
    assert_false(TRANSACTION(w, "\x7D"));
    assert_findings(w, "serial-read");
}

TEST(traffic_for_others_is_ignored_whatever_its_timing)
{
    struct wire *w = idle("bus=i2c");
    t[LOW] = t[HIGH] = t[START_HOLD] = t[STOP_SETUP] = NS(400);
    assert_false(TRANSACTION(w, "\xA0\x7C\x40U"));
    assert_findings(w, "");
    assert_true(model_saw_i2c_address(w->lcd, 0x50) && !model_saw_i2c_address(w->lcd, 0x3E));
    assert_int_equal(lcdsim_finish(w->lcd), LCDSIM_UNCHECKED);
}

TEST(a_cut_byte_and_x_on_i2c)
{
    for (int fault = 0; fault < 3; fault++) {
        struct wire *w = idle("bus=i2c");
        start(w);
        SEND(w, "\x7C");
        clock_bit(w, false, t[HIGH]);
        if (fault) {
            line(w, LCDSIM_SCL, false, t[LOW]);
            set_unknown(w, fault == 1 ? LCDSIM_SDA : LCDSIM_SCL);
            set(w, fault == 1 ? LCDSIM_SCL : 0, LCDSIM_SCL);
        } else {
            stop(w);
        }
        assert_findings(w, fault ? "unknown-level" : "serial-framing");
    }
}

struct map {
    const char *name;
    unsigned rs, rw, e, light, db4;
    bool lit_when_high;
};

static const struct map maps[] = {
    {"ywrobot", 1, 2, 4, 8, 4, true},
    {"lcm1602", 1, 2, 4, 8, 4, false},
    {"mjkdz", 0x40, 0x20, 0x10, 0x80, 0, false},
    {"lcdxio", 0x10, 0x20, 0x40, 0x80, 0, false},
};

static void port(struct wire *w, unsigned byte)
{
    char bytes[] = {0x4E, (char)byte};
    assert_true(transaction_of(w, bytes, 2));
}

static void port_nibbles(struct wire *w, const struct map *m, bool rs, const char *nibbles)
{
    for (; *nibbles; nibbles++) {
        unsigned byte = (unsigned)(*nibbles <= '9' ? *nibbles - '0' : *nibbles - 'A' + 10)
                            << m->db4 |
                        (rs ? m->rs : 0) | m->light;
        port(w, byte);
        port(w, byte | m->e);
        port(w, byte);
        pass(w, LONG_PS);
    }
}

static unsigned port_read(struct wire *w, const struct map *m)
{
    unsigned idle_byte = 0x0FU << m->db4 | m->rw | m->light;
    unsigned byte = 0;
    port(w, idle_byte);
    port(w, idle_byte | m->e);
    start(w);
    assert_true(SEND(w, "\x4F"));
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | clock_bit(w, true, t[HIGH]);
    assert_true(clock_bit(w, true, t[HIGH]));
    stop(w);
    port(w, idle_byte);
    assert_int_equal(byte & ~(0x0FU << m->db4), m->rw | m->e | m->light);
    return byte >> m->db4 & 0x0F;
}

TEST(each_backpack_writes_reads_and_lights)
{
    for (const struct map *m = maps; m < maps + COUNT(maps); m++) {
        struct wire *w = idle(phrase("bus=pcf8574 backpack=%s", m->name).s);
        assert_int_equal(model_wires(w->lcd).high, LCDSIM_E | LCDSIM_RS | LCDSIM_RW);
        port_nibbles(w, m, false, "3332280C01C5");
        port_nibbles(w, m, true, "4869");
        assert_int_equal(port_read(w, m), 0x4);
        assert_int_equal(port_read(w, m), 0x7);
        assert_row(w, 2, "     Hi");
        assert_int_equal(model_backlight_is_on(w->lcd), m->lit_when_high);
        assert_findings(w, "");
    }
}

TEST(a_backpack_byte_that_moves_rs_with_e_needs_one_more)
{
    static const struct {
        unsigned bytes[3];
        const char *findings, *fix;
    } cases[] = {
        {{0x40, 0x45, 0x41}, "addr-setup", "one more byte first"},
        {{0x41, 0x45, 0x01}, "data-hold", "one more byte that lowers E"},
        {{0x02, 0x06, 0x02}, "contention", "Write 1"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct wire *w = idle("bus=pcf8574 start=4-bit");
        for (int j = 0; j < 3; j++)
            port(w, cases[i].bytes[j]);
        assert_findings(w, cases[i].findings);
        assert_mentions(w->message, cases[i].fix);
    }
}

TEST(a_backpack_answers_in_both_address_blocks_and_keeps_to_one)
{
    for (unsigned address = 0; address < 128; address++) {
        char bytes[] = {(char)(address << 1), 0x08};
        struct wire *w = idle("bus=pcf8574");
        bool ours = (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3F);
        assert_int_equal(transaction_of(w, bytes, 2), ours);
        assert_int_equal(TRANSACTION(w, "\x4E\x08"), !ours || address == 0x27);
    }
    assert_false(TRANSACTION(idle("bus=pcf8574 address=0x3F"), "\x4E\x08"));
}

/* ---- Sitronix ST7036, V1.1, pp.14, 56; I-CORE AIP31068L, 2012-03-A1, pp.8, 11, 20 ---- */

TEST(an_st7036_has_four_addresses_and_figures_of_its_own)
{
    for (unsigned address = 0x3B; address <= 0x40; address++) {
        struct wire *w = idle("bus=i2c chip=st7036 start=8-bit");
        const char bytes[] = {(char)(address << 1), 0x40, 'U'};
        assert_int_equal(transaction_of(w, bytes, 3), address >= 0x3C && address <= 0x3F);
    }
    static const struct {
        const char *vcc, *rule;
        int which, ns, step;
    } cases[] = {
        {"5", "i2c-start-hold", START_HOLD, 1000, -1},
        {"3.3", "i2c-start-hold", START_HOLD, 1800, -1},
        {"5", "i2c-low", LOW, 1300, -1},
        {"3.3", "i2c-low", LOW, 2500, -1},
        {"5", "i2c-data-hold", DATA_HOLD, 500, 1},
    };
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        struct wire *w = idle(phrase("bus=i2c chip=st7036 start=8-bit vcc=%s", cases[i / 2].vcc).s);
        t[cases[i / 2].which] = NS(cases[i / 2].ns) + (int64_t)(i % 2) * cases[i / 2].step;
        two_transactions(w);
        assert_findings(w, i % 2 ? cases[i / 2].rule : "");
    }
    for (int i = 0; i < 4; i++) {
        struct wire *w =
            idle(phrase("bus=i2c chip=st7036 start=8-bit limit=i2c-data-hold=5us vcc=%s",
                        supply_names[i / 2])
                     .s);
        t[DATA_HOLD] = t[LOW] - NS(i / 2 ? 1800 : 700) + i % 2;
        two_transactions(w);
        assert_findings(w, i % 2 ? "i2c-data-setup" : "");
    }
}

TEST(an_aip31068_starts_with_dl_0_and_no_follower)
{
    for (int fast = 0; fast < 2; fast++) {
        struct wire *w = idle("bus=i2c chip=aip31068");
        TRANSACTION(w, "\x7C\x80\x28\x80\x0C\x80\x01");
        pass(w, US(2200));
        TRANSACTION(w, "\x7C\x80\x06");
        t[LOW] = fast ? NS(1500) : t[LOW]; /* at 400 kHz a byte takes 22.5 us, and a write 43 */
        t[HIGH] = fast ? US(1) : t[HIGH];
        pass(w, US(100));
        TRANSACTION(w, "\x7C\x40Hi");
        assert_row(w, 1, fast ? "H" : "Hi");
        assert_findings(w, fast ? "exec-time" : "");
    }
}

/* ---- Microchip MCP23008, DS21919B, pp.4-14, 25-26, on Adafruit's board ---- */

static unsigned read_register(struct wire *w, char number)
{
    unsigned byte = 0;
    start(w);
    send_bytes(w, (const char[]){0x40, number}, 2);
    restart(w);
    SEND(w, "\x41");
    for (int bit = 0; bit < 9; bit++)
        byte = byte << 1 | clock_bit(w, true, t[HIGH]);
    stop(w);
    return byte >> 1;
}

TEST(an_mcp23008s_registers_and_its_pointer)
{
    struct wire *w = idle("bus=mcp23008");
    assert_int_equal(read_register(w, 0x00), 0xFF);
    assert_int_equal(read_register(w, 0x0A), 0x00);
    TRANSACTION(w, "\x40\x09\x80\x88\x01\x01"); /* GPIO, OLAT, and round to IODIR and IPOL */
    assert_int_equal(read_register(w, 0x0A), 0x88);
    assert_int_equal(read_register(w, 0x00), 0x01);
    assert_int_equal(read_register(w, 0x09) & 0xFE, 0x88);
    TRANSACTION(w, "\x40\x07\x55\x55"); /* INTF and INTCAP are read-only */
    assert_int_equal(read_register(w, 0x08), 0x00);
    TRANSACTION(w, "\x40\x05\xFF");
    assert_int_equal(read_register(w, 0x05), 0x3E);
    TRANSACTION(w, "\x40\x09\x10\x20\x30"); /* with SEQOP, the pointer stays */
    assert_int_equal(read_register(w, 0x0A), 0x30);
    assert_int_equal(read_register(w, 0x00), 0x01);
}

TEST(an_mcp23008_drives_nothing_until_iodir_is_written)
{
    /* The character 'A', as two pulses in one burst. */
    static const char letter[] = "\x40\x09\xA2\xA6\xA2\x8A\x8E\x8A";
    struct wire *w = idle("bus=mcp23008 start=4-bit");
    TRANSACTION(w, "\x40\x05\x20");
    TRANSACTION(w, letter);
    assert_row(w, 1, "A");
    assert_findings(w, "");

    w = idle("bus=mcp23008");
    TRANSACTION(w, "\x40\x05\x20");
    TRANSACTION(w, letter);
    assert_int_equal(model_totals(w->lcd)->transfers, 0);
}

TEST(an_mcp23008_runs_at_400_khz)
{
    for (int under = 0; under < 2; under++) {
        struct wire *w = idle("bus=mcp23008");
        t[LOW] = NS(1500);
        t[HIGH] = US(1) - under;
        TRANSACTION(w, "\x40\x0A\x80");
        assert_findings(w, under ? "i2c-cycle" : "");
    }
}
