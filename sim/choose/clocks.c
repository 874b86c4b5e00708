#include "sim/choose/clocks.h"

#include "sim/os/files.h"
#include "waves/pins/lookup.h"
#include "waves/pins/names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SHORTEST_PERIOD_PS 100.0
enum { DEEPEST_PLL = 8 };

/* An input that may be a clock. */
struct candidate {
    struct port_bit at;
    int registers;              /* how many it clocks, of those that drive the strobe */
    struct clock_choice choice; /* its period is 0 until something states it */
    double pll_period_ps;       /* as a PLL that it feeds states it */
};

struct search {
    const struct ports *ports;
    const struct design *design;
    const struct cone *cone;
    net_id strobe;
    const struct input_options *options;
    VECTOR(struct candidate) candidates;
    double plain_period_ps; /* of a --clock that names no port */
    struct clocks *clocks;
    struct diagnostic *error;
};

static bool is_number(const char *word)
{
    return isdigit((unsigned char)*word);
}

/* A bare number is a frequency only if it is too large to be an index, and ends the name. */
static bool is_bare_megahertz(const char *name, const char *number, const char *next_word)
{
    long value = strtol(number, NULL, 10);
    bool is_last = !*next_word || word_in(next_word, " i in p ");
    return is_last && value >= 8 && value <= 400 && *number != '0' &&
           !name_suggests(name, HINT_DIVIDED);
}

double period_in_name(const char *name)
{
    struct words w = words_of(name);
    int last = w.count - 1;
    while (last >= 0 && !is_number(w.word[last]))
        last--;
    if (last < 0 || !name_suggests(name, HINT_CLOCK))
        return 0;
    const char *number = w.word[last];
    const char *next = last + 1 < w.count ? w.word[last + 1] : "";
    if (last > 1 && word_in(w.word[last - 1], " p ") && is_number(w.word[last - 2])) /* clk12p5 */
        return period_ps_of(textf("%s.%s", w.word[last - 2], number), *next == 'k' ? "kHz" : "MHz");
    if (!word_in(next, " m mhz k khz hz "))
        return is_bare_megahertz(name, number, next) ? period_ps_of(number, "MHz") : 0;
    if (last > 1 && is_number(w.word[last - 1]))
        return 0; /* clk_12_5MHz could be 12.5 MHz, or 5 */
    return period_ps_of(number, *next == 'm' ? "MHz" : *next == 'k' ? "kHz" : "Hz");
}

/* ---- The candidates ---- */

static bool is_set(const struct search *s, struct port_bit bit)
{
    return input_at(&s->options->sets, bit) || bits_have(&s->options->script.worked, bit);
}

static struct candidate *candidate_at(struct search *s, struct port_bit bit)
{
    EACH (candidate, s->candidates)
        if (same_bit(candidate->at, bit))
            return candidate;
    PUSH(s->candidates, (struct candidate){bit, .choice.name = bit_name(bit)});
    return &s->candidates.items[s->candidates.count - 1];
}

/* Credits `registers` to each input that reaches the clock net, through dividers, gates and PLLs.
 */
// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_PLL bounds it
static void add_sources(struct search *s, net_id clock, int registers, double pll_period_ps,
                        int depth)
{
    struct cone cone = cone_of_net(s->design->netlist, clock, THROUGH_CLOCKS);
    EACH (port, s->design->ports)
        for (int i = 0; i < port->nets->in.width; i++)
            if (cone.has[port->nets->in.bits[i]]) {
                struct candidate *candidate = candidate_at(s, input_bit(port, i));
                candidate->registers += registers;
                candidate->pll_period_ps = fmax(candidate->pll_period_ps, pll_period_ps);
            }
    EACH (cell, cone.cells)
        if ((*cell)->kind == CELL_CLOCK && (*cell)->ratio > 0 && depth < DEEPEST_PLL)
            add_sources(s, (*cell)->in[IN_REFERENCE].bits[0], registers, (*cell)->period_ps,
                        depth + 1);
}

