/* What each input does. A plain name is believed, so that a fault is reported and never worked
 * around. The other inputs are tried. */
#include "sim/bench/find.h"

#include "waves/pins/names.h"

#define LATEST_ANSWER_PS MS(25)
#define WHOLE_BYTE_PS MS(3) /* by then, most cores have also kept their wait */
enum { PROBE = 0x47 };      /* harmless as an instruction, and like no start-up's */

/* ---- One strobe, and what comes of it ---- */

/* The strobe is held until the bus stirs, since a core may look at it only now and then. */
static void poke_body(struct lcdsim_bench *b)
{
    struct trial *trial = b->context;
    struct link *link = b->link;
    uint64_t flags = ~(HOST_BYTE | HOST_PULSE);
    int64_t start_ps = link->now_ps;
    trial->idle = link->sampled;
    link->moved = 0;
    b->inputs = trial->strobe | trial->others | PROBE;
    if (!host_await(b, (struct condition){HOST_PULSE, ~link->sampled & HOST_PULSE},
                    LATEST_ANSWER_PS))
        start_ps = link->now_ps; /* it may act when the strobe ends */
    trial->moved_early = link->moved & flags;
    b->inputs &= ~trial->strobe;
    while (!trial->count && link->now_ps - start_ps < LATEST_ANSWER_PS)
        host_wait(b, (link->now_ps - start_ps) / 2 + US(2));
    host_wait(b, trial->count ? 4 * (trial->last_ps - start_ps) + trial->tail_ps : 0);
    if (trial->count && trial->tail_ps >= WHOLE_BYTE_PS && !(link->moved & flags))
        host_wait(b, LATEST_ANSWER_PS);
    trial->span_ps = trial->last_ps - start_ps;
    trial->moved = link->moved & flags;
}

struct search {
    struct core *core;
    struct host *host;
    struct diagnostic *error;
    uint64_t unused;    /* inputs with no role so far */
    struct trial first; /* that wrote */
    bool broke_down, is_free_at_rest;
    uint64_t astray; /* inputs that made the core send something other than the probe */
};

static struct trial poke(struct search *s, uint64_t strobe, uint64_t others, int64_t tail_ps)
{
    struct trial trial = {poke_body, strobe, others, .tail_ps = tail_ps};
    s->broke_down = s->broke_down || !trial_run(s->core, &trial, s->error);
    return trial;
}

static bool has_a_nibble(uint8_t byte)
{
    return byte >> 4 == PROBE >> 4 || byte >> 4 == (PROBE & 0x0F);
}

/* The RS with which the probe was written, or with `read` data was read; -1 if it was not. */
static int rs_of(const struct trial *trial, bool read)
{
    for (int i = 0; i < MIN(trial->count, SEEN_TRANSFERS); i++) {
        const struct given *seen = &trial->seen[i];
        if (seen->read == read && (read || has_a_nibble(seen->byte)))
            return seen->rs;
    }
    return -1;
}

/* More than a core adds that moves the cursor, or that gets one byte wrong. */
static bool sent_other_bytes(const struct trial *trial)
{
    int others = 0;
    for (int i = 0; i < MIN(trial->count, SEEN_TRANSFERS); i++)
        others += !trial->seen[i].read && !has_a_nibble(trial->seen[i].byte);
    return others > 2;
}

/* Where the strobe and the byte have plain names, one wrong byte is for the scoreboard. */
static int try_strobe(struct search *s, uint64_t strobe, uint64_t others, bool is_named)
{
    const struct host_ports *p = s->core->ports;
    int64_t tail_ps = s->first.count ? 0 : WHOLE_BYTE_PS;
    struct trial trial = poke(s, strobe, s->host->held ^ others, tail_ps);
    int rs = rs_of(&trial, false);
    if (rs < 0 && trial.count && p->second_byte && !(others & p->spare_in)) {
        struct trial second =
            poke(s, strobe, (s->host->held ^ others) | PROBE << SECOND_BYTE_AT, tail_ps);
        if ((rs = rs_of(&second, false)) >= 0) {
            s->host->byte_at[rs] = SECOND_BYTE_AT;
            trial = second;
        }
    }
    if (rs < 0 && is_named && p->is_data_plain && trial.count && !trial.seen[0].read &&
        trial.count <= 2)
        rs = trial.seen[0].rs;
    if (rs < 0 && trial.count && !trial.seen[0].read)
        s->astray |= others ? others : strobe;
    if (rs >= 0 && !s->first.count)
        s->first = trial;
    return rs;
}

