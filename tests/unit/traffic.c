#include "tests/unit/traffic.h"

#include <stdlib.h>

enum figure {
    HIGH,
    LOW,
    PAIR,
    ADDR_SETUP,
    ADDR_HOLD,
    DATA_SETUP,
    DATA_HOLD,
    START_SETUP,
    START_HOLD,
    STOP_SETUP,
    BUS_FREE,
    NIBBLES, /* bytes go as two pulses */
    RS_HIGH, /* in instructions too */
    ANSWER,  /* what DB shows in a read; below 0, it is released */
    ACK,     /* SDA shows the acknowledge */
    BITS,    /* of a byte on SPI */
    ZEROS,
    ONES,
    UNKNOWN, /* the data lines that are stuck so */
    FIGURES
};

/* Each with its value on the parallel bus, on I2C and on SPI. */
static const struct {
    const char *name;
    int64_t usual[3];
} figures[FIGURES] = {
    {"high", {600, 5000, 1000}},
    {"low", {0, 5000, 1000}},
    {"pair", {3000}},
    {"as", {200, 0, 1000}},
    {"ah", {50, 0, 500}},
    {"ds", {300, 0, 100}},
    {"dh", {50, 300, 100}},
    {"sus", {0, 5000, 2000}},
    {"hds", {0, 5000}},
    {"sup", {0, 5000, 1000}},
    {"buf", {0, 5000}},
    {"nibbles", {0}},
    {"rs", {0}},
    {"answer", {-1}},
    {"ack", {0}},
    {"bits", {0, 0, 8}},
    {"zeros", {0}},
    {"ones", {0}},
    {"x", {0}},
};

struct edge {
    int64_t time_ps;
    unsigned pins, high, floating, unknown;
};

static struct master {
    struct lcdsim *lcd;
    struct lcdsim_pins pins;
    int64_t figure[FIGURES];
    int64_t now_ps, gap_ps; /* `now_ps` is that of the last byte, or on I2C of the last edge */
    struct edge edges[4096];
    size_t count;
    struct heard heard;
} m;

static int64_t ps(enum figure figure)
{
    return NS(m.figure[figure]);
}

/* Edges are kept in order of time, and played at the end. */
static void add(struct edge edge)
{
    size_t i = m.count++;
    assert_true(m.count <= COUNT(m.edges));
    for (; i && m.edges[i - 1].time_ps > edge.time_ps; i--)
        m.edges[i] = m.edges[i - 1];
    m.edges[i] = edge;
}

static void drive(int64_t time_ps, unsigned pins, unsigned high)
{
    add((struct edge){time_ps, pins, .high = high});
}

static void take_gap(void)
{
    m.now_ps += m.gap_ps;
    m.gap_ps = LONG_PS;
}

static void pulse(unsigned address, unsigned db)
{
    take_gap();
    int64_t rise_ps = m.now_ps - ps(HIGH);
    unsigned open = m.figure[NIBBLES] ? DB_LOW : 0;
    db = (db & ~(unsigned)m.figure[ZEROS]) | (unsigned)m.figure[ONES];
    drive(rise_ps - ps(ADDR_SETUP), LCDSIM_RS | LCDSIM_RW, address);
    if (address & LCDSIM_RW) {
        add((struct edge){rise_ps - ps(ADDR_SETUP), LCDSIM_DB, (unsigned)m.figure[ANSWER],
                          .floating = m.figure[ANSWER] < 0 ? LCDSIM_DB : open});
    } else {
        add((struct edge){m.now_ps - ps(DATA_SETUP), LCDSIM_DB, db, open,
                          (unsigned)m.figure[UNKNOWN]});
        add((struct edge){m.now_ps + ps(DATA_HOLD), LCDSIM_DB, ~db, .floating = open});
    }
    drive(rise_ps, LCDSIM_E, LCDSIM_E);
    drive(m.now_ps, LCDSIM_E, 0);
    drive(m.now_ps + ps(ADDR_HOLD), LCDSIM_RS, ~address);
}

static void parallel_byte(unsigned address, unsigned byte)
{
    pulse(address, byte);
    if (m.figure[NIBBLES]) {
        m.gap_ps = ps(PAIR);
        pulse(address, byte << 4);
    }
}

static void spi_byte(unsigned address, unsigned byte)
{
    take_gap();
    int64_t rise_ps = m.now_ps;
    drive(rise_ps + ps(STOP_SETUP), LCDSIM_CSB, LCDSIM_CSB);
    drive(rise_ps - ps(ADDR_SETUP), LCDSIM_RS | LCDSIM_RW, address);
    drive(rise_ps + ps(ADDR_HOLD), LCDSIM_RS, ~address);
    for (int bit = 0; bit < m.figure[BITS]; bit++, rise_ps -= ps(LOW) + ps(HIGH)) {
        unsigned level = byte >> bit & 1 ? LCDSIM_SDA : 0;
        drive(rise_ps - ps(LOW), LCDSIM_SCL, 0);
        drive(rise_ps - ps(DATA_SETUP), LCDSIM_SDA, level);
        drive(rise_ps, LCDSIM_SCL, LCDSIM_SCL);
        drive(rise_ps + ps(DATA_HOLD), LCDSIM_SDA, ~level);
    }
    drive(rise_ps + ps(LOW) + ps(HIGH) - ps(START_SETUP), LCDSIM_CSB, 0);
}

