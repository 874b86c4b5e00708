// The bench that `lcdsim run` puts around its generated module, lcdsim_run. It is compiled as one
// unit with the Verilated code, after these have been defined:
//   SENSED_WORDS, CONTROLLED_WORDS   in the rig's words
//   CLOCKS(top)                      each clock as a struct Clock
//   WATCH(root)                      a call of lcdsim_hdl_rig_watch() for each register
//   EVALUATE(top)                    what lets a clock's edge take effect
#include "rig.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>

// A memory whose file is missing would be all zeros, and the verdict one on another design.
void vl_warn(const char *file, int, const char *, const char *message)
{
    bool is_fatal = std::strstr(message, "not found");
    std::fprintf(stderr, "lcdsim: %s: %s\n", file, message);
    if (is_fatal)
        std::_Exit(2);
}

namespace
{

struct Clock {
    CData &pin;
    int64_t next_ps;     // of its next change
    int64_t after_ps[2]; // from a change to 0, and from one to 1, until the next
};

struct Bench {
    VerilatedContext context;
    Vlcdsim_run top{(context.threads(1), &context)};
    QData high = 0, floating = 0;
    int64_t wake_ps = 0;

    // Returns whether the design's inputs have changed.
    bool take_inputs(bool powered)
    {
        bool changed = false;
        for (int word = 0; word <= CONTROLLED_WORDS; word++) {
            EData value = word < CONTROLLED_WORDS ? lcdsim_hdl_rig_drive(word) : powered;
            EData &pair = top.next[word / 2];
            int shift = word % 2 * 2 * RIG_WORD_BITS;
            changed |= (pair >> shift & 0xFFFF) != value;
            pair = (pair & ~(0xFFFFU << shift)) | value << shift;
        }
        if (changed) {
            top.load = !top.load;
            top.eval();
        }
        return changed;
    }

    bool has_news() const
    {
        return top.high != high || top.floating != floating;
    }

    void tell_rig(int64_t now_ps)
    {
        // The count bounds a design whose pins follow the display's answer without a clock.
        for (int round = 0; round < 100; round++) {
            high = top.high;
            floating = top.floating;
            for (int word = 0; word < SENSED_WORDS; word++)
                lcdsim_hdl_rig_sense(word, high >> word * RIG_WORD_BITS & 0xFF, 0,
                                     floating >> word * RIG_WORD_BITS & 0xFF);
            wake_ps = now_ps + lcdsim_hdl_rig_step(double(now_ps) / 1000);
            if (!take_inputs(now_ps >= 0) || !has_news())
                break;
        }
    }
};

} // namespace

int main()
{
    Bench bench;
    Clock clocks[] = {CLOCKS(bench.top)};
    WATCH(bench.top.rootp)
    bench.top.eval();
    bench.tell_rig(RIG_BEFORE_POWER_PS);
    bench.tell_rig(0);
    const bool traces = lcdsim_hdl_rig_traces();

    int64_t now_ps = 0;
    while (!bench.context.gotFinish()) {
        if (traces)
            lcdsim_hdl_rig_trace(double(now_ps) / 1000);
        now_ps = INT64_MAX;
        for (const Clock &clock : clocks)
            now_ps = clock.next_ps < now_ps ? clock.next_ps : now_ps;
        while (bench.wake_ps <= now_ps)
            bench.tell_rig(bench.wake_ps);
        for (Clock &clock : clocks)
            if (clock.next_ps == now_ps) {
                clock.pin = !clock.pin;
                clock.next_ps += clock.after_ps[clock.pin];
            }
        EVALUATE(bench.top);
        if (bench.has_news())
            bench.tell_rig(now_ps);
    }
    bench.top.final();
    lcdsim_hdl_rig_end(double(now_ps) / 1000);
}
