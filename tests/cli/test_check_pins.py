"""Finding the pins."""

import shlex

import pytest
from conftest import refusal, report, write
from stimulus import I2c, Parallel, backpack_hello, hello, st7032_hello, vcd, wires


def declare(*names):
    return " ".join(f"$var wire {w} x{i} {name} $end" for i, (w, name) in enumerate(names))


def assert_found(text, *options):
    result = report("check", write("x.vcd", text), *options)
    assert (result["rows"][0], result["fired"]) == ("Hello", {})
    assert report("check", "x.vcd", *shlex.split(result["pins"]))["rules"] == result["rules"]
    return result["pins"]


@pytest.mark.parametrize(
    "names",
    [
        "LCD_EN LCD_RS LCD_RW LCD_DATA",
        "coe_LCD_EN coe_LCD_RS coe_LCD_RW coe_LCD_DATA",
        "lcd_e lcd_rs lcd_rw sf_d[11:8]",
        "oLCD_EN oLCD_RS oLCD_RW ioLCD_D",
        "olcd_en olcd_rs olcd_rw lcddat",
        "e_lcd rs_lcd rw_lcd data_lcd",
        "enable register_select read_write data_bus",
        "e_o rs_o r_w_o db_o",
        "lcd1602_en lcd1602_rs lcd1602_wr lcd1602_db",
        "disp_e disp_rs disp_rnw disp_d",
    ],
)
def test_names(names):
    names = dict(zip(("e", "rs", "rw", "db"), names.split(), strict=True))
    decoys = declare((1, "clk_en"), (1, "mem_rw"), (8, "rom_data"), (5, "rs"), (16, "data"))
    pins = assert_found(vcd(hello(), names, extra=decoys))
    assert shlex.split(pins)[1::2] == [name.split("[")[0] for name in names.values()]


@pytest.mark.parametrize(
    ("width", "pattern", "first"),
    [
        (4, "D{}", 4),
        (4, "LCDData{}", 0),
        (8, "data_bus_{}", 0),
        (8, "DB{}", 0),
        (4, "lcd_d({})", 4),
    ],
)
def test_single_wires(width, pattern, first):
    bus = wires(hello(width), [pattern.format(first + bit) for bit in range(width)])
    assert "--rw none" in assert_found(vcd(bus, {"rw": None}))


def test_an_analysers_spare_channel_is_not_data():
    assert_found(vcd(wires(hello()), extra=declare((1, "D3"))))


def test_a_hosts_ports_do_not_mislead():
    extra = declare((1, "lcd_enable"), (10, "lcd_bus"))
    assert_found(vcd(hello(8), {"db": "lcd_data"}, extra=extra))


def test_the_shallowest_of_one_name_wins():
    inner = "$scope module lcd $end " + declare((1, "e"), (1, "rs"), (4, "db")) + " $upscope $end"
    text = vcd(hello(), extra=inner)
    assert_found(text)
    assert_found(text, "--e", "E", "--rs", "tb.rs", "--db", "db[3],db[2:0]")
    assert "no transfer" in refusal("check", "x.vcd", "--e", "lcd.e")


def test_two_displays_are_a_question():
    names = {name: f"lcd_a_{name}" for name in ("e", "rs", "rw", "db")}
    idle = declare((1, "lcd_b_e"), (1, "lcd_b_rs"), (4, "lcd_b_db"))
    text = vcd(hello(), names, extra=idle)
    assert "--rs lcd_a_rs" in assert_found(text)  # the other one is never used
    message = refusal("check", write("x.vcd", vcd(Parallel().text("no start"), names, extra=idle)))
    assert "RS could be lcd_a_rs or lcd_b_rs" in message
    assert_found(text, *shlex.split(message.split("as in: ")[1]))
    assert_found(text, "--rs", "lcd_a_rs")


def test_no_lcd_pins_lists_the_signals():
    names = {"e": "a", "rs": "b", "rw": "c", "db": "q[3:0]"}
    message = refusal("check", write("x.vcd", vcd(Parallel().text("no start"), names)))
    assert "tb.a tb.b tb.c tb.q[3:0]" in message and "--e SIG --rs SIG" in message
    assert_found(vcd(hello(), names), "--e", "a", "--rs", "b", "--rw", "c", "--db", "q")


def unnamed(bus, order):
    """A CSV whose columns are `order`, and are called Channel 0, Channel 1, ..."""
    rows = [[f"{t / 1e9:.9f}", *(str(v.get(name, 0)) for name in order)] for t, v in bus.samples()]
    head = ["Time [s]", *(f"Channel {i}" for i in range(len(order)))]
    return write("x.csv", "".join(",".join(row) + "\n" for row in [head, *rows]))


