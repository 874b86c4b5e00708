/* A loop is proved by induction. Each word begins lap k at its present value plus k strides. The
 * body is run once on those lines, and has to leave each word one stride further. */
#include "sim/jump/proof.h"

enum { MOST_ROUNDS = 100 }; /* of edges that cause edges, within one tick */

void proof_open(struct proof *p, struct machine *m)
{
    const struct circuit_counts *count = &m->circuit.count;
    size_t words = (size_t)count->words;
    p->machine = m;
    p->clocks = machine_allocate((size_t)count->clocks, sizeof *p->clocks);
    p->clock_starts = machine_allocate((size_t)count->clocks * DEEPEST_LOOP, sizeof *p->clocks);
    p->has_moved = machine_allocate(words, sizeof(bool));
    p->edge_levels = machine_allocate((size_t)count->edges, sizeof(bool));
    p->has_fired = machine_allocate((size_t)count->edges, sizeof(bool));
    p->pin_levels = machine_allocate((size_t)count->pins, sizeof(bool));
    p->starts = machine_allocate(words * DEEPEST_LOOP, sizeof *p->starts);
    p->loaded = machine_allocate(words, sizeof *p->loaded);
    p->loading = machine_allocate(words, sizeof *p->loading);
}

static inline void limit(struct proof *p, uint64_t laps)
{
    p->horizon = sooner(p->horizon, laps);
}

/* A level that decides what happens has to be the same in every lap. */
static inline bool level_of(struct proof *p, int32_t node)
{
    limit(p, line_steady(&p->machine->lines[node]));
    return p->machine->lines[node].base;
}

static inline void require_same(struct proof *p, const struct line *line, const struct line *wanted)
{
    limit(p, line_same(line, wanted) ? line->horizon : 0);
}

/* ---- A tick, in the simulator's own order ---- */

static bool find_edges(struct proof *p)
{
    const struct circuit *c = &p->machine->circuit;
    bool any = false;
    machine_settle(p->machine, SETTLE_URGENT);
    for (int32_t i = 0; i < c->count.edges; i++) {
        bool level = level_of(p, c->edges[i].node);
        bool is_new = level != p->edge_levels[i] || c->edges[i].while_high;
        p->has_fired[i] = is_new && (level ? c->edges[i].on_rise : c->edges[i].on_fall);
        p->edge_levels[i] = level;
        any |= p->has_fired[i];
    }
    for (int32_t i = 0; i < c->count.words; i++)
        if (c->words[i].clock == CIRCUIT_NONE && c->words[i].next != CIRCUIT_NONE)
            require_same(p, &p->machine->lines[c->words[i].next],
                         &p->machine->lines[c->words[i].node]);
    return any;
}

/* A word's horizon becomes that of the whole proof, so it need not be carried on. `at` is the
 * word's place among those that are loading. */
static void load_word(struct proof *p, int32_t at, int32_t word, const struct line *next)
{
    p->has_moved[word] = true;
    p->loaded[at] = *next;
    p->loaded[at].horizon = FOREVER;
    p->loading[at] = word;
    p->loading_count += at == p->loading_count;
}

/* Only an entry that a word follows may change. It has to be the same one in every lap. */
static void write_entry(struct proof *p, const struct port *port)
{
    const struct machine *m = p->machine;
    const struct node *read = &m->circuit.nodes[port->read];
    if (!level_of(p, port->enable))
        return;
    limit(p, line_steady(&m->lines[read->in[0]]));
    struct site entry = machine_entry_at(m, read);
    if (entry.variable == CIRCUIT_NONE || p->horizon <= 1)
        return;
    int32_t word = machine_follower(m, entry);
    int32_t at = 0;
    while (at < p->loading_count && p->loading[at] != word)
        at++;
    struct line old = at < p->loading_count ? p->loaded[at] : machine_read(m, read);
    struct line next =
        line_merged(&old, &m->lines[port->data], &m->lines[port->enable], read->width, m->laps);
    limit(p, next.horizon);
    if (p->horizon <= 1 || line_same(&next, &old))
        return;
    if (word != CIRCUIT_NONE) {
        load_word(p, at, word, &next);
        return;
    }
    p->unfollowed = entry;
    p->unfollowed_width = read->width;
    limit(p, 0);
}

