"""Tests of jumps that compare two runs or read a waveform. The rest are tests/cases/jump-*."""

import re
from pathlib import Path

import pytest
from conftest import CASES, ROOT, copy_case, report

STOPWATCH = [ROOT / "tb/speed/stopwatch.v", "--clock", "50MHz"]


def without_notes(result):
    return {key: value for key, value in result.items() if key not in ("notes", "said")}


def test_an_obstacle_is_named_and_the_budget_ends_each_run_alike():
    first, second = (report("run", *STOPWATCH, "-GLFSR=1") for _ in range(2))
    assert re.search(r"noise \(.*stopwatch.v:\d+\) kept it from jumping", first["said"])
    assert first["choices"]["stop"]["reason"] == "work"
    assert first == second


@pytest.mark.parametrize(
    ("design", "options"), [("polling.v", ["--chip", "hd44780u,st7066u"]), ("typed_ports.vhd", [])]
)
def test_lockstep_ends_where_the_jumps_do_with_the_same_report(design, options):
    command = ["run", CASES / "common" / design, "--clock", "1MHz", *options]
    jumped, plain = report(*command), report(*command, "--lockstep")
    assert jumped["rows"][0] == "Hi"
    assert without_notes(jumped) == without_notes(plain)
    assert jumped["notes"][-1] == plain["notes"][-1]
    assert "Every clock was simulated" in plain["said"]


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
    copy_case("run-hi")
    report("run", ".", "--clock", "1MHz", "--waves", "top.vcd")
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


def test_a_register_that_was_left_out_is_not_drawn():
    copy_case("jump-tied-off")
    command = ["run", ".", "--clock", "1MHz", "--reset", "none", "--time", "90ms", "--waves"]
    report(*command, "tied.vcd")
    report(*command, "moving.vcd", "--set", "mode=0xA5@89ms")
    assert " noise " not in Path("tied.vcd").read_text()
    assert " noise " in Path("moving.vcd").read_text()
