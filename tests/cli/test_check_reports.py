"""The reports, the options and the exit status."""

import json
import os
import pty
import re
import struct
import subprocess
import zlib
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import LCDSIM, ROOT, call, lcdsim, refusal, report, write
from stimulus import US, Parallel, hello, vcd


@pytest.fixture
def good():
    return write("good.vcd", vcd(hello()))


@pytest.fixture
def bad():
    return write("bad.vcd", vcd(hello(high=200)))


def test_the_terminal_report(bad):
    text = lcdsim("check", bad, status=1).out
    assert "│Hello           │" in text and "\033" not in text
    assert "error: E was high for 200 ns, in Function Set DL=1" in text
    assert text.count("[e-width]") == 1 and "note: First at 41.0012 ms; 20 times." in text
    assert text.index("│Hello") < text.index("error:") < text.index("pins  ")
    assert re.search(r"e-width +20 +200 ns +230 ns +-30 ns", text)
    assert "FAIL: 1 error (20 occurrences), 0 warnings" in text


def test_colour_on_a_terminal(good, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    ours, theirs = pty.openpty()
    subprocess.run([LCDSIM, "check", good], stdout=theirs, check=True)
    assert b"\033[" in os.read(ours, 4096)


def test_the_json_contract(bad):
    result = report("check", bad, "--waive", "e-width")
    assert (result["format"], result["verdict"], result["chip"]) == (1, "pass", "hd44780u")
    assert result["screen"] == ["Hello".ljust(16), " " * 16]
    assert bytes(result["ddram"]) == b"Hello".ljust(128)
    assert result["rules"]["e-width"] == {
        **{"severity": "error", "waived": True, "checked": 20, "violations": 20},
        **{"unresolved": 0, "limit_ns": 230, "worst_ns": 200},
    }
    assert list(result["rules"]) == [line.split()[0] for line in lcdsim("rules").out.splitlines()]
    assert (result["findings"][0]["rule"], result["findings"][0]["time_ns"]) == (
        "e-width",
        41001200,
    )


def test_expect_and_strict(good):
    lcdsim("check", good, "--expect", "1=Hello  ", "--expect", "2=")
    assert 'not "Hell"' in lcdsim("check", good, "--expect", "1=Hell", status=1).out
    write("tight.vcd", vcd(Parallel().start().put(1, 65, 40 * US).text("B")))
    lcdsim("check", "tight.vcd")
    lcdsim("check", "tight.vcd", "--strict", status=1)


def test_the_transfer_log(good):
    lines = [line for line in lcdsim("check", good, "--log").out.splitlines() if " RS=" in line]
    assert len(lines) == 12
    assert lines[-1].endswith("write RS=1 6F  Write Data 'o'")


def test_junit_and_json_keep_odd_text_as_text(bad):
    odd = b'1=<a & "b">\x01\xff]]>'
    arguments = [LCDSIM, "check", bad, "--expect", odd, "--junit", "j.xml", "--json", "j.json"]
    assert subprocess.run(arguments, capture_output=True).returncode == 1
    cases = ElementTree.parse("j.xml").findall(".//testcase")
    failed = {c.get("name"): c[0].get("message") for c in cases if c.find("failure") is not None}
    result = json.loads(Path("j.json").read_text())
    assert len(cases) == len(result["rules"]) + 1 and set(failed) == {"e-width", "expect row 1"}
    assert '<a & "b">??]]>' in failed["expect row 1"]
    assert result["expect"] == [{"row": 1, "text": '<a & "b">\x01?]]>', "met": False}]


def test_a_run_that_could_not_be_checked_leaves_no_stale_pass(good):
    lcdsim("check", good, "--junit", "j.xml", "--json", "j.json")
    refusal("check", write("empty.vcd", ""), "--junit", "j.xml", "--json", "j.json")
    assert ElementTree.parse("j.xml").find(".//error") is not None
    assert json.loads(Path("j.json").read_text())["verdict"] == "unchecked"


def green_of(path):
    """The green channel of an 8-bit RGB PNG, as rows."""
    data = Path(path).read_bytes()
    width, height = struct.unpack(">II", data[16:24])
    chunks, at = b"", 8
    while at < len(data):
        length, kind = struct.unpack(">I4s", data[at : at + 8])
        chunks += data[at + 8 : at + 8 + length] * (kind == b"IDAT")
        at += length + 12
    raw, rows = zlib.decompress(chunks), [[0] * (width + 1)]
    for y in range(height):
        line = raw[y * (3 * width + 1) : (y + 1) * (3 * width + 1)]
        row, above = [0], rows[-1]
        for x, value in enumerate(line[2::3]):
            a, b, c = row[x], above[x + 1], above[x]
            paeth = min((a, b, c), key=lambda v, guess=a + b - c: abs(guess - v))
            row.append((value + (0, a, b, (a + b) // 2, paeth)[line[0]]) % 256)
        rows.append(row)
    return [row[1:] for row in rows[1:]]


def test_the_picture_shows_a_glyph_dot_for_dot():
    glyph = [0x10, 0x08, 0x04, 0x02, 0x01, 0x1F, 0x00, 0x15]
    bus = Parallel().start().put(0, 0x40).text(bytes(glyph).decode()).put(0, 0x80).text("\0")
    lcdsim("check", write("x.vcd", vcd(bus)), "--png", "x.png")
    green = green_of("x.png")
    dark = [[green[39 + 7 * y][39 + 7 * x] < 100 for x in range(5)] for y in range(8)]
    assert [sum(dot << 4 - x for x, dot in enumerate(row)) for row in dark] == glyph


def test_the_annotated_waveform(bad):
    done = lcdsim("check", bad, "--waves", "my waves.vcd", status=1)
    assert "gtkwave 'my waves.vcd' 'my waves.gtkw'" in done.out
    waves, layout = Path("my waves.vcd").read_text(), Path("my waves.gtkw").read_text()
    for text in ("Write\\040Data\\040'H'", "[Hello\\040", "sbusy", "low\\040next", "se-width:"):
        assert text in waves
    assert re.search(r"^\*\S+ 41001200000 41001200000 ", layout, re.M)
    assert "[markername] Ae-width" in layout
    for name in re.findall(r"^lcdsim\.(\w+)", layout, re.M):
        assert f" {name} " in waves
    call("vcd2fst", "my waves.vcd", "x.fst")
    assert report("check", "my waves.vcd")["rules"] == report("check", bad)["rules"]


def test_all_chips():
    write("x.vcd", vcd(hello(high=300)))
    result = report("check", "x.vcd", "--chip", "all")
    counted = [c for c in result["chips"] if c["counts"]]
    passing = [(c["chip"], c["vcc"]) for c in counted if c["verdict"] == "pass"]
    assert passing == [
        *[("hd44780u", 5), ("ks0066u", 5), ("st7032", 5), ("st7032", 3.3)],
        *[("st7066u", 5), ("splc780d", 5)],
    ]
    text = lcdsim("check", "x.vcd", "--chip", "all", status=1).out
    assert re.search(r"hd44780u at 3.3 V +fails +e-width: E was high for 300 ns.* 450 ns", text)
    assert re.search(r"st7032 at 5 V +blank", text) and "4 of 13" in text


def test_a_chip_without_3v3_figures_says_so(good):
    assert "not specified" in report("check", good, "--chip", "generic", "--vcc", "3.3")["notes"][0]


def test_listings():
    assert "tCYC 1200, tPWH 140" in lcdsim("chips").out
    assert re.search(r"st7032 +120 ns at 5 V +200 ns at 3.3 V", lcdsim("rules", "e-width").out)
    assert re.fullmatch(r"lcdsim \d+\.\d+\.\d+\n", lcdsim("--version").out)


def test_the_manual_covers_every_rule_chip_and_option():
    def page(name):
        return (ROOT / "docs" / name).read_text()

    for rule in re.findall(r"^\S+", lcdsim("rules").out, re.M):
        assert f"`{rule}`" in page("rules.md") + page("serial.md") + page("bench.md")
    for chip in re.findall(r"^(\S+):", lcdsim("chips").out, re.M):
        assert f"`{chip}`" in page("chips.md")
    for option in re.findall(r"^  (--\S+)", lcdsim("--help").out, re.M):
        assert f"`{option}" in page("command.md") + page("run.md") + page("bench.md")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("chek", "did you mean 'check'"),
        ("rules e-widht", "did you mean 'e-width'"),
        ("chips hd4478", "did you mean"),
        ("check", "one waveform file"),
        ("check good.vcd --chp st7032", "did you mean --chip"),
        ("check good.vcd --chip st7023", "did you mean 'st7032'"),
        ("check good.vcd --waive exec_time", "did you mean 'exec-time'"),
        ("check good.vcd --clock 1MHz", "belongs to another command: run, bench"),
        ("check good.vcd --json", "needs a value"),
        ("check good.vcd --expect 3=x", "a row from 1 to 2"),
        ("check good.vcd --chip all --fosc 190kHz", "cannot go with"),
        ("check good.vcd --json ./good.vcd", "is an input"),
        ("check good.vcd --waves link.vcd", "is an input"),
        ("check good.vcd --json a --junit ./a", "two reports"),
        ("check good.vcd --waves a.vcd --json a.gtkw", "two reports"),
        ("check good.vcd --json - --junit -", "two reports"),
        ("check good.vcd --json no/such/folder", "cannot write"),
        ("check good.vcd --json /dev/full", "No space"),
        ("check good.vcd --png /dev/full", "cannot write"),
        ("check good.vcd --waves full.vcd", "cannot write"),
    ],
)
def test_refusals(good, arguments, cause):
    os.symlink(good, "link.vcd")
    os.symlink("/dev/full", "full.vcd")
    assert cause in refusal(*arguments.split())
    assert Path(good).read_text() == vcd(hello())


def test_a_full_standard_output_is_reported(good):
    with open("/dev/full", "w") as full:
        assert subprocess.run([LCDSIM, "check", good], stdout=full).returncode == 2
