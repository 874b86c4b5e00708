"""Jumps over waits: which shapes of timer are jumped, what stops a run, and what the report says."""

import re
from pathlib import Path

import pytest
from conftest import ROOT, assert_hi, report, write
from designs import PINS, POLLING, VHDL, WIRING, board, driver, verilog

STOPWATCH = [ROOT / "tb/speed/stopwatch.v", "--clock", "50MHz"]


def run(text, *options, name="top.v"):
    return report("run", write(name, text), "--clock", "1MHz", *options)


def gain(result):
    found = re.search(r"one clock in (\d+) was simulated", result["said"])
    return int(found[1]) if found else 1


def without_notes(result):
    return {key: value for key, value in result.items() if key not in ("notes", "said")}


# Each gives `due` in the clock that ends at the stated microsecond, for the first time.
TIMERS = [
    ("reg [39:0] n = 0; always @(posedge clk) n <= n + 1; assign due = n == 59999999;", 60e6),
    ("integer n = 70000000; always @(posedge clk) n <= n - 7; assign due = n < 0;", 10e6 + 2),
    ("reg [31:0] n = 0; always @(posedge clk) n <= n + 1; assign due = &n[3:0] && n[25:4] == 'h200000;", 2**25 + 16),
    ("reg [31:0] n = 1; always @(posedge clk) n <= n + 1; assign due = n % 1000 == 0 && n / 1000 == 9000;", 9e6),
    ("reg [25:0] n = 0; always @(posedge clk) n <= n + 1; assign due = &(n | ~26'd44444445);", 44444446),
    ("reg [79:0] n = 80'h7FFFFFFFFFF000000; always @(posedge clk) n <= n + 1; assign due = n[67];", 2**24 + 1),
    ("""reg [4:0] a = 0; reg [9:0] b = 0, c = 0;
        always @(posedge clk) begin
          a <= a == 24 ? 0 : a + 1;
          if (a == 24) b <= b == 999 ? 0 : b + 1;
          if (a == 24 && b == 999) c <= c + 1;
        end
        assign due = c == 800;""", 20e6 + 1),
    ("""reg [1:0] a = 0; reg [23:0] n = 0;
        always @(posedge clk) a <= a + 1;
        always @(negedge a[1]) n <= n + 1;
        assign due = n == 3000000;""", 12e6 + 1),
    ("""reg [5:0] a = 0; reg half = 0; reg [19:0] n = 0;
        always @(posedge clk) if (a == 49) {a, half} <= {6'd0, !half}; else a <= a + 1;
        always @(negedge half) n <= n + 1;
        assign due = n == 300000;""", 30e6 + 1),
    ("""reg [31:0] n = 0, next;
        always @* if (!n[31]) next = n + 1;
        always @(posedge clk) n <= next;
        assign due = n == 39999999;""", 40e6),
]  # fmt: skip


def test_timers_of_each_shape_are_jumped_and_end_at_the_right_clock():
    modules = "".join(
        f"module t{i} (input clk, output due); {text} endmodule\n"
        for i, (text, _) in enumerate(TIMERS)
    )
    timers = " ".join(f"t{i} u{i} (clk && pick == {i}, due[{i}]);" for i in range(len(TIMERS)))
    top = f"""module top (input clk, input [3:0] pick, output reg lcd_e = 0, output lcd_rs, output [7:0] lcd_db);
      wire [{len(TIMERS) - 1}:0] due; reg done = 0; {timers}
      always @(posedge clk) begin lcd_e <= due[pick] && !done; if (due[pick]) done <= 1; end
      assign {{lcd_rs, lcd_db}} = 9'h38;
    endmodule"""
    for i, (_, microseconds) in enumerate(TIMERS):
        result = run(modules + top, "--set", f"pick={i}@1ns", "--reset", "none")
        # The clock rises at half past each microsecond. The write counts from E's fall.
        assert result["rules"]["power-on"]["worst_ns"] == microseconds * 1000 + 500, i
        assert gain(result) > 1000 and "never to write again" in result["said"], i


def test_hours_are_exact():
    result = report("run", *STOPWATCH, "--time", "10000.5s")
    assert (result["rows"][0], result["fired"]) == (f"{10000:04X}", {})


def test_a_fault_in_a_refresh_two_minutes_later_is_found():
    text = (
        STOPWATCH[0]
        .read_text()
        .replace("15: lcd_db <= 8'h80", "15: lcd_db <= seconds == 120 ? 8'hB0 : 8'h80")
    )
    result = report("run", write("top.v", text), "--clock", "50MHz")
    assert [f["rule"] for f in result["findings"]][:1] == ["address-range"]
    assert 120e9 < result["findings"][0]["time_ns"] < 121e9
    assert "Stopped at 3600 s: that is the cap on time" in result["said"]


