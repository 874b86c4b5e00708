/* GHDL makes a latch of gates that feed themselves, and leaves its signal's initial value out of
 * the netlist. The value is put on the gate's net, and the translation has Yosys make a latch of
 * that. */
#include "sim/elaborate/ghdl_faults.h"

#include <jansson.h>
#include <string.h>

/* Adds the `<=` of each gate in the architecture at `at`, by its net. Returns the end of that. */
static size_t find_gates(const struct tokens *t, size_t at, json_t *gates)
{
    bool in_process = false;
    for (at++; at < t->all.count && !token_is(t, at, "architecture"); at++) {
        if (token_is(t, at, "process"))
            in_process = !token_is(t, at - 1, "end");
        if (!in_process && token_is(t, at, "<=") && token_in(t, at - 2, " ; begin select "))
            json_object_set_new(gates, token_word(t, at - 1), json_integer((json_int_t)at));
    }
    return at;
}

/* `seen` has an entry for each token. */
static bool feeds_itself(const struct tokens *t, json_t *gates, size_t gate, size_t *seen)
{
    VECTOR(size_t) open = {0};
    PUSH(open, gate);
    while (open.count)
        for (size_t at = open.items[--open.count]; at < t->all.count && !token_is(t, at, ";");
             at++) {
            struct token name = token_at(t, at);
            size_t source =
                (size_t)json_integer_value(json_object_getn(gates, name.text, name.length));
            if (source == gate)
                return true;
            if (source && seen[source] != gate)
                PUSH(open, source);
            seen[source] = gate;
        }
    return false;
}

ghdl_latches ghdl_latches_in(const char *netlist)
{
    struct tokens t = tokens_of(netlist, true);
    size_t *seen = NEW(size_t, t.all.count + 1);
    ghdl_latches found = {0};
    for (size_t start = 0, end = 0; start < t.all.count; start = end) {
        json_t *gates = json_object();
        end = find_gates(&t, start, gates);
        for (size_t at = start; at < end; at++) {
            if (!token_is(&t, at, ";") || !starts_with(token_at(&t, at).text, "; -- (isignal)"))
                continue;
            const char *net = token_word(&t, at - 1);
            size_t gate = (size_t)json_integer_value(json_object_get(gates, net));
            size_t declared = start;
            if (!gate || !feeds_itself(&t, gates, gate, seen))
                continue;
            while (declared < at && !token_is(&t, declared, net))
                declared++;
            if (token_is(&t, declared - 1, "signal"))
                PUSH(found,
                     (struct ghdl_latch){token_word(&t, start + 3), token_word(&t, at - 3),
                                         token_at(&t, token_find(&t, declared, at, " ; ")).text});
        }
        json_decref(gates);
    }
    return found;
}

ghdl_latches ghdl_latched_ports_in(const char *netlist)
{
    struct tokens t = tokens_of(netlist, true);
    size_t *seen = NEW(size_t, t.all.count + 1);
    ghdl_latches found = {0};
    for (size_t start = 0, end = 0; start < t.all.count; start = end) {
        json_t *gates = json_object();
        end = find_gates(&t, start, gates);
        for (size_t at = start; at < end; at++) {
            bool is_plain = token_is(&t, at + 1, "<=") && token_is(&t, at + 3, ";");
            json_t *gate = is_plain ? json_object_get(gates, token_word(&t, at + 2)) : NULL;
            if (gate && feeds_itself(&t, gates, (size_t)json_integer_value(gate), seen))
                PUSH(found,
                     (struct ghdl_latch){token_word(&t, start + 3), token_word(&t, at), NULL});
        }
        json_decref(gates);
    }
    return found;
}

const char *ghdl_with_latch_values(const char *netlist, const ghdl_latches *latches,
                                   const char *verilog)
{
    struct buffer text = {0};
    for (const char *c = netlist; *c;) {
        const char *value = NULL;
        EACH (latch, *latches)
            if (latch->declaration_end == c)
                value = ghdl_initial_value(verilog, latch->entity, latch->signal);
        if (value && strchr(value, '1'))
            buffer_add(&text, " := \"%s\"; " GHDL_LATCH_MARK, value);
        size_t length = 1 + strcspn(c + 1, ";");
        buffer_add_bytes(&text, c, length);
        c += length;
    }
    return buffer_text(&text);
}
