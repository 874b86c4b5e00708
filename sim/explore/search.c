#include "sim/explore/search.h"

#include "sim/os/progress.h"
#include "sim/report/findings.h"

#include <string.h>

enum { BATCH = 8, MOST_STATES = 400, DEEPEST_PATH = 120, MOST_DISCOVERIES = 12 };
enum { STALE_MOVES = 700, STALE_MOVES_OF_A_WAKING = 100 };
enum { FIRST_MOVES_OVERRUN = 4 }; /* a costly design gets more, until each has been tried once */
enum { WIDEST_WATCHED = 32, START_UP_BUDGETS = 12, MOST_MOVES = 4000 };

/* To wake a design that is too costly for so many moves, it waits only briefly for each answer. */
enum { FEWEST_MOVES = 16 };
#define SHORT_PATIENCE_PS MS(20)

struct attempt_at {
    size_t state, move;
    int cost;
};

static int log_of(int count)
{
    return 31 - __builtin_clz((unsigned)count + 1);
}

/* ---- Choosing ---- */

static bool changes_nothing(const struct move *move, const struct search_state *state)
{
    EACH (wire, move->leaves)
        if (state->levels[wire->input] != wire->level)
            return false;
    return move->only_sets;
}

/* A move that has just brought something is worth repeating: that walks through a menu. */
static int cost_of(const struct input_search *s, const struct search_state *state, size_t number)
{
    const struct move *move = &s->moves.items[number];
    if (number == state->last_move && move->rank < NOTHING_NEW)
        return state->rank + move->rank / 2 - 1 + log_of(s->failures[number]) / 2;
    return state->rank + move->rank + log_of(s->failures[number]) + log_of(state->failures) / 2;
}

/* The cheapest attempts, in order. Of equal ones, the earlier state and move come first. */
static size_t choose_attempts(const struct input_search *s, struct attempt_at *best, size_t most)
{
    size_t count = 0;
    EACH (state, s->states)
        for (size_t move = 0; move < s->moves.count; move++) {
            int cost = state->is_tried[move] ? NOTHING_NEW : cost_of(s, state, move);
            if (cost >= NOTHING_NEW || (count == most && cost >= best[count - 1].cost))
                continue;
            count += count < most;
            size_t at = count - 1;
            for (; at && best[at - 1].cost > cost; at--)
                best[at] = best[at - 1];
            best[at] = (struct attempt_at){(size_t)(state - s->states.items), move, cost};
        }
    return count;
}

static strings path_with(const strings *path, const struct move *move)
{
    strings longer = {0};
    strings_add_all(&longer, path);
    PUSH(longer, strings_joined(&move->steps, "\n"));
    return longer;
}

static struct task task_of(const struct input_search *s, struct attempt_at attempt)
{
    const strings *path = &s->states.items[attempt.state].path;
    const struct move *move = &s->moves.items[attempt.move];
    struct task task = {path_with(path, move), .known = path->count};
    if (s->patience != SIZE_MAX && !move->only_waits)
        task.path = path_with(&task.path, &s->moves.items[s->patience]);
    return task;
}

/* ---- Taking in what was seen ---- */

static strings steps_of(const strings *path)
{
    return lines_of(strings_joined(path, "\n"));
}

static void add_state(struct input_search *s, struct search_state state, bool has_waited)
{
    state.is_tried = NEW(bool, s->moves.count);
    for (size_t i = 0; i < s->moves.count; i++)
        state.is_tried[i] =
            changes_nothing(&s->moves.items[i], &state) || (i == s->patience && has_waited);
    if (s->states.count < MOST_STATES && state.path.count < DEEPEST_PATH)
        PUSH(s->states, state);
}

static bool is_discovered(const struct input_search *s, const struct sighted_finding *f)
{
    EACH (known, s->discoveries)
        if (f->is_upset ? known->sighted.is_upset
                        : !known->sighted.is_upset &&
                              likeness_of(&known->sighted.finding, &f->finding) >= SAME_DEMAND)
            return true;
    return false;
}

/* However many there are, each rule gets one. */
static bool has_room_for(const struct input_search *s, const struct finding *f)
{
    EACH (known, s->discoveries)
        if (!known->sighted.is_upset && known->sighted.finding.rule == f->rule)
            return s->discoveries.count < MOST_DISCOVERIES;
    return true;
}