static void find_by_structure(struct search *s)
{
    const struct netlist *netlist = s->design->netlist;
    struct cone near = s->strobe ? cone_of_net(netlist, s->strobe, THROUGH_LOGIC) : *s->cone;
    bool *is_clock = NEW(bool, netlist->nets.count);
    int *near_registers = NEW(int, netlist->nets.count); /* that each net clocks */
    EACH (cell, s->cone->cells) {
        if ((*cell)->kind == CELL_CLOCK)
            is_clock[(*cell)->out.bits[0]] = true;
        if ((*cell)->kind != CELL_REGISTER && (*cell)->kind != CELL_WRITE)
            continue;
        net_id clock = (*cell)->in[IN_CLOCK].bits[0];
        is_clock[clock] = true;
        near_registers[clock] += cone_has_cell(&near, *cell);
    }
    for (net_id net = FIRST_NET; (size_t)net < netlist->nets.count; net++)
        if (is_clock[net])
            add_sources(s, net, near_registers[net], 0, 0);
}

static void add_single_inputs(struct search *s, bool needs_clock_name)
{
    EACH (port, s->design->ports)
        if (port->direction == PORT_IN && port->type == TYPE_BITS && port_width(port) == 1 &&
            (!needs_clock_name || name_suggests(port->name, HINT_CLOCK)))
            candidate_at(s, input_bit(port, 0));
}

/* ---- Their frequencies ---- */

static bool read_clock_option(struct search *s, const char *option)
{
    char cause[LCDSIM_TEXT_SIZE];
    const char *equals = strrchr(option, '=');
    struct port_bit bit;
    int64_t hz = 0;
    if (!parse_frequency(equals ? equals + 1 : option, &hz, cause))
        return refuse(s->error, "--clock: %s", cause);
    double period_ps = 1e12 / (double)hz;
    if (period_ps < SHORTEST_PERIOD_PS)
        return refuse(s->error, "--clock: the limit is 10 GHz");
    if (!equals) {
        s->plain_period_ps = period_ps;
        return true;
    }
    if (!ports_find_input(s->ports, "--clock", textf("%.*s", (int)(equals - option), option), &bit,
                          s->error))
        return false;
    candidate_at(s, bit)->choice =
        (struct clock_choice){bit_name(bit), period_ps, .evidence = BY_OPTION};
    return true;
}

static const char *clock_option(const char *name, double period_ps)
{
    return textf("--clock %s", shell_word(period_ps > 0 ? textf("%s=%gMHz", name, 1e6 / period_ps)
                                                        : textf("%s=FREQ", name)));
}

/* The first statement of a period counts, and any other has to agree with it. 0 states nothing. */
static bool take_period(struct search *s, struct candidate *clock, double period_ps,
                        enum evidence evidence, const char *stated_by)
{
    struct clock_choice *known = &clock->choice;
    struct clock_choice stated = {known->name, period_ps, evidence, .stated_by = stated_by};
    if (period_ps > 0 && known->period_ps == 0)
        *known = stated;
    if (period_ps == 0 || fabs(period_ps / known->period_ps - 1) <= 0.001)
        return true;
    refuse(s->error, "the clock %s is %s, %s, but %s, %s", known->name,
           frequency_of(known->period_ps), clock_evidence_words(known), frequency_of(period_ps),
           clock_evidence_words(&stated));
    return advise(s->error, "Pick one: %s or %s", clock_option(known->name, known->period_ps),
                  clock_option(known->name, period_ps));
}

static bool is_about(const struct ports *ports, const struct stated_clock *stated,
                     struct port_bit bit)
{
    char unused[LCDSIM_TEXT_SIZE];
    struct bits bits;
    if (stated->port && strpbrk(stated->port, "*?"))
        return constraint_fits(stated->port, bit_name(bit));
    return stated->port && lookup_bits(&ports->inputs, stated->port, &bits, unused) &&
           bits.count == 1 && port_of(ports, &ports->inputs, bits.bit[0].signal) == bit.port &&
           bits.bit[0].offset == bit.offset;
}

/* Options come first, and then constraints. A PLL's parameters and the port's name have to agree.
 * The name of a port further in is no evidence, since it may tell what a divider makes. */
