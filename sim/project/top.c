/* Which module is the top. Each kind of evidence narrows the field, until one is left. */
#include "sim/project/project.h"

#include "sim/os/files.h"
#include "sim/project/associations.h"
#include "sim/project/closed.h"
#include "waves/pins/names.h"

#include <limits.h>
#include <string.h>

static units reached_from(const struct project *p, struct unit *unit)
{
    struct diagnostic unused;
    units reached = {0};
    if (!sources_needed_by(&p->sources,
                           unit_is_read_by(unit, READER_SYNTHESIS) ? READER_SYNTHESIS
                                                                   : READER_SIMULATION,
                           unit, &reached, &unused))
        PUSH(reached, unit);
    return reached;
}

static bool has_port_for(const struct unit *unit, enum hint hint)
{
    EACH (name, unit->port_words)
        if (name_suggests(*name, hint))
            return true;
    return false;
}

/* How much a unit looks like one that drives an LCD. */
enum likeness { UNLIKE, BY_ITS_NAME, BY_AN_I2C_BUS, BY_LCD_PORTS };

static enum likeness likeness_of_ports(const struct unit *unit)
{
    if (has_port_for(unit, HINT_LCD) || (has_port_for(unit, HINT_RS) && has_port_for(unit, HINT_E)))
        return BY_LCD_PORTS;
    if (has_port_for(unit, HINT_SCL) && has_port_for(unit, HINT_SDA))
        return name_suggests(unit->name, HINT_LCD) ? BY_LCD_PORTS : BY_AN_I2C_BUS;
    return UNLIKE;
}

static int lcd_likeness(const struct project *p, struct unit *unit)
{
    enum likeness best = name_suggests(unit->name, HINT_LCD) ? BY_ITS_NAME : UNLIKE;
    units reached = reached_from(p, unit);
    EACH (part, reached)
        best = MAX(best, likeness_of_ports(*part));
    return (int)best;
}

/* Whether it, or a module below it, has all that it takes to drive a display. */
static int has_all_pins(const struct project *p, struct unit *unit)
{
    units reached = reached_from(p, unit);
    EACH (part, reached)
        if ((has_port_for(*part, HINT_RS) && has_port_for(*part, HINT_E)) ||
            (has_port_for(*part, HINT_SCL) && has_port_for(*part, HINT_SDA)))
            return 1;
    return 0;
}

static int is_synthesised(const struct project *p, struct unit *unit)
{
    (void)p;
    return unit_is_read_by(unit, READER_SYNTHESIS);
}

static int rank(const struct project *p, struct unit *unit)
{
    (void)p;
    return (int)unit->source->rank;
}

static size_t count_assigned(const struct pin_list *list, const struct unit *unit)
{
    size_t count = 0;
    EACH (pin, list->ports)
        EACH (port, unit->port_words)
            count += same_ignoring_case(*pin, *port);
    return count;
}

/* 1 if a constraint file has a pin for each port, and 2 if it has no others. */
static int fit_to_pins(const struct project *p, struct unit *unit)
{
    int best = 0;
    EACH (list, p->constraints.pin_lists)
        if (count_assigned(list, unit) == unit->port_words.count)
            best = MAX(best, 1 + (list->ports.count == unit->port_words.count));
    return best;
}

static int count_constrained_ports(const struct project *p, struct unit *unit)
{
    return fit_to_pins(p, unit) ? (int)unit->port_words.count : 0;
}

static int has_constraints_named_for_it(const struct project *p, struct unit *unit)
{
    EACH (list, p->constraints.pin_lists)
        if (same_ignoring_case(path_stem(list->path), unit->name))
            return 1;
    return 0;
}

static int lies_at_root(const struct project *p, struct unit *unit)
{
    return unit->source->rank == RANK_FOUND &&
           is_same_file(path_folder(unit->source->path), p->sources.root);
}

/* The folder has several project files, or the one would have named the top. */
static int is_top_of_a_project(const struct project *p, struct unit *unit)
{
    EACH (file, p->sources.other_files) {
        struct manifest manifest = {0};
        struct diagnostic unused;
        if (is_manifest(*file) && manifest_read(&manifest, *file, &unused) && manifest.top &&
            same_ignoring_case(manifest.top, unit->name))
            return 1;
    }
    return 0;
}

