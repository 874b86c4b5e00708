"""Tests of `lcdsim run` that take several steps or need a special setting. The rest are cases."""

import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import (
    CASES,
    EXAMPLES,
    LCDSIM,
    ROOT,
    assert_hi,
    call,
    copy_case,
    edit,
    lcdsim,
    refusal,
    report,
    write,
    write_all,
)

RUN = ["run", ".", "--clock", "1MHz"]


# ---- Following advice ----


def test_the_tutorial_goes_from_blank_to_clean():
    for name in ("first.v", "first.sdc"):
        write(name, (EXAMPLES / "first_design" / name).read_text())
    tutorial = (ROOT / "docs/tutorial.md").read_text()
    patched, edited = re.findall(r"```diff\n(.*?)```", tutorial, re.S)
    shown = lcdsim("run", ".", "--fix", "first.patch", status=1).out
    assert re.search(r"```\n(first.v:\d.*?)```", tutorial, re.S)[1] in shown
    assert re.findall(r"^[-+] .*", Path("first.patch").read_text(), re.M) == patched.splitlines()
    call("patch", "-p1", "-i", "first.patch")
    result = report("run", ".")
    assert (set(result["fired"]), result["rows"][0]) == ({"addr-setup"}, "Hello")
    edit("first.v", *(line[1:] for line in edited.splitlines()))
    lcdsim("run", ".", "--strict", "--expect", "1=Hello")


def test_the_script_that_a_note_gives_presses_the_button():
    copy_case("run-button")
    (note,) = (note for note in report(*RUN)["notes"] if "woke" in note)
    Path("wake.lcd").write_text(note.split("woke it: ")[1].replace("; ", "\n"))
    assert "woke" not in assert_hi(report(*RUN, "--script", "wake.lcd"))


def test_the_script_of_a_finding_is_short_and_repeats_it():
    copy_case("run-explore")
    run = ("run", "top.v", "--clock", "1MHz", "-G", "FAULT=1")
    found = report(*run, "--explore")["findings"][0]
    assert (found["rule"], len(found["script"].splitlines())) == ("exec-time", 3)
    assert found["source"]
    Path("found.lcd").write_text(found["script"])
    again = report(*run, "--script", "found.lcd")["findings"][0]
    assert (again["time_ns"], again["message"]) == (found["time_ns"], found["message"])


# ---- Comparing two runs ----


@pytest.mark.parametrize(
    ("case", "source"),
    [
        ("run-verilog-operators", "--sim verilator"),
        ("run-vhdl-operators", "--sim ghdl --time 220ms"),
    ],
)
def test_the_source_gives_the_netlists_verdict(case, source):
    copy_case(case)
    a, b = report(*RUN), report(*RUN, *source.split())
    assert (a["choices"]["route"], b["choices"]["route"]) == ("netlist", "source")
    for key in ("screen", "ddram", "transfers", "rules"):
        assert a[key] == b[key]


def test_all_chips_share_one_simulation_unless_the_design_reads():
    options = ["--clock", "1MHz", "--sim", "icarus", "--chip", "all", "--time", "21ms"]
    for case, simulations in (("run-hi", 1), ("run-polling", 20)):
        shutil.copytree(CASES / case, case)
        edit(f"{case}/top.v", "endmodule", 'initial $display("started");\nendmodule')
        assert lcdsim("run", case, *options, status=1).err.count("started") == simulations


def test_waves_hold_the_designs_registers_with_small_waits():
    copy_case("run-steps")
    report(*RUN, "--waves", "w.vcd", "--time", "2s")
    dump = Path("w.vcd").read_text()
    code = re.search(r"\$scope module design \$end.*\$var wire 32 (\S) count \[31:0\]", dump, re.S)[
        1
    ]
    assert "#50004500000\n1%\n" in dump and f"b{50005:032b} {code}\n" in dump  # as E rises
    assert f"bz {code}\n" in dump and len(dump) < 100_000
    assert "lcdsim.design.count[31:0]" in Path("w.gtkw").read_text()
    assert_hi(report("check", "w.vcd"))


# ---- The cache ----


@pytest.fixture
def calls(monkeypatch):
    """Counts what is started, by way of a log that each start of Yosys or a simulation adds to."""
    log = Path(".calls").resolve()
    write_all(
        {".bin/yosys": f'#!/bin/sh\necho yosys >>"{log}"\nexec {shutil.which("yosys")} "$@"\n'}
    )
    os.chmod(".bin/yosys", 0o755)
    monkeypatch.setenv("PATH", f"{os.path.abspath('.bin')}:{os.environ['PATH']}")
    return log


def test_the_first_run_builds_only_the_design_and_the_second_nothing(calls, monkeypatch):
    copy_case("run-hi")
    cache, compiled = Path(".cache").resolve(), Path(".compiled").resolve()
    monkeypatch.setenv("XDG_CACHE_HOME", str(cache))
    monkeypatch.setenv("DEPENDENCIES_OUTPUT", str(compiled))
    assert_hi(report(*RUN))
    built = {path: path.stat().st_ino for path in cache.glob("lcdsim/design-*/design")}
    assert built and not list(cache.glob("lcdsim/runtime-*"))
    # GCC lists the header only if it could not use the precompiled one.
    assert "unit0.cpp" in compiled.read_text() and "runtime.h" not in compiled.read_text()
    assert_hi(report(*RUN))
    assert calls.read_text() == "yosys\n" and all(p.stat().st_ino == i for p, i in built.items())
    edit("driver.v", '"Hi"', '"Ho"')
    assert report(*RUN)["rows"][0] == "Ho"