/* ---- The roles ---- */

static bool has_one_bit(uint64_t mask)
{
    return __builtin_popcountll(mask) == 1;
}

/* Some strobes work only together with another input, such as a chip select or a write enable. */
static void find_strobe_with_another(struct search *s, uint64_t strobes, bool is_named)
{
    EACH_BIT (strobe, strobes)
        EACH_BIT (other, s->unused & ~strobe) {
            int rs = try_strobe(s, strobe, other, is_named);
            if (rs < 0)
                continue;
            s->host->held |= other;
            s->host->strobe[false][rs] = strobe;
            s->unused &= ~(strobe | other);
            return;
        }
}

static bool try_each_strobe(struct search *s, uint64_t candidates, bool is_named)
{
    uint64_t *strobes = s->host->strobe[false];
    EACH_BIT (bit, candidates) {
        int rs = try_strobe(s, bit, 0, is_named);
        if (rs >= 0 && strobes[rs]) {
            refuse(s->error, "both %s send the byte",
                   input_names(s->core->ports, bit | strobes[rs]));
            return advise(s->error, "Pick one with --host-start.");
        }
        if (rs >= 0)
            strobes[rs] = bit;
        s->unused &= rs >= 0 || is_named ? ~bit : UINT64_MAX;
    }
    return true;
}

static bool find_strobes(struct search *s)
{
    enum { MOST_PAIRED = 4 };
    const struct host_ports *p = s->core->ports;
    uint64_t named = (p->named[HOST_VALID] | p->named[HOST_START]) & s->unused;
    bool is_named = has_one_bit(named);
    if (!try_each_strobe(s, is_named ? named : s->unused, is_named))
        return false;
    if (!s->first.count && (is_named || __builtin_popcountll(s->unused) <= MOST_PAIRED))
        find_strobe_with_another(s, is_named ? named : s->unused, is_named);
    if (s->first.count || s->broke_down)
        return !s->broke_down;
    if (is_named && !s->unused && !s->astray && !s->is_free_at_rest) {
        s->host->strobe[false][false] = named; /* it is never free: the benches will say so */
        return true;
    }
    refuse(s->error, "no input makes the core send %s%s%s", p->data_name,
           p->flags_in ? textf(", not %s", input_names(p, p->flags_in)) : "",
           s->astray ? textf("; after %s it sent other bytes", input_names(p, s->astray)) : "");
    return advise(s->error, "Name the strobe with --host-start or --host-valid, and give any input "
                            "that it needs with --set.");
}

static bool find_rs_in_vectors(struct search *s, bool rs)
{
    struct host *host = s->host;
    uint64_t in_use = host->byte_at[rs] ? HOST_BYTE << SECOND_BYTE_AT : 0;
    EACH_BIT (bit, s->core->ports->spare_in & ~in_use) {
        int with_strobe = try_strobe(s, host->strobe[false][rs], bit, false);
        s->astray |= with_strobe < 0 ? bit : 0;
        if (with_strobe == !rs) {
            host->strobe[false][!rs] = host->strobe[false][rs];
            host->qualifiers[false][!rs] = bit;
            return true;
        }
    }
    return false;
}

/* With one kind of byte only, a pass would say nothing of the other. `idle` had no effect. */
static bool check_one_kind(const struct search *s, uint64_t idle)
{
    const struct host_ports *p = s->core->ports;
    uint64_t astray = s->astray & (s->unused | p->spare_in);
    if (astray) {
        refuse(s->error,
               "with %s the core does something other than send %s, which no bench would try",
               input_names(p, astray), p->data_name);
        return advise(s->error,
                      "If that is RS, say so with --host-rs. To leave it out of the verdict, "
                      "give it a value with --set.");
    }
    if (idle) {
        refuse(s->error, "no input changes RS, and %s had no effect", input_names(p, idle));
        return advise(
            s->error,
            "If that is to be RS, say so with --host-rs. If not, give it a value with --set.");
    }
    if (s->host->strobe[false][true] || !s->first.count)
        return true;
    refuse(s->error, "no input was found that makes the core send a character%s",
           s->unused | p->spare_in ? textf(", not %s", input_names(p, s->unused | p->spare_in))
                                   : "");
    return advise(s->error, "Name the bit that chooses characters with --host-rs.");
}

