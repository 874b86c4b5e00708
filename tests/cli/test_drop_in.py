"""The drop-in displays in all three simulators."""

import re
from pathlib import Path

import pytest
import simulators
from conftest import BINDINGS, EXAMPLES, ROOT, call, lcdsim, write
from stimulus import MS, US, I2c, Parallel, Spi, backpack_hello, hello, st7032_hello


def faulty():
    """One fault of each of several kinds, and a status read that finds the chip busy."""
    bus = Parallel(8).start().text("Hello")
    bus.set(1000, db=0x21).set(100, e=1).set(100 * US, e=0)
    bus.put(0, 0x02, 40 * US).put(1, 0x58, 3 * MS)
    bus.set(1000, db=0x85).set(1000, rs=0, e=1).set(US, e=0)
    bus.set(1000, rw=1, oe=0).set(1000, e=1).set(100 * US, e=0, look=1)
    bus.set(1000, rw=0, oe=1).set(1000, e=1).set(5, e=0).set(MS, db=0)
    bus.changes[:0] = [(0, "oe", 1), (0, "look", 0)]
    return bus


BUSES = {
    "": faulty(),
    "i_": st7032_hello(I2c(acknowledged=False)),
    "p_": backpack_hello(I2c(acknowledged=False)),
    "s_": st7032_hello(Spi()),
}
FINDINGS = ["e-width", "exec-time", "addr-setup", "data-hold"]


def statements(bus, prefix, wait, assign):
    now = 0
    for time, name, value in bus.changes:
        yield from [wait(time - now)] * (time != now)
        yield assign(prefix + name, value)
        now = time


def verilog_bench(unit, ticks):
    def process(prefix, bus):
        steps = statements(
            bus, prefix, lambda ns: f"#(64'd{ns * ticks});", lambda n, v: f"{n} = {v};"
        )
        return "initial begin " + "\n".join(steps) + " end\n"

    return f"""`timescale {unit}
module bench;
reg e, rs, rw, oe, look, i_scl, i_sda, p_scl, p_sda, s_csb, s_scl, s_si, s_rs;
reg [7:0] db, seen;
wire [7:0] lcd_db = oe ? db : 8'bz;
tri1 i_line, p_line;
assign i_line = i_sda ? 1'bz : 1'b0, p_line = p_sda ? 1'bz : 1'b0;
lcdsim_display lcd (e, rs, rw, lcd_db);
lcdsim_display #(.WAIVE("{", ".join(FINDINGS)}"), .SIZE("20x4")) lenient (e, rs, 1'b0, db_copy);
lcdsim_i2c_display #(.VCC(3.3)) own (i_scl, i_line);
lcdsim_i2c_display #(.BUS("pcf8574")) backpack (p_scl, p_line);
lcdsim_spi_display spi (s_csb, s_rs, s_scl, s_si);
integer acks = 0;
always @(posedge i_scl) if (i_sda && !i_line) acks = acks + 1;
always @(posedge e) if (rw) #({500 * ticks}) seen = lcd_db;
{"".join(process(*item) for item in BUSES.items())}
initial begin
`ifndef VERILATOR
  $dumpfile("dump.vcd"); $dumpvars(0, e, rs, rw, lcd_db);
`endif
  #(64'd{300 * MS * ticks});
  $display("seen %0d, errors %0d, acks %0d, rows %0s %0s %0s %0s", seen, lcd.errors, acks,
           lcd.row(1), own.row(1), backpack.row(1), spi.row(1));
  $finish;
end
endmodule
""".replace("lcdsim_display lcd", "wire [7:0] db_copy = db;\nlcdsim_display lcd")