/* Whether the comments before the token hold an instance of the unit. */
static bool has_commented_instance(const struct tokens *t, size_t at, const struct unit *unit)
{
    const char *from = token_at(t, at - 1).text + token_at(t, at - 1).length;
    const char *to = token_at(t, at).text;
    if (to <= from || !memmem(from, (size_t)(to - from), unit->name, strlen(unit->name)))
        return false;
    char *text = textf("%.*s", (int)(to - from), from);
    for (char *c = text; *c; c++)
        if (starts_with(c, t->vhdl ? "--" : "//") || starts_with(c, "/*") || starts_with(c, "*/"))
            c[0] = c[1] = ' ';
    struct source comment = {.tokens = tokens_of(textf("%s;", text), t->vhdl)};
    instantiations all = instantiations_in(&comment);
    EACH (use, all)
        if (use->label_at && token_is(&comment.tokens, use->module_at, unit->name))
            return true;
    return false;
}

static int is_no_former_part(const struct project *p, struct unit *unit)
{
    EACH (entry, p->sources.all) {
        const struct unit *user = *entry;
        const struct unit *owner = sources_find(&p->sources, user->name, user->source, NULL);
        if (!owner || owner->is_bench || same_ignoring_case(user->name, unit->name))
            continue;
        for (size_t at = user->name_at + 1; at < user->to; at++)
            if (has_commented_instance(&user->source->tokens, at, unit))
                return 0;
    }
    return 1;
}

static const struct {
    int (*weigh)(const struct project *project, struct unit *unit);
    const char *reason;
} evidence[] = {
    {lcd_likeness, "it has the LCD's pins"},
    {is_synthesised, "the other candidates are only for simulation"},
    {rank, "it is among the listed files"},
    {fit_to_pins, "the pin constraints fit its ports"},
    {has_constraints_named_for_it, "a constraint file has its name"},
    {count_constrained_ports, "it uses the most of the constrained pins"},
    {lies_at_root, "the other candidates lie in subfolders"},
    {has_all_pins, "the other candidates lack some of the LCD's pins"},
    {is_top_of_a_project, "a project file has it as its top"},
    {is_no_former_part, "the other candidates are parts whose instances are commented out"},
};

/* A module that an `ifdef leaves out of another is still a part, and no top. */
static bool is_instantiated(const struct project *p, const struct unit *unit)
{
    EACH (entry, p->sources.all) {
        const struct unit *user = *entry;
        if (user->source->rank < unit->source->rank || same_ignoring_case(user->name, unit->name) ||
            !(strings_have_any_case(&user->mentions, unit->name) ||
              strings_have_any_case(&user->skipped_mentions, unit->name)))
            continue;
        /* A wrapper that only simulators read is a bench, even if it has ports. */
        const struct unit *owner = sources_find(&p->sources, user->name, user->source, NULL);
        if (owner && !owner->is_bench &&
            unit_is_read_by(owner, READER_SYNTHESIS) >= unit_is_read_by(unit, READER_SYNTHESIS))
            return true;
    }
    return false;
}

static bool may_be_top(const struct project *p, const struct unit *unit)
{
    struct unit *rival = NULL;
    return unit->kind == UNIT_MODULE && unit->source->rank >= RANK_FOUND &&
           (sources_find(&p->sources, unit->name, NULL, &rival) == unit || rival == unit);
}

/* A wrapper that was given up does not hide the module that the board's pins are assigned to. */
static units candidates(const struct project *p)
{
    units unused = {0};
    units on_pins = {0};
    bool wrapper_fits = false;
    EACH (unit, p->sources.all) {
        if (!may_be_top(p, *unit) || (*unit)->is_bench)
            continue;
        if (!is_instantiated(p, *unit)) {
            PUSH(unused, *unit);
            EACH (list, p->constraints.pin_lists)
                wrapper_fits |= count_assigned(list, *unit) == list->ports.count;
        } else if (fit_to_pins(p, *unit) == 2) {
            PUSH(on_pins, *unit);
        }
    }
    EACH (unit, on_pins)
        if (!wrapper_fits)
            PUSH(unused, *unit);
    return unused;
}

static units narrowed(const struct project *p, const units *field, size_t kind)
{
    units best = {0};
    int best_weight = INT_MIN;
    EACH (unit, *field) {
        int weight = evidence[kind].weigh(p, *unit);
        if (weight > best_weight)
            best.count = 0;
        best_weight = MAX(best_weight, weight);
        if (weight == best_weight)
            PUSH(best, *unit);
    }
    return best;
}

