#include "waves/annotated.h"

#include "c-model/library/inspect.h"
#include "c-model/library/setup.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct annotated {
    FILE *file;
    char path[PATH_SIZE];
    struct waves_guard guard;
    const struct lcdsim *lcd;
    struct layout layout;
    char shown[MAX_TRACKS][LCDSIM_TEXT_SIZE]; /* as last written */
    char next[MAX_TRACKS][LCDSIM_TEXT_SIZE];
    unsigned pins[MAX_TRACKS]; /* the mask behind a pin's track */
    int first_wire;            /* the pin tracks from here are behind the backpack, if any */
    int serial, instruction, busy, phase, address, finding, first_row;
    int importance; /* the highest among this timestamp's findings; 0 if there are none */
    bool started;
    int64_t written_ps, busy_until_ps, e_rose_ps, serial_byte_ps;
    int64_t wait_began_ps, timed_out_ps;
    unsigned last_e;
};

static int add_track(struct annotated *w, const char *name, int msb, int lsb, const char *group)
{
    int track = w->layout.track_count++;
    w->layout.tracks[track] = (struct track){"", group, msb, lsb};
    char *own = w->layout.tracks[track].name;
    for (size_t i = 0; name[i] && i + 1 < sizeof w->layout.tracks[0].name; i++)
        own[i] = (char)(isalnum((unsigned char)name[i]) || name[i] == '.' ? name[i] : '_');
    strcpy(w->next[track], msb == TEXT_TRACK ? "-" : "x");
    return track;
}

static int add_text(struct annotated *w, const char *name, const char *group)
{
    return add_track(w, name, TEXT_TRACK, 0, group);
}

static void add_pin(struct annotated *w, const char *name, unsigned pin)
{
    w->pins[add_track(w, name, 0, 0, "Pins")] = pin;
}

static void add_pins(struct annotated *w, int db_width)
{
    const struct settings *s = model_settings(w->lcd);
    const struct bus_kind *bus = &buses[s->bus];
    if (bus->pins & LCDSIM_CSB)
        add_pin(w, "lcd_csb", LCDSIM_CSB);
    if (bus->is_chips_own && (bus_pins(s) & LCDSIM_RS))
        add_pin(w, "lcd_rs", LCDSIM_RS);
    if (bus->pins & LCDSIM_SCL) {
        add_pin(w, "lcd_scl", LCDSIM_SCL);
        add_pin(w, bus->is_i2c ? "lcd_sda" : "lcd_si", LCDSIM_SDA);
    }
    if (bus_has_serial_output(s))
        add_pin(w, "lcd_so", SERIAL_OUTPUT);
    w->first_wire = w->layout.track_count;
    if (bus->is_chips_own)
        return;
    add_pin(w, "lcd_e", LCDSIM_E);
    if (s->glass->controllers > 1)
        add_pin(w, "lcd_e2", LCDSIM_E2);
    add_pin(w, "lcd_rs", LCDSIM_RS);
    add_pin(w, "lcd_rw", LCDSIM_RW);
    bool narrow = db_width == 4 || s->bus != BUS_PARALLEL;
    w->pins[add_track(w, "lcd_db", 7, narrow ? 4 : 0, "Pins")] = narrow ? DB_HIGH : LCDSIM_DB;
}

