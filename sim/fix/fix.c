#include "sim/fix/fix.h"

#include "sim/fix/patch.h"
#include "sim/os/files.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_RUNS = 24,
    MOST_RUNS_FOR_A_RULE = 8,
    /* These fill a first screen. Later ones may show a time or a count, and so depend on the waits.
     */
    FEWEST_SAME_WRITES = 40,
};

struct search {
    const struct attempt *original;
    patch_runner *run;
    void *context;
    int runs;
    strings tried;    /* the first edit of each remedy that has done harm or no good */
    strings dividers; /* the changed ones that also reach other outputs */
    bool stretches_pulses;
    strings untouched; /* files that a patch cannot change */
};

static size_t count_same(const sent_bytes *a, const sent_bytes *b)
{
    size_t same = 0;
    while (same < MIN(a->count, b->count) && a->items[same].value == b->items[same].value)
        same++;
    return same;
}

static bool is_harmless(const struct attempt *original, const struct attempt *patched)
{
    size_t same = count_same(&original->sent, &patched->sent);
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (patched->is_broken[rule] && !original->is_broken[rule] &&
            rules[rule].severity == LCDSIM_ERROR)
            return false;
    if (original->has_sent_all)
        return patched->netlist && same == original->sent.count && same == patched->sent.count;
    return patched->netlist && (same == original->sent.count ||
                                original->sent.items[same].writes >= FEWEST_SAME_WRITES);
}

static const struct finding *first_of(const struct attempt *a, enum rule_id rule)
{
    const struct finding *first = NULL;
    EACH (f, a->findings)
        if (f->rule == rule && (!first || f->time_ps < first->time_ps))
            first = f;
    return first;
}

static size_t count_sent_before(const struct attempt *a, const struct finding *f)
{
    size_t count = 0;
    while (count < a->sent.count && a->sent.items[count].time_ps < f->time_ps)
        count++;
    return count;
}

/* The rule is quiet, or is first broken later in the traffic, or by less. */
static bool is_progress(const struct attempt *before, const struct attempt *after,
                        enum rule_id rule)
{
    const struct finding *old = first_of(before, rule);
    const struct finding *new = first_of(after, rule);
    for (enum rule_id other = 0; other < RULE_COUNT; other++)
        if (after->is_broken[other] && !before->is_broken[other] &&
            rules[other].severity == LCDSIM_ERROR)
            return false;
    if (!new || count_sent_before(after, new) != count_sent_before(before, old))
        return !new || count_sent_before(after, new) > count_sent_before(before, old);
    return new->measured_ps > old->measured_ps;
}

static const char *identity_of(const struct remedy *r)
{
    struct place place = passage_place(r->number);
    return textf("%s:%u:%d", place_text(place), place.column, r->shifted);
}

static const struct remedy *untried_remedy(struct search *s, const remedies *all)
{
    EACH (r, *all) {
        bool is_possible = !strings_have(&s->tried, identity_of(r));
        EACH (edit, r->edits)
            if (!can_be_patched(edit->source->path)) {
                strings_add_once(&s->untouched, edit->source->path);
                is_possible = false;
            }
        if (is_possible)
            return r;
    }
    return NULL;
}

static void note_divider(struct search *s, const struct attempt *a, const struct remedy *r)
{
    if (r->is_divider &&
        cone_of(a->netlist, a->other_outputs, THROUGH_ALL).has[r->counter->out.bits[0]])
        strings_add_once(&s->dividers, r->counter->name ? r->counter->name : "a divider");
}

/* Returns how many findings they are for. A divider changes all times, so it goes alone. */
static int gather_edits(struct search *s, const struct attempt *a, enum rule_id rule,
                        const struct remedy *first, bool goes_alone, edits *all)
{
    int count = 0;
    EACH (f, a->findings) {
        const struct remedy *r =
            f->rule == rule ? untried_remedy(s, &a->remedies[f - a->findings.items]) : NULL;
        bool is_same = r && strcmp(identity_of(r), identity_of(first)) == 0;
        if (!r || (!is_same && (goes_alone || r->is_divider || first->is_divider || r->shifted ||
                                first->shifted)))
            continue;
        count += !is_same;
        EACH (edit, r->edits)
            PUSH(*all, *edit);
    }
    return count + 1;
}

