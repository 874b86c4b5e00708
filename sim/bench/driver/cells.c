#include "sim/bench/driver/slave.h"

enum { TWO_PAINTINGS = 220 }; /* writes: all of DDRAM twice, with a start-up before each */
enum { CLOCKS_TO_TAKE = 4 };  /* enough for a synchroniser, and for busy to rise */
enum { FIRST_CHARACTER = 0x20, CHARACTERS = 0x100 - FIRST_CHARACTER };

static const uint8_t *ddram(const struct lcdsim_bench *b)
{
    return model_controller(b->lcd, 0)->ram[RAM_DD];
}

static bool is_right(const struct lcdsim_bench *b, int place)
{
    return !b->screen.is_wanted[place] || b->screen.wanted[place] == ddram(b)[place];
}

static bool look(struct lcdsim_bench *b)
{
    bool matches = controller_is_lit(model_controller(b->lcd, 0));
    for (int place = 0; place < RAM_SIZE; place++) {
        if (ddram(b)[place] != ' ')
            b->screen.painted[place] = ddram(b)[place];
        matches &= is_right(b, place);
    }
    b->screen.has_matched |= matches;
    return matches;
}

void cells_hear(struct lcdsim_bench *b, bool is_character)
{
    b->screen.characters += is_character;
    look(b);
}

/* ---- The write port ---- */

static void await_free(struct lcdsim_bench *b)
{
    if (!host_await(b, b->host->cells->free, START_PATIENCE_PS))
        host_report(b, RULE_HANG, "The core did not become free within %s.",
                    time_text(START_PATIENCE_PS).s);
}

static void await_turn(struct lcdsim_bench *b)
{
    const struct cell_host *c = b->host->cells;
    if ((c->strobe || c->repaint) && c->is_free_when_idle && !link_sees(b->link, c->free))
        await_free(b);
}

static void pulse(struct lcdsim_bench *b, uint64_t input, int64_t longest_ps)
{
    const struct cell_host *c = b->host->cells;
    b->inputs |= input;
    if (input && c->free_is_ready)
        await_free(b);
    else
        host_clocks(b, 1);
    if (c->holds && c->done.mask)
        host_await(b, c->done, c->quiet_ps);
    else if (c->holds && c->free.mask)
        host_await(b, opposite(c->free), longest_ps);
    else if (c->holds)
        host_wait(b, longest_ps);
    b->inputs &= ~input;
    host_clocks(b, CLOCKS_TO_TAKE);
    if (c->holds && c->done.mask)
        host_await(b, opposite(c->done), c->quiet_ps);
}

/* Many cores wire their lines straight to DB, so a change near E's fall would be the bench's. */
static void put_in_line(struct lcdsim_bench *b, int address, uint8_t byte)
{
    const struct cell_host *c = b->host->cells;
    struct condition low = {HOST_PULSE, 0};
    int field = 0;
    if (!buses[model_settings(b->lcd)->bus].is_chips_own && model_pins(b->lcd).high & LCDSIM_E)
        host_await(b, low, c->gap_ps);
    for (; address >= c->widths[field] / 8; field++)
        address -= c->widths[field] / 8;
    for (int i = 0; i < 8; i++)
        port_set_bit(b, port_named(b->link, c->fields[field]), 8 * address + i, byte >> i & 1);
}

static void put_in_cell(struct lcdsim_bench *b, int address, uint8_t byte)
{
    const struct cell_host *c = b->host->cells;
    b->inputs = byte;
    for (int i = 0; i < c->field_count; address >>= c->widths[i++])
        port_set(b, port_named(b->link, c->fields[i]),
                 (unsigned)address & ((1U << c->widths[i]) - 1));
    for (uint64_t left = c->row_inputs; left; left &= left - 1, address >>= 1)
        b->inputs |= address & 1 ? left & -left : 0;
    pulse(b, c->strobe, MS(1));
}

/* Until there is a map, an address may well be one that the core refuses or never answers. */
static void put_on_bus(struct lcdsim_bench *b, int address, uint8_t byte)
{
    const struct cell_host *c = b->host->cells;
    b->patience_ps = c->map.count ? START_PATIENCE_PS : c->quiet_ps;
    enum bus_reply reply = bus_write(b, (uint64_t)address, byte);
    if (c->map.count)
        bus_expect_okay(b, reply, true, (uint64_t)address);
}

void cells_put(struct lcdsim_bench *b, int address, uint8_t byte)
{
    const struct cell_host *c = b->host->cells;
    await_turn(b);
    if (b->host->slave)
        put_on_bus(b, address, byte);
    else if (c->takes_lines)
        put_in_line(b, address, byte);
    else
        put_in_cell(b, address, byte);
}

void cells_ask(struct lcdsim_bench *b)
{
    const struct cell_host *c = b->host->cells;
    if (!c->repaint && c->repaint_address < 0)
        return;
    if (c->no_haste)
        cells_settle(b, c->gap_ps);
    await_turn(b);
    if (b->host->slave)
        put_on_bus(b, c->repaint_address, 1);
    else
        pulse(b, c->repaint, c->quiet_ps);
}

/* ---- The screen ---- */

