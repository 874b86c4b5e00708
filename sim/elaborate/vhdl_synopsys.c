/* GHDL 2.0's synthesis cannot work out most operators of std_logic_unsigned and std_logic_signed
 * when both operands are constants. A file that needs this gets a package of our own in their
 * place, which is built on numeric_std. */
#include "sim/elaborate/vhdl_mends.h"

#include "sim/elaborate/vhdl_source.h"

#include <string.h>

#define VECTOR_TYPE "std_logic_vector"

struct package {
    struct buffer declarations, bodies;
};

static void add_function(struct package *p, const char *head, const char *value)
{
    buffer_add(&p->declarations, "function %s; ", head);
    buffer_add(&p->bodies, "function %s is begin return %s; end; ", head, value);
}

static const char *head_of(const char *symbol, const char *left, const char *right,
                           const char *result)
{
    return textf("\"%s\" (l : %s; r : %s) return %s", symbol, left, right, result);
}

/* GHDL cannot work out numeric_std's /= either. */
static const char *compared(const char *left, const char *symbol, const char *right)
{
    return strcmp(symbol, "/=") == 0 ? textf("not (%s = %s)", left, right)
                                     : textf("%s %s %s", left, symbol, right);
}

/* An integer is cut to the vector's width, which is one more if that has no sign. */
static void add_comparison(struct package *p, const char *symbol, const char *type)
{
    bool has_sign = strcmp(type, "signed") == 0;
    const char *vector = has_sign ? "signed (v)" : "('0' & signed (v))";
    const char *integer =
        has_sign ? "signed (cut (n, v'length))" : "signed (cut (n, v'length + 1))";
    add_function(p, head_of(symbol, VECTOR_TYPE, VECTOR_TYPE, "boolean"),
                 compared(textf("%s (l)", type), symbol, textf("%s (r)", type)));
    add_function(p, textf("\"%s\" (v : " VECTOR_TYPE "; n : integer) return boolean", symbol),
                 compared(vector, symbol, integer));
    add_function(p, textf("\"%s\" (n : integer; v : " VECTOR_TYPE ") return boolean", symbol),
                 compared(integer, symbol, vector));
}

static void add_arithmetic(struct package *p, const char *symbol, const char *left_type,
                           const char *right_type, const char *left, const char *right)
{
    add_function(p, head_of(symbol, left_type, right_type, VECTOR_TYPE),
                 textf(VECTOR_TYPE " (%s %s %s)", left, symbol, right));
}

static void add_sum(struct package *p, const char *symbol, const char *type)
{
    add_arithmetic(p, symbol, VECTOR_TYPE, VECTOR_TYPE, textf("%s (l)", type),
                   textf("%s (r)", type));
    add_arithmetic(p, symbol, VECTOR_TYPE, "integer", "unsigned (l)",
                   "unsigned (cut (r, l'length))");
    add_arithmetic(p, symbol, "integer", VECTOR_TYPE, "unsigned (cut (l, r'length))",
                   "unsigned (r)");
    add_arithmetic(p, symbol, VECTOR_TYPE, "std_logic", "unsigned (l)", "unsigned'(0 => r)");
    add_arithmetic(p, symbol, "std_logic", VECTOR_TYPE, "unsigned'(0 => l)", "unsigned (r)");
}

/* On one line. `type` is "signed" or "unsigned". */
static const char *package_text(const char *name, const char *type)
{
    static const char *const comparisons[] = {"=", "/=", "<", "<=", ">", ">="};
    struct package p = {0};
    for (size_t i = 0; i < COUNT(comparisons); i++)
        add_comparison(&p, comparisons[i], type);
    add_sum(&p, "+", type);
    add_sum(&p, "-", type);
    add_arithmetic(&p, "*", VECTOR_TYPE, VECTOR_TYPE, textf("%s (l)", type), textf("%s (r)", type));
    add_function(&p, "\"+\" (l : " VECTOR_TYPE ") return " VECTOR_TYPE, "l");
    if (same_ignoring_case(type, "signed")) {
        add_function(&p, "\"-\" (l : " VECTOR_TYPE ") return " VECTOR_TYPE,
                     VECTOR_TYPE " (- signed (l))");
        add_function(&p, "\"abs\" (l : " VECTOR_TYPE ") return " VECTOR_TYPE,
                     VECTOR_TYPE " (abs signed (l))");
    }
    add_function(&p, "conv_integer (arg : " VECTOR_TYPE ") return integer",
                 textf("to_integer (%s (arg))", type));
    buffer_add(&p.declarations,
               "alias shl is ieee.std_logic_%1$s.shl [%2$s, %2$s return %2$s]; "
               "alias shr is ieee.std_logic_%1$s.shr [%2$s, %2$s return %2$s]; ",
               type, VECTOR_TYPE);
    return textf("library ieee; use ieee.std_logic_1164.all; package %1$s is %2$s end; "
                 "library ieee; use ieee.numeric_std.all; package body %1$s is "
                 "alias cut is ieee.std_logic_arith.conv_std_logic_vector "
                 "[integer, integer return " VECTOR_TYPE "]; %3$s end;",
                 name, p.declarations.text, p.bodies.text);
}

bool mend_synopsys_operators(struct copy *copy, const char *type)
{
    const struct tokens *t = &copy->source->tokens;
    const char *original = textf("std_logic_%s", type);
    const char *name = textf("lcdsim_%s_%zu", type, (size_t)copy->source->number);
    bool changed = false;
    for (size_t i = 2; i < t->all.count; i++) {
        if (!token_is(t, i, original) || !token_is(t, i - 2, "ieee") ||
            copy->edits[FOR_SYNTHESIS][i])
            continue;
        vhdl_replace(copy, i - 2, i + 1, textf("work.%s", name));
        changed = true;
    }
    if (changed)
        vhdl_add_before(copy, 0, package_text(name, type));
    return changed;
}
