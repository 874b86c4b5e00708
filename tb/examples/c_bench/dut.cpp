// The only C++: Verilator's class behind a C function.
#include "dut.h"

#include "Vfirst.h"

#include <lcdsim.h>

unsigned dut_clock(bool reset)
{
    static Vfirst dut;
    dut.rst_n = !reset;
    dut.clk = 0;
    dut.eval();
    dut.clk = 1;
    dut.eval();
    return dut.lcd_data | dut.lcd_rs * LCDSIM_RS | dut.lcd_rw * LCDSIM_RW | dut.lcd_e * LCDSIM_E;
}
