/* The wrapper entity lcdsim_run. It repeats the top's context, generics and port types word for
 * word, so that they mean the same there without being understood here. */
#include "run.h"

#include <inttypes.h>
#include <string.h>

static size_t generic_clause_end(const struct run *run)
{
    size_t place = run->top_at + 2;
    return source_is(&run->source, place, "generic") ? source_closing(&run->source, place + 1) + 2
                                                     : place;
}

/* One of: [signal] a, b : [mode] type [:= default], which ends before `end`. */
static bool read_declaration(struct run *run, size_t from, size_t end)
{
    const struct hdl_source *s = &run->source;
    size_t colon = from += source_is(s, from, "signal");
    while (colon < end && !source_is(s, colon, ":"))
        colon++;
    enum direction direction = source_is(s, colon + 1, "inout") ? PORT_INOUT
                               : source_is(s, colon + 1, "out") || source_is(s, colon + 1, "buffer")
                                   ? PORT_OUT
                                   : PORT_IN;
    size_t type = colon + 1 + (direction != PORT_IN || source_is(s, colon + 1, "in"));
    size_t type_end = type;
    while (type_end < end && !source_is(s, type_end, ":="))
        type_end++;

    for (size_t name = from; name < colon; name += 2) {
        struct top_port *port = run_add_port(run, source_word(s, name).s, direction);
        if (!port)
            return false;
        port->type_from = type;
        port->type_to = type_end;
        bool integer = source_is(s, type, "integer") || source_is(s, type, "natural") ||
                       source_is(s, type, "positive");
        port->type = integer                         ? TYPE_INTEGER
                     : source_is(s, type, "boolean") ? TYPE_BOOLEAN
                                                     : TYPE_OTHER;
        port->left = integer ? 30 : 0;
    }
    return true;
}

bool vhdl_read_ports(struct run *run)
{
    const struct hdl_source *s = &run->source;
    size_t clause = generic_clause_end(run);
    size_t close = source_is(s, clause, "port") ? source_closing(s, clause + 1) : 0;
    size_t from = clause + 2;
    for (size_t i = from; i <= close; i++) {
        if (source_is(s, i, "("))
            i = source_closing(s, i);
        else if (source_is(s, i, ";") || i == close) {
            if (!read_declaration(run, from, i))
                return false;
            from = i + 1;
        }
    }
    return true;
}

static void copy_tokens(const struct run *run, size_t from, size_t to, FILE *out)
{
    if (from >= to)
        return;
    struct lexeme first = source_at(&run->source, from);
    struct lexeme last = source_at(&run->source, to - 1);
    fwrite(first.text, 1, (size_t)(last.text + last.length - first.text), out);
}

static void copy_context(const struct run *run, FILE *out)
{
    const struct hdl_source *s = &run->source;
    size_t start = run->top_at - 1;
    while (source_is(s, start - 1, ";")) {
        size_t clause = start - 1;
        while (clause && !source_is(s, clause - 1, ";"))
            clause--;
        if (!source_is(s, clause, "library") && !source_is(s, clause, "use") &&
            !source_is(s, clause, "context"))
            break;
        start = clause;
    }
    for (size_t i = start; i < run->top_at - 1; i++)
        fprintf(out,
                source_is(s, i, "library") || source_is(s, i, "use") || source_is(s, i, "context")
                    ? "\n%s "
                    : "%s",
                source_word(s, i).s);
}

static void write_generic_map(const struct run *run, FILE *out)
{
    const struct hdl_source *s = &run->source;
    size_t end = generic_clause_end(run);
    const char *before = " generic map (";
    bool in_names = true;
    for (size_t i = run->top_at + 4; i + 2 < end; i++) {
        if (source_is(s, i, "("))
            i = source_closing(s, i);
        else if (source_is(s, i, ":") || source_is(s, i, ";"))
            in_names = source_is(s, i, ";");
        else if (in_names && source_is_name(s, i) && !source_is(s, i, "constant")) {
            fprintf(out, "%s%s", before, source_word(s, i).s);
            before = ", ";
        }
    }
    fputs(*before == ',' ? ")" : "", out);
}

static struct phrase bit_name(const struct run *run, const struct top_port *port, int offset)
{
    int index = port->left > port->right ? port->right + offset : port->right - offset;
    return port->is_vector ? phrase("lcdsim_p%td(%d)", port - run->ports, index)
                           : phrase("lcdsim_p%td", port - run->ports);
}

static struct phrase input_driver(struct run *run, const struct top_port *port, int offset)
{
    const struct wiring *wiring = &run->job->wiring;
    for (const struct tap *tap = wiring->taps; tap < wiring->taps + wiring->tap_count; tap++)
        if (port_of(run, &run->outputs, tap->signal) == port && tap->offset == offset)
            return phrase("'0' when lcdsim_drive(%d) = '0' else '1'",
                          __builtin_ctz(tap->pin) - DB_IN_SHIFT);
    if (port->ties[offset] == 'r')
        return phrase("'%d' when lcdsim_reset else '%d'", !run->reset_low, run->reset_low);
    return phrase("'%c'", port->ties[offset]);
}