struct annotated *annotated_open(const char *path, const struct lcdsim *lcd, int db_width,
                                 struct waves_guard guard, char *error)
{
    static const char *const row_names[] = {"row1", "row2", "row3", "row4"};
    struct annotated *w = calloc(1, sizeof *w);
    if (!w) {
        fail(error, "out of memory");
        return NULL;
    }
    w->guard = guard;
    w->file = guard.allows ? tmpfile() : output_open(path, error);
    if (!w->file) {
        if (guard.allows)
            fail(error, "cannot make a scratch file for %s", path);
        free(w);
        return NULL;
    }
    snprintf(w->path, sizeof w->path, "%s", path);
    w->lcd = lcd;
    w->written_ps = -1;
    add_pins(w, db_width);
    w->serial = model_settings(lcd)->bus == BUS_PARALLEL ? -1 : add_text(w, "serial", "Decoded");
    w->instruction = add_text(w, "instruction", "Decoded");
    w->busy = add_text(w, "busy", "Decoded");
    w->phase = add_text(w, "nibble", "Decoded");
    w->address = add_text(w, "address", "Decoded");
    w->finding = add_text(w, "finding", "Decoded");
    w->first_row = w->layout.track_count;
    for (size_t row = 0; row < COUNT(row_names) && (int)row < model_settings(lcd)->glass->rows;
         row++)
        add_text(w, row_names[row], "Screen");
    return w;
}

int annotated_add_probe(struct annotated *w, const char *group, const char *name, int width)
{
    return w->layout.track_count < MAX_TRACKS ? add_track(w, name, width - 1, 0, group) : -1;
}

void annotated_probe(struct annotated *w, int handle, uint64_t value)
{
    char *text = w->next[handle];
    for (int bit = w->layout.tracks[handle].msb; bit >= 0; bit--)
        *text++ = value >> bit & 1 ? '1' : '0';
    *text = '\0';
}

void annotated_probe_pause(struct annotated *w, int handle)
{
    strcpy(w->next[handle], "z");
}

static char identifier(int track)
{
    return (char)('%' + track);
}

static void write_header(struct annotated *w)
{
    fputs("$version lcdsim " LCDSIM_VERSION
          " $end\n$timescale 1ps $end\n$scope module lcdsim $end\n",
          w->file);
    const char *scope = NULL;
    if (settings_assumption(model_settings(w->lcd)))
        fprintf(w->file, "$comment %s $end\n", settings_assumption(model_settings(w->lcd)));
    for (int i = 0; i < w->layout.track_count; i++) {
        const struct track *t = &w->layout.tracks[i];
        if (track_scope(t) && (!scope || strcmp(scope, track_scope(t)) != 0)) {
            fprintf(w->file, "%s$scope module %s $end\n", scope ? "$upscope $end\n" : "",
                    track_scope(t));
            scope = track_scope(t);
        }
        if (t->msb == TEXT_TRACK)
            fprintf(w->file, "$var string 1 %c %s $end\n", identifier(i), t->name);
        else if (t->msb == 0)
            fprintf(w->file, "$var wire 1 %c %s $end\n", identifier(i), t->name);
        else
            fprintf(w->file, "$var wire %d %c %s [%d:%d] $end\n", t->msb - t->lsb + 1,
                    identifier(i), t->name, t->msb, t->lsb);
    }
    fprintf(w->file, "%s$upscope $end\n$enddefinitions $end\n", scope ? "$upscope $end\n" : "");
    w->started = true;
}

static void write_value(struct annotated *w, int track)
{
    const char *value = w->next[track];
    int msb = w->layout.tracks[track].msb;
    if (msb != TEXT_TRACK) {
        fprintf(w->file, msb ? "b%s %c\n" : "%s%c\n", value, identifier(track));
        return;
    }
    fputc('s', w->file);
    for (const unsigned char *c = (const unsigned char *)value; *c; c++)
        fprintf(w->file, *c <= ' ' || *c > '~' || *c == '\\' ? "\\%03o" : "%c", *c);
    fprintf(w->file, " %c\n", identifier(track));
}

static void write_time(struct annotated *w, int64_t time_ps)
{
    if (time_ps > w->written_ps)
        fprintf(w->file, "#%" PRId64 "\n", time_ps);
    w->written_ps = MAX(w->written_ps, time_ps);
}

static void write_change(struct annotated *w, int track, int64_t time_ps)
{
    if (strcmp(w->shown[track], w->next[track]) == 0)
        return;
    write_time(w, time_ps);
    write_value(w, track);
    strcpy(w->shown[track], w->next[track]);
}

static void set_text(struct annotated *w, int track, const char *text)
{
    snprintf(w->next[track], sizeof w->next[track], "%s", text);
}

