/* The handshake: the first under which an idle core sends each of a few bytes exactly once. */
#include "sim/bench/find.h"

enum { OFFERS = 4 };
enum { BORNE_OUT = OFFERS + 1 }; /* a score: one for each byte after a pause, and one for a burst */

struct candidate {
    enum handshake handshake;
    bool holds_start;
    struct condition status;
    bool is_named;
};

typedef VECTOR(struct candidate) candidates;

static struct given offer(const struct lcdsim_bench *b, int number)
{
    return (struct given){false, host_can(b, false, true), (uint8_t)(0x40 + 0x11 * number)};
}

static bool has_sent(const struct lcdsim_bench *b, int transfers)
{
    const struct trial *trial = b->context;
    bool rs = offer(b, 0).rs;
    return (trial->counts[rs] ? trial->counts[rs] : trial->counts[!rs]) == transfers;
}

/* While bytes come one by one, almost any output passes for a reply. */
static bool takes_a_burst(struct lcdsim_bench *b, int transfers_each)
{
    for (int i = 1; i <= OFFERS; i++)
        host_give(b, offer(b, i));
    host_wait(b, OFFERS * (b->host->byte_ps + MS(1)));
    for (int i = 0; i < 30 && !has_sent(b, 2 * OFFERS * transfers_each); i++)
        host_wait(b, MS(3));
    return has_sent(b, 2 * OFFERS * transfers_each);
}

/* A reply may be for one of two strobes only. If it never comes, the trial ends here. */
static bool takes_the_other_strobe(struct lcdsim_bench *b)
{
    const struct trial *trial = b->context;
    const uint64_t *strobes = b->host->strobe[false];
    int before = trial->count;
    if (!strobes[false] || !strobes[true] || strobes[false] == strobes[true])
        return true;
    host_give(b, (struct given){false, false, SET_CGRAM});
    host_wait(b, b->host->byte_ps + MS(3));
    return trial->count > before;
}

/* The pauses differ by a clock, to meet a core that looks at its inputs only now and then. */
static void offer_bytes(struct lcdsim_bench *b)
{
    struct trial *trial = b->context;
    struct host *host = b->host;
    bool is_split = host->width == 4 && model_controller(b->lcd, 0)->eight_bit;
    host->is_free_when_idle =
        host->handshake != HANDSHAKE_START_DONE && link_sees(b->link, host->status);
    if (host->handshake == HANDSHAKE_START_BUSY && !host->is_free_when_idle)
        return;
    b->patience_ps = MS(30) + 4 * host->byte_ps;
    for (int i = 1; i <= OFFERS; i++) {
        host_give(b, offer(b, i));
        host_finish(b);
        host_clocks(b, (host->byte_ps + US(60)) / b->link->period_ps + i);
        if (!host->is_free_when_idle || host->has_no_flag)
            host_wait(b, MS(3)); /* nothing tells when the wait after the byte is over */
        for (int ms = 0; ms < 10 && has_sent(b, (i - 1) * (1 + is_split)); ms++)
            host_wait(b, MS(1)); /* it may be in a queue */
        if (!has_sent(b, i * (1 + is_split)))
            return;
        host->done_falls =
            host->handshake == HANDSHAKE_START_DONE && !link_sees(b->link, host->status);
        trial->score = i;
    }
    if ((!trial->has_burst || takes_a_burst(b, 1 + is_split)) && takes_the_other_strobe(b))
        trial->score = BORNE_OUT;
}

/* Which outputs change in the very clock that has the strobe. */
static void look_at_first_clock(struct lcdsim_bench *b)
{
    struct trial *trial = b->context;
    bool rs = offer(b, 0).rs;
    trial->idle = b->link->sampled;
    b->inputs = (b->host->held ^ b->host->qualifiers[false][rs]) | b->host->strobe[false][rs];
    host_clocks(b, 1);
    trial->moved = b->link->sampled ^ trial->idle;
}

/* How long the strobe may be. */
enum length { SHORT_OR_HELD, HELD_OR_SHORT, HELD };

static void add(candidates *list, enum handshake handshake, struct condition status,
                enum length length, bool is_named)
{
    bool has_length = handshake != HANDSHAKE_VALID_READY;
    PUSH(*list,
         (struct candidate){handshake, has_length && length != SHORT_OR_HELD, status, is_named});
    if (has_length && length != HELD)
        PUSH(*list, (struct candidate){handshake, length == SHORT_OR_HELD, status, is_named});
}

/* The level at which an output says what its name says; for busy, the other. */
static struct condition by_name(const struct host_ports *p, uint64_t bit)
{
    bool is_low = !!(p->active_low & bit) != !!(p->named[HOST_BUSY] & bit);
    return (struct condition){bit, is_low ? 0 : bit};
}

