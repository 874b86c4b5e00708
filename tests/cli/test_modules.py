"""The newer chips and glass, through the command and the drop-in displays."""

import re
import struct
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
import simulators
from conftest import CASES, lcdsim, refusal, report, write
from stimulus import MS, I2c, Parallel, hello, st7032_hello, vcd


def check(bus, *options):
    return report("check", write("x.vcd", vcd(bus)), *options)


def started(*commands, width=8, late=0):
    bus = Parallel(width)
    bus.now = late
    bus.start()
    bus.now += 4 * MS
    for byte in commands:
        bus.put(0, byte, 7 * MS)
    return bus


@pytest.mark.parametrize("options", [["--size", "24x4"], ["--chip", "ks0072", "--size", "16x1"]])
def test_an_assumption_is_marked_wherever_it_is_shown(options):
    result = check(started(0x39).text("Hi"), *options, "--waves", "out.vcd")
    assert result["rows"][0] == "Hi" and "An assumption: no datasheet" in result["said"]
    assert "$comment An assumption" in Path("out.vcd").read_text()
    assert report("check", "out.vcd", *options)["rows"] == result["rows"]
    survey = lcdsim("check", "x.vcd", "--chip", "all", *options[-2:], status=None).out
    assert "(by an assumption)" in survey
    assert "assumed" in lcdsim("chips", "ks0072").out


def test_all_lists_the_newer_chips_and_a_list_makes_them_count():
    bus = Parallel(8)
    bus.start().put(0, 0x38, 3 * MS).text("Hi")
    bus.changes = [(2 * time, name, value) for time, name, value in bus.changes]
    bus.now *= 2
    result = check(bus, "--chip", "all", "--junit", "out.xml")
    optional = {c["chip"]: c["verdict"] for c in result["chips"] if not c["counts"]}
    assert result["verdict"] == "pass"
    assert optional == {"ks0072": "pass", "ks0073": "pass", "st7036": "pass", "ws0010": "fail"}
    assert not ET.parse("out.xml").findall(".//failure")
    out = lcdsim("check", "x.vcd", "--chip", "all").out
    assert re.search(r"For information.*ws0010 at 5 V +fails +exec-time", out, re.S)

    assert check(bus, "--chip", "all,ws0010")["verdict"] == "fail"
    assert check(bus, "--chip", "hd44780u,ks0073")["verdict"] == "pass"
    listed = check(bus, "--chip", "ws0010,hd44780u")
    assert [(c["chip"], c["verdict"]) for c in listed["chips"]] == [
        ("ws0010", "fail"),
        ("hd44780u", "pass"),
    ]
    assert "no parallel pins" in refusal("check", "x.vcd", "--chip", "hd44780u,aip31068")
    assert "did you mean 'ws0010'" in refusal("check", "x.vcd", "--chip", "all,ws001")


def test_all_on_i2c_and_on_glass_that_one_chip_has():
    chips = check(st7032_hello(I2c()), "--chip", "all", "--vcc", "5")["chips"]
    assert [(c["chip"], c["counts"]) for c in chips] == [
        ("st7032", True),
        ("st7036", False),
        ("aip31068", False),
    ]
    chips = check(hello(), "--chip", "all", "--size", "16x3")["chips"]
    assert {(c["chip"], c["counts"]) for c in chips} == {("st7036", True)}


def test_chips_with_i2c_need_no_bus_option():
    bus = I2c().send(0x3E, 0x80, 0x28, 0x80, 0x0C).send(0x3E, 0x40, *b"Hi")
    assert check(bus, "--chip", "aip31068")["rows"][0] == "Hi"
    assert "--chip aip31068" in check(bus)["said"]

    bus = I2c().send(0x3C, 0, 0x39, 0x14, 0x78, 0x5E, 0x6A, then=201 * MS)
    bus.send(0x3C, 0, 0x38, 0x0C).send(0x3C, 0x40, *b"Hi")
    assert check(bus, "--chip", "st7036", "--strict")["rows"][0] == "Hi"
    assert "An ST7036 can be at 0x3C" in refusal("check", "x.vcd", "--bus", "i2c")


@pytest.mark.parametrize(
    "chip, commands, words",
    [
        ("ws0010", [0x1F], "Graphics mode is not modelled"),
        ("ws0010", [0x3A], "Font table 2 is not modelled"),
        ("ks0073", [0x18], "A display shift moved nothing"),
        ("ks0073", [0x3C, 0x0C, 0x38], "6 dots wide"),
        ("ks0072", [], "try --size 16x1"),
        ("hd44780u", [0x3C, 0x09, 0x38, 0x0C], "--chip ks0073"),
    ],
)
def test_a_screen_that_may_mislead_gets_a_note(chip, commands, words):
    assert words in check(started(*commands, late=500 * MS).text("Hi"), "--chip", chip)["said"]


def test_the_picture_follows_the_glass():
    def size(*options):
        lcdsim("check", "x.vcd", "--png", "x.png", *options, status=None)
        return struct.unpack(">II", Path("x.png").read_bytes()[16:24])

    write("x.vcd", vcd(started(0x3C, 0x0C, 0x38).text("Hi")))
    plain = size()
    assert size("--size", "8x2")[0] < plain[0] < size("--chip", "ks0073")[0]
    assert plain[1] < size("--size", "16x3")[1] < size("--size", "24x4")[1]


SERIAL = CASES / "run-serial-polling"


@pytest.mark.parametrize("route", [[], ["--sim", "icarus"]])
def test_the_waves_of_a_serial_poll_check_as_they_ran(route):
    display = "--chip", "ks0073", "--bus", "spi"
    options = "--clock", "1MHz", "--time", "30ms", "--waves", "out.vcd"
    result = report("run", SERIAL / "top.v", *display, *options, *route)
    again = report("check", "out.vcd", *display)
    assert (again["rows"], again["fired"]) == (result["rows"], {})
    assert again["transfers"] == result["transfers"]


def test_the_drop_in_answers_on_sod():
    assert "[Hi]" in simulators.icarus(SERIAL / "tb.v", SERIAL / "top.v").out
