"""`lcdsim run`: clocks, resets, buttons and pins by evidence; when it stops; and what it tells."""

import re
import shlex
from pathlib import Path

import pytest
from conftest import assert_hi, lcdsim, refusal, report, write
from designs import PINS, WIRING, backpack, board, driver, verilog


def run(text, *options, clock="1MHz"):
    return report("run", write("top.v", text), "--clock", clock, *options)


def test_the_clock_and_the_reset_are_those_of_the_lcds_logic():
    ports = f"input PS2_CLK, input rst, input a, input [2:0] sw, input [1:0] KEY, output reg led, {PINS}"
    others = "wire clk = a; always @(posedge PS2_CLK or posedge rst) if (rst) led <= 0; else led <= !led; reg late = 0; always @(posedge clk) late <= sw[1];"
    text = verilog(ports, WIRING.replace("= my_e", "= my_e && KEY[0]"), "!late").replace(
        "  reg [31:0] count", others + "reg [31:0] count"
    )
    said = assert_hi(run(text))
    assert (
        "Clock a at 1 MHz" in said
        and "Resting high, as active-low buttons and idle lines do: KEY[0]" in said
    )
    assert re.findall(r"Reset (\S+), (active \w+)", said) == [("sw[1]", "active low")]


def test_two_clocks():
    slow = "reg [3:0] n = 0; always @(posedge clk_b) n <= n + (n < 9);"
    write("top.v", board("input clk_a, input clk_b", slow, "clk_a && n == 9") + driver())
    assert set(re.findall(r"--clock (\w+)=1MHz", refusal("run", "top.v", "--clock", "1MHz"))) == {
        "clk_a",
        "clk_b",
    }
    result = report("run", "top.v", "--clock", "clk_a=1MHz", "--clock", "clk_b=1kHz")
    assert_hi(result)
    assert 28.5e6 < result["rules"]["power-on"]["worst_ns"] < 28.6e6  # the ninth rise, and 20 ms


def test_the_reset_outlasts_a_divided_clock():
    divider = "reg [9:0] d = 0; reg [1:0] armed = 0; always @(posedge clk) d <= d + 1; always @(posedge d[9]) if (rst) armed <= 3;"
    assert "which a divided clock needs" in assert_hi(
        run(board("input clk, input rst", divider, "clk && armed == 3") + driver())
    )


@pytest.mark.parametrize(("wait", "fired"), [(14993, {}), (14992, {"power-on": 1})])
def test_time_0_loses_no_clock(wait, fired):
    """Rise N comes at N - 0.5 us, and E falls at rise wait + 8."""
    led = "always @(posedge clk) led <= !rst && !led;"
    assert_hi(run(board("input clk, input rst, output reg led", led) + driver(wait=wait)), fired)


BUTTON = (
    board(
        "input clk, input other, input go",
        "reg down = 0, up = 0; always @(negedge clk) {down, up} <= {down || go, up || down && !go && !other};",
        "clk && up",
    )
    + driver()
)


def test_a_button_is_pressed_by_options_or_by_trial():
    said = assert_hi(run(BUTTON))
    options = shlex.split(re.search(r"go was pressed and released, which woke it: (.*)\.", said)[1])
    assert "woke" not in assert_hi(run(BUTTON, *options))
    late = run(BUTTON, "--set", "go=1@3s", "--set", "go=0@3.5s")
    assert 3.52e9 < late["rules"]["power-on"]["worst_ns"] < 3.521e9
    assert "no transfer" in refusal("run", "top.v", "--clock", "1MHz", "--set", "go=0")


def test_no_text_is_a_warning():
    text = board() + driver("8'h06", 1).replace("step >= 6", "0")
    assert run(text)["fired"] == {"no-text": 1}
    assert run(text, "--strict")["verdict"] == "fail"


def test_a_design_that_only_reads_gets_no_verdict():
    text = board("input clk, output lcd_rw", "assign lcd_rw = 1;") + driver().replace(
        "step >= 6", "0"
    )
    assert "nothing was written" in refusal("run", write("top.v", text), "--clock", "1MHz")


