#include "sim/jump/machine.h"

#include "c-model/lcdsim.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *machine_allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory) {
        fputs("lcdsim: out of memory\n", stderr);
        _Exit(LCDSIM_UNCHECKED);
    }
    return memory;
}

static void *read_array(FILE *file, int32_t count, size_t size)
{
    void *array = machine_allocate((size_t)count, size);
    if (fread(array, size, (size_t)count, file) != (size_t)count)
        getc(file); /* the caller looks for the end of the file */
    return array;
}

static inline void add_to(uint64_t *set, int32_t node)
{
    set[node / WORD_BITS] |= UINT64_C(1) << node % WORD_BITS;
}

static inline bool is_in(const uint64_t *set, int32_t node)
{
    return set[node / WORD_BITS] >> node % WORD_BITS & 1;
}

static void list_users(struct machine *m)
{
    const struct circuit *c = &m->circuit;
    m->first_user = machine_allocate((size_t)c->count.nodes, sizeof(int32_t));
    m->users = machine_allocate(3 * (size_t)c->count.nodes, sizeof(int32_t));
    for (int32_t node = 0; node < c->count.nodes; node++)
        for (int i = 0; i < 3; i++)
            m->first_user[c->nodes[node].in[i]]++;
    for (int32_t node = 0; node < c->count.nodes; node++)
        m->first_user[node + 1] += m->first_user[node];
    for (int32_t node = 0; node < c->count.nodes; node++) {
        for (int i = 0; i < 3; i++)
            m->users[--m->first_user[c->nodes[node].in[i]]] = node;
        add_to(m->stale, node);
    }
}

static void mark_needed(struct machine *m, enum settling settling)
{
    const struct circuit *c = &m->circuit;
    uint64_t *set = machine_allocate((size_t)c->count.nodes / WORD_BITS, sizeof(uint64_t));
    for (int32_t i = 0; i < c->count.edges; i++)
        add_to(set, c->edges[i].node);
    for (int32_t i = 0; i < c->count.pins; i++)
        add_to(set, c->pins[i]);
    for (const struct word *word = c->words; word < c->words + c->count.words; word++)
        if (word->clock == CIRCUIT_NONE || settling == SETTLE_ALL)
            add_to(set, word->next == CIRCUIT_NONE ? word->node : word->next);
    for (int32_t i = 0; i < c->count.ports && settling == SETTLE_ALL; i++) {
        add_to(set, c->nodes[c->ports[i].read].in[0]);
        add_to(set, c->ports[i].data);
        add_to(set, c->ports[i].enable);
    }
    for (int32_t node = c->count.nodes; node--;)
        for (int i = 0; i < 3 && is_in(set, node); i++)
            add_to(set, c->nodes[node].in[i]);
    m->needed[settling] = set;
}

static void list_memories(struct machine *m)
{
    const struct circuit *c = &m->circuit;
    int32_t entries = c->count.ports ? FOLLOWED_ENTRIES : 0;
    m->first_entry_word = c->count.words - entries;
    m->first_entry_node = c->count.nodes - entries;
    m->is_unknown = machine_allocate(m->design->variable_count, sizeof(bool));
    m->reads = machine_allocate((size_t)c->count.nodes, sizeof(int32_t));
    for (int32_t node = 0; node < c->count.nodes; node++)
        if (c->nodes[node].operation == NODE_READ && is_in(m->needed[SETTLE_ALL], node))
            m->reads[m->read_count++] = node;
}

bool machine_open(struct machine *m, const char *path, struct simulated *design)
{
    struct circuit *c = &m->circuit;
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    if (fread(&c->count, sizeof c->count, 1, file) != 1)
        c->count = (struct circuit_counts){0};
    c->nodes = read_array(file, c->count.nodes, sizeof *c->nodes);
    c->words = read_array(file, c->count.words, sizeof *c->words);
    c->edges = read_array(file, c->count.edges, sizeof *c->edges);
    c->ports = read_array(file, c->count.ports, sizeof *c->ports);
    c->clocks = read_array(file, c->count.clocks, sizeof *c->clocks);
    c->pins = read_array(file, c->count.pins, sizeof *c->pins);
    bool is_whole = !feof(file) && !ferror(file);
    fclose(file);
    if (!is_whole)
        return false;
    m->design = design;
    m->lines = machine_allocate((size_t)c->count.nodes, sizeof *m->lines);
    m->stale = machine_allocate((size_t)c->count.nodes / WORD_BITS, sizeof(uint64_t));
    list_users(m);
    mark_needed(m, SETTLE_ALL);
    mark_needed(m, SETTLE_URGENT);
    list_memories(m);
    return true;
}

/* ---- The simulator's variables ---- */

