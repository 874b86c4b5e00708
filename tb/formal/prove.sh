#!/bin/sh
# prove.sh FOLDER BUS_WIDTH POLL_BUSY
# Proves the properties at 50 MHz. The cover traces use a 1 kHz clock and a short power-on wait,
# which brings the first command within reach of a bounded search.
set -eu
base=$1/width$2-poll$3
mkdir -p "$1"

shape="-set BUS_WIDTH $2 -set POLL_BUSY $3"
inner="w:state w:step w:low_nibble w:timer w:last w:polls w:half w:slow w:polling w:restart"

# model NAME CLK_HZ POWER_ON_NS [YOSYS COMMANDS]
model() {
    yosys -q -l "$base-$1.yosys.log" -p "
        read_verilog rtl/lcd_master.v; chparam $shape -set CLK_HZ $2 -set T_POWER_ON_NS $3 lcd_master
        proc; expose $inner
        read_verilog -formal -Itb/formal tb/formal/properties.v
        chparam $shape -set CLK_HZ $2 -set POWER_ON_NS $3 properties
        prep -flatten -top properties; memory_map; opt -keepdc; dffunmap; check -assert; ${4:-}
        write_smt2 $base-$1.smt2" >/dev/null 2>&1 || { tail "$base-$1.yosys.log"; exit 1; }
}

# solve STEP MODEL ARGUMENTS...
solve() {
    step=$1 file=$base-$2.smt2
    shift 2
    yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress "$@" "$file" >"$base-$step.log" ||
        { grep -v Checking "$base-$step.log" | tail -n 20; exit 1; }
}

model proof 50000000 0
solve base proof -t 4 --dump-vcd "$base-failure.vcd"
solve induction proof -i -t 3 --dump-vcd "$base-failure.vcd"
model cover 1000 1000000 "chformal -assert -remove; opt_clean"
solve cover cover -c -t 160 --dump-vcd "$base-cover%.vcd"
echo "BUS_WIDTH=$2 POLL_BUSY=$3: $(grep -c 'yosys-smt2-assert' "$base-proof.smt2") assertions proved by induction;" \
    "$(grep -c 'Reached cover' "$base-cover.log") covers reached, in $base-cover*.vcd"
