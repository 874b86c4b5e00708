"""How findings are ordered and counted, their effect, and SARIF."""

import json
import re
from pathlib import Path

from conftest import lcdsim, refusal, report, write
from stimulus import MS, US, Parallel, hello, vcd

MARGINS = "may work on one module and fail on the next"


def effects(result):
    return list({f["rule"]: f["effect"] for f in result["findings"]}.items())


def three_faults():
    """In order of time: short pulses, a thin margin, and a byte right behind Clear Display."""
    return Parallel(8, high=200).start().put(1, 65, 40 * US).put(0, 1).put(1, 66, 3 * MS).text("C")


def test_what_loses_a_byte_comes_first_and_warnings_last():
    write("x.vcd", vcd(three_faults()))
    result = report("check", "x.vcd")
    expected = [("exec-time", "lost"), ("e-width", "marginal"), ("exec-margin", "marginal")]
    assert effects(result) == expected and MARGINS not in result["said"]
    assert result["findings"][0]["source"] == []
    text = lcdsim("check", "x.vcd", status=1).out
    assert re.findall(r"^\w+: .* \[(\S+)\]$", text, re.M) == [rule for rule, _ in expected]
    assert text.endswith("FAIL: 2 errors (12 occurrences), 1 warning\n")
    assert "oscillator of" not in text


def test_a_waived_wait_loses_nothing_and_is_still_no_margin():
    result = report("check", write("x.vcd", vcd(three_faults())), "--waive", "exec-time")
    assert effects(result)[-1] == ("exec-time", "marginal") and MARGINS not in result["said"]


def test_an_unknown_level_is_lost_only_if_it_is_latched():
    latched = Parallel(8).start().pulse(1, "x", MS)
    idle = Parallel(8).start().text("A").set(US, e="x").set(MS, e=0)
    for bus, effect in ((latched, "lost"), (idle, "marginal")):
        assert effects(report("check", write("x.vcd", vcd(bus))))[0] == ("unknown-level", effect)


def test_margins_are_summed_up_only_if_the_screen_is_right():
    write("x.vcd", vcd(hello(high=200)))
    assert MARGINS in lcdsim("check", "x.vcd", status=1).out.splitlines()[-2]
    assert MARGINS in report("check", "x.vcd")["said"]
    assert MARGINS not in report("check", "x.vcd", "--expect", "1=Bye")["said"]
    assert MARGINS not in report("check", "x.vcd", "--waive", "e-width")["said"]
    assert MARGINS not in report("check", write("x.vcd", vcd(hello(high=200).put(0, 8))))["said"]


def test_a_new_measurement_is_not_crowded_out():
    bus = Parallel(8, high=200).start().text("abcdefghijkl")
    bus.high = 100
    result = report("check", write("x.vcd", vcd(bus.text("m"))))
    assert len(result["findings"]) == 8 and "100 ns" in result["findings"][-1]["message"]
    assert "; 20 times." in lcdsim("check", "x.vcd", status=1).out


def test_a_new_limit_is_not_crowded_out():
    bus = Parallel(8).start().put(0, 1).text("abcdefghijkl").set(3 * MS)
    write("x.vcd", vcd(bus.put(0, 0x80, 10 * US).text("m")))
    text = lcdsim("check", "x.vcd", status=1).out
    assert "needs 37 us" in text and "; 12 times." in text and "2 errors (13 occurrences)" in text


def sarif_results(*arguments, status):
    [run] = json.loads(lcdsim(*arguments, "--sarif", "-", status=status).out)["runs"]
    assert run["invocations"] == [{"executionSuccessful": status != 2}]
    for result in run["results"]:
        assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]
    return run["results"]


def test_sarif_of_a_recording():
    Path("a b").mkdir()
    path = Path(write("a b/é#1:.vcd", vcd(three_faults()))).resolve()
    results = sarif_results("check", path, "--waive", "e-width", "--expect", "1={0}", status=1)
    assert [(r["ruleId"], r["level"], r.get("occurrenceCount")) for r in results] == [
        *[("exec-time", "error", 1), ("exec-margin", "warning", 1)],
        *[("e-width", "note", 11), ("expect", "error", None)],
    ]
    assert "{{0}}" in results[-1]["message"]["text"]
    assert results[0]["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20b/%C3%A9%231%3A.vcd"},
        "region": {"startLine": 1},
    }


def test_sarif_with_no_verdict_and_never_over_an_input():
    [result] = sarif_results("check", write("x.vcd", "nonsense"), status=2)
    assert result["ruleId"] == "input"
    assert "is an input" in refusal("check", "x.vcd", "--sarif", "./x.vcd")
    assert "two reports" in refusal("check", "x.vcd", "--sarif", "-", "--json", "-")


def test_a_report_that_cannot_be_written_is_refused_before_the_work():
    write("x.vcd", vcd(hello()))
    for option in ("--json", "--junit", "--sarif", "--png", "--waves"):
        for path in ("no/r", ".", "x.vcd/r"):
            done = lcdsim("check", "x.vcd", option, path, status=2)
            assert not done.out and "cannot write" in done.err
