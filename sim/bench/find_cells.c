/* A core takes cells if a second character at one address takes the place of the first. These
 * trials find the inputs that make it so. */
#include "sim/bench/find_cells.h"

#include <string.h>

#define QUIET_PS MS(25)
enum { PROBE = 'G', FIRST = 'k', SECOND = 'm' }; /* harmless as instructions too */
enum { SHORTEST_ROW = 8 };

bool cells_try(struct cell_search *s, void (*body)(struct lcdsim_bench *b))
{
    s->has_worked = false;
    s->trial = (struct trial){.body = body};
    s->broke_down = s->broke_down || !trial_run(s->core, &s->trial, s->error);
    return s->has_worked && !s->broke_down;
}

const char *cells_address_name(const struct cell_search *s)
{
    strings names = {0};
    if (s->cells->field_count > MAX_LINES)
        return textf("%s to %s", s->cells->fields[0], s->cells->fields[s->cells->field_count - 1]);
    for (int i = 0; i < s->cells->field_count; i++)
        PUSH(names, s->cells->fields[i]);
    EACH_BIT (bit, s->cells->row_inputs)
        PUSH(names, input_names(s->core->ports, bit));
    return s->core->host.slave ? "the bus's address" : strings_listed(&names);
}

/* ---- The start-up ---- */

static void look_at_rest(struct lcdsim_bench *b)
{
    struct cell_search *s = b->context;
    struct cell_host *c = s->cells;
    s->never_rests = b->outcome->never_rests;
    s->leaves_start_up = !b->writes;
    s->paints_itself = b->screen.characters >= SHORTEST_ROW;
    s->start_is_faulty =
        lcdsim_errors(b->lcd) || (model_tally(b->lcd, RULE_EXEC_TIME)->violations &&
                                  !s->core->settings->waived[RULE_EXEC_TIME]);
    c->quiet_ps = MIN(MAX(QUIET_PS, 2 * b->longest_gap_ps), SLOWEST_REFRESH_PS / 4);
    c->gap_ps = MIN(MAX(MS(3), 2 * b->longest_gap_ps), c->quiet_ps);
    c->is_free_when_idle = c->free.mask && host_await(b, c->free, BYTE_PATIENCE_PS);
    if (!c->is_free_when_idle && !c->free_is_ready)
        c->free = (struct condition){0};
}

static struct condition named_output(const struct host_ports *p, enum host_role role)
{
    uint64_t bit = p->named[role] & -p->named[role];
    return (struct condition){bit, bit & ~p->active_low};
}

static void find_rest(struct cell_search *s)
{
    const struct host_ports *p = s->core->ports;
    struct cell_host *c = s->cells;
    c->quiet_ps = QUIET_PS;
    c->no_haste = "";
    if (!s->core->host.slave) {
        c->free_is_ready = !p->named[HOST_BUSY] && p->named[HOST_READY];
        c->free =
            c->free_is_ready ? named_output(p, HOST_READY) : opposite(named_output(p, HOST_BUSY));
        c->done = named_output(p, HOST_DONE);
        s->core->host.hint = c->free;
    }
    cells_try(s, look_at_rest);
    if (!c->is_free_when_idle)
        s->core->host.hint = (struct condition){0};
}

/* ---- The strobe, and the request for a repaint ---- */

/* Where the byte has come to be painted, once the core has had its time; or -1. */
static int paint(struct lcdsim_bench *b, uint8_t byte)
{
    cells_ask(b);
    cells_settle(b, b->host->cells->quiet_ps);
    const uint8_t *place = memchr(b->screen.painted, byte, RAM_SIZE);
    return place ? (int)(place - b->screen.painted) : -1;
}

/* The place that the address stands for; or -1. */
static int place_of(struct lcdsim_bench *b, int address)
{
    memset(b->screen.painted, 0, RAM_SIZE);
    cells_put(b, address, FIRST);
    int place = paint(b, FIRST);
    if (place < 0)
        return -1;
    cells_put(b, address, SECOND);
    paint(b, SECOND);
    return b->screen.painted[place] == SECOND ? place : -1;
}

/* Addresses with few bits set. Rows and columns may count from 1. */
static int probed_addresses(const struct host *host, int addresses[])
{
    const struct cell_host *c = host->cells;
    int count = 0;
    int ones = c->field_count == 2 && !c->takes_lines ? 1 | 1 << c->widths[0] : 0;
    addresses[count++] = 0;
    for (int bit = 1; bit < c->addresses; bit *= 2) {
        addresses[count++] = bit;
        if (ones || (host->slave && bit > 4))
            addresses[count++] = ones ? bit ^ ones : bit + 4;
    }
    return count;
}

