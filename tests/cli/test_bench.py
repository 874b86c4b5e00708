"""Tests of `lcdsim bench` that read its files or compute on its report. The rest are cases."""

import re
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from conftest import EXAMPLES, copy_case, lcdsim, report

BENCH = ["bench", "core.v", "sender.v", "--clock", "1MHz"]
HOME = "exec_time/every_instruction_is_waited_for"
FAULTS = {"home": 1, "drop": 8, "hang": 10}  # as in tests/cases/common/sender.v


@pytest.fixture(autouse=True)
def core(in_scratch_folder):
    copy_case("bench-with-c")


def fault(name):
    return ["--set", f"fault={FAULTS[name]}@1ns"]


def test_json_has_the_keys_of_run_and_sums_the_benches():
    result = report(*BENCH, *fault("home"))
    plain = report("run", EXAMPLES / "first_design")
    assert set(plain) <= set(result) and set(plain["rules"]) == set(result["rules"])
    assert result["transfers"] == sum(b["transfers"] for b in result["benches"])
    assert {f["bench"] for f in result["findings"]} == {HOME}


def test_junit_has_a_case_for_each_bench():
    lcdsim(*BENCH, *fault("home"), "--junit", "out.xml", status=1)
    suite = ET.parse("out.xml").find("testsuite[@name='benches']")
    assert [suite.get(key) for key in ("tests", "failures", "skipped")] == ["11", "1", "2"]
    assert "Return Home" in suite.find(f"testcase[@name='{HOME}']/failure").get("message")
    assert len(suite.findall("testcase/skipped")) == 2


@pytest.mark.parametrize("name", ["home", "drop"])
def test_only_a_failing_bench_writes_waves_and_they_open_at_the_fault(name):
    result = report(*BENCH, *fault(name), "--waves", "out")
    [failed] = [b for b in result["benches"] if b["verdict"] == "fail"]
    vcd = Path(failed["waves"])
    assert sorted(Path("out").iterdir()) == [vcd.with_suffix(".gtkw"), vcd]
    cursor_ps = int(re.search(r"^\*\S+ (\d+)", vcd.with_suffix(".gtkw").read_text(), re.M)[1])
    assert 0 <= cursor_ps / 1000 - failed["findings"][0]["time_ns"] < 10000
    assert {"din", "start", "busy"} <= set(re.findall(r"\$var wire \d \S (\w+)", vcd.read_text()))
    assert ("exec-time" in report("check", vcd)["fired"]) == (name == "home")


def test_the_waves_of_a_hang_open_where_the_wait_began_and_go_once_it_is_mended():
    result = report(*BENCH, *fault("hang"), "--waves", "out")
    [failed] = [b for b in result["benches"] if b["verdict"] == "fail"]
    layout = Path(failed["waves"]).with_suffix(".gtkw").read_text()
    cursor_ms = int(re.search(r"^\*\S+ (\d+)", layout, re.M)[1]) / 1e9
    assert 300 <= failed["findings"][0]["time_ns"] / 1e6 - cursor_ms < 300.01
    assert "lcdsim.core.busy" in layout and r"lcdsim.design.\s.state[2:0]" in layout

    mine = Path("out/enable.pulses_are_long_enough.vcd")
    for path in (mine, Path("out/other.vcd")):
        path.write_text("$version Icarus Verilog $end")
    lcdsim(*BENCH, "--waves", "out")
    assert sorted(Path("out").iterdir()) == [mine, Path("out/other.vcd")]


def test_the_waves_of_a_slave_show_its_bus():
    copy_case("bench-buses")
    flawed = ["slaves.v", "sender.v", "--top", "wishbone", "--set", "flaw=1"]
    lcdsim("bench", *flawed, "--clock", "1MHz", "--waves", "out", status=1)
    vcd = Path("out/start_up.the_first_text_arrives.vcd").read_text()
    code = {name: code for code, name in re.findall(r"\$var wire \d+ (\S) (\w+)", vcd)}
    assert f"b{0x80:032b} {code['dat_i']}\n" in vcd  # Set DDRAM Address, the first byte
    assert f"\n1{code['stb_i']}\n" in vcd and f"\n1{code['ack_o']}\n" in vcd


def test_the_log_is_by_bench():
    out = lcdsim(*BENCH, "--log").out
    assert re.search(r"every_character_arrives:\n.* write RS=1 41 ", out)


def test_the_table_of_waits_has_the_datasheets_times():
    """Hitachi HD44780U, Table 6; at 190 kHz in place of 270."""
    waits = {w["after"]: w for w in report(*BENCH, *fault("home"))["waits"]}
    assert len(waits) == 9
    for name, wait in waits.items():
        limit = 1520000 if name in ("Clear Display", "Return Home") else 37000
        assert wait["limit_ns"] == limit and round(wait["margin_ns"]) == round(limit * 270 / 190)
        assert (wait["worst_ns"] < limit) == (name == "Return Home")


def test_a_users_failing_bench_marks_its_waves():
    report(*BENCH, "--with", "my bench.c", "--waves", "w", "--log")
    assert "bench-check" in Path("w/wrong_row.vcd").read_text()