static void add_named(candidates *list, const struct host_ports *p, enum handshake handshake,
                      uint64_t outputs, enum length length)
{
    EACH_BIT (bit, outputs)
        add(list, handshake, by_name(p, bit), length, true);
}

static uint64_t strobes_of(const struct host *host)
{
    return host->strobe[false][false] | host->strobe[false][true];
}

/* A request that is not called start is rather held until its acknowledge: one of a single clock
 * works on an idle core, and may be lost on any other. */
static enum length length_until_done(const struct core *core)
{
    const struct host_ports *p = core->ports;
    return p->given[HOST_VALID].count                       ? HELD
           : p->named[HOST_START] & strobes_of(&core->host) ? SHORT_OR_HELD
                                                            : HELD_OR_SHORT;
}

/* A busy that one byte does not move may be a full queue's, which is a ready by another name. One
 * that moves `at_once` may ask the host to hold its strobe. */
static candidates list_named(const struct core *core, uint64_t moved, uint64_t at_once)
{
    const struct host_ports *p = core->ports;
    candidates list = {0};
    uint64_t ready = p->named[HOST_READY];
    uint64_t busy = p->named[HOST_BUSY];
    uint64_t done = p->named[HOST_DONE];
    enum length length = p->given[HOST_VALID].count ? HELD : SHORT_OR_HELD;
    if ((p->named[HOST_VALID] & strobes_of(&core->host)) &&
        ((ready & moved) || (ready && !((busy | done) & moved)))) {
        add_named(&list, p, HANDSHAKE_VALID_READY, ready & moved ? ready & moved : ready, HELD);
        return list;
    }
    uint64_t first = length == HELD               ? busy
                     : p->given[HOST_START].count ? 0
                                                  : (busy | ready) & at_once;
    add_named(&list, p, HANDSHAKE_VALID_READY, first, HELD);
    add_named(&list, p, HANDSHAKE_START_BUSY, busy & moved, length);
    add_named(&list, p, HANDSHAKE_START_BUSY, ready & moved, length);
    add_named(&list, p, HANDSHAKE_START_DONE, done & moved, length_until_done(core));
    add_named(&list, p, HANDSHAKE_START_DONE, ready & moved, length_until_done(core));
    add_named(&list, p, HANDSHAKE_VALID_READY, (busy | ready | (done & moved)) & ~first, HELD);
    add_named(&list, p, HANDSHAKE_START_DONE, list.count ? 0 : done, length_until_done(core));
    return list;
}

/* An output whose name says nothing is a busy if it moves before E does, and else a done. */
static void add_unnamed(candidates *list, const struct core *core, const struct seen_outputs *seen,
                        uint64_t at_once)
{
    const struct host_ports *p = core->ports;
    enum length length = p->given[HOST_VALID].count ? HELD : SHORT_OR_HELD;
    EACH_BIT (bit,
              seen->moved & ~(p->named[HOST_READY] | p->named[HOST_BUSY] | p->named[HOST_DONE])) {
        struct condition at_rest = {bit, seen->at_rest & bit};
        if (at_once & bit) {
            add(list, HANDSHAKE_VALID_READY, at_rest, HELD, false);
            add(list, HANDSHAKE_VALID_READY, opposite(at_rest), HELD, false);
        }
        if (seen->moved_early & bit)
            add(list, HANDSHAKE_START_BUSY, at_rest, length, false);
        else
            add(list, HANDSHAKE_START_DONE, opposite(at_rest), length_until_done(core), false);
        if (!(at_once & bit))
            add(list, HANDSHAKE_VALID_READY, at_rest, HELD, false);
    }
}

static const char *describe(const struct core *core, struct candidate c)
{
    const char *strobe = input_names(core->ports, strobes_of(&core->host));
    const char *status = output_names(core->ports, c.status.mask);
    const char *level = c.status.levels ? "high" : "low";
    const char *how = c.holds_start ? "is held until the core answers" : "lasts one clock";
    if (!c.status.mask)
        return textf("with no flag: %s lasts one clock, and a queue takes the byte", strobe);
    if (c.handshake == HANDSHAKE_VALID_READY)
        return textf("valid/ready: a byte is taken at an edge that sees %s, and %s %s", strobe,
                     status, level);
    if (c.handshake == HANDSHAKE_START_BUSY)
        return textf("start/busy: %s %s, and %s is %s when the core is free", strobe, how, status,
                     level);
    return textf("start/done: %s %s, and the byte stays until %s goes %s", strobe, how, status,
                 level);
}

static struct host with_candidate(struct host host, struct candidate c)
{
    host.handshake = c.handshake;
    host.holds_start = c.holds_start;
    host.status = c.status;
    host.has_no_flag = !c.status.mask;
    return host;
}

