#include "sim/netlist/banks.h"

enum { SMALLEST_BANK = 8 };

/* The register that an assignment writes, or the one of which it reads a part. NULL if none. */
static const struct cell *register_of(const struct banks *b, const struct statement *s, bool writes)
{
    if (s->kind != STATEMENT_ASSIGN)
        return NULL;
    const struct net *net = &b->cone->netlist->nets.items[s->value.bits[0]];
    const struct cell *cell = writes ? s->cell : net->driver;
    if (!cell || cell->kind != CELL_REGISTER)
        return NULL;
    int width = MIN(s->value.width, cell->out.width - net->offset);
    return writes || same_bus(s->value, bus_part(cell->out, net->offset, width)) ? cell : NULL;
}

static bool does_the_same(const struct banks *b, const struct statement *s,
                          const struct statement *first, bool writes)
{
    const struct net *nets = b->cone->netlist->nets.items;
    const struct cell *cell = register_of(b, s, writes);
    if (!cell || s->from != first->from || s->value.width != first->value.width ||
        cell->out.width != register_of(b, first, writes)->out.width)
        return false;
    return writes ? same_bus(s->value, first->value)
                  : s->cell == first->cell &&
                        nets[s->value.bits[0]].offset == nets[first->value.bits[0]].offset;
}

/* The register of each arm. There are none unless all arms do the same, and their addresses count
 * up from 0. */
static cell_list registers_of(const struct banks *b, const struct statement *branch, size_t index,
                              bool writes)
{
    cell_list cells = {0};
    if (branch->arms.count < SMALLEST_BANK)
        return cells;
    const struct block *first = branch->arms.items[0];
    EACH (entry, branch->arms) {
        const struct block *arm = *entry;
        if (arm->statements.count != first->statements.count || index >= arm->statements.count ||
            arm->value != cells.count ||
            !does_the_same(b, arm->statements.items[index], first->statements.items[index], writes))
            return (cell_list){0};
        PUSH(cells, (struct cell *)register_of(b, arm->statements.items[index], writes));
    }
    return cells;
}

static struct membership *membership_of(const struct banks *b, const struct cell *cell)
{
    return &b->members[b->order->numbers[cell->out.bits[0]]];
}

static void found_bank(struct banks *b, const struct statement *branch, size_t index)
{
    cell_list cells = registers_of(b, branch, index, true);
    EACH (cell, cells)
        if (membership_of(b, *cell)->bank)
            return;
    if (!cells.count)
        return;
    struct bank *bank = NEW(struct bank, 1);
    *bank = (struct bank){b->all.count, cells.items[0]->out.width, cells.count};
    PUSH(b->all, bank);
    for (size_t i = 0; i < cells.count; i++)
        *membership_of(b, cells.items[i]) = (struct membership){bank, i};
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the blocks are nested
static void search_block(struct banks *b, const struct block *block)
{
    EACH (entry, block->statements) {
        const struct statement *s = *entry;
        for (size_t i = 0; s->arms.count && i < s->arms.items[0]->statements.count; i++)
            found_bank(b, s, i);
        EACH (arm, s->arms)
            search_block(b, *arm);
        if (s->otherwise)
            search_block(b, s->otherwise);
    }
}

struct banks banks_in(const struct cone *cone, const struct order *order,
                      const struct processes *processes)
{
    struct banks banks = {cone, order, .members = NEW(struct membership, cone->cells.count)};
    EACH (process, processes->all)
        search_block(&banks, process->body);
    return banks;
}

const struct bank *bank_indexed(const struct banks *b, const struct statement *branch, size_t index,
                                bool writes)
{
    cell_list cells = registers_of(b, branch, index, writes);
    const struct bank *bank = cells.count ? membership_of(b, cells.items[0])->bank : NULL;
    for (size_t i = 0; bank && i < cells.count; i++) {
        const struct membership *member = membership_of(b, cells.items[i]);
        if (member->bank != bank || member->address != i)
            return NULL;
    }
    return bank;
}