static bool find_frequency(struct search *s, struct candidate *clock, bool is_main)
{
    if (clock->choice.period_ps > 0)
        return true;
    if (is_main && s->plain_period_ps > 0)
        return take_period(s, clock, s->plain_period_ps, BY_OPTION, NULL);
    EACH (stated, s->design->project->constraints.clocks)
        if ((stated->port ? is_about(s->ports, stated, clock->at) : is_main) &&
            !take_period(s, clock, stated->period_ps, BY_CONSTRAINT, stated->path))
            return false;
    if (clock->choice.period_ps > 0)
        return true;
    const char *name = clock->at.port->name;
    return take_period(s, clock, clock->pll_period_ps, BY_PLL, NULL) &&
           take_period(s, clock, period_in_name(name), BY_NAME, name);
}

/* ---- The main one ---- */

/* The evidence that a candidate is the main clock, the strongest first. More is better. */
enum {
    IS_NOT_SET,
    CLOCKS_THE_STROBE,
    IS_GIVEN,
    IS_CONSTRAINED,
    PORT_IS_NAMED,
    ANY_WIRE_IS_NAMED,
    HAS_PLAIN_NAME,
    REGISTERS,
    NAME_HAS_FREQUENCY,
    CLUES
};

static void gather_clues(const struct search *s, const struct candidate *clock, int clues[CLUES])
{
    memset(clues, 0, CLUES * sizeof *clues);
    clues[IS_GIVEN] = clock->choice.period_ps > 0;
    clues[IS_NOT_SET] = clues[IS_GIVEN] || !is_set(s, clock->at);
    clues[CLOCKS_THE_STROBE] = clock->registers > 0;
    EACH (stated, s->design->project->constraints.clocks)
        clues[IS_CONSTRAINED] |= is_about(s->ports, stated, clock->at);
    clues[PORT_IS_NAMED] = name_suggests(clock->at.port->name, HINT_CLOCK);
    strings names = names_of_bit(s->design, clock->at);
    EACH (name, names)
        clues[ANY_WIRE_IS_NAMED] |= name_suggests(*name, HINT_CLOCK);
    /* With only names to go by, clk is likelier than ps2_clk. */
    clues[HAS_PLAIN_NAME] =
        !s->design->netlist && clues[PORT_IS_NAMED] && words_of(clock->at.port->name).count == 1;
    clues[REGISTERS] = clock->registers;
    clues[NAME_HAS_FREQUENCY] = period_in_name(clock->at.port->name) > 0;
}

/* Positive if `a` is likelier than `b` to be the main clock. */
static int compare_candidates(const struct search *s, const struct candidate *a,
                              const struct candidate *b)
{
    int of_a[CLUES];
    int of_b[CLUES];
    gather_clues(s, a, of_a);
    gather_clues(s, b, of_b);
    for (int clue = 0; clue < CLUES; clue++)
        if (of_a[clue] != of_b[clue])
            return of_a[clue] - of_b[clue];
    return 0;
}

static bool choose_main(struct search *s, struct candidate **main)
{
    strings rivals = {0};
    EACH (clock, s->candidates) {
        int order = *main ? compare_candidates(s, clock, *main) : 1;
        if (order > 0) {
            *main = clock;
            rivals.count = 0;
        }
        if (order >= 0)
            PUSH(rivals, clock_option(clock->choice.name, s->plain_period_ps));
    }
    if (rivals.count < 2 || (*main)->choice.period_ps > 0)
        return true;
    refuse(s->error, "it is not clear which input of %s is the clock", s->design->name);
    return advise(s->error, "Pick one: %s", strings_joined(&rivals, " or "));
}

/* ---- The clocks that run ---- */

/* The period is rounded up, so that a wait counted exactly to its limit does not come out short. */
static void add_clock(struct clocks *clocks, struct port_bit at, struct clock_choice choice)
{
    PUSH(clocks->all, (struct input){at, choice.name, INPUT_CLOCK,
                                     .period_ps = (int64_t)ceil(choice.period_ps - 1e-6)});
    PUSH(clocks->choices, choice);
}

