"""Scripts: the manual's example, its reports, and steps that are typed."""

import os
import pty
import re
import select
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from conftest import EXAMPLES, LCDSIM, ROOT, edit, lcdsim, refusal, write


def copy_example():
    shutil.copytree(EXAMPLES / "counter", ".", dirs_exist_ok=True)


def test_the_manuals_regression_passes_and_catches_a_fault():
    manual = (ROOT / "docs/scripts.md").read_text()
    copy_example()
    assert Path("counter.lcd").read_text() in manual
    command = re.search(r"- run: lcdsim (.*)", manual)[1].split()
    lcdsim(*command)
    waves = Path("lcd.vcd").read_text()
    assert r"spress\040up_n\0402s " in waves
    button = re.search(r"\$scope module inputs \$end\n\$var wire 1 (.) up_n", waves)[1]
    assert re.findall(rf"^([01]){re.escape(button)}$", waves, re.M) == list("1010101")

    edit("counter.v", "held == 20 * MS", "held == 2 * MS")
    printed = lcdsim(*command, status=1).out
    assert re.search(r"```\n(counter.lcd:.*?)```", manual, re.S)[1] in printed
    cases = {case.get("name"): case for case in ElementTree.parse("lcd.xml").iter("testcase")}
    assert cases['expect 1 "Count: 2"'].find("failure") is None
    failed = cases['expect 1 "Count: 2" (2)']
    assert (failed.get("file"), failed.get("line")) == ("counter.lcd", "8")
    assert failed.find("failure").text.startswith("|Count: 3        |\n")


def test_junit_and_the_stop_tell_of_an_untried_input():
    copy_example()
    printed = lcdsim("run", ".", "--junit", "lcd.xml").out
    assert "only repeats itself, as long as its inputs stay at rest" in printed
    skipped = ElementTree.parse("lcd.xml").find(".//testcase[@name='untried inputs']/skipped")
    assert "up_n" in skipped.get("message")


def test_a_bad_line_needs_no_tool():
    copy_example()
    write("bad.lcd", "press up_n\r\n\r\npress up_n 5\r\n".encode("utf-16"))
    said = refusal("run", ".", "--script", "bad.lcd", env={**os.environ, "PATH": ""})
    assert said.startswith("lcdsim: bad.lcd:3: '5' is not a time")


def test_a_bad_line_in_a_pipe_ends_the_run():
    copy_example()
    done = lcdsim("run", ".", "--script", "-", input=b"press up_n\r\npress clk\n", status=2)
    assert "Count: 1" in done.out
    assert "standard input:2: clk is a clock" in done.err


def read_until(terminal, wanted):
    seen = b""
    while not re.search(wanted, seen):
        assert select.select([terminal], [], [], 120)[0], seen
        seen += os.read(terminal, 4096)
    return seen.decode(errors="replace")


def test_a_person_sees_each_answer_and_may_make_a_mistake():
    copy_example()
    terminal, theirs = pty.openpty()
    command = [LCDSIM, "run", ".", "--quick", "--script", "-"]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs) as child:
        try:
            assert "Count: 0" in read_until(terminal, rb"s> $")
            for typed, answer in [(b"pres up_n\n", "did you mean"), (b"press up_n\n", "Count: 1")]:
                os.write(terminal, typed)
                assert answer in read_until(terminal, rb"s> $")
            os.write(terminal, b"\x04")
            assert "Count: 1" in read_until(terminal, rb"PASS")
            assert child.wait(60) == 0
        finally:
            child.kill()
            os.close(terminal)
            os.close(theirs)
