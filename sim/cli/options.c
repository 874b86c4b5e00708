#include "sim/cli/options.h"

#include <stdlib.h>
#include <string.h>

#define DESIGN (VERB_RUN | VERB_BENCH)
#define ONE_TRACE (VERB_CHECK | VERB_RUN)
#define HOST_SIDE "The core's ports, if lcdsim cannot find them"
#define SCREEN "The screen and the waveform"
#define AT(field) offsetof(struct request, field)

enum kind { KIND_TEXT, KIND_LIST, KIND_SETTING };

struct option {
    const char *name, *value, *help; /* `value` is NULL for a switch */
    const char *section;
    unsigned verbs;
    enum kind kind;
    size_t offset; /* a field's offset, or a row of setting_table */
};

static const struct option fixed_options[] = {
    {"timescale", "TIME",
     "Give the unit of the file's times, such as 1ns. Default: the unit that the file states.",
     "Waveform", VERB_CHECK, KIND_TEXT, AT(timescale)},
    {"sample-period", "TIME",
     "Give a logic analyser's sample period, such as 20ns, or its rate, such as 50MHz.", "Waveform",
     VERB_CHECK, KIND_TEXT, AT(sample_period)},
    {"clock", "[PORT=]FREQ",
     "Give a clock's frequency, such as 50MHz. Repeat the option for more clocks. Default: the "
     "frequency that the project states.",
     "Design", DESIGN, KIND_LIST, AT(clocks)},
    {"top", "NAME", "Name the top module or entity. Default: detect it.", "Design", DESIGN,
     KIND_TEXT, AT(top)},
    {"reset", "PORT=low|high",
     "Name the reset input and its active level, or give 'none'. Default: detect it.", "Design",
     DESIGN, KIND_TEXT, AT(reset)},
    {"set", "PORT=VALUE[@TIME]",
     "Give an input a value from TIME on, or from the start if there is no TIME. You can repeat "
     "the option.",
     "Design", DESIGN, KIND_LIST, AT(sets)},
    {"sim", "NAME",
     "Simulate the source code in verilator, icarus or ghdl. Default: simulate the synthesized "
     "netlist.",
     "Design", DESIGN, KIND_TEXT, AT(simulator)},
    {"include", "FOLDER", "Look for Verilog include files in FOLDER. The short form is -I.",
     "Design", DESIGN, KIND_LIST, AT(includes)},
    {"define", "NAME[=VALUE]", "Define a Verilog macro. The short form is -D.", "Design", DESIGN,
     KIND_LIST, AT(defines)},
    {"param", "NAME=VALUE", "Set a parameter or generic of the top. The short form is -G.",
     "Design", DESIGN, KIND_LIST, AT(parameters)},
    {"quick", NULL,
     "Simulate the netlist alone. Default: simulate the source too, and compare the two.", "Design",
     DESIGN, KIND_TEXT, AT(quick)},
    {"lockstep", NULL,
     "Simulate every clock cycle. Default: jump over the design's waits, which is faster and gives "
     "the same result.",
     "Design", DESIGN, KIND_TEXT, AT(lockstep)},
    {"script", "FILE|-",
     "Work the inputs and check the screen by the steps in FILE, such as 'press KEY[0]' and "
     "'expect 1 Hello'. '-' reads steps as you type them.",
     "Inputs", VERB_RUN, KIND_TEXT, AT(script)},
    {"explore", NULL,
     "Search for presses, values and messages that reach more of the design, and check those too.",
     "Inputs", VERB_RUN, KIND_TEXT, AT(explore)},
    {"time", "TIME",
     "Simulate this much time, such as 100ms. Default: stop when nothing new can appear, or after "
     "a few seconds of computing.",
     "Stopping", VERB_RUN, KIND_TEXT, AT(time)},
    {"host-data", "SIG", "Name the input that takes the byte.", HOST_SIDE, VERB_BENCH, KIND_TEXT,
     AT(host[HOST_DATA])},
    {"host-rs", "SIG", "Name the input that is 1 for a character and 0 for an instruction.",
     HOST_SIDE, VERB_BENCH, KIND_TEXT, AT(host[HOST_RS])},
    {"host-valid", "SIG", "Name the input that offers the byte, in a valid/ready handshake.",
     HOST_SIDE, VERB_BENCH, KIND_TEXT, AT(host[HOST_VALID])},
    {"host-start", "SIG", "Name the input that starts a transfer, in any other handshake.",
     HOST_SIDE, VERB_BENCH, KIND_TEXT, AT(host[HOST_START])},
    {"host-ready", "SIG", "Name the output that says that the core can take a byte.", HOST_SIDE,
     VERB_BENCH, KIND_TEXT, AT(host[HOST_READY])},
    {"host-busy", "SIG", "Name the output that says that the core cannot take a byte.", HOST_SIDE,
     VERB_BENCH, KIND_TEXT, AT(host[HOST_BUSY])},
    {"host-done", "SIG", "Name the output that says that a transfer has finished.", HOST_SIDE,
     VERB_BENCH, KIND_TEXT, AT(host[HOST_DONE])},
    {"host-read", "SIG", "Name the input that asks for a read.", HOST_SIDE, VERB_BENCH, KIND_TEXT,
     AT(host[HOST_READ])},
    {"host-answer", "SIG", "Name the output that holds the byte that was read.", HOST_SIDE,
     VERB_BENCH, KIND_TEXT, AT(host[HOST_ANSWER])},
    {"host-waits", NULL,
     "Make the bench wait for each instruction to execute. Use this for a core that leaves those "
     "waits to the logic that feeds it.",
     "Benches", VERB_BENCH, KIND_TEXT, AT(host_waits)},
    {"with", "FILE.c", "Also run your own C benches from FILE.c. You can repeat the option.",
     "Benches", VERB_BENCH, KIND_LIST, AT(user_benches)},
    {"waves", "FOLDER", "Write a VCD file and a GTKWave layout for each bench that fails.",
     "Benches", VERB_BENCH, KIND_TEXT, AT(waves_folder)},
    {"log", NULL, "List every byte that was written or read, with its meaning.", "Reports",
     ALL_VERBS, KIND_TEXT, AT(log)},
    {"json", "FILE|-", "Write the report as JSON. '-' means standard output.", "Reports", ALL_VERBS,
     KIND_TEXT, AT(json)},
    {"junit", "FILE|-", "Write the report as JUnit XML. '-' means standard output.", "Reports",
     ALL_VERBS, KIND_TEXT, AT(junit)},
    {"sarif", "FILE|-",
     "Write the findings as SARIF, which shows them in a pull request. '-' means standard output.",
     "Reports", ALL_VERBS, KIND_TEXT, AT(sarif)},
    {"fix", "FILE|-",
     "Write a patch that cures the timing findings, as far as other numbers can. Apply it with "
     "'patch -p1'. The sources are not changed.",
     "Repairs", VERB_RUN, KIND_TEXT, AT(fix)},
    {"expect", "ROW=TEXT", "Fail unless the row shows TEXT at the end. The top row is 1.", SCREEN,
     ONE_TRACE, KIND_LIST, AT(expects)},
    {"screens", NULL, "List each different screen, with the time at which it appeared.", SCREEN,
     ONE_TRACE, KIND_TEXT, AT(screens)},
    {"png", "FILE", "Draw the display as a PNG picture.", SCREEN, ONE_TRACE, KIND_TEXT, AT(png)},
    {"waves", "FILE",
     "Write a VCD file with the pins, the decoded bytes and the findings, and a GTKWave layout "
     "beside it.",
     SCREEN, ONE_TRACE, KIND_TEXT, AT(waves)},
};

