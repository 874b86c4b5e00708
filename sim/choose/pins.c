#include "sim/choose/pins.h"

#include "sim/choose/connections.h"
#include "sim/choose/pin_survey.h"
#include "sim/choose/split_bus.h"
#include "sim/report/pin_advice.h"
#include "waves/pins/lookup.h"
#include "waves/pins/names.h"

#include <ctype.h>
#include <string.h>

enum { MOST_DISPLAYS = 4 };

/* ---- Names further in ---- */

/* A part of a name whose bits are all wired to the top's outputs. */
struct inner_name {
    const int *pads;
};

typedef VECTOR(struct inner_name) inner_names;

static bool add_inner_name(struct signals *signals, inner_names *parts, const struct net_name *name,
                           char *error)
{
    int low = 0;
    while (low < name->nets.width && name->pads[low] < 0)
        low++;
    int end = low;
    while (end < name->nets.width && name->pads[end] >= 0)
        end++;
    if (end == low)
        return true;
    int step = name->left > name->right ? 1 : -1;
    const char *text = name->nets.width > 1
                           ? textf("%s[%d:%d]", name->name, name->right + step * (end - 1),
                                   name->right + step * low)
                           : name->name;
    char *rest = textf("%s", name->scope);
    for (const char *scope = NULL; *name->scope && (scope = strsep(&rest, "."));)
        if (!signals_enter(signals, scope, error))
            return false;
    bool ok = signals_add(signals, text, 0, textf("%d+%d", name->pads[low], end - low), error);
    while (signals->depth)
        signals_leave(signals);
    PUSH(*parts, (struct inner_name){name->pads + low});
    return ok;
}

static struct tap tap_of_pad(const struct ports *ports, int pad)
{
    const struct netlist_port *port = ports->design->netlist->ports.items;
    for (; pad >= port->out.width; port++)
        pad -= port->out.width;
    for (const struct wave_signal *s = ports->outputs.all;
         s < ports->outputs.all + ports->outputs.count; s++)
        if (port_of(ports, &ports->outputs, s)->nets == port)
            return (struct tap){s, pad, 0};
    return (struct tap){0};
}

/* The options that pick the same pins among the ports; NULL if one is on a port that cannot be. */
static const char **as_port_options(const struct ports *ports, const struct wiring *wiring,
                                    const struct signals *signals, const inner_names *parts)
{
    const char **options = NEW(const char *, ROLE_COUNT);
    for (enum role role = 0; role < ROLE_COUNT; role++) {
        struct bits bits = {0};
        unsigned pins = role == ROLE_DB  ? LCDSIM_DB
                        : role == ROLE_E ? LCDSIM_E | LCDSIM_E2
                                         : roles[role].pin;
        for (const struct tap *tap = wiring->taps; tap < wiring->taps + wiring->tap_count; tap++) {
            if (!(tap->pin & pins) || !parts->items)
                continue;
            bits.bit[bits.count] =
                tap_of_pad(ports, parts->items[tap->signal - signals->all].pads[tap->offset]);
            if (!bits.bit[bits.count++].signal)
                return NULL;
        }
        char *text = NEW(char, CHOICE_SIZE);
        lookup_text(&ports->outputs, &bits, text);
        options[role] = bits.count                                     ? text
                        : role == ROLE_RW && (wiring->pins & LCDSIM_E) ? "none"
                                                                       : NULL;
    }
    return options;
}

/* Gives the finder options, if the names at all levels of the design tell the pins. */
static bool try_inner_names(const struct ports *ports, struct finder *finder, diagnostics *notes)
{
    char unused[LCDSIM_TEXT_SIZE];
    struct signals *signals = NEW(struct signals, 1);
    struct finder *inner = NEW(struct finder, 1);
    inner_names parts = {0};
    bool ok = true;
    EACH (name, ports->design->netlist->names)
        ok = ok && add_inner_name(signals, &parts, name, unused);
    *inner = *finder;
    inner->wiring = NEW(struct wiring, 1);
    enum naming naming = ok ? finder_by_name(inner, signals, unused) : NAMING_FAILED;
    bool is_serial = naming == NAMING_OPEN && finder_knows_i2c(inner) && !finder_knows_i2c(finder);
    const struct wiring *wiring = is_serial ? &inner->serial : inner->wiring;
    const char **options =
        naming == NAMING_DONE || is_serial ? as_port_options(ports, wiring, signals, &parts) : NULL;
    signals_free(signals);
    if (!options)
        return false;
    finder->given = options;
    add_note(notes, "The ports' names did not tell the pins; those of the signals on them did: %s.",
             wiring->options);
    return true;
}

/* ---- The outputs that are no pins of this display ---- */

static bool is_wired(const connections *pins, struct port_bit bit)
{
    EACH (c, *pins)
        if (same_bit(c->at, bit))
            return true;
    return false;
}

