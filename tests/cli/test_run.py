"""`lcdsim run`: its options, and the source in each simulator."""

import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import EXAMPLES, LCDSIM, ROOT, assert_hi, lcdsim, refusal, report, write
from designs import PINS, POLLING, VHDL, WIRING, verilog

BOTH = ["verilator", "icarus"]


def run(text, *options, simulator="icarus", name="top.v", time="180ms"):
    limit = ["--time", time] if time else []
    return report("run", write(name, text), "--clock", "1MHz", "--sim", simulator, *limit, *options)


@pytest.mark.parametrize(
    ("port", "test", "edge", "choice"),
    [
        ("rst", "rst", "", "Reset rst, active high"),
        ("rst_n", "!rst_n", "", "Reset rst_n, active low"),
        ("iRSTn", "~iRSTn", "", "Reset iRSTn, active low"),
        ("reset", "reset == 1'b0", "", "Reset reset, active low"),
        ("rst", "!rst", "or negedge rst", "Reset rst, active low"),
        ("btn", "!btn", "", "Reset btn, active low"),
        ("[3:0] KEY", "!KEY[1]", "or negedge KEY[1]", "Reset KEY[1], active low"),
        ("first", "1'b0", "", "No reset"),
    ],
)
def test_the_reset_is_found(port, test, edge, choice):
    result = run(verilog(f"input clk, input {port}, {PINS}", WIRING, test, edge), time="110ms")
    assert choice in assert_hi(result)


@pytest.mark.parametrize("simulator", BOTH)
def test_a_reset_edge_lint_warnings_and_pins_in_a_vector(simulator):
    wiring = """reg armed = 0, bit = 0; always @(negedge io_in[1]) armed <= 1;
                wire clk = io_in[0]; assign io_out = {2'b0, my_rs, my_e, my_d};
                initial begin $display("chatter"); $dumpfile("litter.vcd"); $dumpvars; end"""
    text = verilog("input [7:0] io_in, output [7:0] io_out", "", "!armed", width=4)
    text = text.replace(
        "  reg [31:0] count",
        wiring.replace("assign", "`define LATER assign") + "\nreg [31:0] count",
    )
    text = text.replace("endmodule", "`LATER\nendmodule")
    pins = ["--e", "io_out[4]", "--rs", "io_out[5]", "--db", "io_out[3:0]"]
    options = ["--clock", "io_in[0]=1MHz", "--reset", "io_in[1]=low", *pins]
    assert_hi(run(text, *options, simulator=simulator))
    assert os.listdir() == ["top.v"]


@pytest.mark.parametrize(
    ("ports", "wiring"),
    [
        ("output [7:4] LCD_D", "assign LCD_D = my_d;"),
        ("inout [11:8] SF_D", "assign SF_D = my_d;"),
        ("output D4, D5, D6, D7", "assign {D7, D6, D5, D4} = my_d;"),
    ],
)
@pytest.mark.parametrize("simulator", BOTH)
def test_shapes_of_the_data_bus(ports, wiring, simulator):
    ports = f"input clk, input switch, output EN, output RS, {ports}"
    text = verilog(ports, wiring + " assign EN = my_e, RS = my_rs;", width=4)
    assert_hi(run(text, simulator=simulator))


@pytest.mark.parametrize("simulator", BOTH)
def test_polling_is_answered_and_contention_is_seen(simulator):
    assert_hi(run(POLLING % "lcd_rw", simulator=simulator, time="30ms"), {"init-sequence": 1})
    assert "contention" in run(POLLING % "step == 7", simulator=simulator, time="30ms")["fired"]


def test_polling_is_answered_by_each_chip_in_turn():
    result = run(POLLING.replace("20000", "41000") % "lcd_rw", "--chip", "all", time="50ms")
    assert len(result["chips"]) == 20 and result["verdict"] == "pass"