static bool find_rs(struct search *s)
{
    struct host *host = s->host;
    const struct host_ports *p = s->core->ports;
    uint64_t *strobes = host->strobe[false];
    bool rs = !strobes[false];
    if (strobes[!rs])
        return true;
    if (has_one_bit(p->named[HOST_RS])) {
        strobes[!rs] = strobes[rs];
        host->qualifiers[false][!(p->resting_high & p->named[HOST_RS])] = p->named[HOST_RS];
        if (p->second_byte)
            try_strobe(s, strobes[rs], p->named[HOST_RS], false); /* which of the two is sent */
        return true;
    }
    uint64_t idle = 0;
    EACH_BIT (bit, s->unused) {
        int with_strobe = try_strobe(s, strobes[rs], bit, false);
        /* One with a byte of its own may be a second strobe, which wins over the first. */
        bool may_be_strobe =
            with_strobe == rs || (with_strobe == !rs && host->byte_at[rs] != host->byte_at[!rs]);
        int alone = may_be_strobe ? try_strobe(s, bit, 0, false) : -1;
        if (alone == !rs) {
            strobes[!rs] = bit;
        } else if (with_strobe == !rs) {
            strobes[!rs] = strobes[rs];
            host->qualifiers[false][!rs] = bit;
        } else {
            idle |= with_strobe == rs && alone < 0 && !poke(s, bit, 0, 0).count ? bit : 0;
            continue;
        }
        s->unused &= ~bit;
        return true;
    }
    return (s->first.count && find_rs_in_vectors(s, rs)) || s->broke_down ||
           check_one_kind(s, idle);
}

static void take_read(struct search *s, const struct trial *trial, uint64_t bit, bool is_strobe)
{
    struct host *host = s->host;
    for (int rs = 0; rs < 2; rs++) {
        host->strobe[true][rs] = is_strobe ? bit : host->strobe[false][rs];
        host->qualifiers[true][rs] = host->qualifiers[false][rs] | (is_strobe ? 0 : bit);
    }
    uint64_t only_now = trial->moved & ~s->first.moved;
    host->answered.mask = only_now & -only_now;
    host->answered.levels = host->answered.mask & ~trial->idle;
    host->started.mask &= ~trial->moved;
    s->unused &= ~bit;
}

static void find_reads(struct search *s)
{
    const struct host *host = s->host;
    const struct host_ports *p = s->core->ports;
    uint64_t strobe = host->strobe[false][true];
    uint64_t as_data = host->held ^ host->qualifiers[false][true];
    uint64_t named = p->named[HOST_READ];
    if (!p->answer_name || !strobe || strobe != host->strobe[false][false])
        return;
    for (int is_strobe = 0; is_strobe < 2; is_strobe++)
        EACH_BIT (bit, named ? named : s->unused | (is_strobe ? 0 : host->held)) {
            struct trial trial = poke(s, is_strobe ? bit : strobe,
                                      is_strobe ? as_data : as_data ^ bit, WHOLE_BYTE_PS);
            if (rs_of(&trial, true) < 0)
                continue;
            take_read(s, &trial, bit, is_strobe);
            return;
        }
    if (named)
        take_read(s, &s->first, named, false);
}

/* Eight wires may still carry nibbles. */
static bool came_in_nibbles(const struct trial *t)
{
    return t->count >= 2 && t->seen[0].byte >> 4 == PROBE >> 4 &&
           t->seen[1].byte >> 4 == (PROBE & 0x0F);
}

/* The inputs with no role: `unused`, and the vectors that were tried. */
static const char *left_at_rest(const struct core *core, uint64_t unused)
{
    const struct host_ports *p = core->ports;
    const struct host *host = &core->host;
    const struct top_port *last = NULL;
    strings names = {0};
    uint64_t used = host->qualifiers[false][false] | host->qualifiers[false][true];
    for (int rs = 0; rs < 2; rs++)
        used |= HOST_BYTE << host->byte_at[rs];
    EACH_BIT (bit, unused)
        PUSH(names, input_names(p, bit));
    EACH_BIT (bit, p->spare_in & ~used) {
        const struct top_port *port = p->inputs[__builtin_ctzll(bit)].port;
        bool is_partly_used = false;
        EACH_BIT (other, used)
            is_partly_used |= p->inputs[__builtin_ctzll(other)].port == port;
        if (port != last)
            PUSH(names, is_partly_used ? textf("the rest of %s", port->name) : port->name);
        last = port;
    }
    return names.count ? strings_listed(&names) : "";
}

