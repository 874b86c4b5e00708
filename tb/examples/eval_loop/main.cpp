// A plain Verilator loop, with no --timing. Build it with --timescale 1ns/1ps, and the display as
// docs/drop-in.md says.
#include "Vtop.h"

int main()
{
    const uint64_t half_clock_ps = 125000;
    VerilatedContext context;
    Vtop top{&context};
    for (const char *text = "Hello"; *text || !top.ready;) {
        top.valid = *text != 0;
        top.character = *text;
        text += top.valid && top.ready;
        for (int level : {0, 1}) {
            context.timeInc(half_clock_ps);
            top.clk = level;
            top.eval();
        }
    }
    top.final(); // prints the report; a failed display then sets the exit status
}
