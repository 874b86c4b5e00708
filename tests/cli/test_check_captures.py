"""Logic analysers' files."""

import re
import zipfile
from pathlib import Path

import pytest
from conftest import call, refusal, report, write
from stimulus import US, Parallel, csv, hello, sigrok, wires

BUS = wires(hello())
SALEAE = csv(BUS)
SEMICOLONS = csv(BUS, separator=";").replace(".", ",")

FORMS = {
    "saleae 2": SALEAE,
    "saleae 1 and kingst": csv(BUS, "Time[s]", ", "),
    "below zero": csv(BUS, shift=-7_812_500),
    "bom and crlf": "\ufeff" + SALEAE.replace("\n", "\r\n"),
    "cr": SALEAE.replace("\n", "\r"),
    "utf-16": SALEAE.encode("utf-16"),
    "utf-16 big-endian": SALEAE.encode("utf-16-be"),
    "comments": "# exported today, at noon\nMy capture\n"
    + SALEAE.replace("\n0.04", "\n# x\n\n0.04"),
    "decimal commas": "sep=;\n" + SEMICOLONS + ";;;;\n",
    "tabs": csv(BUS, separator="\t"),
    "quoted": re.sub(r"[^;\n]+", r'"\g<0>"', SEMICOLONS).replace(";", ","),
    "exponents": re.sub(r"^0\.\d+", lambda m: f"{float(m[0]):.8E}", SALEAE, flags=re.M),
    "microseconds": re.sub(r"^0\.(\d{6})", r"\1.", SALEAE, flags=re.M).replace("[s]", "(µs)"),
    "no last newline": SALEAE[:-1],
    "index column": "".join(f"{i or ''},{line}\n" for i, line in enumerate(SALEAE.splitlines())),
}


def assert_hello(result):
    assert (result["rows"], result["fired"], result["transfers"]) == (["Hello", ""], {}, 12)
    assert result["rules"]["e-width"]["worst_ns"] == 1000


@pytest.mark.parametrize("form", FORMS)
def test_csv(form):
    assert_hello(report("check", write("capture", FORMS[form])))


@pytest.mark.parametrize(("unit", "parts"), [(1, 1), (2, 11), (3, 2)])
def test_sigrok_session(unit, parts):
    assert_hello(report("check", sigrok("x.sr", BUS, unit=unit, parts=parts)))


@pytest.mark.parametrize("output", ["csv", "csv:label=channel", "csv:time=true", "vcd"])
def test_what_sigrok_exports(output):
    write("x", call("sigrok-cli", "-i", sigrok("x.sr", BUS), "-O", output).stdout)
    result = report("check", "x")
    assert_hello(result)
    assert "One sample is 1 us" in result["notes"][0]


@pytest.mark.parametrize(("radix", "spec"), [("HEX", "x"), ("BINARY", "08b"), ("UNSIGNED", "d")])
def test_vivado_ila(radix, spec):
    bus = Parallel(8).put(0, 0x80).text("ILA")
    changes, levels = dict(bus.samples()), {}
    lines = [
        "Sample in Buffer,Sample in Window,TRIGGER,top/lcd_e,top/lcd_rs,top/lcd_db[7:0]",
        f"Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,{radix}",
    ]
    for sample in range(bus.now // US):
        levels = changes.get(sample * US, levels)
        lines.append(f"{sample},{sample},0,{levels['e']},{levels['rs']},{levels['db']:{spec}}")
    write("ila.csv", "\n".join(lines))
    assert "--timescale" in refusal("check", "ila.csv")
    for option in ("--timescale", "--sample-period"):
        result = report("check", "ila.csv", option, "1MHz", "--start", "8-bit")
        assert (result["rows"][0], result["fired"]) == ("ILA", {})


def test_a_time_column_without_a_unit():
    write("x.csv", csv(BUS, "Time"))
    assert "does not name its unit" in refusal("check", "x.csv")
    assert_hello(report("check", "x.csv", "--timescale", "1s"))


def test_a_finding_within_one_sample_is_unresolved():
    bus = Parallel().start().set(1000, db=4).set(1000, rs=1, e=1).set(1000, e=0).pulse(1, 1)
    coarse = report("check", sigrok("x.sr", wires(bus)))
    assert (coarse["fired"], coarse["rules"]["addr-setup"]["unresolved"]) == ({}, 1)
    write("x.csv", csv(wires(bus)))
    assert report("check", "x.csv")["rules"]["addr-setup"]["unresolved"] == 1
    assert report("check", "x.csv", "--sample-period", "100MHz")["fired"] == {"addr-setup": 1}


def test_a_rounded_sample_rate_is_recognised():
    bus = wires(hello(high=1040))
    bus.changes = [(round(t * 0.024) / 0.024, *rest) for t, *rest in bus.changes]
    assert "One sample is 41.667 ns" in report("check", write("x.csv", csv(bus)))["notes"][0]


def test_a_cut_row_is_a_warning():
    result = report("check", write("x.csv", SALEAE + "0.06,1,0"))
    assert_hello(result)
    assert "cut off" in result["notes"][-1]


LINES = SALEAE.splitlines(keepends=True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LINES[0] + LINES[2] + LINES[1], "x.csv:3: time runs backwards"),
        (SALEAE.replace(LINES[4], "0.041002,0,0\n"), "x.csv:5: this row has 3 cells"),
        (SALEAE.replace(LINES[4], LINES[4].replace(".", ",")), "x.csv:5: this row has 9 cells"),
        (SALEAE.replace(LINES[4], "0.041002,3.3" + LINES[4][13:]), "column 2 holds '3.3'"),
        (SALEAE.replace(LINES[4], "soon" + LINES[4][11:]), "'soon' is not a time"),
        (SALEAE + "1e30" + LINES[4][11:], "within 26 days"),
        ("".join(LINES[1:]), "no header row"),
        ("Time[s],e,Time[s],rs\n0,1,0,1\n", "a time column of its own"),
        ("Time[s],e,rs,db[3:0]\n0,1,0,10\n", "not clearly a value"),
        (SALEAE + "0" * 3_000_000, "longer than the limit"),
    ],
    ids=range(10),
)
def test_bad_csv(text, cause):
    assert cause in refusal("check", write("x.csv", text))


def test_bad_archives():
    whole = Path(sigrok("x.sr", BUS, parts=3)).read_bytes()
    assert "corrupt" in refusal("check", write("cut.sr", whole[:-60]))
    at = whole.index(b"logic-1-3") + 30
    assert "corrupt" in refusal("check", write("bad.sr", whole[:at] + b"junk" + whole[at + 4 :]))
    assert "logic-1-2 is missing" in refusal(
        "check", write("gap.sr", whole.replace(b"logic-1-2", b"logic-1-7"))
    )
    assert "plain file" in refusal("check", "-", input=whole)
    with zipfile.ZipFile("other.zip", "w") as archive:
        archive.writestr("readme", "hello")
    assert "not a sigrok session" in refusal("check", "other.zip")