static bool add_inputs(struct search *s, const struct candidate *main)
{
    EACH (clock, s->candidates) {
        const char *name = clock->choice.name;
        /* A constraint may well call a keyboard's clock a clock. */
        if (clock != main && clock->choice.period_ps == 0 &&
            bits_have(&s->options->script.worked, clock->at))
            continue;
        if (!find_frequency(s, clock, clock == main))
            return false;
        if (clock->choice.period_ps > 0) {
            add_clock(s->clocks, clock->at, clock->choice);
        } else if (clock == main) {
            bool has_unread = s->design->project->constraints.unread.count;
            refuse(s->error, "%s the frequency of %s, the clock of %s",
                   has_unread ? "lcdsim cannot work out from the constraints"
                              : "nothing in the project states",
                   name, s->design->name);
            return advise(s->error, "Give it, as in --clock 50MHz.");
        } else if (s->design->netlist && name_suggests(name, HINT_CLOCK) && !is_set(s, clock->at)) {
            add_note(
                &s->clocks->notes,
                "%s clocks a part of the LCD's logic too, and stands still. To run it, add %s.",
                name, clock_option(name, 0));
        }
    }
    return true;
}

/* 0 unless the reference is one running clock, through nothing but buffers and gates. */
// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_PLL bounds it
static double generated_period_ps(const struct search *s, const struct cell *generator, int depth)
{
    if (generator->ratio == 0)
        return generator->period_ps;
    struct cone cone =
        cone_of_net(s->design->netlist, generator->in[IN_REFERENCE].bits[0], THROUGH_CLOCKS);
    const struct cell *before = cone_find(&cone, CELL_CLOCK);
    double reference_ps =
        before && depth < DEEPEST_PLL ? generated_period_ps(s, before, depth + 1) : 0;
    int references = before != NULL;
    EACH (clock, s->candidates)
        if (clock->choice.period_ps > 0 && cone.has[clock->at.net]) {
            reference_ps = clock->choice.period_ps;
            references++;
        }
    return references == 1 && !cone_find(&cone, CELL_REGISTER) ? reference_ps * generator->ratio
                                                               : 0;
}

static bool add_generated(struct search *s)
{
    EACH (cell, s->cone->cells) {
        if ((*cell)->kind != CELL_CLOCK)
            continue;
        double period_ps = generated_period_ps(s, *cell, 0);
        if (period_ps < SHORTEST_PERIOD_PS || period_ps > 1e15) {
            refuse(s->error,
                   "the frequency of the clock from %s cannot be worked out: its reference must be "
                   "one running clock, undivided",
                   (*cell)->name);
            return advise(
                s->error,
                "Give that clock with --clock PORT=FREQ, or run the module behind it with --top.");
        }
        add_clock(s->clocks, (struct port_bit){.net = (*cell)->out.bits[0]},
                  (struct clock_choice){(*cell)->name, period_ps, BY_GENERATOR,
                                        .is_oscillator = (*cell)->ratio == 0});
    }
    return true;
}

/* A generated clock that reaches the strobe takes the place of the input that it is made from. */
static struct input clock_of_strobe(const struct search *s, const struct candidate *main)
{
    const struct netlist *netlist = s->design->netlist;
    struct cone cone = netlist ? cone_of_net(netlist, s->strobe, THROUGH_CLOCKS) : *s->cone;
    struct input chosen = s->clocks->all.items[0];
    EACH (clock, s->clocks->all)
        if (clock->at.port ? main && same_bit(clock->at, main->at) : cone.has[clock->at.net])
            chosen = *clock;
    return chosen;
}

bool choose_clocks(const struct ports *ports, const struct cone *cone, net_id strobe,
                   const struct input_options *options, struct clocks *clocks,
                   struct diagnostic *error)
{
    struct search s = {ports,   ports->design,    cone,          strobe,
                       options, .clocks = clocks, .error = error};
    struct candidate *main = NULL;
    bool has_oscillator = false;
    *clocks = (struct clocks){0};
    EACH (cell, cone->cells)
        has_oscillator |= (*cell)->kind == CELL_CLOCK && (*cell)->ratio == 0;
    if (s.design->netlist)
        find_by_structure(&s);
    if (!has_oscillator && !s.candidates.count)
        add_single_inputs(&s, true);
    if (!has_oscillator && !s.candidates.count)
        add_single_inputs(&s, false);
    EACH (option, options->clocks)
        if (!read_clock_option(&s, *option))
            return false;
    if ((!has_oscillator && !choose_main(&s, &main)) || !add_inputs(&s, main) || !add_generated(&s))
        return false;
    if (!clocks->all.count) {
        refuse(error, "%s has no input that could be its clock", s.design->name);
        return advise(error, "Name one with --clock PORT=FREQ.");
    }
    clocks->main = clock_of_strobe(&s, main);
    return true;
}
