#!/bin/sh
# netlist.sh FILE
# Synthesizes the default core for an iCE40, and writes its cells out again as plain Verilog.
set -eu
mkdir -p "$(dirname "$1")"
yosys -qq -p "read_verilog rtl/lcd_master.v; synth_ice40 -top lcd_master; write_verilog $1.ice40"
yosys -qq -p "
    read_verilog -defer +/ice40/cells_sim.v; read_verilog $1.ice40
    hierarchy -top lcd_master; proc; flatten; opt_clean -purge; splitnets
    write_verilog -noattr $1.cells"
# A netlist has no parameters, but the harness passes these four to every design.
{
    echo '// verilator lint_off WIDTH'
    echo '// verilator lint_off UNOPTFLAT'
    sed 's/^module lcd_master/& #(parameter CHIP = "", BUS_WIDTH = 0, POLL_BUSY = 0, CLK_HZ = 0)/' "$1.cells"
} >"$1"