def vhdl_bench():
    def assign(name, value):
        return f'db <= x"{value:02X}";' if name == "db" else f"{name} <= '{value}';"

    def process(prefix, bus):
        steps = statements(bus, prefix, lambda ns: f"wait for {ns} ns;", assign)
        return "process begin " + "\n".join(steps) + " wait; end process;\n"

    return f"""library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
use work.lcdsim.all;
entity bench is end;
architecture a of bench is
signal e, rs, rw, oe, look, i_scl, i_sda, p_scl, p_sda, s_csb, s_scl, s_si, s_rs : std_logic;
signal i_line, p_line : std_logic;
signal db, lcd_db, db_copy, seen : std_logic_vector(7 downto 0);
signal acks : natural := 0;
begin
lcd_db <= db when oe = '1' else (others => 'Z');
db_copy <= db;
i_line <= '0' when i_sda = '0' else 'H';
p_line <= '0' when p_sda = '0' else 'H';
lcd : entity work.lcdsim_display generic map (NAME => "bench.lcd") port map (e, rs, rw, lcd_db);
lenient : entity work.lcdsim_display generic map (WAIVE => "{",".join(FINDINGS)}", SIZE => "20x4")
    port map (e, rs, '0', db_copy);
own : entity work.lcdsim_i2c_display generic map (VCC => 3.3, NAME => "own") port map (i_scl, i_line);
backpack : entity work.lcdsim_i2c_display generic map (BUS_NAME => "pcf8574", NAME => "backpack")
    port map (p_scl, p_line);
spi : entity work.lcdsim_spi_display generic map (NAME => "spi") port map (s_csb, s_rs, s_scl, s_si);
acks <= acks + 1 when rising_edge(i_scl) and i_sda = '1' and i_line = '0';
process begin wait until e = '1' and rw = '1'; wait for 500 ns; seen <= lcd_db; end process;
{"".join(process(*item) for item in BUSES.items())}
process begin
  wait for 300 ms;
  report "seen " & integer'image(to_integer(unsigned(seen))) & ", errors " &
    integer'image(lcdsim_errors("bench.lcd")) & ", acks " & integer'image(acks) & ", rows " &
    lcdsim_row(1, "bench.lcd") & " " & lcdsim_row(1, "own") & " " & lcdsim_row(1, "backpack") &
    " " & lcdsim_row(1, "spi");
  wait;
end process;
end;
"""


def test_one_stimulus_gives_the_same_findings_everywhere():
    write("ns.v", verilog_bench("1ns/1ns", 1))
    write("fs.v", verilog_bench("100fs/100fs", 10_000))
    write("ps.v", verilog_bench("1ps/1ps", 1000))
    outputs = [
        simulators.icarus("fs.v", status=1).out,
        simulators.icarus("ns.v", status=1).out,
        simulators.verilator("ps.v", flags=["-Wno-WIDTH"], status=1).out,
        simulators.ghdl(write("b.vhd", vhdl_bench()), top="bench", standard="08", status=1).out,
    ]
    finding = r"error: (.*) \[(\S+)\]\n +help: (.*)\n +note: At (.*)"
    recorded = re.findall(f"^{finding}", lcdsim("check", "dump.vcd", status=1).out, re.M)
    assert sorted(rule for _, rule, _, _ in recorded) == sorted(FINDINGS)
    for output in outputs:
        live = re.findall(rf"bench\.lcd: {finding}", output)
        assert [rule for _, rule, _, _ in live] == FINDINGS and set(live) == set(recorded)
        assert "seen 133, errors 4, acks 19, rows Hello! Hello Hello Hello" in output
        assert output.index("bench.lcd: error") < output.index("seen 133")  # as they happen
        assert output.count("PASS: 0 errors") == 4 and output.count("FAIL: 4 errors") == 1


def test_icarus_and_verilator_give_the_cores_same_pin_trace():
    files = [EXAMPLES / "verilog_bench/hello_tb.v", ROOT / "rtl/lcd_master.v"]
    assert (
        "PASS" in simulators.icarus(*files, flags=["-g2012", '-Phello_tb.WAVES="icarus.vcd"']).out
    )
    assert "PASS" in simulators.verilator(*files, flags=['-GWAVES="verilator.vcd"']).out
    traces = [Path(name).read_text().splitlines() for name in ("icarus.vcd", "verilator.vcd")]
    assert len(traces[0]) > 1000
    assert traces[0][:-1] == traces[1][:-1]  # the last line is the time of $finish


def test_the_vhdl_example():
    assert "│Hello " in simulators.ghdl(EXAMPLES / "vhdl_bench/hello_tb.vhd", top="hello_tb").out


STILL = """module bench; wire [7:0] db = 0;
lcdsim_display lcd (1'b0, 1'b0, 1'b0, db);
initial #50000000 $finish;
endmodule"""


def test_verilator_opens_a_display_whose_pins_never_change():
    done = simulators.verilator(write("bench.v", STILL), status=2)
    assert "no transfer was seen" in done.out + done.err


IDLE = """`timescale 1ns/1ns
module bench; reg e = 0, rw = 0; wire [7:0] db = 8'h38;
lcdsim_display #(%s) lcd (e, 1'b0, rw, db);
initial begin #50000000 %s #1000 $finish; end
endmodule"""


