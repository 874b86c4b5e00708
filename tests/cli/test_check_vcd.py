"""VCD as tools really write it, and FST."""

import gzip
import os
import random
import re
from pathlib import Path

import pytest
from conftest import call, lcdsim, refusal, report, write
from stimulus import MS, Parallel, hello, vcd, wires

PLAIN = vcd(hello())
HEADER, BODY = PLAIN.split("$enddefinitions $end\n")
HEADER += "$enddefinitions $end\n"
OTHERS = "$var real 64 r1 x $end $var string 1 s1 y $end $var wire 0 z1 z $end $var wire 9 b w $end"

FORMS = {
    "plain": PLAIN,
    "one line": PLAIN.replace("\n", " "),
    "one token a line": PLAIN.replace(" ", "\n"),
    "crlf and tabs": PLAIN.replace(" ", "\t ").replace("\n", "\r\n"),
    "femtoseconds": vcd(hello(), timescale="1 fs", scale=10**6),
    "multiplier": vcd(hello(), timescale="\n 250ps\n", scale=4),
    "hash and dollar": vcd(hello(), ids=["#", "$", "$e", "#1"]),
    "ids like values": vcd(hello(), ids=["b", "b1", "1", "r"]),
    "long ids": vcd(hello(), ids=["enable_id", "enable_i", "enable_id2", "e"]),
    "scopes": PLAIN.replace("$var wire 4", "$upscope $end $scope module tb $end $var wire 4"),
    "nameless scope": PLAIN.replace("module tb", "module"),
    "shared id": vcd(hello(), extra="$scope module dut $end $var wire 1 ! e $end $upscope $end"),
    "dumpvars first": HEADER + '$dumpvars x! x" x# bx $ $end\n' + BODY,
    "comments": HEADER + BODY.replace("1!\n", "1!\n$comment 0! #5 $var $end\n"),
    "full vectors": re.sub(r"b(\d+) ", lambda m: f"B{m[1]:0>4} ", PLAIN),
    "attached range": vcd(hello(), {"db": "db[7:4]"}),
    "detached range": vcd(hello(), {"db": "db [ 11 : 8 ]"}),
    "ascending range": vcd(hello(), {"db": "db [0:3]"}),
    "split bus": vcd(wires(hello()), {f"D{i}": f"data [{i}]" for i in range(4, 8)}),
    "escaped": vcd(wires(hello()), {"e": "\\lcd.e", **{f"D{i}": f"\\d[{i}]" for i in range(4, 8)}}),
    "weak levels": HEADER + BODY.replace("1!", "H!").replace("0!", "l!").replace("b11 ", "bLlhH "),
    "other levels": HEADER + 'U! w" -# buUwW $\n' + BODY,
    "scalar as vector": HEADER + BODY.replace("1!", "b1 !").replace("0!", "0 !"),
    "other types": vcd(hello(), extra=OTHERS).replace("1!\n", "1!\nr1.5 r1\nsa\\040b s1\nb1 b\n"),
    "line before": "META samplerate: 1000\n" + PLAIN,
    "bom": "\ufeff" + PLAIN,
    "utf-16": PLAIN.encode("utf-16"),
    "gzip": gzip.compress(PLAIN.encode()),
}


def assert_hello(result):
    assert (result["rows"], result["fired"], result["transfers"]) == (["Hello", ""], {}, 12)
    assert result["rules"]["e-width"]["worst_ns"] == 1000
    assert result["rules"]["exec-time"]["worst_ns"] == 62000


@pytest.mark.parametrize("scan", ["wide", "plain"])
@pytest.mark.parametrize("form", FORMS)
def test_form(form, scan, monkeypatch):
    if scan == "plain":
        monkeypatch.setenv("LCDSIM_NO_SIMD", "1")
    assert_hello(report("check", write("any.name", FORMS[form])))


@pytest.mark.parametrize("form", ["plain", "gzip"])
def test_standard_input(form):
    assert_hello(report("check", "-", input=Path(write("x", FORMS[form])).read_bytes()))


@pytest.mark.parametrize("flags", [[], ["-c"], ["-Z"]])
def test_fst(flags):
    call("vcd2fst", *flags, write("x.vcd", vcd(hello(), extra=OTHERS)), "x.fst")
    assert_hello(report("check", "x.fst"))


def test_a_damaged_fst_is_refused_or_read_but_never_crashes():
    call("vcd2fst", write("x.vcd", PLAIN), "x.fst")
    whole, dice = Path("x.fst").read_bytes(), random.Random(1)
    assert "corrupt" in refusal("check", write("cut.fst", whole[:400]))
    for _ in range(20):
        damaged = bytearray(whole)
        damaged[dice.randrange(330, len(whole))] ^= 0x55
        assert lcdsim("check", write("bad.fst", bytes(damaged)), status=None).returncode in (
            0,
            1,
            2,
        )


def test_the_pins_among_many_other_signals_across_many_blocks():
    dice = random.Random(2)
    ids = [a + b for a in '!"#$bsr1' for b in "!#b$1"]
    text = vcd(hello(), extra=" ".join(f"$var wire 70 {i} w{n} $end" for n, i in enumerate(ids)))

    def noise(match):
        values = (f"b{dice.getrandbits(dice.randint(1, 70)):b} " for _ in range(500))
        return match[0] + "".join(
            dice.choice([v, "1", "x"]) + dice.choice(ids) + "\n" for v in values
        )

    text = re.sub(r"^#\d+\n", noise, text, flags=re.M)
    assert len(text) > 400_000
    assert_hello(report("check", write("x.vcd", text)))
    line = text.count("\n") + 1
    assert f"x.vcd:{line}: time runs backwards" in refusal("check", write("x.vcd", text + "#5\n"))