static bool is_reply_given(const struct host_ports *p)
{
    return p->given[HOST_READY].count || p->given[HOST_BUSY].count || p->given[HOST_DONE].count;
}

static bool is_all_given(const struct host_ports *p)
{
    return is_reply_given(p) && (p->given[HOST_VALID].count || p->given[HOST_START].count);
}

/* Whether the names say how the core is driven, so that no other way is to be tried. Two strobes
 * may each have a reply of their own, and a done that no byte moves may be the start-up's. */
static bool is_all_named(const struct core *core, const struct seen_outputs *seen)
{
    const struct host_ports *p = core->ports;
    uint64_t strobes = strobes_of(&core->host);
    uint64_t replies =
        p->named[HOST_READY] | p->named[HOST_BUSY] | (p->named[HOST_DONE] & seen->moved);
    return replies && !seen->sent_other_bytes &&
           !(strobes & ~(p->named[HOST_VALID] | p->named[HOST_START])) &&
           (__builtin_popcountll(strobes) == 1 || __builtin_popcountll(replies) == 1);
}

struct choice {
    const struct candidate *candidate;
    struct host host;
    int score;
};

static bool try_candidates(struct core *core, const candidates *list, struct choice *best,
                           struct diagnostic *error)
{
    const struct host base = core->host;
    EACH (c, *list) {
        const struct candidate *chosen = best->score == BORNE_OUT ? best->candidate : NULL;
        if (chosen &&
            (chosen->is_named || !c->status.mask || c->status.mask == chosen->status.mask))
            continue;
        /* A named reply to a short strobe is believed: a byte lost in a burst is a fault. */
        bool is_believed = c->is_named && !c->holds_start && c->handshake != HANDSHAKE_VALID_READY;
        struct trial trial = {.body = offer_bytes, .has_burst = !is_believed};
        core->host = with_candidate(base, *c);
        if (!trial_run(core, &trial, error))
            return false;
        if (chosen && trial.score == BORNE_OUT) {
            refuse(error, "either of %s may tell when the core is free",
                   output_names(core->ports, c->status.mask | chosen->status.mask));
            return advise(error, "Pick one with --host-ready, --host-busy or --host-done.");
        }
        if (trial.score > best->score && (c->is_named || trial.score == BORNE_OUT))
            *best = (struct choice){c, core->host, trial.score};
    }
    return true;
}

static bool refuse_all(const struct core *core, const struct seen_outputs *seen,
                       const candidates *list, struct diagnostic *error)
{
    uint64_t tried = 0;
    EACH (c, *list)
        tried |= c->status.mask;
    const char *strobe = input_names(core->ports, strobes_of(&core->host));
    if (tried)
        refuse(error,
               "no handshake got each byte to the display exactly once: %s was tried %s, with %s "
               "as the reply",
               strobe, core->ports->given[HOST_VALID].count ? "held" : "held and for one clock",
               output_names(core->ports, tried));
    else
        refuse(error, "no output tells when the core is free, and %s fills no queue", strobe);
    if (seen->sent_other_bytes)
        return advise(error, "The core sends bytes that it was not given. If it is meant to, "
                             "drive it with --with and a bench that uses lcdsim_set_port().");
    return advise(error,
                  "Name the strobe with --host-start or --host-valid, and the reply with "
                  "--host-ready, --host-busy or --host-done. The core is then held to them.");
}

bool find_handshake(struct core *core, const struct seen_outputs *seen, diagnostics *notes,
                    struct diagnostic *error)
{
    struct choice best = {.score = -1};
    struct trial first_clock = {.body = look_at_first_clock};
    if (!trial_run(core, &first_clock, error))
        return false;
    candidates list = list_named(core, seen->moved, first_clock.moved);
    bool is_named = is_all_named(core, seen);
    if (!is_named && !is_reply_given(core->ports)) {
        add_unnamed(&list, core, seen, first_clock.moved);
        PUSH(list, (struct candidate){HANDSHAKE_VALID_READY, .holds_start = true});
    }
    if (!try_candidates(core, &list, &best, error))
        return false;
    bool is_cores_fault = is_all_given(core->ports) ||
                          (is_named && (best.score == OFFERS || !seen->has_unused_inputs));
    if (!best.candidate || (best.score < BORNE_OUT && !is_cores_fault))
        return refuse_all(core, seen, &list, error);
    struct host *host = &core->host;
    *host = best.host;
    host->started.mask &= ~host->status.mask;
    host->started.levels &= ~host->status.mask;
    add_note(notes, "Handshake %s. %s%s", describe(core, *best.candidate),
             best.score == BORNE_OUT ? "A trial bore that out."
                                     : "That is by the names; in a trial, no handshake worked.",
             host->started.mask ? textf(" The host waits for the start-up by %s.",
                                        output_names(core->ports, host->started.mask))
                                : "");
    return true;
}