static void take_findings(struct input_search *s, const struct sight *sight, const strings *path,
                          bool was_reset)
{
    for (size_t i = 0; i < sight->finding_count && !s->wakes; i++) {
        struct sighted_finding f = sight->findings[i];
        f.is_upset |= was_reset;
        if (is_discovered(s, &f) || !has_room_for(s, &f.finding))
            continue;
        PUSH(s->discoveries, (struct discovery){f, steps_of(path)});
        s->seen.gains++;
    }
}

static void take_text(struct input_search *s, const struct sight *sight, const strings *path,
                      struct attempt_at attempt)
{
    const struct move *move = &s->moves.items[attempt.move];
    if (!sight->has_text || s->waking.count)
        return;
    s->waking = steps_of(path);
    s->waking_levels = !attempt.state && move->only_sets ? move->leaves : (input_levels){0};
}

static bool has_lost_a_byte(const struct sight *sight)
{
    bool is_lost = false;
    for (size_t i = 0; i < sight->finding_count; i++)
        is_lost |= sight->findings[i].finding.is_lost;
    return is_lost;
}

static void note_ports(struct input_search *s, const struct move *move)
{
    script_steps steps = steps_of_text(strings_joined(&move->steps, "\n"));
    struct script_uses uses;
    script_find_uses(s->ground.simulation.testbed->design, &steps, &uses, NULL);
    EACH (bit, uses.worked)
        strings_add_once(&s->moved, bit->port->name);
}

static void take_task(struct input_search *s, const struct task *task, struct attempt_at attempt)
{
    const struct move *move = &s->moves.items[attempt.move];
    struct search_state next = {.last_move = attempt.move,
                                .levels = NEW(bool, s->controls->wires.count)};
    bool has_paid = false;
    memcpy(next.levels, s->states.items[attempt.state].levels, s->controls->wires.count);
    EACH (wire, move->leaves)
        next.levels[wire->input] = wire->level;
    s->move_count++;
    s->ended_count += task->sights[0].has_ended;
    if (!s->is_made[attempt.move])
        note_ports(s, move);
    s->is_made[attempt.move] = true;
    for (size_t at = task->known; at < task->path.count; at++) {
        const struct sight *sight = &task->sights[at - task->known];
        next.path = (strings){task->path.items, at + 1, 0};
        take_findings(s, sight, &next.path, move->resets);
        if (s->wakes)
            take_text(s, sight, &next.path, attempt);
        next.rank = novelty_of(&s->seen, sight, &next.path);
        if (next.rank == NOTHING_NEW || (!s->wakes && (move->resets || sight->is_upset)))
            continue;
        has_paid = true;
        next.rank += (has_lost_a_byte(sight) && !s->wakes ? RANK_USUAL : 0) + (int)at / 16;
        add_state(s, next, at + 1 < task->path.count);
    }
    s->failures[attempt.move] += !has_paid;
    s->states.items[attempt.state].failures += !has_paid;
}

/* ---- The rounds ---- */

static bool has_first_move_left(const struct input_search *s, int highest_rank)
{
    for (size_t i = 0; i < s->moves.count; i++)
        if (s->moves.items[i].rank <= highest_rank && !s->states.items[0].is_tried[i])
            return true;
    return false;
}

static bool is_over(struct input_search *s, size_t stale_moves)
{
    double overrun = !s->wakes && has_first_move_left(s, RANK_FIRST + 1) ? FIRST_MOVES_OVERRUN : 1;
    if (s->waking.count)
        s->end = SEARCH_WOKE;
    else if (s->crew.work >= overrun * s->budget)
        s->end = SEARCH_SPENT;
    else if (stale_moves >= (s->wakes ? STALE_MOVES_OF_A_WAKING : STALE_MOVES))
        s->end = SEARCH_STALE;
    return s->end != SEARCH_EXHAUSTED;
}

static void show_progress(const struct input_search *s)
{
    if (s->wakes)
        progress_show("Looking for input that brings text: %zu moves. Ctrl-C stops.",
                      s->move_count);
    else
        progress_show("Exploring: %zu moves, %zu screens, %zu findings, %.0f %%. Ctrl-C stops.",
                      s->move_count, s->seen.screens.count, s->discoveries.count,
                      MIN(100 * s->crew.work / s->budget, 100));
}