def test_a_short_vector_is_extended_with_its_x():
    bus = Parallel(8).start().set(1000, rs=1, db="x1").set(1000, e=1).set(1000, e=0)
    assert report("check", write("x.vcd", vcd(bus)))["fired"]["unknown-level"] == 1


def test_reads_that_nothing_answers_are_pointed_out():
    bus = hello().set(1000, rs=0, rw=1, db="z").set(1000, e=1).set(1000, e=0)
    assert "nothing answered" in report("check", write("x.vcd", vcd(bus)))["notes"][0]


def test_a_pulse_within_a_timestamp_is_a_glitch():
    assert report("check", write("x.vcd", PLAIN + "1!\n0!\n"))["fired"] == {"e-glitch": 1}


@pytest.mark.parametrize("to_fst", [False, True])
def test_dumpoff_is_no_unknown_level(to_fst):
    bus = hello()
    pause = bus.now - 10_000
    text = vcd(bus.text("!")).replace(
        f"#{pause + 10_000}\n",
        f'#{pause}\n$dumpoff\nx!\nx"\nx#\nbx $\n$end\n'
        f'#{pause + 10}\n$dumpon\n0!\n1"\n0#\nb0 $\n$end\n#{pause + 10_000}\n',
    )
    name = write("x.vcd", text)
    if to_fst:
        call("vcd2fst", name, name := "x.fst")
    result = report("check", name)
    assert (result["rows"][0], result["fired"]) == ("Hello!", {})
    assert "switched off" in result["notes"][0]


@pytest.mark.parametrize("tail", ["#4", "b10", "b10 ", "1", "$comment cut", "$dump"])
def test_a_cut_dump_is_checked_with_a_warning(tail):
    result = report("check", write("x.vcd", PLAIN + tail))
    assert_hello(result)
    assert "cut off" in result["notes"][0]


def test_a_cut_gzip_is_checked_with_a_warning():
    result = report("check", write("x.gz", FORMS["gzip"][:-8]))
    assert_hello(result)
    assert "cut off" in result["notes"][0]


def test_the_timescale_is_never_guessed():
    write("none.vcd", PLAIN.replace("$timescale 1ns $end", ""))
    assert "--timescale" in refusal("check", "none.vcd")
    assert_hello(report("check", "none.vcd", "--timescale", "1ns"))
    write("wrong.vcd", vcd(hello(), timescale="1s"))
    assert "--timescale" in refusal("check", "wrong.vcd")
    assert_hello(report("check", "wrong.vcd", "--timescale", "1ns"))
    write("small.vcd", vcd(hello(), timescale="1s", scale=0.001))
    assert "no `timescale" in report("check", "small.vcd")["notes"][0]


def test_fractions_of_a_nanosecond_survive():
    text = vcd(hello(high=229.999), timescale="1ps", scale=1000.0000001)
    assert report("check", write("x.vcd", text))["rules"]["e-width"]["worst_ns"] == 229.999


BAD = {
    "the file is empty": b" \n",
    "not a waveform": b"\x7fELF\2\1\1\0\0\0",
    "the formats are": b"Dear reader,\nthis is prose.\n",
    "ends inside its header": HEADER[:90],
    "x.vcd:3: a $var needs": PLAIN.replace("1 ! e", "one ! e"),
    "x.vcd:4: a $var lacks": PLAIN.replace("e $end", "e", 1),
    "not a time": PLAIN.replace("1ns", "1 tick"),
    "no transfer was seen": vcd(Parallel().set(MS)),
    "time runs backwards, from 41000000 to 40000000": PLAIN.replace("#41001000", "#40000000"),
    "overflows a 64-bit time": PLAIN + "#99999999999999999999999\n",
    "limit of 26 days": PLAIN + "#9999999999999999\n" + "1!\n" * 99,
    "not a whole, positive time": PLAIN + "#-5\n",
    "'junk' is not a timestamp": PLAIN.replace("#41001000", "junk"),
    "'b1q' is not a value": PLAIN.replace("b11 ", "b1q "),
    "'r1.5' is not a value": PLAIN + "r1.5 !\n",
    "after the header": PLAIN + PLAIN[PLAIN.index("$scope") :],
    "token is longer than the limit": PLAIN + "b" + "0" * 3_000_000 + " $\n",
    "name is longer than the limit": PLAIN.replace(" rw ", " " + "w" * 5000 + " "),
    "scopes nest past the limit": "$scope module a $end\n" * 3000,
    "gzip data is corrupt": FORMS["gzip"][:40] + bytes(30) + FORMS["gzip"][70:],
}


@pytest.mark.parametrize("cause", BAD)
def test_bad_input_names_the_file_and_the_cause(cause):
    message = refusal("check", write("x.vcd", BAD[cause]))
    assert "x.vcd" in message and cause in message


def test_a_missing_file_and_a_folder():
    os.mkdir("folder")
    assert "No such file" in refusal("check", "missing.vcd")
    assert "Is a directory" in refusal("check", "folder")