static void wait_for_paint(struct lcdsim_bench *b, int64_t quiet_ps, bool until_right)
{
    int64_t start_ps = b->link->now_ps;
    int64_t last = b->writes + (until_right ? 4 : 1) * (int64_t)TWO_PAINTINGS;
    while (b->writes < last && !(until_right && b->screen.has_matched)) {
        int64_t silent_ps = b->link->now_ps - MAX(start_ps, b->last_write_ps);
        if (silent_ps >= quiet_ps)
            break;
        host_wait(b, MS(1) + silent_ps / 4);
        look(b);
    }
}

void cells_settle(struct lcdsim_bench *b, int64_t quiet_ps)
{
    wait_for_paint(b, quiet_ps, false);
}

static void write_at_once(struct lcdsim_bench *b, int cell, uint8_t byte)
{
    const struct cell_map *map = &b->host->cells->map;
    b->screen.wanted[map->place[cell]] = byte;
    b->screen.is_wanted[map->place[cell]] = true;
    cells_put(b, map->address[cell], byte);
}

void cells_write(struct lcdsim_bench *b, int cell, uint8_t byte)
{
    write_at_once(b, cell, byte);
    if (b->host->cells->needs_gaps)
        cells_settle(b, b->host->cells->gap_ps);
}

static bool await_match(struct lcdsim_bench *b)
{
    b->screen.has_matched = false;
    look(b);
    wait_for_paint(b, SLOWEST_REFRESH_PS, true);
    return b->screen.has_matched;
}

bool cells_come_right(struct lcdsim_bench *b)
{
    if (!await_match(b))
        return false;
    cells_settle(b, b->host->cells->gap_ps);
    return await_match(b);
}

/* A core that clears before it paints may be anywhere in its round, so a blank comes second. */
static int wrong_cell(const struct lcdsim_bench *b)
{
    const struct cell_map *map = &b->host->cells->map;
    int wrong = -1;
    for (int cell = 0; cell < map->count; cell++) {
        int place = map->place[cell];
        if (!is_right(b, place) && b->screen.painted[place] != b->screen.wanted[place])
            return cell;
        wrong = wrong < 0 && !is_right(b, place) ? cell : wrong;
    }
    return wrong;
}

/* A display that is written to while it is busy loses bytes, and those rules have said so. */
static bool has_lost_bytes(const struct lcdsim_bench *b)
{
    static const enum rule_id too_early[] = {RULE_EXEC_TIME, RULE_POWER_ON};
    for (size_t i = 0; i < COUNT(too_early); i++)
        if (!model_settings(b->lcd)->waived[too_early[i]] &&
            (b->is_known[too_early[i]] || model_tally(b->lcd, too_early[i])->violations))
            return true;
    return false;
}

void cells_expect(struct lcdsim_bench *b, const char *when, const char *cure)
{
    const struct cell_map *map = &b->host->cells->map;
    char text[LCDSIM_TEXT_SIZE];
    int64_t given_ps = b->link->now_ps;
    if (cells_come_right(b)) {
        model_judge(b->lcd, RULE_SCOREBOARD, b->link->now_ps, NULL, "");
        return;
    }
    if (has_lost_bytes(b) && !lcdsim_errors(b->lcd))
        host_skip(b, "the display loses bytes that the start-up sends too early");
    if (has_lost_bytes(b))
        host_end(b);
    int cell = wrong_cell(b);
    if (cell < 0) {
        model_judge(b->lcd, RULE_SCOREBOARD, given_ps,
                    "The display has the host's characters, but it is not switched on.",
                    "Send Display On, 0x0C, in the start-up.");
        host_end(b);
    }
    text_set(text, "The host wrote 0x%02X to row %d, column %d (%s %d)%s, and it shows 0x%02X.",
             b->screen.wanted[map->place[cell]], cell / map->glass->columns + 1,
             cell % map->glass->columns + 1, b->host->cells->takes_lines ? "byte" : "address",
             map->address[cell], when, ddram(b)[map->place[cell]]);
    model_judge(b->lcd, RULE_SCOREBOARD, given_ps, text, cure);
    host_end(b);
}

/* ---- Traffic ---- */

void cells_fill(struct lcdsim_bench *b, int first)
{
    for (int cell = 0; cell < b->host->cells->map.count; cell++)
        cells_write(b, cell, (uint8_t)(FIRST_CHARACTER + (first + cell) % CHARACTERS));
    cells_ask(b);
}

static void await_writes(struct lcdsim_bench *b, int64_t count)
{
    int64_t start_ps = b->link->now_ps;
    for (int64_t last = b->writes + count; b->writes < last;) {
        int64_t silent_ps = b->link->now_ps - MAX(start_ps, b->last_write_ps);
        if (silent_ps > b->host->cells->quiet_ps)
            return;
        host_wait(b, US(7) + silent_ps / 4);
    }
}

/* A write sets the core painting. Some transfers later come more: to a cell that the painting has
 * passed, to one that it has not reached, and to the first cell again. */
bool cells_write_in_haste(struct lcdsim_bench *b)
{
    int count = b->host->cells->map.count;
    const int lags[] = {0, 1, 2, count / 2, count - 1, count, count + 1, count + 2};
    for (int i = 0; i < (int)COUNT(lags); i++) {
        write_at_once(b, count / 2, (uint8_t)('0' + i));
        cells_ask(b);
        await_writes(b, lags[i]);
        write_at_once(b, i % 2, (uint8_t)('A' + i));
        write_at_once(b, count - 1, (uint8_t)('a' + i));
        write_at_once(b, count / 2, (uint8_t)('P' + i));
        cells_ask(b);
        if (!cells_come_right(b))
            return false;
    }
    return true;
}