/* Returns the attempt in which the rule is quiet, or else `base`. */
static const struct attempt *cure(struct search *s, const struct attempt *base, enum rule_id rule)
{
    const struct attempt *a = base;
    size_t dividers = s->dividers.count;
    bool goes_alone = false;
    bool stretches_pulses = false;
    s->tried.count = 0;
    for (int runs = 0;
         a->is_broken[rule] && runs < MOST_RUNS_FOR_A_RULE && s->runs < MOST_RUNS && !interrupted;
         runs++) {
        const struct remedy *first =
            untried_remedy(s, &a->remedies[first_of(a, rule) - a->findings.items]);
        if (!first)
            break;
        edits all = {0};
        struct attempt *next = NEW(struct attempt, 1);
        int count = gather_edits(s, a, rule, first, goes_alone, &all);
        next->patch = patch_with(&a->patch, all);
        s->runs++;
        if (s->run(s->context, next) && is_harmless(s->original, next) &&
            is_progress(a, next, rule)) {
            note_divider(s, a, first);
            stretches_pulses |= first->stretches_pulses;
            a = next;
        } else if (count > 1) {
            goes_alone = true;
        } else {
            PUSH(s->tried, identity_of(first));
        }
    }
    if (a->is_broken[rule])
        s->dividers.count = dividers;
    s->stretches_pulses |= stretches_pulses && !a->is_broken[rule];
    return a->is_broken[rule] ? base : a;
}

/* The rules that are broken, or not, before and after. */
static strings rules_where(const struct attempt *before, bool was_broken,
                           const struct attempt *after, bool is_broken)
{
    strings names = {0};
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (before->is_broken[rule] == was_broken && after->is_broken[rule] == is_broken)
            PUSH(names, rules[rule].name);
    return names;
}

static void describe_patch(const struct search *s, const struct attempt *a, const char *path,
                           const char *folder, strings *closing)
{
    strings cured = rules_where(s->original, true, a, false);
    strings left = rules_where(s->original, true, a, true);
    strings uncovered = rules_where(s->original, false, a, true);
    size_t same = count_same(&s->original->sent, &a->sent);
    PUSH(*closing, textf("The patch cures %s, as a run of a patched copy has shown.",
                         strings_listed(&cured)));
    if (left.count)
        PUSH(*closing,
             textf("It leaves %s, for which no other numbers were found.", strings_listed(&left)));
    if (uncovered.count)
        PUSH(*closing, textf("The faults had hidden %s, which you will see next.",
                             strings_listed(&uncovered)));
    if (s->stretches_pulses)
        PUSH(*closing,
             "It gains time by keeping E high for longer. A wait of its own would be quicker.");
    if (s->dividers.count)
        PUSH(*closing, textf("It slows %s down, which other outputs depend on too. Check those.",
                             strings_listed(&s->dividers)));
    if (same < MIN(s->original->sent.count, a->sent.count))
        PUSH(*closing, textf("The first %" PRId64
                             " bytes are the same as before. Later ones depend on the time.",
                             s->original->sent.items[same].writes));
    if (strcmp(path, "-") != 0)
        PUSH(*closing, textf("To apply it: patch -p1%s < %s",
                             folder ? textf(" -d %s", shell_word(folder)) : "", shell_word(path)));
}

static const char *why_nothing(const struct attempt *original)
{
    strings broken = rules_where(original, true, original, true);
    return interrupted     ? "the search was interrupted"
           : !broken.count ? "there is nothing to cure"
           : !original->netlist
               ? "constants can be followed only in a netlist, and the source was simulated"
               : textf("no other numbers were found that cure %s", strings_listed(&broken));
}

const char *find_patch(const struct attempt *original, patch_runner *run, void *context,
                       const char *path, strings *closing)
{
    /* A longer wait after power-on may slow everything down, and so cure the rest. */
    static const enum rule_id first[] = {RULE_POWER_ON, RULE_E_WIDTH, RULE_EXEC_TIME};
    struct search s = {original, run, .context = context};
    const struct attempt *a = original;
    const char *folder = NULL;
    for (size_t i = 0; i < COUNT(first) + RULE_COUNT; i++) {
        enum rule_id rule = i < COUNT(first) ? first[i] : (enum rule_id)(i - COUNT(first));
        bool is_done =
            i >= COUNT(first) && (rule == first[0] || rule == first[1] || rule == first[2]);
        if (!is_done && first_of(a, rule))
            a = cure(&s, a, rule);
    }
    const char *diff = patch_as_diff(&a->patch, &folder);
    if (a == original)
        PUSH(*closing, textf("The patch is empty: %s.", why_nothing(original)));
    else
        describe_patch(&s, a, path, folder, closing);
    if (s.untouched.count)
        PUSH(*closing,
             textf("A patch cannot change %s, which is in UTF-16 or has bare carriage returns.",
                   strings_listed(&s.untouched)));
    return diff;
}