static void probe(struct lcdsim_bench *b)
{
    struct cell_search *s = b->context;
    int addresses[32];
    int count = probed_addresses(b->host, addresses);
    int64_t characters = b->screen.characters;
    memset(b->screen.painted, 0, RAM_SIZE);
    for (int i = 0; i < count; i++) {
        cells_put(b, addresses[i], PROBE);
        if (!s->never_rests && !s->cells->takes_lines)
            cells_settle(b, MS(1));
    }
    int first = paint(b, PROBE);
    s->has_stirred |= s->trial.count > 0;
    if (first < 0)
        return;
    s->has_arrived = true;
    s->leaves_start_up &= !controller_is_lit(model_controller(b->lcd, 0));
    s->paints_others |= !s->cells->holds && b->screen.characters - characters >= 2 * count + 16;
    for (int i = 0, known = -1; i < count && !s->has_worked; i++) {
        int place = place_of(b, addresses[i]);
        s->has_worked = place >= 0 && known >= 0 && place != known;
        known = place < 0 ? known : place;
        s->known_address = addresses[i];
    }
}

static bool try_inputs(struct cell_search *s, uint64_t strobe, uint64_t repaint)
{
    s->cells->strobe = strobe;
    s->cells->repaint = repaint;
    return !s->has_arrived && cells_try(s, probe);
}

static bool try_strobes(struct cell_search *s, uint64_t strobes, uint64_t others)
{
    EACH_BIT (strobe, strobes)
        if (try_inputs(s, strobe, 0))
            return true;
    if (s->cells->quiet_ps == SLOWEST_REFRESH_PS)
        return false;
    EACH_BIT (strobe, strobes)
        EACH_BIT (other, others & ~strobe)
            if (try_inputs(s, strobe, other) || try_inputs(s, strobe | other, 0))
                return true;
    return false;
}

/* A core that waits to be asked for a repaint sends nothing until then. */
static bool try_bus(struct cell_search *s)
{
    if (try_inputs(s, 0, 0))
        return true;
    for (int address = s->cells->addresses / 2; address && !s->has_stirred; address /= 2) {
        s->cells->repaint_address = address;
        if (try_inputs(s, 0, 0))
            return true;
    }
    s->cells->repaint_address = -1;
    return false;
}

static bool try_all_inputs(struct cell_search *s)
{
    const struct host_ports *p = s->core->ports;
    bool is_given = p->given[HOST_VALID].count || p->given[HOST_START].count;
    uint64_t strobes = is_given ? p->named[HOST_VALID] | p->named[HOST_START] : p->flags_in;
    if (s->core->host.slave)
        return try_bus(s);
    if (!s->cells->takes_lines)
        return try_strobes(s, strobes, p->flags_in);
    if (!is_given && try_inputs(s, 0, 0))
        return true;
    EACH_BIT (strobe, strobes)
        if (try_inputs(s, 0, strobe))
            return true;
    return false;
}

/* The last round is for a core that repaints only now and then. */
static bool find_write(struct cell_search *s)
{
    if (try_all_inputs(s))
        return true;
    if (s->core->host.slave && !s->paints_itself)
        return false;
    s->cells->holds = true;
    if (!s->core->host.slave && try_all_inputs(s))
        return true;
    s->cells->holds = false;
    s->cells->quiet_ps = SLOWEST_REFRESH_PS;
    return !s->never_rests && try_all_inputs(s);
}

/* ---- A row that is one input ---- */

static void probe_row(struct lcdsim_bench *b)
{
    struct cell_search *s = b->context;
    int place = place_of(b, s->known_address);
    cells_put(b, s->known_address + s->cells->addresses, PROBE);
    cells_settle(b, s->cells->gap_ps);
    s->has_worked = place >= 0 && paint(b, PROBE) >= 0 && b->screen.painted[place] == SECOND;
}

static void find_row_inputs(struct cell_search *s)
{
    struct cell_host *c = s->cells;
    EACH_BIT (bit, c->takes_lines || s->core->host.slave ? 0 : s->core->ports->flags_in) {
        if (bit & (c->strobe | c->repaint))
            continue;
        c->row_inputs |= bit;
        if (cells_try(s, probe_row))
            c->addresses *= 2;
        else
            c->row_inputs &= ~bit;
    }
}

