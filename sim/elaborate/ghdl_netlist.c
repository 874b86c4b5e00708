#include "sim/elaborate/ghdl_netlist.h"

#include "sim/elaborate/ghdl_faults.h"
#include "sim/elaborate/ghdl_parser.h"
#include "sim/elaborate/tools.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct translation {
    struct parser p;
    const char *header; /* of the last entity, until its architecture comes */
    const char *top;
    json_t *entities;
    json_t *variables; /* the signals that a process assigns */
    json_t *latches;   /* those of them that ghdl_latches.c has marked */
};

static void read_entity(struct translation *t)
{
    struct parser *p = &t->p;
    struct buffer ports = {0};
    json_object_clear(p->widths);
    const char *name = token_word(&p->tokens, p->at++);
    json_object_set_new(t->entities, name, json_true());
    parser_expect(p, "is");
    if (parser_take(p, "generic"))
        p->at = token_closing(&p->tokens, p->at) + 2;
    for (bool more = parser_take(p, "port") && parser_take(p, "("); more;
         more = parser_take(p, ";")) {
        size_t name_at = p->at;
        json_object_set_new(p->ports, token_word(&p->tokens, name_at), json_true());
        const char *port = parser_name(p);
        parser_expect(p, ":");
        const char *mode = parser_sees(p, " in ")    ? "input"
                           : parser_sees(p, " out ") ? "output"
                                                     : "inout";
        p->at++;
        buffer_add(&ports, "%s%s %s %s", ports.length ? ",\n    " : "", mode,
                   parser_type(p, name_at), port);
    }
    parser_expect(p, ports.length ? ") ;" : "");
    parser_skip_attributes(p);
    parser_expect(p, "end entity");
    p->at += 2;
    t->header = textf("module \\%s (%s);\n", name, buffer_text(&ports));
}

/* GHDL puts the source's place in a comment in front of each gate. The line and the column go into
 * the file's name, since Yosys would give the columns of our translation. */
static void write_place(struct translation *t)
{
    struct token before = token_at(&t->p.tokens, t->p.at - 1);
    const char *end = token_at(&t->p.tokens, t->p.at).text;
    const char *place = NULL;
    for (const char *c = before.text; c && c < end; c++)
        place = starts_with(c, "\n  -- lcdsim-") ? c + strlen("\n  -- ") : place;
    if (!place)
        return;
    buffer_add(&t->p.out, "`line 1 \"%.*s\" 0\n", (int)strcspn(place, " \n"), place);
}

/* An initial value counts for a register alone. Any other signal follows its gate. */
static void read_signal(struct translation *t)
{
    struct parser *p = &t->p;
    bool is_constant = parser_sees(p, " constant ");
    size_t name_at = ++p->at;
    const char *name = parser_name(p);
    parser_expect(p, ":");
    const char *range = parser_type(p, name_at);
    const char *value = parser_take(p, ":=") ? textf(" = %s", parser_expression(p)) : "";
    if (starts_with(token_at(&p->tokens, p->at).text, "; " GHDL_LATCH_MARK)) {
        json_object_set_new(t->variables, token_word(&p->tokens, name_at), json_true());
        json_object_set_new(t->latches, name, json_true());
    }
    parser_expect(p, ";");
    parser_skip_attributes(p);
    bool is_variable = json_object_get(t->variables, token_word(&p->tokens, name_at));
    buffer_add(&t->p.out, "%s %s %s%s;\n", is_variable ? "reg" : "wire", range, name,
               is_variable || is_constant ? value : "");
}

static const char *block_for(const struct translation *t, const char *target)
{
    return json_object_get(t->latches, target) ? "(* " LATCH_ATTRIBUTE " *) always @*"
                                               : "always @*";
}

/* A choice with a single 1 is a one-hot select, and needs no comparison. */
static void read_selection(struct translation *t)
{
    struct parser *p = &t->p;
    const char *select = parser_expression(p);
    size_t number = p->at;
    parser_expect(p, "select");
    const char *target = parser_name(p);
    parser_expect(p, "<=");
    size_t end = token_find(&p->tokens, p->at, p->tokens.all.count, " ; ");
    bool one_hot = true;
    for (size_t i = p->at; i < end; i++)
        if (token_is(&p->tokens, i, "when") && !token_is(&p->tokens, i + 1, "others"))
            one_hot &= strchr(token_word(&p->tokens, i + 1), '1') != NULL;
    buffer_add(&t->p.out, "wire [$bits(%s)-1:0] \\select$%zu = %s;\n%s case (%s)\n", select, number,
               select, block_for(t, target), one_hot ? "1'b1" : textf("\\select$%zu ", number));
    do {
        const char *value = parser_value(p);
        parser_expect(p, "when");
        struct token choice = token_at(&p->tokens, p->at);
        const char *one = memchr(choice.text, '1', choice.length);
        const char *label = parser_take(p, "others") ? "default" : parser_value(p);
        if (one && one_hot)
            label = textf("\\select$%zu [%td]", number, choice.text + choice.length - 2 - one);
        buffer_add(&t->p.out, "%s: %s = %s;\n", label, target, value);
    } while (parser_take(p, ","));
    parser_expect(p, ";");
    buffer_add(&t->p.out, "endcase\n");
}