def test_a_counter_on_its_way_is_waited_for():
    """It starts after 4 s, and writes again in the 9th second, behind a prescaler."""
    body = """reg [9:0] us = 0; reg [13:0] ms = 0; wire rs, e; wire [7:0] db;
      always @(negedge clk) begin us <= us == 999 ? 0 : us + 1; if (us == 999 && ms < 9000) ms <= ms + 1; end
      driver lcd (clk && ms >= 4000, rs, e, db);
      assign {lcd_rs, lcd_data} = ms > 8000 ? 9'h121 : {rs, db}, lcd_e = e || ms == 8500 && us == 5;"""
    result = run(f"module top (input clk, {PINS}); {body} endmodule" + driver())
    assert (result["rows"][0], result["fired"]) == ("Hi!", {})


def test_pins_by_the_names_further_in():
    text = "module top (input clk, output [7:0] JC, output [3:2] JD); driver u (clk, JD[3], JD[2], JC); endmodule"
    assert run(text + driver())["pins"] == "--e 'JD[2]' --rs 'JD[3]' --rw none --db JC"


def test_pins_by_behaviour():
    wiring = "assign {p, q, j} = {count[10], my_e, 1'b0, my_rs, my_d};"
    result = run(
        verilog("input clk, output p, q, output [5:0] j", wiring, width=4).replace("my_", "x"),
        "--time",
        "200ms",
    )
    assert_hi(result)
    assert result["pins"] == "--e q --rs 'j[4]' --rw none --db 'j[3:0]'"


@pytest.mark.parametrize(
    ("ports", "scl", "sda"),
    [
        ("output scl, inout sda, output sclk, mosi", "scl", "sda"),
        ("inout [3:0] ja", "ja[1]", "ja[2]"),
    ],
)
def test_a_backpack_is_recognised(ports, scl, sda):
    wiring = f"assign {scl} = my_scl, {sda} = sda_low ? 1'b0 : 1'bz, sda_in = {sda};"
    result = run(
        backpack(ports, wiring).replace("my_scl", "a").replace("sda_in", "b"), clock="100kHz"
    )
    assert "PCF8574 backpack" in assert_hi(result)
    assert shlex.split(result["pins"]) == ["--scl", scl, "--sda", sda]


def test_a_finding_speaks_of_clocks_and_registers():
    text = verilog(f"input clk, {PINS}", WIRING, delay=750)
    result = run(text, "--time", "20ms", clock="50MHz")
    message = next(f["message"] for f in result["findings"] if f["rule"] == "e-width")
    assert message.endswith(
        "That is 2 clocks of clk, against 12 clocks needed. E comes from my_e (top.v:11)."
    )


def test_waves_hold_the_designs_registers_with_small_waits():
    run(verilog(f"input clk, {PINS}", WIRING), "--waves", "w.vcd", "--time", "2s")
    dump = Path("w.vcd").read_text()
    code = re.search(r"\$scope module design \$end.*\$var wire 32 (\S) count \[31:0\]", dump, re.S)[
        1
    ]
    assert "#50004500000\n1%\n" in dump and f"b{50005:032b} {code}\n" in dump  # as E rises
    assert f"bz {code}\n" in dump and len(dump) < 100_000
    assert "lcdsim.design.count[31:0]" in Path("w.gtkw").read_text()
    assert_hi(report("check", "w.vcd"))


def test_screens():
    text = board() + driver('"Hi", 8\'h01, "Yo"', 5).replace("step >= 6", "step >= 6 && step != 8")
    screens = run(text, "--screens")["screens"]
    assert [(s["time_ns"] // 1000, s["screen"][0].rstrip()) for s in screens] == [
        (20007 + 7 * 8192, "Hi"),
        (20007 + 10 * 8192, "Yo"),
    ]
    assert re.search(
        r"At 77\.35\d* ms:\n.*\n  │Hi ", lcdsim("run", "top.v", "--clock", "1MHz", "--screens").out
    )