def test_the_core_with_its_separate_data_ports():
    sets = ["--set", "cmd_valid=1", "--set", "cmd_rs=1", "--set", "cmd_data=0x41"]
    arguments = [ROOT / "rtl/lcd_master.v", "--clock", "1MHz", "-GPOLL_BUSY=1", "-GCLK_HZ=1000000"]
    result = report("run", *arguments, "-G", "CHIP=ks0066u", "--chip", "ks0066u", *sets)
    assert (result["rows"], result["fired"]) == (["A" * 16] * 2, {"off-glass": 1})
    assert "only repeats itself" in result["said"]


@pytest.mark.parametrize("simulator", BOTH)
def test_includes_defines_parameters_and_paths_with_spaces(simulator, monkeypatch):
    for folder in ("my design", "my headers", "my tmp"):
        os.mkdir(folder)
    monkeypatch.setenv("TMPDIR", os.path.abspath("my tmp"))
    write("my headers/pins.vh", f"`define WIRING {WIRING}\n")
    held = '!(`GO && N == 3 && S == "a\\"); b" && sw == 6)'
    text = verilog(
        f"input clk, input [3:0] sw, {PINS}",
        "`WIRING",
        held,
        head='`include "pins.vh"',
        parameters='#(parameter N = 0, parameter S = "")',
    )
    options = ["-I", "my headers", "-DGO=1", "-GN=3", "--param", 'S=a"); b', "--set", "sw[2:1]=3"]
    assert_hi(run(text, *options, simulator=simulator, name="my design/top file.v"))
    assert not os.listdir("my tmp")


def test_a_late_start_is_waited_for_and_the_stop_explained():
    result = run(verilog(f"input clk, {PINS}", WIRING, delay=833), simulator="verilator", time=None)
    assert "had settled" in assert_hi(result)


def test_a_polarity_that_is_given_is_not_second_guessed():
    write("top.v", verilog(f"input clk, input rst, {PINS}", WIRING, "!rst"))
    message = refusal("run", "top.v", "--clock", "10kHz", "--sim", "icarus", "--reset", "rst=high")
    assert "no transfer" in message and "--reset PORT=low" in message


@pytest.mark.parametrize("direction", ["out", "inout"])
def test_vhdl(direction):
    sets = ["--set", "go=1", "--set", "count_to=7", "--set", "letter=0b110", "-G", "DELAY=20000"]
    result = run(VHDL % direction, *sets, simulator="ghdl", name="top.vhd", time="90ms")
    assert (result["rows"][0], result["fired"]) == ("Ho", {})
    assert "Reset Rst, active low" in result["said"] and os.listdir() == ["top.vhd"]


@pytest.mark.parametrize("simulator", BOTH)
def test_the_i2c_example(simulator):
    arguments = [EXAMPLES / "i2c_master/st7032_i2c.v", "--clock", "2MHz", "-GCLK_HZ=2000000"]
    result = report("run", *arguments, "--bus", "i2c", "--sim", simulator, "--time", "250ms")
    assert (result["rows"][0], result["fired"]) == ("Hi I2C", {})


