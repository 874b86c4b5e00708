// bare CLOCKS: the quickest plain bench for a design here, which only counts the pulses of E.
#include <Vdesign.h>

#include <cstdlib>

int main(int argc, char **argv)
{
    Vdesign top;
    long pulses = 0;
    for (long clocks = argc > 1 ? std::atol(argv[1]) : 0; clocks > 0; clocks--) {
        const bool was_high = top.lcd_e;
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
        pulses += top.lcd_e && !was_high;
    }
    return pulses == 0;
}
