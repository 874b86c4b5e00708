#include "sim/script/upset.h"

#include "c-model/library/steer.h"
#include "sim/script/bits.h"

/* A design that has been quiet for this long is not in the middle of anything. */
#define IDLE_PS MS(100)

static bool works_a_reset(const struct simulation *s, const struct script_step *step)
{
    struct step_bits bits;
    if (!step_find_bits(s->testbed->design, step, &bits, NULL))
        return false;
    EACH (input, s->inputs)
        if (input->kind == INPUT_RESET && bits_have(&bits.of[0], input->at))
            return true;
    return false;
}

static bool is_in_mid_traffic(const struct live *live)
{
    const struct lcdsim *lcd = live_session(live)->lcd;
    int64_t last_write_ps = live_result(live)->last_write_ps;
    return last_write_ps && (live_now_ps(live) - last_write_ps < IDLE_PS ||
                             (model_wires(lcd).high & (LCDSIM_E | LCDSIM_E2)) ||
                             model_is_between_nibbles(lcd, model_unit_used_last(lcd)));
}

const struct tally *upset_before(const struct live *live, const struct script_step *step)
{
    const struct simulation *s = live_simulation(live);
    if (!s->session_count || !works_a_reset(s, step) || !is_in_mid_traffic(live))
        return NULL;
    struct tally *all = NEW(struct tally, s->session_count * RULE_COUNT);
    for (size_t i = 0; i < s->session_count; i++)
        for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
            all[i * RULE_COUNT + rule] = *model_tally(s->sessions[i]->lcd, rule);
    return all;
}

/* A loop is no matter of the traffic. */
static bool is_excused(const struct session *s, const struct tally *before, enum rule_id rule)
{
    return rules[rule].severity == LCDSIM_ERROR && rule != RULE_LOGIC_LOOP &&
           !model_settings(s->lcd)->waived[rule] && !before[rule].violations &&
           model_tally(s->lcd, rule)->violations;
}

static void excuse(struct session *s, const struct tally *before)
{
    struct finding first = {.count = 0};
    size_t kept = 0;
    for (size_t i = 0; i < s->finding_count; i++)
        if (!is_excused(s, before, s->findings[i].rule))
            s->findings[kept++] = s->findings[i];
        else if (!first.count)
            first = s->findings[i];
    s->finding_count = kept;

    struct tally tallies[RULE_COUNT];
    struct totals totals = *model_totals(s->lcd);
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        tallies[rule] = is_excused(s, before, rule) ? before[rule] : *model_tally(s->lcd, rule);
    model_set_counts(s->lcd, tallies, &totals);
    model_judge(s->lcd, RULE_RESET_UPSET, first.time_ps,
                first.count ? textf("A reset led to %s: %s", rules[first.rule].name, first.cause)
                            : NULL,
                "");
}

void upset_excuse(const struct live *live, const struct tally *before)
{
    const struct simulation *s = live_simulation(live);
    for (size_t i = 0; before && i < s->session_count; i++)
        excuse(s->sessions[i], before + i * RULE_COUNT);
}