static const char *describe(const struct core *core, uint64_t unused)
{
    const struct host *host = &core->host;
    const uint64_t *strobes = host->strobe[false];
    const uint64_t *qualifiers = host->qualifiers[false];
    struct buffer text = {0};
    const char *bytes[2];
    for (int rs = 0; rs < 2; rs++)
        bytes[rs] = host->byte_at[strobes[rs] ? rs : !rs] ? core->ports->second_byte->name
                                                          : core->ports->data_name;
    buffer_add(&text, "Host side: the byte is %s", bytes[false]);
    if (bytes[false] != bytes[true])
        buffer_add(&text, " for an instruction and %s for a character", bytes[true]);
    if (strobes[false] == strobes[true])
        buffer_add(&text, "; RS is %s%s", qualifiers[false] ? "the opposite of " : "",
                   input_names(core->ports, qualifiers[false] | qualifiers[true]));
    for (int rs = 0; rs < 2 && strobes[false] != strobes[true]; rs++)
        buffer_add(&text, "; %s sends %s",
                   strobes[rs] ? input_names(core->ports, strobes[rs]) : "nothing",
                   rs ? "a character" : "an instruction");
    uint64_t read = (host->strobe[true][true] | host->qualifiers[true][true]) &
                    ~(strobes[true] | qualifiers[true]);
    if (read)
        buffer_add(&text, "; %s asks for a read, which gives %s%s%s",
                   input_names(core->ports, read), core->ports->answer_name,
                   host->answered.mask ? " with " : "",
                   host->answered.mask ? output_names(core->ports, host->answered.mask) : "");
    if (host->held)
        buffer_add(&text, "; %s is kept active", input_names(core->ports, host->held));
    if (host->starter)
        buffer_add(&text, "; %s makes the core start the display",
                   input_names(core->ports, host->starter));
    if (*left_at_rest(core, unused))
        buffer_add(&text, "; %s left at rest", left_at_rest(core, unused));
    return textf("%s.", text.text);
}

static bool find_roles(struct search *s, const struct seen_outputs *seen)
{
    const struct host_ports *p = s->core->ports;
    struct host *host = s->host;
    EACH_BIT (bit, p->flags_in) /* the host is always ready for an answer */
        if (name_suggests(p->inputs[__builtin_ctzll(bit)].port->name, HINT_HOST_TAKES_ANSWER))
            host->held |= bit & ~(p->named[HOST_VALID] | p->named[HOST_START]);
    uint64_t settled = (has_one_bit(p->named[HOST_RS]) ? p->named[HOST_RS] : 0) | host->held;
    s->unused = p->flags_in & ~(settled | p->named[HOST_READ] | host->starter);
    s->is_free_at_rest = (seen->at_rest & host->hint.mask) == host->hint.levels;
    if (!find_strobes(s) || !find_rs(s))
        return false;
    find_reads(s);
    return !s->broke_down;
}

bool find_inputs(struct core *core, struct seen_outputs *seen, diagnostics *notes,
                 struct diagnostic *error)
{
    struct host *host = &core->host;
    const struct host base = *host;
    struct search s = {core, host, .error = error};
    bool found = find_roles(&s, seen);
    if (!base.starts_itself && !s.broke_down) {
        const struct host without = *host;
        bool is_sure = found && !sent_other_bytes(&s.first);
        *host = base;
        if (!find_starter(core, is_sure ? s.unused : core->ports->flags_in, seen, error))
            return false;
        if (host->starter) {
            *error = (struct diagnostic){0};
            s = (struct search){core, host, .error = error};
            found = find_roles(&s, seen);
        } else {
            *host = without;
        }
    }
    if (!found || s.broke_down)
        return false;
    seen->moved = s.first.moved;
    seen->moved_early = s.first.moved_early;
    seen->has_unused_inputs = s.unused;
    seen->sent_other_bytes = sent_other_bytes(&s.first);
    host->started.mask &= ~s.first.moved;
    host->started.levels &= host->started.mask;
    host->byte_ps = s.first.count ? s.first.span_ps : 0;
    host->leaves_unlit &= host->strobe[false][false] != 0;
    if (!host->starts_itself && came_in_nibbles(&s.first))
        host->width = 4;
    add_note(notes, "%s", describe(core, s.unused));
    if (host->leaves_unlit)
        add_note(notes, "The core's start-up leaves the display off. The bench sends the rest.");
    return true;
}
