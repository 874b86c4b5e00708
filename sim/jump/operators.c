/* The operators, with Verilog's rules for widths and signs. Powers are not understood, nor
 * products and quotients of more than WORD_BITS. */
#include "sim/jump/lowering.h"

#include <string.h>

struct operands {
    struct lowering *l;
    struct nodes *n;
    const struct cell *cell;
    bool is_signed; /* both are, or the only one */
    int widest;     /* of the two */
    int from, width;
};

static int32_t operand(const struct operands *o, int input, int from, int width)
{
    return lower_bus(o->l, o->cell->in[input], o->is_signed, from, width);
}

static int32_t a_of(const struct operands *o)
{
    return operand(o, IN_A, o->from, o->width);
}

static int32_t b_of(const struct operands *o)
{
    return operand(o, IN_B, o->from, o->width);
}

static int32_t bitwise(const struct operands *o, int symbol)
{
    switch (symbol) {
    case '&': return node_and(o->n, a_of(o), b_of(o));
    case '|': return node_or(o->n, a_of(o), b_of(o));
    case '^': return node_of(o->n, NODE_XOR, a_of(o), b_of(o));
    default: return a_of(o);
    }
}

/* Whether the lowest `width` bits of one input are less than those of the other; or with `carries`,
 * whether their sum overflows. Signed numbers compare with their top bits turned over. */
static int32_t below(const struct operands *o, int input, int width, bool is_signed, bool carries)
{
    int32_t result = 0;
    for (int from = 0; from < width; from += WORD_BITS) {
        int bits = MIN(WORD_BITS, width - from);
        int32_t sides[] = {operand(o, input, from, bits), operand(o, !input, from, bits)};
        for (int i = 0; i < 2 && is_signed && from + bits == width; i++)
            sides[i] = node_of(o->n, NODE_ADD, sides[i],
                               node_constant(o->n, UINT64_C(1) << (bits - 1), bits));
        sides[0] = carries ? node_not(o->n, sides[0]) : sides[0];
        int32_t is_less = node_of(o->n, NODE_LESS, sides[0], sides[1]);
        result =
            from ? node_select(o->n, node_of(o->n, NODE_EQUAL, sides[0], sides[1]), result, is_less)
                 : is_less;
    }
    return result;
}

static int32_t sum(const struct operands *o, int variant)
{
    enum node_operation operation = (enum node_operation)variant;
    bool is_unary = !o->cell->in[IN_B].width; /* 0 - A, and the missing B reads as 0 */
    int32_t result = is_unary ? node_of(o->n, operation, b_of(o), a_of(o))
                              : node_of(o->n, operation, a_of(o), b_of(o));
    int32_t carry = below(o, is_unary, o->from, false, operation == NODE_ADD);
    return o->from ? node_of(o->n, operation, result, node_resized(o->n, carry, o->width)) : result;
}

static int32_t product(const struct operands *o, int variant)
{
    (void)variant;
    return o->from ? node_unknown(o->n, o->width) : node_of(o->n, NODE_MULTIPLY, a_of(o), b_of(o));
}

static int32_t negated_if(const struct operands *o, int32_t condition, int32_t a)
{
    int32_t zero = node_constant(o->n, 0, node_width(o->n, a));
    return node_select(o->n, condition, node_of(o->n, NODE_SUBTRACT, zero, a), a);
}

/* Verilator has its own answer for the most negative number, so that is left to it. */
static int32_t division(const struct operands *o, int symbol)
{
    struct nodes *n = o->n;
    int width = MAX(o->widest, o->cell->out.width);
    if (width > WORD_BITS)
        return node_unknown(n, o->width);
    int32_t a = operand(o, IN_A, 0, width);
    int32_t b = operand(o, IN_B, 0, width);
    int32_t a_sign = o->is_signed ? node_slice(n, a, width - 1, 1) : 0;
    int32_t b_sign = o->is_signed ? node_slice(n, b, width - 1, 1) : 0;
    int32_t size = negated_if(o, a_sign, a);
    int32_t result = node_of(n, NODE_DIVIDE, size, negated_if(o, b_sign, b));
    result = negated_if(o, a_sign, negated_if(o, b_sign, result));
    if (symbol == '%')
        result = node_select(n, node_is_zero(n, b), b,
                             node_of(n, NODE_SUBTRACT, a, node_of(n, NODE_MULTIPLY, result, b)));
    if (o->is_signed)
        result = node_select(n, node_slice(n, size, width - 1, 1), node_unknown(n, width), result);
    return node_slice(n, result, 0, o->width);
}

/* Each part of A is shifted to where it would land in this part of the output. */
static int32_t shift(const struct operands *o, int symbol)
{
    struct nodes *n = o->n;
    const struct cell *cell = o->cell;
    int context = MAX(cell->in[IN_A].width, cell->out.width);
    if (cell->in[IN_B].width > WORD_BITS - 2)
        return node_unknown(n, o->width);
    int32_t zero = node_constant(n, 0, WORD_BITS);
    int32_t right =
        lower_bus(o->l, cell->in[IN_B], symbol == '?' && cell->is_signed[IN_B], 0, WORD_BITS);
    right = symbol == '<' ? node_of(n, NODE_SUBTRACT, zero, right) : right;
    bool keeps_sign = symbol == 's' && cell->is_signed[IN_A];
    int32_t negative = keeps_sign ? lower_bus(o->l, cell->in[IN_A], true, context, 1) : zero;
    int32_t result = CIRCUIT_NONE;
    for (int from = 0; from < context; from += WORD_BITS) {
        int32_t part = lower_bus(o->l, cell->in[IN_A], cell->is_signed[IN_A], from,
                                 MIN(WORD_BITS, context - from));
        int32_t offset = node_constant(n, (uint64_t)(o->from - from), WORD_BITS);
        part = node_resized(n, node_select(n, negative, node_not(n, part), part), WORD_BITS);
        part = node_of(n, NODE_SHIFT, part, node_of(n, NODE_ADD, right, offset));
        part = node_slice(n, part, 0, o->width);
        result = from ? node_of(n, NODE_ADD, result, part) : part;
    }
    return node_select(n, negative, node_not(n, result), result);
}