/* As lcd2_e and lcd_b_e are beside lcd_e. A name such as lcd_data_en is something else's enable. */
static bool is_named_like_e(const connections *pins, const char *name)
{
    struct words own = {0};
    struct words other = words_of(name);
    EACH (c, *pins)
        if (c->pin & LCDSIM_E)
            own = words_of(c->at.port->name);
    for (int i = 0; i < other.count; i++)
        if (other.word[i][1] && !isdigit((unsigned char)*other.word[i]) &&
            words_find(&own, textf(" %s ", other.word[i])) < 0)
            return false;
    return name_suggests(name, HINT_E) && name_suggests(name, HINT_LCD);
}

static strings find_other_enables(const struct design *design, const struct finder *finder,
                                  const connections *pins)
{
    strings names = {0};
    for (int i = 0; i < finder->other_count; i++)
        PUSH(names, textf("%s", finder->other_enables[i]));
    EACH (port, design->ports) {
        if (port->direction == PORT_IN || port->type != TYPE_BITS ||
            port_width(port) > MOST_DISPLAYS || !is_named_like_e(pins, port->name))
            continue;
        for (int i = 0; i < port_width(port); i++) {
            struct port_bit bit = output_bit(port, i);
            if (!is_wired(pins, bit) && (!design->netlist || driver_of(design->netlist, bit.net)))
                strings_add_once(&names, bit_name(bit));
        }
    }
    return names;
}

static other_displays find_other_displays(const struct design *design, const struct finder *finder,
                                          const connections *pins)
{
    other_displays others = {0};
    strings enables = finder->settings->bus == BUS_PARALLEL
                          ? find_other_enables(design, finder, pins)
                          : (strings){0};
    EACH (e, enables)
        PUSH(others, (struct other_display){.e = *e});
    if (*finder->second_scl)
        PUSH(others, (struct other_display){NULL, textf("%s", finder->second_scl),
                                            textf("%s", finder->second_sda), 0});
    return others;
}

/* Some boards switch the module's supply by a pin, as the DE2 does by LCD_ON. */
static void note_supply(const struct design *design, diagnostics *notes)
{
    EACH (port, design->ports) {
        if (!design->netlist || port->direction == PORT_IN || port_width(port) != 1 ||
            !name_suggests(port->name, HINT_LCD) || !name_suggests(port->name, HINT_SUPPLY))
            continue;
        net_id net = output_bit(port, 0).net;
        if (net != NET_1)
            add_note(notes,
                     "%s %s. If it switches the display's supply, as on a DE2 board, it must "
                     "be high. lcdsim takes the supply to be on from time 0.",
                     port->name,
                     net == NET_0                      ? "is always low"
                     : driver_of(design->netlist, net) ? "can change"
                                                       : "is not driven high")
                ->level = net == NET_0 ? DIAGNOSTIC_WARNING : DIAGNOSTIC_NOTE;
    }
}

/* ---- The choice ---- */

static bool check_directions(const connections *list, struct diagnostic *error)
{
    EACH (c, *list)
        if ((c->at.port->direction == PORT_IN) != ((c->pin & PINS_DB_IN) != 0)) {
            refuse(error, "%s points the wrong way for that LCD pin", c->at.port->name);
            return advise(error, "Name the pins with --db and --db-in.");
        }
    return true;
}

bool choose_pins(const struct ports *ports, const struct input_options *options,
                 struct finder *finder, struct pin_choice *choice, struct diagnostic *error)
{
    char text[LCDSIM_TEXT_SIZE];
    *choice = (struct pin_choice){0};
    enum naming naming = finder_by_name(finder, &ports->outputs, text);
    if (naming != NAMING_DONE && ports->design->netlist &&
        try_inner_names(ports, finder, &choice->notes))
        naming = finder_by_name(finder, &ports->outputs, text);
    if (naming == NAMING_OPEN && !survey_pins(ports, options, finder, &choice->survey, error))
        return false;
    if (naming == NAMING_FAILED ||
        (naming == NAMING_OPEN && !finder_conclude(finder, &ports->outputs, text)))
        return refuse_pins(error, textf("among the outputs of %s", ports->design->name), text,
                           finder->wiring);
    if (naming == NAMING_OPEN) {
        finder_describe(finder, text);
        add_note(&choice->notes, "%s", text);
    }
    choice->connections = connections_of(ports, finder->wiring);
    if (!finder->given[ROLE_DB_IN] && !finder->given[ROLE_DB_OE])
        add_way_back(ports->design, &choice->connections, &choice->notes);
    choice->attached = attached_by(&choice->connections);
    if (finder->takes_several)
        choice->others = find_other_displays(ports->design, finder, &choice->connections);
    note_supply(ports->design, &choice->notes);
    return check_directions(&choice->connections, error);
}