struct options {
    struct option *all;
    size_t count;
};

static struct options options_of(unsigned verbs)
{
    struct options o = {NEW(struct option, COUNT(fixed_options) + ROLE_COUNT + setting_count), 0};
    for (size_t i = 0; i < COUNT(fixed_options); i++)
        if (fixed_options[i].verbs & verbs)
            o.all[o.count++] = fixed_options[i];
    for (size_t i = 0; i < ROLE_COUNT; i++)
        o.all[o.count++] = (struct option){roles[i].option,
                                           roles[i].value,
                                           roles[i].help,
                                           "The display's pins, if lcdsim cannot find them",
                                           ALL_VERBS,
                                           KIND_TEXT,
                                           AT(pins) + i * sizeof(const char *)};
    for (size_t i = 0; i < setting_count; i++)
        if (setting_table[i].help)
            o.all[o.count++] = (struct option){setting_table[i].name,
                                               setting_table[i].value,
                                               setting_table[i].help,
                                               "Display",
                                               ALL_VERBS,
                                               KIND_SETTING,
                                               i};
    return o;
}

/* "run, bench" */
static struct phrase verbs_text(unsigned verbs)
{
    static const char *const names[] = {"check", "run", "bench"};
    struct phrase text = {""};
    for (size_t i = 0; i < COUNT(names); i++)
        if (verbs >> i & 1)
            append(text.s, sizeof text.s, "%s%s", *text.s ? ", " : "", names[i]);
    return text;
}