def test_an_obstacle_is_named_and_the_budget_ends_each_run_alike():
    first, second = (report("run", *STOPWATCH, "-GLFSR=1") for _ in range(2))
    assert re.search(r"noise \(.*stopwatch.v:\d+\) kept it from jumping", first["said"])
    assert "the budget of work is spent" in first["said"]
    assert first == second


def test_a_design_that_cannot_jump_is_still_shown_to_have_finished():
    body = "reg [22:0] r = 1; reg tick = 0; always @(posedge clk) {r, tick} <= {r[21:0], r[22] ^ r[17], r != 0};"
    text = board(body=body, clock="clk && tick") + driver()
    assert "never to write again" in assert_hi(
        run(text.replace("posedge clk) {r", "negedge clk) {r"))
    )


def test_data_that_keep_moving_are_no_writes():
    wiring = "assign lcd_e = my_e && !over, lcd_rs = my_rs, lcd_data = over ? count : my_d; reg over = 0;"
    wiring = wiring + " always @(posedge clk) if (count == 120000) over <= 1;"
    assert "never to write again" in assert_hi(run(verilog(f"input clk, {PINS}", wiring)))


def test_an_input_that_is_still_to_change_keeps_the_run_going():
    result = run(board("input clk, go", clock="clk && go") + driver(), "--set", "go=1@500s")
    assert_hi(result)
    assert 500.02e9 < result["rules"]["power-on"]["worst_ns"] < 500.021e9


def test_a_design_that_starts_again_is_seen_to():
    """The 32 bits wrap after 86 s at 50 MHz."""
    text = verilog(f"input clk, {PINS}", WIRING, delay=2500)
    result = report("run", write("top.v", text), "--clock", "50MHz")
    assert result["transfers"] > 16 and "only repeats itself" in result["said"]


@pytest.mark.parametrize("between", ["8'h80", "8'h01"], ids=["overwritten", "cleared"])
def test_a_design_that_redraws_is_stopped_on_a_whole_picture(between):
    """It alternates two words, each of which stands for a few steps more than its parts."""
    text = f"""module top (input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);
      reg [16:0] t = 0; reg started = 0;
      always @(posedge clk) {{started, t}} <= {{started || &t, t + 1'b1}};
      wire [3:0] step = t[15:12];
      wire [95:0] bytes = {{{between}, t[16] ? "good morning" : "Good Evening"}} >> 8 * (12 - step);
      assign lcd_e = t[11:1] == 2 && (started ? step <= 12 : t[16] && step[0] && step < 12);
      assign lcd_rs = started && step != 0;
      assign lcd_db = started ? bytes[7:0] : step == 11 ? 8'h0C : step == 9 ? 8'h01 : 8'h38;
    endmodule"""
    assert run(text)["rows"][0] in ("good morning", "Good Evening")


def test_polling_a_busy_display_is_no_endless_loop():
    """While it polls, the design's own state repeats. It writes its last letter after a minute."""
    text = POLLING.replace("[15:0] pause", "[31:0] pause").replace(
        "    if (phase == 1)",
        "    if (phase == 3 && step == 4 && !busy) pause <= 60000000;\n    if (phase == 1)",
    )
    assert run(text % "lcd_rw")["rows"][0] == "Hi"


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("top.v", POLLING % "lcd_rw", ["--chip", "hd44780u,st7066u"]),
        ("top.vhd", VHDL % "out", []),
    ],
    ids=["polling", "vhdl"],
)
def test_lockstep_ends_where_the_jumps_do_with_the_same_report(name, text, options):
    jumped, plain = (run(text, *options, *more, name=name) for more in ([], ["--lockstep"]))
    assert jumped["rows"][0] == "Hi"
    assert without_notes(jumped) == without_notes(plain)
    assert (
        jumped["notes"][-1] == plain["notes"][-1] and "Every clock was simulated" in plain["said"]
    )


@pytest.mark.parametrize("polls", [0, 1])
def test_bench_reports_the_same_in_lockstep(polls):
    command = [
        "bench",
        ROOT / "rtl/lcd_master.v",
        "--clock",
        "4MHz",
        "-GCLK_HZ=4000000",
        f"-GPOLL_BUSY={polls}",
    ]
    assert report(*command) == report(*command, "--lockstep")


def test_a_register_that_was_jumped_is_not_drawn_as_standing():
    run(board() + driver(), "--waves", "top.vcd")
    dump = Path("top.vcd").read_text()
    code = re.escape(re.search(r"\$var \w+ 32 (\S+) lcd.t ", dump)[1])
    shown = re.findall(rf"^#(\d+)$|^b(\w+) {code}$", dump, re.M)
    time, since, value, longest = 0, 0, "z", 0
    for stamp, new in shown:
        time = int(stamp or time)
        if new:
            longest = max(longest, 0 if "z" in value else time - since)
            since, value = time, new
    assert longest == 1_000_000  # a clock, in picoseconds
