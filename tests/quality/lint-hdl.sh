#!/bin/sh
# verilator --lint-only -Wall on every Verilog top, the core in each of its shapes.
set -eu

lint() {
    verilator --lint-only -Wall --timing --unroll-count 256 --timescale 1ns/1ps -y rtl -y sim/bindings -y tb/speed "$@"
}

for width in 4 8; do
    for poll in 0 1; do
        for top in master text registers wishbone axi_lite; do
            lint --default-language 1364-2005 -GBUS_WIDTH=$width -GPOLL_BUSY=$poll -GHARD_RESET=$poll rtl/lcd_$top.v
        done
    done
done
for chip in hd44780u st7032; do
    for hz in 32000 50000000; do
        lint --default-language 1364-2005 -GCHIP="\"$chip\"" -GCLK_HZ=$hz rtl/lcd_i2c_master.v
    done
done
lint tb/our_cores/harness/i2c_board.v
lint -GCHIP='"st7032"' -GCLK_HZ=32000 rtl/lcd_master.v
lint -GCOLUMNS=40 -GROWS=4 rtl/lcd_text.v
for file in sim/bindings/*_display.v tb/examples/*/*.v tb/speed/*.v; do
    lint "$file"
done

# A model has its part's ports, used or not, and its widths follow from parameters. It may have two clocks, or be a
# latch. shared.v comes first, since it defines macros.
for file in sim/vendor/*.v; do
    case $file in */shared.v) ;; *) set -- "$@" "$file" ;; esac
done
lint -Wno-DECLFILENAME -Wno-MULTITOP -Wno-UNUSEDSIGNAL -Wno-UNUSEDPARAM -Wno-UNDRIVEN -Wno-MULTIDRIVEN -Wno-WIDTH \
    -Wno-WIDTHCONCAT -Wno-UNSIGNED -Wno-LATCH -Wno-PINNOCONNECT sim/vendor/shared.v "$@" tests/quality/unmodelled.v
# Icarus is stricter about Verilog-2005.
verilator -E -P sim/vendor/shared.v "$@" tests/quality/unmodelled.v | iverilog -g2005 -t null -s lcdsim_unmodelled /dev/stdin
