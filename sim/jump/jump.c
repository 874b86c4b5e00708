#include "sim/jump/jump.h"

#include "sim/jump/history.h"
#include "sim/jump/recurrence.h"

/* In units of work, fitted to the times of `make bench`'s designs. */
enum { WORK_OF_A_NODE = 150, WORK_OF_A_WORD = 25, WORK_OF_A_LOOK = 500, WORK_OF_A_PROOF = 1500 };
enum { WORK_OF_A_STATEMENT = 3 };
enum { WORK_OF_A_MATCH = 12 }; /* for each earlier step that a new one is compared with */

/* Watching and proving are paid from an account, in ticks. Jumps fill it, and so does a share of
 * each tick that is simulated. While it is empty, the simulator runs unwatched. */
enum { OPENING_BALANCE = 8000, HIGHEST_BALANCE = 200000, SHARE = 48 };
enum { FEWEST_LAPS_TO_TRY = 4, HIGHEST_TRUST = 4 };

struct jump {
    struct machine machine;
    struct proof proof;
    struct history history;
    struct recurrence recurrence;
    struct jump_totals totals;
    struct step landed[DEEPEST_LOOP];
    struct landings landings;
    int64_t tick_work, balance, opening, unwatched_ticks, evaluations, shortest_tick_ps;
    uint64_t tries, *moved_in; /* by word: the last try in which a jump moved it */
    bool is_endless; /* since the last change, there was a loop that only an input can end */
};

struct jump *jump_open(struct simulated *design)
{
    static struct jump jump;
    struct jump *j = &jump;
    if (!machine_open(&j->machine, CIRCUIT_FILE, design))
        return NULL;
    proof_open(&j->proof, &j->machine);
    history_open(&j->history, &j->machine);
    recurrence_open(&j->recurrence, &j->machine);
    j->moved_in = machine_allocate((size_t)j->machine.circuit.count.words, sizeof(uint64_t));
    j->tick_work = j->machine.circuit.count.statements * WORK_OF_A_STATEMENT + WORK_OF_A_TICK;
    j->balance = HIGHEST_BALANCE * j->tick_work;
    j->shortest_tick_ps = INT64_MAX;
    for (int32_t i = 0; i < j->machine.circuit.count.clocks; i++)
        if (design->clocks[i].after_ps[true] < j->shortest_tick_ps)
            j->shortest_tick_ps = design->clocks[i].after_ps[true];
    return j;
}

const struct jump_totals *jump_totals(const struct jump *j)
{
    return &j->totals;
}

static void pay(struct jump *j, int64_t work)
{
    work += (j->machine.evaluations - j->evaluations) * WORK_OF_A_NODE;
    j->evaluations = j->machine.evaluations;
    j->totals.work += (uint64_t)work;
    j->balance -= work;
}

static void earn(struct jump *j, uint64_t ticks)
{
    j->balance += (int64_t)sooner(ticks, HIGHEST_BALANCE) * j->tick_work;
    if (j->balance > HIGHEST_BALANCE * j->tick_work)
        j->balance = HIGHEST_BALANCE * j->tick_work;
}

void jump_count(struct jump *j, int64_t ticks)
{
    j->totals.simulated_ticks += (uint64_t)ticks;
    j->totals.work += (uint64_t)(ticks * j->tick_work);
    j->unwatched_ticks -= ticks;
}

static void land(struct jump *j, const struct step *loop, const uint64_t *state)
{
    const struct circuit *c = &j->machine.circuit;
    struct simulated *design = j->machine.design;
    int64_t jumped_ps = (int64_t)loop->laps * j->proof.duration_ps;
    for (int32_t i = 0; i < c->count.words; i++) {
        if (j->proof.has_moved[i])
            j->moved_in[i] = j->tries;
        if (loop->strides[i])
            machine_write_word(&j->machine, &c->words[i], state[i] + loop->laps * loop->strides[i]);
    }
    for (int32_t i = 0; i < c->count.clocks; i++)
        if (j->proof.clocks[i].next_ps != design->clocks[i].next_ps)
            design->clocks[i].next_ps += jumped_ps;
    design->now_ps += jumped_ps;
    j->landed[j->landings.count] = *loop;
    j->landed[j->landings.count++].duration_ps = jumped_ps;
    j->opening = 0;
    j->totals.jumped_ticks += loop->laps * j->proof.ticks;
    earn(j, loop->laps * j->proof.ticks);
}

