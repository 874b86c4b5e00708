"""The serial buses in recordings, cross-checked against sigrok's decoders."""

import random
import re
from pathlib import Path

import pytest
from conftest import call, lcdsim, refusal, report, write
from stimulus import I2c, Spi, backpack_hello, sigrok, st7032_hello, vcd


@pytest.mark.parametrize("acknowledged", [True, False])
def test_st7032_on_i2c_among_other_traffic(acknowledged):
    bus = st7032_hello(I2c(acknowledged)).send(0x50, 1, 2)
    text = vcd(bus, {"scl": "I2C_SCL", "sda": "I2C_SDA"})
    result = report("check", write("x.vcd", text), "--bus", "i2c")
    assert (result["chip"], result["rows"][0], result["fired"]) == ("st7032", "Hello", {})
    assert "0x50" in result["said"]
    found = report("check", "x.vcd")
    assert found["rules"] == result["rules"] and "--bus i2c" in " ".join(found["notes"])


@pytest.mark.parametrize("names", [{}, {"csb": "spi_cs_n", "scl": "spi_sclk", "si": "spi_mosi"}])
def test_st7032_on_four_wires(names):
    result = report("check", write("x.vcd", vcd(st7032_hello(Spi()), names)), "--bus", "spi")
    assert (result["rows"][0], result["fired"]) == ("Hello", {})


def test_a_backpack():
    result = report("check", write("x.vcd", vcd(backpack_hello(I2c()))), "--bus", "pcf8574")
    assert (result["rows"][0], result["fired"]) == ("Hello", {})
    assert "0x27, and its backlight is on" in result["notes"][0]


def test_a_backpack_keeps_its_own_port_timing_in_a_sampled_capture():
    sigrok("x.sr", backpack_hello(I2c(), hurry=True), period=500)
    result = report("check", "x.sr", "--bus", "pcf8574")
    assert result["fired"] == {"addr-setup": 1}
    assert "one more byte" in result["findings"][0]["message"]


def test_no_traffic_for_the_display_lists_the_addresses():
    write("x.vcd", vcd(I2c().send(0x50, 0).send(0x27, 0)))
    assert "at 0x3E; the I2C addresses seen are 0x27, 0x50" in refusal(
        "check", "x.vcd", "--bus", "i2c"
    )


def logged_bytes(*arguments):
    done = lcdsim("check", *arguments, "--log", status=None)
    return re.findall(r"write RS=1 (\w\w)", done.out)


def test_bytes_agree_with_sigrok():
    data = random.Random(3).randbytes(64)
    expected = [f"{byte:02X}" for byte in data]

    sigrok("i2c.sr", I2c().send(0x3E, 0x40, *data), period=500)
    theirs = call("sigrok-cli", "-i", "i2c.sr", "-P", "i2c:scl=scl:sda=sda", "-A", "i2c=data-write")
    assert re.findall(r": (\w\w)$", theirs.out, re.M) == ["40", *expected]
    assert logged_bytes("i2c.sr", "--bus", "i2c") == expected

    sigrok("spi.sr", Spi().send(1, *data[:40]).send(1, *data[40:]))
    decoder = "spi:clk=scl:mosi=si:cs=csb:cpol=1:cpha=1"
    theirs = call("sigrok-cli", "-i", "spi.sr", "-P", decoder, "-A", "spi=mosi-data")
    assert re.findall(r": (\w\w)$", theirs.out, re.M) == expected
    assert logged_bytes("spi.sr", "--bus", "spi") == expected


def test_the_waveform_has_serial_bytes_above_instructions():
    write("x.vcd", vcd(st7032_hello(I2c(acknowledged=False))))
    first = report("check", "x.vcd", "--bus", "i2c", "--waves", "out.vcd")
    layout = Path("out.gtkw").read_text()
    assert layout.index("lcdsim.serial") < layout.index("lcdsim.instruction")
    start, zoom = re.search(r"timestart\] (\d+).*\*(\S+)", layout, re.S).groups()
    end = int(re.findall(r"^#(\d+)", Path("out.vcd").read_text(), re.M)[-1])
    assert int(start) + 2 ** -float(zoom) * 1400 / 200 < end  # or GTKWave opens at time 0
    assert "address\\0400x3E\\040write" in Path("out.vcd").read_text()
    assert report("check", "out.vcd", "--bus", "i2c")["ddram"] == first["ddram"]
