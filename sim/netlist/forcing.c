/* Three-valued evaluation: a net is 0, 1, or unknown. An operation that is not understood here
 * gives unknown, which is always safe. */
#include "sim/netlist/cone.h"

#include <string.h>

enum { MOST_CLOCKS = 64 };

static int both(int a, int b)
{
    return a == 0 || b == 0 ? 0 : a == 1 && b == 1 ? 1 : LEVEL_UNKNOWN;
}

static int inverse(int a)
{
    return a == LEVEL_UNKNOWN ? a : !a;
}

static int either(int a, int b)
{
    return inverse(both(inverse(a), inverse(b)));
}

static int unlike(int a, int b)
{
    return a == LEVEL_UNKNOWN || b == LEVEL_UNKNOWN ? LEVEL_UNKNOWN : a != b;
}

static int chosen(int select, int if_0, int if_1)
{
    return select == 0 || if_0 == if_1 ? if_0 : select == 1 ? if_1 : LEVEL_UNKNOWN;
}

static int reduce(const unsigned char *levels, struct bus_of_nets bus, int (*join)(int, int),
                  int start)
{
    for (int i = 0; i < bus.width; i++)
        start = join(start, levels[bus.bits[i]]);
    return start;
}

/* Whether A is below B, or with `or_equal` not above it. */
static int below(const unsigned char *levels, const struct cell *cell, int a, int b, int or_equal)
{
    int width = MAX(cell->in[IN_A].width, cell->in[IN_B].width);
    int result = or_equal;
    for (int i = 0; i < width; i++) {
        int x = levels[cell_operand(cell, a, i)];
        int y = levels[cell_operand(cell, b, i)];
        result = chosen(unlike(x, y), result, i == width - 1 && cell->is_signed[a] ? x : y);
    }
    return result;
}

static int test_level(const unsigned char *levels, const struct cell *cell)
{
    int any_a = reduce(levels, cell->in[IN_A], either, 0);
    int any_b = reduce(levels, cell->in[IN_B], either, 0);
    if (cell_is_one_of(cell, " $eq $eqx $ne $nex ")) {
        int differs = 0;
        for (int i = 0; i < MAX(cell->in[IN_A].width, cell->in[IN_B].width); i++)
            differs = either(differs, unlike(levels[cell_operand(cell, IN_A, i)],
                                             levels[cell_operand(cell, IN_B, i)]));
        return cell_is_one_of(cell, " $ne $nex ") ? differs : inverse(differs);
    }
    if (cell_is_one_of(cell, " $lt $le "))
        return below(levels, cell, IN_A, IN_B, cell_is_one_of(cell, " $le "));
    if (cell_is_one_of(cell, " $gt $ge "))
        return below(levels, cell, IN_B, IN_A, cell_is_one_of(cell, " $ge "));
    return cell_is_one_of(cell, " $reduce_or $reduce_bool ") ? any_a
           : cell_is_one_of(cell, " $logic_not ")            ? inverse(any_a)
           : cell_is_one_of(cell, " $logic_and ")            ? both(any_a, any_b)
           : cell_is_one_of(cell, " $logic_or ")             ? either(any_a, any_b)
           : cell_is_one_of(cell, " $reduce_and ") ? reduce(levels, cell->in[IN_A], both, 1)
                                                   : LEVEL_UNKNOWN;
}

static int bitwise_level(const unsigned char *levels, const struct cell *cell, int i)
{
    int a = levels[cell_operand(cell, IN_A, i)];
    int b = levels[cell_operand(cell, IN_B, i)];
    int level = cell_is_one_of(cell, " $and ")         ? both(a, b)
                : cell_is_one_of(cell, " $or ")        ? either(a, b)
                : cell_is_one_of(cell, " $xor $xnor ") ? unlike(a, b)
                                                       : a;
    return cell_is_one_of(cell, " $not $xnor ") ? inverse(level) : level;
}