/* Up to version 5, GHDL gives each generic as bits. Version 6 writes numbers and strings as such.
 * A real becomes the 64 bits of a double in either case. */
static const char *read_generic(struct parser *p)
{
    size_t from = p->at;
    const char *text = token_word(&p->tokens, from);
    if (token_is_string(&p->tokens, from) && *text && !text[strspn(text, "01XZ")])
        return parser_value(p);
    p->at = token_find(&p->tokens, from, p->tokens.all.count, " , ) ");
    if (token_is_string(&p->tokens, from) && p->at == from + 1)
        return verilog_literal(textf("\"%s\"", text));
    text = tokens_text(&p->tokens, from, p->at);
    char *end = NULL;
    double real = strtod(text, &end);
    if (end == text || *end)
        parser_fail(p);
    uint64_t bits = 0;
    memcpy(&bits, &real, sizeof bits);
    return strchr(text, '.') ? textf("64'h%" PRIx64, bits) : text;
}

static const char *read_map(struct translation *t, const char *keyword)
{
    struct parser *p = &t->p;
    struct buffer map = {0};
    if (!parser_take(p, keyword))
        return "";
    parser_expect(p, "map (");
    do {
        const char *formal = token_word(&p->tokens, p->at++);
        parser_expect(p, "=>");
        bool is_port = strcmp(keyword, "port") == 0;
        if (!is_port || !parser_take(p, "open"))
            buffer_add(&map, "%s.\\%s (%s)", map.length ? ", " : "", formal,
                       is_port ? parser_expression(p) : read_generic(p));
    } while (parser_take(p, ","));
    parser_expect(p, ")");
    return buffer_text(&map);
}

static void read_instance(struct translation *t)
{
    struct parser *p = &t->p;
    const char *label = token_word(&p->tokens, p->at++);
    size_t length = strlen(label);
    if (length > 3 && strcmp(label + length - 3, "_i0") == 0)
        length -= 3; /* which kept the names of its nets apart */
    parser_expect(p, ": entity work .");
    if (starts_with(token_word(&p->tokens, p->at), "gate_") &&
        !json_object_get(t->entities, token_word(&p->tokens, p->at)))
        parser_fail(p); /* one of GHDL's own, such as a register with two clocks */
    const char *module = token_word(&p->tokens, p->at++);
    const char *generics = read_map(t, "generic");
    const char *ports = read_map(t, "port");
    parser_expect(p, ";");
    /* A net may have the label's name, so the instance gets a mark that is taken off later. */
    buffer_add(&t->p.out, "\\%s %s \\%.*s$instance (%s);\n", module,
               *generics ? textf("#(%s)", generics) : "", (int)length, label, ports);
}

/* GHDL has no pattern for a rotation to the right, and writes an instance of the gate. */
static void read_rotation(struct parser *p)
{
    const char *nets[3];
    p->at = token_find(&p->tokens, p->at, p->tokens.all.count, " port ");
    parser_expect(p, "port map (");
    for (size_t i = 0; i < COUNT(nets); i++) {
        p->at = token_find(&p->tokens, p->at, p->tokens.all.count, " => ") + 1;
        nets[i] = parser_value(p);
    }
    parser_expect(p, ") ;");
    buffer_add(&p->out, "assign %s = {2{%s}} >> %s %% $bits(%s);\n", nets[2], nets[0], nets[1],
               nets[0]);
}

static void read_gate(struct translation *t)
{
    struct parser *p = &t->p;
    const char *word = token_word(&p->tokens, p->at);
    const char *target = parser_name(p);
    parser_expect(p, "<=");
    /* For a record that is an inout, GHDL reads a name that is not there. It reads back what it
     * drives. */
    if (!parser_knows(p, p->at) &&
        starts_with(token_at(&p->tokens, p->at + 1).text, "; -- (inout - read)")) {
        buffer_add(&p->out, "assign %s = \\%sport$ ;\n", target, word);
        p->at++;
    } else {
        buffer_add(&p->out, "%s %s = %s;\n",
                   json_object_get(t->latches, target) ? block_for(t, target) : "assign", target,
                   parser_expression(p));
    }
    parser_expect(p, ";");
}

