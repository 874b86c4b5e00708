/* Names each parameter and input that a model does not follow, unless it is at its default or can
 * change nothing. */
#include "sim/elaborate/vendor_instances.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_CONSTANT = 4, MOST_NAMED = 6 };
enum level { LOW, HIGH, OTHER, NO_LEVEL };

/* These change nothing that the logic sees. Case does not count. */
static const char harmless[] =
    /* Pads, placement, and the tools' own notes. */
    "IOSTANDARD IO_STANDARD DRIVE SLEW CAPACITANCE DIFF_TERM IBUF_* IFD_* LOC *DEVICE* SIM_* "
    "lpm_type lpm_hint ram_block_type maximum_depth implement_in_les use_eab maximize_speed "
    "*_COLLISION_* power_up_uninitialized XON MSGON JTAG_CHAIN DISABLE_JTAG TDO TDO? "
    /* Sizes that the ports repeat, and checks that a correct design does not need. */
    "numwords_? lpm_numwords byte_size *flow_checking width_phasecounterselect width_eccstatus "
    "add_usedw_msb_bit "
    "port_* read_during_write_mode_mixed_ports *_reg_b "
    /* A PLL's loop, and how it locks. */
    "BANDWIDTH* *JITTER* COMPENSATION compensate_clock operation_mode pll_*type *DESKEW* "
    "FACTORY_JF "
    "*FREQUENCY_MODE DUTY_CYCLE_CORRECTION DCM_*_MODE DCM_AUTOCALIBRATION STARTUP_WAIT "
    "CLK_FEEDBACK "
    "CLKFX_MD_MAX *_lock *_lock_* lock_* FILTER_RANGE ODIV_SEL vco_* pfd_* charge_pump_* "
    "loop_filter_* "
    "fractional_vco_multiplier ?_initial c?_initial CLKOP_CPHASE *_TRIM_POL *_FT_DIR CLKFB CLKFBIN "
    "GCLK fbin fbclk EXTFEEDBACK IB RST_DEASSERT_CLK SS_MOD* DYN_DA_EN DELAY_ADJUSTMENT_MODE_* "
    /* Inputs that count only while another is active. */
    "DADDR DCLK DI DWE PSCLK PSINCDEC PROGCLK PROGDATA PHASESEL? PHASEDIR SDI SCLK scan* "
    "phasecounterselect phaseupdown extclkena CASCADEIN?";

/* The defaults that are not 0, false or the like. */
static const char *const defaults[][2] = {
    {"CLKOUT?_DUTY_CYCLE", "0.5"},
    {"*duty_cycle*", "50"},
    {"DUTYDA_SEL", "1000"},
    {"CLKFB_SEL", "internal"},
    {"CLKOUTD*_SRC", "CLKOUT"},
    {"OUTDIVIDER_MUXA", "DIVA"},
    {"OUTDIVIDER_MUXB", "DIVB"},
    {"OUTDIVIDER_MUXC", "DIVC"},
    {"OUTDIVIDER_MUXD", "DIVD"},
    {"RST_PRIORITY_?", "CE"},
    {"RSTTYPE", "SYNC"},
    {"SRTYPE", "SYNC"},
    {"CLK_SEL_TYPE", "SYNC"},
    {"primary_clock", "inclk0"},
    {"clock_enable_core_?", "USE_INPUT_CLKEN"},
};

static bool matches(const char *pattern, const char *name)
{
    return fnmatch(pattern, name, FNM_CASEFOLD) == 0;
}

static bool is_harmless(const char *name)
{
    char *rest = textf("%s", harmless);
    for (const char *pattern = NULL; (pattern = strsep(&rest, " "));)
        if (matches(pattern, name))
            return true;
    return false;
}

/* ---- Values ---- */

/* The value that the file gives to the name once and for all, as wizards do; or NULL. */
static const char *constant_named(const struct tokens *t, const char *name)
{
    const char *value = NULL;
    size_t start = 0;
    for (size_t at = 0; at < t->all.count; at++) {
        start = token_in(t, at - 1, " ; begin is ") ? at : start;
        if (!token_is(t, at, name))
            continue;
        size_t end = token_find(t, at, t->all.count, " ; , ");
        size_t sign = token_is(t, at - 1, "constant") ? token_find(t, at, end, " := ") : at + 1;
        if (!token_in(t, sign, t->vhdl ? " <= := " : " = <= "))
            continue;
        if (value || !(t->vhdl ? start + 1 >= at : token_in(t, start, " assign wire localparam ")))
            return NULL;
        value = tokens_text(t, sign + 1, end);
    }
    return value;
}

static enum level level_of_literal(const char *word)
{
    const char *bits = number_in_binary(word);
    if (*word == '\'' && strlen(word) == 3)
        return word[1] == '0' ? LOW : word[1] == '1' ? HIGH : OTHER;
    if (strcasestr(" false none off no unused disabled 0 ps 0 mhz ", textf(" %s ", word)) ||
        !word[strspn(word, "0.")] || (bits && *bits == '0'))
        return LOW;
    size_t width = strchr(word, '\'') ? strtoul(word, NULL, 10) : 0;
    return !word[strspn(word, "1")] || (bits && strspn(bits, "1") == MAX(width, 1)) ? HIGH : OTHER;
}

