#include "sim/netlist/blocks.h"

struct position block_add(struct block *block, struct statement statement)
{
    struct statement *added = NEW(struct statement, 1);
    *added = statement;
    PUSH(block->statements, added);
    struct position position = {block, block->statements.count - 1};
    for (struct position at = position; statement.kind == STATEMENT_WRITE && at.block;
         at = at.block->branch) {
        at.block->memory = statement.cell->memory;
        at.block->first_write = at.index;
    }
    return position;
}

static size_t arms_below(const struct statement *branch, uint64_t value)
{
    size_t low = 0;
    for (size_t high = branch->arms.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (branch->arms.items[middle]->value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct block *branch_arm(const struct statement *branch, uint64_t value)
{
    size_t at = arms_below(branch, value);
    return at < branch->arms.count && branch->arms.items[at]->value == value
               ? branch->arms.items[at]
               : NULL;
}

static struct block *new_arm(struct position branch, uint64_t value)
{
    struct block *arm = NEW(struct block, 1);
    *arm = (struct block){.branch = branch, .value = value, .depth = branch.block->depth + 1};
    return arm;
}

static bool serves(const struct statement *branch, const subject_values *values,
                   bool needs_otherwise)
{
    if (needs_otherwise && (!branch->otherwise || branch->arms.count != values->count))
        return false;
    EACH (value, *values)
        if (branch->otherwise && !branch_arm(branch, *value))
            return false;
    return true;
}

struct position block_branch(struct block *block, const struct bus_of_nets *subject,
                             const subject_values *values, bool needs_otherwise, size_t lowest,
                             bool *is_new)
{
    struct position at = {block, block->statements.count};
    *is_new = true;
    while (*is_new && at.index-- > lowest)
        *is_new = statement_at(at)->subject != subject ||
                  !serves(statement_at(at), values, needs_otherwise);
    if (*is_new) {
        at = block_add(block, (struct statement){STATEMENT_BRANCH, .subject = subject});
        statement_at(at)->otherwise = needs_otherwise ? new_arm(at, 0) : NULL;
    }
    struct statement *branch = statement_at(at);
    EACH (value, *values) {
        size_t below = arms_below(branch, *value);
        if (branch_arm(branch, *value))
            continue;
        PUSH(branch->arms, NULL);
        for (size_t i = branch->arms.count - 1; i > below; i--)
            branch->arms.items[i] = branch->arms.items[i - 1];
        branch->arms.items[below] = new_arm(at, *value);
    }
    return at;
}

int block_decides(const struct block *block, struct condition condition)
{
    if (!condition.subject)
        return !condition.is_negated;
    for (; block->branch.block; block = block->branch.block) {
        const struct statement *branch = statement_at(block->branch);
        if (branch->subject != condition.subject)
            continue;
        if (block != branch->otherwise)
            return (block->value == condition.value) != condition.is_negated;
        if (branch_arm(branch, condition.value))
            return condition.is_negated;
    }
    return LEVEL_UNKNOWN;
}

struct position position_before(struct position a, struct position b)
{
    while (a.block && b.block && a.block != b.block)
        if (a.block->depth > b.block->depth)
            a = a.block->branch;
        else
            b = b.block->branch;
    return (struct position){a.block == b.block ? a.block : NULL, MAX(a.index, b.index)};
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the blocks are nested
double block_cost(const struct block *block)
{
    double cost = (double)block->statements.count;
    EACH (entry, block->statements) {
        const struct statement *s = *entry;
        double of_arms = s->otherwise ? block_cost(s->otherwise) : 0;
        EACH (arm, s->arms)
            of_arms += block_cost(*arm);
        cost += of_arms / (double)(s->arms.count + 1);
    }
    return cost;
}
