/* What Verilator and Icarus share: the wrapper module lcdsim_run, and the arguments. */
#include "run.h"

#include <ctype.h>
#include <string.h>

struct path verilog_literal(const char *value)
{
    size_t length = strlen(value);
    const char *digits = value + (*value == '-');
    const char *base = digits + strspn(digits, "0123456789_");
    int64_t unused = 0;
    const char *real_end = parse_decimal(value, -100, &unused);
    bool based = *base == '\'' && base[1] &&
                 !base[1 + strspn(base + 1, "sSbBoOdDhH0123456789abcdefABCDEF_")];
    if ((base > digits && !*base) || based || (real_end && !*real_end))
        return path("%s", value);

    bool quoted = length >= 2 && value[0] == '"' && value[length - 1] == '"';
    struct path literal = {"\""};
    for (size_t i = quoted; i < length - quoted; i++) {
        unsigned char c = (unsigned char)value[i];
        append(literal.s, sizeof literal.s - 1,
               c == '"' || c == '\\' || !isprint(c) ? "\\%03o" : "%c", c);
    }
    append(literal.s, sizeof literal.s, "\"");
    return literal;
}

void verilog_add_parameters(const struct run *run, struct arguments *command, const char *option)
{
    const struct list *parameters = &run->request->parameters;
    for (size_t i = 0; i < parameters->count; i++) {
        const char *item = parameters->items[i];
        int length = (int)strcspn(item, "=");
        command_add(command, "%s%.*s=%s", option, length, item,
                    verilog_literal(item + length + 1).s);
    }
}

void verilog_add_sources(const struct run *run, struct arguments *command)
{
    const struct request *r = run->request;
    for (size_t i = 0; i < r->includes.count; i++)
        command_add(command, "-I%s", r->includes.items[i]);
    for (size_t i = 0; i < r->files.count; i++) {
        const char *slash = strrchr(r->files.items[i], '/');
        if (slash)
            command_add(command, "-I%.*s/", (int)(slash - r->files.items[i]), r->files.items[i]);
    }
    for (size_t i = 0; i < r->defines.count; i++)
        command_add(command, "-D%s", r->defines.items[i]);
    run_add_files(run, command);
}

static struct phrase bit_of(struct run *run, const struct tap *tap)
{
    return phrase("p%td[%d]", port_of(run, &run->outputs, tap->signal) - run->ports, tap->offset);
}

static void write_ties(struct run *run, FILE *out, size_t number)
{
    const struct top_port *port = &run->ports[number];
    const struct wiring *wiring = &run->job->wiring;
    fprintf(out, "    assign p%zu = {", number);
    for (int offset = port_width(port) - 1; offset >= 0; offset--) {
        char tie = port->ties[offset];
        struct phrase driver = tie == 'c'   ? phrase("clk")
                               : tie == 'r' ? phrase("%sreset", run->reset_low ? "!" : "")
                                            : phrase("1'b%c", tie);
        for (const struct tap *tap = wiring->taps; tap < wiring->taps + wiring->tap_count; tap++)
            if (port_of(run, &run->outputs, tap->signal) == port && tap->offset == offset) {
                int pin = __builtin_ctz(tap->pin) - DB_IN_SHIFT;
                driver = phrase("pins[12] ? pins[%d] : high[%d] || !enabled[%d]", pin, pin, pin);
            }
        fprintf(out, "%s%s", driver.s, offset ? ",\n        " : "};\n");
    }
}

static void write_instance(struct run *run, FILE *out)
{
    const struct list *parameters = &run->request->parameters;
    const struct wiring *wiring = &run->job->wiring;
    bool i2c = run->request->settings.bus >= BUS_I2C;
    for (size_t i = 0; i < run->port_count; i++) {
        bool pulled_up = false;
        for (const struct tap *tap = wiring->taps; i2c && tap < wiring->taps + wiring->tap_count;
             tap++)
            pulled_up |= port_of(run, &run->outputs, tap->signal) == &run->ports[i];
        fprintf(out, "    %s [%d:0] p%zu;\n", pulled_up ? "tri1" : "wire",
                port_width(&run->ports[i]) - 1, i);
        if (run->ports[i].direction == PORT_IN)
            write_ties(run, out, i);
    }
    fprintf(out, "    \\%s ", run->top.s);
    for (size_t i = 0; i < parameters->count; i++) {
        const char *equals = strchr(parameters->items[i], '=');
        fprintf(out, "%s.\\%.*s (%s)%s", i ? ", " : "#(", (int)(equals - parameters->items[i]),
                parameters->items[i], verilog_literal(equals + 1).s,
                i + 1 == parameters->count ? ") " : "");
    }
    for (size_t i = 0; i < run->port_count; i++)
        fprintf(out, "%s\n        .\\%s (p%zu)", i ? "," : "dut (", run->ports[i].name.s, i);
    fputs(");\n", out);
}

/* Icarus shows a second driver as X. Verilator does not, but can tell Z while we do not drive. */
static bool write_output_enable(struct run *run, FILE *out)
{
    const struct wiring *wiring = &run->job->wiring;
    const struct tap *db7 = wiring_tap(wiring, 0x80);
    if (!db7 || (run->simulator == &icarus &&
                 port_of(run, &run->outputs, db7->signal)->direction == PORT_INOUT))
        return false;
    fputs("    assign pins[12] = 1'b0", out);
    for (const struct tap *tap = wiring->taps; tap < wiring->taps + wiring->tap_count; tap++) {
        if (!(tap->pin & LCDSIM_DB))
            continue;
        fprintf(out, "\n        || %s !== 1'bz", bit_of(run, tap).s);
        if (port_of(run, &run->outputs, tap->signal)->direction == PORT_INOUT)
            fprintf(out, " && !enabled[%d]", __builtin_ctz(tap->pin));
    }
    fputs(";\n", out);
    return true;
}

bool verilog_write_wrapper(struct run *run, const char *file)
{
    const struct wiring *wiring = &run->job->wiring;
    FILE *out = output_open(file, run->error);
    if (!out)
        return false;
    fputs("module lcdsim_run (input wire clk, input wire reset, input wire [15:0] enabled, input "
          "wire [15:0] high,\n"
          "                   output wire [15:0] pins, output wire [15:0] absent, output wire "
          "[15:0] unknown);\n",
          out);
    write_instance(run, out);

    bool own_enable = wiring->pins & LCDSIM_DB_DRIVEN;
    bool derived_enable = !own_enable && write_output_enable(run, out);
    for (int pin = 0; pin < 16; pin++) {
        const struct tap *tap = wiring_tap(wiring, 1U << pin);
        if (tap || 1U << pin != LCDSIM_DB_DRIVEN || !derived_enable)
            fprintf(out, "    assign pins[%d] = %s;\n", pin, tap ? bit_of(run, tap).s : "1'b0");
        if (!tap || !(tap->pin & (LCDSIM_DB | LCDSIM_SDA)))
            continue;
        /* An output gets a driver too, which is never enabled: on a net with no tristate driver,
         * Verilator takes 0 for Z. */
        bool inout = port_of(run, &run->outputs, tap->signal)->direction == PORT_INOUT;
        fprintf(out, "    assign %s = enabled[%d] ? high[%d] : 1'bz;\n", bit_of(run, tap).s,
                inout ? pin : 15, pin);
    }
    fprintf(out, "    assign absent = 16'd%u;\n    assign unknown = 16'd%u;\nendmodule\n",
            unwired_levels(wiring).floating, own_enable || derived_enable ? 0 : LCDSIM_DB_DRIVEN);
    return output_close(out, file, run->error);
}