int annotated_add_text(struct annotated *w, const char *group, const char *name)
{
    return add_text(w, name, group);
}

void annotated_text(struct annotated *w, int handle, const char *text)
{
    set_text(w, handle, text);
}

/* A pin as a probe on the board would see it, with the display's own drive. */
static char level(const struct lcdsim *lcd, struct lcdsim_pins pins, struct lcdsim_drive drive,
                  unsigned pin)
{
    bool open_drain = (pin & (LCDSIM_SDA | LCDSIM_SCL)) && buses[model_settings(lcd)->bus].is_i2c;
    if (pins.unknown & pin)
        return 'x';
    if (open_drain)
        return pins_read(pins) & ~drive.enabled & pin ? '1' : '0';
    if (pins.floating & ~drive.enabled & pin)
        return 'z';
    if (pins.floating & pin)
        return drive.high & pin ? '1' : '0';
    if (!model_settings(lcd)->shared_db && (drive.enabled & pin & (drive.high ^ pins.high)))
        return 'x';
    return pins.high & pin ? '1' : '0';
}

static void sample_pins(struct annotated *w, int64_t time_ps)
{
    const struct lcdsim *lcd = w->lcd;
    for (int i = 0; w->pins[i]; i++) {
        bool is_wire = i >= w->first_wire;
        struct lcdsim_drive drive =
            is_wire ? model_wires_drive(lcd, time_ps) : model_drive(lcd, time_ps);
        char *text = w->next[i];
        for (unsigned pin = LCDSIM_CSB; pin; pin >>= 1)
            if (w->pins[i] & pin)
                *text++ = level(lcd, is_wire ? model_wires(lcd) : model_pins(lcd), drive, pin);
        *text = '\0';
    }
}

static void sample_state(struct annotated *w, int64_t time_ps)
{
    static const char *const ram_names[] = {"DDRAM", "CGRAM", "ICON", "graphics"};
    const struct lcdsim *lcd = w->lcd;
    int unit = model_unit_used_last(lcd);
    const struct controller *c = model_controller(lcd, unit);
    bool serial = buses[model_settings(lcd)->bus].is_chips_own;

    w->busy_until_ps = model_busy_until_ps(lcd, unit);
    set_text(w, w->busy, time_ps < w->busy_until_ps ? "busy" : "ready");
    set_text(w, w->phase,
             serial                                ? "-"
             : c->eight_bit                        ? "8-bit"
             : model_is_between_nibbles(lcd, unit) ? "low next"
                                                   : "high next");
    set_text(
        w, w->address,
        phrase("%s 0x%02X",
               c->selected == RAM_ICON && c->set == SET_KS0073 ? "SEGRAM" : ram_names[c->selected],
               c->address)
            .s);
    for (int row = 0; row < model_settings(lcd)->glass->rows; row++) {
        char text[LCDSIM_TEXT_SIZE];
        snprintf(w->next[w->first_row + row], LCDSIM_TEXT_SIZE, "[%.500s]",
                 lcdsim_row(lcd, row + 1, text));
    }
}

void annotated_traffic(struct annotated *w, const struct lcdsim_event *event)
{
    if (event->kind == LCDSIM_SERIAL_BYTE) {
        set_text(w, w->serial, event->text);
        w->serial_byte_ps = event->time_ps;
    } else {
        set_text(w, w->instruction, event->text);
        view_transfer(&w->layout.view, event);
    }
}

/* The stretch of time that the finding is about: what it measured, or else its pulse or its serial
 * byte. */