static void write_input(struct run *run, const struct top_port *port, FILE *out)
{
    long value = 0;
    for (int offset = port_width(port) - 1; offset >= 0; offset--) {
        struct phrase bit = bit_name(run, port, offset);
        if (port->type != TYPE_BITS)
            value = 2 * value + (port->ties[offset] == '1');
        else if (port->ties[offset] == 'c')
            fprintf(out,
                    "    process begin\n        %s <= '0'; wait for %" PRId64
                    " ps; %s <= '1'; wait for %" PRId64 " ps;\n    end process;\n",
                    bit.s, run->period_ps - run->period_ps / 2, bit.s, run->period_ps / 2);
        else
            fprintf(out, "    %s <= %s;\n", bit.s, input_driver(run, port, offset).s);
    }
    if (port->type == TYPE_BOOLEAN && value)
        fprintf(out, "    lcdsim_p%td <= true;\n", port - run->ports);
    if (port->type == TYPE_INTEGER && port->is_set)
        fprintf(out, "    lcdsim_p%td <= %ld;\n", port - run->ports, value);
}

static void write_pins(struct run *run, FILE *out)
{
    const struct wiring *wiring = &run->job->wiring;
    for (int pin = 0; pin < 16; pin++) {
        const struct tap *tap = wiring_tap(wiring, 1U << pin);
        if (!tap) {
            const struct tap *db7 = wiring_tap(wiring, 0x80);
            bool one_way = db7 && port_of(run, &run->outputs, db7->signal)->direction == PORT_OUT;
            const char *enable = one_way ? "'0' when lcdsim_pins(7) = 'Z' else '1'" : "'X'";
            fprintf(out, "    lcdsim_pins(%d) <= %s;\n", pin,
                    pin < 8                         ? "'Z'"
                    : 1U << pin == LCDSIM_DB_DRIVEN ? enable
                                                    : "'0'");
            continue;
        }
        const struct top_port *port = port_of(run, &run->outputs, tap->signal);
        struct phrase bit = bit_name(run, port, tap->offset);
        fprintf(out, "    lcdsim_pins(%d) <= lcdsim_pin(%s);\n", pin, bit.s);
        if (port->direction == PORT_INOUT && (tap->pin & (LCDSIM_DB | LCDSIM_SDA)))
            fprintf(out, "    %s <= lcdsim_drive(%d);\n", bit.s, pin);
        if (port->direction == PORT_INOUT && run->request->settings.bus >= BUS_I2C)
            fprintf(out, "    %s <= 'H';\n", bit.s);
    }
}

bool vhdl_write_wrapper(struct run *run, const char *file)
{
    FILE *out = output_open(file, run->error);
    if (!out)
        return false;
    copy_context(run, out);
    fputs("\nlibrary ieee;\nuse ieee.std_logic_1164.all;\n\nentity lcdsim_run is\n    ", out);
    copy_tokens(run, run->top_at + 2, generic_clause_end(run), out);
    fputs("\nend entity;\n\narchitecture wrapper of lcdsim_run is\n"
          "    function lcdsim_pin(x : std_ulogic) return std_ulogic is begin return x; end "
          "function;\n"
          "    function lcdsim_pin(x : bit) return std_ulogic is begin return to_stdulogic(x); end "
          "function;\n"
          "    signal lcdsim_pins, lcdsim_drive : std_logic_vector(15 downto 0);\n"
          "    signal lcdsim_reset : boolean := false;\n",
          out);
    for (size_t i = 0; i < run->port_count; i++) {
        fprintf(out, "    signal lcdsim_p%zu : ", i);
        copy_tokens(run, run->ports[i].type_from, run->ports[i].type_to, out);
        fputs(";\n", out);
    }
    fprintf(out, "begin\n    lcdsim_dut : entity work.%s", run->top.s);
    write_generic_map(run, out);
    for (size_t i = 0; i < run->port_count; i++)
        fprintf(out, "%slcdsim_p%zu", i ? ", " : " port map (", i);
    fprintf(out, ");\n    lcdsim_reset <= true after %" PRId64 " ps, false after %" PRId64 " ps;\n",
            RESET_FROM_CLOCK * run->period_ps, RESET_TO_CLOCK * run->period_ps);
    for (const struct top_port *port = run->ports; port < run->ports + run->port_count; port++)
        if (port->direction == PORT_IN)
            write_input(run, port, out);
    write_pins(run, out);
    fputs("    lcdsim_model : entity work.lcdsim_binding generic map (\"LCDSIM_RUN\", \"\", \"\", "
          "5.0, 0)\n"
          "        port map (lcdsim_pins, lcdsim_drive);\nend architecture;\n",
          out);
    return output_close(out, file, run->error);
}