static void read_statement(struct translation *t)
{
    struct parser *p = &t->p;
    const struct tokens *tokens = &p->tokens;
    size_t second = p->at + 1;
    bool has_label = token_is(tokens, second, ":");
    write_place(t);
    if (parser_take(p, "process"))
        parser_process(p);
    else if (parser_take(p, "with"))
        read_selection(t);
    else if (has_label &&
             (token_is(tokens, second + 3, "gate_ror") || token_is(tokens, second + 4, "gate_ror")))
        read_rotation(p);
    else if (has_label && token_is(tokens, second + 1, "entity"))
        read_instance(t);
    else if ((has_label && token_in(tokens, second + 1, " postponed assert ")) ||
             (ghdl_is_edge_gate(tokens, p->at) && !ghdl_gate_is_read(tokens, p->at)))
        p->at = token_find(tokens, p->at, tokens->all.count, " ; ") + 1;
    else
        read_gate(t);
}

static void find_variables(struct translation *t)
{
    const struct tokens *tokens = &t->p.tokens;
    bool in_process = false;
    json_object_clear(t->variables);
    json_object_clear(t->latches);
    for (size_t i = t->p.at;
         i < tokens->all.count && !(token_is(tokens, i, "end") && token_is(tokens, i + 1, "rtl"));
         i++) {
        if (token_is(tokens, i, "process"))
            in_process = !token_is(tokens, i - 1, "end");
        if (token_is(tokens, i + 1, "<=") && (in_process || token_is(tokens, i - 1, "select")))
            json_object_set_new(t->variables, token_word(tokens, i), json_true());
    }
}

/* GHDL 6 writes \h.rs\ for the net on a port, and \bus[data]\ for an element of a record. These
 * become the plain names that GHDL 5 has for them. */
struct tokens ghdl_tokens(const char *netlist)
{
    struct buffer text = {0};
    for (const char *c = netlist; *c;) {
        size_t length = starts_with(c, "--") ? strcspn(c, "\n")
                        : *c == '"'          ? 1 + strcspn(c + 1, "\"\n")
                                             : 1 + strcspn(c + 1, "-\"\\");
        if (*c != '\\') {
            length += *c == '"' && c[length] == '"';
            buffer_add_bytes(&text, c, length);
            c += length;
            continue;
        }
        for (c++; *c && *c != '\\'; c++)
            if (isalnum((unsigned char)*c) || *c == '_')
                buffer_add_bytes(&text, c, 1);
            else if (*c != ']')
                buffer_add(&text, *c == '.' ? "_c_" : *c == '[' ? "_" : "_%02x", (unsigned char)*c);
        c += *c != '\0';
    }
    return tokens_of(buffer_text(&text), true);
}

/* An entity with no architecture is a component that another front end has to supply. */
static void read_architecture(struct translation *t)
{
    struct parser *p = &t->p;
    parser_expect(p, "rtl of");
    t->top = token_word(&p->tokens, p->at++);
    parser_expect(p, "is");
    buffer_add(&t->p.out, "%s", t->header);
    find_variables(t);
    parser_skip_attributes(p);
    while (parser_sees(p, " signal constant "))
        read_signal(t);
    parser_expect(p, "begin");
    while (parser_goes_on_until(p, "end"))
        read_statement(t);
    parser_expect(p, "rtl ;");
    buffer_add(&t->p.out, "endmodule\n");
}

const char *ghdl_netlist_as_verilog(const char *vhdl, const char **top, struct diagnostic *error)
{
    struct translation t = {{ghdl_tokens(vhdl), .widths = json_object(), .ports = json_object()},
                            .header = "",
                            .entities = json_object(),
                            .variables = json_object(),
                            .latches = json_object()};
    struct parser *p = &t.p;
    while (p->at < p->tokens.all.count)
        if (parser_sees(p, " library use "))
            p->at = token_find(&p->tokens, p->at, p->tokens.all.count, " ; ") + 1;
        else if (parser_take(p, "entity"))
            read_entity(&t);
        else if (parser_take(p, "architecture"))
            read_architecture(&t);
        else
            parser_fail(p);
    json_decref(p->widths);
    json_decref(p->ports);
    json_decref(t.entities);
    json_decref(t.variables);
    json_decref(t.latches);
    *top = t.top;
    if (!p->failed && t.top)
        return p->out.text;
    refuse(error, "GHDL's netlist has a form that is not known here, near '%s'",
           tokens_text(&p->tokens, p->failed_at - MIN(p->failed_at, 4), p->failed_at + 8));
    return NULL;
}
