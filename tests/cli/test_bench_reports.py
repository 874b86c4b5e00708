"""What `lcdsim bench` writes, and a user's own C benches."""

import re
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from conftest import EXAMPLES, lcdsim, refusal, report, write
from cores import fault, start_busy, valid_ready
from test_bench import bench, command

HOME = "exec_time/every_instruction_is_waited_for"


def test_the_tables():
    out = lcdsim(*command(start_busy(), *fault("home")), status=1).out
    assert re.search(rf"{HOME} +270, 190 kHz +\d+ +fail: exec-time", out)
    assert re.search(r"ram_reads_back +skipped: the host cannot read", out)
    assert re.search(r"Return Home +8 +\S+ us +1.52 ms +2.16 ms +too short", out)
    assert re.search(r"Clear Display +\d+ +2.2\d* ms +1.52 ms +2.16 ms +ok", out)
    assert "FAIL: 8 passed, 1 failed, 2 skipped" in out


def test_json_has_the_keys_of_run_and_sums_the_benches():
    result = bench(start_busy(), *fault("home"))
    plain = report("run", EXAMPLES / "first_design")
    assert set(plain) <= set(result) and set(plain["rules"]) == set(result["rules"])
    assert result["transfers"] == sum(b["transfers"] for b in result["benches"])
    assert {f["bench"] for f in result["findings"]} == {HOME}


def test_junit_has_a_case_for_each_bench():
    lcdsim(*command(start_busy(), *fault("home"), "--junit", "out.xml"), status=1)
    suite = ET.parse("out.xml").find("testsuite[@name='benches']")
    assert [suite.get(key) for key in ("tests", "failures", "skipped")] == ["11", "1", "2"]
    assert "Return Home" in suite.find(f"testcase[@name='{HOME}']/failure").get("message")
    assert len(suite.findall("testcase/skipped")) == 2


@pytest.mark.parametrize("name", ["home", "drop"])
def test_only_a_failing_bench_writes_waves_and_they_open_at_the_fault(name):
    result = bench(start_busy(), *fault(name), "--waves", "out")
    [failed] = [b for b in result["benches"] if b["verdict"] == "fail"]
    vcd = Path(failed["waves"])
    assert sorted(Path("out").iterdir()) == [vcd.with_suffix(".gtkw"), vcd]
    cursor_ps = int(re.search(r"^\*\S+ (\d+)", vcd.with_suffix(".gtkw").read_text(), re.M)[1])
    assert 0 <= cursor_ps / 1000 - failed["findings"][0]["time_ns"] < 10000
    assert {"din", "start", "busy"} <= set(re.findall(r"\$var wire \d \S (\w+)", vcd.read_text()))
    assert ("exec-time" in report("check", vcd)["fired"]) == (name == "home")


def test_outputs_that_cannot_be_written():
    failing = command(start_busy(), *fault("home"))
    assert "cannot" in refusal(*failing, "--waves", "core.v")
    assert "cannot create" in refusal(*failing, "--waves", "no/such/folder")
    write("mine.c", "")
    assert "is an input" in refusal(*failing, "--with", "mine.c", "--json", "mine.c")


def test_the_log_is_by_bench():
    out = lcdsim(*command(start_busy(), *fault("none"), "--log")).out
    assert re.search(r"every_character_arrives:\n.* write RS=1 41 ", out)


# ---- --with ----


def own(body):
    return "--with", write("my bench.c", "#include <lcdsim_bench.h>\n#include <stdio.h>\n" + body)


def outcomes(result):
    return {
        b["name"]: (b["verdict"], b["message"]) for b in result["benches"] if "/" not in b["name"]
    }


def test_the_example():
    result = bench(start_busy(), *fault("none"), "--with", EXAMPLES / "core_bench/my_bench.c")
    assert list(outcomes(result).values()) == [("pass", "")] * 2


def test_own_benches_pass_fail_and_skip():
    benches = own("""
        LCDSIM_BENCH(wrong_row) { puts("hello"); lcdsim_print(b, "<A>"); lcdsim_expect_row(b, 1, "B"); }
        LCDSIM_BENCH(no_such_row) { lcdsim_expect_row(b, 9, ""); }
        LCDSIM_BENCH(too_long) { for (;;) lcdsim_wait_ns(b, INT64_MAX); }
        LCDSIM_BENCH(reads) {
            lcdsim_print(b, "AB");
            lcdsim_command(b, 0x81);
            lcdsim_expect(b, lcdsim_read(b, true) == 'B', "no B");
        }
        LCDSIM_BENCH(resets) {
            lcdsim_print(b, "old");
            lcdsim_wait_ns(b, 1000000);
            lcdsim_reset(b);
            lcdsim_print(b, "n");
            lcdsim_expect_row(b, 1, "n");
        }""")
    found = outcomes(bench(start_busy(), *fault("none"), *benches, "--waves", "w", "--log"))
    assert 'bench-check: Row 1 shows "<A>' in found["wrong_row"][1]
    assert "rows are 1 to 2" in found["no_such_row"][1] and "30 s" in found["too_long"][1]
    assert [verdict for verdict, _ in found.values()] == ["fail"] * 3 + ["skipped", "pass"]
    assert "bench-check" in Path("w/wrong_row.vcd").read_text()
    assert outcomes(bench(valid_ready(), *fault("none"), *benches))["reads"] == ("pass", "")


@pytest.mark.parametrize(
    "body, words",
    [
        ("LCDSIM_BENCH(a) { nonsense }", "the C compiler refuses my bench.c"),
        ("int unused;", "has no LCDSIM_BENCH"),
        ("void gone(void); LCDSIM_BENCH(a) { gone(); }", "undefined symbol: gone"),
        ("void abort(void); LCDSIM_BENCH(a) { abort(); }", "the bench a crashed"),
        ("void exit(int); LCDSIM_BENCH(a) { exit(0); }", "the bench a called exit()"),
        ("LCDSIM_BENCH(a) { for (;;) continue; }", "the bench a has computed for 10 s"),
    ],
)
def test_a_broken_bench_gives_no_verdict(body, words):
    assert words in refusal(*command(start_busy(), *fault("none"), *own(body)))