@pytest.mark.parametrize(
    ("width", "order"),
    [
        (4, "e rs rw D4 D5 D6 D7"),
        (4, "D7 D6 D5 D4 spare rs e"),
        (4, "D5 rs D7 e D4 spare D6"),
        (8, "D0 D1 D2 D3 D4 D5 D6 D7 rw e rs"),
        (8, "D3 D0 e D6 D1 rs D7 D5 D2 D4"),
    ],
)
def test_unnamed_channels_are_told_by_their_traffic(width, order):
    order = order.split()
    bus = hello(width).put(0, 0x06).put(0, 0xC0).text("a world, 1 2")
    result = report("check", unnamed(wires(bus), order), "--sample-period", "10ns")
    assert (result["rows"], result["fired"]) == (["Hello", "a world, 1 2"], {})
    assert f"--e 'Channel {order.index('e')}' --rs 'Channel {order.index('rs')}'" in result["pins"]
    assert "Names did not tell" in result["notes"][0]


def test_two_wirings_that_fit_are_a_question():
    bus = wires(hello())
    bus.changes += [(t + 100 * v, "late", v) for t, name, v in bus.changes if name == "e"]
    bus.changes.sort(key=lambda change: change[0])
    path = unnamed(bus, ["e", "rs", "D4", "D5", "D6", "D7", "late"])
    first, second = (
        refusal("check", path, "--sample-period", "10ns").split("one: ")[1].split(" or ")
    )
    assert "--e 'Channel 0'" in first and "--e 'Channel 6'" in second
    assert (
        report("check", path, "--sample-period", "10ns", *shlex.split(second))["rows"][0] == "Hello"
    )


def test_names_win_over_behaviour():
    swapped = wires(hello(), ["D7", "D6", "D5", "D4"])
    assert report("check", write("x.vcd", vcd(swapped)))["rows"][0] != "Hello"


@pytest.mark.parametrize("names", [None, {"scl": "a", "sda": "b"}])
@pytest.mark.parametrize(
    ("traffic", "chip"), [(backpack_hello, "hd44780u"), (st7032_hello, "st7032")]
)
def test_an_i2c_display_is_told_by_its_traffic(traffic, chip, names):
    bus = traffic(I2c().send(0x3C, 0x00, 0xAE))  # a graphic display shares the bus
    result = report("check", write("x.vcd", vcd(bus, names)))
    assert (result["rows"][0], result["chip"]) == ("Hello", chip)


def test_a_pipe_cannot_be_surveyed():
    text = vcd(hello(), {"e": "a", "rs": "b", "rw": "c", "db": "q[3:0]"})
    assert "from a plain file" in refusal("check", "-", input=text.encode())


def test_pins_as_bits_of_one_vector():
    bus = Parallel(8)
    source = hello()
    bus.changes = [(t, "db", v["e"] << 5 | v["rs"] << 4 | v["db"]) for t, v in source.samples()]
    bus.now = source.now
    assert_found(vcd(bus, {"db": "io[7:0]"}), "--e", "io[5]", "--rs", "io[4]", "--db", "io[3:0]")


def test_separate_data_ports_are_joined():
    bus = hello().set(db_oe=0).set(1000, rs=0, rw=1).set(200, e=1).set(800, db_i=0).set(900, e=0)
    bus.set(200, e=1).set(800, db_i=5).set(900, e=0)
    bus.changes[:0] = [(0, "db_oe", 1), (0, "db_i", 0)]
    text = vcd(bus, {"db": "db_o"}).replace("wire 4 ! db_oe", "wire 1 ! db_oe")
    assert "--db-oe db_oe --db-in db_i" in assert_found(text)
    assert report("check", write("x.vcd", text.replace("b0 !", "b1 !")))["fired"] == {
        "contention": 2
    }


def test_a_40x4_module():
    bus = hello(8)
    later = bus.now
    bus.changes += [
        (t + later, "e2" if n == "e" else n, v)
        for t, n, v in Parallel(8).start().text("low").changes
    ]
    bus.changes.insert(0, (0, "e2", 0))
    bus.now *= 2
    write("x.vcd", vcd(bus, {"e": "lcd_e1", "e2": "lcd_e2"}))
    assert "--size 40x4" in refusal("check", "x.vcd")
    assert report("check", "x.vcd", "--size", "40x4")["rows"] == ["Hello", "", "low", ""]
    swapped = report("check", "x.vcd", "--size", "40x4", "--e", "lcd_e2,lcd_e1")
    assert swapped["rows"] == ["low", "", "Hello", ""]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--e ee", "did you mean 'e'"),
        ("--db db[2:0]", "takes 4 or 8"),
        ("--db db[7:4]", "has no bit 7"),
        ("--e db", "pick one"),
        ("--e rs", "two pins"),
        ("--e none", "cannot be none"),
        ("--scl e --bus parallel", "does not go with --bus parallel"),
    ],
)
def test_wrong_pin_options(options, cause):
    assert cause in refusal("check", write("x.vcd", vcd(hello())), *options.split())