/* Whether all of the value's bits are constant and alike. */
// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_CONSTANT bounds it
static enum level level_of(const struct tokens *file, const char *value, int depth)
{
    struct tokens tokens = tokens_of(value, file->vhdl);
    const struct tokens *t = &tokens;
    enum level all = NO_LEVEL;
    for (size_t at = 0; at < t->all.count; at++) {
        bool is_count = token_is(t, at + 1, "{") && !token_is(t, at, "{");
        if (token_in(t, at, " ( ) { } , . & others => ") || is_count ||
            (token_is_name(t, at) && token_is_string(t, at + 1)))
            continue;
        bool is_name = token_is_name(t, at) && !token_is(t, at, "false");
        const char *constant =
            is_name && depth < DEEPEST_CONSTANT ? constant_named(file, token_word(t, at)) : NULL;
        enum level level = constant  ? level_of(file, constant, depth + 1)
                           : is_name ? OTHER
                                     : level_of_literal(token_word(t, at));
        all = all == NO_LEVEL || all == level ? level : OTHER;
    }
    return all;
}

static bool is_same_value(const char *a, const char *b)
{
    a = textf("%.*s", (int)strcspn(a + (*a == '"'), "\""), a + (*a == '"'));
    b = textf("%.*s", (int)strcspn(b + (*b == '"'), "\""), b + (*b == '"'));
    char *ends[2];
    double difference = strtod(a, &ends[0]) - strtod(b, &ends[1]);
    return same_ignoring_case(a, b) || (!*ends[0] && !*ends[1] && difference == 0);
}

static bool is_at_default(const struct part_use *use, const struct given *given,
                          const struct model_item *item)
{
    const struct tokens *t = &use->copy->source->tokens;
    for (size_t i = 0; i < COUNT(defaults); i++)
        if (matches(defaults[i][0], given->name) && is_same_value(defaults[i][1], given->value))
            return true;
    if (item && is_same_value(item->value, given->value))
        return true;
    return level_of(t, given->value, 0) == LOW && (!item || level_of(t, item->value, 0) == LOW);
}

/* ---- Notes ---- */

static void add_once(const struct part_use *use, diagnostics *notes, size_t at, const char *text)
{
    EACH (note, *notes)
        if (strcmp(note->cause, text) == 0)
            return;
    struct diagnostic *note = add_note(notes, "%s", text);
    PUSH(note->places, source_place(use->copy->source, at));
}

/* Our order is the vendor's for most parts, but nothing proves that. */
static void note_positions(const struct part_use *use, diagnostics *notes)
{
    const struct instantiation *instance = use->instance;
    strings order = {0};
    EACH (item, use->items) {
        bool is_port = item->kind != ITEM_PARAMETER;
        const associations *list = is_port ? &instance->ports : &instance->parameters;
        if (list->count > (is_port ? 2U : 0U) && !list->items[0].name_at)
            PUSH(order, item->name);
    }
    if (order.count > 1)
        add_once(use, notes, instance->module_at,
                 textf("%s is given values by position, which are taken for %s.", use->model->name,
                       strings_abridged(&order, 2 * MOST_NAMED)));
}

void note_unfollowed(const struct part_use *use, diagnostics *notes)
{
    const struct tokens *t = &use->copy->source->tokens;
    strings unfollowed = {0};
    EACH (given, use->given) {
        const struct model_item *item = model_item_named(&use->items, given->name, false);
        bool is_followed = item && model_follows(use->model, item) &&
                           (!t->vhdl || item_as_generic(item) ||
                            strings_have_any_case(&use->own_generics, given->name));
        if (!is_followed && !is_harmless(given->name) && !is_at_default(use, given, item))
            PUSH(unfollowed, textf("%s = %s", given->name, given->value));
        if (is_followed && given->is_hidden && !is_at_default(use, given, item))
            add_once(
                use, notes, given->at,
                textf("only a simulator sees the %s of this %s. It is used here, but synthesis "
                      "needs it too, as an attribute or a constraint.",
                      item->name, use->model->name));
    }
    EACH (port, use->instance->ports) {
        const char *name = token_word(t, port->name_at);
        const struct model_item *item = model_item_named(&use->items, name, true);
        if (!port->name_at || port->from == port->to || is_harmless(name) ||
            (item && (item->kind != ITEM_INPUT || model_follows(use->model, item))))
            continue;
        if (level_of(t, tokens_text(t, port->from, port->to), 0) !=
            (item && item->rests_high ? HIGH : LOW))
            PUSH(unfollowed, textf("its %s %s", item ? "input" : "port", name));
    }
    if (unfollowed.count)
        add_once(use, notes, use->instance->module_at,
                 textf("the model of %s does not follow %s.", use->model->name,
                       strings_abridged(&unfollowed, MOST_NAMED)));
    if (!starts_with(use->model->name, "lcdsim_"))
        note_positions(use, notes);
}
