"""`--fix`: the patch applies, cures what it says, and leaves the sources and the bytes alone."""

import os
import re
from pathlib import Path

import pytest
from conftest import call, copy_case, edit, lcdsim, refusal, report, write

slow = pytest.mark.skipif(not os.environ.get("SLOW"), reason="`make test-fix` runs it")


def fix_and_apply(*arguments):
    """Returns what the report said, and the report on the patched design."""
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    said = report("run", *arguments, "--fix", "fix.patch")["said"]
    assert all(path.read_bytes() == content for path, content in before.items())
    call("patch", "-p1", "-i", "fix.patch")
    return said, report("run", *arguments, "--fosc", "190kHz")


@slow
@pytest.mark.parametrize("top", ["divided", "by_bit", "tabled", "cut", "schedule", "backpack"])
def test_the_patch_is_enough_for_the_slowest_oscillator(top):
    copy_case("run-causes")
    said, after = fix_and_apply(".", "--top", top)
    assert "The patch cures" in said and "It leaves" not in said
    assert (after["fired"], after["rows"][0]) == ({}, "i" if top == "backpack" else "Hi")
    assert "CLK_HZ = 1000000" in Path("shapes.v").read_text()


@slow
def test_vhdl_gets_a_wider_range_and_keeps_its_clock_and_its_line_ends():
    copy_case("run-causes")
    os.mkdir("my design")
    text = Path("package.vhd").read_bytes().replace(b"\n", b"\r\n").rstrip()
    write("my design/package.vhd", b"\xef\xbb\xbf" + text)
    os.remove("package.vhd")
    said, after = fix_and_apply(".", "--top", "states")
    assert "It leaves addr-setup" in said
    assert (set(after["fired"]), after["rows"][0]) == ({"addr-setup"}, "Hi")
    patched = Path("my design/package.vhd").read_bytes()
    assert re.sub(rb"\d+", b"", patched) == re.sub(rb"\d+", b"", b"\xef\xbb\xbf" + text)
    assert b"1000000" in patched
    confirmed = report("run", ".", "--top", "states", confirm=True)  # GHDL checks the range
    assert "from start to end" in confirmed["said"]


@slow
def test_a_number_that_would_change_the_bytes_is_not_offered():
    copy_case("run-causes")
    edit(
        "shapes.v",
        "bytes bytes (clk, left == 0, e, rs, db, );",
        "wire [7:0] sent;\nreg [31:0] age = 0;\nalways @(posedge clk) if (age < 10000) age <= age + 1;\n"
        "bytes bytes (clk, left == 0, e, rs, sent, );\nassign db = age < 10000 ? sent | 1 : sent;",
    )
    assert "patch is empty" in report("run", ".", "--top", "cut", "--fix", "fix.patch")["said"]
    assert not Path("fix.patch").read_text()


@slow
def test_a_file_in_utf16_is_named_and_left_alone():
    copy_case("run-causes")
    write("shapes.v", Path("shapes.v").read_text().encode("utf-16"))
    said = report("run", ".", "--top", "cut", "--fix", "fix.patch")["said"]
    assert "cannot change shapes.v" in said and not Path("fix.patch").read_text()


@slow
def test_the_advice_applies_a_patch_for_files_outside_the_working_folder(monkeypatch):
    copy_case("run-causes")
    os.mkdir("work")
    monkeypatch.chdir("work")
    said = report("run", "..", "--top", "cut", "--fix", "fix.patch")["said"]
    call("sh", "-c", re.search(r"To apply it: (.*)", said)[1])
    assert not report("run", "..", "--top", "cut")["fired"]


def test_a_sound_design_gets_an_empty_patch_and_a_source_is_never_overwritten():
    copy_case("run-hi")
    run = ("run", "top.v", "driver.v", "--clock", "1MHz")
    done = lcdsim(*run, "--fix", "-")
    assert not done.out and "nothing to cure" in done.err
    assert "driver.v" in refusal(*run, "--fix", "driver.v")