static inline uint64_t load(const struct variable *variable, size_t byte, int width)
{
    const char *at = (const char *)variable->at + byte;
    uint64_t value = 0;
    if (width <= 8)
        memcpy(&value, at, 1);
    else if (width <= 16)
        memcpy(&value, at, 2);
    else if (width <= 32)
        memcpy(&value, at, 4);
    else
        memcpy(&value, at, 8);
    return value & ones(width);
}

void machine_read_state(const struct machine *m, uint64_t *values)
{
    const struct circuit *c = &m->circuit;
    for (const struct word *word = c->words; word < c->words + c->count.words; word++)
        *values++ = word->site.variable == CIRCUIT_NONE
                        ? 0
                        : load(&m->design->variables[word->site.variable], (size_t)word->site.byte,
                               c->nodes[word->node].width);
}

void machine_write_word(const struct machine *m, const struct word *word, uint64_t value)
{
    int width = m->circuit.nodes[word->node].width;
    value &= ones(width);
    memcpy((char *)m->design->variables[word->site.variable].at + word->site.byte, &value,
           (size_t)(width + 7) / 8);
}

/* ---- Memories ---- */

struct site machine_entry_at(const struct machine *m, const struct node *read)
{
    uint64_t index = m->lines[read->in[0]].base;
    if (index >= m->design->variables[read->site.variable].bytes / read->number)
        return (struct site){CIRCUIT_NONE, 0};
    return (struct site){read->site.variable, (int32_t)(index * read->number) + read->site.byte};
}

int32_t machine_follower(const struct machine *m, struct site entry)
{
    const struct word *words = m->circuit.words;
    for (int32_t i = m->first_entry_word; i < m->circuit.count.words; i++)
        if (words[i].site.variable == entry.variable && words[i].site.byte == entry.byte)
            return i;
    return CIRCUIT_NONE;
}

void machine_follow(struct machine *m, struct site entry, int width)
{
    struct word *word = &m->circuit.words[m->first_entry_word + m->entries_followed];
    m->entries_followed = (m->entries_followed + 1) % FOLLOWED_ENTRIES;
    word->site = entry;
    m->circuit.nodes[word->node].width = width;
}

struct line machine_read(const struct machine *m, const struct node *read)
{
    uint64_t horizon = m->is_unknown[read->site.variable] ? 0 : line_steady(&m->lines[read->in[0]]);
    struct site entry = machine_entry_at(m, read);
    struct line line = {.horizon = horizon};
    if (entry.variable == CIRCUIT_NONE)
        return line;
    int32_t follower = machine_follower(m, entry);
    if (follower == CIRCUIT_NONE) {
        line.base = load(&m->design->variables[entry.variable], (size_t)entry.byte, read->width);
        return line;
    }
    struct node low_bits = {0, NODE_SLICE, read->width, .in = {m->circuit.words[follower].node}};
    line = line_of(m->circuit.nodes, &low_bits, m->lines, m->laps);
    line.horizon = sooner(line.horizon, horizon);
    return line;
}

static void read_again(struct machine *m)
{
    for (int32_t i = 0; i < m->read_count; i++)
        add_to(m->stale, m->reads[i]);
}

void machine_forget_memory(struct machine *m, int32_t variable)
{
    m->is_unknown[variable] = true;
    read_again(m);
}

/* ---- The lines ---- */

/* A line that moves within a lap always counts as changed, since the number of laps may have. */
inline void machine_set(struct machine *m, int32_t node, const struct line *line)
{
    static const struct line unknown;
    struct line *old = &m->lines[node];
    line = line->horizon ? line : &unknown;
    if (old->horizon == line->horizon && line_same(old, line) && !line_moves_within_a_lap(line))
        return;
    *old = *line;
    if (node >= m->first_entry_node)
        read_again(m);
    for (int32_t i = m->first_user[node]; i < m->first_user[node + 1]; i++)
        add_to(m->stale, m->users[i]);
}

void machine_begin(struct machine *m)
{
    for (int32_t i = 0; i < m->circuit.count.clocks; i++)
        machine_set(m, m->circuit.clocks[i].node,
                    &(struct line){*m->design->clocks[i].pin, FOREVER, {0}});
    memset(m->is_unknown, 0, m->design->variable_count);
    read_again(m);
}

void machine_settle(struct machine *m, enum settling settling)
{
    const struct node *nodes = m->circuit.nodes;
    for (int32_t part = 0; part * WORD_BITS < m->circuit.count.nodes; part++) {
        uint64_t wanted = m->needed[settling][part];
        for (uint64_t due = 0; (due = m->stale[part] & wanted);) {
            int32_t number = part * WORD_BITS + __builtin_ctzll(due);
            const struct node *node = &nodes[number];
            if (node->operation != NODE_STATE) {
                struct line line = node->operation == NODE_READ
                                       ? machine_read(m, node)
                                       : line_of(nodes, node, m->lines, m->laps);
                machine_set(m, number, &line);
                m->evaluations++;
            }
            m->stale[part] &= ~(due & -due);
        }
    }
}
