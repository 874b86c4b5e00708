"""The view on which GTKWave opens, as far as the .gtkw file tells."""

import itertools
import re
from pathlib import Path

import pytest
from conftest import report, write
from stimulus import MS, US, I2c, Parallel, backpack_hello, hello, vcd

PANE_PIXELS, LETTER_PIXELS = 900, 7


def started():
    return Parallel(8).start()


def early():
    bus = Parallel(8)
    bus.now = 10 * MS
    return bus.pulse(0, 0x30).start().text("Hi")


def reversed_lines():
    bus = hello()
    bus.changes = [(t, n, int(f"{v:04b}"[::-1], 2) if n == "db" else v) for t, n, v in bus.changes]
    return bus


def cut_short():
    bus = backpack_hello(I2c()).set(5 * US, sda=0)
    for level in (0, 1, 0, 0, 1, 1, 1, 0, 0, 1, 0, 1):
        bus.set(500, scl=0).set(4500, sda=level).set(5 * US, scl=1)
    return bus.set(500, scl=0).set(4500, sda=0).set(5 * US, scl=1).set(MS, sda=1)


def late_in_a_long_run():
    bus = started()
    for _ in range(700):
        bus.put(0, 0x80)
    return bus.put(0, 0xB0).put(0, 0x80).text("Hi")


# The rule, its traffic, and in ns how long the fault is and the widest view that still fits it.
FAULTS = {
    "e-width": (lambda: hello(high=200), 200, 1000),
    "addr-setup": (lambda: started().set(5 * MS, rs=1, db=65, e=1).set(MS, e=0), 0, 200),
    "data-hold": (lambda: started().set(US, rs=1, db=65).set(US, e=1).set(MS, e=0, db=0), 0, 100),
    "exec-time": (lambda: started().put(0, 1).text("Hi"), 62 * US, MS),
    "power-on": (early, 10 * MS + 2 * US, 50 * MS),
    "exec-margin": (lambda: started().put(1, 65, 40 * US).text("B"), 42 * US, 200 * US),
    "addr-stable": (
        lambda: started().set(US, db=65).set(US, e=1).set(US, rs=1).set(MS, e=0),
        US,
        9 * US,
    ),
    "address-range": (late_in_a_long_run, 62 * US, MS),
    "wiring": (reversed_lines, 0, 50 * MS),
    "blank-screen": (lambda: started().put(0, 8).text("Hi"), 0, 50 * MS),
    "serial-framing": (cut_short, 30 * US, MS),
}


@pytest.mark.parametrize("rule", FAULTS)
def test_the_view_fits_the_first_finding(rule):
    traffic, length, widest = FAULTS[rule]
    first = report("check", write("x.vcd", vcd(traffic())), "--waves", "w.vcd")["findings"][0]
    layout = Path("w.gtkw").read_text()
    start = int(re.search(r"timestart\] (\d+)", layout)[1]) / 1000
    zoom, cursor, *markers = map(float, re.search(r"^\*(.*)", layout, re.M)[1].split())
    width = 2**-zoom * PANE_PIXELS / 200 / 1000
    assert (first["rule"], first["time_ns"]) == (rule, cursor / 1000)
    assert start <= first["time_ns"] - length and first["time_ns"] < start + width * 0.8
    assert width <= widest
    end = int(re.findall(r"^#(\d+)", Path("w.vcd").read_text(), re.M)[-1]) / 1000
    assert start + 2 * width < end  # or a wide window opens at time 0

    rows = re.findall(r"^-(.*)", layout, re.M)
    assert first["message"] in " ".join(rows) and max(map(len, rows)) <= 44

    names = re.findall(r"markername\] .(.*)", layout)
    assert names[0] == rule and len(set(names)) == len(names)
    pixels = [time / 1000 / width * PANE_PIXELS for time in markers]
    for (a, x), (b, y) in itertools.combinations(zip(names, pixels, strict=False), 2):
        assert abs(x - y) >= len(a + b) * LETTER_PIXELS / 2