def test_the_tutorial_goes_from_blank_to_clean():
    source = (EXAMPLES / "first_design/first.v").read_text()
    write("first.sdc", (EXAMPLES / "first_design/first.sdc").read_text())
    fixes = re.findall(r"```diff\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(), re.S)
    errors = [
        {"exec-time", "e-width", "addr-setup"},
        {"e-width", "addr-setup"},
        {"addr-setup"},
        set(),
    ]
    for step, expected in enumerate(errors):
        write("first.v", source)
        result = report("run", ".", "--time", "50ms")
        assert (set(result["fired"]), result["rows"][0]) == (expected, "Hello" if step else "")
        if expected:
            old, new = ("".join(re.findall(rf"^\{c}(.*\n)", fixes[step], re.M)) for c in "-+")
            assert old in source
            source = source.replace(old, new)


@pytest.mark.parametrize(("delay", "status"), [(50, 2), (5, 1)])
def test_ctrl_c_gives_the_report_so_far_and_never_a_pass(delay, status, monkeypatch):
    os.mkdir("tmp")
    monkeypatch.setenv("TMPDIR", os.path.abspath("tmp"))
    chatter = ' always @(posedge clk) if (count == 200000) begin $display("now"); $fflush; end'
    write("top.v", verilog(f"input clk, {PINS}", WIRING + chatter, delay=delay))
    command = [LCDSIM, "run", "top.v", "--clock", "1MHz", "--sim", "icarus", "--time", "100s"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        assert child.stderr.readline() == "now\n"
        time.sleep(0.2)
        child.send_signal(signal.SIGINT)
        out = child.communicate(timeout=30)[0]
    assert child.returncode == status and "│Hi " in out and "interrupted" in out
    assert "PASS" not in out
    assert not os.listdir("tmp")


def test_a_design_that_ends_or_aborts():
    ends = verilog(f"input clk, {PINS}", WIRING + " initial #150000000 $finish;")
    assert "ended the simulation" in run(ends)["said"]
    write("top.v", ends.replace("$finish", "$fatal"))
    assert "stopped with an error" in refusal("run", "top.v", "--clock", "1MHz", "--sim", "icarus")


@pytest.mark.parametrize(
    ("name", "simulator"), [("x.v", "verilator"), ("x.v", "icarus"), ("x.vhd", "ghdl")]
)
def test_a_compile_error_is_the_simulators_own(name, simulator):
    text = VHDL % "out" if simulator == "ghdl" else verilog(f"input clk, {PINS}", WIRING)
    write(name, text.replace("count + 1", "count + + ;"))
    assert re.search(rf"{name}:\d+", refusal("run", name, "--clock", "1MHz", "--sim", simulator))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("top.v", "nothing in the project states the frequency of clk"),
        ("top.v --clock 50", "not a frequency"),
        ("none.v --clock 1MHz", "cannot read none.v"),
        ("top.v --clock 1MHz --sim ghdl", "does not simulate Verilog"),
        ("top.v --clock 1MHz --top tpo", "the files have: top"),
        ("top.v bench.v --clock 1MHz --top bench", "If it is a testbench"),
        ("bench.v --clock 1MHz", "a testbench cannot"),
        ("other.v --clock clk_a=1MHz", "no signal is named like"),
        ("top.v --clock 1MHz --set rst=1@5", "not a time"),
        ("top.v --clock clck=1MHz", "did you mean 'clk'"),
        ("top.v --clock 1MHz --reset rst=1", "PORT=low"),
        ("top.v --clock 1MHz --set rst=2", "not a value for the 1 bit"),
        ("top.v --clock 1MHz -G x);=1", "NAME=VALUE"),
        ("top.v --clock 1MHz --json top.v", "is an input"),
    ],
)
def test_refusals(arguments, cause):
    write("top.v", verilog(f"input clk, input rst, {PINS}", WIRING))
    write("other.v", "module other (input clk_a, input clk_b, output led); endmodule")
    write("bench.v", "module bench; top dut (); endmodule")
    assert cause in refusal("run", *arguments.split())


def test_a_missing_simulator_is_named():
    write("top.v", verilog(f"input clk, {PINS}", WIRING))
    done = lcdsim("run", "top.v", "--clock", "1MHz", status=2, env={"PATH": str(Path.cwd())})
    assert "cannot start verilator" in done.err


@pytest.mark.parametrize("clock", ["1MHz", "no frequency"])
@pytest.mark.parametrize("include", ['"defs.inc"', "`NAME"])
def test_an_included_file_is_never_overwritten(clock, include):
    write("defs.inc", "// mine\n")
    text = verilog(f"input clk, {PINS}", WIRING)
    write("top.v", f'`define NAME "defs.inc"\n`include {include}\n{text}')
    refusal("run", "top.v", "--clock", clock, "--json", "defs.inc")
    assert Path("defs.inc").read_text() == "// mine\n"
