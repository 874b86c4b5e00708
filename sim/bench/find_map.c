/* Which address is which cell. Every address is written, and the screen tells where each went. A
 * map is borne out if the addresses go along each row in equal steps. */
#include "sim/bench/find_cells.h"

#include <stdlib.h>
#include <string.h>

/* An address is painted one digit at a time. No character stands for a digit twice, so that fixed
 * text on the screen is never taken for one. */
enum { BASE = 32, FIRST_DIGIT = '0', DIGITS = 3 };

/* From the top down, so that of two addresses of one cell the lower stays. */
static void sweep(struct lcdsim_bench *b)
{
    struct cell_search *s = b->context;
    const struct cell_host *c = s->cells;
    int found[RAM_SIZE] = {0};
    b->link->moved = 0;
    for (int i = 0, weight = 1; i < DIGITS && (i < 2 || weight < c->addresses);
         i++, weight *= BASE) {
        int zero = FIRST_DIGIT + i % 2 * BASE;
        for (int address = c->addresses; address--;) {
            cells_put(b, address, (uint8_t)(zero + address / weight % BASE));
            if (c->needs_gaps)
                cells_settle(b, c->gap_ps);
        }
        cells_ask(b);
        cells_settle(b, c->quiet_ps);
        for (int place = 0; place < RAM_SIZE; place++) {
            int digit = b->screen.painted[place] - zero;
            bool is_digit = found[place] >= 0 && digit >= 0 && digit < BASE;
            found[place] = is_digit ? found[place] + digit * weight : -1;
        }
    }
    memcpy(s->address_of, found, sizeof found);
    s->controller = *model_controller(b->lcd, 0);
    s->moved |= b->link->moved;
    s->has_worked = true;
}

struct fit {
    struct cell_map map; /* it has no cells unless each row has a run of addresses */
    int step, right, unreached;
};

/* False if the display, as the core has set it up, lacks some of the glass's cells. */
static bool list_places(const struct cell_search *s, struct cell_map *map)
{
    bool is_listed[RAM_SIZE] = {0};
    struct glass upper = *map->glass;
    for (upper.rows = 1; upper.rows <= map->glass->rows; upper.rows++) {
        bool shown[RAM_SIZE] = {0};
        glass_addresses(&upper, &s->controller, shown);
        for (int place = 0; place < RAM_SIZE; place++)
            if (shown[place] && !is_listed[place]) {
                is_listed[place] = true;
                map->place[map->count++] = place;
            }
    }
    return map->count == map->glass->rows * map->glass->columns;
}

/* How many cells of the row agree with this run; 0 if it leaves the addresses, or meets a row
 * above.
 */
static int votes(const struct cell_search *s, const struct fit *f, int first, int start)
{
    int count = 0;
    for (int column = 0; column < f->map.glass->columns; column++) {
        int address = start + column * f->step;
        if (address < 0 || address >= s->cells->addresses)
            return 0;
        for (int above = 0; above < first; above++)
            if (f->map.address[above] == address)
                return 0;
        count += s->address_of[f->map.place[first + column]] == address;
    }
    return count;
}

static bool fit_row(const struct cell_search *s, struct fit *f, int first)
{
    int columns = f->map.glass->columns;
    int most = 0;
    for (int column = 0; column < columns; column++) {
        int address = s->address_of[f->map.place[first + column]];
        int count = address < 0 ? 0 : votes(s, f, first, address - column * f->step);
        f->unreached += address < 0;
        for (int i = 0; count > most && i < columns; i++)
            f->map.address[first + i] = address + (i - column) * f->step;
        most = MAX(most, count);
    }
    f->right += most;
    return most >= 2;
}

static struct fit fit_glass(const struct cell_search *s, const struct glass *glass)
{
    struct fit best = {.map.glass = glass};
    struct cell_map map = {.glass = glass};
    if (!list_places(s, &map))
        return best;
    for (int size = 1; size < s->cells->addresses; size *= 2)
        for (int sign = 1; sign >= -1; sign -= 2) {
            struct fit f = {map, .step = sign * size};
            bool has_rows = true;
            for (int first = 0; has_rows && first < map.count; first += glass->columns)
                has_rows = fit_row(s, &f, first);
            best = has_rows && f.right > best.right ? f : best;
        }
    return best;
}

