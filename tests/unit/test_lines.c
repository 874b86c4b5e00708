/* What the jump claims of each operation, against plain arithmetic in every lap. */
#include "sim/jump/line.h"
#include "tb/our_cores/harness/random.h"
#include "tests/unit/unit.h"

enum { TRIALS = 10000, MOST_LAPS = 40 };

static uint64_t random_word(uint64_t *seed, int width)
{
    uint64_t size = random_next(seed) & ones(1 + (int)random_below(seed, (unsigned)width));
    return (random_below(seed, 3) ? size : ~size) & ones(width);
}

static struct line random_line(uint64_t *seed, int width)
{
    struct line line = {random_word(seed, width), FOREVER, {0}};
    for (int loop = 0; loop < 2; loop++)
        if (random_below(seed, 2 + (unsigned)loop) == 0)
            line.slope[loop] = signed_in(random_word(seed, width), width);
    return line;
}

static uint64_t value_in(const struct line *line, int width, uint64_t lap, uint64_t inner)
{
    return (line->base + lap * (uint64_t)line->slope[0] + inner * (uint64_t)line->slope[1]) &
           ones(width);
}

static uint64_t plain(const struct node *node, const uint64_t *in, int width)
{
    int64_t right = (int64_t)in[1];
    switch (node->operation) {
    case NODE_SLICE: return in[0] >> node->number;
    case NODE_JOIN: return in[0] | in[1] << width;
    case NODE_ADD: return in[0] + in[1];
    case NODE_SUBTRACT: return in[0] - in[1];
    case NODE_MULTIPLY: return in[0] * in[1];
    case NODE_DIVIDE: return in[1] ? in[0] / in[1] : 0;
    case NODE_AND: return in[0] & in[1];
    case NODE_XOR: return in[0] ^ in[1];
    case NODE_PARITY: return (uint64_t)__builtin_popcountll(in[0]) % 2;
    case NODE_EQUAL: return in[0] == in[1];
    case NODE_MATCH: return (in[0] & in[1]) == in[2];
    case NODE_LESS: return in[0] < in[1];
    case NODE_SELECT: return in[0] ? in[1] : in[2];
    default: return right > 63 || right < -63 ? 0 : right < 0 ? in[0] << -right : in[0] >> right;
    }
}

/* Nodes 0 to 2 are the inputs. */
static void random_nodes(uint64_t *seed, int operation, struct node *nodes)
{
    int width =
        1 + (int)random_below(seed, operation == NODE_JOIN || random_below(seed, 2) ? 9 : 64);
    width = operation == NODE_SHIFT ? WORD_BITS : width;
    for (int i = 0; i < 4; i++)
        nodes[i] = (struct node){0, operation, width, .in = {0, 1, 2}};
    nodes[0].width = operation == NODE_SELECT ? 1 : width;
    if (operation == NODE_SLICE) {
        nodes[3].number = random_below(seed, (unsigned)width);
        nodes[3].width = 1 + (int)random_below(seed, (unsigned)width - (unsigned)nodes[3].number);
    } else if (operation == NODE_JOIN) {
        nodes[3].width = 2 * width;
    } else if (operation >= NODE_PARITY && operation <= NODE_LESS) {
        nodes[3].width = 1;
    }
}

TEST(a_write_to_a_part_of_a_word_holds_up_to_its_horizon)
{
    uint64_t seed = 1;
    int far_sighted = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        int width = 1 + (int)random_below(&seed, WORD_BITS);
        struct line old = random_line(&seed, width);
        struct line bits = random_line(&seed, width);
        struct line mask = random_line(&seed, width);
        struct line claim = line_merged(&old, &bits, &mask, width, (lap_counts){0, 1});
        far_sighted += claim.horizon > 2 && claim.slope[0];
        for (uint64_t step = 0; step < sooner(claim.horizon, MOST_LAPS); step++) {
            uint64_t lap = step % 2 ? claim.horizon - 1 - step / 2 : step / 2;
            uint64_t written = value_in(&mask, width, lap, 0);
            assert_int_equal(value_in(&claim, width, lap, 0),
                             (value_in(&old, width, lap, 0) & ~written) |
                                 (value_in(&bits, width, lap, 0) & written));
        }
    }
    assert_true(far_sighted);
}

TEST(a_line_holds_up_to_its_horizon)
{
    uint64_t seed = 1;
    for (int operation = NODE_SLICE; operation <= NODE_SHIFT; operation++) {
        int far_sighted = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            struct node nodes[4];
            struct line lines[3];
            lap_counts laps = {0, 1 + random_below(&seed, 4)};
            random_nodes(&seed, operation, nodes);
            for (int i = 0; i < 3; i++)
                lines[i] = random_line(&seed, nodes[i].width);
            lines[2].base &= operation == NODE_MATCH && trial % 4 ? lines[1].base : UINT64_MAX;
            struct line claim = line_of(nodes, &nodes[3], lines, laps);
            far_sighted += claim.horizon > 2 && lines[0].slope[0];
            for (uint64_t step = 0; step < sooner(claim.horizon, MOST_LAPS) * laps[1]; step++) {
                uint64_t inner = step % laps[1];
                uint64_t lap = step / laps[1] % 2 ? claim.horizon - 1 - step / laps[1] / 2
                                                  : step / laps[1] / 2;
                uint64_t in[3];
                for (int i = 0; i < 3; i++)
                    in[i] = value_in(&lines[i], nodes[i].width, lap, inner);
                assert_int_equal(value_in(&claim, nodes[3].width, lap, inner),
                                 plain(&nodes[3], in, nodes[0].width) & ones(nodes[3].width));
            }
        }
        assert_true(far_sighted || operation == NODE_PARITY);
    }
}