enum { HELP_COLUMN = 29, HELP_WIDTH = 100 };

/* The length of the first words of `text` that fit beside an option. "Default:" stays with its
 * value. */
static size_t help_line_length(const char *text)
{
    size_t room = HELP_WIDTH - HELP_COLUMN;
    if (strlen(text) <= room)
        return strlen(text);
    for (size_t length = room; length > 0; length--)
        if (text[length] == ' ' && text[length - 1] != ':')
            return length;
    return strcspn(text, " ");
}

/* sim/manual.awk tells a continued line by its indent. */
static void print_option(FILE *out, const struct option *option)
{
    struct phrase left = phrase("  --%s %s", option->name, option->value ? option->value : "");
    for (const char *rest = option->help; *rest; rest += strspn(rest, " ")) {
        size_t length = help_line_length(rest);
        fprintf(out, "%-*s%.*s\n", HELP_COLUMN, rest == option->help ? left.s : "", (int)length,
                rest);
        rest += length;
    }
}

void options_print(FILE *out, unsigned verbs)
{
    struct options o = options_of(verbs);
    for (size_t i = 0; i < o.count; i++) {
        const struct option *option = &o.all[i];
        if (i == 0 || strcmp(option->section, option[-1].section) != 0)
            fprintf(out, "\n%s%s:\n", option->section,
                    verbs & ~option->verbs ? phrase(" (%s)", verbs_text(option->verbs).s).s : "");
        print_option(out, option);
    }
}

/* `all`, or names with commas between them, among which `all` may be. */
static bool read_chips(struct request *r, const char *list, char *error)
{
    char *rest = textf("%s", list);
    for (const char *name = NULL; (name = strsep(&rest, ","));) {
        bool is_all = strcmp(name, "all") == 0;
        int found = is_all ? -1 : find_name(chip_names(), "chip", name, error);
        if (!is_all && found < 0)
            return false;
        r->all_chips |= is_all;
        for (int i = 0; i < (int)chip_count; i++) {
            r->listed_chips |= (uint32_t)(is_all || i == found) << i;
            r->counted_chips |= (uint32_t)(is_all ? !chips[i].is_optional : i == found) << i;
        }
        if (!r->settings.chip && !is_all)
            r->settings.chip = &chips[found];
    }
    r->settings.chip = r->all_chips ? NULL : r->settings.chip;
    return true;
}

static bool apply_setting(struct request *r, const struct setting *setting, const char *value,
                          char *error)
{
    if (strcmp(setting->name, "chip") == 0) {
        r->all_chips = false;
        r->listed_chips = r->counted_chips = 0;
        r->settings.chip = NULL;
        if (strchr(value, ',') || strcmp(value, "all") == 0)
            return read_chips(r, value, error);
    }
    r->supply_given |= strcmp(setting->name, "vcc") == 0;
    r->bus_given |= strcmp(setting->name, "bus") == 0;
    buffer_add(&r->settings_text, " %s=", setting->name);
    for (const char *c = value; *c; c++)
        buffer_add_bytes(&r->settings_text, c, *c != ' ');
    return setting->apply(&r->settings, value, error);
}

static bool apply(struct request *r, const struct option *option, const char *value,
                  struct diagnostic *error)
{
    char *field = (char *)r + option->offset;
    if (option->kind == KIND_LIST)
        PUSH(*(strings *)field, value);
    if (option->kind == KIND_TEXT)
        *(const char **)field = value;
    if (option->kind != KIND_SETTING)
        return true;
    char cause[LCDSIM_TEXT_SIZE];
    return apply_setting(r, &setting_table[option->offset], value, cause) ||
           refuse(error, "--%s: %s", option->name, cause);
}