/* Returns whether it has jumped; the loop then has its laps. */
static bool try_loop(struct jump *j, struct step *loop, int64_t room_ps)
{
    const uint64_t *state = history_state(&j->history);
    uint64_t laps = proof_of_loop(&j->proof, state, loop);
    pay(j,
        WORK_OF_A_PROOF + (2 + j->proof.passes) * WORK_OF_A_WORD * j->machine.circuit.count.words);
    loop->laps = laps ? sooner(laps, (uint64_t)(room_ps / j->proof.duration_ps)) : 0;
    if (!loop->laps)
        return false;
    j->is_endless |= laps == FOREVER;
    land(j, loop, state);
    return true;
}

static bool try_repeats(struct jump *j, int64_t room_ps, struct step *loop)
{
    for (int length = 0; (length = history_next_repeat(&j->history, length));) {
        if (history_duration(&j->history, length) > room_ps / FEWEST_LAPS_TO_TRY)
            continue;
        *loop = history_guess(&j->history, length);
        if (loop->height <= DEEPEST_LOOP && try_loop(j, loop, room_ps)) {
            history_keep(&j->history, loop);
            return true;
        }
    }
    return false;
}

static bool try_cues(struct jump *j, int64_t room_ps, struct step *loop)
{
    for (int height = DEEPEST_LOOP; height > 0; height--) {
        struct cue *cue = history_cue(&j->history, height);
        if (!cue || cue->duration_ps > room_ps / FEWEST_LAPS_TO_TRY)
            continue;
        *loop = cue->loop;
        bool has_jumped = try_loop(j, loop, room_ps);
        cue->trust += has_jumped ? cue->trust < HIGHEST_TRUST : -1;
        if (has_jumped)
            return true;
    }
    return false;
}

static void watch(struct jump *j, const struct step *loop)
{
    history_add(&j->history, loop);
    pay(j, WORK_OF_A_LOOK + WORK_OF_A_MATCH * (int64_t)sooner(j->history.quiet, LONGEST_SHORT) +
               WORK_OF_A_WORD * j->machine.circuit.count.words);
}

int64_t jump_try(struct jump *j, int64_t limit_ps)
{
    if (j->unwatched_ticks > 0)
        return j->unwatched_ticks;
    if (j->proof.unfollowed_width)
        machine_follow(&j->machine, j->proof.unfollowed, j->proof.unfollowed_width);
    j->proof.unfollowed_width = 0;
    watch(j, NULL);
    j->balance += j->tick_work / SHARE;
    j->tries++;
    j->landings = (struct landings){j->landed, 0};
    for (int i = 0; i < DEEPEST_LOOP; i++) {
        struct step loop;
        int64_t room_ps = limit_ps - 1 - j->machine.design->now_ps;
        if (!try_repeats(j, room_ps, &loop) && !try_cues(j, room_ps, &loop))
            break;
        watch(j, &loop);
    }
    if (j->balance >= 0)
        return 1;
    /* If nothing has happened all the while, there may be a loop that takes longer to see. */
    bool was_quiet = j->history.quiet == j->history.count && j->opening;
    j->opening =
        was_quiet ? (int64_t)sooner(2 * (uint64_t)j->opening, HIGHEST_BALANCE) : OPENING_BALANCE;
    j->unwatched_ticks = SHARE * (j->opening - j->balance / j->tick_work);
    j->balance = j->opening * j->tick_work;
    history_forget(&j->history);
    return j->unwatched_ticks;
}

const struct landings *jump_landings(const struct jump *j)
{
    return &j->landings;
}

bool jump_has_moved(const struct jump *j, size_t variable)
{
    const struct circuit *c = &j->machine.circuit;
    for (int32_t i = 0; i < c->count.words; i++)
        if (c->words[i].site.variable == (int32_t)variable && j->moved_in[i] == j->tries)
            return true;
    return false;
}

int64_t jump_shortest_tick_ps(const struct jump *j)
{
    return j->shortest_tick_ps;
}

void jump_note_change(struct jump *j)
{
    history_break(&j->history);
    j->is_endless = false;
}

bool jump_recurs(struct jump *j, struct outside outside, int64_t since_ps)
{
    return recurrence_look(&j->recurrence, outside, since_ps);
}

uint64_t jump_resting_bits(struct jump *j)
{
    if (j->is_endless)
        return UINT64_MAX;
    machine_read_state(&j->machine, j->recurrence.state);
    uint64_t resting = proof_of_rest(&j->proof, j->recurrence.state);
    pay(j, 0);
    return resting | ~ones(j->machine.circuit.count.pins / 2);
}

size_t jump_obstacle(const struct jump *j)
{
    const struct circuit *c = &j->machine.circuit;
    int32_t worst = CIRCUIT_NONE;
    for (int32_t i = 0; i < j->machine.first_entry_word; i++)
        if (j->history.surprises[i] > (worst == CIRCUIT_NONE ? 0 : j->history.surprises[worst]))
            worst = i;
    return worst == CIRCUIT_NONE ? SIZE_MAX : (size_t)c->words[worst].site.variable;
}
