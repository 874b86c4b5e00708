/* A core's settings, from its wrapper or from the generator's own file. */
#include "sim/project/cores.h"

#include "sim/os/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *core_setting(const strings *settings, const char *key)
{
    size_t length = strlen(key);
    EACH (item, *settings)
        if (strncasecmp(*item, key, length) == 0 && (*item)[length] == '=')
            return *item + length + 1;
    return NULL;
}

/* An older Verilog wrapper gives its settings by position, and names each in a comment after it. */
static const char *name_in_comment(const struct tokens *t, size_t value)
{
    if (t->vhdl || !token_in(t, value - 1, " ( , ") || !token_in(t, value + 1, " , ) "))
        return NULL;
    const char *after = token_at(t, value).text + token_at(t, value).length;
    after += strspn(after, " \t,)");
    return starts_with(after, "// c_") || starts_with(after, "/* c_")
               ? textf("%.*s", (int)strcspn(after + 3, " \t\n*"), after + 3)
               : NULL;
}

strings settings_in_tokens(const struct tokens *t, size_t from, size_t to)
{
    strings all = {0};
    for (size_t at = from; at < to; at++)
        if (strncasecmp(token_at(t, at).text, "c_", 2) == 0 &&
            (t->vhdl ? token_is(t, at + 1, "=>")
                     : token_is(t, at - 1, ".") && token_is(t, at + 1, "(")))
            PUSH(all, textf("%s=%s", token_word(t, at),
                            token_in(t, at + 3, " , ) ") ? token_word(t, at + 2) : "?"));
        else if (name_in_comment(t, at))
            PUSH(all, textf("%s=%s", name_in_comment(t, at), token_word(t, at)));
    return all;
}

/* ---- Vivado's .xci, which has a setting on each line in XML and in JSON ---- */

static strings settings_in_xci(const strings *lines)
{
    strings all = {0};
    EACH (line, *lines) {
        const char *key = strstr(*line, "PARAM_VALUE.");
        bool is_xml = key && strstr(key, "\">");
        key = is_xml ? strchr(key, '.') : strchr(*line, '"');
        const char *value = !key ? NULL : strstr(key, is_xml ? "\">" : "\"value\": \"");
        if (!value)
            continue;
        value += strlen(is_xml ? "\">" : "\"value\": \"");
        bool is_coe =
            starts_with(key + 1, "Coe_File\"") || starts_with(key + 1, "coefficient_file\"");
        if (is_coe || starts_with(key + 1, "C_"))
            PUSH(all,
                 textf("%s=%.*s",
                       is_coe ? "COE_FILE" : textf("%.*s", (int)strcspn(key + 1, "\""), key + 1),
                       (int)strcspn(value, "<\""), value));
    }
    return all;
}

/* ---- CORE Generator's .xco, which has the choices of its dialog ---- */

/* A %c stands for a port's letter. With `choices`, the generic is the number of the choice. */
static const struct {
    const char *generic, *option, *choices;
} options[] = {
    {"COE_FILE", "coe_file", NULL},
    {"COE_FILE", "coefficient_file", NULL},
    {"C_MEM_TYPE", "memory_type",
     " Single_Port_RAM Simple_Dual_Port_RAM True_Dual_Port_RAM Single_Port_ROM Dual_Port_ROM "},
    {"C_INTERFACE_TYPE", "interface_type", " Native AXI4 "},
    {"C_ENABLE_32BIT_ADDRESS", "enable_32bit_address", " false true "},
    {"C_LOAD_INIT_FILE", "load_init_file", " false true "},
    {"C_USE_DEFAULT_DATA", "fill_remaining_memory_locations", " false true "},
    {"C_DEFAULT_DATA", "remaining_memory_locations", NULL},
    {"C_MUX_PIPELINE_STAGES", "pipeline_stages", NULL},
    {"C_RST_TYPE", "reset_type", NULL},
    {"C_WRITE_DEPTH_A", "write_depth_a", NULL},
    {"C_READ_WIDTH_%c", "read_width_%c", NULL},
    {"C_WRITE_WIDTH_%c", "write_width_%c", NULL},
    {"C_WRITE_MODE_%c", "operating_mode_%c", NULL},
    {"C_INIT%c_VAL", "output_reset_value_%c", NULL},
    {"C_RST_PRIORITY_%c", "reset_priority_%c", NULL},
    {"C_RSTRAM_%c", "reset_memory_latch_%c", " false true "},
    {"C_HAS_EN%c", "enable_%c", " Always_Enabled Use_ENA_Pin Use_ENB_Pin "},
    {"C_HAS_RST%c", "use_rst%c_pin", " false true "},
    {"C_HAS_REGCE%c", "use_regce%c_pin", " false true "},
    {"C_HAS_MEM_OUTPUT_REGS_%c", "register_port%c_output_of_memory_primitives", " false true "},
    {"C_HAS_MUX_OUTPUT_REGS_%c", "register_port%c_output_of_memory_core", " false true "},
};

static const char *for_port(const char *name, char letter)
{
    const char *mark = strchr(name, '%');
    return mark ? textf("%.*s%c%s", (int)(mark - name), name, letter, mark + 2) : name;
}

static const char *number_of_choice(const char *choices, const char *value)
{
    const char *found = strcasestr(choices, textf(" %s ", value));
    int number = 0;
    for (const char *c = choices; found && c < found; c++)
        number += *c == ' ';
    return found ? textf("%d", number) : "?";
}

static long number_in(const strings *settings, const char *key)
{
    const char *value = core_setting(settings, key);
    return value ? MIN(labs(strtol(value, NULL, 10) % INT32_MAX), 1L << 24) : 0;
}

static strings settings_in_xco(const strings *lines)
{
    strings given = {0};
    strings all = {0};
    EACH (line, *lines)
        if (starts_with(*line, "CSET "))
            PUSH(given, textf("%.*s", (int)strcspn(*line + 5, "\r"), *line + 5));
    for (const char *port = "AB"; *port; port++) {
        for (size_t i = 0; i < COUNT(options); i++) {
            const char *value = core_setting(&given, for_port(options[i].option, *port));
            if (value)
                PUSH(all, textf("%s=%s", for_port(options[i].generic, *port),
                                options[i].choices ? number_of_choice(options[i].choices, value)
                                                   : value));
        }
        long width = number_in(&given, for_port("write_width_%c", *port));
        long bits = number_in(&given, "write_depth_a") * number_in(&given, "write_width_a");
        const char *by_bytes = core_setting(&given, "use_byte_write_enable");
        long lane = by_bytes && same_ignoring_case(by_bytes, "true")
                        ? number_in(&given, "byte_size")
                        : width;
        int address_bits = 1;
        while (width && width << address_bits < bits)
            address_bits++;
        PUSH(all, textf("C_ADDR%c_WIDTH=%d", *port, address_bits));
        PUSH(all, textf("C_WE%c_WIDTH=%ld", *port, lane ? width / lane : 1));
    }
    return all;
}

bool settings_in_file(const char *path, strings *settings, struct diagnostic *error)
{
    const char *text = file_read_input(path, error);
    if (!text)
        return false;
    strings lines = lines_of(text);
    *settings = path_ends_in(path, " xci ") ? settings_in_xci(&lines) : settings_in_xco(&lines);
    return true;
}