/* The level of output bit `i`; for a register, after a clock if `ticks`. */
static int output_level(const unsigned char *levels, const struct cell *cell, int i, bool ticks)
{
    int load = cell->in[IN_LOAD].width ? levels[cell->in[IN_LOAD].bits[0]] : 0;
    int level = LEVEL_UNKNOWN;
    switch (cell->kind) {
    case CELL_BITWISE: return bitwise_level(levels, cell, i);
    case CELL_OPERATOR:
        level = test_level(levels, cell);
        return i && level != LEVEL_UNKNOWN ? 0 : level;
    case CELL_SELECT:
        level = levels[cell->in[IN_A].bits[i]];
        for (int word = cell->in[IN_S].width; word--;)
            level = chosen(levels[cell->in[IN_S].bits[word]], level,
                           levels[cell->in[IN_B].bits[word * cell->out.width + i]]);
        return level;
    case CELL_REGISTER:
        level = ticks ? levels[cell->in[IN_D].bits[i]] : LEVEL_UNKNOWN;
        return load ? chosen(load, level, levels[cell->in[IN_LOADED].bits[i]]) : level;
    case CELL_LATCH: return chosen(load, LEVEL_UNKNOWN, levels[cell->in[IN_D].bits[i]]);
    default: return LEVEL_UNKNOWN;
    }
}

unsigned char net_level(const unsigned char *levels, const struct net *net)
{
    return (unsigned char)output_level(levels, net->driver, net->offset, false);
}

bool level_can_be_told(const struct cell *cell)
{
    if (cell->kind != CELL_OPERATOR)
        return cell->kind == CELL_BITWISE || cell->kind == CELL_SELECT;
    return cell_is_one_of(cell, " $eq $eqx $ne $nex $lt $le $gt $ge $reduce_or $reduce_bool "
                                "$reduce_and $logic_not $logic_and $logic_or ");
}

/* Sets in `next` what follows from `levels`. Returns whether there was anything. */
static bool advance(const struct cone *cone, const unsigned char *levels, unsigned char *next,
                    bool ticks)
{
    bool changed = false;
    EACH (entry, cone->cells) {
        const struct cell *cell = *entry;
        for (int i = 0; i < cell->out.width && (!ticks || cell->kind == CELL_REGISTER); i++) {
            net_id net = cell->out.bits[i];
            if (levels[net] != LEVEL_UNKNOWN || !cone->has[net])
                continue;
            next[net] = (unsigned char)output_level(levels, cell, i, ticks);
            changed |= next[net] != LEVEL_UNKNOWN;
            if (cell->kind == CELL_OPERATOR && next[net] == LEVEL_UNKNOWN)
                break;
        }
    }
    return changed;
}

/* Returns how many clocks it took. */
static int settle(const struct cone *cone, unsigned char *levels, int most_clocks)
{
    size_t count = cone->netlist->nets.count;
    unsigned char *before = NEW(unsigned char, count);
    for (int clocks = 0;; clocks++) {
        while (advance(cone, levels, levels, false))
            continue;
        if (clocks == most_clocks || !advance(cone, memcpy(before, levels, count), levels, true))
            return clocks;
    }
}

static cell_list newly_known(const struct cone *cone, const unsigned char *base,
                             const unsigned char *levels)
{
    cell_list found = {0};
    EACH (cell, cone->cells) {
        bool known = false;
        for (int i = 0;
             (*cell)->kind == CELL_REGISTER && !(*cell)->is_twin && i < (*cell)->out.width; i++)
            known |= levels[(*cell)->out.bits[i]] != base[(*cell)->out.bits[i]];
        if (known)
            PUSH(found, *cell);
    }
    return found;
}

struct forcing cone_force(struct cone *cone, net_id input, bool level)
{
    size_t count = cone->netlist->nets.count;
    if (!cone->constants) {
        cone->constants = memset(NEW(unsigned char, count), LEVEL_UNKNOWN, count);
        cone->constants[NET_0] = 0;
        cone->constants[NET_1] = cone->constants[NET_Z] = 1;
        settle(cone, cone->constants, MOST_CLOCKS);
    }
    const unsigned char *base = cone->constants;
    struct forcing forcing = {.levels = memcpy(NEW(unsigned char, count), base, count)};
    forcing.levels[input] = level ? 1 : 0;
    settle(cone, forcing.levels, 0);
    forcing.is_asynchronous = newly_known(cone, base, forcing.levels).count;
    forcing.clocks = settle(cone, forcing.levels, MOST_CLOCKS);
    forcing.registers = newly_known(cone, base, forcing.levels);
    for (size_t net = 0; net < count; net++)
        if (base[net] != LEVEL_UNKNOWN)
            forcing.levels[net] = LEVEL_UNKNOWN;
    return forcing;
}