static bool fail_unknown(const struct options *o, const char *name, struct diagnostic *error)
{
    struct options every = options_of(ALL_VERBS);
    int other = find_name((struct names){every.all, every.count, sizeof every.all[0]}, "option",
                          name, NULL);
    if (other >= 0)
        return refuse(error, "--%s belongs to another command: %s", name,
                      verbs_text(every.all[other].verbs).s);
    const char *near = nearest_name((struct names){o->all, o->count, sizeof o->all[0]}, name);
    return refuse(error, "unknown option --%s; %s", name,
                  near ? phrase("did you mean --%s?", near).s : "see 'lcdsim --help'");
}

/* Takes --name VALUE, --name=VALUE, -I VALUE or -IVALUE, and steps `*arguments` to its last word.
 */
static bool parse_option(struct request *r, const struct options *o, const char ***arguments,
                         struct diagnostic *error)
{
    const char *word = **arguments;
    const char *letter_for = word[1] == 'I'   ? "include"
                             : word[1] == 'D' ? "define"
                             : word[1] == 'G' ? "param"
                                              : NULL;
    const char *start = word + strspn(word, "-");
    size_t length = strcspn(start, "=");
    struct phrase name = letter_for ? phrase("%s", letter_for) : phrase("%.*s", (int)length, start);
    const char *value =
        letter_for ? (word[2] ? word + 2 : NULL) : (start[length] ? start + length + 1 : NULL);

    int found =
        find_name((struct names){o->all, o->count, sizeof o->all[0]}, "option", name.s, NULL);
    if (found < 0)
        return fail_unknown(o, name.s, error);
    const struct option *option = &o->all[found];
    if (!option->value)
        return value ? refuse(error, "--%s takes no value", option->name)
                     : apply(r, option, "", error);
    if (!value && (*arguments)[1] && strncmp((*arguments)[1], "--", 2) != 0)
        value = *++*arguments;
    if (!value || !*value)
        return refuse(error, "--%s needs a value: %s", option->name, option->value);
    return apply(r, option, value, error);
}

static bool parse_expectations(struct request *r, struct diagnostic *error)
{
    for (size_t i = 0; i < r->expects.count; i++) {
        const char *text = r->expects.items[i];
        int row = text[0] - '0';
        if (row < 1 || row > r->settings.glass->rows || text[1] != '=')
            return refuse(error, "--expect is ROW=TEXT with a row from 1 to %d, not '%s'",
                          r->settings.glass->rows, text);
        if (r->expected[row - 1])
            return refuse(error, "--expect is given twice for row %d", row);
        r->expected[row - 1] = text + 2;
    }
    return true;
}

bool options_parse(struct request *r, enum verb command, char **given, struct diagnostic *error)
{
    strings words = {0};
    *r = (struct request){.settings = settings_default()};
    if (!options_expand(given, &words, error))
        return false;
    PUSH(words, NULL);
    const char **arguments = words.items;
    struct options o = options_of(command);
    bool only_files = false;
    for (bool ok = true; *arguments; arguments++) {
        const char *word = *arguments;
        if (only_files || word[0] != '-' || !word[1])
            PUSH(r->files, word);
        else if (strcmp(word, "--") == 0)
            only_files = true;
        else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            r->wants_help = true;
        else
            ok = parse_option(r, &o, &arguments, error);
        if (!ok)
            return false;
    }
    if (r->wants_help)
        return true;
    if (command == VERB_CHECK && r->files.count != 1)
        return refuse(error, "'check' takes one waveform file, or - for standard input");
    if (!r->files.count)
        return refuse(
            error,
            "'%1$s' needs the design's folder, project file or source files; try 'lcdsim %1$s .'",
            verbs_text(command).s);
    if (r->listed_chips && command == VERB_BENCH)
        return refuse(error,
                      "'bench' takes one chip at a time, since it sends that chip's instructions");
    if (r->listed_chips && r->settings.fosc_hz)
        return refuse(error, "--fosc cannot go with several chips, since their oscillators differ");
    if (r->settings.chip && r->settings.chip->lacks_parallel && !r->bus_given) {
        r->settings.bus = r->pins[ROLE_CS] ? BUS_SPI : BUS_I2C;
        r->bus_given = true;
    }
    return parse_expectations(r, error);
}