static void load_words(struct proof *p)
{
    struct machine *m = p->machine;
    const struct circuit *c = &m->circuit;
    p->loading_count = 0;
    machine_settle(m, SETTLE_ALL);
    for (int32_t i = 0; i < c->count.ports; i++)
        if (p->has_fired[c->ports[i].clock])
            write_entry(p, &c->ports[i]);
    for (int32_t i = 0; i < c->count.words; i++) {
        const struct word *word = &c->words[i];
        if (word->clock == CIRCUIT_NONE || !(p->has_fired[word->clock] || p->has_fired[word->load]))
            continue;
        limit(p, m->lines[word->next].horizon);
        if (!line_same(&m->lines[word->next], &m->lines[word->node]))
            load_word(p, p->loading_count, i, &m->lines[word->next]);
    }
    for (int32_t i = 0; i < p->loading_count; i++)
        machine_set(m, c->words[p->loading[i]].node, &p->loaded[i]);
}

static void tick(struct proof *p)
{
    const struct circuit *c = &p->machine->circuit;
    p->ticks++;
    p->passes++;
    p->now_ps = INT64_MAX;
    for (int32_t i = 0; i < c->count.clocks; i++)
        p->now_ps = p->clocks[i].next_ps < p->now_ps ? p->clocks[i].next_ps : p->now_ps;
    for (int32_t i = 0; i < c->count.clocks; i++) {
        struct clock_state *clock = &p->clocks[i];
        if (clock->next_ps != p->now_ps)
            continue;
        clock->level = !clock->level;
        clock->next_ps += p->machine->design->clocks[i].after_ps[clock->level];
        machine_set(p->machine, c->clocks[i].node, &(struct line){clock->level, FOREVER, {0}});
    }
    for (int round = 0; p->horizon > 1 && find_edges(p); round++) {
        limit(p, round < MOST_ROUNDS ? FOREVER : 0);
        load_words(p);
    }
    for (int32_t i = 0; i < c->count.pins; i++)
        limit(p, level_of(p, c->pins[i]) == p->pin_levels[i] ? FOREVER : 0);
}

/* ---- Loops ---- */

/* For how many laps the clocks repeat what they did in the first. Each has to be back in the same
 * phase, or else to stay out of it. */
static uint64_t laps_of_clocks(const struct proof *p, const struct clock_state *starts,
                               int64_t begin_ps)
{
    const struct circuit *c = &p->machine->circuit;
    int64_t duration_ps = p->now_ps - begin_ps;
    uint64_t laps = FOREVER;
    if (duration_ps <= 0)
        return 0;
    for (int32_t i = 0; i < c->count.clocks; i++)
        if (p->clocks[i].next_ps == starts[i].next_ps)
            laps = sooner(laps, (uint64_t)((starts[i].next_ps - 1 - begin_ps) / duration_ps));
        else if (p->clocks[i].next_ps != starts[i].next_ps + duration_ps ||
                 (p->clocks[i].level != starts[i].level && !c->clocks[i].is_doubled))
            return 0;
    return laps;
}

/* From the end of an inner loop's first lap to that of its last. */
static void leave_loop(struct proof *p, const struct step *loop, int depth, int64_t begin_ps,
                       uint64_t begin_ticks)
{
    struct machine *m = p->machine;
    const struct circuit *c = &m->circuit;
    int64_t skipped_ps = (p->now_ps - begin_ps) * (int64_t)(loop->laps - 1);
    for (int32_t i = 0; i < c->count.words; i++) {
        if (!loop->strides[i])
            continue;
        struct line line = m->lines[c->words[i].node];
        line.base += loop->strides[i] * (loop->laps - 1);
        line.base &= ones(c->nodes[c->words[i].node].width);
        line.slope[depth] = 0;
        machine_set(m, c->words[i].node, &line);
    }
    for (int32_t i = 0; i < c->count.clocks; i++)
        if (p->clocks[i].next_ps != p->clock_starts[depth * c->count.clocks + i].next_ps)
            p->clocks[i].next_ps += skipped_ps;
    p->now_ps += skipped_ps;
    p->ticks += (p->ticks - begin_ticks) * (loop->laps - 1);
}

// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_LOOP bounds it
static void run_loop(struct proof *p, const struct step *loop, int depth)
{
    struct machine *m = p->machine;
    const struct circuit *c = &m->circuit;
    struct line *starts = p->starts + depth * c->count.words;
    struct clock_state *clock_starts = p->clock_starts + depth * c->count.clocks;
    int64_t begin_ps = p->now_ps;
    uint64_t begin_ticks = p->ticks;
    m->laps[depth] = loop->laps;
    p->passes += 2;
    for (int32_t i = 0; i < c->count.clocks; i++)
        clock_starts[i] = p->clocks[i];
    for (int32_t i = 0; i < c->count.words; i++) {
        starts[i] = m->lines[c->words[i].node];
        if (!loop->strides[i] || !depth)
            continue;
        starts[i].slope[depth] = signed_in(loop->strides[i], c->nodes[c->words[i].node].width);
        machine_set(m, c->words[i].node, &starts[i]);
    }

    for (int i = 0; i < loop->length && p->horizon > 1; i++)
        if (loop->body[i].body)
            run_loop(p, &loop->body[i], depth + 1);
        else
            tick(p);

    for (int32_t i = 0; i < c->count.words; i++) {
        starts[i].base += loop->strides[i];
        starts[i].base &= ones(c->nodes[c->words[i].node].width);
        require_same(p, &m->lines[c->words[i].node], &starts[i]);
    }
    uint64_t laps = p->horizon > 1 ? laps_of_clocks(p, clock_starts, begin_ps) : 0;
    limit(p, !depth ? laps : laps >= loop->laps ? FOREVER : 0);
    if (depth && p->horizon > 1)
        leave_loop(p, loop, depth, begin_ps, begin_ticks);
}

uint64_t proof_of_loop(struct proof *p, const uint64_t *state, const struct step *loop)
{
    struct machine *m = p->machine;
    const struct circuit *c = &m->circuit;
    p->horizon = FOREVER;
    p->now_ps = m->design->now_ps;
    p->ticks = 0;
    p->passes = 0;
    machine_begin(m);
    for (int32_t i = 0; i < c->count.clocks; i++)
        p->clocks[i] =
            (struct clock_state){m->design->clocks[i].next_ps, *m->design->clocks[i].pin};
    for (int32_t i = 0; i < c->count.words; i++) {
        int32_t node = c->words[i].node;
        int64_t slope = signed_in(loop->strides[i], c->nodes[node].width);
        machine_set(m, node, &(struct line){state[i], FOREVER, {slope}});
        p->has_moved[i] = slope;
    }
    find_edges(p); /* for their levels */
    for (int32_t i = 0; i < c->count.pins; i++)
        p->pin_levels[i] = level_of(p, c->pins[i]);
    run_loop(p, loop, 0);
    p->duration_ps = p->now_ps - m->design->now_ps;
    return p->horizon > 1 ? p->horizon : 0;
}

/* ---- Rest ---- */

static bool may_change(const struct machine *m, const struct word *word)
{
    const struct edge *edges = m->circuit.edges;
    const struct line *lines = m->lines;
    if (word->next == CIRCUIT_NONE ||
        (word->clock != CIRCUIT_NONE && lines[edges[word->clock].node].horizon &&
         lines[edges[word->load].node].horizon))
        return false;
    return !lines[word->next].horizon || lines[word->next].base != lines[word->node].base;
}

static bool may_write(const struct machine *m, const struct port *port)
{
    const struct node *read = &m->circuit.nodes[port->read];
    const struct line *enable = &m->lines[port->enable];
    if (m->lines[m->circuit.edges[port->clock].node].horizon || (enable->horizon && !enable->base))
        return false;
    struct line old = machine_read(m, read);
    const struct line *data = &m->lines[port->data];
    uint64_t written = enable->horizon ? enable->base : UINT64_MAX;
    return !old.horizon || !data->horizon || (old.base ^ data->base) & written;
}

/* Each word and each memory that may change is forgotten, until the rest hold still whatever those
 * do. */
uint64_t proof_of_rest(struct proof *p, const uint64_t *state)
{
    static const struct line unknown;
    struct machine *m = p->machine;
    const struct circuit *c = &m->circuit;
    machine_begin(m);
    for (int32_t i = 0; i < c->count.words; i++)
        machine_set(m, c->words[i].node, &(struct line){state[i], FOREVER, {0}});
    for (int32_t i = 0; i < c->count.clocks; i++)
        machine_set(m, c->clocks[i].node, &unknown);
    for (bool forgot = true; forgot;) {
        forgot = false;
        machine_settle(m, SETTLE_ALL);
        for (const struct word *word = c->words; word < c->words + c->count.words; word++)
            if (m->lines[word->node].horizon && may_change(m, word)) {
                machine_set(m, word->node, &unknown);
                forgot = true;
            }
        for (const struct port *port = c->ports; port < c->ports + c->count.ports; port++) {
            int32_t memory = c->nodes[port->read].site.variable;
            if (!m->is_unknown[memory] && may_write(m, port)) {
                machine_forget_memory(m, memory);
                forgot = true;
            }
        }
    }
    uint64_t resting = 0;
    for (int32_t i = 0; i < c->count.pins; i += 2)
        resting |= (uint64_t)(m->lines[c->pins[i]].horizon && m->lines[c->pins[i + 1]].horizon)
                   << i / 2;
    return resting;
}