/* ---- Those that give one bit ---- */

/* Whether all bits of an input are 0, or all are 1; or if A equals B. */
static int32_t all_equal(const struct operands *o, int input, int symbol)
{
    int width = symbol == '=' ? o->widest : o->cell->in[input].width;
    int32_t result = node_constant(o->n, 1, 1);
    for (int from = 0; from < width; from += WORD_BITS) {
        int bits = MIN(WORD_BITS, width - from);
        int32_t other = symbol == '=' ? operand(o, IN_B, from, bits)
                                      : node_constant(o->n, symbol == '1' ? UINT64_MAX : 0, bits);
        result = node_and(o->n, result, node_equal(o->n, operand(o, input, from, bits), other));
    }
    return result;
}

static int32_t equality(const struct operands *o, int symbol)
{
    return all_equal(o, IN_A, symbol);
}

static int32_t logic(const struct operands *o, int symbol)
{
    int32_t either[2];
    for (int input = IN_A; input <= IN_B; input++)
        either[input] = o->cell->in[input].width == 1 ? operand(o, input, 0, 1)
                                                      : node_not(o->n, all_equal(o, input, '0'));
    return (symbol == '&' ? node_and : node_or)(o->n, either[IN_A], either[IN_B]);
}

static int32_t parity(const struct operands *o, int symbol)
{
    (void)symbol;
    int32_t result = node_constant(o->n, 0, 1);
    for (int from = 0; from < o->widest; from += WORD_BITS) {
        int32_t part = operand(o, IN_A, from, MIN(WORD_BITS, o->widest - from));
        result = node_of(o->n, NODE_XOR, result, node_of(o->n, NODE_PARITY, part, 0));
    }
    return result;
}

static int32_t less(const struct operands *o, int smaller)
{
    return below(o, smaller, o->widest, o->is_signed, false);
}

enum { ONE_BIT = 1, INVERTED = 2 };

static const struct {
    const char *names;
    int32_t (*lower)(const struct operands *operands, int variant);
    int variant, traits;
} table[] = {
    {" $pos ", bitwise, 0, 0},
    {" $not ", bitwise, 0, INVERTED},
    {" $and ", bitwise, '&', 0},
    {" $or ", bitwise, '|', 0},
    {" $xor ", bitwise, '^', 0},
    {" $xnor ", bitwise, '^', INVERTED},
    {" $add ", sum, NODE_ADD, 0},
    {" $sub $neg ", sum, NODE_SUBTRACT, 0},
    {" $mul ", product, 0, 0},
    {" $div ", division, '/', 0},
    {" $mod ", division, '%', 0},
    {" $shl $sshl ", shift, '<', 0},
    {" $shr ", shift, '>', 0},
    {" $sshr ", shift, 's', 0},
    {" $shift $shiftx ", shift, '?', 0},
    {" $reduce_and ", equality, '1', ONE_BIT},
    {" $reduce_or $reduce_bool ", equality, '0', ONE_BIT | INVERTED},
    {" $logic_not ", equality, '0', ONE_BIT},
    {" $eq $eqx ", equality, '=', ONE_BIT},
    {" $ne $nex ", equality, '=', ONE_BIT | INVERTED},
    {" $reduce_xor ", parity, 0, ONE_BIT},
    {" $reduce_xnor ", parity, 0, ONE_BIT | INVERTED},
    {" $logic_and ", logic, '&', ONE_BIT},
    {" $logic_or ", logic, '|', ONE_BIT},
    {" $lt ", less, IN_A, ONE_BIT},
    {" $ge ", less, IN_A, ONE_BIT | INVERTED},
    {" $gt ", less, IN_B, ONE_BIT},
    {" $le ", less, IN_B, ONE_BIT | INVERTED},
};

int32_t lower_operator(struct lowering *l, const struct cell *cell, int from, int width)
{
    struct operands o = {l,
                         &l->nodes,
                         cell,
                         cell->is_signed[IN_A] && (cell->is_signed[IN_B] || !cell->in[IN_B].width),
                         MAX(MAX(cell->in[IN_A].width, cell->in[IN_B].width), 1),
                         from,
                         width};
    struct phrase name = phrase(" %s ", cell->operation->name);
    for (size_t i = 0; i < COUNT(table); i++) {
        if (!strstr(table[i].names, name.s))
            continue;
        if (table[i].traits & ONE_BIT && from)
            return node_constant(o.n, 0, width);
        int32_t result = table[i].lower(&o, table[i].variant);
        return node_resized(o.n, table[i].traits & INVERTED ? node_not(o.n, result) : result,
                            width);
    }
    return node_unknown(o.n, width);
}
