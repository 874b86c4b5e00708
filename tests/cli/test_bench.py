"""`lcdsim bench`: finding the host side of many shapes of core, and judging it."""

import re

import pytest
from conftest import ROOT, refusal, report, write
from cores import BUS_CYCLE_VHDL, core, fault, start_busy, valid_ready


def command(source, *options, name="core.v"):
    return "bench", write(name, source), "--clock", "1MHz", *options


def bench(source, *options, **names):
    result = report(*command(source, *options, **names))
    for verdict in ("pass", "fail", "skipped"):
        result[verdict] = {b["name"] for b in result["benches"] if b["verdict"] == verdict}
    result["found"] = "\n".join(f["message"] for f in result["findings"])
    return result


def subjects(names):
    return {name.split("/")[0] for name in names}


def assert_sound(result, skipped):
    assert (result["fired"], result["fail"], subjects(result["skipped"])) == ({}, set(), skipped)
    assert result["rules"]["scoreboard"]["checked"] > 200
    return result["said"]


# ---- Sound cores ----


@pytest.mark.parametrize("options", [{}, {"wide": 1, "polls": 1}, {"starts": 0}])
def test_a_sound_core_with_reads_passes_every_bench(options):
    said = assert_sound(bench(valid_ready(**options), *fault("none"), "--strict"), set())
    assert "the byte is data; RS is rs; rd asks for a read, which gives rdata with got" in said
    assert "Handshake valid/ready" in said
    assert ("does not start the display" in said) == ("starts" in options)


@pytest.mark.parametrize(
    "display", ["ws0010 16x2", "ks0073 20x4", "st7036 16x3", "generic 24x4", "ks0072 16x1"]
)
def test_the_bench_starts_each_kind_of_module(display):
    chip, size = display.split()
    options = *fault("none"), "--chip", chip, "--size", size, "--waive", "early-poll"
    result = bench(valid_ready(starts=0, polls=1), *options)
    assert (result["verdict"], result["skipped"]) == ("pass", set())
    assert result["screen"][0].rstrip() == "lcdsim" and "line-mode" not in result["fired"]


def test_a_write_only_core_skips_the_reads_and_says_why():
    result = bench(start_busy(), *fault("none"), "--strict")
    assert "start/busy: start lasts one clock" in assert_sound(result, {"readback"})
    reasons = {b["message"] for b in result["benches"] if b["verdict"] == "skipped"}
    assert reasons == {"the host cannot read through this core"}
    assert result["screen"][0].rstrip() == "lcdsim"


