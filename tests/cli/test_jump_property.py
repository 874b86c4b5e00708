"""Random designs do the same with jumps as clock by clock. SEED and DESIGNS choose them."""

import os
import random
import re
from pathlib import Path

import pytest
import timers
from conftest import report, write

FIRST_SEED = 1000 * int(os.environ.get("SEED", 1))
DESIGNS = int(os.environ.get("DESIGNS", 2))
ISLANDS = 8


def pin_changes(path):
    """The waveform, less the design's own registers, which a jump does not show."""
    head, changes = Path(path).read_text().split("$enddefinitions")
    inner = re.search(r"\$scope module design \$end(.*?)\$upscope", head, re.S)[1]
    hidden = set(re.findall(r"\$var \w+ \d+ (\S+)", inner))
    time, kept = "", []
    for line in changes.splitlines():
        if line.startswith("#"):
            time = line
        elif (line.split()[-1] if " " in line else line[1:]) not in hidden:
            kept.append((time, line))
    return kept


def outcome(*options):
    result = report("run", "top.v", "--waves", "top.vcd", *options)
    del result["notes"]
    return result.pop("said"), result, pin_changes("top.vcd")


@pytest.mark.parametrize("seed", range(FIRST_SEED, FIRST_SEED + DESIGNS))
def test_jumps_change_nothing(seed):
    dice = random.Random(seed)
    write("top.v", timers.design(seed, ISLANDS))
    slow = dice.choice(["250kHz", "3333Hz", "1kHz", "77Hz", "2MHz"])
    common = ["--top", "top", "--clock", "clk=1MHz", "--clock", f"slow={slow}", "--reset", "none"]
    jumped = 0
    for island in range(ISLANDS):
        options = [*common, "--time", "200ms", "--set", f"pick={island + 1}@1ns"]
        options += ["--set", f"knob={dice.randrange(16)}@{dice.randrange(1, 200000)}us"]
        said, *with_jumps = outcome(*options)
        _, *clock_by_clock = outcome(*options, "--lockstep")
        assert with_jumps == clock_by_clock, f"lcdsim run {Path.cwd()}/top.v {' '.join(options)}"
        jumped += "100 % of the clocks" not in said
    assert jumped, "no island was jumped over, so this has shown nothing"