static void fill(struct lcdsim_bench *b)
{
    struct cell_search *s = b->context;
    cells_fill(b, 1);
    s->has_worked = cells_come_right(b);
}

/* Where a lower address has hidden a cell's own, the map is tried as a whole. */
static bool is_whole(struct cell_search *s, const struct fit *f)
{
    if (!f->map.count || f->unreached || 2 * f->right <= f->map.count)
        return false;
    s->cells->map = f->map;
    return f->right == f->map.count || cells_try(s, fill);
}

/* The largest glass whose cells are all borne out. The given one wins among equals. */
static struct fit largest_whole(struct cell_search *s)
{
    const struct glass *given = s->core->settings->glass;
    struct fit best = {0};
    for (size_t i = 0; i < glass_names().count; i++) {
        const struct glass *g = &glasses[i];
        if (g->controllers > 1 || g->line_option != given->line_option ||
            g->rows * g->columns + (g == given) <= best.map.count)
            continue;
        struct fit f = fit_glass(s, g);
        best = is_whole(s, &f) ? f : best;
    }
    return best;
}

static int count_reached(const struct cell_search *s)
{
    int count = 0;
    for (int place = 0; place < RAM_SIZE; place++)
        count += s->address_of[place] >= 0;
    return count;
}

static void note_map(const struct cell_search *s, const struct fit *f, diagnostics *notes)
{
    strings starts = {0};
    for (int first = 0; first < f->map.count; first += f->map.glass->columns)
        PUSH(starts, textf("%d", f->map.address[first]));
    add_note(notes, "The rows begin at %s %s, and each column %s %d.",
             s->cells->takes_lines ? "byte" : "address", strings_listed(&starts),
             f->step < 0 ? "takes away" : "adds", abs(f->step));
    if (!s->cells->takes_lines && s->cells->field_count == 2)
        add_note(notes, "In those addresses, %s gives the low bits and %s the high ones.",
                 s->cells->fields[0], s->cells->fields[1]);
    if (f->map.glass != s->core->settings->glass)
        add_note(notes,
                 "The core reaches all cells of %s glass, and they are all judged. If that is your "
                 "glass, give --size %s.",
                 f->map.glass->name, f->map.glass->name);
}

static bool refuse_map(const struct cell_search *s, const struct fit *whole)
{
    const char *given = s->core->settings->glass->name;
    if (whole->map.count == count_reached(s) && whole->map.count) {
        refuse(s->error, "%s has the cells of %s glass, and not those of %s", s->core->name,
               whole->map.glass->name, given);
        return advise(s->error, "Give --size %s.", whole->map.glass->name);
    }
    refuse(s->error, "no map from %s to the cells of %s glass is borne out", cells_address_name(s),
           given);
    return advise(s->error,
                  "lcdsim wrote to each of %d addresses. They reached %d cells, but not along each "
                  "row in equal steps. Check --size, or use 'lcdsim run'.",
                  s->cells->addresses, count_reached(s));
}

bool find_map(struct cell_search *s, diagnostics *notes)
{
    struct cell_host *c = s->cells;
    const struct glass *glass = s->core->settings->glass;
    memset(s->address_of, -1, sizeof s->address_of);
    cells_try(s, sweep);
    struct fit f = fit_glass(s, glass);
    bool fits = is_whole(s, &f);
    if (!fits && !s->never_rests && !c->takes_lines && !c->repaint && c->repaint_address < 0) {
        c->needs_gaps = true;
        c->map.count = 0;
        cells_try(s, sweep);
        f = fit_glass(s, glass);
        fits = is_whole(s, &f);
    }
    struct fit whole = largest_whole(s);
    /* Where most cells follow the map and no address reaches the others, the core has lost those.
     */
    bool lacks_cells = 2 * f.right > f.map.count && f.right + f.unreached == f.map.count &&
                       whole.map.count != count_reached(s);
    if (s->broke_down)
        return false;
    if (!fits && !lacks_cells)
        return s->start_is_faulty ? cells_do_without_map(s, notes) : refuse_map(s, &whole);
    f = fits ? whole : f;
    c->map = f.map;
    note_map(s, &f, notes);
    return true;
}