@pytest.mark.parametrize(
    ("parameters", "stimulus", "status", "text"),
    [
        ('.CHIP("hd44780u")', "", 2, "no transfer was seen"),
        ('.CHIP("hd4478u")', "", 2, "did you mean 'hd44780u'"),
        (".VCC(4.2)", "", 2, "5 or 3.3"),
        (".FOSC_HZ(190000)", "#9 e = 1; #500 e = 0;", 0, "190 kHz"),
        ('.OPTIONS("limit=e-width=1us")', "e = 1; #500 e = 0;", 1, "your limit is 1 us"),
        ('.WAIVE("early-poll")', "rw = 1; #99 e = 1; #500 e = 0;", 1, "contention"),
        ('.WAVES("no/such/folder.vcd")', "", 2, "cannot write"),
    ],
)
def test_parameters_and_exit_status(parameters, stimulus, status, text):
    done = simulators.icarus(write("b.v", IDLE % (parameters, stimulus)), status=status)
    assert text in done.out + done.err


def test_a_bench_with_no_timescale_is_told_so():
    bench = IDLE % ('.CHIP("hd44780u")', "e = 1; #500 e = 0;")
    bench = "\n".join(line for line in bench.splitlines() if "`timescale" not in line)
    assert "no `timescale" in simulators.icarus(write("b.v", bench), status=2).err


def replaying(bus, display, ending="$finish;", before=""):
    steps = statements(bus, "", lambda ns: f"#{ns};", lambda name, value: f"{name} = {value};")
    return f"""`timescale 1ns/1ns
module bench; reg e, rs, rw; reg [{bus.width - 1}:0] db; wire [{bus.width - 1}:0] pins = db;
{display}
initial begin {before} {" ".join(steps)} #1000 {ending} end
endmodule"""


@pytest.mark.parametrize(
    ("width", "display", "hint"),
    [
        (8, "lcdsim_display lcd (.e(e), .rs(rs), .db(pins));", "rw is not connected"),
        (
            4,
            "wire [7:0] wide; assign wide[3:0] = pins; lcdsim_display lcd (e, rs, rw, wide);",
            "make it 4",
        ),
        (8, "lcdsim_display #(4) lcd (e, rs, rw, pins[3:0]);", "make it 8"),
    ],
)
def test_a_slip_in_the_bench_is_named(width, display, hint):
    done = simulators.icarus(write("b.v", replaying(hello(width), display)), status=None)
    assert done.returncode and hint in done.out + done.err


@pytest.mark.parametrize("delay", ["", "#5"])
def test_waves_do_not_overwrite_the_benchs_own_dump(delay):
    display = 'lcdsim_display #(.WAVES("./own.vcd")) lcd (e, rs, rw, pins);'
    write("b.v", replaying(hello(8), display, before=f'{delay} $dumpfile("own.vcd"); $dumpvars;'))
    assert "WAVES would overwrite" in simulators.icarus("b.v", status=2).err
    assert "lcdsim 0." not in Path("own.vcd").read_text()


def test_a_bench_that_aborts_keeps_its_report_and_waves():
    display = 'lcdsim_display #(.WAVES("lcd.vcd")) lcd (e, rs, rw, pins);'
    done = simulators.verilator(write("b.v", replaying(hello(8), display, "$stop;")), status=None)
    assert done.returncode and "│Hello " in done.out
    assert "Hello" in Path("lcd.vcd").read_text() and Path("lcd.gtkw").exists()


def test_no_directive_leaks_into_the_files_that_follow():
    write("first.v", "`timescale 1us/1us\n`default_nettype none\n")
    write(
        "last.v",
        "module a; wire bit; initial $printtimescale; `ifdef SLIP assign x = 1; `endif endmodule",
    )
    files = ["-s", "a", "first.v", *sorted(BINDINGS.glob("lcdsim_*.v")), "last.v"]
    assert "1us / 1us" in simulators.icarus(*files).out
    assert "Net x is not defined" in call("iverilog", "-DSLIP", *files, status=None).err


def test_a_coarse_precision_still_gets_its_answers():
    write(
        "b.v",
        """`timescale 1us/1us
module bench; reg e = 0; wire [7:0] db;
lcdsim_display #(.CHIP("ks0066u")) lcd (e, 1'b0, 1'b1, db);
initial begin #5 e = 1; #1 $display("read %h", db); e = 0; #1 $display("then %h", db); end
endmodule""",
    )
    assert "read 80\nthen zz" in simulators.icarus("b.v", status=2).out


def test_a_plain_eval_loop():
    folder = EXAMPLES / "eval_loop"
    files = [folder / "top.v", folder / "main.cpp", ROOT / "rtl/lcd_master.v"]
    done = simulators.verilator(*files, mode=["--cc", "--exe", "--build"])
    assert "│Hello " in done.out and "PASS: 0 errors, 0 warnings" in done.out
