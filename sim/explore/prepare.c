#include "sim/explore/search.h"

/* The wait after each move may take this share of the budget, and any other long move that share.
 */
enum { MOVES_OF_A_SEARCH = 400, MOVES_OF_A_WAKING = 24, LONG_MOVES = 40 };

static void add_task(tasks *batch, const struct move *move)
{
    struct task task = {0};
    PUSH(task.path, strings_joined(&move->steps, "\n"));
    PUSH(*batch, task);
}

/* The waits are odd, so that no counter comes round to the same value in all of them. */
static bool watch_at_rest(struct input_search *s, const struct sight *first,
                          struct diagnostic *error)
{
    static const int64_t waits_ps[] = {US(1370), US(17300), US(41900)};
    tasks batch = {0};
    for (size_t i = 0; i < COUNT(waits_ps); i++) {
        struct move wait = move_of_waiting(waits_ps[i], RANK_FIRST);
        add_task(&batch, &wait);
    }
    if (!crew_run(&s->crew, &batch, error))
        return false;
    EACH (task, batch)
        for (size_t i = 0; i < MOST_WATCHED; i++)
            s->seen.registers[i].is_restless |= task->sights->values[i] != first->values[i];
    double extra_work = (double)batch.items[2].sights->work - (double)batch.items[0].sights->work;
    s->idle_work_per_ps = MAX(extra_work, 0) / (double)(waits_ps[2] - waits_ps[0]);
    return true;
}

/* ---- Links ---- */

static bool has_trial_byte(uint32_t value)
{
    for (; value; value >>= 1)
        if ((value & UINT8_MAX) == TRIAL_BYTE)
            return true;
    return false;
}

/* Whether the byte has come to the display, or to a register that takes the line's bits. */
static bool has_arrived(const struct input_search *s, const struct link *link,
                        const struct sight *sight, const struct sight *first)
{
    const struct flow *flow = &s->controls->flow;
    for (size_t i = 0; i < s->ground.watched.count; i++) {
        const struct cell *cell =
            flow->cone->cells.items[flow->order.state.items[s->ground.watched.items[i]]];
        if (has_trial_byte(sight->values[i]) && sight->values[i] != first->values[i] &&
            flow_count(flow->carries, cell->out, flow_bit(link->data)) >= 7)
            return true;
    }
    return sight->has_echo && !first->has_echo;
}

static bool is_settled(const struct controls *p, size_t wire)
{
    EACH (link, p->links)
        if (link->is_used && (link->data == wire || link->clock == wire))
            return true;
    return false;
}

static bool try_links(struct input_search *s, bool likely, const struct sight *first,
                      struct diagnostic *error)
{
    struct controls *p = s->controls;
    VECTOR(struct link *) tried = {0};
    tasks batch = {0};
    EACH (link, p->links) {
        struct move trial = trial_of_link(p, link);
        if (link->is_likely != likely || is_settled(p, link->data) ||
            (!likely &&
             s->idle_work_per_ps * MS(100) * (double)batch.count > s->budget / LONG_MOVES))
            continue;
        PUSH(tried, link);
        add_task(&batch, &trial);
    }
    if (!crew_run(&s->crew, &batch, error))
        return false;
    for (size_t i = 0; i < tried.count; i++) {
        struct link *link = tried.items[i];
        if (is_settled(p, link->data) || !has_arrived(s, link, batch.items[i].sights, first))
            continue;
        link->is_used = true;
        p->wires.items[link->data].kind = p->wires.items[link->clock].kind = WIRE_OF_A_DEVICE;
    }
    return true;
}

static void use_likely_links(struct controls *p)
{
    bool *is_open = NEW(bool, p->wires.count);
    EACH (link, p->links)
        is_open[link->data] = !is_settled(p, link->data);
    EACH (link, p->links)
        link->is_used |= link->is_likely && is_open[link->data];
}

/* ---- Waits ---- */

static void add_waits(struct input_search *s)
{
    static const int64_t patience_ps[] = {SECONDS(3), SECONDS(1), MS(250)};
    double share = s->budget / (s->wakes ? MOVES_OF_A_WAKING : MOVES_OF_A_SEARCH);
    s->patience = SIZE_MAX;
    for (size_t i = 0; i < COUNT(patience_ps); i++) {
        if (s->patience == SIZE_MAX && s->idle_work_per_ps * (double)patience_ps[i] <= share)
            s->patience = s->moves.count;
        bool is_of_use = s->patience == SIZE_MAX || s->patience == s->moves.count;
        if (is_of_use)
            PUSH(s->moves, move_of_waiting(patience_ps[i], (int)(COUNT(patience_ps) - i)));
    }
    PUSH(s->moves, move_of_waiting(SECONDS(12), RANK_RARE));
    PUSH(s->moves, move_of_waiting(SECONDS(70), RANK_LAST));
    EACH (move, s->moves) {
        double work = s->idle_work_per_ps * (double)move->long_ps;
        while (work > s->budget / LONG_MOVES) {
            move->rank += work > s->ground.most_work ? NOTHING_NEW : 1;
            work /= 2;
        }
    }
}

bool search_prepare(struct input_search *s, const struct sight *first, struct diagnostic *error)
{
    if (!watch_at_rest(s, first, error) || !try_links(s, true, first, error) ||
        !try_links(s, false, first, error))
        return false;
    use_likely_links(s->controls);
    s->moves = moves_of(s->controls);
    add_waits(s);
    s->is_made = NEW(bool, s->moves.count);
    s->failures = NEW(int, s->moves.count);
    return true;
}