SHAPES = {
    "a slow tick needs the start held": (
        start_busy(wide=1, starts=0, slow=1),
        "start is held until the core answers",
    ),
    "names that say nothing, and an RS that is the other way round": (
        core(
            "input a, input b, input [7:0] c, output d",
            **{"take": "b", "rs": "!a", "value": "c", "free": "d"},
        ),
        "RS is the opposite of a.*start/busy: b .* d is high when the core is free",
    ),
    "a done, with RS and R/W above the byte, and a flag for the start-up": (
        core(
            "input go, input [9:0] word, output done, output reg awake = 0",
            "wire free; always @(posedge clk) if (free) awake <= 1;",
            **{"take": "go", "rs": "word[9]", "read": "word[8]", "value": "word[7:0]"},
            **{"finished": "done", "free": "free"},
        ),
        r"byte is word\[7:0\]; RS is word\[9\].*start/done: go.*start-up by awake",
    ),
    "a strobe for each RS, active low": (
        core(
            "input cmd_n, input chr_n, input [7:0] d, output ready",
            **{"take": "!(cmd_n && chr_n)", "rs": "!chr_n", "value": "d", "free": "ready"},
        ),
        "cmd_n sends an instruction; chr_n sends a character",
    ),
    "a chip select and a write enable": (
        core(
            "input cs, input we, input a0, input [7:0] d, output busy",
            "wire free; assign busy = !free;",
            **{"take": "cs && we", "rs": "a0", "value": "d", "free": "free"},
        ),
        "RS is a0; (cs|we) is kept active",
    ),
    "a queue, whose full one byte does not move": (
        core(
            "input wr, input rs, input [7:0] d, output full",
            """reg [8:0] queue [0:7]; reg [3:0] head = 0, tail = 0; wire free;
            wire [8:0] next = queue[tail[2:0]];
            assign full = (head ^ tail) == 8;
            always @(posedge clk) begin
                if (wr && !full) begin queue[head[2:0]] <= {rs, d}; head <= head + 1; end
                if (free && head != tail) tail <= tail + 1;
            end""",
            **{"take": "head != tail", "rs": "next[8]", "value": "next[7:0]", "free": "free"},
        ),
        "valid/ready: a byte is taken at an edge that sees wr, and full low",
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_trials_find_what_names_do_not_tell(shape):
    source, expected = SHAPES[shape]
    result = bench(source, "--strict")
    assert_sound(result, {"readback"} | (set() if "rst_n" in source else {"reset"}))
    assert re.search(expected, result["said"], re.S), result["said"]


def test_a_core_for_characters_only():
    wires = {"take": "put", "rs": "1'b1", "value": "ascii", "free": "ready"}
    result = bench(core("input put, input [7:0] ascii, output ready", **wires))
    assert "nothing sends an instruction" in assert_sound(
        result, {"exec_time", "readback", "reset"}
    )
    assert "exec_time/every_ram_access_is_waited_for" in result["pass"]


@pytest.mark.parametrize("route", [[], ["--sim", "ghdl"]])
def test_a_vhdl_core_that_leaves_the_waits_to_its_host(route):
    result = bench(BUS_CYCLE_VHDL, *route, name="cycle.vhd")
    assert "exec-time" in result["fired"] and "--host-waits" in result["said"]
    result = bench(BUS_CYCLE_VHDL, "--host-waits", *route, name="cycle.vhd")
    assert subjects(result["skipped"]) == {"exec_time", "readback"}
    assert (result["verdict"], result["waits"]) == ("pass", [])


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_the_source_gives_the_same_verdicts(simulator):
    assert_sound(bench(start_busy(wide=1), *fault("none"), "--sim", simulator), {"readback"})
    result = bench(start_busy(wide=1), *fault("home"), "--sim", simulator)
    assert result["fail"] == {"exec_time/every_instruction_is_waited_for"}


# ---- Faults ----


@pytest.mark.parametrize("shape", [valid_ready, start_busy])
@pytest.mark.parametrize(
    "name, rule, words, where",
    [
        ("home", "exec-time", "after Return Home, which needs 1.52 ms", "exec_time"),
        ("swap", "nibble-order", "0x41, and the display got the character 0x14: the nibbles", None),
        ("rs", "scoreboard", "RS is wrong", None),
        ("late", "scoreboard", "reads its inputs after the handshake", None),
        ("early", "scoreboard", "was lost", None),
        ("twice", "scoreboard", "twice", "nibble_order"),
        ("drop", "scoreboard", "gave the character 0xE7.* was lost", "nibble_order"),
        ("stuck", "scoreboard", "0x41, and the display got the character 0x40", None),
        ("hang", "hang", "within 300 ms", "exec_time"),
        ("once", "scoreboard", "out of step: the core's start-up does not run again", "reset"),
        ("eager", "scoreboard", "was lost", "start_up"),
    ],
)
def test_each_fault_is_named(shape, name, rule, words, where):
    result = bench(shape(), *fault(name))
    assert result["verdict"] == "fail" and rule in result["fired"]
    assert re.search(words, result["found"]), result["found"]
    assert where is None or subjects(result["fail"]) == {where}


def test_a_core_that_never_comes_up_fails_once_and_the_rest_is_skipped():
    result = bench(start_busy(), *fault("dead"))
    assert (result["fired"], subjects(result["fail"]), result["pass"]) == (
        {"hang": 1},
        {"start_up"},
        set(),
    )


def test_a_swapped_answer():
    result = bench(valid_ready(), *fault("answer"))
    assert "readback/ram_reads_back" in result["fail"]
    assert "answered 0x01, and the host got 0x10: the nibbles are swapped" in result["found"]


@pytest.mark.parametrize("shape", [valid_ready, start_busy])
@pytest.mark.parametrize("name, rule", [("tight", "exec-margin"), ("cut", "reset-upset")])
def test_what_is_a_warning_in_run_fails_only_if_strict(shape, name, rule):
    result = bench(shape(), *fault(name))
    assert (result["verdict"], set(result["fired"])) == ("pass", {rule})
    assert bench(shape(), *fault(name), "--strict")["verdict"] == "fail"


def test_a_poll_that_gives_up_fails_only_at_the_slowest_oscillator():
    result = bench(valid_ready(polls=1), *fault("impatient"))
    failed = [b["fosc_hz"] for b in result["benches"] if b["verdict"] == "fail"]
    assert failed == [[190000]] and "exec-time" in result["fired"]
    assert bench(valid_ready(polls=1), *fault("impatient"), "--fosc", "270kHz")["fired"] == {}


def test_the_table_of_waits_has_the_datasheets_times():
    """Hitachi HD44780U, Table 6; at 190 kHz in place of 270."""
    waits = {w["after"]: w for w in bench(start_busy(), *fault("home"))["waits"]}
    assert len(waits) == 9
    for name, wait in waits.items():
        limit = 1520000 if name in ("Clear Display", "Return Home") else 37000
        assert wait["limit_ns"] == limit and round(wait["margin_ns"]) == round(limit * 270 / 190)
        assert (wait["worst_ns"] < limit) == (name == "Return Home")


def test_a_waived_rule_fails_no_bench():
    result = bench(start_busy(), *fault("home"), "--waive", "exec-time")
    assert result["verdict"] == "pass" and result["fired"]["exec-time"] > 0


# ---- Where it cannot tell ----


def test_it_asks_and_options_answer():
    wires = {"take": "p", "rs": "q", "value": "x", "free": "m"}
    source = core("input p, input q, input [7:0] x, y, output m, n", "assign n = !m;", **wires)
    assert "any of x, y; pick one with --host-data" in refusal(*command(source))
    assert "either of m, n may tell" in refusal(*command(source, "--host-data", "x"))
    options = "--host-data", "x", "--host-valid", "p", "--host-ready", "m", "--host-rs", "q"
    assert "valid/ready" in assert_sound(bench(source, *options), {"readback", "reset"})


@pytest.mark.parametrize(
    "options, words",
    [
        (["--host-data", "start"], "--host-data: start has 1 bits, and 8 would be right"),
        (["--host-busy", "start"], "--host-busy: among the outputs of core"),
        (["--host-start", "clk"], "--host-start: clk is the clock"),
        (["--chip", "all"], "one chip at a time"),
        (["--time", "1s"], "--time belongs to another command: run"),
    ],
)
def test_options_that_do_not_fit(options, words):
    assert words in refusal(*command(start_busy(), *options))


def test_designs_that_are_no_cores():
    first = ROOT / "tb/examples/first_design"
    assert "takes no bytes from a host" in refusal("bench", first)
    wires = {"take": "1'b1", "rs": "1'b1", "value": "d", "free": "ready"}
    source = core("input [7:0] d, output ready", **wires)
    assert "goes on writing with no host" in refusal(*command(source))
    source = core("input wr, input rs, input [7:0] d", take="wr", rs="rs", value="d")
    assert "no output tells when the core is free" in refusal(*command(source))


# ---- Our own core ----

LCD_MASTER = ROOT / "rtl/lcd_master.v"


def our_core(name, *options, source=LCD_MASTER):
    chip, width, mode, clock = name.split("_")[:4]
    hz = int(clock.replace("MHz", "000000"))
    shape = f"-GCHIP={chip} -GBUS_WIDTH={width} -GPOLL_BUSY={int(mode == 'poll')} -GCLK_HZ={hz}"
    return report("bench", source, "--clock", clock, "--chip", chip, *shape.split(), *options)


@pytest.mark.parametrize(
    "name",
    [f"hd44780u_{width}_{mode}_12MHz" for width in (4, 8) for mode in ("timed", "poll")]
    + ["st7032_4_poll_4MHz", "st7036_8_timed_2MHz", "ks0073_4_poll_2MHz", "ks0072_4_timed_1MHz"],
)
def test_lcd_master_passes_every_bench(name):
    result = our_core(name, "--strict")
    assert {b["verdict"] for b in result["benches"]} == {"pass"}
