/* Verilog that the vendors' tools take and ours do not. */
#include "sim/base/mends.h"
#include "sim/elaborate/verilog_blocks.h"
#include "sim/elaborate/verilog_mends.h"
#include "sim/elaborate/verilog_z.h"

#include <stdlib.h>
#include <string.h>

size_t verilog_parameter_at(const struct unit *unit, const char *name, bool *is_real)
{
    const struct tokens *t = &unit->source->tokens;
    size_t position = *name == '$' ? strtoul(name + 1, NULL, 10) : 0;
    bool in_declaration = false;
    for (size_t i = unit->name_at; i < unit->to; i++) {
        if (token_in(t, i, " parameter ; input output inout "))
            in_declaration = token_is(t, i, "parameter");
        if (token_is(t, i, "parameter"))
            *is_real = token_in(t, i + 1, " real realtime ");
        if (in_declaration && token_is(t, i + 1, "=") && token_is_name(t, i) &&
            (position ? --position == 0 : same_ignoring_case(token_word(t, i), name)))
            return i;
    }
    return 0;
}

const char *synthesis_text(const struct copy *copy, size_t from, size_t to)
{
    const struct tokens *t = &copy->source->tokens;
    struct buffer text = {0};
    for (size_t i = from; i < MIN(to, t->all.count); i++) {
        struct token last = token_at(t, i - 1);
        const char *edit = copy->edits[FOR_SYNTHESIS][i];
        buffer_add(&text, "%s%s",
                   i > from && last.text + last.length != token_at(t, i).text ? " " : "",
                   edit ? edit : tokens_text(t, i, i + 1));
    }
    return textf("%s ", buffer_text(&text)); /* the blank ends an escaped name */
}

void surround_token(struct copy *copy, size_t at, const char *before, const char *after)
{
    const char **edit = &copy->edits[FOR_SYNTHESIS][at];
    *edit = textf("%s%s%s", before, *edit ? *edit : tokens_text(&copy->source->tokens, at, at + 1),
                  after);
}

static bool declares_task(const struct tokens *t, const char *name)
{
    for (size_t i = 0; i < t->all.count; i++)
        if (token_is(t, i, name) && token_in(t, i - 1, " task automatic void "))
            return true;
    return false;
}

/* Quartus takes an instance with no name: divider (clk, slow); */
static void name_instance(struct copies *copies, struct copy *copy, size_t i)
{
    const struct tokens *t = &copy->source->tokens;
    if (!token_is_name(t, i) || !token_in(t, i + 1, " ( # ") ||
        !token_in(t, i - 1, " ; begin end endcase generate endgenerate endfunction endtask "))
        return;
    size_t open = token_is(t, i + 1, "#") ? token_closing(t, i + 2) + 1 : i + 1;
    const char *name = token_word(t, i);
    if (!token_is(t, open, "(") ||
        !sources_find(&copies->project->sources, name, copy->source, NULL) ||
        declares_task(t, name))
        return;
    copy_edit(copy, open, open + 1, textf(" unnamed_%zu (", i));
    struct diagnostic *note = add_note(
        &copies->notes, "the instance of %s has no name, which only some tools accept.", name);
    PUSH(note->places, source_place(copy->source, i));
}

static const char *element_index(const struct tokens *t, size_t open, size_t number)
{
    size_t close = token_closing(t, open);
    size_t colon = token_find(t, open + 1, close, " : ");
    if (colon == close)
        return textf("%zu", number);
    const char *left = tokens_text(t, open + 1, colon);
    return textf("(%s) + ((%s) < (%s) ? %zu : -%zu)", left, left, tokens_text(t, colon + 1, close),
                 number, number);
}

/* parameter [7:0] TEXT [0:1] = {"H", "i"}; becomes an array of wires, which Yosys does read. */
static void unpack_constant_array(struct copy *copy, size_t i)
{
    const struct tokens *t = &copy->source->tokens;
    const char **edits = copy->edits[FOR_SYNTHESIS];
    size_t packed = i + 1 + token_in(t, i + 1, " logic bit reg ");
    size_t name = token_closing(t, packed) + 1;
    size_t equals = token_closing(t, name + 1) + 1;
    size_t open = equals + 1 + token_is(t, equals + 1, "'");
    size_t close = token_closing(t, open);
    if (!token_in(t, packed, " [ byte ") || !token_is_name(t, name) ||
        !token_is(t, name + 1, "[") || !token_is(t, equals, "=") || !token_is(t, open, "{") ||
        !token_is(t, close + 1, ";") || token_find(t, open + 1, close, " , ") == close)
        return;
    edits[i] = token_is(t, packed, "byte") ? "wire [7:0]" : "wire";
    if (packed > i + 1 || token_is(t, packed, "byte"))
        edits[i + 1] = "";
    edits[equals] = edits[open - 1] = edits[close] = "";
    size_t number = 0;
    for (size_t comma = open; comma < close; comma = token_find(t, comma + 1, close, " , "))
        edits[comma] = textf("; assign %s [%s] = ", tokens_text(t, name, name + 1),
                             element_index(t, name + 1, number++));
}