def test_a_change_to_a_memory_file_is_seen():
    copy_case("run-readmemh/found")
    for letters in ("Hi", "Ho"):
        write("data/text.hex", "@1 " + letters.encode().hex(" "))
        assert report(*RUN)["rows"][0] == letters


@pytest.mark.parametrize("top", ["top.v", "top.vhd"])
def test_a_change_to_a_file_with_an_absolute_name_is_seen(top):
    copy_case("run-data-file-names")
    arguments = ["run", top, "driver" + Path(top).suffix, "--clock", "1MHz", "--time", "100ms"]
    edit(top, '"letters/', f'"{Path.cwd()}/letters/')
    for letter in "io":
        write("letters/bank1.tv", f"{ord(letter):08b}\n")
        assert report(*arguments)["rows"][0] == "H" + letter


# ---- Tools, signals and temporary files ----


def test_a_missing_simulator_is_named():
    copy_case("run-steps")
    assert "cannot start verilator" in refusal(*RUN, env={"PATH": str(Path.cwd())})


def test_without_yosys_the_polarity_is_found_by_trial(monkeypatch):
    copy_case("run-gated-by-reset")
    os.mkdir(".bin")
    for tool in ("iverilog", "vvp"):
        os.symlink(shutil.which(tool), f".bin/{tool}")
    monkeypatch.setenv("PATH", os.path.abspath(".bin"))
    result = report(*RUN, "--sim", "icarus", "--time", "90ms")
    assert "--reset rst=low" in assert_hi(result)
    assert result["choices"]["resets"] == [{"name": "rst", "active": "low", "from": "trial"}]
    assert "Yosys is not installed" in refusal(*RUN)


@pytest.mark.parametrize("simulator", ["verilator", "icarus"])
def test_a_temporary_folder_with_a_space_is_left_empty(simulator, monkeypatch):
    copy_case("run-paths-with-spaces")
    os.mkdir("my tmp")
    monkeypatch.setenv("TMPDIR", os.path.abspath("my tmp"))
    options = ["-I", "my headers", "-DGO=1", "-GN=3", "--param", 'S=a"); b', "--set", "sw[2:1]=3"]
    options += ["--clock", "1MHz", "--sim", simulator, "--time", "110ms"]
    assert_hi(report("run", "my design/top file.v", *options))
    assert not os.listdir("my tmp")


@pytest.mark.parametrize(("delay", "status"), [(50, 2), (5, 1)])
def test_ctrl_c_gives_the_report_so_far_and_never_a_pass(delay, status, monkeypatch):
    os.mkdir("tmp")
    monkeypatch.setenv("TMPDIR", os.path.abspath("tmp"))
    copy_case("run-design-ends")
    command = [LCDSIM, "run", "prints.v", f"-DDELAY_MS={delay}", "--clock", "1MHz"]
    command += ["--sim", "icarus", "--time", "100s"]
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


# ---- Bytes and names that do not belong in a repository ----


def test_a_byte_order_mark_crlf_and_utf_16():
    copy_case("run-bare-folder")
    driver, header = Path("src/lcd/driver.v"), Path("inc/TEXT.vh")
    write(driver, "\ufeff" + driver.read_text().replace("\n", "\r\n"))
    write(header, header.read_text().encode("utf-16"))
    assert_hi(report("run", "."))


def test_names_and_values_stay_text(monkeypatch):
    odd = 'a"; !touch ran; # $(touch ran) `x'
    os.mkdir(odd + "t")
    monkeypatch.setenv("TMPDIR", os.path.abspath(odd + "t"))
    source = (CASES / "run-odd-names/top.v").read_text() + (CASES / "common/driver.v").read_text()
    write_all({f"{odd}/-{odd}.v": source})
    assert_hi(report("run", odd, "--clock", "1MHz", "--top", "a;!touch_ran", "-G", f"S={odd}"))
    assert not list(Path().rglob("*ran")) and not os.listdir(odd + "t")


ESCAPE = "\x1b[2J"


def assert_shown_safely(*arguments, status, name):
    """The name has to be in the output, and its escape character must not."""
    done = lcdsim(*arguments, status=status)
    assert re.search(rf"{name}\S+\[2J", done.out + done.err), done.out + done.err
    assert "\x1b" not in done.out + done.err


@pytest.mark.parametrize("route", [[], ["--sim", "icarus"], ["--sim", "verilator"]])
def test_an_escape_in_the_name_of_a_broken_file(route):
    shutil.copy(CASES / "run-compile-errors/x.v", f"file{ESCAPE}.v")
    assert_shown_safely(*RUN, *route, status=2, name="file")


def test_an_escape_in_the_name_of_a_file_that_a_note_cites():
    copy_case("run-lenient-verilog")
    os.rename("top.v", f"file{ESCAPE}.v")
    assert_shown_safely(*RUN, status=0, name="file")


def test_an_escape_in_the_name_of_a_module():
    copy_case("run-two-tops")
    edit("a.v", "module one", f"module \\one{ESCAPE} ")
    assert_shown_safely("run", "a.v", "b.v", "driver.v", status=2, name="one")


def test_an_escape_in_the_name_of_a_port():
    copy_case("run-hi")
    edit("top.v", "clk", f"\\clk{ESCAPE} ")
    assert_shown_safely("run", ".", status=2, name="clk")


def test_a_loop_and_the_limits_of_a_folder():
    write_all({"loop/a/top.v": "", "notes.txt": ""})
    os.symlink("..", "loop/a/back")
    assert "a loop" in refusal("run", "loop")
    os.makedirs("/".join(["deep"] * 40))
    assert "deeper than the limit" in refusal("run", "deep")
    os.mkdir("many")
    for number in range(20001):
        os.link("notes.txt", f"many/{number}")
    assert "the limit of 20000" in refusal("run", "many")