static bool choose_by_evidence(struct project *p, struct diagnostic *error)
{
    strings reasons = {0};
    units field = candidates(p);
    for (size_t kind = 0; kind < COUNT(evidence) && field.count > 1; kind++) {
        units rest = narrowed(p, &field, kind);
        if (rest.count < field.count)
            PUSH(reasons, evidence[kind].reason);
        field = rest;
    }
    if (!field.count)
        return refuse(error,
                      "the files hold no module or entity that could be the top; a testbench "
                      "cannot, since it has no ports");
    p->top = field.items[0];
    p->top_reason = reasons.count ? strings_listed(&reasons) : "nothing instantiates it";
    if (field.count == 1)
        return true;
    strings names = {0};
    EACH (unit, field)
        strings_add_once(&names, (*unit)->name);
    if (names.count == 1 ||
        (field.count == 2 && same_ignoring_case(names.items[0], names.items[1])))
        return refuse_twins(error, p->top, field.items[1]);
    strings options = {0};
    EACH (name, names)
        PUSH(options, textf("--top %s", shell_word(*name)));
    refuse(error, "more than one module could be the top");
    return advise(error, "Pick one: %s", strings_joined(&options, " or "));
}

/* Those that look most like the driver of a display. */
static const char *likely_tops(const struct project *p)
{
    strings options = {0};
    units all = candidates(p);
    units likely = narrowed(p, &all, 0);
    EACH (unit, likely)
        strings_add_once(&options, project_top_options(p, *unit));
    return strings_joined(&options, " or ");
}

bool project_choose_top(struct project *p, const char *wanted, struct diagnostic *error)
{
    const char *name = wanted ? wanted : p->manifest.top;
    struct unit *rival = NULL;
    p->top = name ? sources_find(&p->sources, name, NULL, &rival) : NULL;
    if (p->top && p->top->kind == UNIT_MODULE && p->top->source->rank != RANK_VENDOR) {
        p->top_is_stated = true;
        p->top_reason = wanted ? "as --top says" : textf("as %s says", p->manifest.path);
        return !rival || refuse_twins(error, p->top, rival);
    }
    p->top = NULL;
    p->top_is_stated = wanted;
    if (name && explain_closed_module(p, "the top", name, error)) {
        p->top_is_stated = true;
        return false;
    }
    if (wanted) {
        refuse(error, "there is no module or entity '%s'", wanted);
        return *likely_tops(p) && advise(error, "Did you mean %s?", likely_tops(p));
    }
    if (name)
        add_note(&p->notes,
                 "The top of %s is '%s', which no source declares. So the top was looked for in "
                 "the folder.",
                 p->manifest.path, name)
            ->level = DIAGNOSTIC_WARNING;
    return choose_by_evidence(p, error);
}

static bool leads_to(const units *reached, const char *name)
{
    EACH (part, *reached)
        EACH (mention, (*part)->mentions)
            if (name ? same_ignoring_case(*mention, name) : is_processor_name(*mention))
                return true;
    return false;
}

/* Ports such as RS and EN, or an I2C bus, are taken for the display's only if no name says LCD. */
static int claim_to_be_part(const struct unit *unit)
{
    bool says_lcd = has_port_for(unit, HINT_LCD) || name_suggests(unit->name, HINT_LCD);
    return likeness_of_ports(unit) ? (int)likeness_of_ports(unit) + says_lcd : 0;
}

const struct unit *project_part_without(const struct project *p, const char *name)
{
    const units *all = p->needed.count ? &p->needed : &p->sources.all;
    int least = MAX(BY_AN_I2C_BUS, p->top ? (int)likeness_of_ports(p->top) : 0);
    EACH (unit, *all)
        least = MAX(least, *unit == p->top ? 0 : claim_to_be_part(*unit));
    const struct unit *best = NULL;
    size_t best_size = 0;
    EACH (unit, *all) {
        if (*unit == p->top || (name && same_ignoring_case((*unit)->name, name)) ||
            !may_be_top(p, *unit) || (*unit)->is_bench || claim_to_be_part(*unit) < least)
            continue;
        units reached = reached_from(p, *unit);
        if (!leads_to(&reached, name) && reached.count >= best_size) {
            best = *unit;
            best_size = reached.count;
        }
    }
    return best;
}

const char *project_top_options(const struct project *p, const struct unit *unit)
{
    struct unit *rival = NULL;
    strings words = {0};
    if (sources_find(&p->sources, unit->name, NULL, &rival) != unit || rival) {
        units reached = reached_from(p, sources_find(&p->sources, unit->name, unit->source, NULL));
        EACH (part, reached)
            if ((*part)->source->rank != RANK_VENDOR)
                strings_add_once(&words, shell_word((*part)->source->path));
    }
    PUSH(words, textf("--top %s", shell_word(unit->name)));
    return strings_joined(&words, " ");
}