/* The = of `reg name = value` in the module around `at`; or 0. */
static size_t declared_value(const struct copy *copy, size_t at, const char *name)
{
    const struct tokens *t = &copy->source->tokens;
    while (at && !token_is(t, at, "module"))
        at--;
    for (bool declares = false; at < t->all.count && !token_is(t, at, "endmodule"); at++) {
        if (token_in(t, at, " reg integer logic bit int ; wire input parameter localparam "))
            declares = token_in(t, at, " reg integer logic bit int ");
        if (token_in(t, at, " begin function task "))
            at = token_is(t, at, "begin")
                     ? verilog_statement_end(t, at) - 1
                     : token_find(t, at, t->all.count, " endfunction endtask ");
        else if (declares && token_is(t, at, name) && token_is(t, at + 1, "=") &&
                 !token_is(t, at - 2, "("))
            return copy->edits[FOR_SYNTHESIS][at + 1] ? 0 : at + 1;
    }
    return 0;
}

/* An `initial` block overwrites the value in a declaration, but Yosys refuses the two if they
 * differ. So that value moves to the start of the block. */
static void order_initial_values(struct copy *copy, size_t initial)
{
    const struct tokens *t = &copy->source->tokens;
    size_t end = MIN(verilog_statement_end(t, initial + 1), t->all.count);
    struct buffer first = {0};
    for (size_t i = initial + 1; i < end; i = token_closing(t, i) + 1) {
        size_t name = token_in(t, i, " = <= ") ? verilog_target_of(t, i).from : 0;
        bool is_synthesised = name && !token_at(t, name).is_simulation_only;
        size_t equals = is_synthesised && token_is_name(t, name)
                            ? declared_value(copy, initial, token_word(t, name))
                            : 0;
        if (!equals)
            continue;
        size_t after = token_find(t, equals, t->all.count, " , ; ) ");
        buffer_add(&first, "%s;", synthesis_text(copy, equals - 1, after));
        for (size_t at = equals; at < after; at++)
            copy->edits[FOR_SYNTHESIS][at] = "";
    }
    if (!first.length)
        return;
    surround_token(copy, initial, "", textf(" begin %s", first.text));
    surround_token(copy, end - 1, "", " end ");
}

/* Yosys and Quartus take `module m (output q); reg q = 0;`, and the simulators do not. For them,
 * the second declaration gives its kind and its value to the first. */
static void merge_port_declarations(struct copy *copy, size_t module)
{
    const struct tokens *t = &copy->source->tokens;
    const char **edits = copy->edits[FOR_SIMULATION];
    size_t body = token_find(t, module, t->all.count, " ; ");
    for (size_t i = body; i < t->all.count && !token_in(t, i, " endmodule function task begin ");
         i++) {
        size_t name = token_is(t, i + 1, "[") ? token_closing(t, i + 1) + 1 : i + 1;
        size_t end = token_in(t, i, " reg wire ") ? token_find(t, i, t->all.count, " ; , ") : 0;
        if (!end || !token_is(t, end, ";") || !token_is(t, i - 1, ";") ||
            (token_is(t, i, "wire") && end > name + 1))
            continue;
        for (size_t mode = module; mode < body; mode++) {
            size_t kind = mode + token_is(t, mode + 1, "wire");
            size_t port = token_is(t, kind + 1, "[") ? token_closing(t, kind + 1) + 1 : kind + 1;
            if (!token_in(t, mode, " input output inout ") ||
                !token_is(t, port, token_word(t, name)) ||
                !(token_is(t, port + 1, ")") || token_in(t, port + 2, " input output inout ")))
                continue;
            edits[kind] = "";
            edits[mode] = textf("%s %s", token_word(t, mode), token_word(t, i));
            edits[port] = tokens_text(t, name, end);
            for (size_t at = i; at <= end; at++)
                edits[at] = "";
        }
    }
}

void adapt_verilog(struct copies *copies, struct copy *copy)
{
    const struct tokens *t = &copy->source->tokens;
    for (size_t i = 0; i < t->all.count; i++) {
        if (!is_untouched(copy, i))
            continue;
        name_instance(copies, copy, i);
        if (token_in(t, i, " always always_ff ")) {
            hoist_reset(copy, i);
            mend_load(copies, copy, i);
        }
        if (token_is(t, i, "initial")) {
            shorten_fills(copies, copy, i);
            order_initial_values(copy, i);
        }
        if (token_is(t, i, "module"))
            merge_port_declarations(copy, i);
        if (token_in(t, i, " parameter localparam const "))
            unpack_constant_array(copy, i);
        if (token_in(t, i, " always always_ff ") && mend_is_on("reset-priority"))
            mend_reset_priority(copy, i);
        if (token_is(t, i + 1, "[") && mend_is_on("negative-bounds"))
            mend_negative_bounds(copy, i);
        copies->has_z |= verilog_is_z(token_at(t, i));
        if (!copies->procedural_z.file && verilog_is_procedural_z(t, i))
            copies->procedural_z = source_place(copy->source, i);
    }
}
