#include "waves/layout.h"

#include "c-model/base/units.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

/* The sizes are in pixels, for GTKWave's default font. */
enum { WINDOW_WIDTH = 1400, NAMES_WIDTH = 440, ROW_HEIGHT = 21, LETTERS_PER_ROW = 40 };

const char *track_scope(const struct track *track)
{
    return strcmp(track->group, CORE_GROUP) == 0     ? "core"
           : strcmp(track->group, DESIGN_GROUP) == 0 ? "design"
           : strcmp(track->group, INPUT_GROUP) == 0  ? "inputs"
                                                     : NULL;
}

void layout_path(const char *vcd_path, char path[PATH_SIZE])
{
    size_t length = strlen(vcd_path);
    if (length > 4 && strcmp(vcd_path + length - 4, ".vcd") == 0)
        length -= 4;
    snprintf(path, PATH_SIZE, "%.*s.gtkw", (int)length, vcd_path);
}

/* A time stays with its unit. */
static bool may_break_at(const char *text)
{
    return *text == ' ' && !(isdigit((unsigned char)text[-1]) && text[1] && text[2] == 's');
}

/* How much of `text` goes into one row of the names' pane. */
static size_t row_length(const char *text)
{
    size_t length = LETTERS_PER_ROW;
    if (strlen(text) <= length)
        return strlen(text);
    while (length && !may_break_at(text + length))
        length--;
    if (length)
        return length;
    for (length = LETTERS_PER_ROW; length > 1 && ((unsigned char)text[length] & 0xC0) == 0x80;)
        length--;
    return length;
}

static int count_rows(const char *text)
{
    int rows = 0;
    for (; *(text += strspn(text, " ")); text += row_length(text))
        rows++;
    return rows;
}

/* The finding goes above the names, as comments. There it can be read whole at any zoom. */
static void write_finding(const struct view *v, FILE *file)
{
    if (v->rule)
        fprintf(file, "@200\n-%s at %s:\n", v->rule, moment_text(v->cursor_ps).s);
    for (const char *text = v->text; *(text += strspn(text, " ")); text += row_length(text)) {
        fputc('-', file);
        for (size_t i = 0; i < row_length(text); i++)
            fputc(iscntrl((unsigned char)text[i]) ? '?' : text[i], file);
        fputc('\n', file);
    }
    if (v->rule)
        fputs("-\n", file);
}

static void write_view(const struct layout *l, FILE *file)
{
    const struct view *v = &l->view;
    struct marker markers[MAX_MARKERS];
    int marker_count = view_markers(v, markers);
    int rows = l->track_count + count_rows(v->text);
    /* At zoom z, 200 pixels hold 2^-z time units. */
    double zoom = -log2((double)view_width_ps(v) * 200 / VIEW_PIXELS);
    fprintf(file,
            "[timestart] %" PRId64 "\n[size] %d %d\n[sst_expanded] 0\n[sst_width] 0\n"
            "[signals_width] %d\n*%f %" PRId64,
            view_start_ps(v), WINDOW_WIDTH, MIN(MAX(260 + ROW_HEIGHT * rows, 520), 900),
            NAMES_WIDTH, zoom, v->cursor_ps);
    for (int i = 0; i < MAX_MARKERS; i++)
        fprintf(file, " %" PRId64, i < marker_count ? markers[i].time_ps : -1);
    fputc('\n', file);
    for (int i = 0; i < marker_count; i++)
        fprintf(file, "[markername] %c%s\n", 'A' + i, markers[i].name);
}

static void write_tracks(const struct layout *l, FILE *file)
{
    for (int i = 0; i < l->track_count; i++) {
        const struct track *t = &l->tracks[i];
        if (i == 0 || strcmp(t->group, t[-1].group) != 0)
            fprintf(file, "@200\n-%s\n", t->group);
        fputs(t->msb == TEXT_TRACK ? "@0\n" : t->msb ? "@22\n" : "@28\n", file);
        if (strcmp(t->name, "finding") == 0)
            fputs("[color] 1\n", file);
        /* GTKWave escapes a name that has a dot, and finds it only so. */
        fprintf(file, "lcdsim.%s%s%s%s", track_scope(t) ? track_scope(t) : "",
                track_scope(t) ? "." : "", strchr(t->name, '.') ? "\\" : "", t->name);
        if (t->msb > 0)
            fprintf(file, "[%d:%d]", t->msb, t->lsb);
        fputc('\n', file);
    }
}

bool layout_write(const struct layout *layout, const char *vcd_path, char *error)
{
    char path[PATH_SIZE];
    layout_path(vcd_path, path);
    FILE *file = output_open(path, error);
    if (!file)
        return false;
    write_view(layout, file);
    write_finding(&layout->view, file);
    write_tracks(layout, file);
    return output_close(file, path, error);
}

void layout_print_command(FILE *out, const char *vcd_path)
{
    char path[PATH_SIZE];
    layout_path(vcd_path, path);
    fputs("Open the waveform: gtkwave ", out);
    output_shell_word(out, vcd_path);
    fputc(' ', out);
    output_shell_word(out, path);
    fputc('\n', out);
}
