// The bench that `lcdsim run` puts around its generated wrapper, lcdsim_run. It is compiled as one
// unit with the Verilated code. Arguments: the clock's period in ps, and the reset's first and last
// clock.
#include "hdl.h"

#include <cstdlib>

namespace
{

struct Bench {
    VerilatedContext context;
    Vlcdsim_run top{(context.threads(1), &context)};
    int display = 0;
    unsigned pins = ~0U;
    int64_t wake_ps = 0;

    void tell_display(int64_t now_ps)
    {
        do {
            pins = top.pins;
            int drive =
                lcdsim_hdl_update(display, double(now_ps) / 1000, pins, top.unknown, top.absent);
            top.enabled = drive >> 16;
            top.high = drive & 0xFFFF;
            top.eval();
        } while (top.pins != pins && ++rounds < 100);
        rounds = 0;
        wake_ps = now_ps + 1000LL * lcdsim_hdl_wake_ns(display, 0);
    }

    void edge(int64_t now_ps, bool level)
    {
        while (wake_ps < now_ps)
            tell_display(wake_ps);
        top.clk = level;
        top.eval();
        if (top.pins != pins)
            tell_display(now_ps);
    }

    int rounds = 0; // bounds a design whose pins follow the display's answer without a clock
};

} // namespace

int main(int, char **argv)
{
    const int64_t period_ps = std::atoll(argv[1]);
    const int64_t reset_from = std::atoll(argv[2]);
    const int64_t reset_to = std::atoll(argv[3]);
    for (const char *c = LCDSIM_RUN_VARIABLE "\n\n"; *c; c++)
        lcdsim_hdl_put(*c);

    Bench bench;
    bench.display = lcdsim_hdl_open(5, 0, 8);
    bench.top.eval();
    int64_t now_ps = 0;
    for (int64_t clock = 0; !bench.context.gotFinish(); clock++, now_ps += period_ps) {
        bench.top.reset = clock >= reset_from && clock < reset_to;
        bench.edge(now_ps, false);
        bench.edge(now_ps + period_ps - period_ps / 2, true);
    }
    bench.top.final();
    return lcdsim_hdl_end(double(now_ps) / 1000);
}