/* Where moves are costly, the batches are small, so that the budget is kept. */
static bool make_rounds(struct input_search *s, struct diagnostic *error)
{
    size_t moves_at_last_gain = 0;
    while (!is_over(s, s->move_count - moves_at_last_gain)) {
        struct attempt_at attempts[BATCH];
        bool is_cheap = !s->wakes && s->crew.work * 200 < s->budget * (double)s->move_count;
        size_t count = choose_attempts(s, attempts, is_cheap ? BATCH : CREW_SIZE);
        size_t gains = s->seen.gains;
        tasks batch = {0};
        if (!count)
            break;
        show_progress(s);
        for (size_t i = 0; i < count; i++) {
            s->states.items[attempts[i].state].is_tried[attempts[i].move] = true;
            PUSH(batch, task_of(s, attempts[i]));
        }
        if (!crew_run(&s->crew, &batch, error))
            return false;
        s->work = s->crew.work;
        for (size_t i = 0; i < count; i++)
            take_task(s, &batch.items[i], attempts[i]);
        moves_at_last_gain = s->seen.gains > gains ? s->move_count : moves_at_last_gain;
    }
    return true;
}

static numbers registers_to_watch(const struct flow *flow)
{
    numbers watched = {0};
    for (size_t i = 0; i < flow->order.state.count && watched.count < MOST_WATCHED; i++) {
        const struct cell *cell = flow->cone->cells.items[flow->order.state.items[i]];
        if (cell->out.width <= WIDEST_WATCHED &&
            flow_count(flow->depends_on, cell->out, UINT64_MAX))
            PUSH(watched, i);
    }
    return watched;
}

static bool search_from(struct input_search *s, const struct sight *first, struct diagnostic *error)
{
    struct search_state start = {.last_move = SIZE_MAX,
                                 .levels = NEW(bool, s->controls->wires.count)};
    if (!search_prepare(s, first, error))
        return false;
    EACH (wire, s->controls->wires)
        start.levels[wire - s->controls->wires.items] = wire->rests_high;
    novelty_of(&s->seen, first, &start.path);
    add_state(s, start, s->wakes);
    for (size_t i = 0; i < s->moves.count && s->wakes; i++) /* the run has done the waiting */
        s->states.items[0].is_tried[i] |= s->moves.items[i].only_waits;
    if (!make_rounds(s, error) || (s->waking.count && !search_shorten(s, &s->waking, NULL, error)))
        return false;
    EACH (found, s->discoveries)
        if (!search_shorten(s, &found->steps, &found->sighted, error))
            return false;
    return true;
}

/* A slower simulator gets less work, so that a search takes some seconds on each. */
bool search_open(struct input_search *s, struct diagnostic *error)
{
    const struct engine *engine = s->ground.simulation.testbed->engine;
    if (engine->shows_registers)
        s->ground.watched = registers_to_watch(&s->controls->flow);
    s->budget = (double)engine->search_clocks * WORK_OF_A_CLOCK;
    s->ground.most_start_up_work = START_UP_BUDGETS * s->budget;
    s->ground.most_work = s->wakes ? s->budget : s->budget / 2;
    s->ground.work_of_a_copy = s->budget / MOST_MOVES;
    s->walker = walker_open(&s->ground, &s->first, error);
    if (!s->walker)
        return false;
    const struct live *live = walker_live(s->walker);
    double work_per_ps = (double)live_result(live)->totals.work / (double)(live_now_ps(live) + 1);
    bool is_costly = work_per_ps * STANDING_PATIENCE_PS * FEWEST_MOVES > s->budget;
    s->ground.patience_ps = s->wakes && is_costly ? SHORT_PATIENCE_PS : STANDING_PATIENCE_PS;
    return true;
}

bool search_inputs(struct input_search *s, struct diagnostic *error)
{
    bool ok = s->first.has_ended ||
              (crew_begin(&s->crew, s->walker, error) && search_from(s, &s->first, error));
    crew_end(&s->crew);
    s->end = interrupted ? SEARCH_INTERRUPTED : s->first.has_ended ? SEARCH_STUCK : s->end;
    return ok || interrupted;
}