static void line(unsigned pin, bool high, int64_t then_ps)
{
    drive(m.now_ps, pin, high ? pin : 0);
    m.now_ps += then_ps;
}

static void i2c_bit(bool level, enum figure high)
{
    line(LCDSIM_SCL, false, ps(DATA_HOLD));
    line(LCDSIM_SDA, level, ps(LOW) - ps(DATA_HOLD));
    line(LCDSIM_SCL, true, ps(high));
}

static void byte_of(unsigned address, unsigned byte)
{
    enum bus bus = model_settings(m.lcd)->bus;
    if (bus == BUS_PARALLEL)
        parallel_byte(address, byte);
    else if (bus == BUS_SPI)
        spi_byte(address, byte);
    else
        for (int bit = 8; bit >= 0; bit--)
            i2c_bit((byte << 1 | !m.figure[ACK]) >> bit & 1, HIGH);
}

static void i2c_sign(char sign)
{
    if (sign == '[')
        take_gap();
    else
        i2c_bit(sign == '{', sign == '{' ? START_SETUP : sign == ']' ? STOP_SETUP : HIGH);
    if (sign != '.')
        line(LCDSIM_SDA, sign == ']', ps(sign == ']' ? BUS_FREE : START_HOLD));
}

static void follow(const char *word)
{
    size_t name_length = strcspn(word, "=");
    unsigned address = m.figure[RS_HIGH] ? LCDSIM_RS : 0;
    if (word[name_length]) {
        int figure = find_name(NAMES(figures), "", phrase("%.*s", (int)name_length, word).s, NULL);
        assert_true(figure >= 0);
        m.figure[figure] = strtol(word + name_length + 1, NULL, 0);
    } else if (*word == '+') {
        m.gap_ps = (int64_t)(strtod(word, NULL) * 1e6 + 0.5);
    } else if (*word == '\'') {
        while (*++word)
            byte_of(LCDSIM_RS, (uint8_t)*word);
    } else if (*word == '?' || *word == 'r') {
        byte_of(LCDSIM_RW | (*word == 'r' ? LCDSIM_RS : 0), 0);
    } else if (*word == '^') {
        drive(m.now_ps + MS(3), LCDSIM_E, LCDSIM_E);
        drive(m.now_ps + MS(3), LCDSIM_E, 0);
    } else if (strchr("[{].", *word)) {
        i2c_sign(*word);
    } else if (word[1]) {
        byte_of(address, (unsigned)strtoul(word, NULL, 16));
    } else {
        pulse(address, (unsigned)strtoul(word, NULL, 16) << 4);
    }
}

static void hear(void *context, const struct lcdsim_event *event)
{
    struct heard *heard = context;
    if (event->kind == LCDSIM_FINDING && !*heard->message[rule_of(event)]) {
        text_set(heard->message[rule_of(event)], "%s", event->text);
        heard->tally[rule_of(event)] = *model_tally(m.lcd, rule_of(event));
        append(heard->fired, sizeof heard->fired, "%s%s", *heard->fired ? " " : "", event->rule);
    }
}

static void begin(const char *text)
{
    static const char capture[] = "capture ";
    char error[LCDSIM_TEXT_SIZE];
    struct settings settings = settings_default();
    bool is_capture = strncmp(text, capture, strlen(capture)) == 0;
    if (!settings_parse(&settings, text + (is_capture ? strlen(capture) : 0), error) ||
        !settings_complete(&settings, error))
        fail_msg("%s", error);
    settings.is_capture = settings.shared_db = is_capture;
    memset(&m, 0, sizeof m);
    m.lcd = model_new(&settings);
    m.gap_ps = MS(50);
    lcdsim_listen(m.lcd, hear, &m.heard);
    for (enum figure figure = 0; figure < FIGURES; figure++)
        m.figure[figure] = figures[figure].usual[settings.bus == BUS_PARALLEL ? 0
                                                 : settings.bus == BUS_SPI    ? 2
                                                                              : 1];
    add((struct edge){0, ALL_PINS, LCDSIM_CSB | I2C_PINS, .floating = LCDSIM_DB});
}

const struct heard *traffic(const char *settings, const char *words)
{
    begin(settings);
    for (size_t length = 0; *words; words += length + strspn(words + length, " ")) {
        length = strcspn(words, " ");
        follow(phrase("%.*s", (int)length, words).s);
    }
    drive(m.now_ps + MS(10), 0, 0);
    for (const struct edge *e = m.edges; e < m.edges + m.count; e++) {
        m.pins = (struct lcdsim_pins){(m.pins.high & ~e->pins) | (e->high & e->pins),
                                      (m.pins.unknown & ~e->pins) | e->unknown,
                                      (m.pins.floating & ~e->pins) | e->floating};
        lcdsim_update(m.lcd, e->time_ps, m.pins);
    }
    lcdsim_finish(m.lcd);
    model_idle_line(m.lcd, m.heard.idle_line);
    lcdsim_free(m.lcd);
    return &m.heard;
}
