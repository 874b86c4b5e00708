"""Faults on the serial buses, and in what was recorded, are named by their cause."""

import pytest
from conftest import refusal, report, write
from stimulus import MS, US, I2c, Parallel, Spi, backpack_hello, hello, st7032_hello, vcd

CAPTURE = ("--sample-period", "100ns")
START = [(0, nibble) for nibble in (3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0, 6)]
TEXT = [(1, half) for byte in b"Hello" for half in (byte >> 4, byte & 15)]


def check(bus, *options):
    return report("check", write("x.vcd", vcd(bus)), *options)


def first(result):
    return result["findings"][0]["rule"], result["findings"][0]["message"]


def through_port(rs, e, db4, before=(), address=0x27, bus=None):
    bus = bus or I2c()
    for is_data, nibble in START + TEXT:
        byte = nibble << db4 | is_data << rs
        for port in (byte, byte | 1 << e, byte):
            bus.send(address, *before, port, then=2 * MS)
    return bus


def test_a_cause_is_listed_before_its_consequences():
    bus = hello()
    bus.changes = [(t, n, int(f"{v:04b}"[::-1], 2) if n == "db" else v) for t, n, v in bus.changes]
    result = check(bus)
    assert first(result)[0] == "wiring" and "exec-time" in result["fired"]


@pytest.mark.parametrize(
    ("pins", "option"), [((6, 4, 0), "mjkdz"), ((4, 7, 0), "rs:4,e:7,db4:0"), ((2, 0, 4), "rs:2")]
)
def test_another_pin_map_is_named_and_then_works(pins, option):
    rule, message = first(check(through_port(*pins), "--bus", "pcf8574"))
    assert rule == "wiring" and f"--backpack {option}" in message
    result = check(through_port(*pins), "--backpack", message.split()[-1].rstrip("."))
    assert result["rows"][0] == "Hello" and result["verdict"] == "pass"


def test_the_wrong_protocol_for_the_device():
    registers = through_port(1, 2, 3, [9], 0x20, I2c().send(0x20, 0, 0))
    assert "--bus mcp23008" in first(check(registers, "--bus", "pcf8574"))[1]
    assert "--bus i2c" in first(check(st7032_hello(I2c()), "--bus", "pcf8574"))[1]
    assert "--bus pcf8574" in first(check(through_port(0, 2, 4, (), 0x3E), "--bus", "i2c"))[1]
    bare = I2c()
    for byte in b"\x38\x39\x14\x70\x56\x6c\x38\x0c\x01Hi":
        bare.send(0x3E, byte, then=2 * MS)
    assert "control byte" in first(check(bare, "--bus", "i2c"))[1]


@pytest.mark.parametrize(
    ("bus", "address", "text"),
    [
        ("pcf8574", 0x4E, "0x27 shifted left"),
        ("i2c", 0x7C, "0x3E shifted left"),
        ("i2c", 0x1F, "0x3E sent as a whole byte"),
    ],
)
def test_a_shifted_address(bus, address, text):
    assert text in refusal("check", write("x.vcd", vcd(I2c().send(address, 0, 1))), "--bus", bus)


def test_nobody_acknowledges():
    write("x.vcd", vcd(backpack_hello(I2c(acknowledged=False))))
    assert "Nothing acknowledged 0x27" in refusal("check", "x.vcd", *CAPTURE)
    assert report("check", "x.vcd", *CAPTURE, "--waive", "i2c-nack")["rows"][0] == "Hello"
    simulated = report("check", "x.vcd")
    assert simulated["rows"][0] == "Hello" and "no device on the bus" in simulated["said"]


@pytest.mark.parametrize("options", [CAPTURE, ()])
def test_a_transfer_that_is_not_acknowledged_is_lost(options):
    bus = st7032_hello(I2c())
    bus.ack = 1
    result = check(bus.send(0x3E, 0x40, ord("!")), *options)
    assert (result["rows"][0], result["fired"]) == ("Hello", {"i2c-nack": 2})


@pytest.mark.parametrize("options", [CAPTURE, ()])
def test_the_display_is_the_address_that_answers(options):
    bus = I2c(acknowledged=False).send(0x3F, 0x34, 0x30)
    bus.ack = 0
    result = check(backpack_hello(bus), "--bus", "pcf8574", *options)
    assert (result["rows"][0], result["findings"]) == ("Hello", [])


def test_a_byte_with_no_ninth_clock_is_lost():
    bus = st7032_hello(I2c()).send(0x3E, 0x40, ord("!"))
    del bus.changes[-7:-4]
    result = check(bus)
    assert (result["rows"][0], result["fired"]) == ("Hello", {"serial-framing": 1})


@pytest.mark.parametrize(("width", "ignored"), [(70, True), (71, False)])
def test_a_pcf8574_ignores_spikes(width, ignored):
    bus = backpack_hello(I2c())
    fall = [time for time, name, value in bus.changes if (name, value) == ("scl", 0)][-14]
    bus.changes += [(fall + 2 * US, "scl", 1), (fall + 2 * US + width, "scl", 0)]
    bus.changes.sort(key=lambda change: change[0])
    result = check(bus)
    assert ("spikes" in result["said"], "i2c-high" in result["fired"]) == (ignored, not ignored)


@pytest.mark.parametrize(("flag", "fired"), [(1, {"exec-time": 1}), (0, {})])
def test_a_busy_flag_that_was_read_through_a_backpack(flag, fired):
    bus = backpack_hello(I2c()).nibble(0, 0).nibble(0, 2, then=4200 * US)
    for nibble in (flag << 3, 0):
        bus.send(0x27, 0xFA, 0xFE).send(0x27, nibble << 4 | 0x0E, read=True).send(0x27, 0xFA)
    result = check(bus.nibble(0, 8).nibble(0, 0), "--fosc", "100kHz")
    assert result["fired"] == fired


def test_csb_tied_low():
    bus = st7032_hello(Spi())
    bus.changes = [(time, name, 0 if name == "csb" else value) for time, name, value in bus.changes]
    assert "CSB has been low from the start" in first(check(bus, "--bus", "spi"))[1]


def test_e_that_never_falls():
    bus = Parallel().set(50 * MS).set(MS, e=1).set(MS, db=3).set(MS, db=2)
    assert "never falls" in refusal("check", write("x.vcd", vcd(bus)))
    assert "never falls" in check(hello().set(2 * MS, e=1).set(MS, db=3))["said"]


def test_no_error_rests_on_a_byte_in_doubt():
    bus = Parallel(8).start().set(US, db=0x01).set(US, e=1).set(60 * US, e=0, db=0x80).text("Hi")
    assert "exec-time" in check(bus)["fired"]
    result = check(bus, "--sample-period", "500ns")
    assert result["verdict"] == "pass" and result["rules"]["exec-time"]["unresolved"] == 1


def test_a_busy_flag_that_is_stuck():
    bus = hello(8).set(US, rs=0, rw=1, db=0x85)
    for _ in range(4):
        bus.set(US, e=1).set(100 * US, e=0)
    assert "still read 1" in first(check(bus))[1]
