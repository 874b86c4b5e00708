#include "sim/netlist/order.h"

typedef VECTOR(size_t) numbers;

static bool is_logic(const struct cell *cell)
{
    return cell && (cell->operation || cell->kind == CELL_SELECT || cell->kind == CELL_READ ||
                    cell->kind == CELL_LATCH);
}

/* Takes away the cells that wait for none, again and again. `next` has those that wait for each. */
static numbers peel(const numbers *next, bool *is_left, size_t count)
{
    size_t *waits = NEW(size_t, count);
    numbers peeled = {0};
    for (size_t cell = 0; cell < count; cell++)
        EACH (other, next[cell])
            waits[*other] += is_left[cell];
    for (size_t cell = 0; cell < count; cell++)
        if (is_left[cell] && !waits[cell])
            PUSH(peeled, cell);
    for (size_t i = 0; i < peeled.count; i++) {
        const numbers *waiting = &next[peeled.items[i]];
        is_left[peeled.items[i]] = false;
        EACH (other, *waiting)
            if (is_left[*other] && !--waits[*other])
                PUSH(peeled, *other);
    }
    return peeled;
}

static void link_cell(const struct cone *cone, const struct order *order, size_t number,
                      numbers *readers, numbers *sources)
{
    const struct cell *cell = cone->cells.items[number];
    numbers *own = &sources[number];
    for (int input = 0; input < CELL_INPUTS; input++)
        for (int i = 0; i < cell->in[input].width; i++) {
            net_id net = cell->in[input].bits[i];
            size_t source = order->numbers[net];
            if (!cone->has[net] || !is_logic(driver_of(cone->netlist, net)) ||
                (own->count && own->items[own->count - 1] == source))
                continue;
            PUSH(*own, source);
            PUSH(readers[source], number);
        }
}

struct order order_of(const struct cone *cone)
{
    size_t count = cone->cells.count;
    struct order order = {NEW(size_t, cone->netlist->nets.count), .is_looped = NEW(bool, count)};
    numbers *readers = NEW(numbers, count);
    numbers *sources = NEW(numbers, count);
    for (size_t number = 0; number < count; number++)
        for (int i = 0; i < cone->cells.items[number]->out.width; i++)
            order.numbers[cone->cells.items[number]->out.bits[i]] = number;
    for (size_t number = 0; number < count; number++) {
        order.is_looped[number] = is_logic(cone->cells.items[number]);
        if (order.is_looped[number])
            link_cell(cone, &order, number, readers, sources);
    }
    numbers logic = peel(readers, order.is_looped, count);
    numbers behind_loops = peel(sources, order.is_looped, count);
    while (behind_loops.count)
        PUSH(logic, behind_loops.items[--behind_loops.count]);
    order.logic = logic.items;
    order.logic_count = logic.count;
    for (size_t number = 0; number < count; number++) {
        enum cell_kind kind = cone->cells.items[number]->kind;
        if (kind == CELL_REGISTER || kind == CELL_LATCH || order.is_looped[number])
            PUSH(order.state, number);
    }
    return order;
}