/* ---- Writes during a repaint ---- */

static void hurry(struct lcdsim_bench *b)
{
    struct cell_search *s = b->context;
    s->has_worked = cells_write_in_haste(b);
}

/* A core may drop such writes if it says when it is busy. Where it might say so in a way that the
 * host does not know, they are sent only if they are kept. */
static void find_haste(struct cell_search *s, diagnostics *notes)
{
    const struct host_ports *p = s->core->ports;
    struct cell_host *c = s->cells;
    uint64_t unheeded = c->free.mask ? 0 : s->moved & p->flags_out;
    c->no_haste = NULL;
    if ((!unheeded && !s->core->host.slave) || cells_try(s, hurry))
        return;
    if (c->done.mask && !c->holds) {
        c->holds = true;
        if ((c->holds = cells_try(s, hurry)))
            return;
    }
    c->no_haste = "the core may say that it is busy in a way that the host does not know";
    c->needs_gaps = !c->repaint && c->repaint_address < 0 && !c->takes_lines;
    add_note(notes,
             "After writes during a repaint the screen is wrong. The host waits for the end of "
             "each, since %s may be meant to hold it off.",
             s->core->host.slave ? "a status register" : output_names(p, unheeded));
}

static void note_host(const struct cell_search *s, diagnostics *notes)
{
    const struct host_ports *p = s->core->ports;
    const struct cell_host *c = s->cells;
    if (c->strobe)
        add_note(notes, "The core takes cells: %s writes %s to the cell at %s.",
                 input_names(p, c->strobe), p->data_name, cells_address_name(s));
    else
        add_note(notes, "The core takes %s %s.",
                 s->core->host.slave ? "cells, by" : "whole lines, on", cells_address_name(s));
    if (c->repaint)
        add_note(notes, "The host asks for a repaint with %s.", input_names(p, c->repaint));
    if (c->repaint_address >= 0)
        add_note(notes, "The host asks for a repaint by writing 1 to 0x%X.", c->repaint_address);
    if (c->free.mask && (c->strobe || c->repaint))
        add_note(notes, "The host waits for %s.", output_names(p, c->free.mask));
}

bool cells_do_without_map(struct cell_search *s, diagnostics *notes)
{
    s->cells->map.count = 0;
    add_note(notes,
             "The start-up breaks a rule, and after it no map from %s to the cells is borne "
             "out. So only the start-up is judged.",
             cells_address_name(s));
    return true;
}

/* No input has been seen to write a cell. */
static bool do_without(struct cell_search *s, const struct host *before, diagnostics *notes)
{
    const struct cell_host *c = s->cells;
    bool paints = c->takes_lines || s->paints_itself;
    if (paints && s->start_is_faulty && (c->takes_lines || !s->has_arrived))
        return cells_do_without_map(s, notes);
    if (!c->takes_lines && !s->never_rests && !s->paints_others) {
        s->core->host = *before;
        return true;
    }
    refuse(s->error, "%s %s, and no way of writing to its cells is borne out", s->core->name,
           s->never_rests ? "goes on writing with no host" : "seems to paint a screen");
    if (s->core->host.slave)
        return advise(s->error,
                      "lcdsim wrote a character to addresses below %d, one to a word. "
                      "Drive it from a bench of your own, or use 'lcdsim run'.",
                      c->addresses);
    return advise(s->error,
                  "lcdsim tried %s as %s, and each single input as a strobe. Give other inputs "
                  "their values with --set, or use 'lcdsim run'.",
                  cells_address_name(s), c->takes_lines ? "lines of characters" : "the cell");
}

bool find_cells(struct core *core, const struct cell_host *claimed, diagnostics *notes,
                struct diagnostic *error)
{
    struct cell_search s = {.core = core, .cells = NEW(struct cell_host, 1), .error = error};
    struct host before = core->host;
    *s.cells = *claimed;
    core->host.starts_itself = true;
    core->host.cells = s.cells;
    find_rest(&s);
    if (!find_write(&s))
        return !s.broke_down && do_without(&s, &before, notes);
    if (s.leaves_start_up && !claimed->takes_lines) { /* so it must take instructions too */
        core->host = before;
        return true;
    }
    find_row_inputs(&s);
    note_host(&s, notes);
    if (s.broke_down || !find_map(&s, notes))
        return false;
    if (s.cells->map.count)
        find_haste(&s, notes);
    return !s.broke_down;
}
