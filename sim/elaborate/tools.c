#include "sim/elaborate/tools.h"

#include "c-model/base/units.h"
#include "sim/elaborate/messages.h"
#include "sim/elaborate/verilog_mends.h"
#include "sim/elaborate/vhdl_mends.h"
#include "sim/os/files.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_MENDINGS = 100 };

/* A tool's first error, and the copy that it is about. That is NULL if the error names none. */
struct complaint {
    const char *output, *text; /* the second is NULL if there is no error among the output */
    const char *excerpt;
    struct copy *copy;
    struct place place;
};

static struct complaint complaint_in(const struct copies *copies, const char *output)
{
    struct diagnostic first = first_error_in(output);
    struct complaint complaint = {output, first.cause, first.tool_output, NULL, {0}};
    if (first.places.count) {
        complaint.place = first.places.items[0];
        complaint.copy = copy_named(copies, complaint.place.file);
        if (complaint.copy)
            complaint.place.file = complaint.copy->source->path;
    } else if (first.cause) {
        complaint.place =
            copies_place_in(copies, first.cause); /* as Yosys writes "... at top.v:7" */
    }
    return complaint;
}

static bool is_of_an_actual(const struct complaint *c)
{
    return c->text && strstr(c->text, "actual expression must be globally static");
}

/* Whether the tool got further before its second complaint. One with no file is past the parser. */
static bool is_further(const struct complaint *second, const struct complaint *first)
{
    bool is_legal_later =
        is_of_an_actual(first) || (first->text && strstr(first->text, "cannot be read"));
    if (is_legal_later && second->text)
        return true;
    if (!first->copy || !second->copy)
        return first->copy && second->text;
    if (first->copy == second->copy)
        return second->place.line > first->place.line;
    return second->copy->source->number > first->copy->source->number;
}

/* `error` holds what process_run() said, which stands if the tool gave no reason. */
static bool refuse_with(const struct copies *copies, const char *tool,
                        const struct complaint *complaint, struct diagnostic *error)
{
    if (interrupted)
        return refuse(error, "interrupted");
    if (complaint->text) {
        refuse_at(error, complaint->place, "%s", copies_restore_names(copies, complaint->text));
        error->tool = tool;
    }
    /* The linker's last line has the form of an error, and the reason stands before it. */
    bool says_all = complaint->text && !starts_with(complaint->text, "ld returned");
    const char *shown = says_all ? complaint->excerpt : complaint->output;
    error->tool_output = shown ? copies_restore_names(copies, shown) : NULL;
    return false;
}

static bool adapt_to_complaint(struct copies *copies, const struct complaint *c)
{
    if (strstr(c->text, "cannot associate buffer") && !copies->needs_vhdl_2002)
        return copies->needs_vhdl_2002 = true;
    if (strstr(c->text, "unexpected '[', expecting TOK_ID"))
        return mend_packed_arrays(c->copy);
    return c->copy->source->tokens.vhdl &&
           adapt_vhdl_to_complaint(copies, c->copy, c->place.line, c->text);
}

static bool is_full(const char *path, size_t most_bytes)
{
    struct stat status;
    return path && stat(path, &status) == 0 && (size_t)status.st_size >= most_bytes;
}

const char *tool_log_name(const char *tool)
{
    return textf("%s.log", tool);
}

bool tool_read_design(struct copies *copies, const struct tool_run *tool, enum standard *standard,
                      struct diagnostic *error)
{
    struct complaint furthest = {.output = ""};
    struct complaint actual = {0};
    for (int mendings = 0; *standard < STANDARD_COUNT && !interrupted;) {
        const char *output = "";
        if (!copies_write(copies, tool->purpose, error))
            return false;
        struct command command = tool->command(tool->context, *standard);
        if (process_run(&command, tool->doing, tool->output, &output, error))
            return file_write_text(path_join(copies->folder, tool_log_name(tool->name)),
                                   textf("%s%s", buffer_text(&copies->excused), output), error);
        if (!*output || (command.most_bytes && is_full(tool->output, command.most_bytes)))
            return false;
        struct complaint c = complaint_in(copies, output);
        if (c.copy && mendings++ < MOST_MENDINGS && adapt_to_complaint(copies, &c))
            continue;
        if (supply_missed_file(copies, c.text))
            continue;
        if (!*furthest.output || is_further(&c, &furthest))
            furthest = c;
        actual = is_of_an_actual(&c) ? c : actual;
        /* Vendors' tools take such an actual together with what VHDL-2008 forbids. */
        if (++*standard == STANDARD_COUNT && actual.copy && mendings++ < MOST_MENDINGS &&
            mend_vhdl_actuals(copies, actual.copy, actual.place.line)) {
            *standard = STANDARD_OLDER;
            furthest = (struct complaint){.output = ""};
        }
    }
    return refuse_with(copies, tool->name, &furthest, error);
}

bool tool_run_once(const struct copies *copies, const struct command *command, const char *doing,
                   struct diagnostic *error)
{
    const char *output = "";
    if (process_run(command, doing, NULL, &output, error))
        return true;
    struct complaint complaint = complaint_in(copies, output);
    return refuse_with(copies, path_name(command->words.items[0]), &complaint, error);
}

const char *verilog_literal(const char *value)
{
    size_t length = strlen(value);
    const char *digits = value + (*value == '-');
    const char *base = digits + strspn(digits, "0123456789_");
    int64_t unused = 0;
    const char *real_end = parse_decimal(value, -100, &unused);
    bool based = *base == '\'' && base[1] &&
                 !base[1 + strspn(base + 1, "sSbBoOdDhH0123456789abcdefABCDEF_")];
    if ((base > digits && !*base) || based || (real_end && !*real_end))
        return value;

    bool quoted = length >= 2 && value[0] == '"' && value[length - 1] == '"';
    struct buffer literal = {0};
    for (size_t i = quoted; i < length - quoted; i++) {
        unsigned char c = (unsigned char)value[i];
        buffer_add(&literal, c == '"' || c == '\\' || c == '`' || !isprint(c) ? "\\%03o" : "%c", c);
    }
    return textf("\"%s\"", buffer_text(&literal));
}

const char *verilog_overrides(const strings *parameters)
{
    struct buffer text = {0};
    EACH (item, *parameters) {
        int length = (int)strcspn(*item, "=");
        buffer_add(&text, "%s.\\%.*s (%s)", text.length ? ", " : "", length, *item,
                   verilog_literal(*item + length + ((*item)[length] != '\0')));
    }
    return text.length ? textf("#(%s)", text.text) : "";
}

/* For synthesis the older standard is VHDL-2002, in which a buffer may stand for an inout. */
struct command ghdl_command(const struct copies *copies, const char *action, enum purpose purpose,
                            enum standard standard)
{
    const char *year = standard == STANDARD_NEWER                            ? "08"
                       : purpose == FOR_SYNTHESIS || copies->needs_vhdl_2002 ? "02"
                                                                             : "93c";
    return command_in(copies->folder, textf("ghdl %s --std=%s -fsynopsys -fexplicit -frelaxed "
                                            "--mb-comments",
                                            action, year));
}