static struct sighting sighting_of(const struct annotated *w, const struct lcdsim_event *event)
{
    enum rule_id rule = rule_of(event);
    const struct tally *tally = model_tally(w->lcd, rule);
    int64_t time_ps = event->time_ps;
    struct sighting s = {.event = event, .from_ps = time_ps};
    if (tally->is_at_fault) {
        s.from_ps = time_ps - tally->fault_ps;
        s.wanted_ps = tally->fault_limit_ps;
    } else if (rules[rule].group == GROUP_BYTES && rule != RULE_E_GLITCH) {
        s.is_about_bytes = true;
    } else if (w->last_e && w->e_rose_ps <= time_ps) {
        s.from_ps = w->e_rose_ps;
        s.wanted_ps = model_now_ps(w->lcd) - w->e_rose_ps;
    } else if (w->serial_byte_ps && w->serial_byte_ps < time_ps) {
        s.from_ps = MAX(w->serial_byte_ps, time_ps - MS(1));
    } else {
        s.from_ps = time_ps - (w->serial < 0 ? US(1) : US(100));
    }
    s.from_ps = MAX(s.from_ps, 0);
    s.is_measured = tally->is_at_fault;
    s.cause_ps = time_ps == w->timed_out_ps ? w->wait_began_ps : 0;
    return s;
}

void annotated_finding(struct annotated *w, const struct lcdsim_event *event, int importance)
{
    char *text = w->next[w->finding];
    char earlier[LCDSIM_TEXT_SIZE];
    text_set(earlier, "%s", text);
    /* Of several at one time, only the first may have room on the screen. */
    if (importance > w->importance)
        text_set(text, "%s: %s%s%s", event->rule, event->text, w->importance ? " | " : "",
                 w->importance ? earlier : "");
    else
        append(text, LCDSIM_TEXT_SIZE, " | %s: %s", event->rule, event->text);
    w->importance = MAX(w->importance, importance);
    view_finding(&w->layout.view, sighting_of(w, event), importance);
}

void annotated_time_out(struct annotated *w, int64_t began_ps, int64_t ended_ps)
{
    w->wait_began_ps = began_ps;
    w->timed_out_ps = ended_ps;
}

void annotated_refocus(struct annotated *w)
{
    view_forget(&w->layout.view);
}

void annotated_settled(struct annotated *w, int64_t time_ps)
{
    if (!w->started)
        write_header(w);
    else if (w->busy_until_ps < time_ps) {
        set_text(w, w->busy, "ready");
        write_change(w, w->busy, w->busy_until_ps);
    }
    /* Texts end at the next pulse, so that two equal ones in a row show as two. */
    unsigned e = model_wires(w->lcd).high & (LCDSIM_E | LCDSIM_E2);
    if (e & ~w->last_e) {
        w->e_rose_ps = time_ps;
        set_text(w, w->instruction, "-");
        if (!w->importance && !view_shows_finding_at(&w->layout.view, time_ps))
            set_text(w, w->finding, "-");
    }
    w->last_e = e;
    w->importance = 0;

    sample_pins(w, time_ps);
    sample_state(w, time_ps);
    for (int track = 0; track < w->layout.track_count; track++)
        write_change(w, track, time_ps);
}

static bool move_into_place(struct annotated *w, char *error)
{
    char block[1 << 16];
    bool is_whole = fseek(w->file, 0, SEEK_SET) == 0 && !ferror(w->file);
    FILE *target =
        is_whole && w->guard.allows(w->guard.context, error) ? output_open(w->path, error) : NULL;
    for (size_t length = 0; target && (length = fread(block, 1, sizeof block, w->file));)
        fwrite(block, 1, length, target);
    is_whole = output_close(w->file, "the waveform's scratch file", error) && is_whole;
    return target && output_close(target, w->path, error) && is_whole;
}

bool annotated_close(struct annotated *w, char *error)
{
    annotated_settled(w, model_now_ps(w->lcd));
    int64_t end_ps = MAX(model_now_ps(w->lcd), w->busy_until_ps);
    annotated_settled(w, end_ps);
    write_time(
        w, MAX(end_ps + US(10), view_dump_end_ps(&w->layout.view))); /* room for the last texts */
    bool ok =
        (w->guard.allows ? move_into_place(w, error) : output_close(w->file, w->path, error)) &&
        layout_write(&w->layout, w->path, error);
    free(w);
    return ok;
}
